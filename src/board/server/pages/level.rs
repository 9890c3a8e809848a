//! A level's board, and a published solution.

use maud::{Markup, html};

use super::art::sprite;
use super::charts;
use super::frame::{Page, ROWS, chapter, finder, heads, nobody, number, pager};
use crate::board::Row;
use crate::board::protocol::Published;
use crate::board::server::app::{App, Wanted};
use crate::board::server::fault::Fault;
use crate::board::share::Shared;
use crate::machine::counted;
use crate::puzzle::{Level, Medal, Metric};

pub async fn board(app: &App, id: &str, wanted: Wanted) -> Result<Page, Fault> {
    let wanted = Wanted { limit: Some(ROWS), ..wanted };
    let ((level, _), view) = (app.level(id, None)?, app.view(id, &wanted).await?);
    let (path, accent) = (format!("boards/{id}"), chapter(level).0);
    let own = view.own.as_ref();
    let body = html! {
        h1 { (sprite(&format!("emblem/{accent}"), 2)) (level.title) }
        p.brief { @for (index, piece) in level.brief.split('`').enumerate() {
            @if index % 2 == 1 { code { (piece) } } @else { (piece) }
        } }
        @if let Some(marks) = level.marks {
            p.marks {
                span { (sprite("medal/silver", 1)) "Silver: " (counted(marks.par, "turn")) }
                span { (sprite("medal/gold", 1)) "Gold: " (counted(marks.best, "turn")) }
            }
        }
        @if view.players == 0 { section.panel { (nobody()) } } @else {
            div.columns {
                section.panel {
                    div.bar {
                        nav.tabs aria-label="Rank by" {
                            @for metric in Metric::ALL {
                                a href={ (path) "?metric=" (metric.name()) }
                                    aria-current=[(metric == view.metric).then_some("page")] { (metric.name()) }
                            }
                        }
                        (finder(&path, &wanted, own.is_some()))
                    }
                    (table(level, view.rows.iter().chain(own.filter(|own| !view.rows.contains(own))), own))
                    (pager(&path, &wanted, view.players))
                }
                div {
                    section.panel {
                        h2 { "The bests of " (counted(view.players, "player")) }
                        (charts::histogram(&view))
                    }
                    section.panel {
                        h2 { "Pareto front" }
                        p.dim { "No solution beats one of these in turns, size and workers at once." }
                        @if view.front.len() > 1 { (charts::front(&view.front)) }
                        (table(level, view.front.iter(), None))
                    }
                }
            }
        }
    };
    Ok(Page { title: level.title.clone(), accent, body })
}

fn table<'a>(level: &Level, rows: impl Iterator<Item = &'a Row>, own: Option<&Row>) -> Markup {
    html! {
        table.ranks {
            (heads(Metric::ALL.map(Metric::name)))
            tbody {
                @for row in rows {
                    @let medal = Medal::earned(row.score.turns, level.marks).name();
                    tr.own[own == Some(row)] title={ "Entry " (row.entry) } {
                        (number(row.rank))
                        td.name {
                            span role="img" aria-label=(medal) title=(medal) { (sprite(&format!("medal/{medal}"), 1)) }
                            (row.name)
                            @if row.published { " " a.tag href={ "entries/" (row.entry) } { "source" } }
                        }
                        @for metric in Metric::ALL { (number(metric.of(row.score))) }
                    }
                }
            }
        }
    }
}

pub async fn source(app: &App, entry: i64) -> Result<Page, Fault> {
    let Published { level, name, score, sources } = app.store.published(entry).await?;
    let shared = Shared { level, name, solution: sources };
    let (level, _) = app.level(&shared.level, None)?;
    let (accent, files) = (chapter(level).0, level.files());
    let body = html! {
        h1 { (sprite(&format!("emblem/{accent}"), 2)) a href={ "boards/" (level.id) } { (level.title) } }
        p {
            "By " strong { (shared.name) } ": " (counted(score.turns, "turn")) ", size " (counted(score.size, "")) ", "
            (counted(score.workers, "worker")) "."
        }
        @for (index, text) in shared.solution.0.iter().enumerate() {
            section.panel {
                h2 { (files.get(index).map(|file| file.file_name()).unwrap_or_default()) }
                pre { code { (text) } }
            }
        }
        section.panel {
            h2 { (sprite("icon/share", 2)) "Share code" }
            p.dim { "Import it in the game to watch it run." }
            pre.share { (shared.code()) }
        }
    };
    Ok(Page { title: format!("{} by {}", level.title, shared.name), accent, body })
}

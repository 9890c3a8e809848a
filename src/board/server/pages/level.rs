//! A level's board.

use maud::{Markup, html};

use super::art::{medal_sprite, sprite};
use super::charts;
use super::frame::{
    Chapter, Page, ROWS, column_heads, metric_value, nobody, number_cell, pager, rescoring_note,
    search_form,
};
use crate::board::protocol::{Row, View};
use crate::board::server::app::{App, BoardQuery};
use crate::board::server::fault::Fault;
use crate::machine::counted;
use crate::puzzle::{Level, Medal, Metric, TurnFormat};

pub async fn page(app: &App, id: &str, query: BoardQuery) -> Result<Page, Fault> {
    let query = BoardQuery { limit: Some(ROWS), ..query };
    let level = app.level(id, None)?;
    let view = app.view(id, &query).await?;
    let all_rows = view.rows.iter().chain(&view.front).chain(&view.own);
    let format = level.turn_format(all_rows.map(|row| row.score.turns));
    let accent = Chapter::of(level).accent;
    let body = html! {
        h1 { (sprite(&format!("emblem/{accent}"), 2)) (level.title) }
        p.brief { (with_code(&level.brief)) }
        (marks(level, format))
        (rescoring_note(view.rescoring))
        @if view.players == 0 {
            section.panel { (nobody()) }
        } @else {
            div.columns {
                (ranking_panel(&format!("boards/{id}"), &query, &view, format))
                div { (chart_panels(&view, format)) }
            }
        }
    };
    Ok(Page { title: level.title.clone(), accent, body })
}

/// Sets what is between backticks as code.
fn with_code(text: &str) -> Markup {
    html! {
        @for (index, piece) in text.split('`').enumerate() {
            @if index % 2 == 1 { code { (piece) } } @else { (piece) }
        }
    }
}

fn marks(level: &Level, format: TurnFormat) -> Markup {
    let Some(marks) = level.marks else { return html! {} };
    let best_is = if level.proved_optimal.is_some() { "proved optimal" } else { "the best known" };
    let mark = |medal: Medal, label: &str, turns: u64| {
        html! {
            span {
                (medal_sprite(medal)) (label) ": " (format.turns(turns))
                @if medal > Medal::Silver && turns == marks.best { ", " (best_is) }
            }
        }
    };
    html! {
        p.marks {
            (mark(Medal::Silver, "Silver", marks.par))
            (mark(Medal::Gold, "Gold", marks.gold))
            @if let Some(turns) = marks.mithril() { (mark(Medal::Mithril, "Mithril", turns)) }
        }
        @if let Some(reason) = &level.proved_optimal {
            p.brief.dim { "Why none can be faster: " (with_code(reason)) }
        }
    }
}

fn ranking_panel(path: &str, query: &BoardQuery, view: &View, format: TurnFormat) -> Markup {
    let own = view.own.as_ref();
    let own_if_further_down = own.filter(|own| !view.rows.contains(own));
    html! {
        section.panel {
            div.bar {
                nav.tabs aria-label="Rank by" {
                    @for metric in Metric::ALL {
                        @let current = (metric == view.metric).then_some("page");
                        a href={ (path) "?metric=" (metric.name()) } aria-current=[current] {
                            (metric.name())
                        }
                    }
                }
                (search_form(path, query, own.is_some()))
            }
            (table(view.rows.iter().chain(own_if_further_down), own, format))
            @if view.cases > 1 {
                p.note.dim { "Turns are the mean of " (counted(view.cases, "scored case")) "." }
            }
            (pager(path, query, view.players))
        }
    }
}

fn chart_panels(view: &View, format: TurnFormat) -> Markup {
    html! {
        section.panel {
            h2 { "The bests of " (counted(view.players, "player")) }
            (charts::histogram(view))
        }
        section.panel {
            h2 { "Pareto front" }
            p.dim { "No solution beats one of these in turns, size and workers at once." }
            @if view.front.len() > 1 { (charts::front(&view.front, format)) }
            (table(view.front.iter(), None, format))
        }
    }
}

fn table<'a>(rows: impl Iterator<Item = &'a Row>, own: Option<&Row>, format: TurnFormat) -> Markup {
    html! {
        table.ranks {
            (column_heads(Metric::ALL.map(Metric::name)))
            tbody {
                @for row in rows {
                    tr.own[own == Some(row)] title={ "Entry " (row.entry) } {
                        (number_cell(row.rank))
                        (name_cell(row))
                        @for metric in Metric::ALL {
                            td.number { (metric_value(metric, metric.of(row.score), format)) }
                        }
                    }
                }
            }
        }
    }
}

fn name_cell(row: &Row) -> Markup {
    html! {
        td.name {
            @if let Some(medal) = row.medal {
                @let tip = format!("Best medal on this level: {}", medal.name());
                span role="img" aria-label=(medal.name()) title=(tip) { (medal_sprite(medal)) }
            }
            (row.name)
            @if row.published { " " a.tag href={ "entries/" (row.entry) } { "source" } }
        }
    }
}

//! The front page and the overall ranking.

use maud::{Markup, html};

use super::art::sprite;
use super::frame::{Page, ROWS, chapter, finder, heads, nobody, number, pager};
use crate::board::server::app::{App, Summary, Wanted};
use crate::board::server::fault::Fault;
use crate::board::{Overall, Placing};
use crate::machine::counted;

pub async fn front(app: &App) -> Result<Page, Fault> {
    let (summaries, overall) = (
        app.summaries().await?,
        app.overall(&Wanted { limit: Some(5), ..Wanted::default() }).await?,
    );
    let body = html! {
        div.hero {
            div.mountain { (sprite("map", 1)) }
            section.panel {
                h1 { "Leaderboards" }
                p.dim {
                    "The fewest turns win. " (counted(overall.players, "player")) ", "
                    (counted(summaries.len(), "level")) "."
                }
                (placings(&overall))
                nav.pager { a href="overall" { "The whole ranking →" } }
            }
        }
        div.chapters {
            @for levels in summaries.chunk_by(|a, b| a.level.chapter() == b.level.chapter()) { (chapter_panel(levels)) }
        }
    };
    Ok(Page { title: "Leaderboards".into(), accent: "armok", body })
}

fn chapter_panel(levels: &[Summary]) -> Markup {
    let (accent, title) = chapter(levels[0].level);
    html! {
        section.panel.(accent) {
            h2 { (sprite(&format!("emblem/{accent}"), 2)) (title) }
            table {
                thead { tr { th { "Level" } th { "Leader" } th.number { "Turns" } th.number { "Players" } } }
                tbody {
                    @for Summary { level, players, leader, .. } in levels {
                        tr {
                            td { a href={ "boards/" (level.id) } { (level.title) } }
                            @if let Some(leader) = leader {
                                td.name { (leader.name) } (number(leader.score.turns)) (number(players))
                            } @else {
                                td.dim colspan="3" { "unclaimed" }
                            }
                        }
                    }
                }
            }
        }
    }
}

pub async fn overall(app: &App, wanted: Wanted) -> Result<Page, Fault> {
    let wanted = Wanted { limit: Some(ROWS), ..wanted };
    let overall = app.overall(&wanted).await?;
    let body = html! {
        h1 { (sprite("trophy/gold", 1)) "Overall" }
        p.dim { "The fewest turns on a level earn 1,000 points. Twice as many earn half." }
        section.panel {
            div.bar { h2 { (counted(overall.players, "player")) } (finder("overall", &wanted, overall.own.is_some())) }
            (placings(&overall))
            (pager("overall", &wanted, overall.players))
        }
    };
    Ok(Page { title: "Overall".into(), accent: "armok", body })
}

fn placings(overall: &Overall) -> Markup {
    let row = |row: &Placing| {
        html! {
            tr.own[overall.own.as_ref() == Some(row)] {
                (number(row.rank)) td.name { (row.name) } (number(row.points)) (number(row.levels)) (number(row.firsts))
            }
        }
    };
    html! {
        @if overall.players == 0 { (nobody()) } @else {
            table.ranks {
                (heads(["points", "levels", "firsts"]))
                tbody {
                    @for placing in &overall.rows { (row(placing)) }
                    @if let Some(own) = overall.own.as_ref().filter(|own| !overall.rows.contains(own)) { (row(own)) }
                }
            }
        }
    }
}

//! The front page and the overall ranking.

use maud::{Markup, html};

use super::art::sprite;
use super::frame::{
    Chapter, Page, ROWS, column_heads, nobody, number_cell, pager, rescoring_note, search_form,
};
use crate::board::protocol::{Overall, Placing};
use crate::board::server::app::{App, BoardQuery, Summary};
use crate::board::server::fault::Fault;
use crate::machine::counted;

/// How much of the overall ranking the front page shows.
const FRONT_PAGE_ROWS: usize = 5;

pub async fn front(app: &App) -> Result<Page, Fault> {
    let summaries = app.summaries().await?;
    let query = BoardQuery { limit: Some(FRONT_PAGE_ROWS), ..BoardQuery::default() };
    let overall = app.overall(&query).await?;
    let chapters = summaries.chunk_by(|a, b| a.level.chapter() == b.level.chapter());
    let body = html! {
        (rescoring_note(summaries.iter().map(|summary| summary.rescoring).sum()))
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
            @for levels in chapters { (chapter_panel(levels)) }
        }
    };
    Ok(Page { title: "Leaderboards".into(), accent: "armok", body })
}

fn chapter_panel(levels: &[Summary]) -> Markup {
    let Chapter { accent, title } = Chapter::of(levels[0].level);
    html! {
        section.panel.(accent) {
            h2 { (sprite(&format!("emblem/{accent}"), 2)) (title) }
            table {
                thead {
                    tr {
                        th { "Level" }
                        th { "Leader" }
                        th.number { "Turns" }
                        th.number { "Players" }
                    }
                }
                tbody {
                    @for summary in levels { (level_row(summary)) }
                }
            }
        }
    }
}

fn level_row(Summary { level, players, leader, .. }: &Summary) -> Markup {
    html! {
        tr {
            td { a href={ "boards/" (level.id) } { (level.title) } }
            @if let Some(leader) = leader {
                @let turns = leader.score.turns;
                td.name { (leader.name) }
                td.number { (level.turn_format([turns]).mean(turns)) }
                (number_cell(players))
            } @else {
                td.dim colspan="3" { "unclaimed" }
            }
        }
    }
}

pub async fn overall(app: &App, query: BoardQuery) -> Result<Page, Fault> {
    let query = BoardQuery { limit: Some(ROWS), ..query };
    let overall = app.overall(&query).await?;
    let body = html! {
        h1 { (sprite("trophy/gold", 1)) "Overall" }
        p.dim { "The fewest turns on a level earn 1,000 points. Twice as many earn half." }
        section.panel {
            div.bar {
                h2 { (counted(overall.players, "player")) }
                (search_form("overall", &query, overall.own.is_some()))
            }
            (placings(&overall))
            (pager("overall", &query, overall.players))
        }
    };
    Ok(Page { title: "Overall".into(), accent: "armok", body })
}

fn placings(overall: &Overall) -> Markup {
    if overall.players == 0 {
        return nobody();
    }
    let own = overall.own.as_ref();
    let own_if_further_down = own.filter(|own| !overall.rows.contains(own));
    html! {
        table.ranks {
            (column_heads(["points", "levels", "firsts"]))
            tbody {
                @for placing in overall.rows.iter().chain(own_if_further_down) {
                    (placing_row(placing, own == Some(placing)))
                }
            }
        }
    }
}

fn placing_row(placing: &Placing, is_own: bool) -> Markup {
    html! {
        tr.own[is_own] {
            (number_cell(placing.rank))
            td.name { (placing.name) }
            (number_cell(placing.points))
            (number_cell(placing.levels))
            (number_cell(placing.firsts))
        }
    }
}

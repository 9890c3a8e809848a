//! Rankings over many levels.

use maud::{Markup, html};

use super::art::sprite;
use super::frame::{Page, ROWS, column_heads, nobody, number_cell, pager, search_form, tab};
use crate::board::protocol::{Overall, Placing, Scope};
use crate::board::server::app::{App, BoardQuery};
use crate::board::server::fault::Fault;
use crate::machine::counted;

pub async fn page(app: &App, scope: Scope, query: BoardQuery) -> Result<Page, Fault> {
    let query = BoardQuery { limit: Some(ROWS), ..query };
    let is_contests = scope == Scope::Contests;
    let (path, title) = if is_contests { ("contests", "Contests") } else { ("overall", "Overall") };
    let overall = app.ranking(scope, &query).await?;
    let body = html! {
        h1 { (sprite("trophy/gold", 1)) (title) }
        p.dim {
            @if is_contests { "Only the contests count here, and no lesson. " }
            "The fewest turns on a level earn 1,000 points. Twice as many earn half."
        }
        section.panel {
            div.bar {
                nav.tabs aria-label="Levels that count" {
                    (tab("overall", "All levels", !is_contests))
                    (tab("contests", "Contests", is_contests))
                }
                h2 { (counted(overall.players, "player")) }
                (search_form(path, &query, overall.own.is_some()))
            }
            (placings(&overall))
            (pager(path, &query, overall.players))
        }
    };
    Ok(Page { title: title.into(), accent: "armok", body })
}

pub fn placings(overall: &Overall) -> Markup {
    let cells = |placing: &Placing| {
        html! {
            (number_cell(placing.points))
            (number_cell(placing.levels))
            (number_cell(placing.firsts))
        }
    };
    placings_with(overall, column_heads(["points", "levels", "firsts"]), cells)
}

/// `cells` makes those that follow a player's name.
pub fn placings_with(
    overall: &Overall,
    heads: Markup,
    cells: impl Fn(&Placing) -> Markup,
) -> Markup {
    if overall.players == 0 {
        return nobody();
    }
    let own = overall.own.as_ref();
    let own_if_further_down = own.filter(|own| !overall.rows.contains(own));
    html! {
        table.ranks {
            (heads)
            tbody {
                @for placing in overall.rows.iter().chain(own_if_further_down) {
                    tr.own[own == Some(placing)] {
                        (number_cell(placing.rank))
                        td.name { (placing.name) }
                        (cells(placing))
                    }
                }
            }
        }
    }
}

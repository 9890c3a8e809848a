//! The front page.

use maud::{Markup, html};

use super::art::sprite;
use super::frame::{Chapter, Page, contest_badge, number_cell, rescoring_note};
use super::{ranking, tournament};
use crate::board::Scope;
use crate::board::server::app::{App, BoardQuery};
use crate::board::server::fault::Fault;
use crate::board::server::present::Shown;
use crate::machine::counted;

/// How much of the overall ranking the front page shows.
const FRONT_PAGE_ROWS: usize = 5;

pub async fn front(app: &App) -> Result<Page, Fault> {
    let query = BoardQuery { limit: Some(FRONT_PAGE_ROWS), ..BoardQuery::default() };
    let overall = app.ranking(Scope::All, &query).await?;
    let present = app.present().await?;
    let levels: Vec<_> = present.levels().collect();
    let in_no_round = levels.iter().filter(|shown| shown.phase.is_none());
    let (own, campaign): (Vec<Shown>, Vec<Shown>) = in_no_round.partition(|it| it.file.is_some());
    let chapters = campaign.chunk_by(|a, b| a.level.chapter() == b.level.chapter());
    let tournaments = present.tournaments();
    let (running, over): (Vec<_>, Vec<_>) =
        tournaments.iter().partition(|it| it.current_round().is_some());
    let name = app.site.name.as_deref();
    let own_chapter = Chapter { accent: "custom", title: name.unwrap_or("This server's levels") };
    let body = html! {
        (rescoring_note(levels.iter().map(Shown::rescoring).sum()))
        @for it in running { (tournament::panel(it, present.now, &app.site)) }
        div.hero {
            div.mountain { (sprite("map", 1)) }
            section.panel {
                h1 { (name.unwrap_or("Leaderboards")) }
                p.dim {
                    "The fewest turns win. " (counted(overall.players, "player")) ", "
                    (counted(levels.len(), "level")) "."
                }
                (ranking::placings(&overall))
                nav.pager {
                    a href="contests" { "Contests alone →" }
                    a href="overall" { "The whole ranking →" }
                }
            }
        }
        @if !own.is_empty() { (chapter_panel(own_chapter, &own)) }
        div.chapters {
            @for levels in chapters { (chapter_panel(Chapter::of(levels[0].level), levels)) }
        }
        @for it in over { (tournament::panel(it, present.now, &app.site)) }
    };
    Ok(Page { title: "Leaderboards".into(), accent: "armok", body })
}

/// The contests come first.
fn chapter_panel(Chapter { accent, title }: Chapter, levels: &[Shown]) -> Markup {
    let (contests, lessons): (Vec<&Shown>, Vec<_>) = levels.iter().partition(|it| it.level.contest);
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
                    @for shown in contests.into_iter().chain(lessons) { (level_row(shown)) }
                }
            }
        }
    }
}

fn level_row(shown: &Shown) -> Markup {
    let level = shown.level;
    html! {
        tr.contest[level.contest] {
            td { a href={ "boards/" (level.id) } { (level.title) } " " (contest_badge(level)) }
            @if let Some(leader) = shown.leader() {
                @let turns = leader.score.turns;
                td.name { (leader.name) }
                td.number { (level.turn_format([turns]).mean(turns)) }
                (number_cell(shown.players()))
            } @else {
                td.dim colspan="3" { "unclaimed" }
            }
        }
    }
}

//! A tournament: its rounds, the time left, and its standings.

use jiff::Timestamp;
use maud::{Markup, html};

use super::art::sprite;
use super::frame::{
    Page, ROWS, column_heads, number_cell, pager, play_address, search_form, time_tag,
};
use super::ranking::placings_with;
use crate::board::protocol::{Overall, Placing};
use crate::board::schedule::{Phase, Round, Tournament, TournamentView};
use crate::board::server::app::{App, BoardQuery};
use crate::board::server::fault::Fault;
use crate::board::server::site::Site;
use crate::machine::counted;

pub async fn page(app: &App, id: &str, query: BoardQuery) -> Result<Page, Fault> {
    let query = BoardQuery { limit: Some(ROWS), ..query };
    let TournamentView { tournament, now, standings } = app.tournament(id, &query).await?;
    let path = format!("tournaments/{id}");
    let is_over = tournament.current_round().is_none();
    let body = html! {
        h1 { (sprite("trophy/gold", 1)) (tournament.name) }
        @if !tournament.about.is_empty() { p.brief { (tournament.about) } }
        section.panel {
            h2 { "Rounds" }
            (rounds(&tournament, now, &app.site))
            p.note.dim { "This page was made on " (time_tag(now)) ", by the clock that counts." }
        }
        section.panel {
            div.bar {
                h2 { @if is_over { "Final standings" } @else { "Standings so far" } }
                (search_form(&path, &query, standings.own.is_some()))
            }
            @if standings.players > 0 || !tournament.has_hidden_scores() {
                (standings_table(&tournament, &standings))
            }
            p.note.dim {
                "The fewest turns in a round earn 1,000 points. Twice as many earn half."
                @if tournament.has_hidden_scores() {
                    " A round with hidden scores counts once it has closed."
                }
            }
            (pager(&path, &query, standings.players))
        }
    };
    Ok(Page { title: tournament.name, accent: "linked", body })
}

/// For the front page.
pub fn panel(tournament: &Tournament, now: Timestamp, site: &Site) -> Markup {
    let address = format!("tournaments/{}", tournament.id);
    html! {
        section.panel.linked {
            div.bar {
                h2 { (sprite("trophy/gold", 1)) a href=(address) { (tournament.name) } }
                a href=(address) { "Standings →" }
            }
            (rounds(tournament, now, site))
        }
    }
}

/// For the page of a round's level.
pub fn banner(tournament: &Tournament, round: &Round, now: Timestamp) -> Markup {
    html! {
        p.panel.linked role="status" {
            "Round " (round.number) " of "
            a href={ "tournaments/" (tournament.id) } { (tournament.name) } " "
            strong { (round.status(now)) } " (" (time_tag(round.closes)) "). "
            @match round.phase {
                Phase::Coming | Phase::Open => "No source is shown until then.",
                Phase::Closing => "The last passes are being verified.",
                Phase::Closed => "Later passes go on the board, but not in the standings.",
            }
        }
    }
}

fn rounds(tournament: &Tournament, now: Timestamp, site: &Site) -> Markup {
    html! {
        table.ranks {
            thead {
                tr {
                    th.number { "#" }
                    th { "Level" }
                    th { "Status" }
                    th.wide { "Opens" }
                    th.wide { "Closes" }
                }
            }
            tbody {
                @for round in &tournament.rounds {
                    tr.own[round.phase == Phase::Open] {
                        (number_cell(round.number))
                        td.name { (level_cell(round, site)) }
                        td { div.sentence { (round.status(now)) } }
                        td.dim.wide { (time_tag(round.opens)) }
                        td.dim.wide { (time_tag(round.closes)) }
                    }
                }
            }
        }
    }
}

fn level_cell(round: &Round, site: &Site) -> Markup {
    let Some((id, title)) = round.level.as_ref().zip(round.title.as_ref()) else {
        return html! { span.dim { (sprite("medal/lock", 1)) "Secret until it opens" } };
    };
    let frozen = if round.phase == Phase::Closed { "?round=true" } else { "" };
    html! {
        a href={ "boards/" (id) (frozen) } { (title) }
        @if let Some(address) = play_address(site, id) { " " a.tag href=(address) { "Play" } }
    }
}

fn standings_table(tournament: &Tournament, standings: &Overall) -> Markup {
    let begun: Vec<_> = tournament.rounds.iter().filter(|it| it.phase != Phase::Coming).collect();
    let heads = begun.iter().map(|round| format!("round {}", round.number));
    let cells = |placing: &Placing| {
        html! {
            @for round in &begun {
                td.number.dim {
                    @match placing.rounds.get(round.number - 1).copied().flatten() {
                        Some(points) => (counted(points, "")),
                        None if round.has_hidden_scores() => "hidden",
                        None => "–",
                    }
                }
            }
            (number_cell(placing.points))
        }
    };
    placings_with(standings, column_heads(heads.chain(["points".into()])), cells)
}

//! A level's board.

use maud::{Markup, html};

use super::art::{medal_sprite, sprite};
use super::frame::{
    Chapter, Page, ROWS, board_address, column_heads, contest_badge, metric_value, nobody,
    number_cell, pager, play_address, rescoring_note, search_form, tab,
};
use super::{charts, tournament};
use crate::board::protocol::{Record, Row, View};
use crate::board::schedule::{Phase, date, find_round};
use crate::board::server::app::{App, BoardQuery};
use crate::board::server::fault::Fault;
use crate::machine::counted;
use crate::puzzle::{Level, Medal, Metric, TurnFormat};

/// How rows are written on one page.
#[derive(Clone, Copy)]
struct RowStyle {
    format: TurnFormat,
    /// Whether this server has the game to watch an entry in.
    can_watch: bool,
}

pub async fn page(app: &App, id: &str, query: BoardQuery) -> Result<Page, Fault> {
    let query = BoardQuery { limit: Some(ROWS), ..query };
    let present = app.present().await?;
    let shown = present.level(id, query.rules.as_deref())?;
    let level = shown.level;
    let mut view = shown.view(&query)?;
    let turns: Vec<_> = view.rows_mut().map(|row| row.score.turns).collect();
    let format = level.turn_format(turns.iter().copied());
    // A round that has closed keeps the number of cases that it had.
    let has_same_cases = view.cases == level.case_count();
    let style = RowStyle {
        format: if has_same_cases { format } else { TurnFormat::new(view.cases, turns) },
        can_watch: app.site.web.is_some(),
    };
    let accent = Chapter::of(level).accent;
    let path = format!("boards/{id}");
    let tournaments = present.tournaments();
    let body = html! {
        div.bar {
            h1 { (sprite(&format!("emblem/{accent}"), 2)) (level.title) (contest_badge(level)) }
            @if let Some(address) = play_address(&app.site, id) {
                a.button href=(address) { "Play this level" }
            }
        }
        p.brief { (with_code(&level.brief)) }
        (marks(level, format))
        @if let Some((tournament, round)) = find_round(&tournaments, id) {
            (tournament::banner(tournament, round, present.now))
        }
        @if shown.phase == Some(Phase::Closed) { (period_tabs(&path, &query)) }
        (rescoring_note(view.rescoring))
        @if view.hidden {
            (hidden_panel(view.players))
        } @else if view.players == 0 {
            section.panel { (nobody()) }
        } @else {
            div.columns {
                div { (ranking_panel(&path, &query, &view, style)) (records_panel(&view, style)) }
                div { (chart_panels(&view, style)) }
            }
        }
    };
    Ok(Page { title: level.title.clone(), accent, body })
}

fn period_tabs(path: &str, query: &BoardQuery) -> Markup {
    html! {
        nav.tabs aria-label="Passes that count" {
            @for (round, label) in [(true, "At the close"), (false, "With later passes")] {
                @let address = board_address(path, &BoardQuery { round, ..query.clone() });
                (tab(&address, label, round == query.round))
            }
        }
    }
}

fn hidden_panel(players: usize) -> Markup {
    html! {
        section.panel.empty {
            (sprite("medal/lock", 3))
            p { "The scores are hidden until the round closes." }
            p.dim { "Passed so far: " (counted(players, "player")) "." }
        }
    }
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

fn ranking_panel(path: &str, query: &BoardQuery, view: &View, style: RowStyle) -> Markup {
    let own = view.own.as_ref();
    let own_if_further_down = own.filter(|own| !view.rows.contains(own));
    html! {
        section.panel {
            div.bar {
                nav.tabs aria-label="Rank by" {
                    @for metric in Metric::ALL {
                        @let address = board_address(path, &BoardQuery { metric, ..query.clone() });
                        (tab(&address, metric.name(), metric == view.metric))
                    }
                }
                (search_form(path, query, own.is_some()))
            }
            (table(view.rows.iter().chain(own_if_further_down), own, style))
            @if view.cases > 1 {
                p.note.dim { "Turns are the mean of " (counted(view.cases, "scored case")) "." }
            }
            (pager(path, query, view.players))
        }
    }
}

fn records_panel(view: &View, style: RowStyle) -> Markup {
    let metric = view.metric;
    html! {
        section.panel {
            h2 { "History of the record" }
            table {
                thead { tr { th { "Set on" } th { "By" } th.number { (metric.name()) } } }
                tbody {
                    @for Record { row, received } in &view.records {
                        tr title={ "Entry " (row.entry) } {
                            td.dim { (received.map_or("undated".into(), date)) }
                            (name_cell(row, style))
                            td.number { (metric_value(metric, metric.of(row.score), style.format)) }
                        }
                    }
                }
            }
        }
    }
}

fn chart_panels(view: &View, style: RowStyle) -> Markup {
    html! {
        section.panel {
            h2 { "The bests of " (counted(view.players, "player")) }
            (charts::histogram(view))
        }
        section.panel {
            h2 { "Pareto front" }
            p.dim { "No solution beats one of these in turns, size and workers at once." }
            @if view.front.len() > 1 { (charts::front(&view.front, style.format)) }
            (table(view.front.iter(), None, style))
        }
    }
}

fn table<'a>(rows: impl Iterator<Item = &'a Row>, own: Option<&Row>, style: RowStyle) -> Markup {
    html! {
        table.ranks {
            (column_heads(Metric::ALL.map(Metric::name)))
            tbody {
                @for row in rows {
                    tr.own[own == Some(row)] title={ "Entry " (row.entry) } {
                        (number_cell(row.rank))
                        (name_cell(row, style))
                        @for metric in Metric::ALL {
                            td.number { (metric_value(metric, metric.of(row.score), style.format)) }
                        }
                    }
                }
            }
        }
    }
}

fn name_cell(row: &Row, style: RowStyle) -> Markup {
    html! {
        td.name {
            @if let Some(medal) = row.medal {
                @let tip = format!("Best medal on this level: {}", medal.name());
                span role="img" aria-label=(medal.name()) title=(tip) { (medal_sprite(medal)) }
            }
            (row.name)
            @if row.published {
                " " a.tag href={ "entries/" (row.entry) } { "Source" }
                @if style.can_watch { " " a.tag href={ "watch/" (row.entry) } { "Watch" } }
            }
        }
    }
}

//! What the pages have in common.

use axum::http::Uri;
use axum::response::Html;
use jiff::Timestamp;
use maud::{DOCTYPE, Markup, Render, html};

use super::art::{EDITION, sprite};
use crate::board::name::MAX_NAME;
use crate::board::schedule::date_and_time;
use crate::board::server::app::BoardQuery;
use crate::board::server::play;
use crate::board::server::site::Site;
use crate::lang::Language;
use crate::machine::counted;
use crate::puzzle::{Level, Metric, TurnFormat};

/// Rows on a page.
pub const ROWS: usize = 25;

pub struct Page {
    pub title: String,
    /// The class that picks its colour.
    pub accent: &'static str,
    pub body: Markup,
}

impl Page {
    pub fn framed(self, site: &Site, uri: &Uri) -> Html<String> {
        // Links are relative to the front page, so that a proxy can put the site under a path.
        let depth = uri.path().matches('/').count().saturating_sub(1);
        let base = format!("./{}", "../".repeat(depth));
        let page = html! {
            (DOCTYPE)
            html lang="en" {
                head {
                    meta charset="utf-8";
                    meta name="viewport" content="width=device-width, initial-scale=1";
                    base href=(base);
                    title { (self.title) " · " (site.name.as_deref().unwrap_or("Deepworks")) }
                    link rel="stylesheet" href={ "style.css?" (*EDITION) };
                }
                body class=(self.accent) {
                    header {
                        a href="." aria-label="Deepworks" { (sprite("logo", 1)) }
                        nav {
                            a href="." { "Levels" }
                            a href="contests" { "Contests" }
                            a href="overall" { "Overall" }
                            @if site.web.is_some() { a href=(play::PATH) { "Play" } }
                        }
                    }
                    main { (self.body) }
                    footer {
                        "Players send only their source. "
                        "Every score here was worked out by this server."
                    }
                }
            }
        };
        Html(page.into_string())
    }
}

/// How a chapter is shown.
pub struct Chapter<'a> {
    /// The name of its emblem and its colour.
    pub accent: &'static str,
    pub title: &'a str,
}

impl<'a> Chapter<'a> {
    pub fn of(level: &'a Level) -> Self {
        match Language::named(level.chapter()) {
            Some(language) => Self { accent: language.name(), title: language.title() },
            None if level.chapter() == "linked" => Self { accent: "linked", title: "Linked works" },
            None => Self { accent: "custom", title: level.chapter() },
        }
    }
}

/// The top of a ranking with these columns of numbers.
pub fn column_heads(columns: impl IntoIterator<Item = impl Render>) -> Markup {
    html! {
        thead {
            tr {
                th.number { "#" }
                th { "Name" }
                @for column in columns { th.number { (column) } }
            }
        }
    }
}

/// Nothing for a lesson.
pub fn contest_badge(level: &Level) -> Markup {
    html! {
        @if level.contest {
            span.badge title="Easy to pass, and hard to master" { "Contest" }
        }
    }
}

/// Where the game opens a level, if this server has the game.
pub fn play_address(site: &Site, level: &str) -> Option<String> {
    site.web.as_ref().map(|_| format!("{}#level={level}", play::PATH))
}

pub fn tab(address: &str, label: &str, is_current: bool) -> Markup {
    html! { a href=(address) aria-current=[is_current.then_some("page")] { (label) } }
}

pub fn time_tag(time: Timestamp) -> Markup {
    html! { time datetime=(time.strftime("%Y-%m-%dT%H:%M:%SZ")) { (date_and_time(time)) } }
}

/// The top of the same board.
pub fn board_address(path: &str, query: &BoardQuery) -> String {
    let round = if query.round { "&round=true" } else { "" };
    format!("{path}?metric={}{round}", query.metric.name())
}

pub fn number_cell(value: impl std::fmt::Display) -> Markup {
    html! { td.number { (counted(value, "")) } }
}

/// Turns are shown for one case.
pub fn metric_value(metric: Metric, value: u64, format: TurnFormat) -> String {
    if metric == Metric::Turns { format.mean(value) } else { counted(value, "") }
}

/// A form that finds one player's row.
pub fn search_form(path: &str, query: &BoardQuery, is_found: bool) -> Markup {
    html! {
        form action=(path) {
            input type="hidden" name="metric" value=(query.metric.name());
            @if query.round { input type="hidden" name="round" value="true"; }
            input name="player" value=(query.player) maxlength=(MAX_NAME)
                placeholder="Name" aria-label="Name";
            button { "Find" }
            @if !is_found && !query.player.trim().is_empty() {
                p.dim role="status" { "Nobody called " q { (query.player) } " is on this board." }
            }
        }
    }
}

pub fn pager(path: &str, query: &BoardQuery, players: usize) -> Markup {
    let link = |offset: usize| format!("{}&offset={offset}", board_address(path, query));
    let previous = query.offset.min(players).saturating_sub(ROWS);
    let next = query.offset.saturating_add(ROWS);
    html! {
        nav.pager {
            @if query.offset > 0 { a rel="prev" href=(link(previous)) { "← Better" } }
            @if next < players { a rel="next" href=(link(next)) { "Further down →" } }
        }
    }
}

pub fn nobody() -> Markup {
    html! { div.empty { (sprite("dwarf0/idle", 3)) p { "Nobody is on this board yet." } } }
}

/// Says why a board is short of `entries`, if there are any.
pub fn rescoring_note(entries: usize) -> Markup {
    html! {
        @if entries > 0 {
            p.panel role="status" {
                "The rules have changed, and earlier solutions are being run again: "
                (counted(entries, "")) " to go. Each keeps its place in a tie."
            }
        }
    }
}

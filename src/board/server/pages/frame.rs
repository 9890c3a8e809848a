//! What the pages have in common.

use axum::http::Uri;
use axum::response::Html;
use maud::{DOCTYPE, Markup, html};

use super::art::{EDITION, sprite};
use crate::board::server::app::Wanted;
use crate::lang::Language;
use crate::machine::counted;
use crate::puzzle::Level;

/// Rows on a page.
pub const ROWS: usize = 25;

pub struct Page {
    pub title: String,
    /// The class that picks its colour.
    pub accent: &'static str,
    pub body: Markup,
}

impl Page {
    pub fn framed(self, uri: &Uri) -> Html<String> {
        // Links are relative to the front page, so that a proxy can put the whole site under a path.
        let base = format!("./{}", "../".repeat(uri.path().matches('/').count().saturating_sub(1)));
        let page = html! {
            (DOCTYPE)
            html lang="en" {
                head {
                    meta charset="utf-8";
                    meta name="viewport" content="width=device-width, initial-scale=1";
                    base href=(base);
                    title { (self.title) " · Deepworks" }
                    link rel="stylesheet" href={ "style.css?" (*EDITION) };
                }
                body class=(self.accent) {
                    header {
                        a href="." aria-label="Deepworks" { (sprite("logo", 1)) }
                        nav { a href="." { "Levels" } a href="overall" { "Overall" } }
                    }
                    main { (self.body) }
                    footer { "Players send only their source. Every score here was worked out by this server." }
                }
            }
        };
        Html(page.into_string())
    }
}

/// The name of a level's emblem and accent, and the heading that it is listed under.
pub fn chapter(level: &Level) -> (&'static str, &str) {
    match (Language::named(level.chapter()), level.chapter()) {
        (Some(language), _) => (language.name(), language.title()),
        (None, "linked") => ("linked", "Linked works"),
        (None, other) => ("custom", other),
    }
}

/// The top of a ranking with these columns of numbers.
pub fn heads(columns: [&str; 3]) -> Markup {
    html! { thead { tr { th.number { "#" } th { "Name" } @for column in columns { th.number { (column) } } } } }
}

pub fn number(value: impl std::fmt::Display) -> Markup {
    html! { td.number { (counted(value, "")) } }
}

/// A form that finds one player's row.
pub fn finder(path: &str, wanted: &Wanted, found: bool) -> Markup {
    html! {
        form action=(path) {
            input type="hidden" name="metric" value=(wanted.metric.name());
            input name="player" value=(wanted.player) maxlength="24" placeholder="Name" aria-label="Name";
            button { "Find" }
            @if !found && !wanted.player.trim().is_empty() {
                p.dim role="status" { "Nobody called " q { (wanted.player) } " is on this board." }
            }
        }
    }
}

pub fn pager(path: &str, wanted: &Wanted, players: usize) -> Markup {
    let link = |offset: usize| format!("{path}?metric={}&offset={offset}", wanted.metric.name());
    let (previous, next) =
        (wanted.offset.min(players).saturating_sub(ROWS), wanted.offset.saturating_add(ROWS));
    html! {
        nav.pager {
            @if wanted.offset > 0 { a rel="prev" href=(link(previous)) { "← Better" } }
            @if next < players { a rel="next" href=(link(next)) { "Further down →" } }
        }
    }
}

pub fn nobody() -> Markup {
    html! { div.empty { (sprite("dwarf0/idle", 3)) p { "Nobody is on this board yet." } } }
}

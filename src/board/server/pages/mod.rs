//! The boards as web pages. `maud` escapes everything put into them, and they have no script.

mod art;
mod charts;
mod frame;
mod home;
mod level;
mod ranking;
mod source;
mod tournament;

use std::sync::Arc;

use axum::Router;
use axum::extract::State;
use axum::http::Uri;
use axum::http::header::{CACHE_CONTROL, CONTENT_TYPE};
use axum::response::{IntoResponse, Redirect, Response};
use axum::routing::{MethodRouter, get};
use maud::html;

use super::app::App;
use super::extract::{AppState, PathResult, QueryResult};
use super::fault::Fault;
use super::play;
use super::site::Site;
use crate::board::Scope;
use crate::board::share::Shared;
use frame::Page;

/// A proxy may allow an answer's headers only 4 KiB. An entry's own page has the longer link.
const MAX_REDIRECT: usize = 3000;

pub(super) fn routes() -> Router<Arc<App>> {
    Router::new()
        .route("/", get(front))
        .route("/overall", get(overall))
        .route("/contests", get(contests))
        .route("/tournaments/{tournament}", get(tournament))
        .route("/boards/{*level}", get(board))
        .route("/entries/{entry}", get(entry))
        .route("/watch/{entry}", get(watch))
        .route("/style.css", file("text/css; charset=utf-8", art::STYLE.as_bytes()))
        .route("/sprites.png", file("image/png", art::SHEET))
}

fn file(content_type: &'static str, bytes: &'static [u8]) -> MethodRouter<Arc<App>> {
    let headers = [(CONTENT_TYPE, content_type), (CACHE_CONTROL, "max-age=86400")];
    get(move || std::future::ready((headers.clone(), bytes)))
}

async fn front(State(app): AppState, uri: Uri) -> Response {
    show(home::front(&app).await, &app.site, &uri)
}

async fn overall(State(app): AppState, uri: Uri, query: QueryResult) -> Response {
    let page = async { ranking::page(&app, Scope::All, query?.0).await };
    show(page.await, &app.site, &uri)
}

async fn contests(State(app): AppState, uri: Uri, query: QueryResult) -> Response {
    let page = async { ranking::page(&app, Scope::Contests, query?.0).await };
    show(page.await, &app.site, &uri)
}

async fn tournament(
    State(app): AppState,
    uri: Uri,
    id: PathResult<String>,
    query: QueryResult,
) -> Response {
    let page = async { tournament::page(&app, &id?.0, query?.0).await };
    show(page.await, &app.site, &uri)
}

async fn board(
    State(app): AppState,
    uri: Uri,
    id: PathResult<String>,
    query: QueryResult,
) -> Response {
    let page = async { level::page(&app, &id?.0, query?.0).await };
    show(page.await, &app.site, &uri)
}

async fn entry(State(app): AppState, uri: Uri, entry: PathResult<i64>) -> Response {
    let page = async { source::page(&app, entry?.0).await };
    show(page.await, &app.site, &uri)
}

/// Leads to the game with an entry's share code, so that a board need not hold all of its codes.
async fn watch(State(app): AppState, uri: Uri, entry: PathResult<i64>) -> Response {
    let address = async {
        let number = entry?.0;
        let shared = Shared::from(app.published(number).await?);
        let in_game = format!("../{}#{}", play::PATH, shared.code());
        let is_usable = app.site.web.is_some() && in_game.len() <= MAX_REDIRECT;
        Ok(if is_usable { in_game } else { format!("../entries/{number}") })
    };
    match address.await {
        Ok(address) => Redirect::to(&address).into_response(),
        Err(fault) => apology(&fault, &app.site, &uri),
    }
}

fn show(page: Result<Page, Fault>, site: &Site, uri: &Uri) -> Response {
    match page {
        Ok(page) => page.framed(site, uri).into_response(),
        Err(fault) => apology(&fault, site, uri),
    }
}

/// A refusal as a page.
pub(super) fn apology(fault: &Fault, site: &Site, uri: &Uri) -> Response {
    let title = fault.status().canonical_reason().unwrap_or_default();
    let body = html! {
        section.panel.empty {
            (art::sprite("orc0/confused", 2))
            h1 { (title) }
            p.sentence { (fault.message) "." }
            p { a href="." { "Back to the boards" } }
        }
    };
    fault.response_with(Page { title: title.into(), accent: "orcish", body }.framed(site, uri))
}

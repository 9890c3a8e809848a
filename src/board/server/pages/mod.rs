//! The boards as web pages. `maud` escapes everything put into them, and they have no script.

mod art;
mod charts;
mod frame;
mod home;
mod level;
mod source;

use std::sync::Arc;

use axum::Router;
use axum::extract::State;
use axum::http::Uri;
use axum::http::header::{CACHE_CONTROL, CONTENT_TYPE};
use axum::response::{IntoResponse, Response};
use axum::routing::{MethodRouter, get};
use maud::html;

use super::app::App;
use super::extract::{AppState, PathResult, QueryResult};
use super::fault::Fault;
use frame::Page;

pub(super) fn routes() -> Router<Arc<App>> {
    Router::new()
        .route("/", get(front))
        .route("/overall", get(overall))
        .route("/boards/{*level}", get(board))
        .route("/entries/{entry}", get(entry))
        .route("/style.css", file("text/css; charset=utf-8", art::STYLE.as_bytes()))
        .route("/sprites.png", file("image/png", art::SHEET))
}

fn file(content_type: &'static str, bytes: &'static [u8]) -> MethodRouter<Arc<App>> {
    let headers = [(CONTENT_TYPE, content_type), (CACHE_CONTROL, "max-age=86400")];
    get(move || std::future::ready((headers.clone(), bytes)))
}

async fn front(State(app): AppState, uri: Uri) -> Response {
    show(home::front(&app).await, &uri)
}

async fn overall(State(app): AppState, uri: Uri, query: QueryResult) -> Response {
    let page = async { home::overall(&app, query?.0).await };
    show(page.await, &uri)
}

async fn board(
    State(app): AppState,
    uri: Uri,
    id: PathResult<String>,
    query: QueryResult,
) -> Response {
    let page = async { level::page(&app, &id?.0, query?.0).await };
    show(page.await, &uri)
}

async fn entry(State(app): AppState, uri: Uri, entry: PathResult<i64>) -> Response {
    let page = async { source::page(&app, entry?.0).await };
    show(page.await, &uri)
}

fn show(page: Result<Page, Fault>, uri: &Uri) -> Response {
    match page {
        Ok(page) => page.framed(uri).into_response(),
        Err(fault) => apology(&fault, uri),
    }
}

/// A refusal as a page.
pub(super) fn apology(fault: &Fault, uri: &Uri) -> Response {
    let title = fault.status().canonical_reason().unwrap_or_default();
    let body = html! {
        section.panel.empty {
            (art::sprite("orc0/confused", 2))
            h1 { (title) }
            p.sentence { (fault.message) "." }
            p { a href="." { "Back to the boards" } }
        }
    };
    fault.response_with(Page { title: title.into(), accent: "orcish", body }.framed(uri))
}

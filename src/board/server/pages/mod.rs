//! The boards as web pages. `maud` escapes everything put into them, and they have no script.

mod art;
mod charts;
mod frame;
mod home;
mod level;

use std::sync::Arc;

use axum::Router;
use axum::extract::State;
use axum::http::Uri;
use axum::http::header::{CACHE_CONTROL, CONTENT_TYPE};
use axum::response::{Html, IntoResponse, Response};
use axum::routing::get;
use maud::html;

use super::App;
use super::api::{Asked, At, Shared};
use super::fault::Fault;
use frame::Page;

pub(super) fn routes() -> Router<Arc<App>> {
    let file = |kind, bytes: &'static [u8]| {
        get(
            move || async move { ([(CONTENT_TYPE, kind), (CACHE_CONTROL, "max-age=86400")], bytes) },
        )
    };
    Router::new()
        .route("/", get(async |State(app): Shared, uri: Uri| show(home::front(&app).await, &uri)))
        .route("/overall", get(overall))
        .route("/boards/{*level}", get(board))
        .route("/entries/{entry}", get(entry))
        .route("/style.css", file("text/css; charset=utf-8", art::STYLE.as_bytes()))
        .route("/sprites.png", file("image/png", art::SHEET))
}

async fn overall(State(app): Shared, uri: Uri, wanted: Asked) -> Response {
    show(async { home::overall(&app, wanted?.0).await }.await, &uri)
}

async fn board(State(app): Shared, uri: Uri, id: At<String>, wanted: Asked) -> Response {
    show(async { level::board(&app, &id?.0, wanted?.0).await }.await, &uri)
}

async fn entry(State(app): Shared, uri: Uri, entry: At<i64>) -> Response {
    show(async { level::source(&app, entry?.0).await }.await, &uri)
}

fn show(page: Result<Page, Fault>, uri: &Uri) -> Response {
    page.map_or_else(|fault| fault.answer(uri), |page| page.framed(uri).into_response())
}

pub(super) fn apology(fault: &Fault, uri: &Uri) -> Html<String> {
    let title = fault.status().canonical_reason().unwrap_or_default();
    let body = html! {
        section.panel.empty {
            (art::sprite("orc0/confused", 2))
            h1 { (title) }
            p.sentence { (fault.message) "." }
            p { a href="." { "Back to the boards" } }
        }
    };
    Page { title: title.into(), accent: "orcish", body }.framed(uri)
}

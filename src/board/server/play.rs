//! The game for browsers, served from the folder that `scripts/web` writes.

use std::path::Path;
use std::sync::Arc;

use axum::body::Body;
use axum::extract::{Request, State};
use axum::http::header::{CACHE_CONTROL, CONTENT_SECURITY_POLICY, VARY};
use axum::http::{StatusCode, Uri};
use axum::response::{IntoResponse, Redirect, Response};
use axum::routing::get;
use axum::{Json, Router};
use serde_json::json;
use tower_http::services::ServeDir;

use super::app::App;
use super::extract::AppState;
use super::routes::nothing_at;
use super::site::Site;

/// Where the game is, from the front page.
pub const PATH: &str = "play/";
pub const FRONT_FILE: &str = "index.html";
const CONTENT_POLICY: &str = "default-src 'self'; script-src 'self' 'wasm-unsafe-eval'; \
    style-src 'self' 'unsafe-inline'; connect-src *; img-src 'self' blob: data:";
/// No other file is served, so a database or a secret level that lies in the folder is safe.
const EXTENSIONS: [&str; 8] = ["html", "js", "wasm", "css", "json", "png", "svg", "txt"];
/// Of the hash in `NAME-HASH.EXT`. Such a file never changes.
const HASH_DIGITS: usize = 16;
const KEEP_FOR_GOOD: &str = "public, max-age=31536000, immutable";
const ASK_EACH_TIME: &str = "no-cache";

/// None without a folder.
pub(super) fn routes(site: &Site) -> Router<Arc<App>> {
    let Some(folder) = &site.web else { return Router::new() };
    let folder = ServeDir::new(folder).precompressed_br().precompressed_gzip();
    let file = move |app, request| file(app, folder.clone(), request);
    // Both addresses are relative, so that a proxy can put the site under a path.
    let board = async || ([(CACHE_CONTROL, ASK_EACH_TIME)], Json(json!({"server": ".."})));
    Router::new()
        .route("/play", get(async || Redirect::temporary(PATH)))
        .route("/play/board.json", get(board))
        .route("/play/", get(file.clone()))
        .route("/play/{file}", get(file))
}

async fn file(State(app): AppState, mut folder: ServeDir, mut request: Request) -> Response {
    let asked = request.uri().clone();
    let name = asked.path().rsplit('/').next().filter(|name| !name.is_empty());
    let name = name.unwrap_or(FRONT_FILE);
    let Some(inside) = format!("/{name}").parse::<Uri>().ok().filter(|_| is_served(name)) else {
        return nothing_at(&asked, &app.site);
    };
    *request.uri_mut() = inside;
    let found = folder.try_call(request).await.inspect_err(|why| tracing::error!("{name}: {why}"));
    let Some(response) = found.ok().filter(|it| it.status() != StatusCode::NOT_FOUND) else {
        return nothing_at(&asked, &app.site);
    };
    let headers = [
        (CACHE_CONTROL, if has_hash(name) { KEEP_FOR_GOOD } else { ASK_EACH_TIME }),
        (VARY, "accept-encoding"),
        (CONTENT_SECURITY_POLICY, CONTENT_POLICY),
    ];
    (headers, response.map(Body::new)).into_response()
}

fn is_served(name: &str) -> bool {
    let extension = Path::new(name).extension().unwrap_or_default();
    EXTENSIONS.iter().any(|known| extension == *known)
        && name.bytes().all(|byte| byte.is_ascii_alphanumeric() || b"-_.".contains(&byte))
}

fn has_hash(name: &str) -> bool {
    let stem = name.split('.').next().unwrap_or_default();
    stem.rsplit_once('-').is_some_and(|(_, hash)| {
        hash.len() == HASH_DIGITS && hash.bytes().all(|byte| byte.is_ascii_hexdigit())
    })
}

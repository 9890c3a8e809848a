//! The JSON routes.

use std::sync::Arc;
use std::time::Duration;

use axum::extract::rejection::{PathRejection, QueryRejection};
use axum::extract::{Path, Query, Request, State};
use axum::http::HeaderMap;
use axum::http::header::{AUTHORIZATION, CONTENT_LENGTH};
use axum::response::{IntoResponse, Response};
use axum::routing::{delete, get, post};
use axum::{Extension, Json, Router};
use serde_json::{Value, json};

use super::app::{App, Wanted, claim};
use super::fault::Fault;
use super::throttle::Visitor;
use crate::board::protocol::{API, Published};
use crate::board::{Overall, Reason, Receipt, View};

/// How long a submission's body may take to arrive.
const UPLOAD: Duration = Duration::from_secs(20);

pub(super) type Shared = State<Arc<App>>;
/// These two are taken as results so that a bad one is refused in our own words.
pub(super) type Asked = Result<Query<Wanted>, QueryRejection>;
pub(super) type At<T> = Result<Path<T>, PathRejection>;
type Answer<T> = Result<Json<T>, Fault>;

pub(super) fn routes() -> Router<Arc<App>> {
    let api = Router::new()
        .route("/levels", get(levels))
        .route("/submissions", post(submit))
        .route("/boards/{*level}", get(board))
        .route("/overall", get(overall))
        .route("/entries/{entry}", get(entry))
        .route("/published/{*level}", delete(unpublish));
    Router::new().route("/health", get(health)).nest(API, api)
}

async fn health(State(app): Shared) -> Answer<Value> {
    app.store.clock().await?;
    Ok(Json(json!({"status": "ok", "version": env!("CARGO_PKG_VERSION")})))
}

async fn levels(State(app): Shared) -> Result<Response, Fault> {
    Ok(Json(app.summaries().await?).into_response())
}

async fn submit(
    State(app): Shared,
    Extension(visitor): Extension<Visitor>,
    request: Request,
) -> Answer<Receipt> {
    let (head, body) = request.into_parts();
    let limit = app.limits.body;
    let too_large =
        || Fault::new(Reason::TooLarge, format!("a submission may have {} KiB here", limit / 1024));
    // A body a little over is read first, since a client that is cut off in mid-send may never see why.
    let announced = head
        .headers
        .get(CONTENT_LENGTH)
        .and_then(|length| length.to_str().ok()?.parse::<u64>().ok());
    if announced > Some(4 * limit as u64) {
        return Err(too_large());
    }
    let body = tokio::time::timeout(UPLOAD, axum::body::to_bytes(body, 4 * limit)).await;
    let body =
        body.map_err(|_| Fault::new(Reason::Busy, "the submission took too long to arrive"))?;
    let body = body.ok().filter(|body| body.len() <= limit).ok_or_else(too_large)?;
    let sent = serde_json::from_slice(&body).map_err(|error| {
        Fault::new(Reason::BadRequest, format!("that is not a submission: {error}"))
    })?;
    app.submit(visitor, token(&head.headers), sent).await.map(Json)
}

async fn board(State(app): Shared, level: At<String>, wanted: Asked) -> Answer<View> {
    app.view(&level?.0, &wanted?.0).await.map(Json)
}

async fn overall(State(app): Shared, wanted: Asked) -> Answer<Overall> {
    app.overall(&wanted?.0).await.map(Json)
}

async fn entry(State(app): Shared, entry: At<i64>) -> Answer<Published> {
    app.store.published(entry?.0).await.map(Json)
}

async fn unpublish(
    State(app): Shared,
    level: At<String>,
    wanted: Asked,
    headers: HeaderMap,
) -> Answer<Value> {
    // Any id will do, since source must be withdrawable from a level that is no longer served.
    let level = level?.0.replace('\0', "");
    let withdrawn = app.store.unpublish(&claim(&wanted?.player, token(&headers))?, &level).await?;
    Ok(Json(json!({"withdrawn": withdrawn})))
}

fn token(headers: &HeaderMap) -> &str {
    let (scheme, token) =
        headers.get(AUTHORIZATION).and_then(|value| value.to_str().ok()?.split_once(' ')).unzip();
    token
        .filter(|_| scheme.is_some_and(|scheme| scheme.eq_ignore_ascii_case("bearer")))
        .unwrap_or_default()
}

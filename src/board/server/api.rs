//! The JSON routes.

use std::future::poll_fn;
use std::pin::Pin;
use std::sync::Arc;
use std::time::Duration;

use axum::body::{Body, HttpBody};
use axum::extract::State;
use axum::http::HeaderMap;
use axum::http::header::{AUTHORIZATION, CONTENT_LENGTH, EXPECT};
use axum::routing::{delete, get, post};
use axum::{Extension, Json, Router};
use serde_json::{Value, json};
use tokio::time::timeout;

use super::app::App;
use super::extract::{AppState, PathResult, QueryResult};
use super::fault::Fault;
use super::present::Shown;
use super::submission::claim;
use super::visitor::Visitor;
use crate::board::protocol::{API, Overall, Published, Reason, Receipt, Scope, View};
use crate::board::schedule::{Catalog, LevelText, TournamentView};

/// How long a submission's body may take to arrive.
const UPLOAD_TIMEOUT: Duration = Duration::from_secs(20);
/// A body that is too large is still read this far past the limit, and thrown away, since a client
/// that is cut off in mid-send may never see why.
const MAX_DISCARDED: usize = 32 << 20;

type Answer<T> = Result<Json<T>, Fault>;

pub(super) fn routes() -> Router<Arc<App>> {
    let api = Router::new()
        .route("/levels", get(levels))
        .route("/levels/{*level}", get(level_text))
        .route("/catalog", get(catalog))
        .route("/submissions", post(submit))
        .route("/boards/{*level}", get(board))
        .route("/overall", get(overall))
        .route("/contests", get(contests))
        .route("/tournaments/{tournament}", get(tournament))
        .route("/entries/{entry}", get(entry))
        .route("/published/{*level}", delete(unpublish));
    Router::new().route("/health", get(health)).nest(API, api)
}

async fn health(State(app): AppState) -> Answer<Value> {
    app.writer.check_health().await?;
    Ok(Json(json!({"status": "ok", "version": env!("CARGO_PKG_VERSION")})))
}

async fn levels(State(app): AppState) -> Answer<Vec<Value>> {
    let describe = |shown: Shown| {
        let level = shown.level;
        json!({
            "id": level.id,
            "title": level.title,
            "contest": level.contest,
            "rules": level.rules_hash(),
            "cases": level.case_count(),
            "marks": level.marks,
            "players": shown.players(),
            "leader": shown.leader(),
            "rescoring": shown.rescoring(),
            "hidden": shown.has_hidden_scores,
        })
    };
    Ok(Json(app.present().await?.levels().map(describe).collect()))
}

async fn level_text(State(app): AppState, level: PathResult<String>) -> Answer<LevelText> {
    let id = level?.0;
    let present = app.present().await?;
    let built_in = || Fault::new(Reason::NotFound, format!("{id} comes with the game"));
    let file = present.level(&id, None)?.file.ok_or_else(built_in)?;
    Ok(Json(LevelText { text: file.text.clone() }))
}

async fn catalog(State(app): AppState) -> Answer<Catalog> {
    Ok(Json(app.present().await?.catalog(app.site.name.clone())))
}

async fn submit(
    State(app): AppState,
    Extension(visitor): Extension<Visitor>,
    headers: HeaderMap,
    body: Body,
) -> Answer<Receipt> {
    let too_slow = |_| Fault::new(Reason::Busy, "the submission took too long to arrive");
    let reading = read_body(&headers, body, app.limits.body);
    let json = timeout(UPLOAD_TIMEOUT, reading).await.map_err(too_slow)??;
    let submission = serde_json::from_slice(&json).map_err(|error| {
        Fault::new(Reason::BadRequest, format!("that is not a submission: {error}"))
    })?;
    app.submit(visitor, token(&headers), submission).await.map(Json)
}

async fn read_body(headers: &HeaderMap, mut body: Body, limit: usize) -> Result<Vec<u8>, Fault> {
    let too_large =
        || Fault::new(Reason::TooLarge, format!("a submission may have {} KiB here", limit / 1024));
    let most_read = limit + MAX_DISCARDED;
    // A client that asks before it sends can be told at once.
    let most_announced = if headers.contains_key(EXPECT) { limit } else { most_read };
    let announced = headers.get(CONTENT_LENGTH).and_then(|text| text.to_str().ok()?.parse().ok());
    if announced > Some(most_announced as u64) {
        return Err(too_large());
    }
    let mut kept = Vec::new();
    let mut length = 0;
    while let Some(frame) = poll_fn(|context| Pin::new(&mut body).poll_frame(context)).await {
        let frame = frame.map_err(|_| Fault::new(Reason::Busy, "the submission was cut short"))?;
        let Some(bytes) = frame.data_ref() else { continue };
        length += bytes.len();
        if length <= limit {
            kept.extend_from_slice(bytes);
        } else if length > most_read {
            break;
        }
    }
    if length > limit { Err(too_large()) } else { Ok(kept) }
}

async fn board(
    State(app): AppState,
    level: PathResult<String>,
    query: QueryResult,
) -> Answer<View> {
    app.view(&level?.0, &query?.0).await.map(Json)
}

async fn overall(State(app): AppState, query: QueryResult) -> Answer<Overall> {
    app.ranking(Scope::All, &query?.0).await.map(Json)
}

async fn contests(State(app): AppState, query: QueryResult) -> Answer<Overall> {
    app.ranking(Scope::Contests, &query?.0).await.map(Json)
}

async fn tournament(
    State(app): AppState,
    id: PathResult<String>,
    query: QueryResult,
) -> Answer<TournamentView> {
    app.tournament(&id?.0, &query?.0).await.map(Json)
}

async fn entry(State(app): AppState, entry: PathResult<i64>) -> Answer<Published> {
    app.published(entry?.0).await.map(Json)
}

async fn unpublish(
    State(app): AppState,
    level: PathResult<String>,
    query: QueryResult,
    headers: HeaderMap,
) -> Answer<Value> {
    // Any id will do, since source must be withdrawable from a level that is no longer served.
    let level = level?.0.replace('\0', "");
    let claim = claim(&query?.player, token(&headers))?;
    let withdrawn = app.store.unpublish(&claim, &level).await?;
    Ok(Json(json!({"withdrawn": withdrawn})))
}

/// Empty if there is none.
fn token(headers: &HeaderMap) -> &str {
    let header = headers.get(AUTHORIZATION).and_then(|value| value.to_str().ok());
    match header.and_then(|header| header.split_once(' ')) {
        Some((scheme, token)) if scheme.eq_ignore_ascii_case("bearer") => token,
        _ => "",
    }
}

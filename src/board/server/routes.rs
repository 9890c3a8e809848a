//! Puts the routes together behind the rate limit, and serves them until told to stop.

use std::net::SocketAddr;
use std::sync::Arc;
use std::time::{Duration, Instant};

use axum::Router;
use axum::extract::{ConnectInfo, Request, State};
use axum::http::header::{
    AUTHORIZATION, CONTENT_SECURITY_POLICY, CONTENT_TYPE, RETRY_AFTER, X_CONTENT_TYPE_OPTIONS,
};
use axum::http::{HeaderValue, Method, Uri};
use axum::middleware::{self, Next};
use axum::response::{IntoResponse, Response};
use axum::serve::ListenerExt;
use tokio::net::TcpListener;
use tokio::sync::oneshot;
use tokio::task::JoinSet;
use tokio::time::timeout;
use tower_http::cors::{Any, CorsLayer};

use super::app::App;
use super::extract::AppState;
use super::fault::Fault;
use super::librarian::Librarian;
use super::listener::IdleTimeoutListener;
use super::rescorer::Rescorer;
use super::site::Site;
use super::upkeep::{follow_database, follow_folders};
use super::visitor::{Visitor, forwarded_address};
use super::{api, pages, play};
use crate::board::protocol::Reason;

/// The pages have no script at all, so a slip in escaping could still run none.
const CONTENT_POLICY: &str =
    "default-src 'none'; style-src 'self'; img-src 'self'; form-action 'self'; base-uri 'self'";
/// How long a client may take to send a request, or sit idle between two.
const IDLE_TIMEOUT: Duration = Duration::from_secs(30);
/// How much longer than a verification the last requests may take.
const SHUTDOWN_GRACE: Duration = Duration::from_secs(5);
/// How long a browser need not ask again whether it may use the API.
const PERMISSION_LIFE: Duration = Duration::from_secs(7200);

/// Serves until `stop`, then finishes the requests under way. Without a `librarian`, the levels
/// stay as they are.
pub async fn serve(
    app: Arc<App>,
    librarian: Option<Librarian>,
    listener: TcpListener,
    stop: impl Future<Output = ()>,
) -> std::io::Result<()> {
    let routes = Router::new()
        .merge(api::routes())
        .merge(pages::routes())
        .merge(play::routes(&app.site))
        .fallback(not_found)
        .layer(middleware::from_fn_with_state(app.clone(), limit_and_log))
        .layer(open_to_any_origin())
        .with_state(app.clone());
    // `tap_io` is also what gives a listener of our own its `ConnectInfo`.
    let listener = IdleTimeoutListener::new(listener, IDLE_TIMEOUT + app.limits.time)
        .tap_io(|connection| connection.send_without_delay());
    let (stopping, stopped) = oneshot::channel();
    let server = axum::serve(listener, routes.into_make_service_with_connect_info::<SocketAddr>())
        .with_graceful_shutdown(async { _ = stopped.await });
    let server = tokio::spawn(server.into_future());
    let mut upkeep = JoinSet::new();
    upkeep.spawn(Rescorer::new(app.clone()).run());
    upkeep.spawn(follow_database(app.clone()));
    if let Some(librarian) = librarian {
        upkeep.spawn(follow_folders(app.clone(), librarian));
    }

    stop.await;
    tracing::info!("stopping");
    upkeep.abort_all();
    _ = stopping.send(());
    if let Ok(ended) = timeout(app.limits.time + SHUTDOWN_GRACE, server).await {
        ended??;
    }
    app.store.close().await;
    Ok(())
}

/// Lets a game on another host use the API. There are no cookies, so a page can act only with a
/// token that it holds itself.
fn open_to_any_origin() -> CorsLayer {
    CorsLayer::new()
        .allow_origin(Any)
        .allow_methods([Method::GET, Method::POST, Method::DELETE])
        .allow_headers([AUTHORIZATION, CONTENT_TYPE])
        .expose_headers([RETRY_AFTER])
        .max_age(PERMISSION_LIFE)
}

async fn not_found(State(app): AppState, uri: Uri) -> Response {
    nothing_at(&uri, &app.site)
}

pub(super) fn nothing_at(uri: &Uri, site: &Site) -> Response {
    refuse(Fault::new(Reason::NotFound, "there is nothing at this address"), site, uri)
}

/// In the form that suits whoever asked for `uri`.
fn refuse(fault: Fault, site: &Site, uri: &Uri) -> Response {
    if uri.path().starts_with("/api/") {
        fault.into_response()
    } else {
        pages::apology(&fault, site, uri)
    }
}

/// What every request passes through.
async fn limit_and_log(
    State(app): AppState,
    ConnectInfo(peer): ConnectInfo<SocketAddr>,
    mut request: Request,
    next: Next,
) -> Response {
    if request.uri().path() == "/health" {
        return with_safety_headers(next.run(request).await);
    }
    let start = Instant::now();
    let method = request.method().clone();
    let uri = request.uri().clone();
    let forwarded = forwarded_address(request.headers()).filter(|_| app.limits.behind_proxy);
    let address = forwarded.unwrap_or(peer.ip());
    let visitor = Visitor::at(address);
    request.extensions_mut().insert(visitor);
    let response = match app.throttle.admit(visitor, start) {
        Ok(()) => next.run(request).await,
        Err(wait) => refuse(Fault::rate_limited(wait), &app.site, &uri),
    };
    let status = response.status().as_u16();
    tracing::info!("{address} {method} {:.200} {status} {:.1?}", uri.path(), start.elapsed());
    with_safety_headers(response)
}

fn with_safety_headers(mut response: Response) -> Response {
    let headers = response.headers_mut();
    headers.entry(CONTENT_SECURITY_POLICY).or_insert(HeaderValue::from_static(CONTENT_POLICY));
    headers.insert(X_CONTENT_TYPE_OPTIONS, HeaderValue::from_static("nosniff"));
    response
}

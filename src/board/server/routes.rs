//! Puts the routes together behind the rate limit, and serves them until told to stop.

use std::net::SocketAddr;
use std::sync::Arc;
use std::time::{Duration, Instant};

use axum::Router;
use axum::extract::{ConnectInfo, Request, State};
use axum::http::header::{CONTENT_SECURITY_POLICY, X_CONTENT_TYPE_OPTIONS};
use axum::http::{HeaderValue, Uri};
use axum::middleware::{self, Next};
use axum::response::{IntoResponse, Response};
use axum::serve::ListenerExt;
use tokio::net::TcpListener;
use tokio::sync::oneshot;
use tokio::time::timeout;

use super::app::App;
use super::extract::AppState;
use super::fault::Fault;
use super::listener::IdleTimeoutListener;
use super::rescorer::Rescorer;
use super::visitor::{Visitor, forwarded_address};
use super::{api, pages};
use crate::board::protocol::Reason;

/// The pages have no script at all, so a slip in escaping could still run none.
const CONTENT_POLICY: &str =
    "default-src 'none'; style-src 'self'; img-src 'self'; form-action 'self'; base-uri 'self'";
/// How long a client may take to send a request, or sit idle between two.
const IDLE_TIMEOUT: Duration = Duration::from_secs(30);
/// How much longer than a verification the last requests may take.
const SHUTDOWN_GRACE: Duration = Duration::from_secs(5);

/// Serves until `stop`, then finishes the requests under way.
pub async fn serve(
    app: Arc<App>,
    listener: TcpListener,
    stop: impl Future<Output = ()>,
) -> std::io::Result<()> {
    let routes = Router::new()
        .merge(api::routes())
        .merge(pages::routes())
        .fallback(not_found)
        .layer(middleware::from_fn_with_state(app.clone(), limit_and_log))
        .with_state(app.clone());
    // `tap_io` is also what gives a listener of our own its `ConnectInfo`.
    let listener = IdleTimeoutListener::new(listener, IDLE_TIMEOUT + app.limits.time)
        .tap_io(|connection| connection.send_without_delay());
    let (stopping, stopped) = oneshot::channel();
    let server = axum::serve(listener, routes.into_make_service_with_connect_info::<SocketAddr>())
        .with_graceful_shutdown(async { _ = stopped.await });
    let server = tokio::spawn(server.into_future());
    let rescorer = tokio::spawn(Rescorer::new(app.clone()).run());

    stop.await;
    tracing::info!("stopping");
    rescorer.abort();
    _ = stopping.send(());
    if let Ok(ended) = timeout(app.limits.time + SHUTDOWN_GRACE, server).await {
        ended??;
    }
    app.store.close().await;
    Ok(())
}

async fn not_found(uri: Uri) -> Response {
    refuse(Fault::new(Reason::NotFound, "there is nothing at this address"), &uri)
}

/// In the form that suits whoever asked for `uri`.
fn refuse(fault: Fault, uri: &Uri) -> Response {
    if uri.path().starts_with("/api/") {
        fault.into_response()
    } else {
        pages::apology(&fault, uri)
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
        Err(wait) => refuse(Fault::rate_limited(wait), &uri),
    };
    let status = response.status().as_u16();
    tracing::info!("{address} {method} {:.200} {status} {:.1?}", uri.path(), start.elapsed());
    with_safety_headers(response)
}

fn with_safety_headers(mut response: Response) -> Response {
    let headers = response.headers_mut();
    headers.insert(CONTENT_SECURITY_POLICY, HeaderValue::from_static(CONTENT_POLICY));
    headers.insert(X_CONTENT_TYPE_OPTIONS, HeaderValue::from_static("nosniff"));
    response
}

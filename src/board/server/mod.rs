//! The leaderboard server: it takes source, runs [`verify`](crate::puzzle::verify), and keeps the scores.

mod api;
mod app;
mod database;
mod fault;
mod index;
mod judge;
mod listener;
mod pages;
mod standings;
mod store;
#[cfg(test)]
mod tests;
mod throttle;
mod writer;

use std::net::SocketAddr;
use std::sync::Arc;
use std::time::{Duration, Instant};

use axum::Router;
use axum::extract::{ConnectInfo, Request, State};
use axum::http::header::{CONTENT_SECURITY_POLICY, X_CONTENT_TYPE_OPTIONS};
use axum::http::{HeaderValue, Uri};
use axum::middleware::{self, Next};
use axum::response::Response;
use axum::serve::ListenerExt;
use tokio::net::TcpListener;

pub use app::App;
pub use database::Database;
pub use store::Store;

use super::Reason;
use fault::Fault;
use listener::Impatient;
use throttle::Visitor;

/// The pages have no script at all, so a slip in escaping could still run none.
const POLICY: &str =
    "default-src 'none'; style-src 'self'; img-src 'self'; form-action 'self'; base-uri 'self'";
/// How long a client may take to send a request, or sit idle between two.
const PATIENCE: Duration = Duration::from_secs(30);

#[derive(Clone, Debug)]
pub struct Limits {
    /// Bytes in a submission.
    pub body: usize,
    /// For verifying one.
    pub time: Duration,
    /// Bytes that its machines may hold.
    pub memory: usize,
    /// Verifications at once.
    pub verifiers: usize,
    /// Requests a minute from one address; 0 for no limit.
    pub rate: u32,
    /// Whether to believe `X-Forwarded-For`.
    pub behind_proxy: bool,
}

/// Serves until `stop`, then finishes the requests under way.
pub async fn serve(
    app: Arc<App>,
    listener: TcpListener,
    stop: impl Future<Output = ()>,
) -> std::io::Result<()> {
    let routes = Router::new()
        .merge(api::routes())
        .merge(pages::routes())
        .fallback(async |uri: Uri| {
            Fault::new(Reason::NotFound, "there is nothing at this address").answer(&uri)
        })
        .layer(middleware::from_fn_with_state(app.clone(), gate))
        .with_state(app.clone());
    // `tap_io` is also what gives a listener of our own its `ConnectInfo`.
    let listener = Impatient::new(listener, PATIENCE + app.limits.time)
        .tap_io(|connection| connection.hurry());
    let (stopping, stopped) = tokio::sync::oneshot::channel();
    let server = axum::serve(listener, routes.into_make_service_with_connect_info::<SocketAddr>());
    let server =
        tokio::spawn(server.with_graceful_shutdown(async { _ = stopped.await }).into_future());
    stop.await;
    tracing::info!("stopping");
    _ = stopping.send(());
    if let Ok(ended) = tokio::time::timeout(app.limits.time + Duration::from_secs(5), server).await
    {
        ended??;
    }
    app.store.close().await;
    Ok(())
}

/// What every request passes through: the rate limit, the headers and the log.
async fn gate(
    State(app): State<Arc<App>>,
    ConnectInfo(peer): ConnectInfo<SocketAddr>,
    mut request: Request,
    next: Next,
) -> Response {
    let (start, method, uri) = (Instant::now(), request.method().clone(), request.uri().clone());
    let forwarded = request
        .headers()
        .get_all("x-forwarded-for")
        .iter()
        .next_back()
        .filter(|_| app.limits.behind_proxy);
    // Only the last address is the proxy's own word; the client can write the others.
    let forwarded =
        forwarded.and_then(|header| header.to_str().ok()?.rsplit(',').next()?.trim().parse().ok());
    let address = forwarded.unwrap_or(peer.ip());
    let (visitor, is_health) = (Visitor::at(address), uri.path() == "/health");
    request.extensions_mut().insert(visitor);
    let mut response = match if is_health { Ok(()) } else { app.throttle.admit(visitor, start) } {
        Ok(()) => next.run(request).await,
        Err(wait) => Fault::rate_limited(wait).answer(&uri),
    };
    response.headers_mut().insert(CONTENT_SECURITY_POLICY, HeaderValue::from_static(POLICY));
    response.headers_mut().insert(X_CONTENT_TYPE_OPTIONS, HeaderValue::from_static("nosniff"));
    if !is_health {
        tracing::info!(
            "{address} {method} {:.200} {} {:.1?}",
            uri.path(),
            response.status().as_u16(),
            start.elapsed()
        );
    }
    response
}

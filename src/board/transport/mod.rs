//! HTTP requests to a leaderboard server, and what their answers mean. Each takes a bounded time.
//!
//! They are futures, as a browser needs. On the desktop each blocks until it is done.

#[cfg(target_family = "wasm")]
mod fetch;
#[cfg(not(target_family = "wasm"))]
mod socket;

use std::time::Duration;

use http::{Method, StatusCode};
use serde::de::{DeserializeOwned, IgnoredAny};

use super::address::Address;
use super::error::BoardError;
use super::protocol::{API, Reason, Rejection};
use super::text::{MAX_MESSAGE, printable};
#[cfg(target_family = "wasm")]
use fetch::Connection;
#[cfg(not(target_family = "wasm"))]
use socket::Connection;
#[cfg(not(target_family = "wasm"))]
pub use socket::Wait;

const REQUEST_TIMEOUT: Duration = Duration::from_secs(30);
const TOO_SLOW: &str = "it took too long to answer";
/// A body of more bytes than this may be refused before all of it has been read.
pub(super) const LARGE_BODY: usize = 4096;

/// Names and values for the end of an address.
pub(super) type Query = Vec<(&'static str, String)>;

struct Request<'a> {
    method: Method,
    url: String,
    query: Query,
    token: Option<&'a str>,
    json: Option<&'a [u8]>,
}

/// A redirect is an answer too. Following it could carry the token or the source somewhere that the
/// player has not chosen.
struct Answer {
    status: StatusCode,
    location: Option<String>,
    body: Result<Vec<u8>, BoardError>,
}

#[derive(Clone)]
pub(super) struct Transport {
    pub server: Address,
    connection: Connection,
}

impl Transport {
    pub fn new(server: Address) -> Self {
        Self { connection: Connection::to(&server), server }
    }

    pub async fn get<T: DeserializeOwned>(
        &self,
        route: &str,
        query: Query,
    ) -> Result<T, BoardError> {
        self.ask(Request { query, ..self.request(Method::GET, route) }).await
    }

    pub async fn delete(&self, route: &str, query: Query, token: &str) -> Result<(), BoardError> {
        let request = Request { query, token: Some(token), ..self.request(Method::DELETE, route) };
        self.ask::<IgnoredAny>(request).await.map(drop)
    }

    pub async fn post<T: DeserializeOwned>(
        &self,
        route: &str,
        json: &[u8],
        token: &str,
    ) -> Result<T, BoardError> {
        let request = self.request(Method::POST, route);
        self.ask(Request { json: Some(json), token: Some(token), ..request }).await
    }

    pub async fn is_healthy(&self) -> bool {
        self.serves("health").await
    }

    /// Whether there is JSON at a path outside the API.
    pub async fn serves(&self, path: &str) -> bool {
        let url = format!("{}/{path}", self.server);
        self.ask::<IgnoredAny>(Request { url, ..self.request(Method::GET, "") }).await.is_ok()
    }

    pub fn unreachable(&self, why: impl ToString) -> BoardError {
        unreachable(&self.server, why)
    }

    fn request(&self, method: Method, route: &str) -> Request<'static> {
        let url = format!("{}{API}/{route}", self.server);
        Request { method, url, query: Vec::new(), token: None, json: None }
    }

    async fn ask<T: DeserializeOwned>(&self, request: Request<'_>) -> Result<T, BoardError> {
        let Answer { status, location, body } = self.connection.send(&request).await?;
        if status.is_success() {
            return serde_json::from_slice(&body?).map_err(|_| self.not_a_leaderboard(status));
        }
        let rejection = body.ok().and_then(|body| serde_json::from_slice(&body).ok());
        if let Some(refusal) = refusal(status, rejection) {
            return Err(refusal);
        }
        match location {
            Some(to) => Err(self.unreachable(format!("it points to {to:.200} instead"))),
            None => Err(self.not_a_leaderboard(status)),
        }
    }

    fn not_a_leaderboard(&self, status: StatusCode) -> BoardError {
        self.unreachable(format!(
            "what answers there is not a Deepworks leaderboard (HTTP {status})"
        ))
    }
}

fn unreachable(server: &Address, why: impl ToString) -> BoardError {
    BoardError::Unreachable { server: server.to_string(), why: why.to_string() }
}

/// What a status other than success means, or `None` if no leaderboard would answer so.
///
/// A gateway may send JSON that looks like ours, so the status counts before the body.
fn refusal(status: StatusCode, rejection: Option<Rejection>) -> Option<BoardError> {
    let stated = rejection.as_ref().map(|rejection| rejection.error);
    let is_about_the_content = matches!(
        status,
        StatusCode::BAD_REQUEST | StatusCode::CONFLICT | StatusCode::UNPROCESSABLE_ENTITY
    );
    let reason = match status {
        StatusCode::TOO_MANY_REQUESTS => Reason::RateLimited,
        StatusCode::REQUEST_TIMEOUT => Reason::Busy,
        StatusCode::PAYLOAD_TOO_LARGE => Reason::TooLarge,
        _ if status.is_server_error() => {
            stated.filter(|reason| reason.is_temporary()).unwrap_or(Reason::Unavailable)
        }
        _ => stated.filter(|&reason| reason != Reason::Unknown || is_about_the_content)?,
    };
    let message = match rejection {
        Some(rejection) => printable(&rejection.message, MAX_MESSAGE),
        None if reason == Reason::TooLarge => "that is too large".into(),
        None => format!("try again later (HTTP {status})"),
    };
    Some(BoardError::Refused { reason, message })
}

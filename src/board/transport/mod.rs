//! HTTP requests to a leaderboard server, and what their answers mean. Each takes a bounded time.

use std::io::ErrorKind;
use std::time::Duration;

use serde::de::{DeserializeOwned, IgnoredAny};
use ureq::http::{Response, StatusCode};
use ureq::tls::{RootCerts, TlsConfig};
use ureq::{Agent, Body};

use super::address::Address;
use super::error::BoardError;
use super::protocol::{API, Reason, Rejection};
use super::proxy::{self, ProxyError};
use super::share::MAX_CODE;
use super::text::{MAX_MESSAGE, printable};

/// For looking the server up, and again for connecting to it.
const CONNECT_TIMEOUT: Duration = Duration::from_secs(5);
const REQUEST_TIMEOUT: Duration = Duration::from_secs(30);
/// A body of more bytes than this may be refused before all of it has been read.
pub(super) const LARGE_BODY: usize = 4096;

/// Names and values for the end of an address.
pub(super) type Query = Vec<(&'static str, String)>;

#[derive(Clone)]
pub(super) struct Transport {
    pub server: Address,
    agent: Result<Agent, ProxyError>,
}

impl Transport {
    pub fn new(server: Address) -> Self {
        Self { agent: agent_for(&server), server }
    }

    pub fn get<T: DeserializeOwned>(&self, route: &str, query: Query) -> Result<T, BoardError> {
        self.read(self.agent()?.get(self.url(route)).query_pairs(query).call())
    }

    pub fn delete(&self, route: &str, query: Query, token: &str) -> Result<(), BoardError> {
        let request = self.agent()?.delete(self.url(route)).query_pairs(query);
        let sent = request.header("authorization", format!("Bearer {token}")).call();
        self.read::<IgnoredAny>(sent).map(drop)
    }

    pub fn post<T: DeserializeOwned>(
        &self,
        route: &str,
        json: &[u8],
        token: &str,
    ) -> Result<T, BoardError> {
        let agent = self.agent()?;
        let request = || {
            let request = agent.post(self.url(route)).content_type("application/json");
            request.header("authorization", format!("Bearer {token}"))
        };
        // A refusal in mid-send would look like a broken connection, so the server is asked first.
        if json.len() > LARGE_BODY {
            match request().header("expect", "100-continue").send(json) {
                Ok(response) if response.status() == StatusCode::EXPECTATION_FAILED => {}
                sent => return self.read(sent),
            }
        }
        self.read(request().send(json))
    }

    pub fn is_healthy(&self) -> bool {
        let Ok(agent) = self.agent() else { return false };
        self.read::<IgnoredAny>(agent.get(format!("{}/health", self.server)).call()).is_ok()
    }

    pub fn unreachable(&self, why: impl ToString) -> BoardError {
        BoardError::Unreachable { server: self.server.to_string(), why: why.to_string() }
    }

    fn agent(&self) -> Result<&Agent, ProxyError> {
        self.agent.as_ref().map_err(|error| *error)
    }

    fn url(&self, route: &str) -> String {
        format!("{}{API}/{route}", self.server)
    }

    fn read<T: DeserializeOwned>(
        &self,
        sent: Result<Response<Body>, ureq::Error>,
    ) -> Result<T, BoardError> {
        let mut response = sent.map_err(|error| self.connection_error(error))?;
        let status = response.status();
        let body = response.body_mut().with_config().limit(MAX_CODE as u64).read_to_vec();
        if status.is_success() {
            let body = body.map_err(|error| self.connection_error(error))?;
            return serde_json::from_slice(&body).map_err(|_| self.not_a_leaderboard(status));
        }
        let rejection = body.ok().and_then(|body| serde_json::from_slice(&body).ok());
        if let Some(refusal) = refusal(status, rejection) {
            return Err(refusal);
        }
        match response.headers().get("location").and_then(|to| to.to_str().ok()) {
            Some(to) => Err(self.unreachable(format!("it points to {to:.200} instead"))),
            None => Err(self.not_a_leaderboard(status)),
        }
    }

    fn not_a_leaderboard(&self, status: StatusCode) -> BoardError {
        self.unreachable(format!(
            "what answers there is not a Deepworks leaderboard (HTTP {status})"
        ))
    }

    fn connection_error(&self, error: ureq::Error) -> BoardError {
        use ErrorKind::{BrokenPipe, ConnectionAborted, ConnectionReset, UnexpectedEof};
        let why = match error {
            ureq::Error::Io(error) => match error.kind() {
                BrokenPipe | ConnectionAborted | ConnectionReset | UnexpectedEof => {
                    return BoardError::CutOff { server: self.server.to_string() };
                }
                _ => error.to_string(),
            },
            ureq::Error::Timeout(_) => "it took too long to answer".into(),
            other => other.to_string(),
        };
        match self.agent().ok().and_then(|agent| agent.config().proxy()) {
            Some(proxy) => {
                self.unreachable(format!("{why}, by the proxy {}:{}", proxy.host(), proxy.port()))
            }
            None => self.unreachable(why),
        }
    }
}

#[expect(deprecated, reason = "ring has no post-quantum key exchange, but it is our one back end")]
fn agent_for(server: &Address) -> Result<Agent, ProxyError> {
    let tls = TlsConfig::builder()
        .root_certs(RootCerts::PlatformVerifier)
        .unversioned_rustls_crypto_provider(rustls::crypto::ring::default_provider().into())
        .build();
    let config = Agent::config_builder()
        .http_status_as_error(false)
        // A redirect could carry the token or the source somewhere that the player has not chosen.
        .max_redirects(0)
        .timeout_resolve(Some(CONNECT_TIMEOUT))
        .timeout_connect(Some(CONNECT_TIMEOUT))
        .timeout_global(Some(REQUEST_TIMEOUT))
        .tls_config(tls)
        .proxy(proxy::for_server(server)?)
        .user_agent(concat!("deepworks/", env!("CARGO_PKG_VERSION")));
    Ok(config.build().new_agent())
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

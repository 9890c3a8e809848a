//! Requests over the desktop's own sockets.

use std::io::ErrorKind;
use std::pin::pin;
use std::task::{Context, Poll, Waker};
use std::time::Duration;

use http::{Response, StatusCode};
use ureq::tls::{RootCerts, TlsConfig};
use ureq::{Agent, Body, RequestBuilder};

use super::{Answer, LARGE_BODY, REQUEST_TIMEOUT, Request, TOO_SLOW, unreachable};
use crate::board::address::Address;
use crate::board::error::BoardError;
use crate::board::proxy::{self, ProxyError};
use crate::board::share::MAX_CODE;

/// For looking the server up, and again for connecting to it.
const CONNECT_TIMEOUT: Duration = Duration::from_secs(5);

/// Makes a client's call from code that may block.
pub trait Wait: Future + Sized {
    fn wait(self) -> Self::Output {
        let mut call = pin!(self);
        loop {
            // The requests themselves block, so the first poll is also the last.
            if let Poll::Ready(output) = call.as_mut().poll(&mut Context::from_waker(Waker::noop()))
            {
                return output;
            }
        }
    }
}

impl<F: Future> Wait for F {}

#[derive(Clone)]
pub(super) struct Connection {
    server: Address,
    agent: Result<Agent, ProxyError>,
}

impl Connection {
    pub fn to(server: &Address) -> Self {
        Self { server: server.clone(), agent: agent_for(server) }
    }

    pub async fn send(&self, request: &Request<'_>) -> Result<Answer, BoardError> {
        let agent = self.agent.as_ref().map_err(|error| *error)?;
        let mut response = exchange(agent, request).map_err(|error| self.explain(error))?;
        let location = response.headers().get("location").and_then(|to| to.to_str().ok());
        let location = location.map(String::from);
        let body = response.body_mut().with_config().limit(MAX_CODE as u64).read_to_vec();
        let body = body.map_err(|error| self.explain(error));
        Ok(Answer { status: response.status(), location, body })
    }

    fn explain(&self, error: ureq::Error) -> BoardError {
        use ErrorKind::{BrokenPipe, ConnectionAborted, ConnectionReset, UnexpectedEof};
        let why = match error {
            ureq::Error::Io(error) => match error.kind() {
                BrokenPipe | ConnectionAborted | ConnectionReset | UnexpectedEof => {
                    return BoardError::CutOff { server: self.server.to_string() };
                }
                _ => error.to_string(),
            },
            ureq::Error::Timeout(_) => TOO_SLOW.into(),
            other => other.to_string(),
        };
        match self.agent.as_ref().ok().and_then(|agent| agent.config().proxy()) {
            Some(proxy) => unreachable(
                &self.server,
                format!("{why}, by the proxy {}:{}", proxy.host(), proxy.port()),
            ),
            None => unreachable(&self.server, why),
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
        .max_redirects(0)
        .timeout_resolve(Some(CONNECT_TIMEOUT))
        .timeout_connect(Some(CONNECT_TIMEOUT))
        .timeout_global(Some(REQUEST_TIMEOUT))
        .tls_config(tls)
        .proxy(proxy::for_server(server)?)
        .user_agent(concat!("deepworks/", env!("CARGO_PKG_VERSION")));
    Ok(config.build().new_agent())
}

fn exchange(agent: &Agent, request: &Request) -> Result<Response<Body>, ureq::Error> {
    let url = &request.url;
    let Some(json) = request.json else {
        let is_delete = request.method == http::Method::DELETE;
        return addressed(if is_delete { agent.delete(url) } else { agent.get(url) }, request)
            .call();
    };
    let post = || addressed(agent.post(url), request).content_type("application/json");
    // A refusal in mid-send would look like a broken connection, so the server is asked first.
    if json.len() > LARGE_BODY {
        match post().header("expect", "100-continue").send(json) {
            Ok(response) if response.status() == StatusCode::EXPECTATION_FAILED => {}
            sent => return sent,
        }
    }
    post().send(json)
}

/// Adds the query and the token.
fn addressed<B>(builder: RequestBuilder<B>, request: &Request) -> RequestBuilder<B> {
    let builder = builder.query_pairs(request.query.clone());
    match request.token {
        Some(token) => builder.header("authorization", format!("Bearer {token}")),
        None => builder,
    }
}

//! Talking to a leaderboard server. Every call blocks, for a bounded time.

use std::collections::BTreeMap;
use std::time::Duration;

use serde::de::DeserializeOwned;
use serde::{Deserialize, Serialize};
use ureq::http::Response;
use ureq::tls::{RootCerts, TlsConfig};
use ureq::{Agent, Body};

use super::name::{MAX_NAME, printable};
use super::protocol::{API, MAX_ROWS, Published, Rejection, Submission};
use super::share::{MAX_CODE, Shared};
use super::{Address, Name, Overall, Reason, Receipt, View};
use crate::profile::{DiskError, Document, Home, Settings};
use crate::puzzle::{Level, Metric};

const TOKENS: &str = "tokens.ron";

/// Why a call to a server came to nothing, in a sentence for the player.
#[derive(Clone, Debug, PartialEq, thiserror::Error)]
pub enum BoardError {
    /// The address or the name cannot be used.
    #[error("{0}")]
    Setup(String),
    #[error("{server} cannot be reached: {why}")]
    Unreachable { server: String, why: String },
    #[error("the server says: {message}")]
    Refused { reason: Reason, message: String },
    #[error(transparent)]
    Disk(#[from] DiskError),
}

impl BoardError {
    /// Whether trying again later could help.
    pub fn is_passing(&self) -> bool {
        match self {
            Self::Setup(_) => false,
            Self::Unreachable { .. } | Self::Disk(_) => true,
            Self::Refused { reason, .. } => reason.is_passing(),
        }
    }
}

/// By server and then by name: the secrets that hold the player's names.
#[derive(Default, Serialize, Deserialize)]
#[serde(transparent)]
struct Tokens(BTreeMap<String, BTreeMap<String, String>>);

impl Document for Tokens {
    const VERSION: u32 = 1;
    const SECRET: bool = true;
}

#[derive(Clone)]
pub struct Client {
    pub(super) home: Home,
    pub(super) server: Address,
    /// `None` for somebody who only looks.
    name: Option<Name>,
    agent: Agent,
}

impl Client {
    /// Sends nothing yet.
    pub fn new(home: &Home, server: Address, name: Option<Name>) -> Self {
        let tls = TlsConfig::builder()
            .root_certs(RootCerts::PlatformVerifier)
            .unversioned_rustls_crypto_provider(rustls::crypto::ring::default_provider().into())
            .build();
        let config = Agent::config_builder()
            .http_status_as_error(false)
            // A redirect could carry the token or the source somewhere that the player has not chosen.
            .max_redirects(0)
            .timeout_resolve(Some(Duration::from_secs(5)))
            .timeout_connect(Some(Duration::from_secs(5)))
            .timeout_global(Some(Duration::from_secs(30)))
            .tls_config(tls)
            .user_agent(concat!("deepworks/", env!("CARGO_PKG_VERSION")));
        let config = if server.is_loopback { config.proxy(None) } else { config };
        Self { home: home.clone(), server, name, agent: config.build().new_agent() }
    }

    /// `None` unless the player has opted in.
    pub fn from_settings(home: &Home, settings: &Settings) -> Option<Result<Self, BoardError>> {
        let client = || Ok(Self::new(home, settings.server.parse()?, Some(settings.name.parse()?)));
        settings.online.then(|| client().map_err(BoardError::Setup))
    }

    /// The player's rank, the histogram, the top ten and the Pareto front.
    pub fn view(&self, level: &Level, metric: Metric) -> Result<View, BoardError> {
        self.page(level, metric, 0, 10)
    }

    /// As [`Self::view`], with up to `count` rows.
    pub fn top(&self, level: &Level, metric: Metric, count: usize) -> Result<View, BoardError> {
        let mut view = self.page(level, metric, 0, count.min(MAX_ROWS))?;
        for offset in (MAX_ROWS..count.min(view.players)).step_by(MAX_ROWS) {
            let page = self.page(level, metric, offset, (count - offset).min(MAX_ROWS))?;
            if page.rows.is_empty() {
                break;
            }
            view.rows.extend(page.rows);
        }
        Ok(view)
    }

    /// The first `count` over all levels, and the player's own place.
    pub fn overall(&self, count: usize) -> Result<Overall, BoardError> {
        let mut overall: Overall =
            self.get("overall", &[("limit", &count.min(MAX_ROWS).to_string())])?;
        overall
            .rows
            .iter_mut()
            .chain(&mut overall.own)
            .for_each(|row| row.name = printable(&row.name, MAX_NAME));
        Ok(overall)
    }

    /// The source of a row that is [`published`](super::Row::published).
    pub fn source(&self, entry: i64) -> Result<Shared, BoardError> {
        let Published { level, name, sources, .. } = self.get(&format!("entries/{entry}"), &[])?;
        Shared { level, name, solution: sources }.tidied().map_err(|error| self.unreachable(error))
    }

    /// Makes all of the player's source on a level private again.
    pub fn unpublish(&self, level: &Level) -> Result<(), BoardError> {
        self.stop_publishing(level)?;
        let name = self.name()?;
        let request = self
            .agent
            .delete(self.url(&format!("published/{}", level.id)))
            .query("player", name.to_string());
        self.answer::<serde_json::Value>(request.header("authorization", self.bearer(name)?).call())
            .map(drop)
    }

    pub(super) fn send(&self, submission: &Submission) -> Result<Receipt, BoardError> {
        let bearer = self.bearer(&submission.name.parse().map_err(BoardError::Setup)?)?;
        self.answer(
            self.agent
                .post(self.url("submissions"))
                .header("authorization", bearer)
                .send_json(submission),
        )
    }

    pub(super) fn name(&self) -> Result<&Name, BoardError> {
        self.name.as_ref().ok_or_else(|| BoardError::Setup("choose a name first".into()))
    }

    fn page(
        &self,
        level: &Level,
        metric: Metric,
        offset: usize,
        limit: usize,
    ) -> Result<View, BoardError> {
        let (rules, offset, limit) = (level.rules_hash(), offset.to_string(), limit.to_string());
        let query = [
            ("rules", rules.as_str()),
            ("metric", metric.name()),
            ("offset", &offset),
            ("limit", &limit),
        ];
        let mut view: View = self.get(&format!("boards/{}", level.id), &query)?;
        let rows = view.rows.iter_mut().chain(&mut view.front).chain(&mut view.own);
        rows.for_each(|row| row.name = printable(&row.name, MAX_NAME));
        Ok(view)
    }

    fn get<T: DeserializeOwned>(
        &self,
        route: &str,
        query: &[(&str, &str)],
    ) -> Result<T, BoardError> {
        let player = self.name.iter().map(|name| ("player", name.to_string()));
        self.answer(
            self.agent
                .get(self.url(route))
                .query_pairs(query.iter().copied())
                .query_pairs(player)
                .call(),
        )
    }

    fn url(&self, route: &str) -> String {
        format!("{}{API}/{route}", self.server)
    }

    /// The token is made and saved here before it is first sent, so that a lost answer cannot lose the name.
    fn bearer(&self, name: &Name) -> Result<String, BoardError> {
        let (realm, key) = (self.server.realm(), name.key());
        let known =
            self.home.load(TOKENS).ok().and_then(|Tokens(mut all)| all.remove(realm)?.remove(&key));
        let token = match known {
            Some(token) => token,
            None => {
                let mut bytes = [0; 32];
                getrandom::fill(&mut bytes)
                    .map_err(|why| BoardError::Setup(format!("no random token: {why}")))?;
                self.home.update(TOKENS, |Tokens(all): &mut Tokens| {
                    all.entry(realm.into())
                        .or_default()
                        .entry(key)
                        .or_insert_with(|| hex(&bytes))
                        .clone()
                })?
            }
        };
        Ok(format!("Bearer {token}"))
    }

    fn answer<T: DeserializeOwned>(
        &self,
        sent: Result<Response<Body>, ureq::Error>,
    ) -> Result<T, BoardError> {
        let mut response = sent.map_err(|error| self.unreachable(explain(error)))?;
        let body = response.body_mut().with_config().limit(MAX_CODE as u64).read_to_vec();
        let (body, status) =
            (body.map_err(|error| self.unreachable(explain(error)))?, response.status());
        if let Some(answer) = serde_json::from_slice(&body).ok().filter(|_| status.is_success()) {
            return Ok(answer);
        }
        let moved = response.headers().get("location").and_then(|to| to.to_str().ok());
        Err(match (serde_json::from_slice(&body), moved) {
            (Ok(Rejection { error, message }), _) => {
                BoardError::Refused { reason: error, message: printable(&message, 500) }
            }
            // From a proxy in front of the server.
            _ if status == 413 => BoardError::Refused {
                reason: Reason::TooLarge,
                message: "that is too large".into(),
            },
            (_, Some(to)) => self.unreachable(format!("it points to {to:.200} instead")),
            _ => self.unreachable(format!(
                "what answers there is not a Deepworks leaderboard (HTTP {status})"
            )),
        })
    }

    fn unreachable(&self, why: impl ToString) -> BoardError {
        BoardError::Unreachable { server: self.server.to_string(), why: why.to_string() }
    }
}

fn explain(error: ureq::Error) -> String {
    match error {
        ureq::Error::Io(error) => error.to_string(),
        ureq::Error::Timeout(_) => "it took too long to answer".into(),
        other => other.to_string(),
    }
}

pub(super) fn hex(bytes: &[u8]) -> String {
    bytes.iter().map(|byte| format!("{byte:02x}")).collect()
}

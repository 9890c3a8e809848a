//! Asking a leaderboard server for boards and source. Every call takes a bounded time.

use serde::de::DeserializeOwned;

use super::address::Address;
use super::error::BoardError;
use super::name::{MAX_NAME, Name};
use super::protocol::{DEFAULT_ROWS, MAX_ROWS, Overall, Period, Published, Scope, View};
use super::queue::Queue;
use super::schedule::TournamentView;
use super::share::Shared;
use super::text::printable;
use super::tokens;
use super::transport::{Query, Transport};
use crate::profile::{Home, Settings};
use crate::puzzle::{Level, Metric};

#[derive(Clone)]
pub struct Client {
    pub(super) home: Home,
    pub(super) transport: Transport,
    /// `None` for somebody who only looks.
    name: Option<Name>,
}

impl Client {
    /// Sends nothing yet.
    pub fn new(home: &Home, server: Address, name: Option<Name>) -> Self {
        Self { home: home.clone(), transport: Transport::new(server), name }
    }

    /// `None` unless the player has opted in.
    pub fn from_settings(home: &Home, settings: &Settings) -> Option<Result<Self, BoardError>> {
        let client = || Ok(Self::new(home, settings.server.parse()?, Some(settings.name.parse()?)));
        settings.online.then(client)
    }

    pub fn server(&self) -> &Address {
        &self.transport.server
    }

    /// The player's rank, the histogram, the top ten, the Pareto front and the records.
    pub async fn view(&self, level: &Level, metric: Metric) -> Result<View, BoardError> {
        self.page(level, metric, Period::Always, 0, DEFAULT_ROWS).await
    }

    /// As [`Self::view`], with up to `count` rows.
    pub async fn top(
        &self,
        level: &Level,
        metric: Metric,
        period: Period,
        count: usize,
    ) -> Result<View, BoardError> {
        let mut view = self.page(level, metric, period, 0, count.min(MAX_ROWS)).await?;
        for offset in (MAX_ROWS..count.min(view.players)).step_by(MAX_ROWS) {
            let page =
                self.page(level, metric, period, offset, (count - offset).min(MAX_ROWS)).await?;
            if page.rows.is_empty() {
                break;
            }
            view.rows.extend(page.rows);
        }
        Ok(view)
    }

    /// The first `count` over many levels, and the player's own place.
    pub async fn ranking(&self, scope: &Scope, count: usize) -> Result<Overall, BoardError> {
        let query = vec![("limit", count.min(MAX_ROWS).to_string())];
        let mut overall: Overall = match scope {
            Scope::All => self.get("overall", query).await?,
            Scope::Contests => self.get("contests", query).await?,
            Scope::Tournament(id) => {
                self.get::<TournamentView>(&format!("tournaments/{id}"), query).await?.standings
            }
        };
        for row in overall.rows.iter_mut().chain(&mut overall.own) {
            row.name = printable(&row.name, MAX_NAME);
        }
        Ok(overall)
    }

    /// The source of a row that is [`published`](super::Row::published).
    pub async fn source(&self, entry: i64) -> Result<Shared, BoardError> {
        let published: Published = self.get(&format!("entries/{entry}"), Vec::new()).await?;
        Shared::from(published).sanitised().map_err(|error| self.transport.unreachable(error))
    }

    /// Makes all of the player's source on a level private again.
    pub async fn unpublish(&self, level: &Level) -> Result<(), BoardError> {
        let server = &self.transport.server;
        Queue::update(&self.home, |queue| queue.stop_publishing(server, level))?;
        let name = self.name()?;
        let token = tokens::token_for(&self.home, server, name)?;
        let query = vec![("player", name.to_string())];
        self.transport.delete(&format!("published/{}", level.id), query, &token).await
    }

    /// The address at which the server has the game itself, if it does.
    pub async fn game_page(&self) -> Option<String> {
        let is_served = self.transport.serves("play/board.json").await;
        is_served.then(|| format!("{}/play/", self.transport.server))
    }

    pub(super) fn name(&self) -> Result<&Name, BoardError> {
        self.name.as_ref().ok_or(BoardError::NoName)
    }

    async fn page(
        &self,
        level: &Level,
        metric: Metric,
        period: Period,
        offset: usize,
        limit: usize,
    ) -> Result<View, BoardError> {
        let query = vec![
            ("rules", level.rules_hash()),
            ("metric", metric.name().into()),
            ("round", (period == Period::Round).to_string()),
            ("offset", offset.to_string()),
            ("limit", limit.to_string()),
        ];
        let mut view: View = self.get(&format!("boards/{}", level.id), query).await?;
        // The first release's server does not count the cases, but it has accepted these rules.
        if view.cases == 0 {
            view.cases = level.case_count();
        }
        let cases = view.cases;
        for row in view.rows_mut() {
            row.name = printable(&row.name, MAX_NAME);
            row.cases = cases;
        }
        Ok(view)
    }

    async fn get<T: DeserializeOwned>(
        &self,
        route: &str,
        mut query: Query,
    ) -> Result<T, BoardError> {
        query.extend(self.name.as_ref().map(|name| ("player", name.to_string())));
        self.transport.get(route, query).await
    }
}

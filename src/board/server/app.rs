//! What the server does, whether a program or a browser is asking.

use std::sync::Arc;

use serde::Deserialize;

use super::entry::Entry;
use super::fault::Fault;
use super::index::Index;
use super::judge::Judge;
use super::level_board::Window;
use super::library::Library;
use super::limits::Limits;
use super::present::Present;
use super::rankings::Rankings;
use super::site::Site;
use super::store::Store;
use super::throttle::Throttle;
use super::writer::Writer;
use crate::board::name::Name;
use crate::board::protocol::{
    DEFAULT_ROWS, MAX_ROWS, Overall, Published, Reason, Scope, ScoreWithCases, View,
};
use crate::board::schedule::TournamentView;
use crate::machine::counted;
use crate::puzzle::{Level, Metric};

pub struct App {
    pub(super) store: Store,
    pub(super) limits: Limits,
    pub(super) site: Site,
    pub(super) throttle: Throttle,
    pub(super) index: Index,
    pub(super) writer: Writer,
    pub(super) judge: Judge,
    rankings: Rankings,
}

/// Which part of a board is wanted.
#[derive(Clone, Debug, Default, Deserialize)]
#[serde(default)]
pub struct BoardQuery {
    pub metric: Metric,
    /// The hash of the level's rules as the client knows them.
    pub rules: Option<String>,
    /// Whose row to find.
    pub player: String,
    pub offset: usize,
    pub limit: Option<usize>,
    /// Whether to leave out what came after the level's round.
    pub round: bool,
}

impl BoardQuery {
    pub(super) fn window(&self) -> Window {
        Window {
            player: self.player.parse().ok().as_ref().map(Name::key),
            offset: self.offset,
            limit: self.limit.unwrap_or(DEFAULT_ROWS).min(MAX_ROWS),
        }
    }
}

impl App {
    /// Reads the boards, so that the first visitor does not wait for that.
    pub async fn new(
        store: Store,
        library: Library,
        limits: Limits,
        site: Site,
    ) -> Result<Arc<Self>, Fault> {
        let index = Index::new(store.clone(), library);
        let outdated: usize = index.current().await?.all().map(|board| board.outdated.len()).sum();
        if outdated > 0 {
            tracing::info!("{} to run again under new rules", counted(outdated, "solution"));
        }
        Ok(Arc::new(Self {
            throttle: Throttle::new(limits.rate),
            judge: Judge::new(&limits),
            writer: Writer::start(store.clone()),
            rankings: Rankings::default(),
            store,
            limits,
            site,
            index,
        }))
    }

    /// What anyone may see now, after closing the rounds whose time is up. Nothing else may be
    /// asked of the boards while it is held, since they cannot catch up meanwhile.
    pub(super) async fn present(&self) -> Result<Present, Fault> {
        let now = self.site.now();
        let present = Present::new(self.index.current().await?, now);
        let due = present.due_to_close();
        if due.is_empty() {
            return Ok(present);
        }
        drop(present);
        for (level, closes) in due {
            // The round then stays as secret as it was, and the rest can still be read.
            if let Err(error) = self.store.close_round(&level, closes, now).await {
                tracing::error!("the round on {} cannot be closed: {error}", level.id);
            }
        }
        Ok(Present::new(self.index.current().await?, now))
    }

    pub(super) async fn view(&self, id: &str, query: &BoardQuery) -> Result<View, Fault> {
        self.present().await?.level(id, query.rules.as_deref())?.view(query)
    }

    pub(super) async fn ranking(&self, scope: Scope, query: &BoardQuery) -> Result<Overall, Fault> {
        self.rankings.view(self.present().await?, scope, &query.window()).await
    }

    pub(super) async fn tournament(
        &self,
        id: &str,
        query: &BoardQuery,
    ) -> Result<TournamentView, Fault> {
        let present = self.present().await?;
        let now = present.now;
        let tournament = present.tournament(id)?;
        let scope = Scope::Tournament(tournament.id.clone());
        let standings = self.rankings.view(present, scope, &query.window()).await?;
        Ok(TournamentView { tournament, now, standings })
    }

    pub(super) async fn published(&self, id: i64) -> Result<Published, Fault> {
        let missing =
            || Fault::new(Reason::NotFound, format!("entry {id} is private, or does not exist"));
        // First, since a round that is due to close may be about to publish the entry.
        let present = self.present().await?;
        let (entry, sources) = self.store.published(id).await?.ok_or_else(missing)?;
        if present.withholds_sources_of(&entry.level) {
            return Err(missing());
        }
        let level = present.level(&entry.level, None).ok();
        let score = score_of(&entry, level.map(|shown| &**shown.level)).ok_or_else(missing)?;
        Ok(Published { level: entry.level, name: entry.name, score, sources })
    }
}

/// Under the level's present rules, or else as it was sent, over cases that nobody counted.
fn score_of(entry: &Entry, level: Option<&Level>) -> Option<ScoreWithCases> {
    let present = |level: &Level| {
        let total = entry.run_under(&level.rules_hash())?.score?;
        Some(ScoreWithCases { total, cases: Some(level.case_count()) })
    };
    let as_sent = || Some(ScoreWithCases { total: entry.runs.first()?.score?, cases: None });
    level.and_then(present).or_else(as_sent)
}

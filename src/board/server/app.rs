//! What the server does, whether a program or a browser is asking.

use std::sync::Arc;
use std::time::Instant;

use serde::{Deserialize, Serialize};

use super::Limits;
use super::fault::Fault;
use super::index::Index;
use super::judge::Judge;
use super::store::{Claim, Store, Verified};
use super::throttle::{Throttle, Visitor};
use super::writer::Writer;
use crate::board::protocol::{MAX_ROWS, Submission};
use crate::board::share::as_read;
use crate::board::{Name, Overall, Reason, Receipt, Row, View};
use crate::machine::MAX_SOURCE;
use crate::puzzle::{Level, Metric};

pub struct App {
    pub(super) store: Store,
    pub(super) limits: Limits,
    pub(super) throttle: Throttle,
    /// Each with the hash of its rules.
    levels: Vec<(Arc<Level>, String)>,
    index: Index,
    judge: Judge,
    writer: Writer,
}

/// Which part of a board is wanted.
#[derive(Debug, Default, Deserialize)]
#[serde(default)]
pub struct Wanted {
    pub metric: Metric,
    /// Refuse if the server's level has other rules than these.
    pub rules: Option<String>,
    /// Whose row to find.
    pub player: String,
    pub offset: usize,
    pub limit: Option<usize>,
}

impl Wanted {
    fn key(&self) -> Option<String> {
        self.player.parse().ok().as_ref().map(Name::key)
    }

    fn count(&self) -> usize {
        self.limit.unwrap_or(10).min(MAX_ROWS)
    }
}

/// A level's board at a glance.
#[derive(Serialize)]
pub struct Summary<'a> {
    #[serde(skip)]
    pub level: &'a Level,
    id: &'a str,
    title: &'a str,
    rules: &'a str,
    pub players: usize,
    pub leader: Option<Row>,
}

impl App {
    /// Reads the boards, so that the first visitor does not wait for that.
    pub async fn new(
        store: Store,
        levels: Vec<Arc<Level>>,
        limits: Limits,
    ) -> Result<Arc<Self>, String> {
        let levels: Vec<_> =
            levels.into_iter().map(|level| (level.clone(), level.rules_hash())).collect();
        let index = Index::new(
            store.clone(),
            levels.iter().map(|(level, rules)| (level.id.clone(), rules.clone())),
        );
        index.current().await.map_err(|fault| fault.message)?;
        let (throttle, judge, writer) =
            (Throttle::new(limits.rate), Judge::new(&limits), Writer::start(store.clone()));
        Ok(Arc::new(Self { store, limits, throttle, levels, index, judge, writer }))
    }

    /// The level with this id and the hash of its rules, provided that it is the `expected` one.
    pub(super) fn level(
        &self,
        id: &str,
        expected: Option<&str>,
    ) -> Result<&(Arc<Level>, String), Fault> {
        match self.levels.iter().find(|(level, _)| level.id == id) {
            None => Err(Fault::new(Reason::NotFound, format!("there is no level {id:.100} here"))),
            Some((_, rules)) if expected.is_some_and(|expected| expected != rules) => {
                Err(Fault::new(
                    Reason::RulesDiffer,
                    format!("{id} has other rules here; one of us is out of date"),
                ))
            }
            Some(found) => Ok(found),
        }
    }

    pub(super) async fn submit(
        self: Arc<Self>,
        from: Visitor,
        token: &str,
        sent: Submission,
    ) -> Result<Receipt, Fault> {
        let (level, rules) = self.level(&sent.level, sent.rules.as_deref())?;
        let claim = claim(&sent.name, token)?;
        if sent.sources.0.iter().any(|text| text.len() > MAX_SOURCE) {
            return Err(Fault::new(
                Reason::TooLarge,
                format!("a program may have {} KiB", MAX_SOURCE / 1024),
            ));
        }
        // The write checks again. This only saves verifying for nothing.
        self.store.check(&claim).await?;
        let (solution, app) = (as_read(sent.sources), self.clone());
        let bill = move |time| app.throttle.bill(from, Instant::now(), time);
        let score = self.judge.score(level.clone(), solution.clone(), bill).await?;
        let verified = Verified {
            claim,
            level: sent.level,
            rules: rules.clone(),
            score,
            solution,
            publish: sent.publish,
        };
        self.writer.write(verified).await
    }

    pub(super) async fn view(&self, id: &str, wanted: &Wanted) -> Result<View, Fault> {
        self.level(id, wanted.rules.as_deref())?;
        let (boards, player) = (self.index.current().await?, wanted.key());
        let view = boards.of(id).map(|board| {
            board.view(wanted.metric, player.as_deref(), wanted.offset, wanted.count())
        });
        Ok(view.unwrap_or_default())
    }

    pub(super) async fn overall(&self, wanted: &Wanted) -> Result<Overall, Fault> {
        self.index.overall(wanted.key().as_deref(), wanted.offset, wanted.count()).await
    }

    pub(super) async fn summaries(&self) -> Result<Vec<Summary<'_>>, Fault> {
        let boards = self.index.current().await?;
        let summaries = self.levels.iter().map(|(level, rules)| {
            let mut view = boards
                .of(&level.id)
                .map(|board| board.view(Metric::Turns, None, 0, 1))
                .unwrap_or_default();
            Summary {
                level,
                id: &level.id,
                title: &level.title,
                rules,
                players: view.players,
                leader: view.rows.pop(),
            }
        });
        Ok(summaries.collect())
    }
}

pub(super) fn claim(name: &str, token: &str) -> Result<Claim, Fault> {
    let name = name.parse().map_err(|why: String| Fault::new(Reason::BadRequest, why))?;
    if !(32..=256).contains(&token.len()) {
        return Err(Fault::new(
            Reason::BadToken,
            "send `Authorization: Bearer` and 32 to 256 random characters",
        ));
    }
    Ok(Claim::new(name, token))
}

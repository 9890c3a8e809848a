//! What the server does, whether a program or a browser is asking.

use std::ops::RangeInclusive;
use std::sync::Arc;
use std::time::Instant;

use serde::Deserialize;

use super::entry::{Claim, Entry, Sent, Stored, Verified};
use super::fault::Fault;
use super::index::Index;
use super::judge::{Attempt, Judge, Verdict};
use super::limits::Limits;
use super::store::Store;
use super::throttle::Throttle;
use super::visitor::Visitor;
use super::writer::Writer;
use crate::board::name::Name;
use crate::board::protocol::{
    DEFAULT_ROWS, MAX_ROWS, Overall, Published, Reason, Receipt, Row, ScoreWithCases, Submission,
    View,
};
use crate::board::text::as_read_from_files;
use crate::machine::{MAX_SOURCE, counted};
use crate::puzzle::{Level, Medal, Metric};

const TOKEN_LENGTHS: RangeInclusive<usize> = 32..=256;

pub struct App {
    pub(super) store: Store,
    pub(super) limits: Limits,
    pub(super) throttle: Throttle,
    pub(super) index: Index,
    pub(super) writer: Writer,
    levels: Vec<Arc<Level>>,
    judge: Judge,
}

/// Which part of a board is wanted.
#[derive(Debug, Default, Deserialize)]
#[serde(default)]
pub struct BoardQuery {
    pub metric: Metric,
    /// The hash of the level's rules as the client knows them.
    pub rules: Option<String>,
    /// Whose row to find.
    pub player: String,
    pub offset: usize,
    pub limit: Option<usize>,
}

impl BoardQuery {
    fn player_key(&self) -> Option<String> {
        self.player.parse().ok().as_ref().map(Name::key)
    }

    fn row_count(&self) -> usize {
        self.limit.unwrap_or(DEFAULT_ROWS).min(MAX_ROWS)
    }
}

/// A level's board at a glance.
pub struct Summary<'a> {
    pub level: &'a Level,
    pub players: usize,
    pub leader: Option<Row>,
    /// How many of its entries have yet to be run under its present rules.
    pub rescoring: usize,
}

impl App {
    /// Reads the boards, so that the first visitor does not wait for that.
    pub async fn new(
        store: Store,
        levels: Vec<Arc<Level>>,
        limits: Limits,
    ) -> Result<Arc<Self>, Fault> {
        let index = Index::new(store.clone(), &levels);
        let outdated: usize = index.current().await?.all().map(|board| board.outdated.len()).sum();
        if outdated > 0 {
            tracing::info!("{} to run again under new rules", counted(outdated, "solution"));
        }
        Ok(Arc::new(Self {
            throttle: Throttle::new(limits.rate),
            judge: Judge::new(&limits),
            writer: Writer::start(store.clone()),
            store,
            limits,
            index,
            levels,
        }))
    }

    /// The level with this id, unless the client has rules for it that it never had here. A client
    /// with its former rules is only a release behind, and is served under the present ones.
    pub(super) fn level(&self, id: &str, client_rules: Option<&str>) -> Result<&Arc<Level>, Fault> {
        let Some(level) = self.levels.iter().find(|level| level.id == id) else {
            return Err(Fault::new(Reason::NotFound, format!("there is no level {id:.100} here")));
        };
        let is_known = |rules: &str| {
            rules == level.rules_hash() || level.former.iter().any(|former| former.rules == rules)
        };
        if !client_rules.is_none_or(is_known) {
            let why = format!("{id} has other rules here; one of us is out of date");
            return Err(Fault::new(Reason::RulesDiffer, why));
        }
        Ok(level)
    }

    pub(super) async fn submit(
        self: Arc<Self>,
        from: Visitor,
        token: &str,
        submission: Submission,
    ) -> Result<Receipt, Fault> {
        let level = self.level(&submission.level, submission.rules.as_deref())?;
        let claim = claim(&submission.name, token)?;
        if submission.sources.0.iter().any(|text| text.len() > MAX_SOURCE) {
            let why = format!("a program may have {} KiB", MAX_SOURCE / 1024);
            return Err(Fault::new(Reason::TooLarge, why));
        }
        let sent = Sent {
            claim,
            level: submission.level,
            rules: level.rules_hash(),
            solution: as_read_from_files(submission.sources),
            publish: submission.publish,
        };
        // The write looks at the name and the entries again. This only saves verifying for nothing.
        let own_entries = self.store.own_entries(&sent).await?;
        let is_public = own_entries.iter().any(|own| own.shows_this_text);
        let attempt = Attempt {
            level: level.clone(),
            solution: sent.solution.clone(),
            publish: sent.publish,
            own_entries,
        };
        let app = self.clone();
        let bill = move |time| app.throttle.bill(from, Instant::now(), time);
        let verdict = self.judge.verdict(from, attempt, bill).await?;
        let stored = match verdict {
            Verdict::NoBetter(_) => Stored { improved: false, published: is_public },
            Verdict::Passed(score) => {
                let medal = Medal::earned(score.turns, level.marks);
                self.writer.write(Verified { sent, score, medal }).await?
            }
        };
        Ok(receipt(level, verdict, stored))
    }

    pub(super) async fn view(&self, id: &str, query: &BoardQuery) -> Result<View, Fault> {
        self.level(id, query.rules.as_deref())?;
        let boards = self.index.current().await?;
        let Some(board) = boards.of(id) else { return Ok(View::default()) };
        let player = query.player_key();
        Ok(board.view(query.metric, player.as_deref(), query.offset, query.row_count()))
    }

    pub(super) async fn overall(&self, query: &BoardQuery) -> Result<Overall, Fault> {
        self.index.overall(query.player_key().as_deref(), query.offset, query.row_count()).await
    }

    pub(super) async fn summaries(&self) -> Result<Vec<Summary<'_>>, Fault> {
        let boards = self.index.current().await?;
        let summaries = self.levels.iter().filter_map(|level| {
            let board = boards.of(&level.id)?;
            Some(Summary {
                level,
                players: board.standings.by(Metric::Turns).len(),
                leader: board.leader(),
                rescoring: board.outdated.len(),
            })
        });
        Ok(summaries.collect())
    }

    pub(super) async fn published(&self, id: i64) -> Result<Published, Fault> {
        let missing =
            || Fault::new(Reason::NotFound, format!("entry {id} is private, or does not exist"));
        let (entry, sources) = self.store.published(id).await?.ok_or_else(missing)?;
        let score = self.score_of(&entry).ok_or_else(missing)?;
        Ok(Published { level: entry.level, name: entry.name, score, sources })
    }

    /// Under the level's present rules, or else as it was sent, over cases that nobody counted.
    fn score_of(&self, entry: &Entry) -> Option<ScoreWithCases> {
        let present = || {
            let level = self.level(&entry.level, None).ok()?;
            let total = entry.run_under(&level.rules_hash())?.score?;
            Some(ScoreWithCases { total, cases: Some(level.case_count()) })
        };
        let as_sent = || Some(ScoreWithCases { total: entry.runs.first()?.score?, cases: None });
        present().or_else(as_sent)
    }
}

fn receipt(level: &Level, verdict: Verdict, stored: Stored) -> Receipt {
    let (Verdict::Passed(total) | Verdict::NoBetter(total)) = verdict;
    let has_other_cases = level.awkward_count() + level.fresh_count() > 0;
    Receipt {
        score: ScoreWithCases { total, cases: Some(level.case_count()) },
        improved: stored.improved,
        published: stored.published,
        scored_cases_only: has_other_cases && matches!(verdict, Verdict::NoBetter(_)),
    }
}

pub(super) fn claim(name: &str, token: &str) -> Result<Claim, Fault> {
    let name =
        name.parse::<Name>().map_err(|why| Fault::new(Reason::BadRequest, why.to_string()))?;
    if !TOKEN_LENGTHS.contains(&token.len()) {
        let why = "send `Authorization: Bearer` and 32 to 256 random characters";
        return Err(Fault::new(Reason::BadToken, why));
    }
    Ok(Claim::new(name, token))
}

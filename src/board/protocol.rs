//! What client and server say to each other, as JSON. Fields may be added within a version, but
//! none changed. Every `turns` is a sum over the level's scored cases.

use jiff::Timestamp;
use serde::{Deserialize, Serialize};

use super::share::Shared;
use crate::puzzle::{Medal, Metric, Score, Solution};

/// Every route of this version of the protocol starts so.
pub const API: &str = "/api/v1";
/// The most rows in one answer.
pub const MAX_ROWS: usize = 1000;
/// The rows in an answer to a request that names no limit.
pub const DEFAULT_ROWS: usize = 10;

/// Which passes count on a level's board.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Period {
    Always,
    /// Those that came before its round closed.
    Round,
}

/// Which levels count in a ranking.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub enum Scope {
    All,
    Contests,
    /// The rounds of the one with this id.
    Tournament(String),
}

/// It has no score: the server works that out.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Submission {
    pub level: String,
    /// The hash of the level's rules as the client knows them.
    #[serde(default)]
    pub rules: Option<String>,
    pub name: String,
    pub sources: Solution,
    /// Whether anyone may read the source.
    #[serde(default)]
    pub publish: bool,
}

/// A score, and what to divide its turns by.
#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
pub struct ScoreWithCases {
    #[serde(flatten)]
    pub total: Score,
    /// `None` if the server does not know, or is from the first release.
    #[serde(default)]
    pub cases: Option<usize>,
}

/// Sent once a submission is safely stored.
#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
pub struct Receipt {
    pub score: ScoreWithCases,
    /// False if the player already had an entry as good in every way.
    pub improved: bool,
    /// Whether this source is now public. One that is beaten in every way is not kept at all.
    pub published: bool,
    /// Whether only the scored cases were run, since it could improve none of the player's entries.
    /// If so it may not be a pass, and its turns are before any charge.
    #[serde(default)]
    pub scored_cases_only: bool,
    /// Whether this source will be public once the level's round has closed.
    #[serde(default)]
    pub published_at_close: bool,
    /// `None` unless the level is a round of a tournament.
    #[serde(default)]
    pub round: Option<Timing>,
}

/// When a pass arrived for a round.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "kebab-case")]
pub enum Timing {
    InTime,
    /// It goes on the level's ordinary board, and not in the tournament's standings.
    Late,
}

/// A player's best entry by some metric.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Row {
    /// From 1.
    pub rank: usize,
    pub name: String,
    #[serde(flatten)]
    pub score: Score,
    #[serde(default)]
    pub cases: usize,
    /// The best that the player has earned on this level, with any entry and under any rules.
    #[serde(default)]
    pub medal: Option<Medal>,
    /// The entry's number, which also tells who was first.
    pub entry: i64,
    /// Whether its source can be fetched.
    pub published: bool,
}

/// An entry that beat all those before it.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Record {
    #[serde(flatten)]
    pub row: Row,
    /// `None` for an entry from a release that kept no dates.
    pub received: Option<Timestamp>,
}

/// How many players' bests lie between two values, both included.
#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
pub struct Bucket {
    pub from: u64,
    pub to: u64,
    pub players: usize,
}

/// One level's board by one metric.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
pub struct View {
    pub metric: Metric,
    /// How many scored cases the turns are summed over.
    #[serde(default)]
    pub cases: usize,
    pub players: usize,
    /// How many entries from earlier rules are off the board until they have been run again.
    #[serde(default)]
    pub rescoring: usize,
    /// The row of the player who asked, if they have one.
    pub own: Option<Row>,
    /// The top ten, unless other rows were asked for.
    pub rows: Vec<Row>,
    /// Of equal width, but for a last one that may hold the stragglers.
    pub histogram: Vec<Bucket>,
    /// The Pareto front: the entries that no other beats in every way, numbered by turns.
    pub front: Vec<Row>,
    /// The present record by this metric, then those before it.
    #[serde(default)]
    pub records: Vec<Record>,
    /// Whether the host hides the scores until the round closes. If so, only `players` is told.
    #[serde(default)]
    pub hidden: bool,
}

impl View {
    /// Those of all its lists.
    pub(super) fn rows_mut(&mut self) -> impl Iterator<Item = &mut Row> {
        let records = self.records.iter_mut().map(|record| &mut record.row);
        self.rows.iter_mut().chain(&mut self.front).chain(&mut self.own).chain(records)
    }
}

/// A player's place over all levels.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Placing {
    pub rank: usize,
    pub name: String,
    pub points: u64,
    /// How many they have passed.
    pub levels: usize,
    /// On how many they are first by turns.
    pub firsts: usize,
    /// In a tournament, their points from each round.
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    pub rounds: Vec<Option<u64>>,
}

#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
pub struct Overall {
    pub players: usize,
    pub own: Option<Placing>,
    pub rows: Vec<Placing>,
}

/// An entry whose player has published it.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Published {
    pub level: String,
    pub name: String,
    pub score: ScoreWithCases,
    pub sources: Solution,
}

impl From<Published> for Shared {
    fn from(Published { level, name, sources, .. }: Published) -> Self {
        Self { level, name, solution: sources }
    }
}

/// The body of every answer that is not a success.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Rejection {
    pub error: Reason,
    pub message: String,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "kebab-case")]
pub enum Reason {
    BadRequest,
    BadToken,
    NameTaken,
    NotFound,
    /// The server's version of the level scores differently.
    RulesDiffer,
    TooLarge,
    /// The solution does not pass.
    Failed,
    /// Verifying took longer than the server allows.
    TooSlow,
    RateLimited,
    /// Every verifier is taken, or the request arrived too slowly.
    Busy,
    /// The server or its database is in trouble.
    Unavailable,
    /// From a newer server, or from a gateway.
    #[serde(other)]
    Unknown,
}

impl Reason {
    /// Whether the same request may well succeed later.
    pub fn is_temporary(self) -> bool {
        matches!(self, Self::RateLimited | Self::Busy | Self::Unavailable)
    }
}

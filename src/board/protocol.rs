//! What client and server say to each other, as JSON. Fields may be added within a version, but
//! none changed. Every `turns` is a sum over the level's scored cases.

use serde::{Deserialize, Serialize};

use crate::puzzle::{Medal, Metric, Score, Solution};

/// Every route of this version of the protocol starts so.
pub const API: &str = "/api/v1";
/// The most rows in one answer.
pub const MAX_ROWS: usize = 1000;
/// The rows in an answer to a request that names no limit.
pub const DEFAULT_ROWS: usize = 10;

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

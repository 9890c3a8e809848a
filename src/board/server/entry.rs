//! What goes into the database, and what comes out.

use jiff::Timestamp;
use sha2::{Digest, Sha256};

use crate::board::name::Name;
use crate::board::protocol::Timing;
use crate::board::ranking::covers;
use crate::board::text::hex;
use crate::puzzle::{Medal, Score, Solution};

/// A name, and the hash of the token offered for it.
#[derive(Clone, Debug)]
pub struct Claim {
    pub name: Name,
    pub token_hash: String,
}

impl Claim {
    /// A plain hash will do, since a token is long and random.
    pub fn new(name: Name, token: &str) -> Self {
        Self { name, token_hash: hex(&Sha256::digest(token)) }
    }
}

/// A solution that somebody has sent in.
#[derive(Clone, Debug)]
pub struct Sent {
    pub claim: Claim,
    pub level: String,
    /// The hash of the level's rules on this server.
    pub rules: String,
    pub solution: Solution,
    pub publish: bool,
    pub arrival: Arrival,
}

#[derive(Clone, Copy, Debug, Default)]
pub struct Arrival {
    pub at: Timestamp,
    /// When the level's round closes, if it has one.
    pub deadline: Option<Timestamp>,
}

impl Arrival {
    pub fn deadline_if_met(self) -> Option<Timestamp> {
        self.deadline.filter(|&deadline| self.at < deadline)
    }

    pub fn timing(self) -> Option<Timing> {
        self.deadline.map(|deadline| if self.at < deadline { Timing::InTime } else { Timing::Late })
    }
}

/// Who may read an entry's source, with the number that the database keeps.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Exposure {
    Private = 0,
    Public = 1,
    /// Private until its level's round closes.
    Promised = 2,
}

/// One that has passed, on its way in.
#[derive(Clone, Debug)]
pub struct Verified {
    pub sent: Sent,
    pub score: Score,
    pub medal: Medal,
}

/// What storing it came to.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Stored {
    /// Whether it made a new entry.
    pub improved: bool,
    /// Of its very text.
    pub exposure: Exposure,
    pub timing: Option<Timing>,
}

/// An entry without its source.
#[derive(Clone, Debug)]
pub struct Entry {
    pub id: i64,
    pub level: String,
    /// The key of [`Self::name`].
    pub player: String,
    pub name: String,
    pub published: bool,
    /// `None` in an entry from a release that kept no dates.
    pub received: Option<Timestamp>,
    /// The first is under the rules that it was sent for.
    pub runs: Vec<Run>,
}

impl Entry {
    pub fn run_under(&self, rules: &str) -> Option<&Run> {
        self.runs.iter().find(|run| run.rules == rules)
    }
}

/// How an entry did under one version of its level's rules.
#[derive(Clone, Debug)]
pub struct Run {
    pub rules: String,
    /// `None` if it failed.
    pub score: Option<Score>,
    /// What that earned at the time, if it was noted.
    pub medal: Option<Medal>,
}

/// An entry that the sender of a solution already has on the same board.
#[derive(Clone, Copy, Debug)]
pub struct OwnEntry {
    pub id: i64,
    pub score: Score,
    /// Private unless it has the very text that was sent.
    pub exposure: Exposure,
}

/// Who may already read the text that was sent.
pub fn exposure_of_text(own_entries: &[OwnEntry]) -> Exposure {
    let mut exposures = own_entries.iter().map(|own| own.exposure);
    exposures.find(|&exposure| exposure != Exposure::Private).unwrap_or(Exposure::Private)
}

/// Whether a solution could make an entry, or publish one, if it scores `at_best` or more turns.
pub fn could_change(own_entries: &[OwnEntry], at_best: Score, publish: bool) -> bool {
    let could_equal = |own: &OwnEntry| {
        let Score { turns, size, workers } = own.score;
        turns >= at_best.turns && size == at_best.size && workers == at_best.workers
    };
    let is_covered = own_entries.iter().any(|own| covers(own.score, at_best));
    !is_covered || (publish && own_entries.iter().any(could_equal))
}

/// Changes whenever any entry does.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Clock {
    pub revision: i64,
    pub removals: i64,
}

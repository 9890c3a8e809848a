//! What goes into the database, and what comes out.

use sha2::{Digest, Sha256};

use crate::board::name::Name;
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
    /// Whether its text is public.
    pub published: bool,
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
    /// Whether it is public, with the very text that was sent.
    pub shows_this_text: bool,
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

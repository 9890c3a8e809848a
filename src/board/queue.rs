//! Submissions wait on disk until a server has answered them, so that being offline loses none.

use serde::{Deserialize, Serialize};

use super::address::Address;
use super::protocol::Submission;
use super::ranking::covers;
use crate::profile::{DiskError, Document, Home};
use crate::puzzle::{Level, Score, Solution};

pub(super) const FILE: &str = "queue.ron";

/// In the order in which they will be tried.
#[derive(Default, Serialize, Deserialize)]
#[serde(transparent)]
pub(super) struct Queue(Vec<Waiting>);

impl Document for Queue {
    const VERSION: u32 = 1;
}

#[derive(Clone, Serialize, Deserialize)]
pub(super) struct Waiting {
    server: String,
    /// Never sent. It only tells which submissions are not worth sending.
    score: Score,
    pub submission: Submission,
    /// How often the connection has broken on it while the server was well.
    #[serde(default)]
    cut_offs: u32,
}

/// The ids of the levels that have a solution waiting for any server.
pub fn queued_levels(home: &Home) -> Vec<String> {
    let Queue(all) = Queue::load(home).unwrap_or_default();
    all.into_iter().map(|waiting| waiting.submission.level).collect()
}

impl Waiting {
    pub fn new(server: &Address, score: Score, submission: Submission) -> Self {
        Self { server: server.to_string(), score, submission, cut_offs: 0 }
    }

    fn is_for(&self, server: &Address) -> bool {
        self.server == server.to_string()
    }

    fn is_same_as(&self, other: &Self) -> bool {
        self.server == other.server && self.submission == other.submission
    }

    fn has_other_rules_than(&self, level: &Level) -> bool {
        self.submission.level == level.id && self.submission.rules != Some(level.rules_hash())
    }

    fn makes_needless(&self, other: &Self) -> bool {
        let ours = &self.submission;
        let theirs = &other.submission;
        self.server == other.server
            && ours.level == theirs.level
            && ours.rules == theirs.rules
            && ours.name == theirs.name
            && covers(self.score, other.score)
            && (!theirs.publish || ours == theirs)
    }
}

impl Queue {
    pub fn load(home: &Home) -> Result<Self, DiskError> {
        home.load(FILE)
    }

    pub fn update<R>(home: &Home, change: impl FnOnce(&mut Self) -> R) -> Result<R, DiskError> {
        home.update(FILE, change)
    }

    pub fn for_server(self, server: &Address) -> Vec<Waiting> {
        self.0.into_iter().filter(|waiting| waiting.is_for(server)).collect()
    }

    pub fn add(&mut self, new: &Waiting) {
        if !self.0.iter().any(|old| old.makes_needless(new)) {
            self.0.retain(|old| !new.makes_needless(old));
            self.0.push(new.clone());
        }
    }

    pub fn merge(&mut self, other: Self) {
        other.0.iter().for_each(|waiting| self.add(waiting));
    }

    pub fn remove(&mut self, waiting: &Waiting) {
        self.0.retain(|old| !old.is_same_as(waiting));
    }

    pub fn move_to_back(&mut self, waiting: &Waiting) {
        self.0.sort_by_key(|old| old.is_same_as(waiting));
    }

    /// Returns how many it has had.
    pub fn count_cut_off(&mut self, waiting: &Waiting) -> u32 {
        let Some(found) = self.0.iter_mut().find(|old| old.is_same_as(waiting)) else { return 0 };
        found.cut_offs = found.cut_offs.saturating_add(1);
        found.cut_offs
    }

    /// Keeps what still waits from publishing a level's source after all.
    pub fn stop_publishing(&mut self, server: &Address, level: &Level) {
        for waiting in &mut self.0 {
            if waiting.is_for(server) && waiting.submission.level == level.id {
                waiting.submission.publish = false;
            }
        }
    }

    /// The solutions to a level that were queued under other rules than it has now.
    pub fn outdated(&self, level: &Level) -> impl Iterator<Item = &Solution> {
        let outdated = self.0.iter().filter(move |waiting| waiting.has_other_rules_than(level));
        outdated.map(|waiting| &waiting.submission.sources)
    }

    /// Files a solution under the level's present rules, or drops it if it has no score there.
    pub fn rescore(&mut self, level: &Level, solution: &Solution, score: Option<Score>) {
        self.0.retain_mut(|waiting| {
            if !waiting.has_other_rules_than(level) || waiting.submission.sources != *solution {
                return true;
            }
            let Some(score) = score else { return false };
            waiting.score = score;
            waiting.submission.rules = Some(level.rules_hash());
            true
        });
    }
}

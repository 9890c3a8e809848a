//! The solutions that hold a level's records, kept where editing cannot reach them.
//!
//! Each is named for its score, in a folder for the rules it was scored under. So a new record is written whole
//! before the old one goes, and the profile can always be rebuilt from what is here.

use super::disk::{self, DiskError};
use super::{Home, Shelf};
use crate::puzzle::{Level, Metric, Score, Solution};

#[derive(Clone, Debug)]
pub(super) struct Records(Shelf);

pub(super) fn best(scores: &[Score], metric: Metric) -> Option<Score> {
    scores.iter().copied().min_by_key(|&score| metric.key(score))
}

pub(super) fn is_record(score: Score, among: &[Score]) -> bool {
    Metric::ALL.into_iter().any(|metric| best(among, metric) == Some(score))
}

fn name(Score { turns, size, workers }: Score) -> String {
    format!("turns{turns}-size{size}-workers{workers}")
}

fn score(name: &str) -> Option<Score> {
    let (turns, rest) = name.strip_prefix("turns")?.split_once("-size")?;
    let (size, workers) = rest.split_once("-workers")?;
    Some(Score {
        turns: turns.parse().ok()?,
        size: size.parse().ok()?,
        workers: workers.parse().ok()?,
    })
}

impl Records {
    pub(super) fn of(home: &Home, level: &Level, rules: &str) -> Self {
        let all = Shelf::under(home, "records", level);
        Self(all.moved_to(all.folder().join(rules)))
    }

    /// What the files here claim to score.
    pub(super) fn scores(&self) -> Vec<Score> {
        self.0.names().iter().filter_map(|name| score(name)).collect()
    }

    pub(super) fn read(&self, score: Score) -> Option<Solution> {
        self.0.read(&name(score))
    }

    /// The holders from every version of the level.
    pub(super) fn under_any_rules(&self) -> Vec<Solution> {
        let shelves = disk::list(disk::folder_of(self.0.folder()))
            .into_iter()
            .map(|folder| self.0.moved_to(folder));
        shelves.flat_map(|shelf| shelf.solutions()).collect()
    }

    /// The first solution to reach a score keeps it. The caller holds the lock.
    pub(super) fn keep(&self, score: Score, solution: &Solution) -> Result<(), DiskError> {
        if self.0.holds(&name(score)) { Ok(()) } else { self.0.put(&name(score), solution) }
    }

    /// Removes the files that others here beat by every metric. Only scores in `history` are believed.
    pub(super) fn prune(&self, history: &[Score]) {
        let kept: Vec<_> =
            self.scores().into_iter().filter(|score| history.contains(score)).collect();
        for &beaten in kept.iter().filter(|&&score| !is_record(score, &kept)) {
            _ = disk::remove(&self.0.entry(&name(beaten)));
        }
    }
}

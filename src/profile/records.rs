//! The solutions that hold a level's records, kept where editing cannot reach them.
//!
//! Each is named for its score, in a folder for the rules it was scored under. So a new record is
//! written whole before the old one goes, and the profile can always be rebuilt from what is here.

use super::archive::Archive;
use super::disk;
use super::error::DiskError;
use super::home::Home;
use super::shelf::Shelf;
use crate::puzzle::{Level, Metric, Score, Solution};

const FOLDER: &str = "records";

/// A level's record holders under one version of its rules.
#[derive(Clone, Debug)]
pub(super) struct Records {
    /// The hash of those rules.
    pub rules: String,
    shelf: Shelf,
    /// Kept in memory too, for when the disk refuses them or loses them.
    holders: Vec<Holder>,
}

#[derive(Clone, Debug)]
pub(super) struct Holder {
    /// What its file's name claims.
    pub score: Score,
    pub solution: Solution,
}

pub(super) fn best(scores: &[Score], metric: Metric) -> Option<Score> {
    scores.iter().copied().min_by_key(|&score| metric.key(score))
}

pub(super) fn is_record(score: Score, among: &[Score]) -> bool {
    Metric::ALL.into_iter().any(|metric| best(among, metric) == Some(score))
}

pub(super) fn name_for(Score { turns, size, workers }: Score) -> String {
    format!("turns{turns}-size{size}-workers{workers}")
}

fn score_named(name: &str) -> Option<Score> {
    let (turns, rest) = name.strip_prefix("turns")?.split_once("-size")?;
    let (size, workers) = rest.split_once("-workers")?;
    Some(Score {
        turns: turns.parse().ok()?,
        size: size.parse().ok()?,
        workers: workers.parse().ok()?,
    })
}

impl Records {
    pub(super) fn load(home: &Home, level: &Level, rules: String) -> Self {
        let parent = Shelf::under(home, FOLDER, level);
        let shelf = parent.moved_to(parent.folder().join(&rules));
        let mut records = Self { rules, shelf, holders: Vec::new() };
        let read = |score| Some(Holder { score, solution: records.shelf.read(&name_for(score))? });
        records.holders = records.scores_on_disk().into_iter().filter_map(read).collect();
        records
    }

    /// Those of every version of the level.
    pub(super) fn load_all(home: &Home, level: &Level) -> Vec<Self> {
        let folders = disk::list(Shelf::under(home, FOLDER, level).folder());
        let hashes = folders.iter().filter_map(|folder| folder.file_name()?.to_str());
        hashes.map(|rules| Self::load(home, level, rules.into())).collect()
    }

    pub(super) fn holders(&self) -> &[Holder] {
        &self.holders
    }

    /// The first solution to reach a score keeps it.
    pub(super) fn add(&mut self, new: Holder) {
        if self.holders.iter().all(|holder| holder.score != new.score) {
            self.holders.push(new);
        }
    }

    /// Whether their folder is gone from the disk, or was never made.
    pub(super) fn are_lost(&self) -> bool {
        !self.holders.is_empty() && !disk::is_folder(self.shelf.folder())
    }

    /// Writes the holders that the disk lacks, and says if there were any. The caller has the lock.
    pub(super) fn save(&self) -> Result<bool, DiskError> {
        let mut has_written = false;
        for holder in &self.holders {
            let name = name_for(holder.score);
            if !self.shelf.holds(&name) {
                self.shelf.put(&name, &holder.solution)?;
                has_written = true;
            }
        }
        Ok(has_written)
    }

    pub(super) fn add_to(&self, archive: &mut Archive) {
        for holder in &self.holders {
            let paths = self.shelf.paths(&name_for(holder.score));
            for (path, text) in paths.iter().zip(&holder.solution.0) {
                archive.add_text(&self.shelf.home, path, text);
            }
        }
    }

    /// Removes the holders that others beat by every metric. Only scores in `history` are believed.
    pub(super) fn prune(&mut self, history: &[Score]) {
        let mut believed = self.scores_on_disk();
        believed.retain(|score| history.contains(score));
        for &beaten in believed.iter().filter(|&&score| !is_record(score, &believed)) {
            _ = disk::remove(&self.shelf.entry(&name_for(beaten)));
            self.holders.retain(|holder| holder.score != beaten);
        }
    }

    fn scores_on_disk(&self) -> Vec<Score> {
        self.shelf.names().iter().filter_map(|name| score_named(name)).collect()
    }
}

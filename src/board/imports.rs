//! The solutions that friends have shared, in a file for each level.

use std::collections::BTreeMap;
use std::path::PathBuf;

use serde::{Deserialize, Serialize};

use super::ranking::covers;
use crate::profile::{DiskError, Document, Home, portable_path};
use crate::puzzle::{Level, Score, Solution};

/// Oldest first.
#[derive(Default, Serialize, Deserialize)]
#[serde(transparent)]
pub(super) struct Imports(pub Vec<Import>);

#[derive(Clone, Serialize, Deserialize)]
pub(super) struct Import {
    pub name: String,
    /// The hash of the rules that it was last run under.
    rules: String,
    /// `None` if it failed under those.
    score: Option<Score>,
    /// What it scored under other rules before, by their hash.
    #[serde(default, skip_serializing_if = "BTreeMap::is_empty")]
    earlier: BTreeMap<String, Score>,
    pub solution: Solution,
}

impl Document for Imports {
    const VERSION: u32 = 1;
}

fn path(home: &Home, level: &Level) -> PathBuf {
    portable_path(home.root(), &format!("imports/{}.ron", level.id))
}

pub(super) fn same_name(a: &str, b: &str) -> bool {
    a.to_lowercase() == b.to_lowercase()
}

impl Import {
    /// `None` if it fails under the level's present rules, or has yet to be run under them.
    pub fn score_on(&self, level: &Level) -> Option<Score> {
        self.score.filter(|_| !self.is_outdated(level))
    }

    fn is_outdated(&self, level: &Level) -> bool {
        self.rules != level.rules_hash()
    }
}

impl Imports {
    pub fn load(home: &Home, level: &Level) -> Result<Self, DiskError> {
        home.load(path(home, level))
    }

    pub fn update(
        home: &Home,
        level: &Level,
        change: impl FnOnce(&mut Self),
    ) -> Result<(), DiskError> {
        home.update(path(home, level), change)
    }

    /// Does nothing if that friend already has one as good in every way.
    pub fn add(&mut self, level: &Level, name: &str, solution: &Solution, score: Score) {
        let theirs = self.0.iter().filter(|old| same_name(&old.name, name));
        if theirs.filter_map(|old| old.score_on(level)).any(|old| covers(old, score)) {
            return;
        }
        self.0.push(Import {
            name: name.into(),
            rules: level.rules_hash(),
            score: Some(score),
            earlier: BTreeMap::new(),
            solution: solution.clone(),
        });
    }

    pub fn merge(&mut self, other: Self) {
        for new in other.0 {
            let is_same =
                |old: &Import| same_name(&old.name, &new.name) && old.solution == new.solution;
            if !self.0.iter().any(is_same) {
                self.0.push(new);
            }
        }
    }

    /// The solutions that were last run under other rules than the level has now.
    pub fn outdated(&self, level: &Level) -> impl Iterator<Item = &Solution> {
        let outdated = self.0.iter().filter(move |import| import.is_outdated(level));
        outdated.map(|import| &import.solution)
    }

    /// Notes a solution's score under the level's present rules, or `None` for a failure.
    pub fn rescore(&mut self, level: &Level, solution: &Solution, score: Option<Score>) {
        for import in &mut self.0 {
            if import.is_outdated(level) && import.solution == *solution {
                let old_rules = std::mem::replace(&mut import.rules, level.rules_hash());
                if let Some(old_score) = std::mem::replace(&mut import.score, score) {
                    import.earlier.insert(old_rules, old_score);
                }
            }
        }
    }
}

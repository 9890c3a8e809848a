//! The board on this machine: the player's own best, and the solutions that friends have shared.

use std::sync::Arc;

use serde::{Deserialize, Serialize};

use super::ranking::{covers, order};
use super::share::Shared;
use crate::profile::{DiskError, Document, Home, Profile};
use crate::puzzle::{Failure, Level, Metric, Progress, Score, Solution, verify};

#[derive(Clone, Debug, PartialEq)]
pub struct Row {
    /// From 1.
    pub rank: usize,
    pub name: String,
    pub score: Score,
    /// Whether it is the player's own.
    pub own: bool,
    /// `None` only if the player has deleted their record holder's file.
    pub solution: Option<Solution>,
}

#[derive(Clone, Debug, PartialEq, thiserror::Error)]
pub enum ImportError {
    #[error("that solution is for another level, {0}")]
    OtherLevel(String),
    #[error("that solution does not pass: {0}")]
    Failed(Failure),
    #[error(transparent)]
    Disk(#[from] DiskError),
}

/// A level's imported solutions, oldest first.
#[derive(Default, Serialize, Deserialize)]
#[serde(transparent)]
struct Imports(Vec<Import>);

#[derive(Clone, Serialize, Deserialize)]
struct Import {
    name: String,
    /// The hash of the rules that it was last run under.
    rules: String,
    /// `None` if it failed under those.
    score: Option<Score>,
    solution: Solution,
}

impl Document for Imports {
    const VERSION: u32 = 1;
}

fn file(level: &Level) -> String {
    format!("imports/{}.ron", level.id)
}

fn same_name(a: &str, b: &str) -> bool {
    a.to_lowercase() == b.to_lowercase()
}

/// Runs a friend's solution and files it under their name, unless they already have one as good in every way.
pub fn import(home: &Home, level: &Arc<Level>, shared: &Shared) -> Result<Score, ImportError> {
    if shared.level != level.id {
        return Err(ImportError::OtherLevel(shared.level.clone()));
    }
    let score =
        verify(level, &shared.solution, &Progress::default()).map_err(ImportError::Failed)?.score;
    let (name, rules) = (shared.name.clone(), level.rules_hash());
    home.update(file(level), |Imports(all): &mut Imports| {
        let theirs = all.iter().filter(|old| same_name(&old.name, &name) && old.rules == rules);
        if !theirs.filter_map(|old| old.score).any(|old| covers(old, score)) {
            all.push(Import { name, rules, score: Some(score), solution: shared.solution.clone() });
        }
    })?;
    Ok(score)
}

/// Takes a friend off a level's board.
pub fn remove(home: &Home, level: &Level, name: &str) -> Result<(), DiskError> {
    home.update(file(level), |Imports(all): &mut Imports| {
        all.retain(|old| !same_name(&old.name, name))
    })
}

/// Everybody's best by `metric`, and notices. It reads the disk, and runs solutions again if the level has changed.
pub fn rows(
    home: &Home,
    profile: &Profile,
    level: &Arc<Level>,
    own_name: &str,
    metric: Metric,
) -> (Vec<Row>, Vec<String>) {
    let own = profile.best(level, metric).map(|score| {
        let name = if own_name.trim().is_empty() { "You" } else { own_name.trim() };
        Row {
            rank: 0,
            name: name.into(),
            score,
            own: true,
            solution: profile.record_holder(level, metric),
        }
    });
    let (imports, notices) = match current_imports(home, level) {
        Ok(imports) => (imports, Vec::new()),
        Err(error) => (Vec::new(), vec![error.to_string()]),
    };
    let friend = |Import { name, score, solution, .. }| {
        Some(Row { rank: 0, name, score: score?, own: false, solution: Some(solution) })
    };
    let mut all: Vec<_> = own.into_iter().chain(imports.into_iter().filter_map(friend)).collect();
    all.sort_by_key(|row| order(metric, row.score));
    let mut rows: Vec<Row> = Vec::new();
    for row in all {
        if !rows.iter().any(|better| better.own == row.own && same_name(&better.name, &row.name)) {
            rows.push(Row { rank: rows.len() + 1, ..row });
        }
    }
    (rows, notices)
}

fn current_imports(home: &Home, level: &Arc<Level>) -> Result<Vec<Import>, DiskError> {
    let (Imports(mut all), rules) = (home.load(file(level))?, level.rules_hash());
    let mut rescored = Vec::new();
    for stale in all.iter_mut().filter(|import| import.rules != rules) {
        stale.score =
            verify(level, &stale.solution, &Progress::default()).ok().map(|pass| pass.score);
        stale.rules.clone_from(&rules);
        rescored.push(stale.clone());
    }
    if !rescored.is_empty() {
        // Saving only spares the next reader the work, so a failure costs nothing.
        _ = home.update(file(level), |Imports(saved): &mut Imports| {
            for old in saved {
                if let Some(new) = rescored.iter().find(|new| new.solution == old.solution) {
                    (old.rules, old.score) = (new.rules.clone(), new.score);
                }
            }
        });
    }
    Ok(all)
}

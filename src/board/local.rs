//! The board on this machine: the player's own best, and the solutions that friends have shared.

use std::sync::Arc;

use super::imports::{Imports, same_name};
use super::ranking::order;
use super::share::Shared;
use crate::profile::{DiskError, Home, Profile};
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

/// Runs a friend's solution and files it under their name.
pub fn import(home: &Home, level: &Arc<Level>, shared: &Shared) -> Result<Score, ImportError> {
    if shared.level != level.id {
        return Err(ImportError::OtherLevel(shared.level.clone()));
    }
    let pass =
        verify(level, &shared.solution, &Progress::default()).map_err(ImportError::Failed)?;
    add(home, level, shared, pass.score)?;
    Ok(pass.score)
}

/// Files a solution that the caller has verified, unless that friend has one as good in every way.
pub fn add(home: &Home, level: &Level, shared: &Shared, score: Score) -> Result<(), DiskError> {
    Imports::update(home, level, |all| all.add(level, &shared.name, &shared.solution, score))
}

/// Takes a friend off a level's board.
pub fn remove(home: &Home, level: &Level, name: &str) -> Result<(), DiskError> {
    Imports::update(home, level, |Imports(all)| all.retain(|old| !same_name(&old.name, name)))
}

/// Everybody's best by `metric`, and notices. It reads the disk, and runs nothing: what was scored
/// under other rules appears once a [`Rescoring`](super::Rescoring) has got to it.
pub fn rows(
    home: &Home,
    profile: &Profile,
    level: &Level,
    own_name: &str,
    metric: Metric,
) -> (Vec<Row>, Vec<String>) {
    let mut candidates = Vec::new();
    if let Some(score) = profile.best(level, metric) {
        let name = if own_name.trim().is_empty() { "You" } else { own_name.trim() };
        let solution = profile.record_holder(level, metric);
        candidates.push(Row { rank: 0, name: name.into(), score, own: true, solution });
    }
    let mut notices = Vec::new();
    let Imports(imports) = Imports::load(home, level).unwrap_or_else(|error| {
        notices.push(error.to_string());
        Imports::default()
    });
    for import in imports {
        if let Some(score) = import.score_on(level) {
            let solution = Some(import.solution);
            candidates.push(Row { rank: 0, name: import.name, score, own: false, solution });
        }
    }
    // The sort is stable, so ties go to the player and then to the earlier import.
    candidates.sort_by_key(|row| order(metric, row.score));
    let mut rows: Vec<Row> = Vec::new();
    for row in candidates {
        let is_same_player =
            |other: &Row| other.own == row.own && same_name(&other.name, &row.name);
        if !rows.iter().any(is_same_player) {
            rows.push(Row { rank: rows.len() + 1, ..row });
        }
    }
    (rows, notices)
}

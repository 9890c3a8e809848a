//! Which of the player's solutions have to be run again before a level's scores are complete.
//!
//! A level is ticked off only after all of them have been, so the work can stop at any point.

use std::collections::{BTreeMap, BTreeSet};

use serde::{Deserialize, Serialize};

use super::document::Document;
use super::records::{Records, name_for};
use super::shelf::Shelf;
use crate::puzzle::{Level, Score, Solution};

/// A level's solutions that the profile does not account for.
#[derive(Clone, Debug)]
pub struct Backlog {
    /// The record holders come first.
    pub solutions: Vec<Solution>,
    pub cause: BacklogCause,
    /// Those of them that hold records under other rules, as the [`RerunLog`] names them.
    earlier_holders: Vec<String>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum BacklogCause {
    /// The level has been passed under other rules, and not under these.
    RulesChanged,
    /// The file of scores was missing or damaged.
    ProfileLost,
    /// The game stopped half way through saving a record, or through an earlier backlog.
    Interrupted,
}

/// How far the reruns have got.
#[derive(Clone, Debug, Default, Serialize, Deserialize)]
#[serde(default)]
pub(super) struct RerunLog {
    /// By level and then by the hash of its rules: the earlier holders that were run under those.
    done: BTreeMap<String, BTreeMap<String, BTreeSet<String>>>,
    /// The levels whose scores were lost, and have yet to be rebuilt.
    lost: BTreeSet<String>,
}

impl Document for RerunLog {
    const VERSION: u32 = 1;
}

impl RerunLog {
    pub(super) const FILE: &str = "reruns.ron";

    pub(super) fn mark_lost(&mut self, ids: &[String]) {
        self.lost.extend(ids.iter().cloned());
    }

    pub(super) fn merge(&mut self, other: Self) {
        self.lost.extend(other.lost);
        for (id, by_rules) in other.done {
            for (rules, holders) in by_rules {
                self.done.entry(id.clone()).or_default().entry(rules).or_default().extend(holders);
            }
        }
    }

    pub(super) fn mark_done(&mut self, level: &Level, backlog: &Backlog) {
        self.lost.remove(&level.id);
        if !backlog.earlier_holders.is_empty() {
            let by_rules = self.done.entry(level.id.clone()).or_default();
            let done = by_rules.entry(level.rules_hash()).or_default();
            done.extend(backlog.earlier_holders.iter().cloned());
        }
    }

    /// `known` are the scores that the profile has under the level's present rules.
    pub(super) fn backlog(
        &self,
        level: &Level,
        all_records: &[Records],
        shelf: &Shelf,
        known: &[Score],
    ) -> Option<Backlog> {
        let rules = level.rules_hash();
        let is_lost = self.lost.contains(&level.id);
        let done = self.done.get(&level.id).and_then(|by_rules| by_rules.get(&rules));
        let mut backlog = Backlog {
            solutions: Vec::new(),
            cause: BacklogCause::Interrupted,
            earlier_holders: Vec::new(),
        };
        for records in all_records {
            for holder in records.holders() {
                let name = format!("{}/{}", records.rules, name_for(holder.score));
                if records.rules == rules {
                    if !known.contains(&holder.score) {
                        backlog.add(&holder.solution);
                    }
                } else if is_lost || done.is_none_or(|done| !done.contains(&name)) {
                    backlog.add(&holder.solution);
                    backlog.earlier_holders.push(name);
                }
            }
        }
        let has_other_rules = !backlog.earlier_holders.is_empty();
        // What was second best under the old rules may be the best under the new.
        if is_lost || has_other_rules {
            for solution in shelf.solutions() {
                backlog.add(&solution);
            }
        }
        if is_lost {
            backlog.cause = BacklogCause::ProfileLost;
        } else if has_other_rules && known.is_empty() {
            backlog.cause = BacklogCause::RulesChanged;
        }
        (!backlog.solutions.is_empty()).then_some(backlog)
    }
}

impl Backlog {
    fn add(&mut self, solution: &Solution) {
        if !self.solutions.contains(solution) {
            self.solutions.push(solution.clone());
        }
    }
}

//! Runs a player's records, imports and queue again when a level's rules have changed.
//!
//! The work is handed out one solution at a time, to be verified on any thread or in slices. Each
//! result is saved as it comes back, so stopping at any point loses nothing.

use std::collections::{HashMap, VecDeque};
use std::sync::Arc;

use super::imports::Imports;
use super::queue::Queue;
use super::tokens;
use crate::machine::counted;
use crate::profile::{Backlog, BacklogCause, DiskError, Profile};
use crate::puzzle::{Failure, FailureKind, Level, Metric, Progress, Score, Solution, verify};

/// With more changed levels than this, one notice sums them up.
const MAX_LEVEL_NOTICES: usize = 3;

#[derive(Default)]
pub struct Rescoring {
    waiting: VecDeque<Rerun>,
    /// Handed out, and not yet finished.
    running: usize,
    /// By level.
    backlogs: HashMap<String, OpenBacklog>,
    /// Whether each level whose rules have changed gets a notice of its own.
    reports_each_level: bool,
    /// The levels that have scores again and are yet to be reported: after a change of rules, and
    /// after the profile was lost.
    rescored_levels: usize,
    rebuilt_levels: usize,
    /// So that a full disk is reported once.
    last_error: Option<DiskError>,
}

/// A solution to verify, and to bring back to [`Rescoring::finish`].
pub struct Rerun {
    pub level: Arc<Level>,
    pub solution: Solution,
    owners: Vec<Owner>,
}

/// Where a solution is kept.
#[derive(Clone, Copy, PartialEq)]
enum Owner {
    Profile,
    Imports,
    Queue,
}

struct OpenBacklog {
    backlog: Backlog,
    solutions_left: usize,
}

impl Rescoring {
    /// Finds what is out of date on these levels. It only reads files.
    pub fn plan(profile: &mut Profile, levels: &[Arc<Level>]) -> Self {
        let mut plan = Self::default();
        let home = profile.home().clone();
        tokens::keep_in_memory(&home);
        // A file that cannot be read is reported by whatever needs it.
        let queue = Queue::load(&home).unwrap_or_default();
        for level in levels {
            if let Some(backlog) = profile.backlog(level) {
                plan.add(level, Owner::Profile, backlog.solutions.iter());
                let solutions_left = backlog.solutions.len();
                plan.backlogs.insert(level.id.clone(), OpenBacklog { backlog, solutions_left });
            }
            plan.add(level, Owner::Queue, queue.outdated(level));
            let imports = Imports::load(&home, level).unwrap_or_default();
            plan.add(level, Owner::Imports, imports.outdated(level));
        }
        let causes = plan.backlogs.values().map(|open| open.backlog.cause);
        let changed_levels = causes.filter(|&cause| cause == BacklogCause::RulesChanged).count();
        plan.reports_each_level = changed_levels <= MAX_LEVEL_NOTICES;
        plan
    }

    /// How many solutions have yet to be finished.
    pub fn remaining(&self) -> usize {
        self.waiting.len() + self.running
    }

    /// Puts a level before the others.
    pub fn prefer(&mut self, level_id: &str) {
        self.waiting.make_contiguous().sort_by_key(|rerun| rerun.level.id != level_id);
    }

    pub fn next_rerun(&mut self) -> Option<Rerun> {
        let rerun = self.waiting.pop_front()?;
        self.running += 1;
        Some(rerun)
    }

    /// Saves a verdict wherever its solution is kept, and returns notices for the player.
    pub fn finish(
        &mut self,
        rerun: Rerun,
        verdict: Result<Score, Failure>,
        profile: &mut Profile,
    ) -> Vec<String> {
        self.running = self.running.saturating_sub(1);
        let mut notices = Vec::new();
        // These say nothing about the solution, so the next plan has it again.
        let is_undecided = verdict.as_ref().is_err_and(|failure| {
            matches!(failure.kind, FailureKind::Cancelled | FailureKind::BadLevel)
        });
        if !is_undecided {
            for &owner in &rerun.owners {
                if let Err(error) = self.save(&rerun, owner, &verdict, profile, &mut notices) {
                    self.report(error, &mut notices);
                }
            }
        }
        if self.remaining() == 0 {
            self.sum_up(&mut notices);
        }
        notices
    }

    /// Does all of it here and now.
    pub fn run_to_end(mut self, profile: &mut Profile) -> Vec<String> {
        let mut notices = Vec::new();
        while let Some(rerun) = self.next_rerun() {
            let verdict = verify(&rerun.level, &rerun.solution, &Progress::default());
            notices.extend(self.finish(rerun, verdict.map(|pass| pass.score), profile));
        }
        notices
    }

    /// A solution that is kept in several places is run once.
    fn add<'a>(
        &mut self,
        level: &Arc<Level>,
        owner: Owner,
        solutions: impl Iterator<Item = &'a Solution>,
    ) {
        for solution in solutions {
            let is_same = |rerun: &&mut Rerun| {
                Arc::ptr_eq(&rerun.level, level) && rerun.solution == *solution
            };
            match self.waiting.iter_mut().find(is_same) {
                Some(rerun) if rerun.owners.contains(&owner) => {}
                Some(rerun) => rerun.owners.push(owner),
                None => self.waiting.push_back(Rerun {
                    level: level.clone(),
                    solution: solution.clone(),
                    owners: vec![owner],
                }),
            }
        }
    }

    fn save(
        &mut self,
        Rerun { level, solution, .. }: &Rerun,
        owner: Owner,
        verdict: &Result<Score, Failure>,
        profile: &mut Profile,
        notices: &mut Vec<String>,
    ) -> Result<(), DiskError> {
        let score = verdict.as_ref().ok().copied();
        match owner {
            Owner::Profile => {
                let recorded = score.map_or(Ok(()), |score| profile.record(level, solution, score));
                let counted_off = self.count_off(level, profile, notices);
                recorded.and(counted_off)
            }
            Owner::Imports => {
                Imports::update(profile.home(), level, |all| all.rescore(level, solution, score))
            }
            Owner::Queue => {
                if let Err(failure) = verdict {
                    notices.push(format!(
                        "A queued solution to {} is not sent, as it fails under the new rules: \
                         {failure}",
                        level.id
                    ));
                }
                Queue::update(profile.home(), |queue| queue.rescore(level, solution, score))
            }
        }
    }

    /// Clears a level's backlog after the last of its solutions.
    fn count_off(
        &mut self,
        level: &Level,
        profile: &mut Profile,
        notices: &mut Vec<String>,
    ) -> Result<(), DiskError> {
        let Some(open) = self.backlogs.get_mut(&level.id) else { return Ok(()) };
        open.solutions_left = open.solutions_left.saturating_sub(1);
        if open.solutions_left > 0 {
            return Ok(());
        }
        let changed = format!("The rules of \"{}\" have changed.", level.title);
        match (open.backlog.cause, profile.best(level, Metric::Turns)) {
            (BacklogCause::RulesChanged, None) => {
                notices.push(format!("{changed} Your solutions are kept, but no longer pass."));
            }
            (BacklogCause::RulesChanged, Some(best)) if self.reports_each_level => {
                let turns = level.turn_format([best.turns]).turns(best.turns);
                notices.push(format!("{changed} Your best solution now takes {turns}."));
            }
            (BacklogCause::RulesChanged, Some(_)) => self.rescored_levels += 1,
            (BacklogCause::ProfileLost, Some(_)) => self.rebuilt_levels += 1,
            (BacklogCause::ProfileLost, None) | (BacklogCause::Interrupted, _) => {}
        }
        profile.clear_backlog(level, &open.backlog)
    }

    fn report(&mut self, error: DiskError, notices: &mut Vec<String>) {
        if self.last_error.as_ref() != Some(&error) {
            notices.push(error.to_string());
            self.last_error = Some(error);
        }
    }

    fn sum_up(&mut self, notices: &mut Vec<String>) {
        let rescored = std::mem::take(&mut self.rescored_levels);
        if rescored > 0 {
            notices.push(format!(
                "Your solutions to {} were scored again under new rules. You keep every medal.",
                counted(rescored, "level")
            ));
        }
        let rebuilt = std::mem::take(&mut self.rebuilt_levels);
        if rebuilt > 0 {
            let levels = counted(rebuilt, "level");
            notices.push(format!("The scores of {levels} were rebuilt from your solutions."));
        }
    }
}

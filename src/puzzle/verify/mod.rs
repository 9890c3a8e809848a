//! The verdict on a solution: every scored case, then the awkward ones, then the fresh ones.
//!
//! Results are tallied in that order however the cases were run, so the verdict and the first
//! failure are the same on any number of threads and in slices of any size.

mod case_run;
mod plan;
mod progress;
mod spread;
mod tally;

use std::num::NonZero;
use std::sync::Arc;
use std::thread::available_parallelism;

pub use progress::{CaseCount, Progress};

use super::{Charge, Failure, Level, Score, Solution};
use case_run::CaseRun;
use plan::Plan;
use tally::Tally;

/// An effort for [`Verification::advance`] that takes a small part of a frame.
pub const SLICE_EFFORT: u64 = 50_000;

#[derive(Clone, Debug, PartialEq)]
pub struct Pass {
    pub score: Score,
    /// The turns of each scored case.
    pub cases: Vec<u64>,
    /// Why the score is more than their sum, if it is.
    pub charge: Option<Charge>,
}

/// Verifies on all the machine's cores.
pub fn verify(
    level: &Arc<Level>,
    solution: &Solution,
    progress: &Progress,
) -> Result<Pass, Failure> {
    let cores = available_parallelism().map_or(1, NonZero::get);
    verify_on(cores, level, solution, progress)
}

/// Verifies on so many threads, of which the caller's is one.
pub fn verify_on(
    threads: usize,
    level: &Arc<Level>,
    solution: &Solution,
    progress: &Progress,
) -> Result<Pass, Failure> {
    Verification::new(level, solution).finish(threads, progress)
}

/// A verification that can be taken a piece at a time.
pub struct Verification {
    /// An error if the solution failed before any case.
    work: Result<Work, Failure>,
}

struct Work {
    plan: Plan,
    tally: Tally,
    /// The case that the last slice left unfinished.
    unfinished: Option<CaseRun>,
}

impl Verification {
    /// Parses the solution, and runs nothing yet.
    pub fn new(level: &Arc<Level>, solution: &Solution) -> Self {
        let start = |plan| Work { tally: Tally::new(&plan), plan, unfinished: None };
        Self { work: Plan::new(level, solution).map(start) }
    }

    pub fn cases(&self) -> CaseCount {
        self.work.as_ref().map(Work::cases).unwrap_or_default()
    }

    /// Does about so much work on this thread, and gives the verdict once there is one. It may
    /// overrun by making one case, or by one batch of a machine's turns.
    pub fn advance(&mut self, effort: u64) -> Option<Result<Pass, Failure>> {
        match &mut self.work {
            Ok(work) => work.advance(effort),
            Err(failure) => Some(Err(failure.clone())),
        }
    }

    /// Runs the next `count` cases on so many threads, and gives the verdict once there is one.
    pub fn advance_cases(
        &mut self,
        count: usize,
        threads: usize,
        progress: &Progress,
    ) -> Option<Result<Pass, Failure>> {
        let CaseCount { done, total } = self.cases();
        match &mut self.work {
            Ok(work) if done + count < total => {
                work.run_until(done + count, threads, progress).err().map(Err)
            }
            _ => Some(self.finish(threads, progress)),
        }
    }

    /// Runs the scored cases only. If the solution goes on to pass, it has this size and these
    /// workers, and at least these turns.
    pub fn run_scored(&mut self, threads: usize, progress: &Progress) -> Result<Score, Failure> {
        let work = self.work.as_mut().map_err(|failure| failure.clone())?;
        work.run_until(work.plan.level.case_count(), threads, progress)?;
        Ok(work.tally.scored())
    }

    /// Runs all the cases that are left.
    pub fn finish(&mut self, threads: usize, progress: &Progress) -> Result<Pass, Failure> {
        let work = self.work.as_mut().map_err(|failure| failure.clone())?;
        work.run_until(work.plan.case_count(), threads, progress)?;
        work.tally.verdict(&work.plan)
    }
}

impl Work {
    fn cases(&self) -> CaseCount {
        CaseCount { done: self.tally.done(), total: self.plan.case_count() }
    }

    fn is_over(&self) -> bool {
        self.tally.failure().is_some() || self.tally.done() == self.plan.case_count()
    }

    fn advance(&mut self, effort: u64) -> Option<Result<Pass, Failure>> {
        let mut spent = 0;
        while !self.is_over() {
            spent += self.take_step();
            if spent >= effort {
                break;
            }
        }
        self.is_over().then(|| self.tally.verdict(&self.plan))
    }

    /// Starts the next case, or runs one batch of it. Returns the effort that took.
    fn take_step(&mut self) -> u64 {
        let Some(run) = &mut self.unfinished else {
            return match CaseRun::start(&self.plan, self.tally.done(), None) {
                Ok(run) => self.unfinished.insert(run).effort(),
                Err(failure) => {
                    self.tally.add(&self.plan, Err(failure));
                    0
                }
            };
        };
        let before = run.effort();
        let report = run.advance(&self.plan);
        let spent = run.effort() - before;
        if let Some(report) = report {
            self.unfinished = None;
            self.tally.add(&self.plan, report);
        }
        spent
    }

    fn run_until(
        &mut self,
        end: usize,
        threads: usize,
        progress: &Progress,
    ) -> Result<(), Failure> {
        self.unfinished = None;
        progress.report(self.cases());
        // The first case runs alone. Most solutions that fail do so there, and one that eats
        // memory then does not eat it on every core.
        spread::run_cases(&self.plan, &mut self.tally, 1, 1, progress);
        spread::run_cases(&self.plan, &mut self.tally, end, threads, progress);
        self.tally.failure().cloned().map_or(Ok(()), Err)
    }
}

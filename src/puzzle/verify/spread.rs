//! Runs cases on several threads, and hands their reports to the tally in order.

use std::collections::BTreeMap;
use std::sync::atomic::{AtomicUsize, Ordering::Relaxed};
use std::sync::{Mutex, PoisonError};
use std::thread;

use super::case_run::{CaseReport, CaseRun};
use super::plan::Plan;
use super::tally::Tally;
use super::{CaseCount, Progress};
use crate::puzzle::{Failure, FailureKind};

/// Runs the cases that the tally lacks, up to the index `end` or the first failure.
pub(super) fn run_cases(
    plan: &Plan,
    tally: &mut Tally,
    end: usize,
    threads: usize,
    progress: &Progress,
) {
    if tally.failure().is_some() {
        return;
    }
    let threads = threads.min(end.saturating_sub(tally.done()));
    let queue = CaseQueue {
        plan,
        progress,
        next: AtomicUsize::new(tally.done()),
        end: AtomicUsize::new(end),
        reports: Mutex::new(Reports { tally, early: BTreeMap::new() }),
    };
    thread::scope(|scope| {
        for _ in 1..threads {
            // Where no more threads are to be had, those that there are do all the work.
            if thread::Builder::new().spawn_scoped(scope, || queue.work()).is_err() {
                break;
            }
        }
        queue.work();
    });
}

struct CaseQueue<'a> {
    plan: &'a Plan,
    progress: &'a Progress,
    /// The first case that no thread has taken.
    next: AtomicUsize,
    /// No case from here on matters. A failure lowers it.
    end: AtomicUsize,
    reports: Mutex<Reports<'a>>,
}

struct Reports<'a> {
    tally: &'a mut Tally,
    /// Those that came before an earlier case was over, by index.
    early: BTreeMap<usize, CaseReport>,
}

impl CaseQueue<'_> {
    fn work(&self) {
        loop {
            let index = self.next.fetch_add(1, Relaxed);
            let Some(report) = self.run(index) else {
                return;
            };
            self.hand_in(index, report);
        }
    }

    fn matters(&self, index: usize) -> bool {
        index < self.end.load(Relaxed)
    }

    /// `None` once the case no longer matters.
    fn run(&self, index: usize) -> Option<CaseReport> {
        if !self.matters(index) {
            return None;
        }
        let mut run = match CaseRun::start(self.plan, index, self.progress.memory_limit) {
            Ok(run) => run,
            Err(failure) => return Some(Err(failure)),
        };
        while self.matters(index) {
            if self.progress.is_cancelled() {
                return Some(Err(Failure::new(FailureKind::Cancelled, "cancelled")));
            }
            if let Some(report) = run.advance(self.plan) {
                return Some(report);
            }
        }
        None
    }

    fn hand_in(&self, index: usize, report: CaseReport) {
        if report.is_err() {
            self.end.fetch_min(index, Relaxed);
        }
        let mut reports = self.reports.lock().unwrap_or_else(PoisonError::into_inner);
        let Reports { tally, early } = &mut *reports;
        if index == tally.done() {
            tally.add(self.plan, report);
        } else {
            early.insert(index, report);
        }
        while let Some(report) = early.remove(&tally.done()) {
            tally.add(self.plan, report);
        }
        if tally.failure().is_some() {
            self.end.store(0, Relaxed);
        }
        self.progress.report(CaseCount { done: tally.done(), total: self.plan.case_count() });
    }
}

//! Reasons to pause a run: breakpoints, and "run until".

use std::collections::{BTreeSet, HashMap};

use bevy::prelude::*;

use super::WorkerId;
use crate::machine::Span;
use crate::puzzle::{Journal, RunProfile};

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Until {
    /// Something of this kind happens in `part`: to `worker`, or to anyone.
    Event {
        part: usize,
        worker: Option<usize>,
        kind: &'static str,
    },
    Output,
    Turn(u64),
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub struct Breakpoint {
    pub part: usize,
    /// Which of the part's texts, as spans count them.
    pub text: usize,
    /// From 0.
    pub line: usize,
}

#[derive(Component, Default)]
pub struct Stops {
    pub breakpoints: BTreeSet<Breakpoint>,
    pub until: Option<Until>,
    /// Where each worker was last busy, so that a line stops him as he enters it and not all along.
    places: HashMap<WorkerId, Span>,
    /// The turn that is let through, so that a run can leave the line it stands on.
    excused: Option<u64>,
}

impl Stops {
    pub(super) fn at(breakpoints: BTreeSet<Breakpoint>) -> Self {
        Self { breakpoints, ..Self::default() }
    }

    pub(super) fn any(&self) -> bool {
        self.until.is_some() || !self.breakpoints.is_empty()
    }

    pub(super) fn forget(&mut self) {
        self.excused = None;
    }

    pub(super) fn resume(&mut self, turn: u64) {
        self.places.clear();
        self.excused = (turn > 0 || self.excused == Some(1)).then_some(turn + 1);
    }

    /// Given what happened in `turn`, the turn to stop at: the one before it for a breakpoint.
    pub(super) fn check(
        &mut self,
        turn: u64,
        journal: &Journal,
        profile: &RunProfile,
    ) -> Option<u64> {
        let entered = !self.breakpoints.is_empty() && self.follow_workers(journal, profile);
        if entered && self.excused != Some(turn) {
            self.excused = Some(turn);
            return Some(turn - 1);
        }
        let reached = match self.until? {
            Until::Turn(wanted) => turn >= wanted,
            Until::Output => !journal.written.is_empty(),
            Until::Event { part, worker, kind } => {
                journal.parts.get(part)?.events.iter().any(|event| {
                    event.is(kind) && worker.is_none_or(|worker| worker == event.worker())
                })
            }
        };
        reached.then_some(turn)
    }

    /// Notes where each worker is. Returns whether any has entered a line with a breakpoint.
    fn follow_workers(&mut self, journal: &Journal, profile: &RunProfile) -> bool {
        let mut entered = false;
        for (part, record) in journal.parts.iter().enumerate() {
            let line_of = |span: Span| Breakpoint {
                part,
                text: span.file as usize,
                line: profile.line(part, span).unwrap_or(0),
            };
            for &(index, place) in &record.busy {
                let Some(span) = place else { continue };
                let last = self.places.insert(WorkerId { part, index }, span);
                entered |= self.breakpoints.contains(&line_of(span))
                    && last.is_none_or(|last| line_of(last) != line_of(span));
            }
        }
        entered
    }
}

//! Reasons to pause a run: breakpoints, and "run until".

use std::collections::{BTreeSet, HashMap};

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

#[derive(Default)]
pub struct Stops {
    /// By part, text and line.
    pub breakpoints: BTreeSet<(usize, usize, usize)>,
    pub until: Option<Until>,
    /// Where each part's workers were last busy, so that a line stops a worker as he enters it and not all along it.
    places: HashMap<(usize, usize), Span>,
    /// The turn that is let through, so that a run can leave the line it stands on.
    excused: Option<u64>,
}

impl Stops {
    pub fn any(&self) -> bool {
        self.until.is_some() || !self.breakpoints.is_empty()
    }

    pub fn forget(&mut self) {
        self.excused = None;
    }

    pub fn resume(&mut self, turn: u64) {
        self.places.clear();
        self.excused = (turn > 0 || self.excused == Some(1)).then_some(turn + 1);
    }

    /// Given what happened in `turn`, the turn to stop at: the one before it for a breakpoint.
    pub fn check(&mut self, turn: u64, journal: &Journal, survey: &RunProfile) -> Option<u64> {
        if !self.breakpoints.is_empty()
            && self.enters_breakpoint(journal, survey)
            && self.excused != Some(turn)
        {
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

    fn enters_breakpoint(&mut self, journal: &Journal, survey: &RunProfile) -> bool {
        let mut entered = false;
        for (part, record) in journal.parts.iter().enumerate() {
            for (worker, span) in
                record.busy.iter().filter_map(|&(worker, place)| Some((worker, place?)))
            {
                let line =
                    |span: Span| (part, span.file as usize, survey.line(part, span).unwrap_or(0));
                let last = self.places.insert((part, worker), span);
                entered |= self.breakpoints.contains(&line(span))
                    && last.is_none_or(|last| line(last) != line(span));
            }
        }
        entered
    }
}

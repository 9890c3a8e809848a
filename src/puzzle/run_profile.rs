//! A look ahead over a whole run: its length, its marks, and where its turns go.

use web_time::Instant;

use super::{History, Journal, Outcome, ReplayCursor, Trial};
use crate::machine::{Span, TimelineMark};

/// About how many marks of one kind a timeline can show apart.
const TIMELINE_RESOLUTION: u64 = 1000;

/// Finds the line that a byte is on.
#[derive(Clone, Debug, Default)]
pub struct Lines(Vec<u32>);

impl Lines {
    pub fn new(text: &str) -> Self {
        Self(text.match_indices('\n').map(|(at, _)| at as u32).collect())
    }

    /// From 0.
    pub fn of(&self, offset: u32) -> usize {
        self.0.partition_point(|&newline| newline < offset)
    }

    pub fn count(&self) -> usize {
        self.0.len() + 1
    }
}

#[derive(Default)]
struct Tally {
    marks: Vec<(u64, TimelineMark)>,
    /// The last turn marked, for each kind of mark.
    marked: [Option<u64>; 3],
    /// By part, text and line.
    heat: Vec<Vec<Vec<u64>>>,
    /// By part and worker.
    busy: Vec<Vec<u64>>,
}

pub struct RunProfile {
    /// By part and text.
    lines: Vec<Vec<Lines>>,
    cursor: ReplayCursor,
    tally: Tally,
}

impl RunProfile {
    pub fn new(lines: Vec<Vec<Lines>>) -> Self {
        Self { lines, cursor: ReplayCursor::default(), tally: Tally::default() }
    }

    /// Looks on towards turn `horizon`. Returns whether there is no more to see.
    pub fn extend(&mut self, history: &mut History, horizon: u64, deadline: Instant) -> bool {
        if self.cursor.rewind(history, 0, u64::MAX) {
            let heat = self
                .lines
                .iter()
                .map(|texts| texts.iter().map(|lines| vec![0; lines.count()]).collect());
            self.tally = Tally { heat: heat.collect(), ..Tally::default() };
        }
        self.cursor.read(history, horizon, deadline, |turn, journal| {
            self.tally.add(turn, journal, &self.lines)
        })
    }

    /// The run as far as it has been seen.
    pub fn trial(&self) -> Option<&Trial> {
        self.cursor.trial()
    }

    /// How many turns have been seen.
    pub fn turns(&self) -> u64 {
        self.cursor.trial().map_or(0, |trial| trial.turn())
    }

    /// How the run ends, once that has been seen.
    pub fn outcome(&self) -> Option<&Outcome> {
        self.cursor.trial()?.outcome()
    }

    pub fn marks(&self) -> &[(u64, TimelineMark)] {
        &self.tally.marks
    }

    /// The worker-turns spent on each line of one text.
    pub fn heat(&self, part: usize, text: usize) -> &[u64] {
        self.tally.heat.get(part).and_then(|texts| texts.get(text)).map_or(&[], Vec::as_slice)
    }

    /// The turns in which this worker did something.
    pub fn busy(&self, part: usize, worker: usize) -> u64 {
        self.tally.busy.get(part).and_then(|workers| workers.get(worker)).copied().unwrap_or(0)
    }

    pub fn line(&self, part: usize, span: Span) -> Option<usize> {
        Some(self.lines.get(part)?.get(span.file as usize)?.of(span.start))
    }
}

impl Tally {
    fn add(&mut self, turn: u64, journal: &Journal, lines: &[Vec<Lines>]) {
        if !journal.written.is_empty() {
            self.mark(turn, TimelineMark::Output);
        }
        self.busy.resize(journal.parts.len(), Vec::new());
        for (part, record) in journal.parts.iter().enumerate() {
            for mark in record.events.iter().filter_map(|event| event.mark()) {
                self.mark(turn, mark);
            }
            // A worker may pass through several free instructions in a turn; the turn counts once.
            for stint in record.busy.chunk_by(|a, b| a.0 == b.0) {
                let (worker, _) = stint[0];
                let busy = &mut self.busy[part];
                busy.resize(busy.len().max(worker + 1), 0);
                busy[worker] = turn.min(busy[worker] + 1);
                if let Some(span) = stint.iter().find_map(|&(_, place)| place)
                    && let Some(lines) =
                        lines.get(part).and_then(|texts| texts.get(span.file as usize))
                {
                    self.heat[part][span.file as usize][lines.of(span.start)] += 1;
                }
            }
        }
    }

    /// Marks closer together than a timeline could show are left out, so that an endless
    /// run's stay few.
    fn mark(&mut self, turn: u64, mark: TimelineMark) {
        let last = &mut self.marked[mark as usize];
        if last.is_none_or(|last| turn - last > turn / TIMELINE_RESOLUTION) {
            *last = Some(turn);
            self.marks.push((turn, mark));
        }
    }
}

//! What joins a level's parts: the clock, the pipes, the output, and the limits that they share.

use std::borrow::{Borrow, BorrowMut};

use super::{Failure, FailureKind, Journal, Part};
use crate::machine::{Log, Output, counted};

/// The most bytes that the machines of a level with several parts may hold. One alone has its
/// language's limits.
const MAX_JOINT_BYTES: usize = 256 << 20;
/// The most values that all parts together may write in the game or under `verify`.
pub(super) const MAX_WRITTEN: usize = 1_000_000;
/// The most bytes of output that is not numbers.
const MAX_PRINTED: usize = 16 << 20;

enum Limit {
    Written,
    Printed,
    JointBytes,
}

/// Its methods take the parts owned, as the verifier keeps them, or borrowed, as the game does.
#[derive(Clone, Default)]
pub struct Links {
    /// From which part to which.
    pub pipes: Vec<(usize, usize)>,
    /// Written by the parts that have no pipe leading out.
    pub output: Log<Output>,
    pub turn: u64,
    /// How many values have been written, each counted once for every pipe that it entered.
    delivered: usize,
    /// Whether the machines have outgrown [`MAX_JOINT_BYTES`].
    overweight: bool,
    /// The bytes of everything written that is not a number.
    printed: usize,
    /// The first thing written to a pipe that is not a number, and by which part.
    pub(super) bad_pipe_value: Option<(usize, Output)>,
}

impl Links {
    pub(super) fn new(pipes: Vec<(usize, usize)>, parts: &mut [Part]) -> Self {
        let mut links = Self { pipes, ..Self::default() };
        links.weigh(parts);
        links.close_pipes(parts);
        links
    }

    /// Ends a watched turn, once every part has taken its share of it.
    pub fn end_turn(&mut self, parts: &mut [impl BorrowMut<Part>], journal: &mut Journal) {
        journal.written.clear();
        for (index, part) in parts.iter().enumerate() {
            let outputs = part.borrow().ports.output.iter();
            journal.written.extend(outputs.map(|output| (index, output.clone())));
        }
        self.end_turns(parts, 1);
    }

    /// Nothing is delivered until every part has had its turn, so their order never matters.
    pub(super) fn end_turns(&mut self, parts: &mut [impl BorrowMut<Part>], turns: u64) {
        self.turn += turns;
        let mut may_have_grown = false;
        for from in 0..parts.len() {
            may_have_grown |= parts.len() > 1 && parts[from].borrow_mut().take_need_to_weigh();
            if !parts[from].borrow().ports.output.is_empty() {
                self.deliver(parts, from);
            }
        }
        if may_have_grown {
            self.weigh(parts);
        }
        self.close_pipes(parts);
    }

    /// Whether no limit has been passed, and the pipes have had only numbers.
    #[inline]
    pub(super) fn is_sound(&self) -> bool {
        self.passed_limit().is_none() && self.bad_pipe_value.is_none()
    }

    #[inline]
    fn passed_limit(&self) -> Option<Limit> {
        if self.delivered > MAX_WRITTEN {
            Some(Limit::Written)
        } else if self.printed > MAX_PRINTED {
            Some(Limit::Printed)
        } else {
            self.overweight.then_some(Limit::JointBytes)
        }
    }

    /// Fails if the parts together have written or hold too much.
    pub(super) fn check_limits(&self) -> Result<(), Failure> {
        let message = match self.passed_limit() {
            None => return Ok(()),
            Some(Limit::Written) => {
                format!("a run may write at most {}", counted(MAX_WRITTEN, "value"))
            }
            Some(Limit::Printed) => {
                let limit = MAX_PRINTED >> 20;
                format!("a run may write at most {limit} MiB of values that are not numbers")
            }
            Some(Limit::JointBytes) => {
                let limit = MAX_JOINT_BYTES >> 20;
                format!("all parts together may hold at most {limit} MiB of memory")
            }
        };
        Err(Failure::new(FailureKind::RunTimeError, message))
    }

    fn weigh(&mut self, parts: &[impl Borrow<Part>]) {
        let weights = parts.iter().map(|part| part.borrow().machine.weight());
        self.overweight = parts.len() > 1 && weights.sum::<usize>() > MAX_JOINT_BYTES;
    }

    #[inline(never)]
    fn deliver(&mut self, parts: &mut [impl BorrowMut<Part>], from: usize) {
        let mut outputs = parts[from].borrow_mut().take_output();
        for output in &outputs {
            if let Output::Other(text) = output {
                self.printed += text.len();
            }
        }
        let mut pipes = 0;
        for &(_, to) in self.pipes.iter().filter(|pipe| pipe.0 == from) {
            pipes += 1;
            for output in &outputs {
                match *output {
                    Output::Number(value) => parts[to].borrow_mut().ports.input.push(value),
                    Output::Other(_) => {
                        self.bad_pipe_value.get_or_insert((from, output.clone()));
                    }
                }
            }
        }
        self.delivered += outputs.len() * pipes.max(1);
        if pipes == 0 {
            self.output.append(&mut outputs);
        }
        outputs.clear();
        // The emptied list goes back, to keep its capacity.
        parts[from].borrow_mut().ports.output = outputs;
    }

    /// A pipe ends with its last writer. That can end its reader too, and so on down the line.
    #[inline]
    fn close_pipes(&self, parts: &mut [impl BorrowMut<Part>]) {
        while let Some(&(_, to)) = self.pipes.iter().find(|pipe| self.has_run_dry(parts, pipe.1)) {
            parts[to].borrow_mut().ports.open = false;
        }
    }

    #[inline]
    fn has_run_dry(&self, parts: &[impl Borrow<Part>], to: usize) -> bool {
        let mut writers = self.pipes.iter().filter(|pipe| pipe.1 == to);
        parts[to].borrow().ports.open
            && writers.all(|&(from, _)| parts[from].borrow().status().is_over())
    }
}

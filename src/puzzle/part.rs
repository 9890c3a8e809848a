//! One part of a level, running.

use crate::lang::{AnyEvent, AnyMachine};
use crate::machine::{BATCH_EFFORT, Log, Output, Ports, Record, Status};

#[derive(Clone)]
pub struct Part {
    pub machine: AnyMachine,
    pub ports: Ports,
    /// Everything it has written, to a pipe or to the level's output, unless it is unshown.
    pub written: Log<Output>,
    is_shown: bool,
    /// The effort at which its machine is next weighed.
    next_weighing: u64,
}

impl Part {
    pub(super) fn new(machine: AnyMachine, ports: Ports) -> Self {
        let next_weighing = next_whole_batch(machine.effort());
        Self { machine, ports, written: Log::default(), is_shown: true, next_weighing }
    }

    /// Says that it will be judged and never shown.
    pub(super) fn set_unshown(&mut self) {
        self.is_shown = false;
        self.machine.set_unshown();
    }

    /// Takes what it has written since it was last asked.
    pub(super) fn take_output(&mut self) -> Vec<Output> {
        if self.is_shown {
            self.written.extend(self.ports.output.iter().cloned());
        }
        std::mem::take(&mut self.ports.output)
    }

    #[inline]
    pub fn status(&self) -> Status {
        self.machine.status(&self.ports)
    }

    /// Takes its share of one turn, unless it has ended, and says what it did.
    pub fn step(&mut self, record: &mut Record<AnyEvent>) {
        record.clear();
        if !self.status().is_over() {
            self.machine.step(&mut self.ports, record);
        }
    }

    /// Takes a batch of turns, unless it has ended, and returns how many that was.
    #[inline]
    pub(super) fn run(&mut self, batch: impl FnOnce(&mut AnyMachine, &mut Ports)) -> u64 {
        if self.status().is_over() {
            return 0;
        }
        let before = self.machine.turns();
        batch(&mut self.machine, &mut self.ports);
        self.machine.turns() - before
    }

    /// Whether a machine with this effort has done enough to be weighed again. Weighing takes
    /// longer than a turn, and it takes effort to grow.
    #[inline]
    pub(super) fn is_worth_weighing(&self, effort: u64) -> bool {
        effort >= self.next_weighing
    }

    /// The same for its own effort, after which it counts as weighed.
    #[inline]
    pub(super) fn take_need_to_weigh(&mut self) -> bool {
        let effort = self.machine.effort();
        let is_due = self.is_worth_weighing(effort);
        if is_due {
            self.next_weighing = next_whole_batch(effort);
        }
        is_due
    }

    /// Roughly the bytes that a snapshot costs.
    pub(super) fn weight(&self) -> usize {
        size_of::<Self>()
            + self.machine.weight()
            + self.ports.input.weight()
            + self.written.weight()
    }
}

fn next_whole_batch(effort: u64) -> u64 {
    (effort + 1).next_multiple_of(BATCH_EFFORT)
}

//! One part of a level, running.

use crate::lang::{AnyEvent, AnyMachine};
use crate::machine::{BATCH_EFFORT, Log, Output, Ports, Record, Status};

#[derive(Clone)]
pub struct Part {
    pub machine: AnyMachine,
    pub ports: Ports,
    /// Everything it has written, to a pipe or to the level's output.
    pub written: Log<Output>,
    /// Its machine's effort when it was last weighed, in whole batches.
    weighed_at: u64,
}

impl Part {
    pub(super) fn new(machine: AnyMachine, ports: Ports) -> Self {
        let weighed_at = machine.effort() / BATCH_EFFORT;
        Self { machine, ports, written: Log::default(), weighed_at }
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

    /// Whether it has done enough since it was last asked to be worth weighing again. Weighing
    /// takes longer than a turn, and it takes effort to grow.
    pub(super) fn take_need_to_weigh(&mut self) -> bool {
        let batches = self.machine.effort() / BATCH_EFFORT;
        std::mem::replace(&mut self.weighed_at, batches) != batches
    }

    /// Roughly the bytes that a snapshot costs.
    pub(super) fn weight(&self) -> usize {
        size_of::<Self>()
            + self.machine.weight()
            + self.ports.input.weight()
            + self.written.weight()
    }
}

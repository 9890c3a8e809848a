//! A running program.

use std::collections::VecDeque;
use std::sync::Arc;

use super::heap::{Heap, Value};
use super::{Program, TaskEvent};
use crate::machine::{
    Diagnostic, Dice, FIRST_ROOM, Machine, Ports, Read, Status, Watch, Worker, WorkerName,
};

/// Whom a task is receiving from.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Source {
    Task(usize),
    /// `?c`.
    Anyone,
    /// `$in`, while a pipe has nothing for it.
    Input,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum State {
    Working,
    /// Blocked, offering [`Network::offered`].
    Sending {
        to: usize,
    },
    /// Blocked.
    Receiving(Source),
    /// It has reached its end, with [`Network::result`].
    Done,
    /// Stopped by [`Network::failure`].
    Failed,
}

/// In place of a task's index, at the end of a queue.
pub(super) const NOBODY: u32 = u32::MAX;

/// What changes about one task, besides its slots.
#[derive(Clone, Debug, PartialEq)]
pub(super) struct Runner {
    pub state: State,
    /// The instruction that it does next, is blocked on, or failed at.
    pub at: u32,
    /// Where its slots start.
    pub base: u32,
    /// The ends of the queue of tasks that are sending to it, the longest waiting first.
    pub first: u32,
    pub last: u32,
    /// Its neighbours in the queue that it stands in.
    pub ahead: u32,
    pub behind: u32,
}

/// The last turn in which arrays were worked on, and how much work that was.
#[derive(Clone, Copy, Debug, Default)]
pub(super) struct ArrayWork {
    pub turn: u64,
    pub amount: u64,
}

#[derive(Clone, Debug)]
pub struct Network {
    pub program: Arc<Program>,
    pub(super) runners: Vec<Runner>,
    pub(super) slots: Vec<Value>,
    pub(super) heap: Heap,
    /// The working tasks, in order. A turn looks at no others, so blocked tasks cost nothing.
    pub(super) ready: Vec<u32>,
    /// Tasks unblocked in this turn, which act again in the next.
    pub(super) woken: Vec<u32>,
    /// Tasks blocked on `$in`, the longest waiting first.
    pub(super) readers: VecDeque<u32>,
    pub(super) shuffle: Option<Box<Dice>>,
    /// Tasks that are neither done nor failed.
    pub(super) alive: usize,
    pub(super) exited: bool,
    /// Whether this turn did something after which a batch must stop.
    pub(super) must_stop_batch: bool,
    pub(super) turns: u64,
    pub(super) effort: u64,
    pub(super) array_work: ArrayWork,
    pub(super) faults: Vec<Diagnostic>,
    /// The task of each fault.
    pub(super) fault_tasks: Vec<usize>,
}

impl Network {
    pub(super) fn new(program: Arc<Program>, seed: Option<u64>) -> Self {
        let count = program.tasks.len();
        let heap = program.heap.clone();
        let slots = program.first_slots();
        let mut runners = Vec::with_capacity(count);
        let mut base = 0;
        for definition in &program.definitions {
            for _ in definition.tasks.clone() {
                runners.push(Runner {
                    state: State::Working,
                    at: definition.entry,
                    base,
                    first: NOBODY,
                    last: NOBODY,
                    ahead: NOBODY,
                    behind: NOBODY,
                });
                base += definition.slots.len() as u32;
            }
        }
        Self {
            program,
            runners,
            slots,
            heap,
            ready: (0..count as u32).collect(),
            woken: Vec::with_capacity(count.min(FIRST_ROOM)),
            readers: VecDeque::new(),
            shuffle: seed.map(|seed| Box::new(Dice::new(seed, "task order"))),
            alive: count,
            exited: false,
            must_stop_batch: false,
            turns: 0,
            effort: 0,
            array_work: ArrayWork::default(),
            faults: Vec::new(),
            fault_tasks: Vec::new(),
        }
    }

    #[inline(always)]
    pub(super) fn slot(&self, task: usize, slot: u16) -> Value {
        self.slots[self.runners[task].base as usize + usize::from(slot)]
    }

    /// Hands a value that the caller holds over to a slot.
    #[inline(always)]
    pub(super) fn put(&mut self, task: usize, slot: u16, value: Value) {
        let old = std::mem::replace(
            &mut self.slots[self.runners[task].base as usize + usize::from(slot)],
            value,
        );
        self.heap.release(old);
    }

    pub(super) fn is_deadlocked(&self) -> bool {
        !self.exited
            && self.alive > 0
            && self.ready.is_empty()
            && self.readers.is_empty()
            && self.faults.is_empty()
    }
}

impl Machine for Network {
    type Event = TaskEvent;

    fn step(&mut self, ports: &mut Ports, watch: &mut impl Watch<TaskEvent>) {
        let program = self.program.clone();
        self.turn(&program.code, ports, watch);
    }

    fn run(&mut self, ports: &mut Ports, turns: u64) {
        let program = self.program.clone();
        self.run_batch(&program.code, ports, turns);
    }

    fn turns(&self) -> u64 {
        self.turns
    }

    fn effort(&self) -> u64 {
        self.effort
    }

    fn status(&self, ports: &Ports) -> Status {
        match (self.ready.is_empty(), self.readers.is_empty()) {
            (true, false) if !self.exited && ports.peek() == Read::NotYet => Status::Waiting,
            (false, _) | (_, false) if !self.exited => Status::Running,
            _ if !self.faults.is_empty() => Status::Error,
            _ if self.is_deadlocked() => Status::Deadlock,
            _ => Status::Halted,
        }
    }

    fn faults(&self) -> &[Diagnostic] {
        &self.faults
    }

    fn deadlock(&self) -> Option<Diagnostic> {
        self.is_deadlocked().then(|| self.deadlock_report())
    }

    fn workers(&self) -> Vec<Worker> {
        let worker = |task| {
            let lives = !self.exited && self.task_state(task) != State::Failed;
            Worker {
                name: WorkerName::Own(self.program.tasks[task].name.clone()),
                place: self.place(task).filter(|_| lives),
            }
        };
        (0..self.runners.len()).map(worker).collect()
    }

    fn workers_used(&self) -> usize {
        let own = self.program.definitions.partition_point(|definition| !definition.fixed);
        self.program.definitions.get(own).map_or(self.runners.len(), |fixed| fixed.tasks.start)
    }

    fn state(&self) -> serde_json::Value {
        self.report()
    }

    fn weight(&self) -> usize {
        let queues = self.ready.len() + self.readers.len();
        size_of::<Self>()
            + size_of_val(&self.runners[..])
            + size_of_val(&self.slots[..])
            + queues * size_of::<u32>()
            + self.shuffle.as_ref().map_or(0, |_| size_of::<Dice>())
            + self
                .faults
                .iter()
                .map(|fault| size_of_val(fault) + fault.message.len())
                .sum::<usize>()
            + self.heap.weight()
    }
}

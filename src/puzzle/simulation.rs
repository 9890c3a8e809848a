//! A level's machines on one clock, joined by pipes.

use std::sync::Arc;

use super::{Case, Compiled, Level};
use crate::lang::{AnyEvent, AnyMachine};
use crate::machine::{BATCH_EFFORT, Log, Output, Ports, Record, Status};

/// The most bytes that the machines of a level with several parts may hold. One alone has its language's limits.
pub(super) const MAX_JOINT_BYTES: usize = 256 << 20;

/// One part of a level, running.
#[derive(Clone)]
pub struct Part {
    pub machine: AnyMachine,
    pub ports: Ports,
    /// Everything it has written, to a pipe or to the level's output.
    pub written: Log<Output>,
}

impl Part {
    pub fn status(&self) -> Status {
        self.machine.status(&self.ports)
    }
}

/// What each part did in one turn.
#[derive(Clone, Debug, Default)]
pub struct Journal {
    pub parts: Vec<Record<AnyEvent>>,
    /// What was written, and by which part.
    pub written: Vec<(usize, Output)>,
}

#[derive(Clone)]
pub struct Simulation {
    pub parts: Vec<Part>,
    /// From which part to which.
    pub pipes: Arc<[(usize, usize)]>,
    /// Written by the parts that have no pipe leading out.
    pub output: Log<Output>,
    pub turn: u64,
    /// How many values have been written, each counted once for every pipe that it entered.
    pub(super) delivered: usize,
    /// Whether the machines have outgrown [`MAX_JOINT_BYTES`], after which none takes a turn.
    pub(super) overweight: bool,
    /// The bytes of everything written that is not a number.
    pub(super) printed: usize,
    /// The first thing written to a pipe that is not a number, and by which part.
    pub(super) bad_pipe_value: Option<(usize, Output)>,
}

impl Simulation {
    pub(super) fn new(level: &Level, programs: &Compiled, case: &Case) -> Self {
        let ends = level
            .pipes
            .iter()
            .filter_map(|pipe| level.part_named(&pipe.from).zip(level.part_named(&pipe.to)));
        let pipes: Arc<[_]> = ends.collect();
        let part = |(index, program): (usize, &crate::lang::Program)| {
            let piped = pipes.iter().any(|&(_, to)| to == index);
            let ports = if piped {
                Ports { open: true, ..Ports::default() }
            } else {
                Ports::with_input(case.input.iter().copied())
            };
            Part { machine: program.start(case.seed), ports, written: Log::default() }
        };
        let parts = programs.0.iter().enumerate().map(part).collect();
        let mut simulation = Self {
            parts,
            pipes,
            output: Log::default(),
            turn: 0,
            delivered: 0,
            overweight: false,
            printed: 0,
            bad_pipe_value: None,
        };
        simulation.weigh();
        simulation.close_pipes();
        simulation
    }

    /// Whether no part can do anything more.
    pub fn is_still(&self) -> bool {
        self.parts.iter().all(|part| part.status() != Status::Running)
    }

    /// Takes one turn, and says what happened in it.
    pub(super) fn step(&mut self, journal: &mut Journal) {
        journal.parts.resize_with(self.parts.len(), Record::default);
        journal.written.clear();
        for (index, record) in journal.parts.iter_mut().enumerate() {
            record.clear();
            self.work(index, |part| part.machine.step(&mut part.ports, record));
            journal.written.extend(
                self.parts[index].ports.output.iter().map(|output| (index, output.clone())),
            );
        }
        self.turn += 1;
        self.deliver();
    }

    /// Takes from one to `turns` turns, stopping where [`Machine::run`](crate::machine::Machine::run) does.
    pub(super) fn run(&mut self, turns: u64) {
        let turns = if self.pipes.is_empty() && self.parts.len() == 1 { turns } else { 1 };
        let mut taken = 1;
        for index in 0..self.parts.len() {
            self.work(index, |part| {
                let before = part.machine.turns();
                part.machine.run(&mut part.ports, turns);
                taken = taken.max(part.machine.turns() - before);
            });
        }
        self.turn += taken;
        self.deliver();
    }

    /// Gives one part its share of a turn, if it can take it.
    fn work(&mut self, index: usize, share: impl FnOnce(&mut Part)) {
        let part = &mut self.parts[index];
        if self.overweight || part.status().is_over() {
            return;
        }
        let before = part.machine.effort();
        share(part);
        // Weighing takes longer than a turn, and it takes effort to grow.
        if part.machine.effort() / BATCH_EFFORT != before / BATCH_EFFORT {
            self.weigh();
        }
    }

    fn weigh(&mut self) {
        let weights = self.parts.iter().map(|part| part.machine.weight());
        self.overweight = self.parts.len() > 1 && weights.sum::<usize>() > MAX_JOINT_BYTES;
    }

    /// Nothing is delivered until every part has had its turn, so their order never matters.
    fn deliver(&mut self) {
        for from in 0..self.parts.len() {
            if self.parts[from].ports.output.is_empty() {
                continue;
            }
            let mut outputs = std::mem::take(&mut self.parts[from].ports.output);
            for output in outputs.drain(..) {
                let mut pipes = 0;
                for &(_, to) in self.pipes.iter().filter(|pipe| pipe.0 == from) {
                    pipes += 1;
                    match output {
                        Output::Number(value) => self.parts[to].ports.input.push(value),
                        Output::Other(_) => {
                            _ = self.bad_pipe_value.get_or_insert((from, output.clone()))
                        }
                    }
                }
                if let Output::Other(text) = &output {
                    self.printed += text.len();
                }
                self.delivered += pipes.max(1);
                self.output.extend((pipes == 0).then(|| output.clone()));
                self.parts[from].written.push(output);
            }
            self.parts[from].ports.output = outputs;
        }
        self.close_pipes();
    }

    /// A pipe ends with its last writer. That can end its reader too, and so on down the line.
    fn close_pipes(&mut self) {
        let dry = |simulation: &Self, to: usize| {
            let mut writers = simulation.pipes.iter().filter(|pipe| pipe.1 == to);
            simulation.parts[to].ports.open
                && writers.all(|&(from, _)| simulation.parts[from].status().is_over())
        };
        while let Some(&(_, to)) = self.pipes.iter().find(|pipe| dry(self, pipe.1)) {
            self.parts[to].ports.open = false;
        }
    }

    pub fn effort(&self) -> u64 {
        self.parts.iter().map(|part| part.machine.effort()).sum()
    }

    pub fn workers_used(&self) -> usize {
        self.parts.iter().map(|part| part.machine.workers_used()).sum()
    }

    /// Roughly the bytes that a snapshot costs.
    pub fn weight(&self) -> usize {
        let part = |part: &Part| {
            size_of::<Part>()
                + part.machine.weight()
                + part.ports.input.weight()
                + part.written.weight()
        };
        size_of::<Self>() + self.output.weight() + self.parts.iter().map(part).sum::<usize>()
    }
}

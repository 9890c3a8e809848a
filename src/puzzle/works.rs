//! A level's machines on one clock, joined by pipes.

use std::sync::Arc;

use super::{Case, Compiled, Level};
use crate::lang::{AnyEvent, AnyMachine};
use crate::machine::{BATCH_EFFORT, Log, Output, Ports, Record, Status};

/// The most bytes that the machines of a level with several parts may hold. One alone has its language's limits.
pub(super) const MAX_JOINT_BYTES: usize = 256 << 20;

/// One part of a level, running.
#[derive(Clone)]
pub struct Station {
    pub machine: AnyMachine,
    pub ports: Ports,
    /// Everything it has written, to a pipe or to the level's output.
    pub written: Log<Output>,
}

impl Station {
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
pub struct Works {
    pub stations: Vec<Station>,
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
    pub(super) clog: Option<(usize, Output)>,
}

impl Works {
    pub(super) fn new(level: &Level, programs: &Compiled, case: &Case) -> Self {
        let ends = level
            .pipes
            .iter()
            .filter_map(|pipe| level.part_named(&pipe.from).zip(level.part_named(&pipe.to)));
        let pipes: Arc<[_]> = ends.collect();
        let station = |(index, program): (usize, &crate::lang::Program)| {
            let piped = pipes.iter().any(|&(_, to)| to == index);
            let ports = if piped {
                Ports { open: true, ..Ports::default() }
            } else {
                Ports::with_input(case.input.iter().copied())
            };
            Station { machine: program.start(case.seed), ports, written: Log::default() }
        };
        let stations = programs.0.iter().enumerate().map(station).collect();
        let mut works = Self {
            stations,
            pipes,
            output: Log::default(),
            turn: 0,
            delivered: 0,
            overweight: false,
            printed: 0,
            clog: None,
        };
        works.weigh();
        works.close_pipes();
        works
    }

    /// Whether no part can do anything more.
    pub fn is_still(&self) -> bool {
        self.stations.iter().all(|station| station.status() != Status::Running)
    }

    /// Takes one turn, and says what happened in it.
    pub(super) fn step(&mut self, journal: &mut Journal) {
        journal.parts.resize_with(self.stations.len(), Record::default);
        journal.written.clear();
        for (index, record) in journal.parts.iter_mut().enumerate() {
            record.clear();
            self.work(index, |station| station.machine.step(&mut station.ports, record));
            journal.written.extend(
                self.stations[index].ports.output.iter().map(|output| (index, output.clone())),
            );
        }
        self.turn += 1;
        self.deliver();
    }

    /// Takes from one to `turns` turns, stopping where [`Machine::run`](crate::machine::Machine::run) does.
    pub(super) fn run(&mut self, turns: u64) {
        let turns = if self.pipes.is_empty() && self.stations.len() == 1 { turns } else { 1 };
        let mut taken = 1;
        for index in 0..self.stations.len() {
            self.work(index, |station| {
                let before = station.machine.turns();
                station.machine.run(&mut station.ports, turns);
                taken = taken.max(station.machine.turns() - before);
            });
        }
        self.turn += taken;
        self.deliver();
    }

    /// Gives one part its share of a turn, if it can take it.
    fn work(&mut self, index: usize, share: impl FnOnce(&mut Station)) {
        let station = &mut self.stations[index];
        if self.overweight || station.status().is_over() {
            return;
        }
        let before = station.machine.effort();
        share(station);
        // Weighing takes longer than a turn, and it takes effort to grow.
        if station.machine.effort() / BATCH_EFFORT != before / BATCH_EFFORT {
            self.weigh();
        }
    }

    fn weigh(&mut self) {
        let weights = self.stations.iter().map(|station| station.machine.weight());
        self.overweight = self.stations.len() > 1 && weights.sum::<usize>() > MAX_JOINT_BYTES;
    }

    /// Nothing is delivered until every part has had its turn, so their order never matters.
    fn deliver(&mut self) {
        for from in 0..self.stations.len() {
            if self.stations[from].ports.output.is_empty() {
                continue;
            }
            let mut outputs = std::mem::take(&mut self.stations[from].ports.output);
            for output in outputs.drain(..) {
                let mut pipes = 0;
                for &(_, to) in self.pipes.iter().filter(|pipe| pipe.0 == from) {
                    pipes += 1;
                    match output {
                        Output::Number(value) => self.stations[to].ports.input.push(value),
                        Output::Other(_) => _ = self.clog.get_or_insert((from, output.clone())),
                    }
                }
                if let Output::Other(text) = &output {
                    self.printed += text.len();
                }
                self.delivered += pipes.max(1);
                self.output.extend((pipes == 0).then(|| output.clone()));
                self.stations[from].written.push(output);
            }
            self.stations[from].ports.output = outputs;
        }
        self.close_pipes();
    }

    /// A pipe ends with its last writer. That can end its reader too, and so on down the line.
    fn close_pipes(&mut self) {
        let dry = |works: &Self, to: usize| {
            let mut writers = works.pipes.iter().filter(|pipe| pipe.1 == to);
            works.stations[to].ports.open
                && writers.all(|&(from, _)| works.stations[from].status().is_over())
        };
        while let Some(&(_, to)) = self.pipes.iter().find(|pipe| dry(self, pipe.1)) {
            self.stations[to].ports.open = false;
        }
    }

    pub fn effort(&self) -> u64 {
        self.stations.iter().map(|station| station.machine.effort()).sum()
    }

    pub fn workers_used(&self) -> usize {
        self.stations.iter().map(|station| station.machine.workers_used()).sum()
    }

    /// Roughly the bytes that a snapshot costs.
    pub fn weight(&self) -> usize {
        let station = |station: &Station| {
            size_of::<Station>()
                + station.machine.weight()
                + station.ports.input.weight()
                + station.written.weight()
        };
        size_of::<Self>() + self.output.weight() + self.stations.iter().map(station).sum::<usize>()
    }
}

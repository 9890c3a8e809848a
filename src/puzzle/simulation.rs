//! A level's machines on one clock, joined by pipes.

use std::borrow::Borrow;
use std::sync::Arc;

use super::{Case, Compiled, Level, Links, Part};
use crate::lang::{AnyEvent, Program};
use crate::machine::{Output, Ports, Record, Status, Value};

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
    pub links: Links,
}

/// A simulation as it stands, wherever its parts are kept.
pub struct State<'a, P> {
    pub parts: &'a [P],
    pub links: &'a Links,
}

impl<P: Borrow<Part>> State<'_, P> {
    pub fn parts(&self) -> impl Iterator<Item = &Part> {
        self.parts.iter().map(Borrow::borrow)
    }

    /// Whether no part can do anything more.
    pub fn is_still(&self) -> bool {
        self.parts().all(|part| part.status() != Status::Running)
    }

    /// Whether the goals of every part hold, which says nothing of the output.
    pub(super) fn goals_hold(&self, level: &Level, expected: &[Value]) -> bool {
        let mut parts = level.parts.iter().zip(self.parts());
        parts.all(|(spec, part)| spec.language.goals_met(&part.machine, expected))
    }

    pub fn effort(&self) -> u64 {
        self.parts().map(|part| part.machine.effort()).sum()
    }
}

impl Simulation {
    pub(super) fn new(level: &Level, programs: &Compiled, case: &Case) -> Self {
        let pipes: Arc<[_]> = level
            .pipes
            .iter()
            .filter_map(|pipe| level.part_named(&pipe.from).zip(level.part_named(&pipe.to)))
            .collect();
        let start = |(index, program): (usize, &Program)| {
            let ports = if pipes.iter().any(|&(_, to)| to == index) {
                Ports { open: true, ..Ports::default() }
            } else {
                Ports::with_input(case.input.iter().copied())
            };
            Part::new(program.start(case.seed), ports)
        };
        let mut parts: Vec<_> = programs.0.iter().enumerate().map(start).collect();
        let links = Links::new(pipes, &mut parts);
        Self { parts, links }
    }

    pub fn state(&self) -> State<'_, Part> {
        State { parts: &self.parts, links: &self.links }
    }

    /// Takes one turn, and says what happened in it.
    pub(super) fn step(&mut self, journal: &mut Journal) {
        journal.parts.resize_with(self.parts.len(), Record::default);
        for (part, record) in self.parts.iter_mut().zip(&mut journal.parts) {
            part.step(record);
        }
        self.links.end_turn(&mut self.parts, journal);
    }

    /// Takes from one to `turns` turns, stopping where
    /// [`Machine::run`](crate::machine::Machine::run) does.
    pub(super) fn run(&mut self, turns: u64) {
        let is_alone = self.links.pipes.is_empty() && self.parts.len() == 1;
        let turns = if is_alone { turns } else { 1 };
        let taken = self.parts.iter_mut().map(|part| part.run(turns)).fold(1, u64::max);
        self.links.end_turns(&mut self.parts, taken);
    }

    pub fn effort(&self) -> u64 {
        self.state().effort()
    }

    pub fn workers_used(&self) -> usize {
        self.parts.iter().map(|part| part.machine.workers_used()).sum()
    }

    /// Roughly the bytes that a snapshot costs.
    pub fn weight(&self) -> usize {
        let parts: usize = self.parts.iter().map(Part::weight).sum();
        size_of::<Self>() + self.links.output.weight() + parts
    }
}

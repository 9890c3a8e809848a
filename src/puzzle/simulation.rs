//! A level's machines on one clock, joined by pipes.

use std::borrow::Borrow;

use super::level::Pipe;
use super::{Case, Compiled, Level, Links, Part};
use crate::lang::{AnyEvent, MAX_TURNS_TO_GOALS, Program};
use crate::machine::{BATCH_EFFORT, Output, Ports, Record, Status, Value};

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
        let ends = |pipe: &Pipe| level.part_named(&pipe.from).zip(level.part_named(&pipe.to));
        let pipes: Vec<_> = level.pipes.iter().filter_map(ends).collect();
        let start = |(index, program): (usize, &Program)| {
            let ports = if pipes.iter().any(|&(_, to)| to == index) {
                Ports { open: true, ..Ports::default() }
            } else {
                Ports { input: case.input[..].into(), ..Ports::default() }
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

    /// Takes from one to `turns` turns. It stops where
    /// [`Machine::run`](crate::machine::Machine::run) does, but not for what goes down a pipe.
    pub(super) fn run(&mut self, turns: u64) {
        match &mut self.parts[..] {
            [part] if self.links.pipes.is_empty() => {
                let taken = part.run(|machine, ports| machine.run(ports, turns));
                self.links.end_turns(&mut self.parts, taken.max(1));
            }
            _ => self.run_together(turns, |_| false),
        }
    }

    /// The same, but it also stops after a turn in which the level's goals hold.
    pub(super) fn run_to_goals(&mut self, turns: u64, level: &Level, expected: &[Value]) {
        match (&mut self.parts[..], &level.parts[..]) {
            ([part], [spec]) if self.links.pipes.is_empty() => {
                let setup = &spec.language;
                let taken =
                    part.run(|machine, ports| setup.run_to_goals(machine, ports, turns, expected));
                self.links.end_turns(&mut self.parts, taken.max(1));
            }
            _ => self.run_together(turns, |state| state.goals_hold(level, expected)),
        }
    }

    /// Takes the turns one at a time, as pipes need.
    fn run_together(&mut self, turns: u64, is_done: impl Fn(State<Part>) -> bool) {
        let effort_limit = self.effort() + BATCH_EFFORT;
        let written = self.links.output.len();
        let workers_before = self.workers_used();
        for _ in 0..turns.clamp(1, MAX_TURNS_TO_GOALS) {
            let mut effort = 0;
            let mut workers = 0;
            let mut has_fault = false;
            let mut is_running = false;
            let mut concerns_links = false;
            for part in &mut self.parts {
                let pulse = part.machine.take_turn(&mut part.ports);
                effort += pulse.effort;
                workers += pulse.workers_used;
                has_fault |= pulse.has_fault;
                is_running |= pulse.status == Status::Running;
                concerns_links |= pulse.has_just_ended
                    || !part.ports.output.is_empty()
                    || part.is_worth_weighing(pulse.effort);
            }
            let must_stop = if concerns_links {
                self.links.end_turns(&mut self.parts, 1);
                self.links.output.len() != written
                    || !self.links.is_sound()
                    || self.state().is_still()
            } else {
                self.links.turn += 1;
                !is_running
            };
            if must_stop
                || has_fault
                || effort >= effort_limit
                || workers != workers_before
                || is_done(self.state())
            {
                return;
            }
        }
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

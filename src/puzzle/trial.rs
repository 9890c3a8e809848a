//! One case being run and judged, turn by turn.

use std::sync::Arc;

use super::FailureKind::{self, *};
use super::level::OutputRule;
use super::simulation::MAX_JOINT_BYTES;
use super::{Case, Compiled, Ending, Failure, Journal, Level, Simulation};
use crate::lang::Standing;
use crate::machine::{Diagnostic, Output, Status, counted};

/// The most [`effort`](crate::machine::Machine::effort) that one case may take.
pub const MAX_EFFORT: u64 = 50_000_000;
/// The most values that all parts together may write in the game or under `verify`.
const MAX_WRITTEN: usize = 1_000_000;
/// The most bytes of output that is not numbers.
const MAX_PRINTED: usize = 16 << 20;

#[derive(Clone, Debug, PartialEq)]
pub enum Outcome {
    /// In a sandbox: the program halted.
    Passed,
    Failed(Failure),
}

#[derive(Clone)]
pub struct Trial {
    pub level: Arc<Level>,
    pub case: Case,
    pub simulation: Simulation,
    /// How much of the output is known to be right.
    pub correct: usize,
    outcome: Option<Outcome>,
    /// In a sandbox, or once amended, a run is only being played with: it goes on after a fault or a wrong
    /// output, with no work limit.
    informal: bool,
    /// Whether the case can be won in a turn that writes nothing.
    watches_state: bool,
}

impl Trial {
    pub fn new(level: Arc<Level>, programs: &Compiled, case: Case) -> Self {
        let simulation = Simulation::new(&level, programs, &case);
        let watches_state = level.ends == Ending::AtGoal
            && level.parts.iter().any(|part| spec.language.has_goals());
        let informal = level.is_sandbox();
        let mut trial =
            Self { level, case, simulation, correct: 0, outcome: None, informal, watches_state };
        trial.judge();
        trial
    }

    /// `None` while it can go on.
    pub fn outcome(&self) -> Option<&Outcome> {
        self.outcome.as_ref()
    }

    pub fn turn(&self) -> u64 {
        self.simulation.turn
    }

    /// Takes one turn, unless it is over.
    pub fn step(&mut self, journal: &mut Journal) {
        if self.outcome.is_none() {
            self.simulation.step(journal);
            self.judge();
        }
    }

    /// Takes at most `turns` turns in one short batch, unless it is over.
    pub fn run(&mut self, turns: u64) {
        if self.outcome.is_none() && turns > 0 {
            // No turn can be skipped past once the work limit is within a batch's reach.
            let careful = self.watches_state
                || (!self.informal && self.simulation.effort() > MAX_EFFORT / 10 * 9);
            self.simulation.run(if careful {
                1
            } else {
                turns.min(self.level.turn_limit - self.turn())
            });
            self.judge();
        }
    }

    /// Changes the simulation between turns, which may bring a finished run back to life.
    pub fn amend(&mut self, change: impl FnOnce(&mut Simulation)) {
        change(&mut self.simulation);
        self.informal = true;
        self.judge();
    }

    /// The level's goals other than its output, and how each stands.
    pub fn checklist(&self) -> Vec<Standing> {
        let parts = self.level.parts.iter().zip(&self.simulation.parts);
        parts
            .flat_map(|(spec, part)| {
                spec.language.checklist(Some(&part.machine), &self.case.expected)
            })
            .collect()
    }

    fn judge(&mut self) {
        self.outcome = match self
            .check_output()
            .and_then(|()| self.check_parts())
            .and_then(|()| self.check_end())
        {
            Ok(false) => None,
            Ok(true) => Some(Outcome::Passed),
            Err(Failure { kind: WrongOutput | ExtraOutput, .. })
                if self.informal && self.may_go_on() =>
            {
                None
            }
            Err(failure) => Some(Outcome::Failed(failure)),
        };
    }

    fn may_go_on(&self) -> bool {
        self.check_parts().is_ok()
            && !self.simulation.is_still()
            && self.turn() < self.level.turn_limit
    }

    fn check_output(&mut self) -> Result<(), Failure> {
        if self.level.output == OutputRule::Ignored {
            return Ok(());
        }
        while let Some(actual) = self.simulation.output.get(self.correct) {
            let (number, explain) =
                (self.correct + 1, |output| self.level.output_as.explain(output));
            match self.case.expected.get(self.correct).copied().map(Output::Number) {
                Some(expected) if expected == *actual => self.correct += 1,
                Some(expected) => {
                    let (expected, actual) =
                        (self.level.output_as.explain(&expected), explain(actual));
                    return fail(
                        WrongOutput,
                        format!("output {number} should be {expected}, but it was {actual}"),
                    );
                }
                None => {
                    return fail(
                        ExtraOutput,
                        format!("no more output was wanted, but {} came", explain(actual)),
                    );
                }
            }
        }
        Ok(())
    }

    fn check_parts(&self) -> Result<(), Failure> {
        if let Some((part, output)) = &self.simulation.bad_pipe_value {
            let name = &self.level.parts[*part].name;
            return fail(
                RunTimeError,
                format!("a pipe carries only numbers, but {name} wrote {output:.40}"),
            );
        }
        for (index, (spec, part)) in self.level.parts.iter().zip(&self.simulation.parts).enumerate()
        {
            if let Some(fault) = part.machine.faults().first()
                && (!self.informal || part.status().is_over())
            {
                return Err(Failure::in_part(RunTimeError, index, fault.clone()));
            }
            if let Some(limit) =
                spec.max_workers.filter(|&limit| part.machine.workers_used() > limit)
            {
                let (limit, used) =
                    (counted(limit, part.machine.language().worker()), part.machine.workers_used());
                return fail(TooManyWorkers, format!("this level allows {limit}, not {used}"));
            }
        }
        if self.simulation.delivered > MAX_WRITTEN {
            return fail(
                RunTimeError,
                format!("a run may write at most {}", counted(MAX_WRITTEN, "value")),
            );
        }
        if self.simulation.printed > MAX_PRINTED {
            let limit = MAX_PRINTED >> 20;
            return fail(
                RunTimeError,
                format!("a run may write at most {limit} MiB of values that are not numbers"),
            );
        }
        if self.simulation.overweight {
            let limit = MAX_JOINT_BYTES >> 20;
            return fail(
                RunTimeError,
                format!("all parts together may hold at most {limit} MiB of memory"),
            );
        }
        Ok(())
    }

    /// Whether the case has been passed.
    fn check_end(&self) -> Result<bool, Failure> {
        let still = self.simulation.is_still();
        let halted = || self.simulation.parts.iter().all(|part| part.status() == Status::Halted);
        if (still && halted() || self.level.ends == Ending::AtGoal && (still || !self.informal))
            && self.goal_met()
        {
            return Ok(true);
        }
        if still {
            return Err(self.why_stopped());
        }
        if self.turn() >= self.level.turn_limit {
            let limit = counted(self.level.turn_limit, "turn");
            let lack = self
                .shortfall()
                .map_or("the program has not halted".into(), |failure| failure.message);
            return fail(TurnLimit, format!("the limit of {limit} is reached, and {lack}"));
        }
        if !self.informal && self.simulation.effort() > MAX_EFFORT {
            return fail(
                WorkLimit,
                format!("a case may take {} in all", counted(MAX_EFFORT, "elementary step")),
            );
        }
        Ok(false)
    }

    fn output_complete(&self) -> bool {
        self.level.output == OutputRule::Ignored || self.correct == self.case.expected.len()
    }

    fn goal_met(&self) -> bool {
        let mut parts = self.level.parts.iter().zip(&self.simulation.parts);
        self.output_complete()
            && parts.all(|(spec, part)| spec.language.goals_met(&part.machine, &self.case.expected))
    }

    /// What is still missing from the goal.
    fn shortfall(&self) -> Option<Failure> {
        if !self.output_complete() {
            let wanted = counted(self.case.expected.len(), "output");
            let next =
                self.level.output_as.explain(&Output::Number(self.case.expected[self.correct]));
            return Some(Failure::new(
                MissingOutput,
                format!("only {} of {wanted} came; the next is {next}", self.correct),
            ));
        }
        let unmet = self.checklist().into_iter().find(|goal| !goal.met)?;
        Some(Failure::new(
            GoalUnmet,
            format!("the goal \"{}\" is not met: {}", unmet.wanted, unmet.actual),
        ))
    }

    fn why_stopped(&self) -> Failure {
        let parts = || self.simulation.parts.iter().enumerate();
        if let Some((index, part)) = parts().find(|(_, part)| part.status() == Status::Deadlock) {
            let report =
                part.machine.deadlock().unwrap_or_else(|| Diagnostic::anywhere("deadlock"));
            return Failure::in_part(Deadlock, index, report);
        }
        let waiting = parts().filter(|(_, part)| part.status() == Status::Waiting);
        let waiting: Vec<_> =
            waiting.map(|(index, _)| self.level.parts[index].name.as_str()).collect();
        match self.shortfall() {
            Some(failure) if waiting.is_empty() => Failure {
                message: format!("the program has ended, but {}", failure.message),
                ..failure
            },
            _ => Failure::new(
                Stall,
                format!("the works have stalled: {} wait on empty pipes", waiting.join(" and ")),
            ),
        }
    }
}

fn fail<T>(kind: FailureKind, message: String) -> Result<T, Failure> {
    Err(Failure::new(kind, message))
}

//! Judges one case after each turn: the output, the limits and the goals.

use std::borrow::Borrow;
use std::sync::Arc;

use super::FailureKind::{self, *};
use super::level::OutputRule;
use super::links::MAX_WRITTEN;
use super::output_check::CheckRun;
use super::output_judge::OutputJudge;
use super::{Case, Ending, Failure, Level, Part, State, lasting};
use crate::lang::GoalStatus;
use crate::machine::{Diagnostic, Foreseen, Status, counted};

/// The most [`effort`](crate::machine::Machine::effort) that one case may take.
pub const MAX_EFFORT: u64 = 50_000_000;

#[derive(Clone, Debug, PartialEq)]
pub enum Outcome {
    /// In a sandbox: the program halted.
    Passed,
    Failed(Failure),
}

#[derive(Clone)]
pub struct Referee {
    pub level: Arc<Level>,
    pub case: Case,
    /// How much of the output is known to be right, or has passed the level's `check` so far.
    pub correct: usize,
    output: OutputJudge,
    outcome: Option<Outcome>,
    /// In a sandbox, or once amended, a run is only being played with: it goes on after a fault or
    /// a wrong output, with no work limit.
    pub(super) informal: bool,
    /// If the goal has been met only in passing: the turn in which it was or will be undone.
    goal_undone_at: Option<u64>,
}

impl Referee {
    pub(super) fn new(level: Arc<Level>, case: Case) -> Self {
        Self {
            informal: level.is_sandbox(),
            output: OutputJudge::new(&level, &case),
            level,
            case,
            correct: 0,
            outcome: None,
            goal_undone_at: None,
        }
    }

    /// `None` while the run can go on.
    pub fn outcome(&self) -> Option<&Outcome> {
        self.outcome.as_ref()
    }

    /// Whether the case cannot be passed before more is written.
    pub(super) fn awaits_output(&self) -> bool {
        !self.output.is_complete(&self.case, self.correct)
    }

    /// The output that can neither win nor lose the case.
    pub(super) fn foreseen_output(&self) -> Foreseen {
        match self.output {
            OutputJudge::Exact if self.case.expected.len() <= MAX_WRITTEN => {
                Foreseen::AllButLast(self.case.expected.0.clone())
            }
            _ => Foreseen::Nothing,
        }
    }

    /// The work that the level's `check` has done.
    pub(super) fn effort(&self) -> u64 {
        self.output.check_run().map_or(0, CheckRun::effort)
    }

    /// Roughly the bytes that the level's `check` holds.
    pub(super) fn weight(&self) -> usize {
        self.output.check_run().map_or(0, CheckRun::weight)
    }

    /// The level's goals other than its output, and how each stands.
    pub fn checklist(&self, state: &State<impl Borrow<Part>>) -> Vec<GoalStatus> {
        let parts = self.level.parts.iter().zip(state.parts());
        parts
            .flat_map(|(spec, part)| {
                spec.language.checklist(Some(&part.machine), &self.case.expected)
            })
            .collect()
    }

    /// Decides the outcome, at the start and after every turn.
    pub fn judge(&mut self, state: &State<impl Borrow<Part>>) {
        let passed = self
            .check_output(state)
            .and_then(|()| self.check_parts(state))
            .and_then(|()| self.check_end(state));
        self.outcome = match passed {
            Ok(false) => None,
            Ok(true) => Some(Outcome::Passed),
            Err(Failure { kind: WrongOutput | ExtraOutput, .. })
                if self.informal && self.may_go_on(state) =>
            {
                None
            }
            Err(_) if self.goal_undone_at.is_some() && !self.informal => Some(Outcome::Passed),
            Err(failure) => Some(Outcome::Failed(failure)),
        };
    }

    fn may_go_on(&self, state: &State<impl Borrow<Part>>) -> bool {
        self.check_parts(state).is_ok()
            && !state.is_still()
            && state.links.turn < self.level.turn_limit
    }

    fn check_output(&mut self, state: &State<impl Borrow<Part>>) -> Result<(), Failure> {
        if self.level.output == OutputRule::Ignored {
            return Ok(());
        }
        if let Some(failure) = self.output.failure() {
            return Err(failure);
        }
        while let Some(actual) = state.links.output.get(self.correct) {
            if !self.output.expects(&self.case, self.correct, actual) {
                self.output.take(&self.level, &self.case, self.correct, actual)?;
            }
            self.correct += 1;
        }
        Ok(())
    }

    fn check_parts(&self, state: &State<impl Borrow<Part>>) -> Result<(), Failure> {
        if let Some((part, output)) = &state.links.bad_pipe_value {
            let name = &self.level.parts[*part].name;
            return fail(
                RunTimeError,
                format!("a pipe carries only numbers, but {name} wrote {output:.40}"),
            );
        }
        for (index, (spec, part)) in self.level.parts.iter().zip(state.parts()).enumerate() {
            if let Some(fault) = part.machine.faults().first()
                && (!self.informal || part.status().is_over())
            {
                return Err(Failure::in_part(RunTimeError, index, fault.clone()));
            }
            if let Some(limit) =
                spec.max_workers.filter(|&limit| part.machine.workers_used() > limit)
            {
                let limit = counted(limit, part.machine.language().worker());
                let used = part.machine.workers_used();
                return fail(TooManyWorkers, format!("this level allows {limit}, not {used}"));
            }
        }
        state.links.check_limits()
    }

    /// Whether the case has been passed.
    fn check_end(&mut self, state: &State<impl Borrow<Part>>) -> Result<bool, Failure> {
        let still = state.is_still();
        if self.may_pass_now(state, still) && self.goal_met(state) && self.goal_lasts(state) {
            return Ok(true);
        }
        if still {
            return Err(self.why_stopped(state));
        }
        if state.links.turn >= self.level.turn_limit {
            let limit = counted(self.level.turn_limit, "turn");
            let lack = self
                .shortfall(state)
                .map_or("the program has not halted".into(), |failure| failure.message);
            return fail(TurnLimit, format!("the limit of {limit} is reached, and {lack}"));
        }
        if !self.informal && state.effort() > MAX_EFFORT {
            return fail(
                WorkLimit,
                format!("a case may take {} in all", counted(MAX_EFFORT, "elementary step")),
            );
        }
        Ok(false)
    }

    fn may_pass_now(&self, state: &State<impl Borrow<Part>>, still: bool) -> bool {
        match self.level.ends {
            Ending::AtGoal | Ending::AtLastingGoal => still || !self.informal,
            Ending::AtHalt => still && state.parts().all(|part| part.status() == Status::Halted),
        }
    }

    /// Whether a goal that is met now ends the case. Notes when it will be undone, if not.
    fn goal_lasts(&mut self, state: &State<impl Borrow<Part>>) -> bool {
        if self.level.ends != Ending::AtLastingGoal || self.informal {
            return true;
        }
        if self.goal_undone_at.is_some_and(|turn| state.links.turn < turn) {
            return false;
        }
        self.goal_undone_at = lasting::undone_at(&self.level, &self.case.expected, state);
        self.goal_undone_at.is_none()
    }

    fn goal_met(&self, state: &State<impl Borrow<Part>>) -> bool {
        !self.awaits_output() && state.goals_hold(&self.level, &self.case.expected)
    }

    /// What is still missing from the goal.
    fn shortfall(&self, state: &State<impl Borrow<Part>>) -> Option<Failure> {
        if let Some(failure) = self.output.shortfall(&self.level, &self.case, self.correct) {
            return Some(failure);
        }
        let unmet = self.checklist(state).into_iter().find(|goal| !goal.met)?;
        Some(Failure::new(
            GoalUnmet,
            format!("the goal \"{}\" is not met: {}", unmet.wanted, unmet.actual),
        ))
    }

    fn why_stopped(&self, state: &State<impl Borrow<Part>>) -> Failure {
        let parts = || state.parts().enumerate();
        if let Some((index, part)) = parts().find(|(_, part)| part.status() == Status::Deadlock) {
            let report =
                part.machine.deadlock().unwrap_or_else(|| Diagnostic::anywhere("deadlock"));
            return Failure::in_part(Deadlock, index, report);
        }
        let waiting = parts().filter(|(_, part)| part.status() == Status::Waiting);
        let waiting: Vec<_> =
            waiting.map(|(index, _)| self.level.parts[index].name.as_str()).collect();
        match self.shortfall(state) {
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

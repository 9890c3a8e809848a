//! A level's `check`: a Conker program that follows the output and gives one verdict on it.

use std::sync::OnceLock;

use serde::Deserialize;

use super::cases::{MAX_ORACLE_EFFORT, Oracle, OracleRole};
use super::{Case, CaseError, Failure, FailureKind};
use crate::lang::AnyMachine;
use crate::machine::{Diagnostic, Output, Ports, Status, Value, counted};

/// What the program writes to accept the output. Reasons are numbered from 1.
const ACCEPT: Value = 0;
/// Where a reason takes a number from the program.
const BLANK: &str = "{}";

/// Judges the output of a level that has more than one right answer.
#[derive(Debug, Deserialize)]
#[serde(deny_unknown_fields, rename = "Check")]
pub struct OutputCheck {
    /// Reads the input, the expected values, and then the output as it comes.
    pub(super) program: String,
    /// What the player is told, by the number that the program writes.
    reasons: Vec<String>,
    #[serde(skip)]
    oracle: OnceLock<Result<Oracle, Diagnostic>>,
}

impl OutputCheck {
    pub(super) fn oracle(&self) -> Result<&Oracle, Diagnostic> {
        let parse = || {
            Oracle::parse(OracleRole::Check, &self.program)?
                .ok_or_else(|| Diagnostic::anywhere("the `program` of `check` is empty"))
        };
        self.oracle.get_or_init(parse).as_ref().map_err(Diagnostic::clone)
    }

    /// What can change a verdict: the program without its comments, and each reason's blanks.
    pub(super) fn rules(&self) -> (String, Vec<usize>) {
        let program = self.oracle().map(Oracle::canonical).unwrap_or_default();
        (program, self.reasons.iter().map(|reason| reason.matches(BLANK).count()).collect())
    }

    /// What the program means by all that it has written so far.
    fn verdict(&self, written: &[Output]) -> Result<Verdict, CaseError> {
        let number = |output: &Output| match output {
            Output::Number(number) => Ok(*number),
            Output::Other(text) => {
                Err(CaseError::NotANumber { role: OracleRole::Check, text: text.to_string() })
            }
        };
        let numbers = written.iter().map(number).collect::<Result<Vec<_>, _>>()?;
        match numbers[..] {
            [] => Ok(Verdict::Undecided),
            [ACCEPT, ..] => Ok(Verdict::Accepted),
            [reason, ref values @ ..] => {
                let index = usize::try_from(reason).ok().map(|reason| reason - 1);
                let text = index.and_then(|index| self.reasons.get(index));
                let text = text.ok_or(CaseError::NoSuchReason(reason))?;
                Ok(fill_blanks(text, values).map_or(Verdict::Undecided, Verdict::Rejected))
            }
        }
    }
}

/// `None` if there are too few values.
fn fill_blanks(reason: &str, values: &[Value]) -> Option<String> {
    let mut pieces = reason.split(BLANK);
    let mut values = values.iter();
    let mut filled = pieces.next()?.to_owned();
    for piece in pieces {
        filled += &values.next()?.to_string();
        filled += piece;
    }
    Some(filled)
}

#[derive(Clone, Debug, PartialEq)]
pub(super) enum Verdict {
    /// It waits for more of the output.
    Undecided,
    Accepted,
    Rejected(String),
    /// It has taken all the steps that one case allows.
    OutOfSteps,
    Faulty(CaseError),
}

/// The check of one case, as far as it has got. Its first verdict is its last, so a wrong answer
/// cannot be followed by a right one.
#[derive(Clone)]
pub(super) struct CheckRun {
    machine: AnyMachine,
    ports: Ports,
    pub verdict: Verdict,
}

impl CheckRun {
    /// Runs the program until it wants the first value of the output.
    pub(super) fn start(check: &OutputCheck, case: &Case) -> Result<Self, CaseError> {
        let oracle = check.oracle().map_err(|error| fails(error.message))?;
        let known = case.input.iter().chain(case.expected.iter()).copied();
        let mut run = Self {
            machine: oracle.start(),
            ports: Ports { open: true, ..Ports::with_input(known) },
            verdict: Verdict::Undecided,
        };
        run.go_on(check);
        match run.verdict {
            Verdict::Faulty(error) => Err(error),
            Verdict::OutOfSteps => Err(CaseError::OracleNeverEnds(OracleRole::Check)),
            _ => Ok(run),
        }
    }

    /// Gives an undecided check the next value of the output.
    pub(super) fn offer(&mut self, check: &OutputCheck, value: Value) {
        self.ports.input.push(value);
        self.go_on(check);
    }

    /// Why the case has failed, if it has.
    pub(super) fn failure(&self) -> Option<Failure> {
        match &self.verdict {
            Verdict::Undecided | Verdict::Accepted => None,
            Verdict::Rejected(reason) => Some(Failure::new(FailureKind::WrongOutput, reason)),
            Verdict::OutOfSteps => {
                let limit = counted(MAX_ORACLE_EFFORT, "step");
                let message = format!("the output takes more than {limit} to check");
                Some(Failure::new(FailureKind::WorkLimit, message))
            }
            Verdict::Faulty(error) => Some(error.clone().into()),
        }
    }

    pub(super) fn effort(&self) -> u64 {
        self.machine.effort().max(self.machine.turns())
    }

    /// Roughly the bytes that a snapshot costs.
    pub(super) fn weight(&self) -> usize {
        self.machine.weight() + self.ports.input.weight()
    }

    fn go_on(&mut self, check: &OutputCheck) {
        self.verdict = self.run_to_verdict_or_wait(check).unwrap_or_else(Verdict::Faulty);
    }

    fn run_to_verdict_or_wait(&mut self, check: &OutputCheck) -> Result<Verdict, CaseError> {
        loop {
            if let Some(fault) = self.machine.faults().first() {
                return Err(fails(fault.message.clone()));
            }
            let verdict = check.verdict(&self.ports.output)?;
            if verdict != Verdict::Undecided {
                return Ok(verdict);
            }
            match self.machine.status(&self.ports) {
                Status::Waiting => return Ok(Verdict::Undecided),
                Status::Running if self.effort() > MAX_ORACLE_EFFORT => {
                    return Ok(Verdict::OutOfSteps);
                }
                Status::Running => self.machine.run(&mut self.ports, MAX_ORACLE_EFFORT),
                _ => {
                    let deadlock = self.machine.deadlock();
                    return Err(deadlock.map_or(CaseError::NoVerdict, |why| fails(why.message)));
                }
            }
        }
    }
}

fn fails(message: String) -> CaseError {
    CaseError::OracleFails { role: OracleRole::Check, message }
}

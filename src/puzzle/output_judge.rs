//! Judges a case's output as it comes: against the expected values, or by the level's `check`.

use super::FailureKind::{ExtraOutput, MissingOutput, WrongOutput};
use super::output_check::{CheckRun, Verdict};
use super::{Case, CaseError, Failure, Level, OutputRule};
use crate::machine::{Output, counted};

#[derive(Clone)]
pub(super) enum OutputJudge {
    Ignored,
    Exact,
    Checked(Box<CheckRun>),
    /// The level's `check` could not start on this case.
    Faulty(CaseError),
}

impl OutputJudge {
    pub(super) fn new(level: &Level, case: &Case) -> Self {
        match (&level.check, level.output) {
            (_, OutputRule::Ignored) => Self::Ignored,
            (None, OutputRule::Exact) => Self::Exact,
            (Some(check), OutputRule::Exact) => CheckRun::start(check, case)
                .map_or_else(Self::Faulty, |run| Self::Checked(Box::new(run))),
        }
    }

    /// A failure that stands whatever comes next.
    pub(super) fn failure(&self) -> Option<Failure> {
        match self {
            Self::Ignored | Self::Exact => None,
            Self::Checked(run) => run.failure(),
            Self::Faulty(error) => Some(error.clone().into()),
        }
    }

    /// Whether this is plainly the value that follows `correct` right ones.
    #[inline]
    pub(super) fn expects(&self, case: &Case, correct: usize, actual: &Output) -> bool {
        matches!((self, actual), (Self::Exact, Output::Number(number))
            if case.expected.get(correct) == Some(number))
    }

    /// Judges any other value that follows `correct` right ones.
    pub(super) fn take(
        &mut self,
        level: &Level,
        case: &Case,
        correct: usize,
        actual: &Output,
    ) -> Result<(), Failure> {
        let explain = |output| level.output_as.explain(output);
        if self.is_complete(case, correct) {
            let message = format!("no more output was wanted, but {} came", explain(actual));
            return Err(Failure::new(ExtraOutput, message));
        }
        let wanted = match (self, &level.check, actual) {
            (Self::Checked(run), Some(check), &Output::Number(value)) => {
                run.offer(check, value);
                return run.failure().map_or(Ok(()), Err);
            }
            (Self::Exact, ..) => level.output_as.explain(&Output::Number(case.expected[correct])),
            _ => "a number".into(),
        };
        let number = correct + 1;
        let message = format!("output {number} should be {wanted}, but it was {}", explain(actual));
        Err(Failure::new(WrongOutput, message))
    }

    pub(super) fn is_complete(&self, case: &Case, correct: usize) -> bool {
        match self {
            Self::Ignored => true,
            Self::Exact => correct == case.expected.len(),
            Self::Checked(run) => run.verdict == Verdict::Accepted,
            Self::Faulty(_) => false,
        }
    }

    /// What the output still lacks.
    pub(super) fn shortfall(&self, level: &Level, case: &Case, correct: usize) -> Option<Failure> {
        if self.is_complete(case, correct) {
            return None;
        }
        let message = if let Self::Exact = self {
            let wanted = counted(case.expected.len(), "output");
            let next = level.output_as.explain(&Output::Number(case.expected[correct]));
            format!("only {correct} of {wanted} came; the next is {next}")
        } else {
            format!("the answer is not complete after {}", counted(correct, "output"))
        };
        Some(Failure::new(MissingOutput, message))
    }

    pub(super) fn check_run(&self) -> Option<&CheckRun> {
        match self {
            Self::Checked(run) => Some(run),
            _ => None,
        }
    }
}

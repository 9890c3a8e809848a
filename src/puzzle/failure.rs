//! The ways a solution can fail.

use serde::Serialize;

use super::{CaseError, CaseId, Level};
use crate::machine::{Diagnostic, Repair, Span, counted};

#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize)]
#[serde(rename_all = "kebab-case")]
pub enum FailureKind {
    Syntax,
    TooLarge,
    TooManyWorkers,
    WrongOutput,
    ExtraOutput,
    MissingOutput,
    GoalUnmet,
    TurnLimit,
    /// Few enough turns, but too much done in them.
    WorkLimit,
    Deadlock,
    /// Every part of a linked level waits for another.
    Stall,
    RunTimeError,
    /// Far slower on fresh cases than on the scored ones.
    FreshTooSlow,
    /// The level, not the solution, is at fault.
    BadLevel,
    Cancelled,
}

#[derive(Clone, Debug, PartialEq)]
pub struct Failure {
    pub kind: FailureKind,
    /// The reason, in a sentence.
    pub message: String,
    /// The case to open, and the turn at which it went wrong.
    pub at: Option<(CaseId, u64)>,
    /// The part, and the place in its texts.
    pub place: Option<(usize, Span)>,
    /// The edit that probably mends a syntax error.
    pub repair: Option<Box<Repair>>,
}

impl Failure {
    pub(super) fn new(kind: FailureKind, message: impl Into<String>) -> Self {
        Self { kind, message: message.into(), at: None, place: None, repair: None }
    }

    pub(super) fn in_part(kind: FailureKind, part: usize, diagnostic: Diagnostic) -> Self {
        Self {
            place: diagnostic.span.map(|span| (part, span)),
            repair: diagnostic.repair,
            ..Self::new(kind, diagnostic.message)
        }
    }

    /// The index in [`Level::files`] of the text at fault, if it is one of the player's.
    pub fn file(&self, level: &Level) -> Option<usize> {
        let (part, span) = self.place?;
        let own = level.files().into_iter().enumerate().filter(|(_, file)| file.part == part);
        own.map(|(index, _)| index).nth(span.file as usize)
    }

    /// The whole sentence, with a span if that is in [`Self::file`].
    pub fn diagnostic(&self, level: &Level) -> Diagnostic {
        Diagnostic {
            span: self.file(level).and(self.place).map(|(_, span)| span),
            message: self.to_string(),
            repair: self.repair.clone(),
        }
    }
}

impl From<CaseError> for Failure {
    fn from(error: CaseError) -> Self {
        Self::new(FailureKind::BadLevel, format!("the level is faulty: {error}"))
    }
}

impl std::fmt::Display for Failure {
    fn fmt(&self, f: &mut std::fmt::Formatter) -> std::fmt::Result {
        match self.at {
            Some((case, turn)) => write!(f, "{case}, turn {}: {}", counted(turn, ""), self.message),
            None => f.write_str(&self.message),
        }
    }
}

//! Something that went wrong for a worker without ending the run, and may explain a later failure.

use super::Span;

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Severity {
    /// Good programs often do this on purpose.
    Minor,
    /// An instruction did not do its job.
    Major,
    /// A worker is lost.
    Fatal,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Mishap {
    pub severity: Severity,
    /// A clause in the past tense: `Brokk went mad`.
    pub what: String,
    /// A clause that says why, if that is not plain: `he built with no rocks`.
    pub why: Option<String>,
    /// Where to point, if not at the instruction that the worker was on.
    pub place: Option<Span>,
    /// If set, it explains only a failure whose message holds these words.
    pub symptom: Option<String>,
}

impl Mishap {
    pub fn new(severity: Severity, what: String) -> Self {
        Self { severity, what, why: None, place: None, symptom: None }
    }

    pub fn because(self, why: impl ToString) -> Self {
        Self { why: Some(why.to_string()), ..self }
    }
}

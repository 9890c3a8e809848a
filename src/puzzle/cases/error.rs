//! Why a case cannot be made or checked.

use super::awkward::{MAX_AWKWARD_CASES, MAX_AWKWARD_VALUES};
use super::oracle::MAX_ORACLE_EFFORT;
use super::{CaseId, MAX_CASE_VALUES, OracleRole};
use crate::machine::{Value, counted};

#[derive(Clone, Debug, PartialEq, thiserror::Error)]
pub enum CaseError {
    #[error("there is no {0}")]
    NoSuchCase(CaseId),
    #[error("this level has no fresh cases")]
    NotGenerated,
    #[error("`input` draws more than {}", counted(MAX_CASE_VALUES, "value"))]
    InputTooLong,
    #[error(
        "`awkward` has more than {} for one case, or draws more than {} in all",
        counted(MAX_CASE_VALUES, "value"),
        counted(MAX_AWKWARD_VALUES, "")
    )]
    AwkwardTooLong,
    #[error("`awkward` gives more than {}", counted(MAX_AWKWARD_CASES, "case"))]
    TooManyAwkward,
    #[error("listed cases have no `expected` program, so each of `awkward` must be a `Case(…)`")]
    AwkwardNeedsAnswer,
    #[error("`{role}` fails: {message}")]
    OracleFails { role: OracleRole, message: String },
    #[error(
        "`{0}` does not end within {steps} and {values}",
        steps = counted(MAX_ORACLE_EFFORT, "step"),
        values = counted(MAX_CASE_VALUES, "value")
    )]
    OracleNeverEnds(OracleRole),
    #[error("`{role}` writes {text:.40}, which is not a number")]
    NotANumber { role: OracleRole, text: String },
    #[error("`{role}` is too slow: making all the cases may take {}", counted(.limit, "step"))]
    TooSlow { role: OracleRole, limit: u64 },
    #[error("`check` ends without a verdict: it must write 0, or a reason and its numbers")]
    NoVerdict,
    #[error("`check` writes {0}, which is neither 0 nor the number of one of its `reasons`")]
    NoSuchReason(Value),
}

impl CaseError {
    /// The field of the level file that is at fault.
    pub(in crate::puzzle) fn field(&self) -> &'static str {
        match self {
            Self::NoSuchCase(_) | Self::NotGenerated => "cases",
            Self::InputTooLong => "input",
            Self::AwkwardTooLong | Self::TooManyAwkward | Self::AwkwardNeedsAnswer => "awkward",
            Self::NoVerdict | Self::NoSuchReason(_) => "check",
            Self::OracleNeverEnds(role)
            | Self::OracleFails { role, .. }
            | Self::NotANumber { role, .. }
            | Self::TooSlow { role, .. } => role.field(),
        }
    }
}

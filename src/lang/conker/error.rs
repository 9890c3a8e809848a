//! The run-time errors that stop a task. Values in them are already printed, and cut short.

use super::limits::{MAX_ARRAY, MAX_HELD, MAX_PRINTED, MAX_TURN_WORK};
use crate::machine::counted;

#[derive(Debug, thiserror::Error)]
pub enum RunError {
    #[error("{user} needs {wanted}, not {found}")]
    WrongType { user: String, wanted: &'static str, found: String },
    #[error("an index must be a number, not {0}")]
    IndexNotNumber(String),
    #[error("index {index} is outside an array of {}", counted(len, "value"))]
    IndexOutside { index: i64, len: usize },
    #[error("the slice {range} does not fit an array of {}", counted(len, "value"))]
    SliceOutside { range: String, len: usize },
    #[error("{left} {symbol} 0 divides by zero")]
    DivisionByZero { left: i64, symbol: &'static str },
    #[error("{left} {symbol} {right} does not fit in 64 bits")]
    Overflow { left: i64, symbol: &'static str, right: i64 },
    #[error("the result does not fit in 64 bits")]
    NegationOverflow,
    #[error("`{0}` has not been given a value yet")]
    Unset(String),
    #[error("there is no local or task named `{0}`")]
    UnknownName(String),
    /// A keyword of another language, with the advice on it.
    #[error("{0}")]
    Foreign(String),
    #[error("a task cannot {verb} itself")]
    OwnChannel { verb: &'static str },
    #[error("`$in` can only be received from")]
    SendToInput,
    #[error("`$out` can only be sent to")]
    ReceiveFromOutput,
    #[error("cannot {verb} a whole array of tasks; pick one with an index")]
    ArrayAsChannel { verb: &'static str },
    #[error("cannot {verb} {found}, which is not a task")]
    NotChannel { verb: &'static str, found: String },
    #[error("an array may hold at most {}, nested ones included", counted(MAX_ARRAY, "value"))]
    ArrayTooLarge,
    #[error("all arrays together may hold at most {}", counted(MAX_HELD, "value"))]
    HeapFull,
    #[error(
        "all tasks together may copy, compare or print at most {} in one turn",
        counted(MAX_TURN_WORK, "value")
    )]
    TooMuchWork,
    #[error("a printed value may be at most {} MiB long", MAX_PRINTED >> 20)]
    PrintTooLong,
}

/// The error is boxed so that success, which is common, stays cheap to return.
pub type Outcome<T> = Result<T, Box<RunError>>;

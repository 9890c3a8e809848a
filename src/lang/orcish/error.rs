//! What an Orc will not explain: why he glared, complained or crashed.

use thiserror::Error;

use super::{Cell, DataKind, werd::is_numba};

/// Why a token was not understood. Each completes "`token` …".
#[derive(Clone, Copy, Debug, PartialEq, Eq, Error)]
pub enum Glare {
    #[error("is no werd that this Orc knows")]
    Unknown,
    #[error("is too long for a werd, which has one or two chaz and a space after it")]
    TooLong,
    #[error("is not yet known, and defines itself only when interpreted")]
    DataInBody,
    #[error("is understood only when interpreting, and a body is still open")]
    OnlyInterpreting,
    #[error("is understood only inside a body")]
    OnlyCompiling,
    #[error("belongs to an `i`, and none is open for it here")]
    NoIf,
    #[error("closes a `(`, and none is open for it here")]
    NoLoop,
    #[error("cannot start a think inside another body")]
    ThinkInBody,
    #[error("has no place in a think, which ends with its `t` or `)`")]
    InThink,
    #[error("nests too deep: 64 `i` and `(` may be open at once")]
    TooDeep,
    #[error("cannot be executed, so it has no XT")]
    NoXt,
    #[error("is not the address of a grunt")]
    NoGrunt,
    #[error("is a core werd, which no Orc forgets")]
    Unforgettable,
}

/// Why a name was refused. Each completes "`name` …".
#[derive(Clone, Copy, Debug, PartialEq, Eq, Error)]
pub enum Complaint {
    #[error("is known already, and an Orc does not relearn; `F` makes him forget a taught werd")]
    Known,
    #[error("cannot be a name, which has exactly two chaz")]
    Length,
    #[error("cannot be a name: it would be heard as a numba")]
    Numba,
    #[error("cannot be a name: a werd with `#`, `%`, `!` or `,` in it defines itself, with no `:`")]
    DataName,
}

impl Complaint {
    /// What is wrong with the spelling of a name.
    pub(super) fn about(name: &[u8]) -> Option<Self> {
        match *name {
            [a, b]
                if is_numba(a)
                    && (is_numba(b) || !a.is_ascii_alphabetic() || !b.is_ascii_alphabetic()) =>
            {
                Some(Self::Numba)
            }
            [_, _] => DataKind::of(name).map(|_| Self::DataName),
            _ => Some(Self::Length),
        }
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Error)]
pub enum Crash {
    #[error("the sak holds too few cells")]
    SakEmpty,
    #[error("the sak is full")]
    SakFull,
    #[error("the bag is empty")]
    BagEmpty,
    #[error("the bag is full; every call in progress keeps a return address there")]
    BagFull,
    #[error("division by zero")]
    DivisionByZero,
    #[error("{0:x} is in the pak, which `!` cannot write")]
    PakWrite(Cell),
    #[error("there is no address {0:x}: memz is 0 to fff, and the pak 8000 to bfff")]
    BadAddress(Cell),
    #[error("there is no spleen address {0:x}: the spleen is 0 to ff")]
    BadSpleen(Cell),
    #[error("{0:x} is not the XT of anything that can be executed")]
    BadXt(Cell),
    #[error("{0:x} is not the XT of a `%` werd")]
    NotValue(Cell),
    #[error(
        "an exit found {0:x} in the bag, which is no place to return to; each `}}` needs its `{{`"
    )]
    BadReturn(Cell),
    #[error("the pak is full")]
    PakFull,
    #[error("a think holds at most 4,096 cells")]
    ThinkFull,

    #[error("a body ran off its end; it needs a `;`")]
    NoExit,
    #[error("the line on port {0:x} is full: 65,536 bytes lie unheard")]
    LineFull(u8),
}

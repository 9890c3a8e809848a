//! A second form of compiled cells, in which common phrases are one operation. Only [`super::hurry`] runs it.

use std::ops::Range;

use super::pak::{Code, Meaning, PAK};
use super::werd::{Math, Verb};
use super::{Cell, Keep, Pak, Slot, Width};

/// The most cells that one operation stands for.
pub const LONGEST: u64 = 4;

/// Every cell has one, so a branch may land in the middle of a phrase. Targets are indices into the same code.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Quick {
    /// Left to the ordinary step.
    Slow,
    Push(Cell),
    Dup,
    Swap,
    Over,
    Drop,
    Rot,
    ToBag,
    FromBag,
    Add,
    Math(Math),
    Fetch,
    Store,
    Index,
    /// `n +` or `n -`
    AddNumba(Cell),
    /// `D n +` or `D n -`
    DupAddNumba(Cell),
    /// `n` and any other arithmetic
    MathNumba(Math, Cell),
    Call(u16),
    /// `n +` or `n -`, and a call
    AddNumbaCall(Cell, u16),
    /// The same after `D`.
    DupAddNumbaCall(Cell, u16),
    Exit,
    Jump(u16),
    If(u16),
    Repeat(u16),
    /// `n`, a comparison and a branch: it jumps if the top is from `low` to `low + span`, wrapping round.
    Test {
        target: u16,
        low: Cell,
        span: Cell,
    },
    /// The same after `D`.
    DupTest {
        target: u16,
        low: Cell,
        span: Cell,
    },
}

/// The quick form of some finished cells of `code`.
pub fn quicken(code: &Code, cells: Range<usize>, pak: &Pak, width: Width) -> Vec<Quick> {
    let plain: Vec<_> = code.slots[cells].iter().map(|&slot| single(slot, code, pak)).collect();
    (0..plain.len()).map(|index| phrase(&plain[index..], width).unwrap_or(plain[index])).collect()
}

fn single(slot: Slot, code: &Code, pak: &Pak) -> Quick {
    let index = |address| code.index(address) as u16;
    let in_pak = code.start == PAK.start;
    match slot {
        Slot::Numba(cell) | Slot::Tick(cell) => Quick::Push(cell),
        Slot::If(target) => Quick::If(index(target)),
        Slot::Else(target) => Quick::Jump(index(target)),
        Slot::Repeat(target) => Quick::Repeat(index(target)),
        Slot::Exit if in_pak => Quick::Exit,
        Slot::Exit | Slot::Head | Slot::End => Quick::Slow,
        Slot::Call(xt) => match pak.meaning(xt) {
            Some(Meaning::Body) if in_pak => Quick::Call(index(xt + 1)),
            Some(Meaning::Kept(Keep::Constant | Keep::Variable, cell)) => Quick::Push(cell),
            Some(Meaning::Verb(verb)) => match verb {
                Verb::Dup => Quick::Dup,
                Verb::Swap => Quick::Swap,
                Verb::Over => Quick::Over,
                Verb::Drop => Quick::Drop,
                Verb::Rot => Quick::Rot,
                Verb::ToBag => Quick::ToBag,
                Verb::FromBag => Quick::FromBag,
                Verb::Math(Math::Add) => Quick::Add,
                Verb::Math(math) => Quick::Math(math),
                Verb::Fetch => Quick::Fetch,
                Verb::Store => Quick::Store,
                Verb::Index => Quick::Index,
                _ => Quick::Slow,
            },
            _ => Quick::Slow,
        },
    }
}

fn phrase(cells: &[Quick], width: Width) -> Option<Quick> {
    match *cells {
        [Quick::Dup, Quick::Push(_), ..] => match phrase(&cells[1..], width)? {
            Quick::AddNumba(cell) => Some(Quick::DupAddNumba(cell)),
            Quick::AddNumbaCall(cell, target) => Some(Quick::DupAddNumbaCall(cell, target)),
            Quick::Test { target, low, span } => Some(Quick::DupTest { target, low, span }),
            _ => None,
        },
        [Quick::Push(cell), Quick::Add, ref rest @ ..] => Some(add(cell, rest)),
        [Quick::Push(cell), Quick::Math(Math::Subtract), ref rest @ ..] => {
            Some(add(cell.wrapping_neg(), rest))
        }
        [Quick::Push(cell), Quick::Math(math), ref rest @ ..] => Some(
            rest.first()
                .and_then(|&next| test(math, cell, next, width))
                .unwrap_or(Quick::MathNumba(math, cell)),
        ),
        _ => None,
    }
}

fn add(cell: Cell, rest: &[Quick]) -> Quick {
    match *rest {
        [Quick::Call(target), ..] => Quick::AddNumbaCall(cell, target),
        _ => Quick::AddNumba(cell),
    }
}

/// A comparison with a numba holds on one stretch of the circle of cells, and fails on the rest.
fn test(math: Math, cell: Cell, branch: Quick, width: Width) -> Option<Quick> {
    let (all, value) = (1_i64 << width.bits(), i64::from(width.signed(cell)));
    let (from, to) = match math {
        Math::Equal => (value, value + 1),
        Math::Unequal => (value + 1, value + all),
        Math::Less => (-all / 2, value),
        Math::AtMost => (-all / 2, value + 1),
        Math::Greater => (value + 1, all / 2),
        Math::AtLeast => (value, all / 2),
        _ => return None,
    };
    let (target, from, to) = match branch {
        Quick::Repeat(target) => (target, from, to),
        Quick::If(target) => (target, to, from + all),
        _ => return None,
    };
    (from < to).then(|| Quick::Test { target, low: from as Cell, span: (to - from - 1) as Cell })
}

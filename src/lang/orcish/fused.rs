//! A second form of compiled cells, in which common phrases are one operation. Only
//! [`super::batch`] runs it.

use std::ops::Range;

use super::pak::{Code, Meaning, PAK};
use super::werd::{Math, Primitive};
use super::{Cell, DataKind, Pak, Slot, Width};

/// The most cells that one operation stands for: a call, and the guard that it reaches.
pub const MAX_FUSED_CELLS: u64 = 9;

/// Every cell has one, so a branch may land in the middle of a phrase. Targets are indices into the
/// same code.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum FusedOp {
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
    /// The same after `s`.
    SwapAddNumbaCall(Cell, u16),
    Exit,
    /// `+ ;`
    AddExit,
    Jump(u16),
    If(u16),
    Repeat(u16),
    /// `n`, a comparison and a branch: it jumps if the top is from `low` to `low + span`, wrapping
    /// round.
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
    /// The same where the target is an exit: a guard, such as the base of a recursion.
    DupTestExit {
        target: u16,
        low: Cell,
        span: Cell,
    },
}

/// The fused form of some finished cells of `code`.
pub fn fuse(code: &Code, cells: Range<usize>, pak: &Pak, width: Width) -> Vec<FusedOp> {
    let first = cells.start;
    let plain: Vec<_> = code.slots[cells].iter().map(|&slot| unfused(slot, code, pak)).collect();
    let is_exit =
        |target: u16| plain.get(usize::from(target).wrapping_sub(first)) == Some(&FusedOp::Exit);
    let fuse_at = |index| match fuse_start(&plain[index..], width) {
        Some(FusedOp::DupTest { target, low, span }) if is_exit(target) => {
            FusedOp::DupTestExit { target, low, span }
        }
        fused => fused.unwrap_or(plain[index]),
    };
    (0..plain.len()).map(fuse_at).collect()
}

fn unfused(slot: Slot, code: &Code, pak: &Pak) -> FusedOp {
    let index = |address| code.index(address) as u16;
    let in_pak = code.start == PAK.start;
    match slot {
        Slot::Numba(cell) | Slot::Tick(cell) => FusedOp::Push(cell),
        Slot::If(target) => FusedOp::If(index(target)),
        Slot::Else(target) => FusedOp::Jump(index(target)),
        Slot::Repeat(target) => FusedOp::Repeat(index(target)),
        Slot::Exit if in_pak => FusedOp::Exit,
        Slot::Exit | Slot::Head | Slot::End => FusedOp::Slow,
        Slot::Call(xt) => match pak.meaning(xt) {
            Some(Meaning::Body) if in_pak => FusedOp::Call(index(xt + 1)),
            Some(Meaning::Data(DataKind::Constant | DataKind::Variable, cell)) => {
                FusedOp::Push(cell)
            }
            Some(Meaning::Primitive(primitive)) => match primitive {
                Primitive::Dup => FusedOp::Dup,
                Primitive::Swap => FusedOp::Swap,
                Primitive::Over => FusedOp::Over,
                Primitive::Drop => FusedOp::Drop,
                Primitive::Rot => FusedOp::Rot,
                Primitive::ToBag => FusedOp::ToBag,
                Primitive::FromBag => FusedOp::FromBag,
                Primitive::Math(Math::Add) => FusedOp::Add,
                Primitive::Math(math) => FusedOp::Math(math),
                Primitive::Fetch => FusedOp::Fetch,
                Primitive::Store => FusedOp::Store,
                Primitive::Index => FusedOp::Index,
                _ => FusedOp::Slow,
            },
            _ => FusedOp::Slow,
        },
    }
}

fn fuse_start(cells: &[FusedOp], width: Width) -> Option<FusedOp> {
    match *cells {
        [FusedOp::Dup, FusedOp::Push(_), ..] => match fuse_start(&cells[1..], width)? {
            FusedOp::AddNumba(cell) => Some(FusedOp::DupAddNumba(cell)),
            FusedOp::AddNumbaCall(cell, target) => Some(FusedOp::DupAddNumbaCall(cell, target)),
            FusedOp::Test { target, low, span } => Some(FusedOp::DupTest { target, low, span }),
            _ => None,
        },
        [FusedOp::Swap, FusedOp::Push(_), ..] => match fuse_start(&cells[1..], width)? {
            FusedOp::AddNumbaCall(cell, target) => Some(FusedOp::SwapAddNumbaCall(cell, target)),
            _ => None,
        },
        [FusedOp::Add, FusedOp::Exit, ..] => Some(FusedOp::AddExit),
        [FusedOp::Push(cell), FusedOp::Add, ref rest @ ..] => Some(fuse_add(cell, rest)),
        [FusedOp::Push(cell), FusedOp::Math(Math::Subtract), ref rest @ ..] => {
            Some(fuse_add(cell.wrapping_neg(), rest))
        }
        [FusedOp::Push(cell), FusedOp::Math(math), ref rest @ ..] => Some(
            rest.first()
                .and_then(|&next| fuse_test(math, cell, next, width))
                .unwrap_or(FusedOp::MathNumba(math, cell)),
        ),
        _ => None,
    }
}

fn fuse_add(cell: Cell, rest: &[FusedOp]) -> FusedOp {
    match *rest {
        [FusedOp::Call(target), ..] => FusedOp::AddNumbaCall(cell, target),
        _ => FusedOp::AddNumba(cell),
    }
}

/// A comparison with a numba holds on one stretch of the circle of cells, and fails on the rest.
fn fuse_test(math: Math, cell: Cell, branch: FusedOp, width: Width) -> Option<FusedOp> {
    let all = 1_i64 << width.bits();
    let value = i64::from(width.signed(cell));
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
        FusedOp::Repeat(target) => (target, from, to),
        FusedOp::If(target) => (target, to, from + all),
        _ => return None,
    };
    (from < to).then(|| FusedOp::Test { target, low: from as Cell, span: (to - from - 1) as Cell })
}

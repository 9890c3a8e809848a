//! What an abacus does next.

use crate::machine::Comparison;

/// `a` and `b` are the operands, and the result goes in `into`. Each is the index of a number or of
/// an array, as the work needs.
#[derive(Clone, Copy, Debug)]
pub enum Work {
    /// The instruction is wholly settled by the kinds of its operands.
    Nothing,
    Add,
    Subtract,
    Multiply,
    Divide,
    Remainder,
    Negate,
    Copy,
    Test,
    /// Branches on whether any input is left.
    Read,
    Write,
    Range,
    Len,
    Index,
    /// Puts `a` in the array `into`, at the index `b`.
    Store,
    Gather,
    CopyArray,
    Slice,
    Join,
    /// Branches on whether two arrays are equal.
    TestArrays,
    Halt,
    GiveUp,
}

#[derive(Clone, Copy, Debug)]
#[repr(align(16))]
pub struct Step {
    pub work: Work,
    pub comparison: Comparison,
    pub into: u8,
    pub a: u8,
    pub b: u8,
    pub next: u16,
    /// Where a branch goes if it does not hold, or the number of a list of slots to gather.
    pub other: u16,
}

impl Step {
    pub fn of(work: Work) -> Self {
        let comparison = Comparison::NEVER;
        Self { work, comparison, into: 0, a: 0, b: 0, next: 0, other: 0 }
    }

    #[inline(always)]
    pub fn branch(&self, holds: bool) -> u16 {
        if holds {
            self.next
        } else {
            // Keeps this a jump that the processor can guess, not a choice that it must wait for.
            std::hint::cold_path();
            self.other
        }
    }
}

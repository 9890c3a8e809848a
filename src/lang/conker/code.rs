//! The compiled form: instructions that name their operands' slots and their successors, so that
//! jumps cost nothing.

use super::heap::{Heap, Value};
use super::syntax::Binary;

/// Where a task goes when it has nothing left to do.
pub const END: u32 = 0;

// The bits of [`Op::holds`].
const IF_LESS: u8 = 1 << 0;
const IF_EQUAL: u8 = 1 << 1;
const IF_GREATER: u8 = 1 << 2;

/// `a` and `b` are the operands, and the result goes in `into`, unless it says otherwise.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Action {
    // Arithmetic and comparisons are told apart here so that one jump on this enum reaches the
    // work.
    Add,
    Subtract,
    Multiply,
    Divide,
    Remainder,
    Index,
    /// A comparison of `a` and `b` by [`Op::operator`], used to branch.
    Test,
    /// The same, kept as a value.
    Compare,
    Range,
    Negate,
    Len,
    Copy,
    /// Branches on `a`.
    Branch,
    /// Makes an array of the slots in list `other`.
    Gather,
    /// Puts `a` in `into`, at the indices in list `other`.
    Store,
    /// Lets a turn pass.
    Pause,
    /// Sends `a` to `b`.
    Send,
    /// Receives from `b`.
    Receive,
    /// Receives from anyone, and names the sender in `b`.
    ReceiveAny,
    Exit,
    End,
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Op {
    pub action: Action,
    pub operator: Binary,
    /// For a comparison of integers: a bit for each order of `a` and `b` in which it holds.
    pub holds: u8,
    /// Whether the task's turn is over after it.
    pub ends_turn: bool,
    pub into: u16,
    pub a: u16,
    pub b: u16,
    pub next: u32,
    /// Where a branch goes on a false value, or the number of a list of slots.
    pub other: u32,
}

impl Op {
    pub fn new(action: Action) -> Self {
        Self {
            action,
            operator: Binary::Add,
            holds: 0,
            ends_turn: false,
            into: 0,
            a: 0,
            b: 0,
            next: END,
            other: END,
        }
    }

    pub fn binary(operator: Binary) -> Self {
        let (action, holds) = match operator {
            Binary::Add => (Action::Add, 0),
            Binary::Subtract => (Action::Subtract, 0),
            Binary::Multiply => (Action::Multiply, 0),
            Binary::Divide => (Action::Divide, 0),
            Binary::Remainder => (Action::Remainder, 0),
            Binary::Index => (Action::Index, 0),
            Binary::Range => (Action::Range, 0),
            Binary::Less => (Action::Compare, IF_LESS),
            Binary::Equal => (Action::Compare, IF_EQUAL),
            Binary::AtMost => (Action::Compare, IF_LESS | IF_EQUAL),
            Binary::Greater => (Action::Compare, IF_GREATER),
            Binary::Unequal => (Action::Compare, IF_LESS | IF_GREATER),
            Binary::AtLeast => (Action::Compare, IF_EQUAL | IF_GREATER),
        };
        Self { operator, holds, ..Self::new(action) }
    }

    #[inline(always)]
    pub fn compare(&self, a: i64, b: i64) -> bool {
        self.holds >> (u8::from(a >= b) + u8::from(a > b)) & 1 != 0
    }

    /// Does the instruction and gives the next, if that needs no channel, makes or drops no array,
    /// and is no error. Otherwise it changes nothing.
    #[inline(always)]
    pub fn try_fast_path(&self, slots: &mut [Value], heap: &Heap) -> Option<u32> {
        let read = |slot: u16| slots.get(usize::from(slot)).copied();
        let int = |slot| if let Value::Int(number) = read(slot)? { Some(number) } else { None };
        let items =
            |slot| if let Value::Array(cell) = read(slot)? { Some(heap.items(cell)) } else { None };
        let plain =
            |value: Value| (value.cell().is_none() && value != Value::Unset).then_some(value);
        let value = match self.action {
            Action::Add => Value::Int(int(self.a)?.checked_add(int(self.b)?)?),
            Action::Subtract => Value::Int(int(self.a)?.checked_sub(int(self.b)?)?),
            Action::Multiply => Value::Int(int(self.a)?.checked_mul(int(self.b)?)?),
            Action::Divide => Value::Int(int(self.a)?.checked_div(int(self.b)?)?),
            Action::Remainder => Value::Int(int(self.a)?.checked_rem(int(self.b)?)?),
            Action::Test => return Some(self.branch(self.compare(int(self.a)?, int(self.b)?))),
            Action::Branch => return Some(self.branch(plain(read(self.a)?)?.is_true())),
            Action::Compare => Value::truth(self.compare(int(self.a)?, int(self.b)?)),
            Action::Index => plain(*items(self.a)?.get(usize::try_from(int(self.b)?).ok()?)?)?,
            Action::Len => Value::Int(items(self.a)?.len() as i64),
            Action::Copy => plain(read(self.a)?)?,
            _ => return None,
        };
        *slots.get_mut(usize::from(self.into)).filter(|old| old.cell().is_none())? = value;
        Some(self.next)
    }

    #[inline(always)]
    pub fn branch(&self, holds: bool) -> u32 {
        if holds {
            self.next
        } else {
            // Keeps this a jump that the processor can guess, not a choice that it must wait for.
            std::hint::cold_path();
            self.other
        }
    }
}

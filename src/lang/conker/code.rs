//! The compiled form: instructions that name their operands' slots and their successors, so that
//! jumps cost nothing.

use super::heap::{Heap, Value};
use super::syntax::Binary;
use crate::machine::{Comparison, Ports, Read};

/// Where a task goes when it has nothing left to do.
pub const END: u32 = 0;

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
    // The same where `b` always holds [`Op::number`], which spares reading it.
    AddNumber,
    MultiplyByNumber,
    DivideByNumber,
    RemainderByNumber,
    TestNumber,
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
    /// What the operator asks of two integers, if it compares them.
    pub comparison: Comparison,
    /// Whether the task's turn is over after it.
    pub ends_turn: bool,
    pub into: u16,
    pub a: u16,
    pub b: u16,
    pub next: u32,
    /// Where a branch goes on a false value, or the number of a list of slots.
    pub other: u32,
    /// For the actions that are named for it. A subtraction adds its negative.
    pub number: i32,
}

impl Op {
    pub fn new(action: Action) -> Self {
        Self {
            action,
            operator: Binary::Add,
            comparison: Comparison::NEVER,
            ends_turn: false,
            into: 0,
            a: 0,
            b: 0,
            next: END,
            other: END,
            number: 0,
        }
    }

    pub fn binary(operator: Binary) -> Self {
        let plain = |action| Self { operator, ..Self::new(action) };
        let comparing = |comparison| Self { comparison, ..plain(Action::Compare) };
        match operator {
            Binary::Add => plain(Action::Add),
            Binary::Subtract => plain(Action::Subtract),
            Binary::Multiply => plain(Action::Multiply),
            Binary::Divide => plain(Action::Divide),
            Binary::Remainder => plain(Action::Remainder),
            Binary::Index => plain(Action::Index),
            Binary::Range => plain(Action::Range),
            Binary::Less => comparing(Comparison::LESS),
            Binary::Equal => comparing(Comparison::EQUAL),
            Binary::AtMost => comparing(Comparison::AT_MOST),
            Binary::Greater => comparing(Comparison::GREATER),
            Binary::Unequal => comparing(Comparison::UNEQUAL),
            Binary::AtLeast => comparing(Comparison::AT_LEAST),
        }
    }

    pub fn compares(&self) -> bool {
        self.comparison != Comparison::NEVER
    }

    /// Whether it concerns no channel and no other task.
    pub fn is_private(&self) -> bool {
        use Action::*;
        !matches!(self.action, Send | Receive | ReceiveAny | Exit | End)
    }

    /// Gives it a quicker action, if there is one for what its `b` always holds.
    pub fn specialise(&mut self, b: Value) {
        let Some(number) = b.int().and_then(|number| i32::try_from(number).ok()) else { return };
        (self.action, self.number) = match self.action {
            Action::Add => (Action::AddNumber, number),
            Action::Subtract if number != i32::MIN => (Action::AddNumber, -number),
            Action::Multiply => (Action::MultiplyByNumber, number),
            Action::Divide => (Action::DivideByNumber, number),
            Action::Remainder => (Action::RemainderByNumber, number),
            Action::Test => (Action::TestNumber, number),
            _ => return,
        };
    }

    #[inline(always)]
    pub fn compare(&self, a: i64, b: i64) -> bool {
        self.comparison.holds(a, b)
    }

    /// Compares numbers, or any plain values for equality.
    #[inline(always)]
    fn try_compare(&self, a: Value, b: Value) -> Option<bool> {
        match (a, b, self.operator) {
            (Value::Int(a), Value::Int(b), _) => Some(self.compare(a, b)),
            (.., Binary::Equal) => Some(a.plain()? == b.plain()?),
            (.., Binary::Unequal) => Some(a.plain()? != b.plain()?),
            _ => None,
        }
    }

    /// Does the instruction and gives the next, if that needs no other task, makes or drops no
    /// array, ends no batch and is no error. Otherwise it changes nothing.
    #[inline(always)]
    pub fn try_fast_path(
        &self,
        slots: &mut [Value],
        heap: &Heap,
        ports: &mut Ports,
    ) -> Option<u32> {
        let read = |slot: u16| slots.get(usize::from(slot)).copied();
        let int = |slot| read(slot)?.int();
        let items =
            |slot| if let Value::Array(cell) = read(slot)? { Some(heap.items(cell)) } else { None };
        let number = || i64::from(self.number);
        let divisor = || Some(number()).filter(|&number| number > 0);
        let Self { a, b, .. } = *self;
        match self.action {
            Action::Add => self.put_int(int(a)?.checked_add(int(b)?)?, slots),
            Action::Subtract => self.put_int(int(a)?.checked_sub(int(b)?)?, slots),
            Action::Multiply => self.put_int(int(a)?.checked_mul(int(b)?)?, slots),
            Action::Divide => self.put_int(int(a)?.checked_div(int(b)?)?, slots),
            Action::Remainder => self.put_int(int(a)?.checked_rem(int(b)?)?, slots),
            Action::AddNumber => self.put_int(int(a)?.checked_add(number())?, slots),
            Action::MultiplyByNumber => self.put_int(int(a)?.checked_mul(number())?, slots),
            Action::DivideByNumber => self.put_int(int(a)? / divisor()?, slots),
            Action::RemainderByNumber => self.put_int(int(a)? % divisor()?, slots),
            Action::TestNumber => Some(self.branch(self.compare(int(a)?, number()))),
            Action::Test => Some(self.branch(self.try_compare(read(a)?, read(b)?)?)),
            Action::Branch => Some(self.branch(read(a)?.plain()?.is_true())),
            Action::Compare => self.put(Value::truth(self.try_compare(read(a)?, read(b)?)?), slots),
            Action::Index => {
                self.put(items(a)?.get(usize::try_from(int(b)?).ok()?)?.plain()?, slots)
            }
            Action::Len => self.put_int(items(a)?.len() as i64, slots),
            Action::Copy => self.put(read(a)?.plain()?, slots),
            Action::Send if matches!(read(b)?, Value::Out) => {
                let value = int(a).filter(|&value| ports.foresees(value))?;
                ports.write(value);
                Some(self.next)
            }
            Action::Receive if matches!(read(b)?, Value::In) => {
                let Read::Value(value) = ports.peek() else { return None };
                let next = self.put_int(value, slots)?;
                ports.taken += 1;
                Some(next)
            }
            _ => None,
        }
    }

    /// Sets the result and gives the next instruction, unless that would drop an array.
    #[inline(always)]
    fn put(&self, value: Value, slots: &mut [Value]) -> Option<u32> {
        *slots.get_mut(usize::from(self.into)).filter(|old| old.cell().is_none())? = value;
        Some(self.next)
    }

    /// The same, but quicker where a number takes the place of a number.
    #[inline(always)]
    fn put_int(&self, number: i64, slots: &mut [Value]) -> Option<u32> {
        let Value::Int(old) = slots.get_mut(usize::from(self.into))? else {
            std::hint::cold_path();
            return self.put(Value::Int(number), slots);
        };
        *old = number;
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

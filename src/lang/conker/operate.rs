//! What every operator does to any values, errors included. [`Op::try_fast_path`] is a shortcut for
//! the common cases.

use super::code::{Action, Op};
use super::error::{Outcome, RunError};
use super::heap::{Part, Value};
use super::limits::MAX_TURN_WORK;
use super::network::ArrayWork;
use super::print::BRIEF_LEN;
use super::syntax::Binary;
use super::{Network, foreign};

/// `None` if the operator is not arithmetic, or has no answer that fits.
pub fn arithmetic(operator: Binary, a: i64, b: i64) -> Option<i64> {
    match operator {
        Binary::Add => a.checked_add(b),
        Binary::Subtract => a.checked_sub(b),
        Binary::Multiply => a.checked_mul(b),
        Binary::Divide => a.checked_div(b),
        Binary::Remainder => (b != 0).then(|| a.wrapping_rem(b)),
        _ => None,
    }
}

/// Where `index` points among `len` items, a negative one counting from the end. It may be past the
/// last.
pub fn position(index: i64, len: usize) -> Option<usize> {
    usize::try_from(if index < 0 { index + len as i64 } else { index }).ok()
}

impl Network {
    /// Does an instruction that needs no channel, and gives the next.
    #[inline(never)]
    pub(super) fn operate(&mut self, task: usize, op: &Op) -> Outcome<u32> {
        let value = match op.action {
            Action::Pause => return Ok(op.next),
            Action::Store => return self.store(task, op).map(|()| op.next),
            Action::Branch => return Ok(op.branch(self.read(task, op.a)?.is_true())),
            Action::Test | Action::TestNumber => {
                return Ok(op.branch(self.binary(task, op)?.is_true()));
            }
            Action::Copy => self.heap.share(self.read(task, op.a)?),
            Action::Gather => Value::Array(self.gather(task, op)?),
            Action::Negate => match self.read(task, op.a)? {
                Value::Int(number) => {
                    Value::Int(number.checked_neg().ok_or(RunError::NegationOverflow)?)
                }
                other => return Err(self.wrong_type("`-`", "a number", other)),
            },
            Action::Len => Value::Int(
                self.heap.items(self.array("`len`", self.read(task, op.a)?)?).len() as i64,
            ),
            _ => self.binary(task, op)?,
        };
        self.put(task, op.into, value);
        Ok(op.next)
    }

    #[inline(always)]
    fn binary(&mut self, task: usize, op: &Op) -> Outcome<Value> {
        let a = self.read(task, op.a)?;
        let b = self.read(task, op.b)?;
        let symbol = || op.operator.symbol();
        match (op.operator, a, b) {
            (Binary::Range, ..) => {
                self.add_work([a, b].len());
                self.heap.store([a, b].into_iter()).map(Value::Range)
            }
            (Binary::Index, _, Value::Range(ends)) => self.slice(self.array("a slice", a)?, ends),
            (Binary::Index, ..) => {
                let (cell, index) = self.locate(a, b)?;
                Ok(self.heap.share(self.heap.items(cell)[index]))
            }
            (Binary::Equal | Binary::Unequal, ..) => {
                if a.cell().and(b.cell()).is_some() {
                    self.check_turn_work()?;
                }
                let (equal, compared) = self.heap.equal(a, b);
                self.add_work(compared);
                Ok(Value::truth(equal == (op.operator == Binary::Equal)))
            }
            (Binary::Add, Value::Array(left), Value::Array(right)) => {
                self.join(left, right, op.into == op.a)
            }
            (_, Value::Int(a), Value::Int(b)) if op.compares() => {
                Ok(Value::truth(op.compare(a, b)))
            }
            (Binary::Divide | Binary::Remainder, Value::Int(a), Value::Int(0)) => {
                Err(RunError::DivisionByZero { left: a, symbol: symbol() }.into())
            }
            (operator, Value::Int(a), Value::Int(b)) => {
                let overflow = || RunError::Overflow { left: a, symbol: symbol(), right: b }.into();
                arithmetic(operator, a, b).map(Value::Int).ok_or_else(overflow)
            }
            (operator, ..) => {
                let wanted = if operator == Binary::Add {
                    "two numbers or two arrays"
                } else {
                    "two numbers"
                };
                let found = format!("{} and {}", self.show(a, BRIEF_LEN), self.show(b, BRIEF_LEN));
                Err(RunError::WrongType { user: format!("`{}`", symbol()), wanted, found }.into())
            }
        }
    }

    /// `replaces` if the answer takes the place of the left array, which can then grow where it is.
    fn join(&mut self, left: usize, right: usize, replaces: bool) -> Outcome<Value> {
        self.check_turn_work()?;
        if replaces && left != right && !self.heap.is_shared(left) {
            self.heap.append(left, right)?;
            self.add_work(self.heap.items(right).len());
            return Ok(self.heap.share(Value::Array(left)));
        }
        self.copy([self.heap.whole(left), self.heap.whole(right)]).map(Value::Array)
    }

    fn slice(&mut self, cell: usize, ends: usize) -> Outcome<Value> {
        self.check_turn_work()?;
        let items = self.heap.items(cell);
        let shown = || self.show(Value::Range(ends), 2 * BRIEF_LEN);
        let &[Value::Int(start), Value::Int(end)] = self.heap.items(ends) else {
            return Err(RunError::WrongType {
                user: "a slice".into(),
                wanted: "a range of numbers",
                found: shown(),
            }
            .into());
        };
        let range = position(start, items.len()).zip(position(end, items.len()));
        let misfit = || RunError::SliceOutside { range: shown(), len: items.len() };
        let fits = |&(start, end): &(usize, usize)| start <= end && end <= items.len();
        let (start, end) = range.filter(fits).ok_or_else(misfit)?;
        self.copy([(cell, start..end)]).map(Value::Array)
    }

    /// `name[i][j] = value`.
    fn store(&mut self, task: usize, op: &Op) -> Outcome<()> {
        let whole = self.read(task, op.into)?;
        let value = self.read(task, op.a)?;
        if let [slot] = self.program.lists[op.other as usize][..] {
            let (cell, index) = self.locate(whole, self.read(task, slot)?)?;
            let is_flat = value.cell().or(self.heap.items(cell)[index].cell()).is_none();
            if is_flat && !self.heap.is_shared(cell) {
                self.heap.check_room(0, self.heap.size(whole))?;
                self.heap.swap(cell, index, value);
                return Ok(());
            }
        }
        let mut old = whole;
        let mut path = Vec::new();
        for &slot in &self.program.lists[op.other as usize] {
            let (cell, index) = self.locate(old, self.read(task, slot)?)?;
            old = self.heap.items(cell)[index];
            path.push((cell, index));
        }
        self.heap
            .check_room(0, self.heap.size(whole) - self.heap.size(old) + self.heap.size(value))?;
        // Held first, so that an array stored inside itself counts as shared and is copied.
        self.heap.share(value);
        if let Err(why) = self.unshare(task, op.into, &mut path) {
            self.heap.release(value);
            return Err(why);
        }
        path.iter().for_each(|&(cell, _)| {
            self.heap.resize(cell, self.heap.size(old), self.heap.size(value))
        });
        let (cell, index) = path[path.len() - 1];
        self.heap.swap(cell, index, value);
        self.heap.release(old);
        Ok(())
    }

    /// Gives `slot` its own copy of each shared array along `path`.
    fn unshare(&mut self, task: usize, slot: u16, path: &mut [(usize, usize)]) -> Outcome<()> {
        let mut parent = None;
        for (cell, index) in path {
            if self.heap.is_shared(*cell) {
                self.check_turn_work()?;
                *cell = self.copy([self.heap.whole(*cell)])?;
                match parent {
                    None => self.put(task, slot, Value::Array(*cell)),
                    Some((outer, at)) => {
                        let shared = self.heap.swap(outer, at, Value::Array(*cell));
                        self.heap.release(shared);
                    }
                }
            }
            parent = Some((*cell, *index));
        }
        Ok(())
    }

    /// The cell and position of `array[index]`.
    #[inline]
    fn locate(&self, array: Value, index: Value) -> Outcome<(usize, usize)> {
        let cell = self.array("an index", array)?;
        let Value::Int(index) = index else {
            return Err(RunError::IndexNotNumber(self.show(index, BRIEF_LEN)).into());
        };
        let len = self.heap.items(cell).len();
        let outside = || RunError::IndexOutside { index, len }.into();
        position(index, len).filter(|&at| at < len).map(|at| (cell, at)).ok_or_else(outside)
    }

    #[inline]
    fn array(&self, user: &str, value: Value) -> Outcome<usize> {
        match value {
            Value::Array(cell) => Ok(cell),
            _ => Err(self.wrong_type(user, "an array", value)),
        }
    }

    #[cold]
    fn wrong_type(&self, user: &str, wanted: &'static str, found: Value) -> Box<RunError> {
        RunError::WrongType { user: user.into(), wanted, found: self.show(found, BRIEF_LEN) }.into()
    }

    #[inline]
    fn copy<const PARTS: usize>(&mut self, parts: [Part; PARTS]) -> Outcome<usize> {
        self.add_work(parts.iter().map(|(_, range)| range.len()).sum());
        self.heap.copy(parts)
    }

    fn gather(&mut self, task: usize, op: &Op) -> Outcome<usize> {
        self.check_turn_work()?;
        let list = op.other as usize;
        self.program.lists[list].iter().try_for_each(|&slot| self.read(task, slot).map(drop))?;
        self.add_work(self.program.lists[list].len());
        let slots = &self.slots[self.runners[task].base as usize..];
        self.heap.store(self.program.lists[list].iter().map(|&slot| slots[usize::from(slot)]))
    }

    #[inline(always)]
    pub(super) fn read(&self, task: usize, slot: u16) -> Outcome<Value> {
        match self.slot(task, slot) {
            Value::Unset => Err(self.why_unset(task, slot)),
            value => Ok(value),
        }
    }

    #[cold]
    fn why_unset(&self, task: usize, slot: u16) -> Box<RunError> {
        let name = &self.program.definition_of(task).names[usize::from(slot)];
        Box::new(match foreign::advice(&name.text) {
            _ if name.local => RunError::Unset(name.text.clone()),
            Some(advice) => RunError::Foreign(advice.message),
            None => RunError::UnknownName(name.text.clone()),
        })
    }

    /// Refuses more work on arrays in a turn that has had its fill.
    #[inline]
    pub(super) fn check_turn_work(&self) -> Outcome<()> {
        if self.work_this_turn() >= MAX_TURN_WORK {
            return Err(RunError::TooMuchWork.into());
        }
        Ok(())
    }

    #[inline]
    pub(super) fn add_work(&mut self, work: usize) {
        self.array_work =
            ArrayWork { turn: self.turns, amount: self.work_this_turn() + work as u64 };
        self.effort += work as u64;
    }

    #[inline(always)]
    fn work_this_turn(&self) -> u64 {
        if self.array_work.turn == self.turns { self.array_work.amount } else { 0 }
    }
}

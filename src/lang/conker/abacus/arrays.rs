//! The arrays of one run of an abacus.

use std::mem::swap;

use super::MAX_WORK;
use crate::lang::conker::operate::position;
use crate::machine::{FIRST_ROOM, Value, push_with_room};

/// Its methods give `None` for an error, or after too much work.
pub struct Arrays {
    held: Vec<Vec<Value>>,
    /// Where the next is put together.
    spare: Vec<Value>,
    /// How many values have been copied or compared.
    copied: usize,
}

impl Arrays {
    pub fn new(held: Vec<Vec<Value>>) -> Self {
        Self { held, spare: Vec::new(), copied: 0 }
    }

    #[inline]
    pub fn len_of(&self, array: usize) -> Value {
        self.held[array].len() as Value
    }

    #[inline]
    pub fn item(&mut self, array: usize, index: Value) -> Option<&mut Value> {
        let items = &mut self.held[array];
        let index = position(index, items.len())?;
        items.get_mut(index)
    }

    fn count_work(&mut self, values: usize) -> Option<()> {
        self.copied += values;
        (self.copied <= MAX_WORK).then_some(())
    }

    /// Empties the spare, to be filled with so many values.
    #[inline]
    fn make_room(&mut self, values: usize) -> Option<()> {
        self.count_work(values)?;
        self.spare.clear();
        self.spare.reserve(values.max(FIRST_ROOM));
        Some(())
    }

    #[inline(never)]
    pub fn gather(
        &mut self,
        into: usize,
        items: impl ExactSizeIterator<Item = Value>,
    ) -> Option<()> {
        self.count_work(items.len())?;
        let array = &mut self.held[into];
        array.clear();
        items.for_each(|item| push_with_room(array, item));
        Some(())
    }

    #[inline(never)]
    pub fn slice(&mut self, into: usize, array: usize, start: Value, end: Value) -> Option<()> {
        let len = self.held[array].len();
        let range = position(start, len)?..position(end, len)?;
        if into == array && range.start <= range.end && range.end <= len {
            self.held[array].copy_within(range.clone(), 0);
            self.held[array].truncate(range.len());
            return self.count_work(range.len());
        }
        self.make_room(range.len())?;
        self.spare.extend_from_slice(self.held[array].get(range)?);
        swap(&mut self.held[into], &mut self.spare);
        Some(())
    }

    #[inline(never)]
    pub fn join(&mut self, into: usize, left: usize, right: usize) -> Option<()> {
        match (&self.held[left][..], &self.held[right][..]) {
            (_, &[last]) if into == left => {
                push_with_room(&mut self.held[into], last);
                self.count_work(1)
            }
            (&[first], _) if into == right => {
                let array = &mut self.held[into];
                let len = array.len();
                push_with_room(array, first);
                array.copy_within(..len, 1);
                array[0] = first;
                self.count_work(len + 1)
            }
            _ => self.join_anew(into, left, right),
        }
    }

    #[inline(never)]
    fn join_anew(&mut self, into: usize, left: usize, right: usize) -> Option<()> {
        self.make_room(self.held[left].len() + self.held[right].len())?;
        self.spare.extend_from_slice(&self.held[left]);
        self.spare.extend_from_slice(&self.held[right]);
        swap(&mut self.held[into], &mut self.spare);
        Some(())
    }

    #[inline(never)]
    pub fn are_equal(&mut self, left: usize, right: usize) -> Option<bool> {
        self.count_work(self.held[left].len().min(self.held[right].len()))?;
        Some(self.held[left] == self.held[right])
    }
}

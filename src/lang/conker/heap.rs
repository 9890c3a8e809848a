//! Values, and the store that holds the contents of arrays.
//!
//! Copies of an array share their contents until one is changed. The store counts the sharers
//! itself: the counts in an `Arc` also see the game's snapshots, and effort and the limits must not
//! depend on those.

use std::sync::Arc;

use super::error::{Outcome, RunError};
use super::limits::{ARRAY_OVERHEAD, MAX_ARRAY, MAX_HELD};

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Value {
    Int(i64),
    /// What a name holds before it is assigned. Reading it is an error.
    Unset,
    Null,
    False,
    True,
    In,
    Out,
    Task(usize),
    Array(usize),
    /// Its two ends are stored like an array's items.
    Range(usize),
}

impl Value {
    pub fn truth(holds: bool) -> Self {
        if holds { Self::True } else { Self::False }
    }

    #[inline(always)]
    pub fn is_true(self) -> bool {
        !matches!(self, Self::False | Self::Null)
    }

    /// Where its contents are stored, if it has any.
    #[inline(always)]
    pub fn cell(self) -> Option<usize> {
        match self {
            Self::Array(cell) | Self::Range(cell) => Some(cell),
            _ => None,
        }
    }
}

#[derive(Clone, Debug, PartialEq)]
struct Cell {
    /// `None` while the cell is free.
    items: Option<Arc<Vec<Value>>>,
    sharers: u32,
    /// How many values it holds at every depth, a shared array counted each time it appears.
    size: u32,
}

#[derive(Clone, Debug, Default, PartialEq)]
pub struct Heap {
    cells: Vec<Cell>,
    free: Vec<usize>,
    /// What counts towards [`MAX_HELD`].
    pub held: usize,
}

impl Heap {
    #[inline]
    pub fn items(&self, cell: usize) -> &[Value] {
        self.cells[cell].items.as_ref().map_or(&[], |items| items)
    }

    /// How many values are inside `value`, at every depth.
    pub fn size(&self, value: Value) -> usize {
        value.cell().map_or(0, |cell| self.cells[cell].size as usize)
    }

    pub fn is_shared(&self, cell: usize) -> bool {
        self.cells[cell].sharers > 1
    }

    /// Counts one more holder of `value`.
    #[inline(always)]
    pub fn share(&mut self, value: Value) -> Value {
        if let Some(cell) = value.cell() {
            self.cells[cell].sharers += 1;
        }
        value
    }

    /// Counts one holder fewer.
    #[inline(always)]
    pub fn release(&mut self, value: Value) {
        if let Some(cell) = value.cell() {
            self.release_cell(cell);
        }
    }

    #[inline(never)]
    fn release_cell(&mut self, first: usize) {
        let mut next = Some(first);
        let mut pending = Vec::new();
        while let Some(index) = next {
            let cell = &mut self.cells[index];
            cell.sharers -= 1;
            if let Some(items) = cell.items.take_if(|_| cell.sharers == 0) {
                pending.extend(items.iter().filter_map(|item| item.cell()));
                self.held -= items.len() + ARRAY_OVERHEAD;
                self.free.push(index);
            }
            next = pending.pop();
        }
    }

    /// Whether there is room for `more` values, in an array that will hold `size` at every depth.
    pub fn check_room(&self, more: usize, size: usize) -> Outcome<()> {
        if size > MAX_ARRAY {
            return Err(RunError::ArrayTooLarge.into());
        }
        if self.held + more + ARRAY_OVERHEAD > MAX_HELD {
            return Err(RunError::HeapFull.into());
        }
        Ok(())
    }

    /// A new cell with one holder. It shares each of `items`.
    pub fn store(&mut self, items: Vec<Value>) -> Outcome<usize> {
        let size = items.iter().map(|&item| 1 + self.size(item)).sum();
        self.check_room(items.len(), size)?;
        items.iter().for_each(|&item| _ = self.share(item));
        self.held += items.len() + ARRAY_OVERHEAD;
        let cell = Cell { items: Some(Arc::new(items)), sharers: 1, size: size as u32 };
        Ok(if let Some(index) = self.free.pop() {
            self.cells[index] = cell;
            index
        } else {
            self.cells.push(cell);
            self.cells.len() - 1
        })
    }

    /// Adds the items of another cell to the end of one that is not shared.
    pub fn append(&mut self, cell: usize, other: usize) -> Outcome<()> {
        let Cell { items: Some(more), size, .. } = self.cells[other].clone() else { return Ok(()) };
        self.check_room(more.len(), (self.cells[cell].size + size) as usize)?;
        more.iter().for_each(|&item| _ = self.share(item));
        self.held += more.len();
        self.cells[cell].size += size;
        self.items_mut(cell).extend_from_slice(&more);
        Ok(())
    }

    /// Swaps an item of a cell that is not shared. The caller holds `value` before, and the old
    /// item after.
    pub fn swap(&mut self, cell: usize, index: usize, value: Value) -> Value {
        std::mem::replace(&mut self.items_mut(cell)[index], value)
    }

    /// Notes that something inside `cell` went from holding `old` values to `new`.
    pub fn resize(&mut self, cell: usize, old: usize, new: usize) {
        self.cells[cell].size = self.cells[cell].size + new as u32 - old as u32;
    }

    fn items_mut(&mut self, cell: usize) -> &mut Vec<Value> {
        Arc::make_mut(self.cells[cell].items.get_or_insert_default())
    }

    /// Whether two values are equal, and how many items it took to tell.
    pub fn equal(&self, left: Value, right: Value) -> (bool, usize) {
        let mut next = Some((left, right));
        let mut pending = Vec::new();
        let mut compared = 0;
        while let Some((left, right)) = next {
            match (left, right) {
                _ if left == right => {}
                (Value::Array(a), Value::Array(b)) | (Value::Range(a), Value::Range(b))
                    if self.size(left) == self.size(right)
                        && self.items(a).len() == self.items(b).len() =>
                {
                    for (&a, &b) in self.items(a).iter().zip(self.items(b)) {
                        compared += 1;
                        match a.cell() {
                            _ if a == b => {}
                            Some(_) => pending.push((a, b)),
                            None => return (false, compared),
                        }
                    }
                }
                _ => return (false, compared),
            }
            next = pending.pop();
        }
        (true, compared)
    }

    pub fn weight(&self) -> usize {
        size_of_val(&self.cells[..]) + size_of_val(&self.free[..]) + self.held * size_of::<Value>()
    }
}

//! Values, and the store that holds the contents of arrays.
//!
//! Copies of an array share their contents until one is changed. The store counts the sharers
//! itself: the counts in an `Arc` also see the game's snapshots, and effort and the limits must not
//! depend on those.

use std::ops::Range;
use std::sync::Arc;

use super::error::{Outcome, RunError};
use super::limits::{ARRAY_OVERHEAD, MAX_ARRAY, MAX_HELD};

/// Most runs use the same few cells over and over. So many keep their buffers when they are
/// freed, if those are small.
const RECYCLED_CELLS: usize = 256;
const MAX_RECYCLED_ROOM: usize = 128;
/// The room in a new buffer of theirs.
const FIRST_ROOM: usize = 16;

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

    #[inline(always)]
    pub fn int(self) -> Option<i64> {
        if let Self::Int(number) = self { Some(number) } else { None }
    }

    /// Itself, if it is set and can be copied without telling the store.
    #[inline(always)]
    pub fn plain(self) -> Option<Self> {
        (!matches!(self, Self::Unset | Self::Array(_) | Self::Range(_))).then_some(self)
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

#[derive(Clone, Debug, Default)]
struct Cell {
    /// A free cell has none, or else a small buffer that is kept for its next array.
    items: Option<Arc<Vec<Value>>>,
    sharers: u32,
    /// How many values it holds at every depth, a shared array counted each time it appears.
    size: u32,
    /// False only if none of its items is an array or a range.
    may_nest: bool,
}

/// Whether a free cell still has a buffer depends on the snapshots that shared it.
impl PartialEq for Cell {
    fn eq(&self, other: &Self) -> bool {
        let contents = |cell: &Self| (cell.items.clone(), cell.size);
        self.sharers == other.sharers && (self.sharers == 0 || contents(self) == contents(other))
    }
}

/// Some neighbouring items of a cell.
pub type Part = (usize, Range<usize>);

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
    #[inline]
    pub fn size(&self, value: Value) -> usize {
        value.cell().map_or(0, |cell| self.cells[cell].size as usize)
    }

    #[inline]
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
        if self.cells[first].may_nest {
            return self.release_nested(first);
        }
        self.cells[first].sharers -= 1;
        if self.cells[first].sharers == 0 {
            self.free_cell(first);
        }
    }

    #[inline(never)]
    fn release_nested(&mut self, first: usize) {
        let mut next = Some(first);
        let mut pending = Vec::new();
        while let Some(index) = next {
            self.cells[index].sharers -= 1;
            if self.cells[index].sharers == 0 {
                pending.extend(self.items(index).iter().filter_map(|item| item.cell()));
                self.free_cell(index);
            }
            next = pending.pop();
        }
    }

    #[inline(always)]
    fn free_cell(&mut self, index: usize) {
        self.held -= self.items(index).len() + ARRAY_OVERHEAD;
        self.free.push(index);
        let is_kept =
            |items: &Vec<_>| index < RECYCLED_CELLS && items.capacity() <= MAX_RECYCLED_ROOM;
        self.cells[index].items.take_if(|items| !is_kept(items));
    }

    /// Whether there is room for `more` values, in an array that will hold `size` at every depth.
    #[inline]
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
    pub fn store(&mut self, items: impl ExactSizeIterator<Item = Value>) -> Outcome<usize> {
        let mut buffer = self.take_buffer();
        let held = Arc::make_mut(&mut buffer);
        held.clear();
        held.reserve_exact(items.len());
        held.extend(items);
        let may_nest = held.iter().any(|item| item.cell().is_some());
        self.add_cell(buffer, may_nest)
    }

    /// The same, for items that other cells have.
    #[inline]
    pub fn copy<const PARTS: usize>(&mut self, parts: [Part; PARTS]) -> Outcome<usize> {
        let mut buffer = self.take_buffer();
        let items = Arc::make_mut(&mut buffer);
        items.clear();
        items.reserve_exact(parts.iter().map(|(_, range)| range.len()).sum());
        let mut may_nest = false;
        for (cell, range) in parts {
            items.extend_from_slice(&self.items(cell)[range]);
            may_nest |= self.cells[cell].may_nest;
        }
        self.add_cell(buffer, may_nest)
    }

    /// All of a cell's items.
    #[inline]
    pub fn whole(&self, cell: usize) -> Part {
        (cell, 0..self.items(cell).len())
    }

    /// For the cell that is used next. What it holds is stale.
    #[inline(always)]
    fn take_buffer(&mut self) -> Arc<Vec<Value>> {
        let next = self.free.last().copied().unwrap_or(self.cells.len());
        let room = if next < RECYCLED_CELLS { FIRST_ROOM } else { 0 };
        let kept = self.cells.get_mut(next).and_then(|cell| cell.items.take());
        kept.unwrap_or_else(|| Arc::new(Vec::with_capacity(room)))
    }

    #[inline(always)]
    fn add_cell(&mut self, items: Arc<Vec<Value>>, may_nest: bool) -> Outcome<usize> {
        let nested = if may_nest { &items[..] } else { &[] };
        let size = items.len() + nested.iter().map(|&item| self.size(item)).sum::<usize>();
        self.check_room(items.len(), size)?;
        nested.iter().for_each(|&item| _ = self.share(item));
        self.held += items.len() + ARRAY_OVERHEAD;
        let index = self.free.pop().unwrap_or_else(|| {
            self.cells.push(Cell::default());
            self.cells.len() - 1
        });
        self.cells[index] = Cell { items: Some(items), sharers: 1, size: size as u32, may_nest };
        Ok(index)
    }

    /// Adds the items of another cell to the end of one that is not shared.
    pub fn append(&mut self, cell: usize, other: usize) -> Outcome<()> {
        let count = self.items(other).len();
        let Cell { size, may_nest, .. } = self.cells[other];
        self.check_room(count, (self.cells[cell].size + size) as usize)?;
        for index in (0..count).take_while(|_| may_nest) {
            self.share(self.items(other)[index]);
        }
        self.held += count;
        let Ok([cell, other]) = self.cells.get_disjoint_mut([cell, other]) else { return Ok(()) };
        cell.size += size;
        cell.may_nest |= may_nest;
        let more = other.items.as_ref().map_or(&[][..], |items| items);
        Arc::make_mut(cell.items.get_or_insert_default()).extend_from_slice(more);
        Ok(())
    }

    /// Swaps an item of a cell that is not shared. The caller holds `value` before, and the old
    /// item after.
    pub fn swap(&mut self, cell: usize, index: usize, value: Value) -> Value {
        self.cells[cell].may_nest |= value.cell().is_some();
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

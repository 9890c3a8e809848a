//! The inner loop: many turns of one Orc at once. It stops short of anything that would crash,
//! speak or wait.

use super::cell::tells_of_comments;
use super::fused::{FusedOp, MAX_FUSED_CELLS};
use super::orc::{CountedLoop, NextStep};
use super::werd;
use super::{Cell, DEPTH, Memz, Orc, Stack, Width};

impl Orc {
    /// Executes at most `turns` cells, and returns how many.
    pub(super) fn run_batch(&mut self, turns: u64) -> u64 {
        let NextStep::Cell(address) = self.next_step else { return 0 };
        match self.tawka.width {
            Width::Bits16 => self.run_fused::<false>(address, turns),
            Width::Bits32 => self.run_fused::<true>(address, turns),
        }
    }

    #[inline(never)]
    fn run_fused<const WIDE: bool>(&mut self, address: Cell, turns: u64) -> u64 {
        let code = self.tawka.code_at(address);
        let mut batch = Batch::<WIDE> {
            code: &code.fused,
            code_start: code.start,
            next: code.index(address),
            turns_left: turns,
            sak_len: self.sak.len,
            sak_depth: self.sak.depth,
            bag_len: self.bag.len,
            sak: &mut self.sak,
            bag: &mut self.bag,
            memz: &mut self.memz,
            loops: &self.loops,
            comments_heard: &self.comments_heard,
            comments_read: &mut self.comments_read,
        };
        while batch.turns_left >= MAX_FUSED_CELLS && batch.execute_next().is_some() {}
        let Batch { code_start, next, turns_left, sak_len, bag_len, .. } = batch;
        self.sak.len = sak_len;
        self.bag.len = bag_len;
        self.go(code_start + next as Cell);
        turns - turns_left
    }
}

/// An Orc's state during a batch. Every method is inlined, so that the numbers stay in registers.
struct Batch<'a, const WIDE: bool> {
    code: &'a [FusedOp],
    code_start: Cell,
    /// An index into `code`.
    next: usize,
    turns_left: u64,
    sak_len: usize,
    sak_depth: usize,
    bag_len: usize,
    sak: &'a mut Stack,
    bag: &'a mut Stack,
    memz: &'a mut Memz,
    loops: &'a [CountedLoop],
    comments_heard: &'a usize,
    comments_read: &'a mut usize,
}

impl<const WIDE: bool> Batch<'_, WIDE> {
    const WIDTH: Width = if WIDE { Width::Bits32 } else { Width::Bits16 };

    /// Gives `None` on reaching a cell that the ordinary step must do. A fused operation
    /// needs all the room that its cells would need one by one.
    #[inline(always)]
    fn execute_next(&mut self) -> Option<()> {
        use FusedOp::*;
        match *self.code.get(self.next)? {
            Push(cell) if self.has_room(1) => self.push(cell).advance(1),
            Dup if self.holds(1) && self.has_room(1) => self.push(self.peek(1)).advance(1),
            Swap if self.holds(2) => self.exchange(2, 1).advance(1),
            Over if self.holds(2) && self.has_room(1) => self.push(self.peek(2)).advance(1),
            Drop if self.holds(1) => self.discard(1).advance(1),
            Rot if self.holds(3) => self.exchange(3, 2).exchange(2, 1).advance(1),
            ToBag if self.holds(1) && self.bag_has_room() => {
                self.push_bag(self.peek(1)).discard(1).advance(1);
            }
            FromBag if self.bag_len >= 1 && self.has_room(1) => {
                self.push(self.peek_bag()).advance(1);
                self.bag_len -= 1;
            }
            Add if self.holds(2) => self.set(2, self.sum(2, self.peek(1))).discard(1).advance(1),
            Math(math) if self.holds(2) => self.apply(math, 2, self.peek(1))?.discard(1).advance(1),
            Fetch if self.holds(1) => self.fetch()?.advance(1),
            Store if self.holds(2) => {
                self.memz.set(self.peek(1), self.peek(2))?;
                self.discard(2).advance(1);
            }
            Index if self.has_room(1) => {
                let innermost = self.loops.last().filter(|last| last.bag_len <= self.bag_len)?;
                self.push(innermost.index).advance(1);
            }
            AddNumba(cell) if self.holds(1) && self.has_room(1) => {
                self.set(1, self.sum(1, cell)).advance(2);
            }
            DupAddNumba(cell) if self.holds(1) && self.has_room(2) => {
                self.push(self.sum(1, cell)).advance(3);
            }
            MathNumba(math, cell) if self.holds(1) && self.has_room(1) => {
                self.apply(math, 1, cell)?.advance(2);
            }
            Call(target) if self.bag_has_room() => self.call(1, target)?,
            AddNumbaCall(cell, target)
                if self.holds(1) && self.has_room(1) && self.bag_has_room() =>
            {
                self.set(1, self.sum(1, cell)).call(3, target)?;
            }
            DupAddNumbaCall(cell, target)
                if self.holds(1) && self.has_room(2) && self.bag_has_room() =>
            {
                self.push(self.sum(1, cell)).call(4, target)?;
            }
            SwapAddNumbaCall(cell, target)
                if self.holds(2) && self.has_room(1) && self.bag_has_room() =>
            {
                let sum = self.sum(2, cell);
                self.set(2, self.peek(1)).set(1, sum).call(4, target)?;
            }
            Exit => self.exit()?,
            AddExit if self.holds(2) => {
                self.set(2, self.sum(2, self.peek(1))).discard(1).advance(1);
                self.exit()?;
            }
            Jump(target) => self.jump(1, target.into()),
            If(target) if self.holds(1) => {
                self.discard(1);
                self.branch(1, self.peek(0) == 0, target);
            }
            Repeat(target) if self.holds(1) => {
                self.discard(1);
                self.branch(1, self.peek(0) != 0, target);
            }
            Test { target, low, span } if self.holds(1) && self.has_room(1) => {
                self.discard(1);
                self.branch(3, self.distance(0, low) <= span, target);
            }
            DupTest { target, low, span } if self.holds(1) && self.has_room(2) => {
                self.branch(4, self.distance(1, low) <= span, target);
            }
            DupTestExit { target, low, span } if self.holds(1) && self.has_room(2) => {
                self.guard(target, low, span)?;
            }
            _ => return None,
        }
        Some(())
    }

    #[inline(always)]
    fn holds(&self, cells: usize) -> bool {
        self.sak_len >= cells
    }

    #[inline(always)]
    fn has_room(&self, cells: usize) -> bool {
        self.sak_len + (cells - 1) < self.sak_depth
    }

    #[inline(always)]
    fn bag_has_room(&self) -> bool {
        self.bag_len < self.bag.depth
    }

    /// The cell so far `down` the sak: 1 is the top, and 0 the first free one. The remainder spares
    /// a bounds check.
    #[inline(always)]
    fn peek(&self, down: usize) -> Cell {
        self.sak.cells[self.sak_len.wrapping_sub(down) % DEPTH]
    }

    #[inline(always)]
    fn set(&mut self, down: usize, cell: Cell) -> &mut Self {
        self.sak.cells[self.sak_len.wrapping_sub(down) % DEPTH] = cell;
        self
    }

    #[inline(always)]
    fn push(&mut self, cell: Cell) -> &mut Self {
        self.set(0, cell);
        self.sak_len += 1;
        self
    }

    #[inline(always)]
    fn discard(&mut self, cells: usize) -> &mut Self {
        self.sak_len -= cells;
        self
    }

    #[inline(always)]
    fn exchange(&mut self, lower: usize, upper: usize) -> &mut Self {
        let was_lower = self.peek(lower);
        self.set(lower, self.peek(upper)).set(upper, was_lower)
    }

    #[inline(always)]
    fn sum(&self, down: usize, cell: Cell) -> Cell {
        self.peek(down).wrapping_add(cell) & Self::WIDTH.mask()
    }

    /// How far a cell of the sak is above `low`, wrapping round.
    #[inline(always)]
    fn distance(&self, down: usize, low: Cell) -> Cell {
        self.peek(down).wrapping_sub(low) & Self::WIDTH.mask()
    }

    #[inline(always)]
    fn apply(&mut self, math: werd::Math, down: usize, right: Cell) -> Option<&mut Self> {
        Some(self.set(down, math.apply(self.peek(down), right, Self::WIDTH)?))
    }

    #[inline(always)]
    fn fetch(&mut self) -> Option<&mut Self> {
        let address = self.peek(1);
        let cell = self.memz.get(address)?;
        if tells_of_comments(address) {
            *self.comments_read = *self.comments_heard;
        }
        Some(self.set(1, cell))
    }

    #[inline(always)]
    fn peek_bag(&self) -> Cell {
        self.bag.cells[(self.bag_len - 1) % DEPTH]
    }

    #[inline(always)]
    fn push_bag(&mut self, cell: Cell) -> &mut Self {
        self.bag.cells[self.bag_len % DEPTH] = cell;
        self.bag_len += 1;
        self
    }

    /// Ends an operation that stands for so many `cells`, as do the methods below.
    #[inline(always)]
    fn advance(&mut self, cells: u8) {
        self.jump(cells, self.next + usize::from(cells));
    }

    #[inline(always)]
    fn jump(&mut self, cells: u8, target: usize) {
        self.next = target;
        self.turns_left -= u64::from(cells);
    }

    /// Goes on through the body's guard, if it starts with one.
    #[inline(always)]
    fn call(&mut self, cells: u8, body: u16) -> Option<()> {
        let back = self.code_start + self.next as Cell + Cell::from(cells);
        self.push_bag(back).jump(cells, body.into());
        match self.code.get(self.next) {
            Some(&FusedOp::DupTestExit { target, low, span })
                if self.holds(1) && self.has_room(2) =>
            {
                self.guard(target, low, span)
            }
            _ => Some(()),
        }
    }

    #[inline(always)]
    fn guard(&mut self, exit: u16, low: Cell, span: Cell) -> Option<()> {
        if self.distance(1, low) <= span {
            self.jump(4, exit.into());
            return self.exit();
        }
        self.advance(4);
        Some(())
    }

    #[inline(always)]
    fn exit(&mut self) -> Option<()> {
        if self.bag_len == 0 {
            return None;
        }
        let back = self.peek_bag().wrapping_sub(self.code_start) as usize;
        self.code.get(back)?;
        self.bag_len -= 1;
        self.jump(1, back);
        Some(())
    }

    #[inline(always)]
    fn branch(&mut self, cells: u8, is_taken: bool, target: u16) {
        if is_taken {
            // Keeps this a real branch, which the processor can predict; a select would stall the
            // next fetch.
            std::hint::cold_path();
            self.jump(cells, target.into());
        } else {
            self.advance(cells);
        }
    }
}

//! The inner loop: many turns of one Orc at once. It stops short of anything that would crash, speak or wait.

use super::orc::Doing;
use super::quick::{LONGEST, Quick};
use super::{Cell, DEPTH, GAB, Orc, Width};

impl Orc {
    /// Executes at most `turns` cells, and returns how many.
    pub(super) fn hurry(&mut self, turns: u64) -> u64 {
        let Doing::Cell(address) = self.doing else { return 0 };
        match self.tawka.width {
            Width::Bits16 => self.race::<false>(address, turns),
            Width::Bits32 => self.race::<true>(address, turns),
        }
    }

    fn race<const WIDE: bool>(&mut self, address: Cell, turns: u64) -> u64 {
        let width = if WIDE { Width::Bits32 } else { Width::Bits16 };
        let mask = width.mask();
        let code = self.tawka.code_at(address);
        let (quick, start) = (&code.quick[..], code.start);
        let (mut at, mut left) = (code.index(address), turns);
        let (mut len, mut bagged, room) = (self.sak.len, self.bag.len, self.sak.depth);

        /// The cell so far from the top of the sak: 1 is the top, and 0 the first free one.
        macro_rules! sak {
            ($down:expr) => {
                self.sak.cells[len.wrapping_sub($down) % DEPTH]
            };
        }
        /// Moves past so many cells.
        macro_rules! pass {
            ($cells:expr) => {
                (at, left) = (at + $cells, left - $cells)
            };
        }
        /// Ends a phrase of so many cells with a call.
        macro_rules! call {
            ($cells:expr, $target:expr) => {{
                self.bag.cells[bagged % DEPTH] = start + at as Cell + $cells;
                (at, left, bagged) = (usize::from($target), left - $cells, bagged + 1);
            }};
        }
        /// Ends a phrase of so many cells with a jump, if the test holds.
        macro_rules! branch {
            ($cells:expr, $test:expr, $target:expr) => {
                if $test {
                    // Keeps this a real branch, which the processor can predict; a select would stall the next fetch.
                    std::hint::cold_path();
                    (at, left) = (usize::from($target), left - $cells);
                } else {
                    pass!($cells);
                }
            };
        }

        while left >= LONGEST {
            let Some(operation) = quick.get(at) else { break };
            match *operation {
                Quick::Push(cell) if len < room => {
                    sak!(0) = cell;
                    len += 1;
                    pass!(1);
                }
                Quick::Dup if len >= 1 && len < room => {
                    sak!(0) = sak!(1);
                    len += 1;
                    pass!(1);
                }
                Quick::Swap if len >= 2 => {
                    (sak!(2), sak!(1)) = (sak!(1), sak!(2));
                    pass!(1);
                }
                Quick::Over if len >= 2 && len < room => {
                    sak!(0) = sak!(2);
                    len += 1;
                    pass!(1);
                }
                Quick::Drop if len >= 1 => {
                    len -= 1;
                    pass!(1);
                }
                Quick::Rot if len >= 3 => {
                    (sak!(3), sak!(2), sak!(1)) = (sak!(2), sak!(1), sak!(3));
                    pass!(1);
                }
                Quick::ToBag if len >= 1 && bagged < self.bag.depth => {
                    self.bag.cells[bagged % DEPTH] = sak!(1);
                    (len, bagged) = (len - 1, bagged + 1);
                    pass!(1);
                }
                Quick::FromBag if bagged >= 1 && len < room => {
                    sak!(0) = self.bag.cells[(bagged - 1) % DEPTH];
                    (len, bagged) = (len + 1, bagged - 1);
                    pass!(1);
                }
                Quick::Add if len >= 2 => {
                    sak!(2) = sak!(2).wrapping_add(sak!(1)) & mask;
                    len -= 1;
                    pass!(1);
                }
                Quick::Math(math) if len >= 2 => {
                    let Some(result) = math.apply(sak!(2), sak!(1), width) else { break };
                    sak!(2) = result;
                    len -= 1;
                    pass!(1);
                }
                Quick::Fetch if len >= 1 => {
                    let Some(cell) = self.memz.get(sak!(1)) else { break };
                    if GAB.contains(&sak!(1)) {
                        self.comments_read = self.comments_heard;
                    }
                    sak!(1) = cell;
                    pass!(1);
                }
                Quick::Store if len >= 2 => {
                    let Some(()) = self.memz.set(sak!(1), sak!(2)) else { break };
                    len -= 2;
                    pass!(1);
                }
                Quick::Index if len < room => {
                    let Some(round) = self.loops.last().filter(|round| round.bagged <= bagged)
                    else {
                        break;
                    };
                    sak!(0) = round.index;
                    len += 1;
                    pass!(1);
                }
                Quick::AddNumba(cell) if len >= 1 && len < room => {
                    sak!(1) = sak!(1).wrapping_add(cell) & mask;
                    pass!(2);
                }
                Quick::DupAddNumba(cell) if len >= 1 && len + 1 < room => {
                    sak!(0) = sak!(1).wrapping_add(cell) & mask;
                    len += 1;
                    pass!(3);
                }
                Quick::MathNumba(math, cell) if len >= 1 && len < room => {
                    let Some(result) = math.apply(sak!(1), cell, width) else { break };
                    sak!(1) = result;
                    pass!(2);
                }
                Quick::Call(target) if bagged < self.bag.depth => call!(1, target),
                Quick::AddNumbaCall(cell, target)
                    if len >= 1 && len < room && bagged < self.bag.depth =>
                {
                    sak!(1) = sak!(1).wrapping_add(cell) & mask;
                    call!(3, target);
                }
                Quick::DupAddNumbaCall(cell, target)
                    if len >= 1 && len + 1 < room && bagged < self.bag.depth =>
                {
                    sak!(0) = sak!(1).wrapping_add(cell) & mask;
                    len += 1;
                    call!(4, target);
                }
                Quick::Exit if bagged >= 1 => {
                    let back = self.bag.cells[(bagged - 1) % DEPTH].wrapping_sub(start) as usize;
                    if back >= quick.len() {
                        break;
                    }
                    (at, left, bagged) = (back, left - 1, bagged - 1);
                }
                Quick::Jump(target) => (at, left) = (target.into(), left - 1),
                Quick::If(target) if len >= 1 => {
                    len -= 1;
                    branch!(1, sak!(0) == 0, target);
                }
                Quick::Repeat(target) if len >= 1 => {
                    len -= 1;
                    branch!(1, sak!(0) != 0, target);
                }
                Quick::Test { target, low, span } if len >= 1 && len < room => {
                    len -= 1;
                    branch!(3, sak!(0).wrapping_sub(low) & mask <= span, target);
                }
                Quick::DupTest { target, low, span } if len >= 1 && len + 1 < room => {
                    branch!(4, sak!(1).wrapping_sub(low) & mask <= span, target);
                }
                _ => break,
            }
        }
        (self.sak.len, self.bag.len) = (len, bagged);
        self.go(start + at as Cell);
        turns - left
    }
}

//! Cells, and the places that hold them: the sak, the bag and memz.

use std::ops::{Deref, Range};
use std::sync::Arc;

use serde::{Deserialize, Serialize};

/// Always within the Orc's [`Width`].
pub type Cell = u32;

pub const BITS_IN_DIGIT: usize = 4;
/// The most cells in a sak or bag.
pub const DEPTH: usize = 64;
pub const MEMZ: Range<Cell> = 0..0x1000;
/// Two cells: where the last comment starts in the gab, and where it ends.
pub const DRP: Cell = 0x400;
pub const VARIABLES: Range<Cell> = 0x402..0x800;
pub const GAB: Range<Cell> = 0x800..0x1000;

/// Whether a cell tells anything of the comments: their text, or by the drp their lengths.
#[inline(always)]
pub(super) fn tells_of_comments(address: Cell) -> bool {
    GAB.contains(&address) || address == DRP || address == DRP + 1
}

/// How many cells are shown side by side.
pub const CELLS_IN_ROW: usize = 8;

pub const SPLEEN: usize = 0x100;
pub const CONFUSION: usize = 0;
pub const MAX_CONFUSION: Cell = 0xff;
pub const EAR: usize = 1;
pub const EYE: usize = 2;
pub const TUNG: usize = 3;
/// Where the first `%` werdz keep their values in the spleen. Any more have no address there.
pub const VALUES: Range<Cell> = 0x80..0x100;

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
#[serde(try_from = "u32", into = "u32")]
pub enum Width {
    #[default]
    Bits16,
    Bits32,
}

impl Width {
    pub fn bits(self) -> u32 {
        match self {
            Self::Bits16 => 16,
            Self::Bits32 => 32,
        }
    }

    /// How many numbaz fill a cell.
    pub fn digits(self) -> usize {
        self.bits() as usize / BITS_IN_DIGIT
    }

    /// All ones, which is also true.
    pub fn mask(self) -> Cell {
        Cell::MAX >> (Cell::BITS - self.bits())
    }

    pub fn signed(self, cell: Cell) -> i32 {
        let spare = Cell::BITS - self.bits();
        (cell << spare) as i32 >> spare
    }
}

#[derive(Debug, thiserror::Error)]
#[error("a cell has 16 or 32 bits, not {0}")]
pub struct BadWidth(u32);

impl TryFrom<u32> for Width {
    type Error = BadWidth;

    fn try_from(bits: u32) -> Result<Self, BadWidth> {
        match bits {
            16 => Ok(Self::Bits16),
            32 => Ok(Self::Bits32),
            _ => Err(BadWidth(bits)),
        }
    }
}

impl From<Width> for u32 {
    fn from(width: Width) -> Self {
        width.bits()
    }
}

/// Cells as an Orc says them, with spaces between.
pub fn hex(cells: impl IntoIterator<Item = impl std::fmt::LowerHex>) -> String {
    cells.into_iter().map(|cell| format!("{cell:x}")).collect::<Vec<_>>().join(" ")
}

/// A sak or a bag. It reads as a slice, from the bottom to the top.
#[derive(Clone, Debug)]
pub struct Stack {
    pub(super) cells: [Cell; DEPTH],
    pub(super) len: usize,
    /// How many cells fit.
    pub depth: usize,
}

impl Stack {
    pub(super) fn new(depth: usize) -> Self {
        Self { cells: [0; DEPTH], len: 0, depth: depth.min(DEPTH) }
    }

    /// `None` if it is full.
    pub(super) fn push(&mut self, cell: Cell) -> Option<()> {
        if self.len >= self.depth {
            return None;
        }
        // The remainder spares a bounds check.
        self.cells[self.len % DEPTH] = cell;
        self.len += 1;
        Some(())
    }

    /// The top `N` cells, deepest first.
    #[inline]
    pub(super) fn top_mut<const N: usize>(&mut self) -> Option<&mut [Cell; N]> {
        self.cells[..self.len].last_chunk_mut()
    }

    /// Takes those off.
    pub(super) fn pop<const N: usize>(&mut self) -> Option<[Cell; N]> {
        let top = *self.last_chunk()?;
        self.len -= N;
        Some(top)
    }
}

impl Deref for Stack {
    type Target = [Cell];

    fn deref(&self) -> &[Cell] {
        &self.cells[..self.len]
    }
}

impl PartialEq for Stack {
    fn eq(&self, other: &Self) -> bool {
        **self == **other && self.depth == other.depth
    }
}

const PAGE_LEN: usize = 256;

/// Kept in pages that clones share until one of them writes.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct Memz([Option<Arc<[Cell; PAGE_LEN]>>; MEMZ.end as usize / PAGE_LEN]);

impl Memz {
    /// `None` outside [`MEMZ`].
    pub fn get(&self, address: Cell) -> Option<Cell> {
        let page = self.0.get(address as usize / PAGE_LEN)?;
        Some(page.as_ref().map_or(0, |page| page[address as usize % PAGE_LEN]))
    }

    /// The cells at some addresses, which must be within [`MEMZ`].
    pub(super) fn copy(&self, addresses: Range<Cell>) -> Vec<Cell> {
        let mut cells = Vec::with_capacity(addresses.len());
        let mut next = addresses.start as usize;
        while cells.len() < addresses.len() {
            let page = self.0[next / PAGE_LEN].as_deref().unwrap_or(&[0; PAGE_LEN]);
            let rest = &page[next % PAGE_LEN..];
            let count = rest.len().min(addresses.len() - cells.len());
            cells.extend_from_slice(&rest[..count]);
            next += count;
        }
        cells
    }

    pub(super) fn set(&mut self, address: Cell, cell: Cell) -> Option<()> {
        *self.rest_of_page(address)?.first_mut()? = cell;
        Some(())
    }

    /// Writes a cha to each cell from `start`, going round the gab. Returns the next address.
    pub(super) fn write_gab(&mut self, start: Cell, mut chaz: &[u8]) -> Cell {
        let mut address = start;
        while !chaz.is_empty()
            && let Some(cells) = self.rest_of_page(address)
        {
            let (now, later) = chaz.split_at(cells.len().min(chaz.len()));
            cells.iter_mut().zip(now).for_each(|(cell, &cha)| *cell = cha.into());
            chaz = later;
            address += now.len() as Cell;
            if address == GAB.end {
                address = GAB.start;
            }
        }
        address
    }

    /// The cells from `address` to the end of its page, to be changed.
    #[inline]
    fn rest_of_page(&mut self, address: Cell) -> Option<&mut [Cell]> {
        let page = self.0.get_mut(address as usize / PAGE_LEN)?;
        let page = Arc::make_mut(page.get_or_insert_with(|| Arc::new([0; PAGE_LEN])));
        Some(&mut page[address as usize % PAGE_LEN..])
    }

    /// The rows of eight cells that are not all zero, each after its address.
    pub fn rows(&self) -> impl Iterator<Item = (Cell, &[Cell])> {
        let pages = self
            .0
            .iter()
            .zip(MEMZ.step_by(PAGE_LEN))
            .filter_map(|(page, start)| Some((page.as_ref()?, start)));
        let rows = pages.flat_map(|(page, start)| {
            (start..).step_by(CELLS_IN_ROW).zip(page.chunks(CELLS_IN_ROW))
        });
        rows.filter(|(_, row)| row.iter().any(|&cell| cell != 0))
    }

    pub(super) fn wipe_comments(&mut self) {
        self.0[GAB.start as usize / PAGE_LEN..].fill(None);
        for address in [DRP, DRP + 1] {
            if self.get(address) != Some(0) {
                self.set(address, 0);
            }
        }
    }

    pub(super) fn weight(&self) -> usize {
        self.0.iter().flatten().count() * size_of::<[Cell; PAGE_LEN]>()
    }
}

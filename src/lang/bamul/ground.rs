//! The grid: floor, bedrock, deposits and loose materials. Clones share every patch that neither
//! has changed.

use std::fmt;
use std::sync::Arc;

use super::{Direction, Material, Stock};

/// The squares in one shared patch.
const PATCH_LEN: usize = 32;
const WORD_BITS: usize = u64::BITS as usize;

/// A square's place. Spots sort in reading order.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Spot {
    pub y: u16,
    pub x: u16,
}

impl Spot {
    pub fn new(x: u16, y: u16) -> Self {
        Self { x, y }
    }

    /// Its neighbour, which may be off the grid.
    pub fn towards(self, direction: Direction) -> Self {
        let (east, south) = direction.offset();
        Self::new(self.x.wrapping_add_signed(east), self.y.wrapping_add_signed(south))
    }
}

impl fmt::Display for Spot {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        write!(f, "[{}, {}]", self.x, self.y)
    }
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Square {
    pub deposits: Stock,
    pub loose: Stock,
}

impl Square {
    const EMPTY: Self = Self { deposits: Stock::EMPTY, loose: Stock::EMPTY };
}

#[derive(Clone, Debug, PartialEq)]
pub struct Ground {
    pub width: u16,
    pub height: u16,
    /// The sum over all squares.
    pub total: Square,
    floor: Arc<[bool]>,
    patches: Arc<Vec<Option<Arc<[Square; PATCH_LEN]>>>>,
    /// A bit for each patch that has changed since the run began.
    changed: Vec<u64>,
}

impl Ground {
    pub(super) fn new(width: u16, height: u16, floor: Arc<[bool]>) -> Self {
        let patches = Arc::new(vec![None; floor.len().div_ceil(PATCH_LEN)]);
        let changed = vec![0; patches.len().div_ceil(WORD_BITS)];
        Self { width, height, total: Square::default(), floor, patches, changed }
    }

    fn index(&self, spot: Spot) -> Option<usize> {
        let inside = spot.x < self.width && spot.y < self.height;
        inside.then(|| usize::from(spot.y) * usize::from(self.width) + usize::from(spot.x))
    }

    /// False for bedrock and beyond the edge.
    #[inline]
    pub fn is_floor(&self, spot: Spot) -> bool {
        self.index(spot).is_some_and(|index| self.floor[index])
    }

    /// Empty for bedrock and beyond the edge.
    #[inline]
    pub fn square(&self, spot: Spot) -> &Square {
        let held =
            |index: usize| Some(&self.patches[index / PATCH_LEN].as_ref()?[index % PATCH_LEN]);
        self.index(spot).and_then(held).unwrap_or(&Square::EMPTY)
    }

    /// Makes the same change to a square and to the total.
    #[inline]
    pub(super) fn change(&mut self, spot: Spot, change: impl Fn(&mut Square)) {
        let Some(index) = self.index(spot) else { return };
        let patch = index / PATCH_LEN;
        let squares = Arc::make_mut(&mut self.patches)[patch].get_or_insert_default();
        change(&mut Arc::make_mut(squares)[index % PATCH_LEN]);
        change(&mut self.total);
        self.changed[patch / WORD_BITS] |= 1 << (patch % WORD_BITS);
    }

    pub(super) fn loosen(&mut self, spot: Spot, material: Material) {
        self.change(spot, |square| {
            square.deposits[material] -= 1;
            square.loose[material] += 1;
        });
    }

    /// Marks the start of the run: what is there now is shared by all its snapshots.
    pub(super) fn begin(&mut self) {
        self.changed.fill(0);
    }

    pub(super) fn weight(&self) -> usize {
        let changed: usize = self.changed.iter().map(|bits| bits.count_ones() as usize).sum();
        let table = if changed > 0 { size_of_val(&self.patches[..]) } else { 0 };
        size_of_val(&self.changed[..]) + table + changed * size_of::<[Square; PATCH_LEN]>()
    }
}

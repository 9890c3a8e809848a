//! Materials, amounts of them, and what the numbers in a register stand for.

use std::fmt;
use std::ops::{Index, IndexMut, Range};

use serde::{Deserialize, Serialize};

use super::unit::{ENEMY, FRIEND, NEUTRAL};

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash, Serialize, Deserialize)]
pub enum Material {
    Iron,
    Copper,
    Coal,
    Quartz,
    Gold,
    Ruby,
    Emerald,
    Sapphire,
    Mithril,
}

impl Material {
    pub const ALL: [Self; 9] = {
        use Material::*;
        [Iron, Copper, Coal, Quartz, Gold, Ruby, Emerald, Sapphire, Mithril]
    };

    /// How many of [`Self::ALL`], from the first, are not rare.
    pub(super) const COMMON: usize = Self::Gold as usize;

    #[inline]
    pub fn numbered(number: i32) -> Option<Self> {
        Self::ALL.into_iter().find(|material| material.number() == number)
    }

    pub fn number(self) -> i32 {
        [11, 12, 13, 14, 21, 22, 23, 24, 25][self as usize]
    }

    pub fn name(self) -> &'static str {
        ["iron", "copper", "coal", "quartz", "gold", "ruby", "emerald", "sapphire", "mithril"]
            [self as usize]
    }

    /// Whether only `B` finds its deposits.
    pub fn is_rare(self) -> bool {
        self as usize >= Self::COMMON
    }
}

/// The material or unit type that a register's value would stand for.
pub fn value_name(value: i32) -> Option<&'static str> {
    match value {
        ENEMY => Some("enemy"),
        FRIEND => Some("friend"),
        NEUTRAL => Some("neutral"),
        _ => Material::numbered(value).map(Material::name),
    }
}

/// So many pieces of each material. A world's limits keep every sum within 32 bits.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Stock([u32; Material::ALL.len()]);

impl Stock {
    pub(super) const EMPTY: Self = Self([0; Material::ALL.len()]);

    /// The first material that there are pieces of, among those at these places in
    /// [`Material::ALL`].
    #[inline]
    pub(super) fn first_kind(&self, mut places: Range<usize>) -> Option<Material> {
        if self.0.iter().fold(0, |any, pieces| any | pieces) == 0 {
            return None;
        }
        places.find(|&place| self.0[place] > 0).map(|place| Material::ALL[place])
    }

    /// The materials that there are pieces of, by number.
    pub fn kinds(self) -> impl Iterator<Item = (Material, u32)> {
        Material::ALL.into_iter().zip(self.0).filter(|&(_, pieces)| pieces > 0)
    }

    pub fn total(self) -> u32 {
        self.0.iter().sum()
    }

    pub fn is_empty(self) -> bool {
        self == Self::default()
    }

    /// The first `room` pieces, by material number.
    pub(super) fn first(self, mut room: u32) -> Self {
        Self(self.0.map(|pieces| {
            let taken = pieces.min(room);
            room -= taken;
            taken
        }))
    }

    pub(super) fn plus(self, other: Self) -> Self {
        Self(std::array::from_fn(|at| self.0[at] + other.0[at]))
    }

    /// What is left when as much of `other` as there is has been taken away.
    pub(super) fn minus(self, other: Self) -> Self {
        Self(std::array::from_fn(|at| self.0[at].saturating_sub(other.0[at])))
    }
}

impl FromIterator<(Material, u32)> for Stock {
    fn from_iter<I: IntoIterator<Item = (Material, u32)>>(pieces: I) -> Self {
        let mut stock = Self::default();
        pieces.into_iter().for_each(|(material, pieces)| stock[material] += pieces);
        stock
    }
}

impl Index<Material> for Stock {
    type Output = u32;

    fn index(&self, material: Material) -> &u32 {
        &self.0[material as usize]
    }
}

impl IndexMut<Material> for Stock {
    fn index_mut(&mut self, material: Material) -> &mut u32 {
        &mut self.0[material as usize]
    }
}

/// `3 iron, 1 gold`, or `nothing`.
impl fmt::Display for Stock {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        let kinds: Vec<_> = self
            .kinds()
            .map(|(material, pieces)| format!("{pieces} {}", material.name()))
            .collect();
        f.write_str(&if kinds.is_empty() { "nothing".into() } else { kinds.join(", ") })
    }
}

//! The things in a fortress: tiles, workshops and dwarves.

use serde::{Deserialize, Serialize};

use super::{Rules, Task};
use crate::machine::WorkerName;

/// The tiles that are open before any mining, the magma included.
pub const OPEN_TILES: usize = 4;
/// Where every dwarf of the source starts.
pub const START_TILE: usize = 1;
/// How many workshops, from the cheapest, the classic rules have.
const CLASSIC_WORKSHOPS: i64 = 3;

#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub enum Workshop {
    Trader,
    Manager,
    Appraiser,
    Jail,
    Mayor,
    Lever,
    Nursery,
}

impl Workshop {
    pub const ALL: [Self; 7] = [
        Self::Trader,
        Self::Manager,
        Self::Appraiser,
        Self::Jail,
        Self::Mayor,
        Self::Lever,
        Self::Nursery,
    ];

    /// The workshop that is built from this many rocks.
    pub fn costing(rocks: i64, rules: Rules) -> Option<Self> {
        let known = if rules == Rules::Deep { Self::ALL.len() as i64 } else { CLASSIC_WORKSHOPS };
        (1..=known).contains(&rocks).then(|| Self::ALL[rocks as usize - 1])
    }

    pub(super) fn exists_under(self, rules: Rules) -> bool {
        Self::costing(self as i64 + 1, rules).is_some()
    }

    pub fn name(self) -> &'static str {
        ["trader", "manager", "appraiser", "jail", "mayor", "lever", "nursery"][self as usize]
    }
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Tile {
    pub rocks: i64,
    pub workshop: Option<Workshop>,
    /// The dwarf locked in the jail here.
    pub prisoner: Option<u32>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Serialize, Deserialize)]
pub enum Death {
    Melancholy,
    Madness,
    Wall,
    Magma,
    Traders,
    Starvation,
    Flood,
}

impl Death {
    pub const COUNT: usize = Self::Flood as usize + 1;

    pub fn name(self) -> &'static str {
        ["melancholy", "madness", "wall", "magma", "traders", "starvation", "flood"][self as usize]
    }

    /// Completes a sentence that starts with the dwarf.
    pub fn story(self) -> &'static str {
        match self {
            Self::Melancholy => "runs out of work and dies of melancholy",
            Self::Madness => "goes mad",
            Self::Wall => "walks into the wall",
            Self::Magma => "steps into the magma",
            Self::Traders => "is killed by the traders",
            Self::Starvation => "starves in jail",
            Self::Flood => "is lost in the flood",
        }
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Life {
    Free,
    Jailed,
    /// Let out during this turn; he acts from the next.
    Released,
    Dead(Death),
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Dwarf {
    pub position: usize,
    pub rocks: i64,
    pub life: Life,
    /// The task he did last; [`Task::End`] before his first.
    pub last: Task,
    /// The index of his next task.
    pub next: u32,
    /// Where he carries on after each call, innermost last. None of them is the end of a routine.
    pub returns: Vec<u32>,
}

impl Dwarf {
    pub(super) fn new(position: usize, next: u32) -> Self {
        Self { position, rocks: 0, life: Life::Free, last: Task::End, next, returns: Vec::new() }
    }

    pub fn death(&self) -> Option<Death> {
        match self.life {
            Life::Dead(death) => Some(death),
            _ => None,
        }
    }
}

/// The name of the dwarf at `index`: the same in every run, and never shared.
pub fn dwarf_name(index: usize) -> String {
    worker_name(index).to_string()
}

pub(super) fn worker_name(index: usize) -> WorkerName {
    const NAMES: [&str; 16] = [
        "Brokk", "Dagna", "Orm", "Hilka", "Tarn", "Yrsa", "Gudge", "Embla", "Knut", "Sigga", "Ulf",
        "Ragna", "Frod", "Vigdis", "Mund", "Asta",
    ];
    WorkerName::Listed(NAMES[index % NAMES.len()], index / NAMES.len())
}

//! States of the cave that a level can ask for.

use serde::{Deserialize, Serialize};

use super::{Death, Fortress, Rules, Workshop};
use crate::lang::Goal;
use crate::machine::{Value, counted};

/// The most goals in one part. Each may be looked at after every turn.
pub const MAX_GOALS: usize = 64;
/// How many piles a checklist spells out.
const PILES_SHOWN: usize = 12;

#[derive(Clone, Debug, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
pub enum CaveGoal {
    /// A living dwarf stands on this tile.
    Reach(usize),
    /// This tile has been opened.
    Open(usize),
    /// This tile holds exactly so many rocks.
    Pile {
        tile: usize,
        rocks: i64,
    },
    PileAtLeast {
        tile: usize,
        rocks: i64,
    },
    /// The tiles from this one on hold the case's expected values.
    PilesFrom(usize),
    Built {
        tile: usize,
        workshop: Workshop,
    },
    /// At least so many dwarves have died this way.
    Deaths {
        cause: Death,
        dwarves: usize,
    },
    /// A dwarf has died this way on this tile.
    Grave {
        tile: usize,
        cause: Death,
    },
    /// Every dwarf, and there is one, has died this way.
    AllDie(Death),
}

impl CaveGoal {
    /// The tiles that it speaks of.
    pub fn tiles(&self, expected: &[Value]) -> std::ops::Range<usize> {
        match *self {
            Self::Reach(tile)
            | Self::Open(tile)
            | Self::Pile { tile, .. }
            | Self::PileAtLeast { tile, .. }
            | Self::Built { tile, .. }
            | Self::Grave { tile, .. } => tile..tile.saturating_add(1),
            Self::PilesFrom(first) => first..first.saturating_add(expected.len()),
            Self::Deaths { .. } | Self::AllDie(_) => 0..0,
        }
    }

    /// The death that it asks for, if any.
    pub(super) fn death(&self) -> Option<Death> {
        match *self {
            Self::Deaths { cause, .. } | Self::Grave { cause, .. } | Self::AllDie(cause) => {
                Some(cause)
            }
            _ => None,
        }
    }

    /// Why no program could meet this goal, if that is plain.
    pub(super) fn impossibility(&self, rules: Rules) -> Option<String> {
        let deep = match *self {
            Self::Built { workshop, .. } => !workshop.exists_under(rules),
            Self::Deaths { cause, .. } | Self::Grave { cause, .. } | Self::AllDie(cause) => {
                rules == Rules::Classic && matches!(cause, Death::Starvation | Death::Flood)
            }
            _ => false,
        };
        deep.then(|| format!("the goal \"{}\" needs `rules: Deep`", self.wanted(&[])))
    }
}

impl Fortress {
    fn pile(&self, tile: usize) -> Option<i64> {
        self.cave.get(tile).map(|tile| tile.rocks)
    }

    fn death_count(&self, cause: Death) -> usize {
        self.death_counts[cause as usize]
    }

    fn has_dwarf_on(&self, tile: usize) -> bool {
        self.cave.get(tile).is_some_and(|tile| tile.prisoner.is_some())
            || self.active.iter().any(|&index| self.dwarves[index as usize].position == tile)
    }
}

impl Goal<Fortress> for CaveGoal {
    fn is_met(&self, fortress: &Fortress, expected: &[Value]) -> bool {
        match *self {
            Self::Reach(tile) => fortress.has_dwarf_on(tile),
            Self::Open(tile) => tile < fortress.cave.len(),
            Self::Pile { tile, rocks } => fortress.pile(tile) == Some(rocks),
            Self::PileAtLeast { tile, rocks } => fortress.pile(tile) >= Some(rocks),
            Self::PilesFrom(first) => expected
                .iter()
                .enumerate()
                .all(|(n, &rocks)| fortress.pile(first.saturating_add(n)) == Some(rocks)),
            Self::Built { tile, workshop } => {
                fortress.cave.get(tile).is_some_and(|at| at.workshop == Some(workshop))
            }
            Self::Deaths { cause, dwarves } => fortress.death_count(cause) >= dwarves,
            Self::Grave { tile, cause } => fortress.graves.contains(&(cause, tile)),
            Self::AllDie(cause) => fortress.death_count(cause) == fortress.dwarves.len().max(1),
        }
    }

    fn wanted(&self, expected: &[Value]) -> String {
        match *self {
            Self::Reach(tile) => format!("A dwarf stands on tile {tile}"),
            Self::Open(tile) => format!("Tile {tile} is open"),
            Self::Pile { tile, rocks } => format!("Tile {tile} holds {}", counted(rocks, "rock")),
            Self::PileAtLeast { tile, rocks } => {
                format!("Tile {tile} holds at least {}", counted(rocks, "rock"))
            }
            Self::PilesFrom(tile) => match expected {
                [rocks] => format!("Tile {tile} holds {}", counted(rocks, "rock")),
                _ => format!("The piles from tile {tile} on are {expected:?}"),
            },
            Self::Built { tile, workshop } => {
                format!("The {} stands on tile {tile}", workshop.name())
            }
            Self::Deaths { cause, dwarves: 1 } => format!("A dwarf {}", cause.story()),
            Self::Deaths { cause, dwarves } => {
                format!("Each of {} {}", counted(dwarves, "dwarf"), cause.story())
            }
            Self::Grave { tile, cause } => format!("On tile {tile}, a dwarf {}", cause.story()),
            Self::AllDie(cause) => format!("Every dwarf {}", cause.story()),
        }
    }

    fn actual(&self, fortress: &Fortress) -> String {
        match *self {
            Self::Reach(tile) => {
                let living = fortress.dwarves.iter().filter(|dwarf| dwarf.death().is_none());
                match living
                    .map(|dwarf| dwarf.position)
                    .min_by_key(|position| position.abs_diff(tile))
                {
                    Some(nearest) => format!("the nearest is on tile {nearest}"),
                    None => "no dwarf is alive".into(),
                }
            }
            Self::Open(_) => format!("the wall is at tile {}", fortress.cave.len()),
            Self::Pile { tile, .. } | Self::PileAtLeast { tile, .. } => fortress
                .pile(tile)
                .map_or("it is solid".into(), |rocks| format!("it holds {rocks}")),
            Self::PilesFrom(first) => {
                let tiles = fortress.cave.iter().skip(first).take(PILES_SHOWN);
                format!("they are {:?}", tiles.map(|tile| tile.rocks).collect::<Vec<_>>())
            }
            Self::Built { tile, .. } => {
                match fortress.cave.get(tile).and_then(|tile| tile.workshop) {
                    Some(workshop) => format!("the {} is there", workshop.name()),
                    None => "nothing is built there".into(),
                }
            }
            Self::Deaths { cause, dwarves } => {
                format!("{} of {dwarves} so far", fortress.death_count(cause))
            }
            Self::AllDie(cause) => {
                format!("{} of {} so far", fortress.death_count(cause), fortress.dwarves.len())
            }
            Self::Grave { tile, cause } => {
                let graves = fortress
                    .graves
                    .range((cause, 0)..=(cause, usize::MAX))
                    .map(|&(_, grave)| grave);
                match graves.min_by_key(|grave| grave.abs_diff(tile)) {
                    Some(nearest) => format!("one did on tile {nearest}"),
                    None => "none so far".into(),
                }
            }
        }
    }
}

//! Robots, depots and the sites that become them.

use std::collections::VecDeque;
use std::sync::Arc;

use serde::{Deserialize, Serialize};

use super::{Action, Direction, Registers, Spot, Stock};

/// How many squares a unit's trail remembers.
pub const TRAIL_LEN: usize = 48;

// The unit types, as a register holds them.
pub const ENEMY: i32 = 1;
pub const FRIEND: i32 = 2;
pub const NEUTRAL: i32 = 3;

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord, Serialize, Deserialize)]
pub enum Side {
    #[default]
    Player,
    Hostile,
    Neutral,
}

impl Side {
    /// The unit type that a unit of this side gives to one of `other`.
    pub fn sees(self, other: Self) -> i32 {
        match (self, other) {
            _ if self == other => FRIEND,
            (Self::Neutral, _) | (_, Self::Neutral) => NEUTRAL,
            _ => ENEMY,
        }
    }

    pub fn name(self) -> &'static str {
        ["player", "hostile", "neutral"][self as usize]
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Kind {
    Robot,
    Depot,
}

impl Kind {
    pub fn name(self) -> &'static str {
        ["robot", "depot"][self as usize]
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Work {
    Act(Action),
    /// The cycle that follows 1,000 operators.
    Think,
    /// Thinking, in a loop of `lap` operators that only a new J can end.
    Idle {
        lap: u32,
    },
}

impl Work {
    pub fn cycles(self) -> u32 {
        match self {
            Self::Act(action) => action.cycles(),
            Self::Think | Self::Idle { .. } => 1,
        }
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Task {
    pub work: Work,
    /// The cycle in which it has its effect.
    pub ends: u64,
}

/// A task as the scene shows it.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Activity {
    pub work: Work,
    /// From 0 to one less than `total`.
    pub done: u32,
    pub total: u32,
    /// Whether it would have its effect if it ended now.
    pub will_work: bool,
}

#[derive(Clone, Debug, PartialEq)]
pub struct Unit {
    pub name: Arc<str>,
    pub side: Side,
    pub kind: Kind,
    pub at: Spot,
    /// The way it last tried to move.
    pub facing: Direction,
    /// At 0 it is a wreck.
    pub hp: u32,
    pub max_hp: u32,
    pub cargo: Stock,
    pub capacity: u32,
    pub registers: Registers,
    /// Which of the run's programs it has.
    pub program: Option<usize>,
    /// Whether that program is the player's.
    pub own: bool,
    /// The number of the command that it is on.
    pub command: usize,
    /// `None` while it is not running.
    pub task: Option<Task>,
    /// The last [`TRAIL_LEN`] squares that it left, oldest first.
    pub trail: VecDeque<Spot>,
    /// Whether input goes to its J.
    pub(super) listens: bool,
    /// Whether its program has ever been started.
    pub(super) started: bool,
    /// Its registers whenever its program starts.
    pub(super) preset: Registers,
    /// Where the next `A` takes up the list of things on the square.
    pub(super) scanned: u32,
}

impl Unit {
    pub fn is_wreck(&self) -> bool {
        self.hp == 0
    }

    /// How many more pieces it can take.
    pub fn room(&self) -> u32 {
        if self.is_wreck() { 0 } else { self.capacity.saturating_sub(self.cargo.total()) }
    }
}

/// A building site. It is gone once it is finished.
#[derive(Clone, Debug, PartialEq)]
pub struct Site {
    /// What it still lacks.
    pub needs: Stock,
    pub stages_done: u32,
    pub stages: u32,
    pub becomes: Arc<Unit>,
}

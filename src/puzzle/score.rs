//! Scores, the ways to rank them, and medals.

use serde::{Deserialize, Serialize};

#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub struct Score {
    /// Summed over the scored cases.
    pub turns: u64,
    pub size: u64,
    /// The most in any scored case.
    pub workers: u64,
}

#[derive(
    Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord, Hash, Serialize, Deserialize,
)]
#[serde(rename_all = "lowercase")]
pub enum Metric {
    #[default]
    Turns,
    Size,
    Workers,
}

impl Metric {
    pub const ALL: [Self; 3] = [Self::Turns, Self::Size, Self::Workers];

    pub fn name(self) -> &'static str {
        ["turns", "size", "workers"][self as usize]
    }

    /// Sorts better scores first: by this metric, with the others breaking ties.
    pub fn key(self, score: Score) -> [u64; 3] {
        match self {
            Self::Turns => [score.turns, score.size, score.workers],
            Self::Size => [score.size, score.turns, score.workers],
            Self::Workers => [score.workers, score.turns, score.size],
        }
    }

    pub fn of(self, score: Score) -> u64 {
        self.key(score)[0]
    }
}

/// The turns that earn silver and gold.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
#[serde(rename = "Marks")]
pub struct MedalMarks {
    pub par: u64,
    pub best: u64,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub enum Medal {
    Bronze,
    Silver,
    Gold,
}

impl Medal {
    /// For a pass in so many turns.
    pub fn earned(turns: u64, marks: Option<MedalMarks>) -> Self {
        match marks {
            Some(marks) if turns <= marks.best => Self::Gold,
            Some(marks) if turns <= marks.par => Self::Silver,
            _ => Self::Bronze,
        }
    }

    pub fn name(self) -> &'static str {
        ["bronze", "silver", "gold"][self as usize]
    }
}

//! Scores, and the ways to rank them.

use serde::{Deserialize, Serialize};

#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub struct Score {
    /// Summed over the scored cases, or the [`Charge`](super::Charge) if that is more.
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
        match self {
            Self::Turns => "turns",
            Self::Size => "size",
            Self::Workers => "workers",
        }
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

//! The charge: a solution that is slower on fresh cases than on the scored ones is scored by them.

use std::fmt;

use serde::{Deserialize, Serialize, Serializer};

use super::TurnFormat;

/// A leeway is kept in ten-thousandths, so that every machine does the same sums.
const WHOLE: u32 = 10_000;
const PER_PERCENT: f64 = 100.0;
const MAX_PERCENT: f64 = 5.0;

/// By how much the fresh mean may be above the scored mean before it counts.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord, Deserialize)]
#[serde(try_from = "f64")]
pub struct Leeway {
    pub(super) ten_thousandths: u32,
}

#[derive(Debug, thiserror::Error)]
#[error("a leeway is from 0 to {MAX_PERCENT} percent")]
pub struct LeewayOutOfRange;

impl TryFrom<f64> for Leeway {
    type Error = LeewayOutOfRange;

    fn try_from(percent: f64) -> Result<Self, LeewayOutOfRange> {
        if !(0.0..=MAX_PERCENT).contains(&percent) {
            return Err(LeewayOutOfRange);
        }
        Ok(Self { ten_thousandths: (percent * PER_PERCENT).round() as u32 })
    }
}

impl Leeway {
    pub fn percent(self) -> f64 {
        f64::from(self.ten_thousandths) / PER_PERCENT
    }
}

impl Serialize for Leeway {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        serializer.serialize_f64(self.percent())
    }
}

impl fmt::Display for Leeway {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        write!(f, "{}%", self.percent())
    }
}

/// The turns that some cases took in all.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(super) struct TurnSum {
    pub turns: u64,
    pub cases: usize,
}

impl TurnSum {
    /// Whether the mean is more than twice that of `other`.
    pub(super) fn is_over_twice(self, other: Self) -> bool {
        u128::from(self.turns) * other.cases as u128
            > 2 * u128::from(other.turns) * self.cases as u128
    }

    pub(super) fn mean(self) -> f64 {
        self.turns as f64 / self.cases as f64
    }
}

/// Why a solution scores more turns than the scored cases took. Shown, it tells the player.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize)]
pub struct Charge {
    /// What the scored cases took.
    pub scored_turns: u64,
    /// What the solution scores instead.
    pub charged_turns: u64,
    /// How many cases those two are sums over.
    pub cases: usize,
    pub fresh_turns: u64,
    pub fresh_cases: usize,
    #[serde(rename = "leeway_percent")]
    pub leeway: Leeway,
}

impl Charge {
    /// `None` unless the fresh mean, divided by one plus the leeway, is above the scored mean.
    pub(super) fn of(scored: TurnSum, fresh: TurnSum, leeway: Leeway) -> Option<Self> {
        if fresh.cases == 0 {
            return None;
        }
        let dividend = u128::from(fresh.turns) * scored.cases as u128 * u128::from(WHOLE);
        let divisor = fresh.cases as u128 * u128::from(WHOLE + leeway.ten_thousandths);
        let charged_turns = dividend.div_ceil(divisor) as u64;
        (charged_turns > scored.turns).then_some(Self {
            scored_turns: scored.turns,
            charged_turns,
            cases: scored.cases,
            fresh_turns: fresh.turns,
            fresh_cases: fresh.cases,
            leeway,
        })
    }
}

impl fmt::Display for Charge {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        let fresh_turns = (self.fresh_turns * self.cases as u64).div_ceil(self.fresh_cases as u64);
        let format =
            TurnFormat::new(self.cases, [self.scored_turns, self.charged_turns, fresh_turns]);
        let scored = format.turns(self.scored_turns);
        let fresh = format.mean(fresh_turns);
        write!(f, "The scored cases took {scored} on average, but fresh ones took {fresh}. ")?;
        if self.leeway == Leeway::default() {
            return f.write_str("The slower of the two is the score.");
        }
        write!(
            f,
            "That is over this level's leeway of {}, so the score is the fresh mean with the \
             leeway taken off: {}.",
            self.leeway,
            format.turns(self.charged_turns)
        )
    }
}

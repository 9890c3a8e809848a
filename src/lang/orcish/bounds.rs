//! How far a batch of turns may go.

use super::turn::Totals;
use crate::machine::{BATCH_EFFORT, Ports};

pub struct Bounds {
    last_turn: u64,
    effort_limit: u64,
    stops: u64,
}

/// Counts what a batch must stop for.
#[inline(always)]
fn stops(totals: &Totals, ports: &Ports) -> u64 {
    totals.batch_stops + ports.surprises as u64
}

impl Bounds {
    /// For a batch that starts now.
    pub(super) fn new(totals: &Totals, ports: &Ports, turns: u64) -> Self {
        Self {
            last_turn: totals.turns.saturating_add(turns),
            effort_limit: totals.effort + BATCH_EFFORT,
            stops: stops(totals, ports),
        }
    }

    /// Whether another turn may be taken.
    #[inline(always)]
    pub(super) fn allow(&self, totals: &Totals, ports: &Ports) -> bool {
        totals.turns < self.last_turn
            && totals.effort < self.effort_limit
            && stops(totals, ports) == self.stops
    }

    /// Of one step each. At least one must be allowed.
    pub(super) fn turns_left(&self, totals: &Totals) -> u64 {
        (self.last_turn - totals.turns).min(self.effort_limit - totals.effort)
    }
}

//! Reads each run ahead of its playhead, for the timeline and the profile.

use bevy::prelude::*;

use super::components::{Lookahead, Pipes, Verdict};
use super::{FrameBudget, Playback, RunHistory};

/// A sandbox may never end, so its timeline reaches one or two of these past the present.
const SANDBOX_STRIDE: u64 = 1000;
/// How much of a sandbox's run gets marks and a profile.
const SANDBOX_MOST: u64 = 1_000_000;

pub(super) fn look_ahead(
    mut runs: Query<(&mut Lookahead, &mut RunHistory, &Playback, &Pipes, &Verdict)>,
    budget: Res<FrameBudget>,
) {
    for (mut lookahead, mut history, playback, pipes, verdict) in &mut runs {
        if !lookahead.has_more || budget.is_spent() {
            continue;
        }
        let horizon = if verdict.level.is_sandbox() {
            ((pipes.turn / SANDBOX_STRIDE + 2) * SANDBOX_STRIDE).min(SANDBOX_MOST)
        } else {
            u64::MAX
        };
        let has_arrived = lookahead.profile.extend(&mut history, horizon, budget.deadline());
        lookahead.has_more = !has_arrived || playback.is_playing();
    }
}

//! Looks ahead from a turn in which the goals hold, to tell a finished job from a passing guess.

use std::borrow::Borrow;

use super::referee::MAX_EFFORT;
use super::{Level, Part, Simulation, State};
use crate::machine::Value;

/// For how many turns the goals must go on holding, unless the run ends sooner.
pub const LASTING_TURNS: u64 = 100;

/// The turn in which a goal will stop holding, or `None` if they all last.
pub(super) fn undone_at(
    level: &Level,
    expected: &[Value],
    state: &State<impl Borrow<Part>>,
) -> Option<u64> {
    if state.is_still() {
        return None;
    }
    let end = level.turn_limit.min(state.links.turn + LASTING_TURNS);
    let mut future =
        Simulation { parts: state.parts().cloned().collect(), links: state.links.clone() };
    while future.links.turn < end && can_go_on(&future) {
        future.run(1);
        if !future.state().goals_hold(level, expected) {
            return Some(future.links.turn);
        }
    }
    None
}

fn can_go_on(simulation: &Simulation) -> bool {
    !simulation.state().is_still()
        && simulation.effort() <= MAX_EFFORT
        && simulation.links.check_limits().is_ok()
}

//! The queue of tasks that are sending to one task, linked through their runners.

use super::State;
use super::network::{NOBODY, Runner};

/// Blocks `task`, behind the others that are sending to `to`.
#[inline(always)]
pub fn join(runners: &mut [Runner], task: usize, to: usize) {
    let ahead = std::mem::replace(&mut runners[to].last, task as u32);
    match ahead {
        NOBODY => runners[to].first = task as u32,
        _ => runners[ahead as usize].behind = task as u32,
    }
    let runner = &mut runners[task];
    runner.state = State::Sending { to };
    runner.ahead = ahead;
    runner.behind = NOBODY;
}

#[inline(always)]
pub fn leave(runners: &mut [Runner], task: usize, to: usize) {
    let ahead = std::mem::replace(&mut runners[task].ahead, NOBODY);
    let behind = std::mem::replace(&mut runners[task].behind, NOBODY);
    match ahead {
        NOBODY => runners[to].first = behind,
        _ => runners[ahead as usize].behind = behind,
    }
    match behind {
        NOBODY => runners[to].last = ahead,
        _ => runners[behind as usize].ahead = ahead,
    }
}

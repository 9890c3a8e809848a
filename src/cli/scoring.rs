//! What the commands that deal with boards have in common.

use std::io::{self, IsTerminal};
use std::process::ExitCode;
use std::sync::Arc;

use super::refusal::say;
use crate::board::{BoardError, Rescoring, queued_levels};
use crate::machine::counted;
use crate::profile::{Home, Profile, player_levels};
use crate::puzzle::{self, Level, Pass, Progress, Score, Solution, verify};

/// The player's scores, after running again whatever they have on `level`, or in the queue, from
/// earlier rules. Other levels wait until they are asked for.
pub(super) fn up_to_date_profile(home: &Home, level: &Arc<Level>) -> Profile {
    let (own_levels, _) = player_levels(home);
    let others = puzzle::built_in().iter().chain(&own_levels).filter(|other| other.id != level.id);
    let mut levels: Vec<_> = others.chain([level]).cloned().collect();
    let (mut profile, notices) = Profile::open(home.clone(), &levels);
    notices.iter().for_each(say);

    let queued = queued_levels(home);
    levels.retain(|other| other.id == level.id || queued.contains(&other.id));
    let rescoring = Rescoring::plan(&mut profile, &levels);
    if rescoring.remaining() > 0 && io::stderr().is_terminal() {
        say(format_args!("Running {} again…", counted(rescoring.remaining(), "kept solution")));
    }
    rescoring.run_to_end(&mut profile).iter().for_each(say);
    profile
}

/// Says why if it fails.
pub(super) fn verified(level: &Arc<Level>, solution: &Solution) -> Option<Pass> {
    verify(level, solution, &Progress::default())
        .inspect_err(|failure| say(format_args!("{}: failed: {failure}", level.id)))
        .ok()
}

/// `passed in 16 turns, size 5, 1 worker`.
pub(super) fn describe_pass(level: &Level, score: Score) -> String {
    let turns = level.turn_format([score.turns]).turns(score.turns);
    format!("passed in {turns}, size {}, {}", score.size, counted(score.workers, "worker"))
}

/// The input was fine, so this is a failure and not a refusal.
pub(super) fn report_board_error(error: &BoardError) -> ExitCode {
    say(format_args!("error: {error}"));
    ExitCode::FAILURE
}

//! A run of one case, as entities: the run itself, and a child for each part of the level.
//!
//! Nothing here knows of the workbench or of how a run looks, and there may be any number of runs.

mod access;
mod components;
mod control;
mod interpreter;
mod language_set;
mod lookahead;
mod playback;
mod stops;
mod turn;

use bevy::prelude::*;

pub use access::{RunView, RunViewItem};
pub use components::{
    Run, RunEvent, RunHistory, RunMessage, Selection, Verdict, WorkerId, spawn_run,
};
pub use control::{Restart, RunAction};
pub use interpreter::{Interpreter, PartIndex, Parts};
pub use language_set::LanguageSet;
pub use playback::{FrameBudget, Playback};
pub use stops::{Breakpoint, Stops, Until};
pub use turn::step_interpreters;

use super::schedule::FrameSet;

pub(super) fn plugin(app: &mut App) {
    app.add_message::<RunMessage>();
    app.add_plugins((control::plugin, playback::plugin, turn::plugin));
    let simulate = (playback::advance_playback, turn::take_due_turns, lookahead::look_ahead);
    app.add_systems(FixedUpdate, simulate.chain().in_set(FrameSet::Simulate));
}

/// Marks the run that the panels and the transport act on.
#[derive(Component)]
pub struct ShownRun;

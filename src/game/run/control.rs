//! What can be asked of a run. These are observed, so they take effect in the order asked.

use bevy::prelude::*;

use super::access::{RunMut, Runs};
use super::components::{LastTurn, Lookahead};
use super::playback::Motion;
use super::{RunEvent, Stops, Until};
use crate::game::schedule::Turn;
use crate::puzzle::{Change, History, Lines, Trial};

#[derive(Clone)]
pub enum RunAction {
    /// A run that is over plays again from the start.
    PlayOrPause,
    /// Take one turn, animated.
    Step,
    StepBack,
    /// Pause at this turn, or at the end if that comes first.
    Seek(u64),
    /// The same for a turn that may be far beyond any yet reached, over as many frames as it takes.
    RushTo(u64),
    /// Play at full speed, to the end or a breakpoint.
    Rush,
    RushUntil(Until),
    /// Change the run where it stands, and forget what came after.
    Amend(Change),
}

impl RunAction {
    /// The event to trigger.
    pub fn on(self, run: Entity) -> Control {
        Control { entity: run, action: self }
    }
}

#[derive(EntityEvent)]
pub struct Control {
    entity: Entity,
    action: RunAction,
}

/// Begins a run afresh. Its parts must be in the same languages as before.
#[derive(EntityEvent)]
pub struct Restart {
    pub entity: Entity,
    pub start: Trial,
    /// By part and text.
    pub lines: Vec<Vec<Lines>>,
}

pub(super) fn plugin(app: &mut App) {
    app.add_observer(control).add_observer(restart);
}

fn control(request: On<Control>, mut runs: Runs, mut commands: Commands) {
    let Some(mut run) = runs.get(request.entity) else { return };
    match &request.action {
        RunAction::PlayOrPause if run.playback.is_playing() => run.pause(),
        RunAction::PlayOrPause => {
            if run.is_over() {
                seek(&mut run, 0);
            }
            begin(&mut run, Motion::Playing);
        }
        RunAction::Step => {
            begin(&mut run, Motion::Paused);
            if !run.is_over() {
                *run.turns_due = 1;
                run.playback.start_animation();
                commands.run_schedule(Turn);
            }
        }
        RunAction::StepBack => {
            let earlier = run.turn().saturating_sub(1);
            seek(&mut run, earlier);
        }
        RunAction::Seek(turn) => seek(&mut run, *turn),
        RunAction::RushTo(turn) => begin(&mut run, Motion::RushingTo(*turn)),
        RunAction::Rush => begin(&mut run, Motion::Rushing),
        RunAction::RushUntil(until) => {
            begin(&mut run, Motion::Rushing);
            run.stops.until = Some(*until);
        }
        RunAction::Amend(change) => amend(&mut run, change.clone()),
    }
}

fn begin(run: &mut RunMut, motion: Motion) {
    let turn = run.turn();
    run.stops.resume(turn);
    run.playback.begin(motion);
    run.lookahead.has_more = true;
}

fn seek(run: &mut RunMut, turn: u64) {
    run.stops.forget();
    run.jump_to(turn);
}

fn amend(run: &mut RunMut, change: Change) {
    let mut trial = run.trial();
    run.history.amend(&mut trial, change);
    run.write_back(trial);
    run.hold_still();
    run.playback.mark_amended();
    run.lookahead.has_more = run.playback.is_started();
}

fn restart(mut request: On<Restart>, mut runs: Runs) {
    let Some(mut run) = runs.get(request.entity) else { return };
    run.history.0 = History::new(request.start.clone());
    run.write_back(request.start.clone());
    run.hold_still();
    run.playback.reset();
    *run.last_turn = LastTurn::default();
    *run.lookahead = Lookahead::new(std::mem::take(&mut request.event_mut().lines));
    *run.stops = Stops::at(std::mem::take(&mut run.stops.breakpoints));
    run.announce(RunEvent::Restarted);
}

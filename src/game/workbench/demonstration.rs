//! Offers to run, in the open, the example that a goal judged out of sight has failed on.

use bevy::prelude::*;

use super::level::{OpenLevel, RestartRun};
use crate::game::run::{Parts, RunAction, RunView, ShownRun};
use crate::game::schedule::FrameSet;
use crate::puzzle::{Change, FailureKind, Outcome, State, demonstration};

#[derive(Component, Default)]
pub enum Demonstration {
    #[default]
    NotSought,
    Found(Option<Change>),
}

impl Demonstration {
    pub fn is_offered(&self) -> bool {
        matches!(self, Self::Found(Some(_)))
    }
}

#[derive(Event)]
pub struct Demonstrate;

pub(super) fn plugin(app: &mut App) {
    app.register_required_components::<OpenLevel, Demonstration>();
    app.add_observer(forget_example).add_observer(demonstrate);
    app.add_systems(Update, seek_example.in_set(FrameSet::Judge));
}

fn forget_example(_: On<RestartRun>, mut offer: Single<&mut Demonstration>) {
    **offer = Demonstration::NotSought;
}

fn seek_example(
    mut offer: Single<&mut Demonstration>,
    run: Single<RunView, With<ShownRun>>,
    parts: Parts,
) {
    if matches!(**offer, Demonstration::NotSought)
        && !run.playback.is_amended()
        && let Some(Outcome::Failed(failure)) = run.outcome()
        && failure.kind == FailureKind::GoalUnmet
    {
        let state = State { parts: &parts.of(run.entity), links: run.pipes };
        **offer = Demonstration::Found(demonstration(run.verdict, &state));
    }
}

fn demonstrate(
    _: On<Demonstrate>,
    mut commands: Commands,
    offer: Single<&Demonstration>,
    run: Single<Entity, With<ShownRun>>,
) {
    if let Demonstration::Found(Some(change)) = *offer {
        commands.trigger(RunAction::Amend(change.clone()).on(*run));
        commands.trigger(RunAction::PlayOrPause.on(*run));
    }
}

//! Finds the mishap that explains why the run fails, as soon as it is known that it does.

use bevy::prelude::*;

use super::level::{OpenLevel, OpenSolution, RestartRun};
use super::source::SourceTabs;
use crate::game::job::Job;
use crate::game::player::Notices;
use crate::game::run::{RunAction, RunView, Selection, ShownRun, WorkerId};
use crate::game::schedule::{FrameSet, stay_awake_while};
use crate::puzzle::{Cause, Failure, Outcome, find_cause};

#[derive(Component, Default)]
pub enum Diagnosis {
    #[default]
    NotSought,
    Seeking(Job<Option<Cause>>),
    Found(Option<Cause>),
}

impl Diagnosis {
    pub fn cause(&self) -> Option<&Cause> {
        if let Self::Found(cause) = self { cause.as_ref() } else { None }
    }
}

/// Goes to the mishap's turn, worker and instruction.
#[derive(Event)]
pub struct ShowCause;

pub(super) fn plugin(app: &mut App) {
    app.register_required_components::<OpenLevel, Diagnosis>();
    app.add_observer(forget_cause).add_observer(show_cause);
    app.add_systems(Update, seek_cause.in_set(FrameSet::Judge));
    stay_awake_while(app, |all: Query<&Diagnosis>| {
        all.iter().any(|it| matches!(it, Diagnosis::Seeking(_)))
    });
}

fn forget_cause(_: On<RestartRun>, mut diagnosis: Single<&mut Diagnosis>) {
    **diagnosis = Diagnosis::NotSought;
}

fn seek_cause(
    open: Single<(&OpenLevel, &OpenSolution, &mut Diagnosis)>,
    run: Single<RunView, With<ShownRun>>,
    mut notices: ResMut<Notices>,
) {
    let (level, solution, mut diagnosis) = open.into_inner();
    if run.playback.is_amended() || level.is_sandbox() {
        *diagnosis = Diagnosis::NotSought;
        return;
    }
    match (&mut *diagnosis, run.outcome().or(run.lookahead.outcome())) {
        (Diagnosis::NotSought, Some(Outcome::Failed(failure))) if run.playback.is_started() => {
            let failure = Failure { at: Some((level.case, run.length())), ..failure.clone() };
            let level = level.level.clone();
            let solution = solution.shown().clone();
            let search = async move { find_cause(&level, &solution, &failure) };
            *diagnosis = Diagnosis::Seeking(Job::compute("looking for the cause", search));
        }
        (Diagnosis::Seeking(job), _) => {
            if let Some(result) = job.poll() {
                *diagnosis = Diagnosis::Found(notices.check(result).flatten());
            }
        }
        _ => {}
    }
}

fn show_cause(
    _: On<ShowCause>,
    mut commands: Commands,
    open: Single<(&Diagnosis, &mut SourceTabs)>,
    run: Single<(Entity, &mut Selection), With<ShownRun>>,
) {
    let (diagnosis, mut tabs) = open.into_inner();
    let (run, mut selection) = run.into_inner();
    let Some(cause) = diagnosis.cause() else { return };
    commands.trigger(RunAction::Seek(cause.turn).on(run));
    selection.0 = Some(WorkerId { part: cause.part, index: cause.worker });
    if let Some(span) = cause.span
        && let Some(index) = tabs.all.iter().position(|tab| tab.holds(cause.part, span))
    {
        tabs.edit(index);
        tabs.editor().go_to(span.end as usize);
    }
}

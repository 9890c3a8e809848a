//! Keeps the run in step with the text.

use bevy::prelude::*;

use super::commands::Command;
use super::grading::Grading;
use super::level::{
    ChooseCase, OpenLevel, OpenSolution, Programs, Recompile, RestartRun, TextEdited, Unparsed,
};
use super::opening::open_level;
use super::source::SourceTabs;
use crate::game::editor::{LONG_TEXT, REST};
use crate::game::navigation::Screen;
use crate::game::panels::Sandbox;
use crate::game::player::Notices;
use crate::game::run::{Restart, RunView, ShownRun, spawn_run};
use crate::game::schedule::{FrameSet, stay_awake_while};
use crate::puzzle::{Case, History, Solution, Trial};

pub(super) fn plugin(app: &mut App) {
    app.add_message::<TextEdited>();
    app.add_observer(recompile).add_observer(choose_case).add_observer(restart_run);
    app.add_systems(PreUpdate, follow_edits.after(open_level).in_set(FrameSet::Input));
    stay_awake_while(app, on_message::<TextEdited>);
    stay_awake_while(app, any_with_component::<Unparsed>);
}

pub(super) fn follow_edits(
    mut commands: Commands,
    mut edits: MessageReader<TextEdited>,
    mut requests: MessageReader<Command>,
    open: Single<(Entity, &OpenSolution, &mut Programs, &mut Grading, Option<&mut Unparsed>)>,
    run: Option<Single<RunView, With<ShownRun>>>,
    time: Res<Time>,
) {
    let (entity, solution, mut programs, mut grading, unparsed) = open.into_inner();
    let is_commanded = requests.read().count() > 0;
    if edits.read().count() > 0 {
        let is_long = solution.shown().0.iter().map(String::len).sum::<usize>() > LONG_TEXT;
        // A run that has begun must not go on beside a text that it was not made from.
        let is_at_start = run.is_some_and(|run| !run.playback.is_started());
        if is_long && is_at_start && !is_commanded {
            programs.syntax_error = None;
            *grading = Grading::default();
            commands.entity(entity).insert(Unparsed { rested: 0.0 });
        } else {
            commands.trigger(Recompile);
        }
    } else if let Some(mut unparsed) = unparsed {
        unparsed.rested += time.delta_secs_f64();
        if is_commanded || unparsed.rested >= REST {
            commands.trigger(Recompile);
        }
    }
}

fn recompile(
    _: On<Recompile>,
    mut commands: Commands,
    open: Single<(Entity, &OpenLevel, &OpenSolution, &mut Programs)>,
) {
    let (entity, level, solution, mut programs) = open.into_inner();
    commands.entity(entity).try_remove::<Unparsed>();
    *programs = match solution.shown().compile(level) {
        Ok(compiled) => Programs { compiled: Some(compiled), syntax_error: None },
        Err(failure) => {
            // The scene still needs something to show, and an empty program usually parses.
            let empty = || Solution(vec![String::new(); level.files().len()]).compile(level).ok();
            Programs {
                compiled: programs.compiled.take().or_else(empty),
                syntax_error: Some(failure),
            }
        }
    };
    commands.trigger(RestartRun);
}

fn choose_case(choice: On<ChooseCase>, mut commands: Commands, mut level: Single<&mut OpenLevel>) {
    level.case = choice.0;
    commands.trigger(RestartRun);
}

fn restart_run(
    _: On<RestartRun>,
    mut commands: Commands,
    open: Single<(&OpenLevel, &OpenSolution, &Programs, &SourceTabs)>,
    sandbox: Option<Single<&Sandbox>>,
    run: Option<Single<Entity, With<ShownRun>>>,
    mut notices: ResMut<Notices>,
) {
    let (level, solution, programs, tabs) = *open;
    let run = run.map(|run| *run);
    let Some(compiled) = &programs.compiled else {
        if let Some(run) = run {
            commands.entity(run).despawn();
        }
        return;
    };
    let case = match sandbox {
        Some(sandbox) => {
            Case { input: sandbox.values().unwrap_or_default().into(), ..Case::default() }
        }
        None => notices.check(level.level.case(level.case)).unwrap_or_default(),
    };
    let start = Trial::new(level.level.clone(), compiled, case);
    let lines = tabs.lines(solution.shown());
    match run {
        Some(entity) => commands.trigger(Restart { entity, start, lines }),
        None => {
            let run = spawn_run(&mut commands, History::new(start), lines);
            commands.entity(run).insert((ShownRun, DespawnOnExit(Screen::Workbench)));
        }
    }
}

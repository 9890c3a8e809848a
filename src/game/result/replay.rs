//! The passing run, playing in a loop beside its result. It is a second run, drawn on the same
//! stage.

use bevy::ecs::system::SystemParam;
use bevy::prelude::*;
use bevy_egui::egui::{self, Rect, Sense, Ui, pos2, vec2};

use super::ResultDialog;
use crate::game::languages::level_pace;
use crate::game::navigation::Dialog;
use crate::game::panels::Egui;
use crate::game::run::{Playback, RunAction, ShownRun, spawn_run};
use crate::game::scene::render::Stage;
use crate::game::scene::{DrawOptions, StageArea};
use crate::game::schedule::{FrameSet, stay_awake_while};
use crate::game::theme::palette::INK;
use crate::puzzle::{CaseId, History, Trial};

pub const SIZE: egui::Vec2 = vec2(416.0, 240.0);
/// A longer run is sped up to take this many seconds.
const LONGEST: f32 = 10.0;
/// The seconds that the last turn is held.
const HOLD: f32 = 1.5;
/// It then stops, so that a game left at its result comes to rest.
const MOST_LOOPS: u32 = 10;

#[derive(Component, Default)]
pub struct Replay {
    /// Seconds since it stopped.
    held: f32,
    loops: u32,
}

pub(super) fn plugin(app: &mut App) {
    app.add_systems(OnEnter(Dialog::Result), start_replay);
    app.add_systems(Update, (place_replay, loop_replay).in_set(FrameSet::Judge));
    let will_loop =
        |replays: Query<&Replay>| replays.iter().any(|replay| replay.loops < MOST_LOOPS);
    stay_awake_while(app, will_loop);
}

fn start_replay(mut commands: Commands, result: Single<&ResultDialog>, options: Res<DrawOptions>) {
    let level = &result.level;
    let Ok(programs) = result.solution.compile(level) else { return };
    let Ok(case) = level.case(CaseId::Scored(0)) else { return };
    let run = spawn_run(
        &mut commands,
        History::new(Trial::new(level.clone(), &programs, case)),
        Vec::new(),
    );
    let turns = result.pass.cases.first().copied().unwrap_or(0);
    let pace = level_pace(level);
    let playback = Playback::at_speed(pace.max(turns as f32 / LONGEST));
    let loops = if options.reduced_motion { MOST_LOOPS } else { 0 };
    commands.entity(run).insert((
        Replay { held: 0.0, loops },
        playback,
        DespawnOnExit(Dialog::Result),
    ));
    let action =
        if options.reduced_motion { RunAction::RushTo(turns) } else { RunAction::PlayOrPause };
    commands.trigger(action.on(run));
}

/// Under the workbench's own scene.
fn place_replay(
    mut replay: Single<&mut StageArea, With<Replay>>,
    workbench: Query<&StageArea, (With<ShownRun>, Without<Replay>)>,
    egui: Res<Egui>,
) {
    let top = workbench.iter().map(|area| area.rect().bottom()).fold(0.0, f32::max);
    **replay = StageArea::new(Rect::from_min_size(
        pos2(0.0, top),
        (SIZE * egui.pixels_per_point()).round(),
    ));
}

fn loop_replay(
    mut commands: Commands,
    replay: Single<(Entity, &mut Replay, &Playback)>,
    time: Res<Time>,
) {
    let (run, mut replay, playback) = replay.into_inner();
    replay.held = if playback.is_playing() { 0.0 } else { replay.held + time.delta_secs() };
    if replay.held > HOLD && replay.loops < MOST_LOOPS {
        replay.loops += 1;
        commands.trigger(RunAction::PlayOrPause.on(run));
    }
}

#[derive(SystemParam)]
pub struct ReplayView<'w, 's> {
    areas: Query<'w, 's, &'static StageArea, With<Replay>>,
    stage: Option<Res<'w, Stage>>,
}

impl ReplayView<'_, '_> {
    pub fn show(&self, ui: &mut Ui) {
        let (rect, _) = ui.allocate_exact_size(SIZE, Sense::hover());
        ui.painter().rect_filled(rect, 0.0, INK);
        if let Some((area, stage)) = self.areas.iter().next().zip(self.stage.as_ref()) {
            stage.paint(ui, area, rect.min);
        }
    }
}

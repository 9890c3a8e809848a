//! A race's two runs, and keeping them on one clock.

use bevy::ecs::system::SystemParam;
use bevy::prelude::*;

use super::Race;
use crate::game::languages::level_pace;
use crate::game::player::Notices;
use crate::game::run::{Playback, RunAction, RunView, RunViewItem, spawn_run};
use crate::game::scene::DrawOptions;
use crate::game::schedule::FrameSet;
use crate::puzzle::{CaseId, History, Trial};

/// At its usual speed, a longer race is sped up to take this many seconds.
const LONGEST: f32 = 20.0;

/// On a run that is a child of the race: its place from the left.
#[derive(Component)]
pub struct Lane(pub usize);

/// How many times its usual speed a race is played at.
#[derive(Resource)]
pub(super) struct RaceSpeed(pub f32);

pub(super) fn plugin(app: &mut App) {
    app.insert_resource(RaceSpeed(1.0));
    app.add_systems(Update, (line_up, set_speed, keep_level).chain().in_set(FrameSet::Judge));
}

fn line_up(
    mut commands: Commands,
    race: Single<(Entity, &Race), Changed<Race>>,
    options: Res<DrawOptions>,
    mut notices: ResMut<Notices>,
) {
    let (entity, race) = *race;
    commands.entity(entity).despawn_children();
    let Some(case) = notices.check(race.level.case(CaseId::Scored(race.case))) else { return };
    for (lane, &runner) in race.chosen.iter().enumerate() {
        let runner = &race.runners[runner];
        let programs = match runner.solution.compile(&race.level) {
            Ok(programs) => programs,
            Err(failure) => {
                notices.tell(format!("{} cannot run: {failure}", runner.name));
                continue;
            }
        };
        let start = Trial::new(race.level.clone(), &programs, case.clone());
        let run = spawn_run(&mut commands, History::new(start), Vec::new());
        commands.entity(run).insert((Lane(lane), ChildOf(entity)));
        let action =
            if options.reduced_motion { RunAction::Seek(0) } else { RunAction::PlayOrPause };
        commands.trigger(action.on(run));
    }
}

/// By the first to finish, so that a run that never ends does not hurry the other out of sight.
fn set_speed(
    race: Single<&Race>,
    speed: Res<RaceSpeed>,
    mut lanes: ParamSet<(Lanes, Query<&mut Playback, With<Lane>>)>,
) {
    let shortest = lanes.p0().runs.iter().map(|(_, run)| run.length()).min().unwrap_or(0);
    let usual = level_pace(&race.level).max(shortest as f32 / LONGEST);
    for mut playback in &mut lanes.p1() {
        playback.speed = usual * speed.0;
    }
}

/// A frame that runs out of time can leave one run behind. Playing, they may be a turn apart, as
/// each is part of the way through one.
fn keep_level(mut commands: Commands, lanes: Lanes) {
    let turn = lanes.turn();
    for (_, run) in lanes.runs.iter().filter(|(_, run)| run.outcome().is_none()) {
        let is_playing = run.playback.is_playing();
        if run.turn() + u64::from(is_playing) < turn {
            commands.trigger(RunAction::Seek(turn).on(run.entity));
            if is_playing && run.length() > turn {
                commands.trigger(RunAction::PlayOrPause.on(run.entity));
            }
        }
    }
}

/// Both runs, as one.
#[derive(SystemParam)]
pub(super) struct Lanes<'w, 's> {
    runs: Query<'w, 's, (&'static Lane, RunView)>,
}

impl Lanes<'_, '_> {
    pub fn get(&self, place: usize) -> Option<RunViewItem<'_, '_>> {
        self.runs.iter().find(|(lane, _)| lane.0 == place).map(|(_, run)| run)
    }

    pub fn longest(&self) -> Option<RunViewItem<'_, '_>> {
        self.runs.iter().map(|(_, run)| run).max_by_key(RunViewItem::length)
    }

    pub fn turn(&self) -> u64 {
        self.runs.iter().map(|(_, run)| run.turn()).max().unwrap_or(0)
    }

    pub fn is_playing(&self) -> bool {
        self.runs.iter().any(|(_, run)| run.playback.is_playing())
    }

    pub fn seek(&self, commands: &mut Commands, turn: u64) {
        for (_, run) in &self.runs {
            commands.trigger(RunAction::Seek(turn).on(run.entity));
        }
    }

    /// A run that has finished waits for the other, and then both start again.
    pub fn play_or_pause(&self, commands: &mut Commands) {
        let all_are_over = self.runs.iter().all(|(_, run)| run.outcome().is_some());
        for (_, run) in &self.runs {
            let changes = if self.is_playing() {
                run.playback.is_playing()
            } else {
                all_are_over || run.outcome().is_none()
            };
            if changes {
                commands.trigger(RunAction::PlayOrPause.on(run.entity));
            }
        }
    }

    pub fn step(&self, commands: &mut Commands) {
        for (_, run) in &self.runs {
            commands.trigger(RunAction::Step.on(run.entity));
        }
    }
}

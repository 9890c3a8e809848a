//! A world with the game's own systems for runs and scenes, and no renderer.

use std::time::Duration;

use bevy::prelude::*;
use bevy::time::{TimePlugin, TimeUpdateStrategy};
use bevy_egui::egui::{Pos2, Rect, Vec2, vec2};
use image::RgbImage;

use super::FRAME_RATE;
use super::caption::{self, Caption};
use crate::game::run::{
    self, FrameBudget, PartIndex, Playback, RunAction, Stops, Until, spawn_run,
};
use crate::game::scene::{self, Framing, SceneCamera, StageArea, new_scene, software};
use crate::game::{languages, schedule};
use crate::puzzle::History;

/// The size of the picture for one scene, for two in a row, and for two rows.
const SIZE: Vec2 = vec2(832.0, 500.0);
const WIDE_SIZE: Vec2 = vec2(1240.0, 540.0);
const LARGE_SIZE: Vec2 = vec2(1120.0, 700.0);
const LARGEST_SIZE: Vec2 = vec2(1200.0, 780.0);
/// A lane of a race has this share of the width, less a gap.
const RACE_SHARE: f32 = 0.8;
const LANE_GAP: f32 = 4.0;
const CAPTION_HEIGHT: f32 = 34.0;
/// A recording takes as long as it must over each frame.
const UNHURRIED: Duration = Duration::from_secs(3600);

/// One run of a recording.
#[derive(Clone)]
pub(super) struct Lane {
    pub title: String,
    pub history: History,
    /// The turns that its caption counts up to.
    pub length: u64,
}

impl Lane {
    pub fn fork(&self) -> Self {
        Self { title: self.title.clone(), history: self.history.fork(), length: self.length }
    }
}

pub struct Studio {
    pub world: World,
    /// From the left.
    pub runs: Vec<Entity>,
    size: Vec2,
}

impl Studio {
    #[cfg(test)]
    pub fn new(history: History, length: u64) -> Self {
        Self::side_by_side(&[Lane { title: String::new(), history, length }])
    }

    /// A lone scene that would just miss being drawn at double size gets a larger picture.
    pub(super) fn side_by_side(lanes: &[Lane]) -> Self {
        let size = match lanes[0].history.nearest(0).level().parts.len() {
            1 => SIZE,
            2 => WIDE_SIZE,
            _ => LARGE_SIZE,
        };
        let mut usual = Self::sized(lanes, size);
        usual.request(RunAction::Seek(0));
        usual.advance(0.0);
        let mut scenes = usual.world.query_filtered::<(&SceneCamera, &Framing), With<PartIndex>>();
        let Ok((camera, framing)) = scenes.single(&usual.world) else { return usual };
        let lacking = (2.0 * framing.room - camera.viewport().size()).max(Vec2::ZERO).ceil();
        let larger = SIZE + lacking;
        let is_worth_it = lacking != Vec2::ZERO && larger.min(LARGEST_SIZE) == larger;
        if is_worth_it { Self::sized(lanes, larger) } else { usual }
    }

    fn sized(lanes: &[Lane], whole: Vec2) -> Self {
        let mut app = App::new();
        app.add_plugins((TaskPoolPlugin::default(), TimePlugin, TransformPlugin));
        app.add_plugins((
            schedule::plugin,
            run::plugin,
            scene::plugin,
            languages::plugin,
            caption::plugin,
        ));
        app.insert_resource(FrameBudget::new(UNHURRIED));
        app.insert_resource(Time::<Fixed>::from_duration(Duration::from_secs_f32(
            1.0 / FRAME_RATE,
        )));
        schedule::use_one_thread(&mut app);
        // An `App` cannot move between threads, and its world is all that is needed.
        let mut world = std::mem::take(app.world_mut());
        // The clock starts with the first frame, which is not to be one of the recording's.
        world.run_schedule(Main);

        let is_race = lanes.len() > 1;
        let each = if is_race { vec2((whole.x * RACE_SHARE).round(), whole.y) } else { whole };
        let size = vec2(each.x * lanes.len() as f32, each.y);
        let mut commands = world.commands();
        let mut runs = Vec::new();
        let last = lanes.len() - 1;
        for (place, Lane { title, history, length }) in lanes.iter().cloned().enumerate() {
            let picture = Rect::from_min_size(Pos2::ZERO + vec2(each.x * place as f32, 0.0), each);
            let gap = if place < last { LANE_GAP } else { 0.0 };
            let picture = picture.with_max_x(picture.right() - gap);
            let (scenes, area) = picture.split_top_bottom_at_y(each.y - CAPTION_HEIGHT);
            let run = spawn_run(&mut commands, history, Vec::new());
            commands.entity(run).insert(StageArea::new(scenes));
            let caption = Caption { area, title, length, is_signed: place == last };
            commands.spawn((caption, new_scene(), ChildOf(run)));
            runs.push(run);
        }
        world.flush();
        Self { world, runs, size }
    }

    pub fn request(&mut self, action: RunAction) {
        for &run in &self.runs {
            self.world.trigger(action.clone().on(run));
        }
        self.world.flush();
    }

    /// At `speed` turns a second.
    pub fn play(&mut self, speed: f32, until: Until) {
        self.request(RunAction::PlayOrPause);
        let mut runs = self.world.query::<(&mut Playback, &mut Stops)>();
        for (mut playback, mut stops) in runs.iter_mut(&mut self.world) {
            playback.speed = speed;
            stops.until = Some(until);
        }
    }

    /// Runs one frame, in which so many seconds pass.
    pub fn advance(&mut self, seconds: f32) {
        self.world
            .insert_resource(TimeUpdateStrategy::ManualDuration(Duration::from_secs_f32(seconds)));
        self.world.run_schedule(Main);
        self.world.clear_trackers();
    }

    pub fn draw(&mut self) -> RgbImage {
        software::draw(&mut self.world, self.size)
    }
}

//! A world with the game's own systems for runs and scenes, and no renderer.

use std::time::Duration;

use bevy::prelude::*;
use bevy::time::{TimePlugin, TimeUpdateStrategy};
use bevy_egui::egui::{Pos2, Rect, Vec2, vec2};
use image::RgbImage;

use super::FRAME_RATE;
use super::caption::{self, Caption};
use crate::game::run::{self, FrameBudget, Playback, RunAction, Stops, Until, spawn_run};
use crate::game::scene::{self, StageArea, new_scene, software};
use crate::game::{languages, schedule};
use crate::puzzle::History;

/// The size of the picture for scenes in one row, and in two.
const SIZE: Vec2 = vec2(832.0, 500.0);
const LARGE_SIZE: Vec2 = vec2(1120.0, 700.0);
const CAPTION_HEIGHT: f32 = 34.0;
/// A recording takes as long as it must over each frame.
const UNHURRIED: Duration = Duration::from_secs(3600);

pub struct Studio {
    pub world: World,
    pub run: Entity,
    size: Vec2,
}

impl Studio {
    /// `length` is the turns that the caption counts up to.
    pub fn new(history: History, length: u64) -> Self {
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

        let size = if history.nearest(0).level().parts.len() > 2 { LARGE_SIZE } else { SIZE };
        let picture = Rect::from_min_size(Pos2::ZERO, size);
        let (scenes, bar) = picture.split_top_bottom_at_y(size.y - CAPTION_HEIGHT);
        let mut commands = world.commands();
        let run = spawn_run(&mut commands, history, Vec::new());
        commands.entity(run).insert(StageArea::new(scenes));
        commands.spawn((Caption { area: bar, length }, new_scene(), ChildOf(run)));
        world.flush();
        Self { world, run, size }
    }

    pub fn request(&mut self, action: RunAction) {
        self.world.trigger(action.on(self.run));
        self.world.flush();
    }

    /// At `speed` turns a second.
    pub fn play(&mut self, speed: f32, until: Until) {
        self.request(RunAction::PlayOrPause);
        let mut runs = self.world.query::<(&mut Playback, &mut Stops)>();
        if let Ok((mut playback, mut stops)) = runs.get_mut(&mut self.world, self.run) {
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

//! The game without a window: its systems under `MinimalPlugins`, and its panels under
//! egui_kittest.

mod editor;
mod failures;
mod files;
mod first_hour;
mod layering;
mod playing;
mod races;
mod runs;
mod sandboxes;
mod scenes;
mod staging;
mod time_travel;
#[cfg(feature = "server")]
mod tournaments;

use std::sync::Arc;

use bevy::ecs::message::MessageCursor;
use bevy::ecs::system::RunSystemOnce;
use bevy::prelude::*;
use bevy::state::app::StatesPlugin;
use bevy::time::TimeUpdateStrategy;
use bevy_egui::EguiPrimaryContextPass;
use bevy_egui::egui::{self, Event, Key, Modifiers};
use egui_kittest::Harness;
use egui_kittest::kittest::Queryable;
use tempfile::TempDir;
use web_time::{Duration, Instant};

use super::navigation::{Dialog, Navigate};
use super::panels::Egui;
use super::player::{DataFolder, Levels, PlayerProgress, Preferences, ReloadLevels};
use super::run::{Parts, RunView, RunViewItem, ShownRun};
use super::schedule::{self, StayAwake};
use super::workbench::{OpenLevel, OpenSolution};
use crate::lang::{AnyMachine, Language};
use crate::profile::Home;
use crate::puzzle::{Level, Metric, find_built_in};

const FRAME: f32 = 0.05;
/// It is only there to end a test that has failed.
const PATIENCE: Duration = Duration::from_secs(120);

/// The game's systems, with no window and a clock that moves one frame at each update.
fn app(home: &TempDir) -> App {
    let mut app = App::new();
    let game = super::plugin(Home::at(home.path()));
    app.add_plugins((MinimalPlugins, StatesPlugin, game));
    app.insert_resource(TimeUpdateStrategy::ManualDuration(Duration::from_secs_f32(FRAME)));
    let tours = ["armok", "bamul", "orcish", "conker", "linked"].map(String::from);
    let mut preferences = app.world_mut().resource_mut::<Preferences>();
    preferences.guides_seen.extend(tours);
    preferences.skip_story = true;
    schedule::use_one_thread(&mut app);
    app
}

fn level(id: &str) -> Arc<Level> {
    find_built_in(id).unwrap()
}

/// Repeats `step` until it says that it is done. Another thread may be what it waits for.
fn is_done_in_time(mut step: impl FnMut() -> bool) -> bool {
    let start = Instant::now();
    while start.elapsed() < PATIENCE {
        if step() {
            return true;
        }
        std::thread::sleep(Duration::from_millis(1));
    }
    false
}

struct Game {
    ui: Harness<'static, App>,
    home: TempDir,
}

impl Game {
    fn in_home(home: TempDir) -> Self {
        // As in the window, the panels come after all the rest.
        let frame = |ui: &mut egui::Ui, app: &mut App| {
            app.insert_resource(Egui(ui.ctx().clone()));
            if ui.ctx().current_pass_index() == 0 {
                app.update();
            }
            app.world_mut().run_schedule(EguiPrimaryContextPass);
        };
        let harness = Harness::builder().with_size([1280.0, 720.0]).with_step_dt(FRAME);
        Self { ui: harness.build_ui_state(frame, app(&home)), home }
    }

    fn new() -> Self {
        Self::in_home(TempDir::new().unwrap())
    }

    fn at(place: Navigate) -> Self {
        let mut game = Self::new();
        game.go(place);
        game
    }

    fn level(id: &str) -> Self {
        Self::at(Navigate::Level(level(id)))
    }

    fn sandbox(language: Language, program: &str) -> Self {
        let mut game = Self::at(Navigate::Sandbox(language));
        game.write(program);
        game
    }

    /// Ends the game with no warning, as quitting on macOS does, and opens it again.
    fn restart(self) -> Self {
        drop(self.ui);
        Self::in_home(self.home)
    }

    fn go(&mut self, place: Navigate) {
        self.world().write_message(place);
        self.ui.run_steps(3);
    }

    fn world(&mut self) -> &mut World {
        self.ui.state_mut().world_mut()
    }

    fn resource<R: Resource>(&self) -> &R {
        self.ui.state().world().resource()
    }

    fn preferences(&mut self) -> &mut Preferences {
        self.world().resource_mut::<Preferences>().into_inner()
    }

    fn single<C: Component>(&mut self) -> &C {
        let world = self.world();
        world.query::<&C>().single(world).unwrap()
    }

    fn run<R>(&mut self, read: impl FnOnce(RunViewItem) -> R) -> R {
        let world = self.world();
        read(world.query_filtered::<RunView, With<ShownRun>>().single(world).unwrap())
    }

    fn turn(&mut self) -> u64 {
        self.run(|run| run.turn())
    }

    fn is_playing(&mut self) -> bool {
        self.run(|run| run.playback.is_playing())
    }

    fn machine(&mut self) -> AnyMachine {
        let first =
            |run: Single<Entity, With<ShownRun>>, parts: Parts| parts.of(*run)[0].machine.clone();
        self.world().run_system_once(first).unwrap()
    }

    fn best_turns(&self, level: &Level) -> Option<u64> {
        self.resource::<PlayerProgress>().best(level, Metric::Turns).map(|best| best.turns)
    }

    fn text(&mut self) -> String {
        self.single::<OpenSolution>().shown().0[0].clone()
    }

    /// Writes a file in the levels folder, and waits until it has been read.
    fn add_level(&mut self, name: &str, text: &str) {
        self.resource::<DataFolder>().write(format!("levels/{name}.ron"), text).unwrap();
        self.world().write_message(ReloadLevels);
        self.until_idle();
    }

    fn own_level(&self, id: &str) -> Arc<Level> {
        self.resource::<Levels>().find(id).unwrap().clone()
    }

    #[track_caller]
    fn click(&mut self, label: &str) {
        // What has just appeared takes a frame or two to find its size and place.
        self.ui.run_steps(2);
        self.ui.get_by_label(label).click();
        self.ui.run_steps(3);
    }

    fn shows(&self, text: &str) -> bool {
        self.ui.query_all_by_label_contains(text).next().is_some()
    }

    fn press(&mut self, modifiers: Modifiers, key: Key) {
        self.ui.key_press_modifiers(modifiers, key);
        self.ui.run_steps(2);
    }

    fn key(&mut self, key: Key) {
        self.press(Modifiers::NONE, key);
    }

    /// Types into whatever has the focus.
    fn type_text(&mut self, text: &str) {
        self.ui.event(Event::Text(text.into()));
        self.ui.run_steps(2);
    }

    /// Replaces the text in the editor.
    fn write(&mut self, program: &str) {
        self.press(Modifiers::COMMAND, Key::E);
        self.press(Modifiers::COMMAND, Key::A);
        self.type_text(program);
    }

    /// Draws frames until the game is as wanted.
    #[track_caller]
    fn until(&mut self, mut wanted: impl FnMut(&mut Self) -> bool) {
        let happened = is_done_in_time(|| {
            self.ui.step();
            wanted(self)
        });
        assert!(happened, "it never happened: {:#?}", self.ui.root());
    }

    /// Until the window would go to sleep.
    #[track_caller]
    fn until_idle(&mut self) {
        let mut requests = MessageCursor::<StayAwake>::default();
        self.ui.step();
        self.until(|game| requests.read(game.resource()).count() == 0);
        self.ui.run_steps(2);
    }
}

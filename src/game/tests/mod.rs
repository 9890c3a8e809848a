//! The game without a window: its systems under `MinimalPlugins`, and its interface under egui_kittest.

mod editor;
mod files;
mod playing;
mod sandboxes;
mod scenes;
mod time_travel;

use std::time::Duration;

use bevy::ecs::system::RunSystemOnce;
use bevy::prelude::*;
use bevy::state::app::StatesPlugin;
use bevy::time::TimeUpdateStrategy;
use bevy_egui::egui::{self, Event, Key, Modifiers};
use egui_kittest::Harness;
use egui_kittest::kittest::Queryable;
use tempfile::TempDir;

use super::player::Player;
use super::screens::{self, Map};
use super::stage::Stage;
use super::workbench::{Playback, Workbench};
use super::{Go, simulation};
use crate::profile::Home;
use crate::puzzle::find_built_in;

const FRAME: f32 = 0.05;

/// The game's systems, with no window and a clock that moves one frame at each update.
fn app(home: &TempDir) -> App {
    let mut player = Player::new(Home::at(home.path()));
    player
        .settings
        .guides_seen
        .extend(["armok", "bamul", "orcish", "conker", "linked"].map(String::from));
    let mut app = App::new();
    app.insert_resource(player).init_resource::<Stage>().add_plugins((
        MinimalPlugins,
        StatesPlugin,
        simulation,
    ));
    app.insert_resource(TimeUpdateStrategy::ManualDuration(Duration::from_secs_f32(FRAME)));
    app
}

struct Game {
    ui: Harness<'static, App>,
    home: TempDir,
}

impl Game {
    fn in_home(home: TempDir) -> Self {
        let frame = |ui: &mut egui::Ui, app: &mut App| {
            app.update();
            app.world_mut().resource_scope(|world, mut player: Mut<Player>| {
                world.resource_scope(|world, mut map: Mut<Map>| {
                    world.resource_scope(|world, mut stage: Mut<Stage>| {
                        let mut bench = world.query::<&mut Workbench>().single_mut(world).ok();
                        screens::interface(
                            ui,
                            &mut player,
                            &mut map,
                            bench.as_deref_mut(),
                            &mut stage,
                        );
                    });
                });
            });
        };
        let ui = Harness::builder()
            .with_size([1280.0, 720.0])
            .with_step_dt(FRAME)
            .build_ui_state(frame, app(&home));
        Self { ui, home }
    }

    fn new() -> Self {
        Self::in_home(TempDir::new().unwrap())
    }

    fn at(go: Go) -> Self {
        let mut game = Self::new();
        game.go(go);
        game
    }

    fn level(id: &str) -> Self {
        Self::at(Go::Level(find_built_in(id).unwrap()))
    }

    /// Closes the game as its window would, and opens it again.
    fn restart(mut self) -> Self {
        self.ui
            .state_mut()
            .world_mut()
            .run_system_once(|mut exit: MessageWriter<AppExit>| _ = exit.write(AppExit::Success))
            .unwrap();
        self.ui.state_mut().update();
        Self::in_home(self.home)
    }

    fn go(&mut self, go: Go) {
        self.player().go = Some(go);
        self.ui.run_steps(3);
    }

    fn player(&mut self) -> &mut Player {
        self.ui.state_mut().world_mut().resource_mut::<Player>().into_inner()
    }

    fn bench(&mut self) -> &mut Workbench {
        let world = self.ui.state_mut().world_mut();
        world.query::<&mut Workbench>().single_mut(world).unwrap().into_inner()
    }

    fn playback(&mut self) -> &mut Playback {
        self.bench().playback.as_mut().unwrap()
    }

    fn text(&mut self) -> String {
        self.bench().solution().0[0].clone()
    }

    fn click(&mut self, label: &str) {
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

    /// Draws frames until the game is as wanted; another thread may be what it waits for.
    #[track_caller]
    fn until(&mut self, wanted: impl Fn(&mut Self) -> bool) {
        for _ in 0..4000 {
            if wanted(self) {
                return;
            }
            self.ui.step();
            std::thread::sleep(Duration::from_millis(1));
        }
        panic!("it never happened: {:#?}", self.ui.root());
    }

    fn until_idle(&mut self) {
        self.until(|game| !game.bench().is_busy() && !game.player().is_busy());
        self.ui.run_steps(2);
    }
}

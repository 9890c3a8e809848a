//! The game in a window or on a page: the renderer, the keyboard, the speaker and the pace.

mod camera;
mod idle;
mod keyboard;

use bevy::log::{Level, LogPlugin};
use bevy::picking::input::PointerInputPlugin;
use bevy::picking::{InteractionPlugin, PickingPlugin};
use bevy::prelude::*;
use bevy::render::RenderPlugin;
use bevy_egui::EguiPlugin;

#[cfg(target_family = "wasm")]
pub use keyboard::Pasted;

use super::{scene, sound};

pub fn app(game: impl Plugin, window: Window) -> App {
    let bevy = DefaultPlugins
        .set(WindowPlugin { primary_window: Some(window), ..default() })
        .set(LogPlugin { level: Level::ERROR, ..default() })
        // Otherwise the game could go to sleep on a slow machine before it had drawn a scene.
        .set(RenderPlugin { synchronous_pipeline_compilation: true, ..default() })
        // The game picks through egui.
        .disable::<PointerInputPlugin>()
        .disable::<PickingPlugin>()
        .disable::<InteractionPlugin>();
    // It has its own handling of signals on the desktop, and of panics in a browser.
    #[cfg(not(target_family = "wasm"))]
    let bevy = bevy.disable::<bevy::app::TerminalCtrlCHandlerPlugin>();
    #[cfg(target_family = "wasm")]
    let bevy = bevy.disable::<bevy::app::PanicHandlerPlugin>();
    let mut app = App::new();
    app.add_plugins((bevy, EguiPlugin::default(), game, scene::render::plugin));
    app.add_plugins((sound::speaker::plugin, camera::plugin, keyboard::plugin, idle::plugin));
    app
}

//! The window: screens, the workbench, and a scene and panels for each workforce.

mod armok;
mod bamul;
mod conker;
mod files;
mod idle;
mod job;
mod keyboard;
mod notices;
mod orcish;
mod player;
mod record;
mod screens;
mod sound;
mod stage;
#[cfg(test)]
mod tests;
mod theme;
mod timing;
mod window;
mod workbench;
mod workforce;

use bevy::prelude::*;

pub use player::Go;
pub use record::{Recording, Reel};
pub use window::open;

/// Everything that works without a window or a renderer.
fn simulation(app: &mut App) {
    app.add_plugins((player::plugin, screens::plugin, workbench::plugin));
}

/// Everything that shows it, and takes input.
fn presentation(app: &mut App) {
    app.add_plugins((
        keyboard::plugin,
        stage::plugin,
        screens::show,
        files::plugin,
        idle::plugin,
        sound::plugin,
    ));
}

/// A language's sandbox, as the player last left it.
pub fn sandbox(language: crate::lang::Language) -> std::sync::Arc<crate::puzzle::Level> {
    workbench::Sandbox::load(&crate::profile::Home::locate(), language).level()
}

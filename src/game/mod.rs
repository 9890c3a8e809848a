//! The game, as Bevy plugins. `schedule` gives the order of a frame.
//!
//! The modules import each other without a cycle, and never from a group below their own.

// What all the rest stand on.
mod job;
mod platform;
mod schedule;
mod theme;
// A run, as entities, and what shows it.
mod navigation;
mod panels;
mod player;
mod run;
mod scene;
mod sound;
mod staging;
// The workforces.
mod armok;
mod bamul;
mod conker;
mod languages;
mod orcish;
// What is done with solutions.
mod editor;
mod record;
mod verification;
// What the player sees.
mod appearance;
mod boards;
mod manual;
mod result;
mod screens;
mod story;
mod workbench;
// It races what the workbench has open.
mod race;
// What comes in and goes out.
mod files;
mod window;
// What it all runs on.
#[cfg(target_family = "wasm")]
mod browser;
#[cfg(not(target_family = "wasm"))]
mod desktop;
#[cfg(test)]
mod tests;

use bevy::prelude::*;

pub use navigation::{Navigate, Runner};
pub use record::{RecordError, Recording, RecordingProgress};

use crate::profile::Home;

/// The whole game but its window, renderer and devices.
fn plugin(home: Home) -> impl Fn(&mut App) {
    move |app| {
        app.add_plugins((
            schedule::plugin,
            navigation::plugin,
            panels::plugin,
            player::plugin(home.clone()),
        ));
        app.add_plugins((run::plugin, scene::plugin, scene::picking_plugin, sound::plugin));
        app.add_plugins((
            languages::plugin,
            languages::panels_plugin,
            record::plugin,
            verification::plugin,
        ));
        app.add_plugins((
            appearance::plugin,
            boards::plugin,
            files::plugin,
            manual::plugin,
            race::plugin,
            result::plugin,
            screens::plugin,
            story::plugin,
            workbench::plugin,
        ));
    }
}

/// Plays until the window is closed.
#[cfg(not(target_family = "wasm"))]
pub fn open(place: Navigate) -> Result<std::process::ExitCode, desktop::WindowError> {
    desktop::open(plugin(Home::locate()), place).inspect_err(desktop::WindowError::show)
}

/// A language's sandbox, as the player last left it.
pub fn sandbox(language: crate::lang::Language) -> std::sync::Arc<crate::puzzle::Level> {
    languages::sandbox_level(&languages::load_sandbox(&Home::locate(), language))
}

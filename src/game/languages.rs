//! The list of languages that the game can show.

use std::sync::Arc;

use bevy::prelude::*;

use super::panels::{Sandbox, Starter};
use super::{armok, bamul, conker, orcish};
use crate::lang::Language;
use crate::profile::Home;
use crate::puzzle::Level;

/// What a language's folder provides.
struct Support {
    /// Steps its interpreters and poses its scenes.
    plugin: fn(&mut App),
    /// Its tabs, tooltips, sounds and sandbox.
    panels_plugin: fn(&mut App),
    starter: fn() -> Starter,
    pace: f32,
}

macro_rules! support {
    ($folder:ident) => {
        Support {
            plugin: $folder::plugin,
            panels_plugin: $folder::panels_plugin,
            starter: $folder::starter,
            pace: $folder::PACE,
        }
    };
}

fn support(language: Language) -> Support {
    match language {
        Language::Armok => support!(armok),
        Language::Bamul => support!(bamul),
        Language::Orcish => support!(orcish),
        Language::Conker => support!(conker),
    }
}

pub(super) fn plugin(app: &mut App) {
    app.add_plugins(super::staging::plugin);
    for &language in Language::ALL {
        (support(language).plugin)(app);
    }
}

pub(super) fn panels_plugin(app: &mut App) {
    for &language in Language::ALL {
        (support(language).panels_plugin)(app);
    }
}

/// The turns a second at which a short run in this language is pleasant to watch.
pub fn pace(language: Language) -> f32 {
    support(language).pace
}

/// That of a level's slowest language.
pub fn level_pace(level: &Level) -> f32 {
    level.languages().into_iter().map(pace).fold(f32::MAX, f32::min)
}

/// A language's sandbox, as the player last left it.
pub fn load_sandbox(home: &Home, language: Language) -> Sandbox {
    Sandbox::load(home, (support(language).starter)())
}

pub fn sandbox_level(sandbox: &Sandbox) -> Arc<Level> {
    let mut level = Level::sandbox(sandbox.setup.clone());
    level.parts[0].start = (support(sandbox.setup.language()).starter)().program.into();
    Arc::new(level)
}

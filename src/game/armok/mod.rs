//! Armok in the game: the cave from the side.

mod cave;
mod dwarves;
mod effects;
mod framing;
mod lineup;
mod mountain;
mod orders_form;
mod overview;
mod panels;
mod targets;

use bevy::prelude::*;

pub(super) use panels::{plugin as panels_plugin, starter};
#[cfg(test)]
pub(super) use {cave::Tile, dwarves::Dwarf};

use super::run::{LanguageSet, step_interpreters};
use super::schedule::{Turn, TurnSet};
use crate::lang::armok::Armok;

const SYSTEMS: LanguageSet = LanguageSet("armok");

/// The turns a second at which a short run is pleasant to watch.
pub(super) const PACE: f32 = 5.0;

/// The width of a tile. The floor is at y = 0, and the ceiling [`HEIGHT`] above it.
const TILE: f32 = 32.0;
const HEIGHT: f32 = 64.0;
/// A task takes effect when its animation strikes.
const STRIKE_PHASE: f32 = 0.55;

/// Runs the dwarves, and shows them.
pub(super) fn plugin(app: &mut App) {
    SYSTEMS.run_while_in_use::<Armok>(app);
    app.add_systems(Turn, step_interpreters::<Armok>.in_set(TurnSet::Step));
    app.add_plugins((
        framing::plugin,
        mountain::plugin,
        cave::plugin,
        targets::plugin,
        overview::plugin,
        dwarves::plugin,
        effects::plugin,
    ));
}

/// The x of the middle of a tile.
fn middle(tile: usize) -> f32 {
    (tile as f32 + 0.5) * TILE
}

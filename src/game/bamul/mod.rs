//! BAMUL in the game: the grid from above.

mod contents;
mod effects;
mod framing;
mod ground;
mod marks;
mod panels;
mod sandbox;
mod units;

use bevy::prelude::*;
use bevy_egui::egui::{Pos2, pos2};

pub(super) use sandbox::starter;

use super::run::{LanguageSet, step_interpreters};
use super::schedule::{Turn, TurnSet};
use super::theme::atlas::{Pic, pic};
use crate::lang::bamul::{Bamul, Material, Spot};

const SYSTEMS: LanguageSet = LanguageSet("bamul");

/// The turns a second at which a short run is pleasant to watch.
pub(super) const PACE: f32 = 25.0;

/// The width of a square.
const SQUARE: f32 = 16.0;
/// An action's effect comes with its last cycle, so a turn under way shows the state before it.
const EFFECT_PHASE: f32 = 1.0;

/// Runs the robots, and shows them.
pub(super) fn plugin(app: &mut App) {
    SYSTEMS.run_while_in_use::<Bamul>(app);
    app.add_systems(Turn, step_interpreters::<Bamul>.in_set(TurnSet::Step));
    app.add_plugins((
        framing::plugin,
        ground::plugin,
        contents::plugin,
        marks::plugin,
        units::plugin,
        effects::plugin,
    ));
}

pub(super) fn panels_plugin(app: &mut App) {
    app.add_plugins((panels::plugin, sandbox::plugin));
}

fn centre(spot: Spot) -> Pos2 {
    pos2(f32::from(spot.x) + 0.5, f32::from(spot.y) + 0.5) * SQUARE
}

fn spot(column: i32, row: i32) -> Option<Spot> {
    Some(Spot::new(column.try_into().ok()?, row.try_into().ok()?))
}

fn spot_at(at: Pos2) -> Option<Spot> {
    spot((at.x / SQUARE).floor() as i32, (at.y / SQUARE).floor() as i32)
}

fn loose_pic(material: Material) -> Pic {
    pic(&format!("loose/{}", material.number()), 0)
}

fn ore_pic(material: Material, glints: bool) -> Pic {
    pic(&format!("ore/{}", material.number()), glints.into())
}

//! Orcish in the game: Orcs at their posts, and a console for each.

mod cellar;
mod console;
mod effects;
mod hall;
mod lines;
mod memory;
mod orcs;
mod panels;
mod slabs;
mod staged;
mod trunk_line;
mod walls;

use bevy::prelude::*;

pub(super) use panels::{plugin as panels_plugin, starter};

use super::run::{LanguageSet, step_interpreters};
use super::schedule::{Turn, TurnSet};
use crate::lang::orcish::Orcish;

const SYSTEMS: LanguageSet = LanguageSet("orcish");

/// The turns a second at which a short run is pleasant to watch.
pub(super) const PACE: f32 = 7.0;

/// A turn takes effect half way through its animation.
const EFFECT_PHASE: f32 = 0.5;

/// Runs the Orcs, and shows them.
pub(super) fn plugin(app: &mut App) {
    SYSTEMS.run_while_in_use::<Orcish>(app);
    app.add_systems(Turn, step_interpreters::<Orcish>.in_set(TurnSet::Step));
    app.add_plugins((
        hall::plugin,
        cellar::plugin,
        lines::plugin,
        trunk_line::plugin,
        walls::plugin,
        orcs::plugin,
        effects::plugin,
    ));
}

fn is_printable(byte: u8) -> bool {
    byte == b' ' || byte.is_ascii_graphic()
}

/// Bytes as text, with any that an Orc would not hear in hex.
fn printable(bytes: &[u8]) -> String {
    let show = |&byte: &u8| {
        if is_printable(byte) { char::from(byte).to_string() } else { format!("<{byte:x}>") }
    };
    bytes.iter().map(show).collect()
}

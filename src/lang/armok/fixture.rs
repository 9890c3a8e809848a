//! Workshops that a level puts in the cave before the first turn.

use serde::{Deserialize, Serialize};

use super::cave::{OPEN_TILES, START_TILE};
use super::{Rules, Workshop};
use crate::machine::Diagnostic;

#[derive(Clone, Copy, Debug, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
pub struct Fixture {
    pub tile: usize,
    pub workshop: Workshop,
}

/// Refuses a workshop that dwarves could not have built there without digging.
pub fn check(fixtures: &[Fixture], rules: Rules) -> Result<(), Diagnostic> {
    for (index, &Fixture { tile, workshop }) in fixtures.iter().enumerate() {
        let why = if !(START_TILE..OPEN_TILES).contains(&tile) {
            format!("only tiles {START_TILE} to {} have a floor", OPEN_TILES - 1)
        } else if fixtures[..index].iter().any(|earlier| earlier.tile == tile) {
            "it has a workshop already".into()
        } else if !workshop.exists_under(rules) {
            "that needs `rules: Deep`".into()
        } else {
            continue;
        };
        let name = workshop.name();
        return Err(Diagnostic::anywhere(format!("the {name} cannot stand on tile {tile}: {why}")));
    }
    Ok(())
}

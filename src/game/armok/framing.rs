//! What the cave's camera should show.

use bevy::prelude::*;
use bevy_egui::egui::{Pos2, Rect, Vec2, pos2, vec2};

use super::{HEIGHT, SYSTEMS, TILE, middle};
use crate::game::scene::{Frames, Framing, TurnFrame};
use crate::game::schedule::PoseSet;
use crate::game::staging::{Exhibits, sign_by_pixel};
use crate::lang::Setup;
use crate::lang::armok::Armok;
use crate::puzzle::staging::SignPlace;

/// Goals further in than this many tiles are not brought into view.
const FARTHEST_GOAL: usize = 12;
/// A cave of more tiles than this is shown from further off.
const SHORT_CAVE: usize = 8;
const SHORT_ROOM: Vec2 = vec2(270.0, 132.0);
const LONG_ROOM: Vec2 = vec2(400.0, 132.0);
const LEAST_ROOM: Vec2 = vec2(170.0, 92.0);
/// How far under the floor the tiles' numbers reach.
const UNDER_FLOOR: f32 = 36.0;
const SIGN_Y: f32 = -86.0;
const EYE_LEVEL: f32 = -26.0;
/// Where to look while there are no dwarves.
const LAST_OPEN_TILE: usize = 2;

pub(super) fn plugin(app: &mut App) {
    app.add_systems(Update, frame_cave.in_set(PoseSet::Frame).in_set(SYSTEMS));
}

fn frame_cave(frames: Frames<Armok>, mut scenes: Query<(&mut Framing, &mut Exhibits)>) {
    for frame in frames.iter() {
        let Ok((mut framing, mut exhibits)) = scenes.get_mut(frame.scene.entity) else { continue };
        *exhibits = Exhibits::of(&frame, place_sign);
        let tiles = frame.after.cave.len().max(goal_tiles(&frame));
        // The view is chosen for the cave as it will be, so that it does not jump in mid-run.
        let is_long = frame.furthest().cave.len().max(tiles) > SHORT_CAVE;
        // A small view, as in a linked level, shows less of the cave and not smaller dwarves.
        let most_room = (frame.viewport / 2.0).max(LEAST_ROOM);
        let far_corner = pos2((tiles as f32 + 1.5) * TILE, UNDER_FLOOR);
        *framing = Framing {
            bounds: Rect::from_min_max(pos2(-TILE / 2.0, -HEIGHT - TILE), far_corner)
                | exhibits.bounds(),
            focus: pos2(middle(busiest_tile(&frame)), EYE_LEVEL),
            room: if is_long { LONG_ROOM } else { SHORT_ROOM }.min(most_room),
            large_print: false,
        };
    }
}

fn place_sign(place: &SignPlace) -> Pos2 {
    match *place {
        SignPlace::Tile(tile) => pos2(middle(tile as usize), SIGN_Y),
        _ => sign_by_pixel(place),
    }
}

fn goal_tiles(frame: &TurnFrame<Armok>) -> usize {
    let Setup::Armok(setup) = frame.setup() else { return 0 };
    let ends = setup.goals.iter().map(|goal| goal.tiles(&frame.run.verdict.case.expected).end);
    ends.max().unwrap_or(0).min(FARTHEST_GOAL)
}

/// That of the selected dwarf, or else the middle of the living, or else the last grave.
fn busiest_tile(frame: &TurnFrame<Armok>) -> usize {
    let dwarves = &frame.after.dwarves;
    let tile_of = |index: usize| dwarves.get(index).map(|dwarf| dwarf.position);
    let median = || {
        let living = dwarves.iter().filter(|dwarf| dwarf.death().is_none());
        let mut tiles: Vec<_> = living.map(|dwarf| dwarf.position).collect();
        let half = tiles.len() / 2;
        (!tiles.is_empty()).then(|| *tiles.select_nth_unstable(half).1)
    };
    let last_grave = || tile_of(frame.events().next_back()?.dwarf);
    frame.selected.and_then(tile_of).or_else(median).or_else(last_grave).unwrap_or(LAST_OPEN_TILE)
}

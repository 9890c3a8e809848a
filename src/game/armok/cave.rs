//! The tunnel: its tiles, their piles and workshops, and the wall at its end.

use std::f32::consts::PI;
use std::ops::Range;

use bevy::prelude::*;
use bevy_egui::egui::{Pos2, Rect, pos2, vec2};

use super::{HEIGHT, STRIKE_PHASE, SYSTEMS, TILE, middle};
use crate::game::scene::{
    EFFECT_SECONDS, Figure, Frames, Layer, PixelText, Placed, Pose, Spawner, TextStyle, TurnFrame,
};
use crate::game::schedule::PoseSet;
use crate::game::theme::atlas::{Pic, pic};
use crate::game::theme::palette::{AMBER, DIM};
use crate::game::theme::scatter;
use crate::lang::armok::{Armok, Deed};

/// Frames a second.
pub(super) const MAGMA_RATE: f32 = 5.0;
const TORCH_RATE: f32 = 8.0;
const FLICKER_RATE: f32 = 6.0;
const RESTING_RATE: f32 = 1.5;
const WORKING_RATE: f32 = 8.0;
/// How long a workshop looks busy after it is used.
const BUSY_SECONDS: f32 = 0.4;

/// Heights, from the floor down.
const BANNER_Y: f32 = -46.0;
const TORCH_Y: f32 = -44.0;
const TORCHLIGHT_Y: f32 = -42.0;
const WATER_Y: f32 = 3.0;
const COUNT_Y: f32 = 13.0;
pub(super) const NUMBER_Y: f32 = 26.0;

const TILES_PER_TORCH: usize = 3;
/// How many tiles beyond the view can light it.
const LIGHT_REACH: f32 = 2.0;
/// The fewest rocks that each size of pile stands for.
const PILE_SIZES: [i64; 8] = [1, 2, 3, 5, 10, 20, 40, 60];
/// From this many rocks on, they are counted in thousands.
const MANY_ROCKS: i64 = 100_000;
/// How much of the back wall shows behind the ragged edge of the rock face.
const FACE_OVERHANG: f32 = 10.0;

/// An open tile of the cave, by its number.
#[derive(Component, Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Tile(pub usize);

/// By the number of its tile.
#[derive(Component, Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Workshop(pub usize);

/// The wall that is mined.
#[derive(Component, Clone, Copy, PartialEq, Eq, Hash)]
struct RockFace;

pub(super) fn plugin(app: &mut App) {
    app.add_systems(Update, spawn_cave.in_set(PoseSet::Spawn).in_set(SYSTEMS));
    let poses = (pose_tiles, pose_workshops, pose_rock_face);
    app.add_systems(Update, poses.in_set(PoseSet::Animate).in_set(SYSTEMS));
}

/// The tiles that are in view or can light it, dug or not.
pub(super) fn tiles_in_view(frame: &TurnFrame<Armok>) -> Range<usize> {
    let view = frame.scene.view.rect;
    let first = (view.left() / TILE - LIGHT_REACH) as usize;
    first..(view.right() / TILE + LIGHT_REACH) as usize + 1
}

fn spawn_cave(
    frames: Frames<Armok>,
    mut tiles: Spawner<Tile>,
    mut workshops: Spawner<Workshop>,
    mut faces: Spawner<RockFace>,
) {
    for frame in frames.iter() {
        let cave = &frame.changing_at(STRIKE_PHASE).cave;
        let in_view = tiles_in_view(&frame);
        let open = in_view.start.max(1)..in_view.end.min(cave.len());
        tiles.keep(frame.scene, open.clone().map(Tile));
        let built = open.filter(|&tile| cave[tile].workshop.is_some());
        workshops.keep(frame.scene, built.map(Workshop));
        faces.keep(frame.scene, in_view.contains(&cave.len()).then_some(RockFace));
    }
}

fn pose_tiles(frames: Frames<Armok>, mut tiles: Query<(&Tile, Pose)>) {
    for frame in frames.iter() {
        let cave = &frame.changing_at(STRIKE_PHASE).cave;
        let water = flood(&frame);
        for (Tile(index), mut figure) in frame.scene.figures(&mut tiles) {
            let tile = &cave[index];
            let floor = pos2(middle(index), 0.0);
            build_tunnel(&mut figure, &frame, index);

            figure.in_layer(Layer::Things, 2 * index + 1);
            figure.attach("pile", pile_pic(tile.rocks).map(|pile| pile.standing(floor)));

            figure.in_layer(Layer::Front, 1);
            figure.attach("bars", tile.prisoner.map(|_| pic("shop/bars", 0).standing(floor)));
            figure.in_layer(Layer::Front, 2);
            figure.attach("water", water.as_ref().map(|water| water.over_tile(index)));
            if frame.scene.view.shows_labels() {
                label_tile(&mut figure, index, tile.rocks);
            }
        }
    }
}

pub(super) fn pile_pic(rocks: i64) -> Option<Pic> {
    PILE_SIZES.iter().rposition(|&least| rocks >= least).map(|size| pic("cave/pile", size))
}

fn build_tunnel(figure: &mut Figure, frame: &TurnFrame<Armok>, index: usize) {
    let top_left = pos2(index as f32 * TILE, -HEIGHT);
    let look = scatter(index as i32, 0, 1);
    let has_torch = index % TILES_PER_TORCH == 1;
    figure.in_layer(Layer::Ground, index);
    figure.show(pic("cave/back", look).cornered(top_left));
    figure.attach("floor", pic("cave/floor", look / 7).cornered(pos2(top_left.x, 0.0)));
    let ceiling = if has_torch { "cave/beam" } else { "cave/ceiling" };
    figure.attach("ceiling", pic(ceiling, look / 31).cornered(top_left));

    let at_height = |y| pos2(middle(index), y);
    if has_torch {
        let torch = pic("cave/torch", frame.cycle(TORCH_RATE) + index);
        figure.attach("torch", torch.centred(at_height(TORCH_Y)));
        let flicker = (scatter(index as i32, frame.cycle(FLICKER_RATE) as i32, 2) % 3) as f32;
        let light = Placed::glow(at_height(TORCHLIGHT_Y), 58.0, AMBER, 0.2 + 0.012 * flicker);
        figure.in_layer(Layer::Light, 0);
        figure.attach("torchlight", light);
    } else if index % (2 * TILES_PER_TORCH) == TILES_PER_TORCH {
        let banner = pic("cave/banner", frame.cycle(RESTING_RATE) + index);
        figure.attach("banner", banner.centred(at_height(BANNER_Y)));
    }
}

/// Under the tile, the rocks on it and its number.
fn label_tile(figure: &mut Figure, index: usize, rocks: i64) {
    figure.in_layer(Layer::Labels, 1 + index);
    let number = PixelText::new(TextStyle::Digits, index, DIM);
    figure.label("number", number, pos2(middle(index), NUMBER_Y));
    if rocks > 0 {
        let count =
            if rocks < MANY_ROCKS { rocks.to_string() } else { format!("{}k", rocks / 1000) };
        figure.label("rocks", PixelText::bubble(count), pos2(middle(index), COUNT_Y));
    }
}

fn pose_workshops(frames: Frames<Armok>, mut workshops: Query<(&Workshop, Pose)>) {
    for frame in frames.iter() {
        let fortress = frame.changing_at(STRIKE_PHASE);
        let lately = frame.recent().filter(|recent| recent.age < BUSY_SECONDS);
        let users = lately.filter(|recent| uses_workshop(recent.event.deed));
        let busy: Vec<_> = users
            .filter_map(|recent| Some(fortress.dwarves.get(recent.event.dwarf)?.position))
            .collect();
        for (Workshop(tile), mut figure) in frame.scene.figures(&mut workshops) {
            let Some(kind) = fortress.cave[tile].workshop else { continue };
            // Two frames at rest, and then two at work.
            let picture = if busy.contains(&tile) {
                2 + frame.cycle(WORKING_RATE) % 2
            } else {
                (frame.cycle(RESTING_RATE) + tile) % 2
            };
            figure.in_layer(Layer::Things, 2 * tile);
            figure.show(
                pic(&format!("shop/{}", kind.name()), picture).standing(pos2(middle(tile), 0.0)),
            );
        }
    }
}

fn uses_workshop(deed: Deed) -> bool {
    use Deed::*;
    !matches!(deed, Switches { .. } | Walks { .. } | Mines { .. } | Dumps { .. } | Dies(_))
}

fn pose_rock_face(frames: Frames<Armok>, mut faces: Query<(&RockFace, Pose)>) {
    for frame in frames.iter() {
        let wall = frame.changing_at(STRIKE_PHASE).cave.len();
        let corner = pos2(wall as f32 * TILE, -HEIGHT);
        for (_, mut figure) in frame.scene.figures(&mut faces) {
            let overhang = Rect::from_min_size(Pos2::ZERO, vec2(FACE_OVERHANG, HEIGHT));
            figure.in_layer(Layer::Fittings, 0);
            figure.attach("back", pic("cave/back", 0).cropped(overhang).cornered(corner));
            figure.show(pic("cave/face", wall).cornered(corner));
        }
    }
}

pub(super) struct Water(Pic);

impl Water {
    pub fn over_tile(&self, tile: usize) -> Placed {
        self.0.standing(pos2(middle(tile), WATER_Y))
    }
}

/// The water that rises and sinks again after the lever is pulled.
pub(super) fn flood(frame: &TurnFrame<Armok>) -> Option<Water> {
    let pulled = frame.recent().find(|recent| recent.event.deed == Deed::PullsLever)?;
    // It overshoots, so as to stand at its full height for a while.
    let surge = 1.3 * (pulled.age / EFFECT_SECONDS * PI).sin();
    let depth = (TILE * surge).clamp(0.0, TILE).round();
    let shown = Rect::from_min_size(Pos2::ZERO, vec2(TILE, depth));
    Some(Water(pic("cave/water", frame.cycle(MAGMA_RATE)).cropped(shown)))
}

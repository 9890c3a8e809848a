//! The hall's walls, floors, banners and fires.

use bevy::prelude::*;
use bevy_egui::egui::{Pos2, Rect, pos2, vec2};

use super::SYSTEMS;
use super::hall::{Hall, RAFTERS};
use crate::game::scene::{Backdrop, Figure, Frames, Layer, Placed, Pose, Spawner, TurnFrame};
use crate::game::schedule::PoseSet;
use crate::game::theme::atlas::pic;
use crate::game::theme::palette::{AMBER, GOLD, MAGMA};
use crate::game::theme::scatter;
use crate::lang::orcish::Orcish;

const BANNER_RATE: f32 = 1.5;
const FIRE_RATE: f32 = 8.0;
const BANNER_Y: f32 = -RAFTERS + 12.0;
/// From an empty post to its fire, left of the Orcs and right of them, and from there to its prop.
const LEFT_FIRE: f32 = 46.0;
const RIGHT_FIRE: f32 = -12.0;
const PROP_DISTANCE: f32 = 34.0;
/// From the foot of a fire.
const SPARKS: Rect = Rect { min: pos2(-8.0, -80.0), max: pos2(8.0, -24.0) };

/// The squares of wall that a storey has over its floor, and that the top one has over its lines.
const WALL_ROWS: i32 = 4;
const LOFT_ROWS: f32 = 2.0;

/// The stretch of hall about one post, counted from the first Orc's.
#[derive(Component, Clone, Copy, PartialEq, Eq, Hash)]
struct Bay {
    column: i32,
    storey: usize,
}

pub(super) fn plugin(app: &mut App) {
    app.add_systems(Update, spawn_walls.in_set(PoseSet::Spawn).in_set(SYSTEMS));
    app.add_systems(Update, (pose_walls, pose_bays).in_set(PoseSet::Animate).in_set(SYSTEMS));
}

fn first_column(frame: &TurnFrame<Orcish>, hall: &Hall) -> i32 {
    (frame.scene.view.rect.left() / hall.spacing).floor() as i32 - 1
}

fn spawn_walls(
    frames: Frames<Orcish>,
    halls: Query<&Hall>,
    mut walls: Spawner<Backdrop>,
    mut bays: Spawner<Bay>,
) {
    for frame in frames.iter() {
        let Ok(hall) = halls.get(frame.scene.entity) else { continue };
        let view = frame.scene.view;
        walls.keep(frame.scene, Backdrop::covering(&view));
        let columns = first_column(&frame, hall)..=(view.rect.right() / hall.spacing).ceil() as i32;
        let row = |storey| columns.clone().map(move |column| Bay { column, storey });
        bays.keep(frame.scene, (0..hall.storeys).flat_map(row));
    }
}

fn pose_walls(frames: Frames<Orcish>, halls: Query<&Hall>, mut walls: Query<(&Backdrop, Pose)>) {
    for frame in frames.iter() {
        let Ok(hall) = halls.get(frame.scene.entity) else { continue };
        let ceiling = hall.bounds.top() - LOFT_ROWS * Backdrop::SIZE;
        let storey_rows = (hall.storey_height / Backdrop::SIZE) as i32;
        let lowest_floor = storey_rows * (hall.storeys as i32 - 1);
        for (square, mut figure) in frame.scene.figures(&mut walls) {
            let over_floor = (-square.row).rem_euclid(storey_rows);
            let is_lower = (0..=lowest_floor).contains(&square.row);
            let is_wall = if is_lower {
                (1..=WALL_ROWS).contains(&over_floor)
                    || (over_floor == 0 && storey_rows == WALL_ROWS && square.row < lowest_floor)
            } else {
                square.row < 0 && square.corner().y > ceiling
            };
            figure.in_layer(Layer::Backdrop, 0);
            figure.show(square.tiled_with(if is_wall { "camp/wall" } else { "cave/rock" }));
            if is_lower && over_floor == 0 {
                let floor = pic("camp/floor", scatter(square.column, square.row, 1));
                figure.attach("floor", floor.cornered(square.corner()));
            }
        }
    }
}

fn pose_bays(frames: Frames<Orcish>, halls: Query<&Hall>, mut bays: Query<(&Bay, Pose)>) {
    for frame in frames.iter() {
        let Ok(hall) = halls.get(frame.scene.entity) else { continue };
        let first = first_column(&frame, hall);
        for (Bay { column, storey }, mut figure) in frame.scene.figures(&mut bays) {
            let post = pos2(column as f32 * hall.spacing, storey as f32 * hall.storey_height);
            let banner =
                pic("camp/banner", frame.cycle(BANNER_RATE) + column.unsigned_abs() as usize);
            figure.in_layer(Layer::Buried, column.abs_diff(first) as usize);
            figure.show(banner.centred(post + vec2(hall.spacing / 2.0, BANNER_Y)));
            let is_taken = usize::try_from(column).is_ok_and(|column| {
                column < hall.in_a_row && storey * hall.in_a_row + column < frame.after.orcs.len()
            });
            if is_taken {
                figure.attach("light", Placed::glow(post - vec2(0.0, 44.0), 64.0, AMBER, 0.14));
            } else {
                show_fire(&mut figure, &frame, column, post);
            }
        }
    }
}

/// A post with no Orc has a brazier, and something left lying about.
fn show_fire(figure: &mut Figure, frame: &TurnFrame<Orcish>, bay: i32, post: Pos2) {
    let fire = post + vec2(if bay < 0 { LEFT_FIRE } else { RIGHT_FIRE }, 0.0);
    let prop = fire + vec2(PROP_DISTANCE.copysign(bay as f32), 0.0);
    let flame = frame.cycle(FIRE_RATE) + bay.unsigned_abs() as usize;
    // The head start keeps the clock of a bay on the left above zero.
    let clock = frame.options.clock * 2.0 + bay as f32 + 99.0;
    figure.attach("light", Placed::glow(fire - vec2(0.0, 26.0), 60.0, MAGMA, 0.2));
    figure.attach("prop", pic("camp/prop", scatter(bay, 0, 2)).standing(prop));
    figure.attach("brazier", pic("camp/brazier", flame).standing(fire));
    figure.motes(SPARKS.translate(fire.to_vec2()), 6, GOLD, clock);
}

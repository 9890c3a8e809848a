//! What helps to read a mine: the squares that goals speak of, and a ruler along two sides.

use bevy::prelude::*;
use bevy_egui::egui::{Pos2, pos2, vec2};

use super::{SQUARE, SYSTEMS, centre};
use crate::game::scene::{Frames, Layer, PixelText, Pose, Spawner, TextStyle, TurnFrame};
use crate::game::schedule::PoseSet;
use crate::game::theme::atlas::pic;
use crate::game::theme::palette::{DIM, GOLD};
use crate::lang::Setup;
use crate::lang::bamul::{Bamul, Kind, Spot};

const MARK_OPACITY: f32 = 0.6;
/// From the middle of a mark's first square to its name.
const NAME_RISE: f32 = 15.0;
const PAD_REACH: f32 = 13.0;
/// From the edge of the world, or of the view, to a ruler's numbers.
const RULER_INSET: f32 = 7.0;
/// Every so many squares are numbered while small print cannot be read.
const COARSE_STEP: usize = 5;

/// By the index of the first goal that speaks of it.
#[derive(Component, Clone, Copy, PartialEq, Eq, Hash)]
struct Mark(usize);

#[derive(Component, Clone, Copy, PartialEq, Eq, Hash)]
struct Ruler;

pub(super) fn plugin(app: &mut App) {
    app.add_systems(Update, spawn_marks.in_set(PoseSet::Spawn).in_set(SYSTEMS));
    app.add_systems(Update, (pose_marks, pose_rulers).in_set(PoseSet::Animate).in_set(SYSTEMS));
}

/// The name of each goal's mark, if it has one.
fn mark_names<'a>(frame: &TurnFrame<'a, Bamul>) -> Vec<Option<&'a str>> {
    let Setup::Bamul(setup) = frame.setup() else { return Vec::new() };
    setup.goals.iter().map(|goal| goal.mark()).collect()
}

fn spawn_marks(frames: Frames<Bamul>, mut marks: Spawner<Mark>, mut rulers: Spawner<Ruler>) {
    for frame in frames.iter() {
        let names = mark_names(&frame);
        let is_first =
            |&goal: &usize| names[goal].is_some() && !names[..goal].contains(&names[goal]);
        marks.keep(frame.scene, (0..names.len()).filter(is_first).map(Mark));
        rulers.keep(frame.scene, frame.scene.view.shows_labels().then_some(Ruler));
    }
}

fn pose_marks(frames: Frames<Bamul>, mut marks: Query<(&Mark, Pose)>) {
    for frame in frames.iter() {
        let names = mark_names(&frame);
        for (Mark(goal), mut figure) in frame.scene.figures(&mut marks) {
            let Some((name, spots)) =
                names[goal].and_then(|it| frame.after.marks.get_key_value(it))
            else {
                continue;
            };
            let square = pic("grid/mark", 0).tinted(GOLD).faded(MARK_OPACITY);
            figure.in_layer(Layer::Ground, 1);
            // Those that are to be stood on already have a target.
            for &spot in spots.iter().filter(|spot| !frame.after.visited.contains_key(spot)) {
                figure.attach("square", square.centred(centre(spot)));
            }
            // A robot's ring would be in the same place.
            let is_free = |spot: &&Spot| {
                frame.after.units_at(**spot).all(|unit| frame.after.units[unit].task.is_none())
            };
            if let Some(&first) = spots.iter().min_by_key(|spot| (spot.y, spot.x)).filter(is_free) {
                figure.in_layer(Layer::Labels, goal);
                // Depots may stand close together, and have what they hold written under them.
                let is_depot = |unit: usize| frame.after.units[unit].kind == Kind::Depot;
                let aside = vec2(frame.scene.view.label_size(name).x / 2.0 + PAD_REACH, 0.0);
                let has_depot = frame.after.units_at(first).any(is_depot);
                let at = centre(first) - if has_depot { aside } else { vec2(0.0, NAME_RISE) };
                figure.label("name", PixelText::outlined(name, GOLD), at);
            }
        }
    }
}

fn pose_rulers(frames: Frames<Bamul>, mut rulers: Query<(&Ruler, Pose)>) {
    for frame in frames.iter() {
        let view = frame.scene.view;
        let ground = &frame.after.ground;
        let step = if view.shows_small_print() { 1 } else { COARSE_STEP };
        let edge =
            (view.rect.min + vec2(RULER_INSET, RULER_INSET)).max(pos2(-RULER_INSET, -RULER_INSET));
        let clear = view.rect.with_min_x(edge.x + SQUARE / 2.0).with_min_y(edge.y + SQUARE / 2.0);
        for (_, mut figure) in frame.scene.figures(&mut rulers) {
            figure.in_layer(Layer::Labels, 0);
            let mut number = |number, at: Pos2| {
                figure.label("number", PixelText::new(TextStyle::Digits, number, DIM), at);
            };
            for column in (0..ground.width).step_by(step) {
                let x = centre(Spot::new(column, 0)).x;
                if clear.x_range().contains(x) {
                    number(column, pos2(x, edge.y));
                }
            }
            for row in (0..ground.height).step_by(step) {
                let y = centre(Spot::new(0, row)).y;
                if clear.y_range().contains(y) {
                    number(row, pos2(edge.x, y));
                }
            }
        }
    }
}

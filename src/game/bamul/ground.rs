//! Floor, bedrock, ore, sites and the routes taken.

use bevy::prelude::*;
use bevy_egui::egui::{Pos2, Rect, Vec2, pos2, vec2};

use super::{EFFECT_PHASE, SQUARE, SYSTEMS, centre, loose_pic, ore_pic, spot};
use crate::game::scene::{
    Backdrop, Figure, Frames, Layer, PixelText, Placed, Pose, Spawner, TurnFrame,
};
use crate::game::schedule::PoseSet;
use crate::game::theme::atlas::pic;
use crate::game::theme::palette::{AMBER, INK, TEXT, VIOLET};
use crate::game::theme::scatter;
use crate::lang::bamul::{Bamul, Mine, Spot};

/// The floor is a chequer, by which squares can be counted, with this many looks for each colour.
const FLOOR_LOOKS: usize = 8;
const SQUARES_PER_CLUTTER: usize = 7;
const SQUARES_PER_LAMP: i32 = 5;
const WALL_SHADOW: Vec2 = vec2(SQUARE, 3.0);
/// From the corner of its square.
const LAMP: Vec2 = vec2(8.0, 6.0);
const LAMPLIGHT: Vec2 = vec2(8.0, 18.0);
/// From the middle of their square.
const LOOSE_PIECES: [Vec2; 4] =
    [vec2(-3.0, 3.0), vec2(3.0, 2.0), vec2(0.0, -3.0), vec2(-4.0, -2.0)];
const COUNT: Vec2 = vec2(4.0, 5.0);
const MOST_COUNTED: u32 = 99;
const SITE_FRAMES: u64 = 4;
/// Frames a second.
const LAMP_RATE: f32 = 1.5;
const TARGET_RATE: f32 = 2.0;
const GLINT_RATE: f32 = 4.0;
const FRAMES_PER_GLINT: usize = 9;

const MOST_TRAILS: usize = 16;
/// How far out of view a robot may be and still show his trail.
const TRAIL_REACH: f32 = 200.0;
/// The opacity of the last step, and how much less each earlier one has.
const TREAD_OPACITY: f32 = 0.45;
const TREAD_FADING: f32 = 0.008;

/// A square of floor, or of the bedrock that borders it.
#[derive(Component, Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Square {
    column: i32,
    row: i32,
}

impl Square {
    fn beside(self, right: i32, down: i32) -> Self {
        Self { column: self.column + right, row: self.row + down }
    }

    fn corner(self) -> Pos2 {
        pos2(self.column as f32, self.row as f32) * SQUARE
    }

    fn is_floor(self, mine: &Mine) -> bool {
        spot(self.column, self.row).is_some_and(|spot| mine.ground.is_floor(spot))
    }

    fn touches_floor(self, mine: &Mine) -> bool {
        let steps = [0, -1, 1];
        steps.iter().any(|&down| steps.iter().any(|&right| self.beside(right, down).is_floor(mine)))
    }
}

/// The route that a unit has lately taken, by its index.
#[derive(Component, Clone, Copy, PartialEq, Eq, Hash)]
struct Trail(usize);

pub(super) fn plugin(app: &mut App) {
    app.add_systems(Update, spawn_ground.in_set(PoseSet::Spawn).in_set(SYSTEMS));
    app.add_systems(
        Update,
        (pose_rock, pose_squares, pose_trails).in_set(PoseSet::Animate).in_set(SYSTEMS),
    );
}

fn spawn_ground(
    frames: Frames<Bamul>,
    mut rock: Spawner<Backdrop>,
    mut squares: Spawner<Square>,
    mut trails: Spawner<Trail>,
) {
    for frame in frames.iter() {
        let mine = frame.changing_at(EFFECT_PHASE);
        let view = frame.scene.view;
        // The mountain beyond the workings is the same rock as the dwarves dig, two squares wide.
        let shows_through = |rock: &Backdrop| {
            let first = Square { column: 2 * rock.column, row: 2 * rock.row };
            (0..4).any(|quarter| !first.beside(quarter % 2, quarter / 2).is_floor(mine))
        };
        rock.keep(frame.scene, Backdrop::covering(&view).filter(shows_through));

        let in_view = view.cells(Vec2::splat(SQUARE)).map(|(column, row)| Square { column, row });
        let holds_something = |square: &Square| {
            let in_world = |at: &Spot| at.x < mine.ground.width && at.y < mine.ground.height;
            spot(square.column, square.row).filter(in_world).is_some_and(|at| {
                let contents = mine.ground.square(at);
                contents.deposits.total() > 0 || contents.loose.total() > 0
            })
        };
        squares
            .keep(frame.scene, in_view.filter(|it| it.touches_floor(mine) || holds_something(it)));

        let near = view.rect.expand(TRAIL_REACH);
        let walkers = mine.units.iter().enumerate().filter(|&(index, unit)| {
            (unit.own || frame.selected == Some(index)) && near.contains(centre(unit.at))
        });
        trails.keep(frame.scene, walkers.take(MOST_TRAILS).map(|(index, _)| Trail(index)));
    }
}

fn pose_rock(frames: Frames<Bamul>, mut rock: Query<(&Backdrop, Pose)>) {
    for frame in frames.iter() {
        for (square, mut figure) in frame.scene.figures(&mut rock) {
            figure.in_layer(Layer::Backdrop, 0);
            figure.show(square.tiled_with("cave/rock"));
        }
    }
}

fn pose_squares(frames: Frames<Bamul>, mut squares: Query<(&Square, Pose)>) {
    for frame in frames.iter() {
        let mine = frame.changing_at(EFFECT_PHASE);
        for (square, mut figure) in frame.scene.figures(&mut squares) {
            figure.in_layer(Layer::Ground, 0);
            if square.is_floor(mine) {
                show_floor(&mut figure, mine, square);
            } else {
                show_bedrock(&mut figure, &frame, mine, square);
            }
            if let Some(spot) = spot(square.column, square.row) {
                // Neighbours overlap, so each of two rows gets its own ranks.
                let rank = usize::from(spot.y % 4) * 256 + usize::from(spot.x % 256);
                figure.in_layer(Layer::Things, rank);
                show_contents(&mut figure, &frame, mine, spot);
            }
        }
    }
}

fn show_floor(figure: &mut Figure, mine: &Mine, square: Square) {
    let look = scatter(square.column, square.row, 1);
    let colour = (square.column + square.row).rem_euclid(2) as usize;
    let floor = pic("grid/floor", colour * FLOOR_LOOKS + look % FLOOR_LOOKS);
    figure.show(floor.cornered(square.corner()));
    if look.is_multiple_of(SQUARES_PER_CLUTTER) {
        let clutter = pic("grid/clutter", look / SQUARES_PER_CLUTTER);
        figure.attach("clutter", clutter.cornered(square.corner()));
    }
    if !square.beside(0, -1).is_floor(mine) {
        let shadow = Rect::from_min_size(square.corner(), WALL_SHADOW);
        figure.attach("shadow", Placed::fill(shadow, INK.gamma_multiply(0.55)));
    }
}

fn show_bedrock(figure: &mut Figure, frame: &TurnFrame<Bamul>, mine: &Mine, square: Square) {
    // The frame has a bit for each side, clockwise from the north, that is joined to more rock.
    let sides = [(0, -1), (1, 0), (0, 1), (-1, 0)].into_iter().enumerate();
    let joins = sides
        .map(|(bit, (right, down))| usize::from(!square.beside(right, down).is_floor(mine)) << bit);
    figure.show(pic("grid/bedrock", joins.sum()).cornered(square.corner()));

    let faces_floor = square.beside(0, 1).is_floor(mine);
    if faces_floor && (square.column + 2 * square.row) % SQUARES_PER_LAMP == 2 {
        let at = square.corner() + LAMP;
        figure.in_layer(Layer::Fittings, square.row.unsigned_abs() as usize);
        figure.attach("lamplight", Placed::glow(square.corner() + LAMPLIGHT, 44.0, AMBER, 0.2));
        figure.attach("lamp", pic("grid/lamp", frame.cycle(LAMP_RATE) + at.x as usize).centred(at));
    }
}

fn show_contents(figure: &mut Figure, frame: &TurnFrame<Bamul>, mine: &Mine, spot: Spot) {
    let at = centre(spot);
    let contents = mine.ground.square(spot);
    if let Some(&visited) = mine.visited.get(&spot) {
        let target = pic("grid/target", frame.cycle(TARGET_RATE));
        figure.attach("target", target.faded(if visited { 0.25 } else { 0.9 }).centred(at));
    }
    for (material, _) in contents.deposits.kinds() {
        let moment = frame.cycle(GLINT_RATE) + scatter(spot.x.into(), spot.y.into(), 2);
        if material.is_rare() {
            figure.attach("glow", Placed::glow(at, 14.0, VIOLET, 0.2));
        }
        figure
            .attach("ore", ore_pic(material, moment.is_multiple_of(FRAMES_PER_GLINT)).centred(at));
    }
    if let Some(site) = mine.sites.get(&spot) {
        let built = SITE_FRAMES * u64::from(site.stages_done) / u64::from(site.stages.max(1));
        figure.attach("site", pic("grid/site", built.min(SITE_FRAMES - 1) as usize).centred(at));
    }
    let kinds = contents.loose.kinds();
    let pieces =
        kinds.flat_map(|(material, count)| std::iter::repeat_n(material, count.min(2) as usize));
    for (material, offset) in pieces.zip(LOOSE_PIECES) {
        figure.attach("piece", loose_pic(material).centred(at + offset));
    }
    let count = contents.deposits.total().max(contents.loose.total());
    if count > 1 && frame.scene.view.shows_small_print() {
        figure.label("count", PixelText::outlined(count.min(MOST_COUNTED), TEXT), at + COUNT);
    }
}

fn pose_trails(frames: Frames<Bamul>, mut trails: Query<(&Trail, Pose)>) {
    for frame in frames.iter() {
        let mine = frame.changing_at(EFFECT_PHASE);
        for (Trail(index), mut figure) in frame.scene.figures(&mut trails) {
            let unit = &mine.units[index];
            let tread = pic("grid/tread", 0).tinted(frame.options.signals.worker(index));
            let mut to = centre(unit.at);
            figure.in_layer(Layer::Light, index);
            for (age, &from) in unit.trail.iter().rev().enumerate() {
                let from = centre(from);
                let tread = tread.faded(TREAD_OPACITY - age as f32 * TREAD_FADING);
                figure.attach("tread", tread.centred(from));
                figure.attach("tread", tread.centred(from.lerp(to, 0.5)));
                to = from;
            }
        }
    }
}

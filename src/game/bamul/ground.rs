//! Floor, bedrock, lamps and the routes taken.

use bevy::prelude::*;
use bevy_egui::egui::{Pos2, Rect, Vec2, pos2, vec2};

use super::{EFFECT_PHASE, SQUARE, SYSTEMS, centre, spot};
use crate::game::scene::{Backdrop, Figure, Frames, Layer, Placed, Pose, Spawner};
use crate::game::schedule::PoseSet;
use crate::game::theme::atlas::pic;
use crate::game::theme::palette::{AMBER, INK};
use crate::game::theme::scatter;
use crate::lang::bamul::{Bamul, Mine};

/// The floor is a chequer, by which squares can be counted, with this many looks for each colour.
const FLOOR_LOOKS: usize = 8;
const SQUARES_PER_CLUTTER: usize = 7;
const SQUARES_PER_LAMP: i32 = 5;
const WALL_SHADOW: Vec2 = vec2(SQUARE, 4.0);
/// From the corner of its square.
const LAMP: Vec2 = vec2(8.0, 6.0);
const LAMPLIGHT: Vec2 = vec2(8.0, 18.0);
const LAMP_RATE: f32 = 1.5;

const MOST_TRAILS: usize = 16;
/// How far out of view a robot may be and still show his trail.
const TRAIL_REACH: f32 = 200.0;
/// The opacity of the last step, and how much less each earlier one has.
const TREAD_OPACITY: f32 = 0.45;
const TREAD_FADING: f32 = 0.008;

/// A square of floor, or of the bedrock that borders it. All that its picture depends on is here,
/// so it is posed only once.
#[derive(Component, Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Terrain {
    Floor {
        square: Square,
        is_under_wall: bool,
    },
    /// With a bit for each side, clockwise from the north, that is joined to more rock.
    Bedrock {
        square: Square,
        joins: u8,
    },
}

/// On the bedrock of this square.
#[derive(Component, Clone, Copy, PartialEq, Eq, Hash)]
struct Lamp(Square);

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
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

    fn terrain(self, mine: &Mine) -> Option<Terrain> {
        if self.is_floor(mine) {
            let is_under_wall = !self.beside(0, -1).is_floor(mine);
            return Some(Terrain::Floor { square: self, is_under_wall });
        }
        let sides = [(0, -1), (1, 0), (0, 1), (-1, 0)].into_iter().enumerate();
        let join = |(bit, (right, down))| u8::from(!self.beside(right, down).is_floor(mine)) << bit;
        self.touches_floor(mine)
            .then(|| Terrain::Bedrock { square: self, joins: sides.map(join).sum() })
    }

    fn has_lamp(self, mine: &Mine) -> bool {
        (self.column + 2 * self.row) % SQUARES_PER_LAMP == 2
            && !self.is_floor(mine)
            && self.beside(0, 1).is_floor(mine)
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
        (pose_rock, pose_terrain, pose_lamps, pose_trails).in_set(PoseSet::Animate).in_set(SYSTEMS),
    );
}

fn spawn_ground(
    frames: Frames<Bamul>,
    mut rock: Spawner<Backdrop>,
    mut terrain: Spawner<Terrain>,
    mut lamps: Spawner<Lamp>,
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

        let in_view =
            || view.cells(Vec2::splat(SQUARE)).map(|(column, row)| Square { column, row });
        terrain.keep(frame.scene, in_view().filter_map(|square| square.terrain(mine)));
        lamps.keep(frame.scene, in_view().filter(|square| square.has_lamp(mine)).map(Lamp));

        let near = view.rect.expand(TRAIL_REACH);
        let walkers = mine.units.iter().enumerate().filter(|&(index, unit)| {
            (unit.own || frame.selected == Some(index)) && near.contains(centre(unit.at))
        });
        trails.keep(frame.scene, walkers.take(MOST_TRAILS).map(|(index, _)| Trail(index)));
    }
}

fn pose_rock(frames: Frames<Bamul>, mut rock: Query<(&Backdrop, Pose), Added<Backdrop>>) {
    for frame in frames.iter() {
        for (square, mut figure) in frame.scene.figures(&mut rock) {
            figure.in_layer(Layer::Backdrop, 0);
            figure.show(square.tiled_with("cave/rock"));
        }
    }
}

fn pose_terrain(frames: Frames<Bamul>, mut new: Query<(&Terrain, Pose), Added<Terrain>>) {
    for frame in frames.iter() {
        for (terrain, mut figure) in frame.scene.figures(&mut new) {
            figure.in_layer(Layer::Ground, 0);
            match terrain {
                Terrain::Floor { square, is_under_wall } => {
                    show_floor(&mut figure, square, is_under_wall)
                }
                Terrain::Bedrock { square, joins } => {
                    figure.show(pic("grid/bedrock", joins.into()).cornered(square.corner()));
                }
            }
        }
    }
}

fn show_floor(figure: &mut Figure, square: Square, is_under_wall: bool) {
    let look = scatter(square.column, square.row, 1);
    let colour = (square.column + square.row).rem_euclid(2) as usize;
    let floor = pic("grid/floor", colour * FLOOR_LOOKS + look % FLOOR_LOOKS);
    figure.show(floor.cornered(square.corner()));
    if look.is_multiple_of(SQUARES_PER_CLUTTER) {
        let clutter = pic("grid/clutter", look / SQUARES_PER_CLUTTER);
        figure.attach("clutter", clutter.cornered(square.corner()));
    }
    if is_under_wall {
        let shadow = Rect::from_min_size(square.corner(), WALL_SHADOW);
        figure.attach("shadow", Placed::fill(shadow, INK.gamma_multiply(0.55)));
    }
}

fn pose_lamps(frames: Frames<Bamul>, mut lamps: Query<(&Lamp, Pose)>) {
    for frame in frames.iter() {
        for (Lamp(square), mut figure) in frame.scene.figures(&mut lamps) {
            let at = square.corner() + LAMP;
            figure.in_layer(Layer::Fittings, square.row.unsigned_abs() as usize);
            figure.attach("light", Placed::glow(square.corner() + LAMPLIGHT, 44.0, AMBER, 0.2));
            figure.show(pic("grid/lamp", frame.cycle(LAMP_RATE) + at.x as usize).centred(at));
        }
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

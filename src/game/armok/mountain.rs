//! The mountain around the tunnel, with what lies buried in it, and the magma.

use std::ops::RangeInclusive;

use bevy::prelude::*;
use bevy_egui::egui::{Color32, Pos2, Rect, Vec2, pos2, vec2};

use super::cave::{MAGMA_RATE, NUMBER_Y, flood};
use super::{HEIGHT, STRIKE_PHASE, SYSTEMS, TILE, middle};
use crate::game::scene::{Backdrop, Frames, Layer, PixelText, Placed, Pose, Spawner, TextStyle};
use crate::game::schedule::PoseSet;
use crate::game::theme::atlas::pic;
use crate::game::theme::palette::{AMBER, CYAN, GOLD, LEAF, MAGMA, TEXT, VIOLET};
use crate::game::theme::scatter;
use crate::lang::armok::Armok;

/// Pockets lie on a grid of this many tiles across and two down.
const POCKET_COLUMNS: i32 = 5;
const POCKET: Vec2 = vec2(POCKET_COLUMNS as f32 * TILE, 2.0 * TILE);
/// The light in each kind of pocket.
const POCKET_LIGHTS: [Color32; 4] = [LEAF, CYAN, VIOLET, AMBER];
/// How far a pocket is raised in its cell, below the tunnel and above it.
const RAISED_BELOW: f32 = 30.0;
const RAISED_ABOVE: f32 = 6.0;
/// The rows of rock that the tunnel and its floor take.
const TUNNEL_ROWS: RangeInclusive<i32> = -2..=0;
const RELIC_OPACITY: f32 = 0.8;
const FALL_RATE: f32 = 8.0;
/// The middle of the piece of falling magma in row 0.
const FALL: Pos2 = pos2(12.0, 20.0);
const EMBERS: Rect = Rect { min: pos2(0.0, -70.0), max: pos2(44.0, 2.0) };
const EMBER_COUNT: i32 = 14;

/// A glowing hollow in the rock.
#[derive(Component, Clone, Copy, PartialEq, Eq, Hash)]
struct Pocket {
    column: i32,
    row: i32,
}

impl Pocket {
    /// None lies in the tunnel's way or the magma's, and most lie near the tunnel.
    fn exists(&self) -> bool {
        let in_five = if (-2..=1).contains(&self.row) { 3 } else { 2 };
        !(-1..=0).contains(&self.row)
            && self.column != 0
            && scatter(self.column, self.row, 3) % 5 < in_five
    }
}

/// Tile 0.
#[derive(Component, Clone, Copy, PartialEq, Eq, Hash)]
struct Magma;

pub(super) fn plugin(app: &mut App) {
    app.add_systems(Update, spawn_mountain.in_set(PoseSet::Spawn).in_set(SYSTEMS));
    app.add_systems(
        Update,
        (pose_rock, pose_pockets, pose_magma).in_set(PoseSet::Animate).in_set(SYSTEMS),
    );
}

fn spawn_mountain(
    frames: Frames<Armok>,
    mut rock: Spawner<Backdrop>,
    mut pockets: Spawner<Pocket>,
    mut magma: Spawner<Magma>,
) {
    for frame in frames.iter() {
        let view = frame.scene.view;
        rock.keep(frame.scene, Backdrop::covering(&view));
        let cells = view.cells(POCKET).map(|(column, row)| Pocket { column, row });
        pockets.keep(frame.scene, cells.filter(Pocket::exists));
        let glow_is_in_view = view.rect.left() < middle(3);
        magma.keep(frame.scene, glow_is_in_view.then_some(Magma));
    }
}

fn pose_rock(frames: Frames<Armok>, mut rock: Query<(&Backdrop, Pose)>) {
    for frame in frames.iter() {
        let wall = frame.changing_at(STRIKE_PHASE).cave.len() as i32;
        for (square, mut figure) in frame.scene.figures(&mut rock) {
            figure.in_layer(Layer::Backdrop, 0);
            figure.show(square.tiled_with("cave/rock"));
            if holds_relic(square, wall) {
                let relic = pic("cave/relic", scatter(square.column, square.row, 6));
                figure.in_layer(Layer::Buried, 1);
                figure.attach("relic", relic.faded(RELIC_OPACITY).cornered(square.corner()));
            }
        }
    }
}

/// Relics lie wherever there is no tunnel and no pocket, and thickest in the tunnel's way.
fn holds_relic(Backdrop { column, row }: Backdrop, wall: i32) -> bool {
    let one_in = if (-3..=0).contains(&row) { 4 } else { 8 };
    let is_dug = TUNNEL_ROWS.contains(&row) && (-1..=wall).contains(&column);
    let pocket = Pocket {
        column: column.div_euclid(POCKET_COLUMNS),
        row: if row > 0 { (row + 1) / 2 } else { row.div_euclid(2) },
    };
    scatter(column, row, 5).is_multiple_of(one_in) && !is_dug && column != 0 && !pocket.exists()
}

fn pose_pockets(frames: Frames<Armok>, mut pockets: Query<(&Pocket, Pose)>) {
    for frame in frames.iter() {
        for (Pocket { column, row }, mut figure) in frame.scene.figures(&mut pockets) {
            let kind = scatter(column, row, 4) % POCKET_LIGHTS.len();
            let raised = if row > 0 { RAISED_BELOW } else { RAISED_ABOVE };
            let centre =
                pos2((column as f32 + 0.5) * POCKET.x, (row as f32 + 0.5) * POCKET.y - raised);
            figure.in_layer(Layer::Buried, 0);
            figure.show(pic("cave/pocket", kind).centred(centre));
            figure.attach("glow", Placed::glow(centre, 44.0, POCKET_LIGHTS[kind], 0.06));
        }
    }
}

fn pose_magma(frames: Frames<Armok>, mut magma: Query<(&Magma, Pose)>) {
    for frame in frames.iter() {
        let view = frame.scene.view;
        let flow = frame.cycle(MAGMA_RATE);
        for (_, mut figure) in frame.scene.figures(&mut magma) {
            figure.in_layer(Layer::Ground, 0);
            figure.attach("back", pic("cave/back", 1).cornered(pos2(0.0, -HEIGHT)));
            figure.in_layer(Layer::Fittings, 1);
            let falling = pic("cave/magma-fall", frame.cycle(FALL_RATE));
            for row in (view.rect.top() / TILE).floor() as i32..0 {
                figure.attach("fall", falling.centred(FALL + vec2(0.0, row as f32 * TILE)));
            }
            figure.in_layer(Layer::Light, 1);
            figure.attach("glow", Placed::glow(pos2(middle(0), -8.0), 84.0, MAGMA, 0.3));

            figure.in_layer(Layer::Front, 0);
            figure.show(pic("cave/magma", flow).cornered(Pos2::ZERO));
            for row in 1..=(view.rect.bottom() / TILE) as i32 {
                let corner = pos2(0.0, row as f32 * TILE);
                figure.attach("depths", pic("cave/magma-deep", flow).cornered(corner));
            }
            figure.motes(EMBERS, EMBER_COUNT, GOLD, frame.options.clock * 2.0);
            figure.in_layer(Layer::Front, 2);
            figure.attach("water", flood(&frame).map(|water| water.over_tile(0)));
            if view.shows_labels() {
                let number = PixelText::new(TextStyle::Digits, 0, TEXT);
                figure.in_layer(Layer::Labels, 1);
                figure.label("number", number, pos2(middle(0), NUMBER_Y));
            }
        }
    }
}

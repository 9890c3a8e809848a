//! What lies on the squares: ore, loose pieces, sites and targets.

use bevy::prelude::*;
use bevy_egui::egui::{Vec2, vec2};

use super::{EFFECT_PHASE, SQUARE, SYSTEMS, centre, loose_pic, ore_pic, spot};
use crate::game::scene::{Figure, Frames, Layer, PixelText, Placed, Pose, Spawner, TurnFrame};
use crate::game::schedule::PoseSet;
use crate::game::theme::atlas::pic;
use crate::game::theme::palette::{GOLD, TEXT, VIOLET};
use crate::game::theme::scatter;
use crate::lang::bamul::{Bamul, Mine, Spot};

/// From the middle of their square.
const LOOSE_PIECES: [Vec2; 4] =
    [vec2(-3.0, 3.0), vec2(3.0, 2.0), vec2(0.0, -3.0), vec2(-4.0, -2.0)];
const COUNT: Vec2 = vec2(4.0, 5.0);
const STAGES: Vec2 = vec2(0.0, 14.0);
const MOST_COUNTED: u32 = 99;
const SITE_FRAMES: u64 = 4;
/// Frames a second.
const TARGET_RATE: f32 = 2.0;
const GLINT_RATE: f32 = 4.0;
const FRAMES_PER_GLINT: usize = 9;

/// Neighbours overlap, so the squares of a block this large each get a rank of their own.
const RANKED_COLUMNS: u16 = 256;
const RANKED_ROWS: u16 = 4;

/// All that is on one square.
#[derive(Component, Clone, Copy, PartialEq, Eq, Hash)]
struct Contents(Spot);

pub(super) fn plugin(app: &mut App) {
    app.add_systems(Update, spawn_contents.in_set(PoseSet::Spawn).in_set(SYSTEMS));
    app.add_systems(Update, pose_contents.in_set(PoseSet::Animate).in_set(SYSTEMS));
}

fn spawn_contents(frames: Frames<Bamul>, mut contents: Spawner<Contents>) {
    for frame in frames.iter() {
        let mine = frame.changing_at(EFFECT_PHASE);
        let cells = frame.scene.view.cells(Vec2::splat(SQUARE));
        let in_view = cells.filter_map(|(column, row)| spot(column, row));
        let in_world = in_view.filter(|at| at.x < mine.ground.width && at.y < mine.ground.height);
        let holds_something = |at: &Spot| {
            let square = mine.ground.square(*at);
            let is_marked = mine.sites.contains_key(at) || mine.visited.contains_key(at);
            is_marked || square.deposits.total() > 0 || square.loose.total() > 0
        };
        contents.keep(frame.scene, in_world.filter(holds_something).map(Contents));
    }
}

fn pose_contents(frames: Frames<Bamul>, mut contents: Query<(&Contents, Pose)>) {
    for frame in frames.iter() {
        let mine = frame.changing_at(EFFECT_PHASE);
        for (Contents(spot), mut figure) in frame.scene.figures(&mut contents) {
            let rank = spot.y % RANKED_ROWS * RANKED_COLUMNS + spot.x % RANKED_COLUMNS;
            figure.in_layer(Layer::Things, rank.into());
            show_contents(&mut figure, &frame, mine, spot);
        }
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
        let ore = ore_pic(material, moment.is_multiple_of(FRAMES_PER_GLINT));
        figure.attach("ore", ore.centred(at));
    }
    if let Some(site) = mine.sites.get(&spot) {
        let built = SITE_FRAMES * u64::from(site.stages_done) / u64::from(site.stages.max(1));
        figure.attach("site", pic("grid/site", built.min(SITE_FRAMES - 1) as usize).centred(at));
        if u64::from(site.stages) > SITE_FRAMES {
            let stages = format!("{}/{}", site.stages_done, site.stages);
            figure.in_layer(Layer::Labels, spot.x.into());
            figure.label("stages", PixelText::plate(stages, GOLD), at + STAGES);
        }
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

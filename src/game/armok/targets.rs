//! Ghosts of what the goals ask for: piles with their amounts, workshops, graves and flags.

use bevy::prelude::*;
use bevy_egui::egui::{Color32, Pos2, Rect, Vec2, pos2, vec2};

use super::cave::{pile_pic, tiles_in_view};
use super::{STRIKE_PHASE, SYSTEMS, TILE, middle};
use crate::game::scene::{Figure, Frames, Layer, PixelText, Placed, Pose, Spawner, TurnFrame};
use crate::game::schedule::PoseSet;
use crate::game::theme::atlas::{pic, pic_at};
use crate::game::theme::palette::{GOLD, MITHRIL};
use crate::lang::armok::{Armok, CaveGoal};
use crate::lang::{Goal, Setup};
use crate::machine::Value;

const GHOST_OPACITY: f32 = 0.45;
const FLAG_RATE: f32 = 2.0;
/// From the middle of a tile's floor.
const AMOUNT: Vec2 = vec2(0.0, -72.0);
const FLAG: Vec2 = vec2(9.0, 0.0);
/// So many target piles are drawn as columns on one scale, which shows their shape together.
const FEWEST_COLUMNS: usize = 3;
const TALLEST_COLUMN: f32 = 54.0;
const COLUMN_WIDTH: f32 = TILE - 2.0;
const COLUMN_STONE: Color32 = Color32::from_rgb(0xff, 0xe8, 0xc0);

/// One tile that a goal speaks of.
#[derive(Component, Clone, Copy, PartialEq, Eq, Hash)]
pub(super) struct Target {
    goal: usize,
    pub tile: usize,
}

pub(super) fn plugin(app: &mut App) {
    app.add_systems(Update, spawn_targets.in_set(PoseSet::Spawn).in_set(SYSTEMS));
    app.add_systems(Update, pose_targets.in_set(PoseSet::Animate).in_set(SYSTEMS));
}

fn goals<'a>(frame: &TurnFrame<'a, Armok>) -> &'a [CaveGoal] {
    let Setup::Armok(setup) = frame.setup() else { return &[] };
    &setup.goals
}

pub(super) fn targets<'a>(frame: &'a TurnFrame<Armok>) -> impl Iterator<Item = Target> + 'a {
    goals(frame).iter().enumerate().flat_map(|(goal, wanted)| {
        wanted.tiles(&frame.run.verdict.case.expected).map(move |tile| Target { goal, tile })
    })
}

/// The rocks that a target's tile must hold, if it is to hold any.
fn rocks_wanted(frame: &TurnFrame<Armok>, target: Target) -> Option<Value> {
    match goals(frame)[target.goal] {
        CaveGoal::Pile { rocks, .. } | CaveGoal::PileAtLeast { rocks, .. } => Some(rocks),
        CaveGoal::PilesFrom(first) => {
            frame.run.verdict.case.expected.get(target.tile - first).copied()
        }
        _ => None,
    }
}

pub(super) fn is_met(frame: &TurnFrame<Armok>, target: Target) -> bool {
    let fortress = frame.changing_at(STRIKE_PHASE);
    let held = fortress.cave.get(target.tile).map(|tile| tile.rocks);
    (held.is_some() && held == rocks_wanted(frame, target))
        || goals(frame)[target.goal].is_met(fortress, &frame.run.verdict.case.expected)
}

fn spawn_targets(frames: Frames<Armok>, mut spawner: Spawner<Target>) {
    for frame in frames.iter() {
        let in_view = tiles_in_view(&frame);
        spawner.keep(frame.scene, targets(&frame).filter(|target| in_view.contains(&target.tile)));
    }
}

fn pose_targets(frames: Frames<Armok>, mut entities: Query<(&Target, Pose)>) {
    for frame in frames.iter() {
        let fortress = frame.changing_at(STRIKE_PHASE);
        let amounts: Vec<_> = targets(&frame).filter_map(|it| rocks_wanted(&frame, it)).collect();
        let tallest = amounts.iter().copied().max().filter(|_| amounts.len() >= FEWEST_COLUMNS);
        for (target, mut figure) in frame.scene.figures(&mut entities) {
            let goal = &goals(&frame)[target.goal];
            let floor = pos2(middle(target.tile), 0.0);
            let held = fortress.cave.get(target.tile).map_or(0, |tile| tile.rocks);
            let wanted = rocks_wanted(&frame, target);
            let is_met = is_met(&frame, target);
            let colour = if is_met { frame.options.signals.good } else { GOLD };
            figure.in_layer(Layer::Light, 1 + target.tile);
            match (wanted, tallest) {
                (Some(wanted), Some(tallest)) => {
                    show_column(&mut figure, floor, held, wanted, tallest)
                }
                _ if is_met => {}
                _ => figure.attach("ghost", ghost(goal, wanted, floor)),
            }
            figure.in_layer(Layer::Labels, target.tile);
            match wanted {
                Some(wanted) if frame.scene.view.shows_labels() => {
                    let or_more =
                        if matches!(goal, CaveGoal::PileAtLeast { .. }) { "+" } else { "" };
                    let text = PixelText::plate(format!("{wanted}{or_more}"), colour);
                    figure.label("amount", text, floor + AMOUNT);
                }
                Some(_) => {}
                None => {
                    let flag = pic("thing/flag", frame.cycle(FLAG_RATE)).tinted(colour);
                    figure.attach("flag", flag.standing(floor + FLAG));
                }
            }
        }
    }
}

fn ghost(goal: &CaveGoal, rocks: Option<Value>, floor: Pos2) -> Option<Placed> {
    let picture = match *goal {
        CaveGoal::Reach(_) => pic("dwarf0/idle", 0),
        CaveGoal::Built { workshop, .. } => pic(&format!("shop/{}", workshop.name()), 0),
        CaveGoal::Grave { cause, .. } => pic_at(&format!("dwarf0/{}", cause.name()), 1.0),
        _ => pile_pic(rocks?)?,
    };
    Some(picture.tinted(MITHRIL).faded(GHOST_OPACITY).standing(floor))
}

/// The outline of what is wanted, and masonry as high as what is there.
fn show_column(figure: &mut Figure, floor: Pos2, held: Value, wanted: Value, tallest: Value) {
    let column = |rocks: Value| {
        let share = (rocks as f32 / tallest.max(1) as f32).clamp(0.0, 1.0);
        let size = vec2(COLUMN_WIDTH, (TALLEST_COLUMN * share).ceil());
        Rect::from_min_size(floor - vec2(size.x / 2.0, size.y), size)
    };
    let outline = column(wanted);
    figure.attach("ghost", Placed::fill(outline, MITHRIL.gamma_multiply(0.07)));
    let built = column(held);
    let masonry = pic("cave/masonry", 0).tinted(COLUMN_STONE);
    let courses = Rect::from_min_size(pos2(0.0, masonry.size().y - built.height()), built.size());
    figure.attach("masonry", masonry.cropped(courses).stretched(built));
    let line = outline.with_max_y(outline.top() + 1.0);
    figure.attach("line", Placed::fill(line, MITHRIL.gamma_multiply(0.8)));
}

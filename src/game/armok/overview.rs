//! The whole of a cave that is too long for the view, in small: what is dug, the dwarves, the goals.

use bevy::prelude::*;
use bevy_egui::egui::{Rect, Vec2, pos2, vec2};

use super::targets::{is_met, targets};
use super::{SYSTEMS, TILE};
use crate::game::scene::{Frames, Layer, PixelText, Placed, Pose, Spawner, TurnFrame};
use crate::game::schedule::PoseSet;
use crate::game::theme::atlas::pic;
use crate::game::theme::palette::{AMBER, BRONZE, GOLD, INK, LINE, MAGMA, TEXT};
use crate::lang::armok::Armok;

/// A cave gets an overview from this many views' length on.
const LEAST_VIEWS: f32 = 1.3;
/// From the sides and the bottom of the view.
const INSET: Vec2 = vec2(16.0, 6.0);
const HEIGHT: f32 = 5.0;
const DWARF: Vec2 = vec2(2.0, 5.0);
/// More targets than this are ticks, which turn green as they are met.
const MOST_FLAGS: usize = 4;
const MOST_TICKS: usize = 100;
const TICK: Vec2 = vec2(2.0, 3.0);
const COUNT: Vec2 = vec2(-14.0, -10.0);

#[derive(Component, Clone, Copy, PartialEq, Eq, Hash)]
struct Overview {
    tiles: usize,
}

pub(super) fn plugin(app: &mut App) {
    app.add_systems(Update, spawn_overview.in_set(PoseSet::Spawn).in_set(SYSTEMS));
    app.add_systems(Update, pose_overview.in_set(PoseSet::Animate).in_set(SYSTEMS));
}

fn spawn_overview(frames: Frames<Armok>, mut overviews: Spawner<Overview>) {
    for frame in frames.iter() {
        let farthest_goal = targets(&frame).map(|target| target.tile.saturating_add(1)).max();
        let tiles = frame.furthest().cave.len().max(farthest_goal.unwrap_or(0));
        let is_long = tiles as f32 * TILE > LEAST_VIEWS * frame.scene.view.rect.width();
        overviews.keep(frame.scene, is_long.then_some(Overview { tiles }));
    }
}

fn pose_overview(frames: Frames<Armok>, mut overviews: Query<(&Overview, Pose)>) {
    for frame in frames.iter() {
        for (Overview { tiles }, mut figure) in frame.scene.figures(&mut overviews) {
            let view = frame.scene.view.rect;
            let inside = view.shrink2(INSET);
            let bar = inside.with_min_y(inside.bottom() - HEIGHT);
            let x_of = |tile: f32| bar.left() + bar.width() * (tile / tiles as f32).clamp(0.0, 1.0);
            let stretch = |from, to| Rect::from_x_y_ranges(x_of(from)..=x_of(to), bar.y_range());
            let dug = frame.after.cave.len();
            figure.in_layer(Layer::Names, 0);
            figure.show(Placed::fill(bar.expand(1.0), INK));
            figure.attach("rock", Placed::fill(bar, LINE));
            figure.attach(
                "dug",
                Placed::fill(stretch(0.0, dug as f32), BRONZE.lerp_to_gamma(INK, 0.5)),
            );
            figure.attach("magma", Placed::fill(bar.with_max_x(bar.left() + DWARF.x), MAGMA));
            let seen = stretch(view.left() / TILE, view.right() / TILE);
            figure.attach("view", Placed::fill(seen.expand(1.0), TEXT.gamma_multiply(0.15)));

            figure.in_layer(Layer::Names, 1);
            for x in places_of_dwarves(&frame, x_of) {
                let dwarf = Rect::from_min_size(pos2(x as f32, bar.top()), DWARF);
                figure.attach("dwarf", Placed::fill(dwarf, AMBER));
            }
            figure.in_layer(Layer::Names, 2);
            let flag = pic("thing/flag", 0);
            let has_ticks = targets(&frame).nth(MOST_FLAGS).is_some();
            for target in targets(&frame).take(MOST_TICKS) {
                let foot = pos2(x_of(target.tile as f32 + 0.5).round(), bar.top() - 1.0);
                let colour = if is_met(&frame, target) { frame.options.signals.good } else { GOLD };
                let marker = if has_ticks {
                    Placed::fill(Rect::from_min_size(foot - vec2(0.0, TICK.y), TICK), colour)
                } else {
                    flag.tinted(colour).cornered(foot - vec2(TICK.x, flag.size().y - TICK.y))
                };
                figure.attach("target", marker);
            }
            let wall = pos2(x_of(dug as f32).max(bar.left() - 2.0 * COUNT.x), bar.center().y);
            figure.label("length", PixelText::outlined(dug - 1, TEXT), wall + COUNT);
        }
    }
}

/// Each pixel that has a living dwarf on it, once.
fn places_of_dwarves(frame: &TurnFrame<Armok>, x_of: impl Fn(f32) -> f32) -> Vec<i32> {
    let living = frame.after.dwarves.iter().filter(|dwarf| dwarf.death().is_none());
    let mut places: Vec<_> = living.map(|dwarf| x_of(dwarf.position as f32) as i32).collect();
    places.sort_unstable();
    places.dedup();
    places
}

//! Places for the tasks that the level does not pin: by the flow of values, or where they were.

use std::cmp::Reverse;
use std::sync::Arc;

use bevy::platform::collections::HashMap;
use bevy_egui::egui::{Pos2, Rect, Vec2, vec2};

use super::flow::{self, Arrangement, Shape};
use super::graph::{MARGIN, SMALLEST};

/// The room for one node, in a graph of up to so many tasks and in a larger one.
const ROOMY: Vec2 = vec2(72.0, 60.0);
const MOST_ROOMY_TASKS: usize = 12;
const TIGHT: Vec2 = vec2(68.0, 52.0);
/// How far nodes may spread into room that is to spare, and the room that they leave.
const MOST_SPREAD: Vec2 = vec2(1.9, 1.4);
const LEFT_SPARE: Vec2 = vec2(12.0, 12.0);
/// A larger scale is worth bending the flow for only while the view has this many pixels to each
/// step.
const HEIGHT_PER_SCALE: f32 = 200.0;
/// Past this many tasks, shapes are not tried one by one, and places are not kept.
const MOST_TASKS_FITTED: usize = 1000;
const MOST_TASKS_KEPT: usize = 100;
const LARGEST_SHAPE: Shape = Shape { rows: 100, columns: 200 };
/// How many cells to each side a new task looks for a free one.
const SEARCH_REACH: i32 = 12;

/// Each node with its place.
pub(super) type Placing = Vec<(usize, Pos2)>;

/// For a grove with nothing staged. `view` is its size in pixels of the stage.
pub(super) fn fill_view(layers: &[Vec<usize>], tasks: usize, view: Vec2) -> Placing {
    let cell = if tasks > MOST_ROOMY_TASKS { TIGHT } else { ROOMY };
    let largest_scale = (view.y / HEIGHT_PER_SCALE).round();
    let arrangement = best_arrangement(layers, |arrangement| {
        let fit = fit(extent(arrangement, cell), view);
        if fit < 1.0 { fit } else { fit.floor().min(largest_scale).max(1.0) }
    });
    let extent = extent(&arrangement, cell);
    // Scales are whole, so there is usually room to spare, and the nodes spread out into it.
    let room = view / fit(extent, view).floor().max(1.0) - 2.0 * MARGIN - LEFT_SPARE;
    placed(&arrangement, cell * spread(extent, room), Pos2::ZERO)
}

/// In the middle of `area`, or from its top left corner on if they need more.
pub(super) fn fill_area(layers: &[Vec<usize>], area: Rect) -> Placing {
    let room = area.size() - TIGHT;
    let arrangement = best_arrangement(layers, |arrangement| {
        (area.size() / (extent(arrangement, TIGHT) + TIGHT)).min_elem().min(1.0)
    });
    let cell = TIGHT * spread(extent(&arrangement, TIGHT), room);
    let corner = area.center() - extent(&arrangement, cell) / 2.0;
    placed(&arrangement, cell, corner.max(area.min + TIGHT / 2.0))
}

/// The area under what is staged, as large as the largest scale that has room for all leaves it.
pub(super) fn area_under(staged: Rect, nodes: usize, view: Vec2) -> Rect {
    let size_at = |scale: f32| (view / scale - vec2(0.0, staged.height())).max(TIGHT);
    let has_room = |&scale: &f32| {
        let cells = ((view / scale - vec2(0.0, staged.height())) / TIGHT).floor().max(Vec2::ZERO);
        view.x / scale >= staged.width() && cells.x * cells.y >= nodes as f32
    };
    let largest = (view.y / HEIGHT_PER_SCALE).round().max(1.0) as u32;
    let scale = (1..=largest).rev().map(|scale| scale as f32).find(has_room).unwrap_or(1.0);
    let size = size_at(scale) - vec2(LEFT_SPARE.x, 0.0);
    Rect::from_min_size(staged.center_bottom() - vec2(size.x / 2.0, 0.0), size)
}

fn placed(arrangement: &Arrangement, cell: Vec2, corner: Pos2) -> Placing {
    arrangement.nodes.iter().map(|&(node, at)| (node, (corner + at * cell).round())).collect()
}

fn extent(arrangement: &Arrangement, cell: Vec2) -> Vec2 {
    arrangement.nodes.iter().fold(Vec2::ZERO, |extent, &(_, at)| extent.max(at * cell))
}

/// How many times over a graph of this extent fits the view.
fn fit(extent: Vec2, view: Vec2) -> f32 {
    (view / (extent + 2.0 * MARGIN).max(SMALLEST)).min_elem()
}

fn spread(extent: Vec2, room: Vec2) -> Vec2 {
    (room / extent.max(Vec2::splat(1.0))).clamp(Vec2::splat(1.0), MOST_SPREAD)
}

/// Of all the ways to fold tall layers and wrap long chains, the straightest of those that can be
/// shown at the largest `scale`.
fn best_arrangement(layers: &[Vec<usize>], scale: impl Fn(&Arrangement) -> f32) -> Arrangement {
    let largest = || flow::arrange(layers, LARGEST_SHAPE);
    if layers.iter().map(Vec::len).sum::<usize>() > MOST_TASKS_FITTED {
        return largest();
    }
    let shapes = (1..=16).chain([24, 40, 64, LARGEST_SHAPE.rows]).flat_map(|rows| {
        let widths = (2..=24).rev().chain([40, 64, 100, LARGEST_SHAPE.columns]);
        widths.map(move |columns| Shape { rows, columns })
    });
    let cost = |it: &Arrangement| (Reverse((scale(it) * 100.0) as u32), it.bends);
    shapes.map(|shape| flow::arrange(layers, shape)).min_by_key(cost).unwrap_or_else(largest)
}

/// Where the nodes stood a moment ago, by name, in their order.
#[derive(Clone, Default)]
pub(super) struct FormerPlaces(pub Vec<(Arc<str>, Pos2)>);

impl FormerPlaces {
    /// Puts each node back where it was, so that typing moves nothing. One that is being renamed
    /// has its old place, and a new one the free cell nearest to where it would go.
    pub fn restore(&self, placing: &mut Placing, name: impl Fn(usize) -> Arc<str>, staged: Rect) {
        if self.0.is_empty() || placing.len() > MOST_TASKS_KEPT {
            return;
        }
        placing.sort_by_key(|&(node, _)| node);
        let mut unclaimed: HashMap<_, _> = self.0.iter().cloned().collect();
        let kept: Vec<_> = placing.iter().map(|&(node, _)| unclaimed.remove(&name(node))).collect();
        let mut vacated = self.0.iter().filter(|(name, _)| unclaimed.contains_key(name));
        let mut taken: Vec<_> = kept.iter().flatten().copied().collect();
        for ((_, place), kept) in placing.iter_mut().zip(kept) {
            *place = kept.unwrap_or_else(|| {
                let found =
                    free_cell(vacated.next().map_or(*place, |&(_, old)| old), &taken, staged);
                taken.push(found);
                found
            });
        }
    }
}

fn free_cell(wanted: Pos2, taken: &[Pos2], staged: Rect) -> Pos2 {
    let steps = -SEARCH_REACH..=SEARCH_REACH;
    let moves = steps
        .clone()
        .flat_map(|down| steps.clone().map(move |right| vec2(right as f32, down as f32)));
    let is_free = |at: &Pos2| {
        let is_apart =
            |other: &Pos2| ((*at - *other).abs() / (TIGHT - Vec2::splat(1.0))).max_elem() >= 1.0;
        !staged.contains(*at) && taken.iter().all(is_apart)
    };
    let mut cells: Vec<_> = moves.collect();
    cells.sort_by_key(|step| step.length_sq() as u32);
    cells.into_iter().map(|step| wanted + step * TIGHT).find(is_free).unwrap_or(wanted)
}

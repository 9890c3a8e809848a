//! Makes each part of a run a scene, and shares the run's area of the stage between them.

use bevy::camera::visibility::RenderLayers;
use bevy::prelude::*;
use bevy_egui::egui::{self, Pos2, Rect, pos2, vec2};

use super::gallery::Gallery;
use super::goal_strip::{self, GoalStrip};
use super::{Framing, SceneCamera};
use crate::game::run::{PartIndex, Run, ShownRun, Verdict};
use crate::game::schedule::PoseSet;

/// The pixels between two scenes side by side.
const GAP: f32 = 3.0;
/// The gallery's height in art pixels, which are doubled for each further [`HEIGHT_PER_SCALE`].
const GALLERY_HEIGHT: f32 = 40.0;
const HEIGHT_PER_SCALE: f32 = 420.0;
/// The goal strip is a size larger from each of these widths on.
const STRIP_WIDTHS: [f32; 3] = [560.0, 1400.0, 2400.0];
/// With more parts than this, the scenes take two rows.
const MOST_IN_ONE_ROW: usize = 2;
const SMALLEST: egui::Vec2 = vec2(64.0, 64.0);

/// Where a run's scenes are drawn, in pixels of the stage.
#[derive(Component, Clone, Copy, PartialEq)]
pub struct StageArea(Rect);

impl StageArea {
    pub fn new(area: Rect) -> Self {
        Self(Rect::from_min_size(area.min, area.size().max(SMALLEST)))
    }

    pub fn rect(&self) -> Rect {
        self.0
    }
}

impl Default for StageArea {
    fn default() -> Self {
        Self::new(Rect::from_min_size(Pos2::ZERO, SMALLEST))
    }
}

/// The components of a scene. It is given a render layer of its own.
pub fn new_scene() -> impl Bundle {
    (SceneCamera::default(), Framing::default())
}

pub(super) fn plugin(app: &mut App) {
    app.register_required_components::<Run, StageArea>();
    let prepare = (add_scenes, assign_render_layers, share_stage);
    app.add_systems(Update, prepare.chain().in_set(PoseSet::Prepare));
}

fn add_scenes(
    mut commands: Commands,
    parts: Query<(Entity, &PartIndex, &ChildOf), Added<PartIndex>>,
    verdicts: Query<&Verdict, Without<ShownRun>>,
) {
    for (part, index, run) in &parts {
        commands.entity(part).insert(new_scene());
        // The workbench has a panel that says all that the strip would.
        let is_a_level = |verdict: &Verdict| !verdict.level.is_sandbox();
        if index.0 == 0 && verdicts.get(run.parent()).is_ok_and(is_a_level) {
            commands.spawn((GoalStrip, new_scene(), ChildOf(run.parent())));
        }
        // Only a run with a second part has pipes to show.
        if index.0 == 1 {
            commands.spawn((Gallery, new_scene(), ChildOf(run.parent())));
        }
    }
}

/// All scenes lie about the origin, so a camera tells its own sprites by their render layer.
fn assign_render_layers(
    mut commands: Commands,
    new: Query<Entity, (With<SceneCamera>, Without<RenderLayers>)>,
    old: Query<&RenderLayers, With<SceneCamera>>,
) {
    let is_free = |layer: &RenderLayers| old.iter().all(|taken| taken != layer);
    for (scene, layer) in new.iter().zip((1..).map(RenderLayers::layer).filter(is_free)) {
        commands.entity(scene).insert(layer);
    }
}

fn share_stage(
    runs: Query<(&StageArea, &Verdict, &Children)>,
    mut parts: Query<(&PartIndex, &mut SceneCamera)>,
    mut strips: Query<(&mut SceneCamera, Has<Gallery>, Has<GoalStrip>), Without<PartIndex>>,
) {
    for (area, verdict, children) in &runs {
        let count = children.iter().filter(|&child| parts.contains(child)).count();
        let scale = 1.0 + STRIP_WIDTHS.partition_point(|&width| width <= area.0.width()) as f32;
        let has_strip = children.iter().any(|child| strips.get(child).is_ok_and(|(.., is)| is));
        let rows = if has_strip { goal_strip::rows(verdict).len() } else { 0 };
        let strip_height = rows as f32 * goal_strip::ROW_HEIGHT * scale;
        let (scenes, strip) = area.0.split_top_bottom_at_y(area.0.bottom() - strip_height);
        let grid = Grid::new(scenes, count);
        for child in children.iter() {
            if let Ok((index, mut camera)) = parts.get_mut(child) {
                camera.set_viewport(grid.viewport(index.0));
            }
            match strips.get_mut(child) {
                Ok((mut camera, true, _)) => camera.fix(grid.gallery, grid.scale),
                // A viewport must lie on the stage, even an empty one.
                Ok((mut camera, _, true)) => {
                    camera.fix(strip.with_min_y(strip.top().min(strip.bottom() - 1.0)), scale)
                }
                _ => {}
            }
        }
    }
}

/// The pipes run through a gallery: between two rows of scenes, or under a single one.
struct Grid {
    area: Rect,
    count: usize,
    in_first_row: usize,
    row_height: f32,
    gallery: Rect,
    scale: f32,
}

impl Grid {
    fn new(area: Rect, count: usize) -> Self {
        let scale = (area.height() / HEIGHT_PER_SCALE).round().max(1.0);
        let rows = if count > MOST_IN_ONE_ROW { 2 } else { 1 };
        let gallery_height = if count > 1 { GALLERY_HEIGHT * scale } else { 0.0 };
        let row_height = ((area.height() - gallery_height) / rows as f32).floor();
        let gallery_corner = area.min + vec2(0.0, row_height);
        let gallery = Rect::from_min_size(gallery_corner, vec2(area.width(), gallery_height));
        Self { area, count, in_first_row: count.div_ceil(rows), row_height, gallery, scale }
    }

    fn viewport(&self, part: usize) -> Rect {
        if part < self.in_first_row {
            self.cell(self.area.top(), part, self.in_first_row)
        } else {
            let columns = self.count - self.in_first_row;
            self.cell(self.gallery.bottom(), part - self.in_first_row, columns)
        }
    }

    fn cell(&self, top: f32, column: usize, columns: usize) -> Rect {
        let edge = |column: usize| {
            (self.area.left() + (self.area.width() + GAP) * column as f32 / columns as f32).round()
        };
        let corner = pos2(edge(column), top);
        Rect::from_min_max(corner, pos2(edge(column + 1) - GAP, top + self.row_height))
    }
}

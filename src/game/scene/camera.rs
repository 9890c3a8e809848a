//! A scene's camera, which follows the action until the player takes it.

use bevy::prelude::*;
use bevy_egui::egui::{Pos2, Rect, Vec2, vec2};

use super::DrawOptions;
use crate::game::run::PartIndex;
use crate::game::schedule::{PoseSet, stay_awake_while};
use crate::game::theme::atlas::GLYPH_WIDTH;

const ZOOMS: [f32; 10] = [0.5, 1.0, 2.0, 3.0, 4.0, 5.0, 6.0, 8.0, 10.0, 12.0];
const MAX_ZOOM: f32 = ZOOMS[ZOOMS.len() - 1];
/// How far the action may wander from the middle, in half views, before the camera stirs.
const SLACK: f32 = 0.45;
/// How far it may get, in half views, before the camera jumps instead of gliding.
const LOST: f32 = 1.5;
/// How quickly the camera closes on its target, per second.
const GLIDE_RATE: f32 = 6.0;
/// A longer frame counts as this many seconds, so that a glide is not over before it is seen.
const LONGEST_FRAME: f32 = 0.1;
/// Within this many art pixels of its target, the camera is at rest.
const AT_REST: f32 = 0.2;
/// The height of a line of small text, and the outline at its ends, in pixels of the lettering.
const LABEL_HEIGHT: f32 = 10.0;
const LABEL_OUTLINE: f32 = 2.0;

/// What a scene would like shown.
#[derive(Component)]
pub struct Framing {
    /// Everything worth seeing.
    pub bounds: Rect,
    /// Where the action is.
    pub focus: Pos2,
    /// How much should be in view at once.
    pub room: Vec2,
    /// For a scene with room for it: doubles the lettering as soon as the art is doubled.
    pub large_print: bool,
}

impl Default for Framing {
    fn default() -> Self {
        Self { bounds: Rect::ZERO, focus: Pos2::ZERO, room: vec2(1.0, 1.0), large_print: false }
    }
}

#[derive(Component, Clone, Debug)]
pub struct SceneCamera {
    centre: Pos2,
    zoom: f32,
    /// Where it is on the stage.
    viewport: Rect,
    large_print: bool,
    panned: bool,
    zoomed: bool,
    /// The viewport for which it was last aimed.
    aimed_for: Option<Rect>,
    moving: bool,
}

impl Default for SceneCamera {
    fn default() -> Self {
        Self {
            centre: Pos2::ZERO,
            zoom: 1.0,
            viewport: Rect::ZERO,
            large_print: false,
            panned: false,
            zoomed: false,
            aimed_for: None,
            moving: false,
        }
    }
}

pub(super) fn plugin(app: &mut App) {
    app.add_systems(Update, aim_cameras.in_set(PoseSet::Aim));
    let any_moving = |cameras: Query<&SceneCamera>| cameras.iter().any(|camera| camera.moving);
    stay_awake_while(app, any_moving);
}

fn aim_cameras(
    mut cameras: Query<(&mut SceneCamera, &Framing), With<PartIndex>>,
    options: Res<DrawOptions>,
    time: Res<Time>,
) {
    let elapsed = time.delta_secs().min(LONGEST_FRAME);
    let glide = if options.reduced_motion { 1.0 } else { 1.0 - (-GLIDE_RATE * elapsed).exp() };
    for (mut camera, framing) in &mut cameras {
        camera.track(framing, glide);
    }
}

impl SceneCamera {
    pub fn viewport(&self) -> Rect {
        self.viewport
    }

    pub(super) fn set_viewport(&mut self, viewport: Rect) {
        self.viewport = viewport;
    }

    /// For a scene that is laid out to fit: shows the stage's own coordinates, `zoom` times as
    /// large.
    pub fn fix(&mut self, viewport: Rect, zoom: f32) {
        self.viewport = viewport;
        self.centre = viewport.center() / zoom;
        self.zoom = zoom;
        self.large_print = true;
    }

    /// Moves `glide` of the way towards the framing.
    fn track(&mut self, framing: &Framing, glide: f32) {
        let last_viewport = self.aimed_for.replace(self.viewport);
        self.large_print = framing.large_print;
        if !self.zoomed {
            let fit = (self.viewport.size() / framing.room).min_elem();
            self.zoom = fit.floor().clamp(1.0, MAX_ZOOM);
        }
        if self.panned {
            self.centre = framing.bounds.clamp(self.centre);
            self.moving = false;
            return;
        }
        let half = self.viewport.size() / self.zoom / 2.0;
        let mut target = framing.focus;
        for axis in 0..2 {
            if last_viewport.is_some() {
                let slack = half[axis] * SLACK;
                target[axis] = self.centre[axis].clamp(target[axis] - slack, target[axis] + slack);
            }
            let low = framing.bounds.min[axis] + half[axis];
            let high = framing.bounds.max[axis] - half[axis];
            let middle = framing.bounds.center()[axis];
            target[axis] = if low < high { target[axis].clamp(low, high) } else { middle };
        }
        let distance = (framing.focus - self.centre).abs();
        let is_lost = distance.x > half.x * LOST || distance.y > half.y * LOST;
        let can_glide = last_viewport == Some(self.viewport) && !is_lost;
        self.centre = self.centre.lerp(target, if can_glide { glide } else { 1.0 });
        self.moving = self.centre.distance(target) > AT_REST;
    }

    pub fn is_automatic(&self) -> bool {
        !self.panned && !self.zoomed
    }

    /// Hands the camera back to the scene.
    pub fn follow(&mut self) {
        self.panned = false;
        self.zoomed = false;
    }

    /// The place in the scene that is at this point of the stage.
    pub fn unproject(&self, point: Pos2) -> Pos2 {
        self.centre + (point - self.viewport.center()) / self.zoom
    }

    pub fn pan(&mut self, by: Vec2) {
        self.centre -= by / self.zoom;
        self.panned = true;
    }

    /// Zooms in or out by whole steps, keeping what is at `point` there.
    pub fn zoom_by(&mut self, steps: isize, point: Pos2) {
        let anchor = self.unproject(point);
        let index = ZOOMS.partition_point(|&zoom| zoom < self.zoom).saturating_add_signed(steps);
        self.zoom = ZOOMS[index.min(ZOOMS.len() - 1)];
        self.centre += anchor - self.unproject(point);
        self.zoomed = true;
    }

    pub fn view(&self) -> View {
        let origin = (self.viewport.center() - self.centre.to_vec2() * self.zoom).round();
        let least_lettering = if self.large_print { self.zoom.min(2.0) } else { 0.0 };
        View {
            rect: self.viewport.translate(-origin.to_vec2()) / self.zoom,
            zoom: self.zoom,
            lettering: (self.zoom / 2.0).ceil().max(least_lettering),
        }
    }
}

/// What a camera sees. Its edges lie on whole pixels of the stage.
#[derive(Clone, Copy, Debug)]
pub struct View {
    pub rect: Rect,
    /// The stage's pixels in a pixel of art.
    pub zoom: f32,
    /// The same for lettering, which grows more slowly so that it never crowds the art.
    pub lettering: f32,
}

impl View {
    /// The columns and rows of a grid of `cell`s that are in view.
    pub fn cells(&self, cell: Vec2) -> impl Iterator<Item = (i32, i32)> + use<> {
        let span =
            |from: f32, to: f32, step: f32| (from / step).floor() as i32..(to / step).ceil() as i32;
        let columns = span(self.rect.left(), self.rect.right(), cell.x);
        let rows = span(self.rect.top(), self.rect.bottom(), cell.y);
        rows.flat_map(move |row| columns.clone().map(move |column| (column, row)))
    }

    /// The nearest place that lies on a whole pixel of the stage.
    pub(super) fn snap(&self, at: Pos2) -> Pos2 {
        (at * self.zoom + Vec2::splat(0.5)).floor() / self.zoom
    }

    /// Zoomed out further than this, lettering would hide the art.
    pub fn shows_labels(&self) -> bool {
        self.zoom >= 1.0
    }

    pub fn shows_small_print(&self) -> bool {
        self.zoom >= 2.0
    }

    /// The size in the scene of a line of small text.
    pub fn label_size(&self, text: &str) -> Vec2 {
        let width = GLYPH_WIDTH * text.chars().count() as f32 + LABEL_OUTLINE;
        vec2(width, LABEL_HEIGHT) * self.lettering / self.zoom
    }
}

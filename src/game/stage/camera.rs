//! A scene's camera, which follows the action until the player takes it.

use bevy_egui::egui::{Pos2, Rect, Vec2};

const ZOOMS: [f32; 10] = [0.5, 1.0, 2.0, 3.0, 4.0, 5.0, 6.0, 8.0, 10.0, 12.0];

/// What a scene would like shown.
pub struct Framing {
    /// Everything worth seeing.
    pub bounds: Rect,
    /// Where the action is.
    pub focus: Pos2,
    /// How much should be in view at once.
    pub room: Vec2,
}

#[derive(Clone, Debug)]
pub struct Lens {
    pub centre: Pos2,
    pub zoom: f32,
    /// Where it is on the screen.
    pub viewport: Rect,
    panned: bool,
    zoomed: bool,
    aimed: bool,
    moving: bool,
}

impl Default for Lens {
    fn default() -> Self {
        Self {
            centre: Pos2::ZERO,
            zoom: 1.0,
            viewport: Rect::ZERO,
            panned: false,
            zoomed: false,
            aimed: false,
            moving: false,
        }
    }
}

impl Lens {
    /// Moves towards the framing over `elapsed` seconds.
    pub fn track(&mut self, framing: &Framing, viewport: Rect, elapsed: f32) {
        let resized = std::mem::replace(&mut self.viewport, viewport) != viewport;
        if !self.zoomed {
            self.zoom = (viewport.size() / framing.room).min_elem().floor().clamp(1.0, 12.0);
        }
        if self.panned {
            self.centre = framing.bounds.clamp(self.centre);
            self.moving = false;
            return;
        }
        let half = viewport.size() / self.zoom / 2.0;
        let mut target = framing.focus;
        for axis in 0..2 {
            // The action may wander about the middle of the view before the camera stirs.
            if self.aimed {
                target[axis] = self.centre[axis]
                    .clamp(target[axis] - half[axis] * 0.45, target[axis] + half[axis] * 0.45);
            }
            let (low, high) =
                (framing.bounds.min[axis] + half[axis], framing.bounds.max[axis] - half[axis]);
            target[axis] = if low < high {
                target[axis].clamp(low, high)
            } else {
                framing.bounds.center()[axis]
            };
        }
        let lost = (framing.focus - self.centre).abs().x > half.x * 1.5
            || (framing.focus - self.centre).abs().y > half.y * 1.5;
        let share =
            if self.aimed && !resized && !lost { 1.0 - (-6.0 * elapsed).exp() } else { 1.0 };
        self.centre = self.centre.lerp(target, share);
        self.moving = self.centre.distance(target) > 0.2;
        self.aimed = true;
    }

    pub fn is_moving(&self) -> bool {
        self.moving
    }

    pub fn is_automatic(&self) -> bool {
        !self.panned && !self.zoomed
    }

    /// Hands the camera back to the scene.
    pub fn follow(&mut self) {
        (self.panned, self.zoomed) = (false, false);
    }

    /// The place in the scene that is at this point of the screen.
    pub fn unproject(&self, point: Pos2) -> Pos2 {
        self.centre + (point - self.viewport.center()) / self.zoom
    }

    pub fn pan(&mut self, by: Vec2) {
        self.centre -= by / self.zoom;
        self.panned = true;
    }

    /// Zooms in or out by whole steps, keeping what is at `point` there.
    pub fn zoom_by(&mut self, steps: i32, point: Pos2) {
        let anchor = self.unproject(point);
        let index = ZOOMS.partition_point(|&zoom| zoom < self.zoom) as i32 + steps;
        self.zoom = ZOOMS[index.clamp(0, ZOOMS.len() as i32 - 1) as usize];
        self.centre += anchor - self.unproject(point);
        self.zoomed = true;
    }
}

//! A picture at a place in a scene, and the `Sprite` and `Transform` that show it there.

use bevy::asset::uuid_handle;
use bevy::prelude::*;
use bevy_egui::egui::{self, Color32, Pos2, vec2};

use super::View;
use crate::game::theme::atlas::{Pic, pic, pic_at};

/// The sprite sheet. Only a world with a renderer has an image behind it.
pub(super) const SHEET_HANDLE: Handle<Image> = uuid_handle!("6d1c1f0e-52b7-4b0c-9a55-0d3f6e1b7a21");

/// Blending is in linear light, where a little goes a long way over dark rock.
const GLOW_OPACITY: f32 = 0.45;

#[derive(Clone, Copy, Debug)]
pub struct Placed {
    pub pic: Pic,
    pub over: egui::Rect,
}

impl Pic {
    pub fn stretched(self, over: egui::Rect) -> Placed {
        Placed { pic: self, over }
    }

    /// By its top left corner.
    pub fn cornered(self, corner: Pos2) -> Placed {
        self.stretched(egui::Rect::from_min_size(corner, self.size()))
    }

    pub fn centred(self, centre: Pos2) -> Placed {
        self.cornered(centre - (self.size() / 2.0).floor())
    }

    /// By the middle of its bottom edge.
    pub fn standing(self, feet: Pos2) -> Placed {
        self.cornered(feet - vec2((self.size().x / 2.0).floor(), self.size().y))
    }
}

impl Placed {
    pub fn fill(over: egui::Rect, colour: Color32) -> Self {
        pic("px", 0).tinted(colour).stretched(over)
    }

    pub fn glow(centre: Pos2, radius: f32, colour: Color32, strength: f32) -> Self {
        let over = egui::Rect::from_center_size(centre, egui::Vec2::splat(2.0 * radius));
        pic("glow", 0).tinted(colour).faded(strength * GLOW_OPACITY).stretched(over)
    }

    /// A sprite that plays once, as `progress` goes from 0 to 1.
    pub fn puff(sprite: &str, centre: Pos2, progress: f32) -> Option<Self> {
        (0.0..1.0).contains(&progress).then(|| pic_at(sprite, progress).centred(centre))
    }

    /// With its edges on whole pixels of the stage, which keeps the art sharp.
    pub(super) fn snapped(self, view: &View) -> Self {
        let over = egui::Rect::from_min_max(view.snap(self.over.min), view.snap(self.over.max));
        Self { over, ..self }
    }

    /// Its middle in Bevy's coordinates, where y is up.
    pub(super) fn translation(&self, depth: f32) -> Vec3 {
        world_position(self.over.center(), depth)
    }

    /// Leaves a sprite that is already right unchanged, so that Bevy can pass it over.
    pub(super) fn apply(&self, sprite: &mut Mut<Sprite>) {
        if !self.is_shown_by(sprite) {
            **sprite = self.sprite();
        }
    }

    pub(super) fn sprite(&self) -> Sprite {
        Sprite {
            image: SHEET_HANDLE,
            rect: Some(self.source()),
            custom_size: Some(self.size()),
            color: self.colour(),
            flip_x: self.pic.flip,
            ..default()
        }
    }

    fn is_shown_by(&self, sprite: &Sprite) -> bool {
        sprite.rect == Some(self.source())
            && sprite.custom_size == Some(self.size())
            && sprite.flip_x == self.pic.flip
            && sprite.color == self.colour()
    }

    fn source(&self) -> Rect {
        let egui::Rect { min, max } = self.pic.from;
        Rect { min: Vec2::new(min.x, min.y), max: Vec2::new(max.x, max.y) }
    }

    fn size(&self) -> Vec2 {
        Vec2::new(self.over.width().max(0.0), self.over.height().max(0.0))
    }

    fn colour(&self) -> Color {
        let [red, green, blue, alpha] = self.pic.tint;
        Color::srgba_u8(red, green, blue, alpha)
    }
}

pub(super) fn world_position(at: Pos2, depth: f32) -> Vec3 {
    Vec3::new(at.x, -at.y, depth)
}

/// Leaves a transform that is already right unchanged.
pub(super) fn move_to(transform: &mut Mut<Transform>, translation: Vec3) {
    if transform.translation != translation {
        transform.translation = translation;
    }
}

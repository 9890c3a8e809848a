//! Text in the pixel font: an entity with a sprite child for each letter.

use bevy::camera::visibility::RenderLayers;
use bevy::prelude::*;
use bevy_egui::egui::{Color32, Pos2, Rect, Vec2, pos2, vec2};

use super::figure::DEPTH_STEP;
use super::placed::move_to;
use super::spawner::drawn_on;
use super::{Placed, View};
use crate::game::theme::atlas::{DIGIT_WIDTH, GLYPH_WIDTH, glyph, pic};
use crate::game::theme::palette::INK;

/// A plate or bubble is cut into nine squares of this size, and its middle ones are stretched.
const BACKING_CORNER: f32 = 4.0;
/// What a backing adds to the width of its text, and its height.
const BACKING_SIZE: Vec2 = vec2(7.0, 13.0);
/// From the middle of a glyph's cell to the middle of its sprite.
const GLYPH_OFFSET: Vec2 = vec2(3.5, 1.0);
/// The frame of the tiny digits that is a minus sign.
const MINUS: usize = 10;

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum TextStyle {
    /// Small and outlined.
    Outlined,
    /// Small, on a dark plate.
    Plate,
    /// Small, in a speech bubble.
    Bubble,
    /// As large as the art, and outlined.
    Sign,
    /// As large as the art and without an outline, for light surfaces.
    Engraved,
    /// A number in the tiny digits.
    Digits,
}

#[derive(Clone, Debug, PartialEq)]
pub struct PixelText {
    text: String,
    style: TextStyle,
    colour: Color32,
}

impl PixelText {
    pub fn new(style: TextStyle, text: impl ToString, colour: Color32) -> Self {
        Self { text: text.to_string(), style, colour }
    }

    pub fn outlined(text: impl ToString, colour: Color32) -> Self {
        Self::new(TextStyle::Outlined, text, colour)
    }

    pub fn plate(text: impl ToString, colour: Color32) -> Self {
        Self::new(TextStyle::Plate, text, colour)
    }

    pub fn bubble(text: impl ToString) -> Self {
        Self::new(TextStyle::Bubble, text, INK)
    }

    pub fn faded(self, opacity: f32) -> Self {
        Self { colour: self.colour.gamma_multiply(opacity), ..self }
    }

    pub(super) fn sized_for(self, view: &View) -> Lettering {
        let scale = match self.style {
            TextStyle::Outlined | TextStyle::Plate | TextStyle::Bubble => view.lettering,
            TextStyle::Sign | TextStyle::Engraved => view.zoom.max(1.0),
            TextStyle::Digits => view.zoom,
        };
        Lettering { text: self, scale, zoom: view.zoom }
    }
}

#[derive(Component, PartialEq)]
#[require(Visibility)]
pub struct Lettering {
    text: PixelText,
    /// The stage's pixels in a pixel of the font, and in a pixel of the scene.
    scale: f32,
    zoom: f32,
}

#[cfg(test)]
impl Lettering {
    pub fn words(&self) -> &str {
        &self.text.text
    }
}

/// Gives changed text its letters.
pub(super) fn spell_out(
    mut commands: Commands,
    texts: Query<(Entity, &Lettering, &RenderLayers, Option<&Children>), Changed<Lettering>>,
    mut letters: Query<(&mut Sprite, &mut Transform)>,
) {
    for (entity, lettering, layer, children) in &texts {
        let mut old = children.into_iter().flatten();
        let behind = lettering.backing().into_iter().map(|piece| (piece, 0.0));
        let in_front = lettering.face().into_iter().map(|piece| (piece, DEPTH_STEP / 2.0));
        for (piece, depth) in behind.chain(in_front) {
            let piece = Placed { over: piece.over / lettering.zoom, ..piece };
            let translation = piece.translation(depth);
            if let Some(Ok((mut sprite, mut transform))) = old.next().map(|&it| letters.get_mut(it))
            {
                piece.apply(&mut sprite);
                move_to(&mut transform, translation);
            } else {
                let transform = Transform::from_translation(translation);
                commands.spawn((piece.sprite(), transform, drawn_on(layer), ChildOf(entity)));
            }
        }
        for &spare in old {
            commands.entity(spare).despawn();
        }
    }
}

/// The pieces are in pixels of the stage, from the middle of the text.
impl Lettering {
    fn length(&self) -> f32 {
        self.text.text.chars().count() as f32
    }

    fn backing(&self) -> Vec<Placed> {
        match self.text.style {
            TextStyle::Outlined | TextStyle::Sign => self.glyphs("font-outline"),
            TextStyle::Plate => self.nine_slices("plate"),
            TextStyle::Bubble => self.nine_slices("bubble"),
            TextStyle::Engraved | TextStyle::Digits => Vec::new(),
        }
    }

    fn face(&self) -> Vec<Placed> {
        if self.text.style == TextStyle::Digits { self.digits() } else { self.glyphs("font") }
    }

    fn glyphs(&self, font: &str) -> Vec<Placed> {
        let first = GLYPH_OFFSET - vec2(GLYPH_WIDTH * self.length() / 2.0, 0.0);
        let visible = self.text.text.chars().enumerate().filter(|&(_, letter)| letter != ' ');
        let place = |(index, letter): (usize, char)| {
            let glyph = glyph(font, letter).tinted(self.text.colour);
            let corner = first + vec2(GLYPH_WIDTH * index as f32, 0.0) - glyph.size() / 2.0;
            glyph.stretched(Rect::from_min_size(
                whole(corner * self.scale),
                glyph.size() * self.scale,
            ))
        };
        visible.map(place).collect()
    }

    fn digits(&self) -> Vec<Placed> {
        let place = |(index, digit): (usize, char)| {
            let frame = digit.to_digit(10).map_or(MINUS, |digit| digit as usize);
            let centre = pos2(DIGIT_WIDTH * (index as f32 + 0.5 - self.length() / 2.0), 0.0);
            let placed = pic("digits", frame).tinted(self.text.colour).centred(centre);
            Placed { over: placed.over * self.scale, ..placed }
        };
        self.text.text.chars().enumerate().map(place).collect()
    }

    fn nine_slices(&self, sprite: &str) -> Vec<Placed> {
        let size = (BACKING_SIZE + vec2(GLYPH_WIDTH * self.length(), 0.0)) * self.scale;
        let outer = Rect::from_min_size(whole(-size / 2.0), size);
        let inner = outer.shrink(BACKING_CORNER * self.scale);
        let xs = [outer.left(), inner.left(), inner.right(), outer.right()];
        let ys = [outer.top(), inner.top(), inner.bottom(), outer.bottom()];
        let backing = pic(sprite, 0).faded(f32::from(self.text.colour.a()) / f32::from(u8::MAX));
        let slice = |(column, row): (usize, usize)| {
            let corner = pos2(column as f32, row as f32) * BACKING_CORNER;
            let piece = backing.cropped(Rect::from_min_size(corner, Vec2::splat(BACKING_CORNER)));
            piece.stretched(Rect::from_x_y_ranges(
                xs[column]..=xs[column + 1],
                ys[row]..=ys[row + 1],
            ))
        };
        (0..3).flat_map(|row| (0..3).map(move |column| (column, row))).map(slice).collect()
    }
}

/// Halves round up on both sides of zero, so that text looks the same wherever it is.
fn whole(offset: Vec2) -> Pos2 {
    (offset + Vec2::splat(0.5)).floor().to_pos2()
}

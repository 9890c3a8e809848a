//! The embedded sprite sheet, and pictures picked from it.

use std::collections::BTreeMap;
use std::sync::LazyLock;

use bevy::platform::collections::HashMap;
use bevy_egui::egui::{Color32, Rect, Vec2, pos2, vec2};
use image::RgbaImage;

/// From one letter of the pixel font to the next.
pub const GLYPH_WIDTH: f32 = 6.0;
/// The same for the tiny digits.
pub const DIGIT_WIDTH: f32 = 4.0;

pub static SHEET: LazyLock<RgbaImage> = LazyLock::new(|| {
    let png = image::load_from_memory(include_bytes!("../../../assets/sprites.png"));
    png.expect("the embedded sheet is a PNG").into_rgba8()
});

static FRAMES: LazyLock<HashMap<String, Vec<Rect>>> = LazyLock::new(|| {
    let index: BTreeMap<String, Vec<(f32, f32, f32, f32)>> =
        ron::from_str(include_str!("../../../assets/sprites.ron"))
            .expect("the embedded index is RON");
    let rect = |(x, y, width, height)| Rect::from_min_size(pos2(x, y), vec2(width, height));
    index.into_iter().map(|(name, frames)| (name, frames.into_iter().map(rect).collect())).collect()
});

/// One frame of a sprite, and how to draw it.
#[derive(Clone, Copy, Debug)]
pub struct Pic {
    /// Its place in the sheet.
    pub from: Rect,
    pub flip: bool,
    /// Straight, not premultiplied, sRGB and alpha.
    pub tint: [u8; 4],
}

fn frames(name: &str) -> &'static [Rect] {
    let frames = FRAMES.get(name);
    debug_assert!(frames.is_some(), "there is no sprite `{name}`");
    frames.map_or(&[Rect::ZERO], Vec::as_slice)
}

/// Frame `frame` of a sprite, going round and round.
pub fn pic(name: &str, frame: usize) -> Pic {
    let frames = frames(name);
    Pic { from: frames[frame % frames.len()], flip: false, tint: [255; 4] }
}

/// The frame that is `progress` of the way through a sprite, staying on the last.
pub fn pic_at(name: &str, progress: f32) -> Pic {
    let count = frames(name).len();
    pic(name, ((progress * count as f32) as usize).min(count - 1))
}

/// A character of the pixel font, which has only ASCII.
pub fn glyph(font: &str, letter: char) -> Pic {
    let letter = if (' '..='~').contains(&letter) { letter } else { '?' };
    pic(font, letter as usize - ' ' as usize)
}

/// The emblem of a chapter; player-made chapters share one.
pub fn emblem(chapter: &str) -> Pic {
    let name = format!("emblem/{chapter}");
    pic(if FRAMES.contains_key(&name) { &name } else { "emblem/custom" }, 0)
}

impl Pic {
    pub fn size(self) -> Vec2 {
        self.from.size()
    }

    pub fn flipped(self, flip: bool) -> Self {
        Self { flip, ..self }
    }

    pub fn tinted(self, colour: Color32) -> Self {
        Self { tint: colour.to_srgba_unmultiplied(), ..self }
    }

    pub fn faded(mut self, opacity: f32) -> Self {
        self.tint[3] = (f32::from(self.tint[3]) * opacity.clamp(0.0, 1.0)) as u8;
        self
    }

    /// A part of it, in its own pixels.
    pub fn cropped(self, part: Rect) -> Self {
        Self { from: part.translate(self.from.min.to_vec2()), ..self }
    }
}

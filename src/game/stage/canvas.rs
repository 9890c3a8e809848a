//! Collects a scene's sprites in drawing order. Scenes speak in art pixels, with y down; quads are in the screen's.

use bevy_egui::egui::{Color32, Pos2, Rect, Vec2, pos2, vec2};

use crate::game::theme::atlas::{Pic, glyph, pic};

/// A piece of the sheet at a place on the screen.
#[derive(Clone, Copy, Debug)]
pub struct Quad {
    pub to: Rect,
    pub pic: Pic,
}

/// What the pointer can be over.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Subject {
    Worker(usize),
    /// A place in the scene.
    Ground(Pos2),
}

pub struct Canvas {
    pub quads: Vec<Quad>,
    /// Each worker's place on the screen, with its part.
    pub workers: Vec<(Rect, usize, usize)>,
    part: usize,
    /// Where on the screen the scene's origin is.
    origin: Pos2,
    zoom: f32,
    /// The screen pixels in a pixel of lettering, which grows more slowly than the art so that it never crowds it.
    lettering: f32,
    clip: Rect,
}

impl Default for Canvas {
    fn default() -> Self {
        Self {
            quads: Vec::new(),
            workers: Vec::new(),
            part: 0,
            origin: Pos2::ZERO,
            zoom: 1.0,
            lettering: 1.0,
            clip: Rect::EVERYTHING,
        }
    }
}

impl Canvas {
    pub fn clear(&mut self) {
        self.quads.clear();
        self.workers.clear();
    }

    /// From now on draws `part` inside `clip`, with the scene's `centre` in the middle.
    pub fn aim(&mut self, part: usize, clip: Rect, centre: Pos2, zoom: f32) {
        (self.part, self.clip, self.zoom) = (part, clip, zoom);
        self.lettering = (zoom / 2.0).ceil();
        self.origin = (clip.center() - centre.to_vec2() * zoom).round();
    }

    pub fn zoom(&self) -> f32 {
        self.zoom
    }

    /// The part of the scene that is in view.
    pub fn view(&self) -> Rect {
        self.clip.translate(-self.origin.to_vec2()) / self.zoom
    }

    /// The columns and rows of a grid of `cell`s that are in view.
    pub fn cells(&self, cell: Vec2) -> impl Iterator<Item = (i32, i32)> + use<> {
        let view = self.view();
        let span =
            |from: f32, to: f32, step: f32| (from / step).floor() as i32..(to / step).ceil() as i32;
        let columns = span(view.left(), view.right(), cell.x);
        span(view.top(), view.bottom(), cell.y)
            .flat_map(move |row| columns.clone().map(move |column| (column, row)))
    }

    fn screen(&self, at: Pos2) -> Pos2 {
        (self.origin + at.to_vec2() * self.zoom).round()
    }

    fn push(&mut self, mut pic: Pic, to: Rect) {
        let shown = to.intersect(self.clip);
        if !shown.is_positive() || pic.tint[3] == 0 {
            return;
        }
        if shown != to {
            let scale = pic.size() / to.size();
            let mut cut = (shown.min - to.min) * scale;
            if pic.flip {
                cut.x = (to.right() - shown.right()) * scale.x;
            }
            pic = pic.cropped(Rect::from_min_size(cut.to_pos2(), shown.size() * scale));
        }
        self.quads.push(Quad { to: shown, pic });
    }

    pub fn stretch(&mut self, pic: Pic, over: Rect) {
        self.push(pic, Rect::from_min_max(self.screen(over.min), self.screen(over.max)));
    }

    /// By its top left corner.
    pub fn tile(&mut self, pic: Pic, corner: Pos2) {
        self.stretch(pic, Rect::from_min_size(corner, pic.size()));
    }

    /// By its centre.
    pub fn put(&mut self, pic: Pic, centre: Pos2) {
        self.tile(pic, centre - (pic.size() / 2.0).floor());
    }

    /// By the middle of its bottom edge.
    pub fn stand(&mut self, pic: Pic, feet: Pos2) {
        self.tile(pic, feet - vec2((pic.size().x / 2.0).floor(), pic.size().y));
    }

    pub fn fill(&mut self, over: Rect, colour: Color32) {
        self.stretch(pic("px", 0).tinted(colour), over);
    }

    /// Makes this area select and describe `worker`.
    pub fn worker(&mut self, worker: usize, area: Rect) {
        let area =
            Rect::from_min_max(self.screen(area.min), self.screen(area.max)).intersect(self.clip);
        if area.is_positive() {
            self.workers.push((area, self.part, worker));
        }
    }

    /// For a scene with room for it: doubles the lettering as soon as the art is doubled.
    pub fn large_print(&mut self) {
        self.lettering = self.lettering.max(self.zoom.min(2.0));
    }

    /// The size in the scene of a [`Self::label`].
    pub fn label_size(&self, text: &str) -> Vec2 {
        vec2(6.0 * text.chars().count() as f32 + 2.0, 10.0) * self.lettering / self.zoom
    }

    fn letters(&mut self, fonts: &[&str], text: &str, centre: Pos2, scale: f32, colour: Color32) {
        let left =
            self.screen(centre) - vec2(3.0 * text.chars().count() as f32 - 3.5, -1.0) * scale;
        for font in fonts {
            for (index, c) in text.chars().enumerate().filter(|&(_, c)| c != ' ') {
                let glyph = glyph(font, c).tinted(colour);
                let corner =
                    (left + (vec2(6.0 * index as f32, 0.0) - glyph.size() / 2.0) * scale).round();
                self.push(glyph, Rect::from_min_size(corner, glyph.size() * scale));
            }
        }
    }

    /// Small outlined text.
    pub fn label(&mut self, text: &str, centre: Pos2, colour: Color32) {
        self.letters(&["font-outline", "font"], text, centre, self.lettering, colour);
    }

    /// Outlined text as large as the art.
    pub fn sign(&mut self, text: &str, centre: Pos2, colour: Color32) {
        self.letters(&["font-outline", "font"], text, centre, self.zoom.max(1.0), colour);
    }

    /// Text as large as the art and without an outline, for light surfaces.
    pub fn engrave(&mut self, text: &str, centre: Pos2, colour: Color32) {
        self.letters(&["font"], text, centre, self.zoom.max(1.0), colour);
    }

    /// A number in the tiny digits.
    pub fn digits(&mut self, number: i64, centre: Pos2, colour: Color32) {
        let text = number.to_string();
        for (index, digit) in text.chars().enumerate() {
            let at = centre + vec2(4.0 * index as f32 - 2.0 * text.len() as f32 + 2.0, 0.0);
            self.put(
                pic("digits", digit.to_digit(10).map_or(10, |digit| digit as usize)).tinted(colour),
                at,
            );
        }
    }

    /// Small text on a `plate` or in a `bubble`.
    pub fn tag(&mut self, backing: &str, text: &str, centre: Pos2, colour: Color32) {
        let scale = self.lettering;
        let size = vec2(6.0 * text.chars().count() as f32 + 7.0, 13.0) * scale;
        let outer = Rect::from_min_size((self.screen(centre) - size / 2.0).round(), size);
        let cuts = |from: f32, to: f32, corner: f32| [from, from + corner, to - corner, to];
        let (xs, ys) = (
            cuts(outer.left(), outer.right(), 4.0 * scale),
            cuts(outer.top(), outer.bottom(), 4.0 * scale),
        );
        for (column, row) in (0..3).flat_map(|row| (0..3).map(move |column| (column, row))) {
            let piece =
                Rect::from_min_size(pos2(4.0 * column as f32, 4.0 * row as f32), Vec2::splat(4.0));
            let to =
                Rect::from_min_max(pos2(xs[column], ys[row]), pos2(xs[column + 1], ys[row + 1]));
            self.push(pic(backing, 0).cropped(piece).faded(f32::from(colour.a()) / 255.0), to);
        }
        self.letters(&["font"], text, centre, scale, colour);
    }
}

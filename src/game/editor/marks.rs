//! What is painted under the text: matches, brackets, workers and problems.

use bevy::platform::collections::HashSet;
use std::ops::Range;

use bevy_egui::egui::{Color32, Pos2, Rect, Shape, Stroke, StrokeKind, Ui, pos2};

use super::find::Find;
use super::layout::TextLayout;
use super::{MARGIN, Page};
use crate::game::theme::palette::{DIM, GOLD, Signals};

/// The width and height of one stroke of a squiggle.
const ZIGZAG: f32 = 2.0;
const ROUNDING: f32 = 2.0;
const TINT: f32 = 0.3;
const LINE_TINT: f32 = 0.08;
const BRACKETS: [(u8, u8); 3] = [(b'(', b')'), (b'[', b']'), (b'{', b'}')];
/// How far a bracket's partner is looked for, in bytes.
const BRACKET_REACH: usize = 20_000;

pub(super) struct Marks<'a> {
    pub layout: &'a TextLayout,
    pub origin: Pos2,
    pub page: &'a Page<'a>,
}

impl Marks<'_> {
    /// `caret` is `None` without the focus.
    pub fn paint(
        &self,
        ui: &Ui,
        find: &Find,
        selected: Range<usize>,
        caret: Option<usize>,
    ) -> Shape {
        let mut shapes = Vec::new();
        for found in find.matches(self.page.text) {
            let tint = GOLD.gamma_multiply(if found == selected { 2.0 * TINT } else { TINT });
            shapes.extend(self.rects(found).map(|rect| Shape::rect_filled(rect, ROUNDING, tint)));
        }
        for bracket in
            caret.and_then(|caret| bracket_pair(self.page.text, caret)).into_iter().flatten()
        {
            let outline = |rect| {
                Shape::rect_stroke(rect, ROUNDING, Stroke::new(1.0, DIM), StrokeKind::Inside)
            };
            shapes.extend(self.rects(bracket..bracket + 1).map(outline));
        }
        self.workers(ui, &mut shapes);
        let warnings = self.layout.warnings.iter().map(|warning| (warning, GOLD));
        let error = self.page.error.iter().map(|error| (error, Signals::of(ui.ctx()).bad));
        for (problem, colour) in warnings.chain(error) {
            let rects = problem.span.into_iter().flat_map(|span| self.rects(span.range()));
            shapes.extend(rects.map(|rect| squiggle(rect, colour)));
        }
        Shape::Vec(shapes)
    }

    /// None for what is out of view.
    fn rects(&self, bytes: Range<usize>) -> impl Iterator<Item = Rect> {
        let is_in_view =
            bytes.start <= self.layout.in_view.end && bytes.end >= self.layout.in_view.start;
        let rects = is_in_view.then(|| self.layout.rects(bytes)).into_iter().flatten();
        rects.map(|rect| rect.translate(self.origin.to_vec2()))
    }

    fn workers(&self, ui: &Ui, shapes: &mut Vec<Shape>) {
        let signals = Signals::of(ui.ctx());
        let mut marked = HashSet::new();
        for place in
            self.page.places.iter().filter(|place| marked.insert(place.span) || place.selected)
        {
            let colour = signals.worker(place.worker);
            let edge = if place.selected {
                Stroke::new(2.0, Color32::WHITE)
            } else {
                Stroke::new(1.0, colour)
            };
            for rect in self.rects(place.span.range()) {
                if place.selected || self.page.places.len() == 1 {
                    let line =
                        rect.with_min_x(self.origin.x - MARGIN).with_max_x(ui.clip_rect().right());
                    shapes.push(Shape::rect_filled(line, 0.0, colour.gamma_multiply(LINE_TINT)));
                }
                shapes.push(Shape::rect_filled(rect, ROUNDING, colour.gamma_multiply(TINT)));
                shapes.push(Shape::rect_stroke(rect, ROUNDING, edge, StrokeKind::Outside));
            }
        }
    }
}

fn squiggle(under: Rect, colour: Color32) -> Shape {
    let point = |step: usize| {
        pos2(under.left() + ZIGZAG * step as f32, under.bottom() - 1.0 - ZIGZAG * (step % 2) as f32)
    };
    Shape::line(
        (0..=(under.width() / ZIGZAG) as usize).map(point).collect(),
        Stroke::new(1.2, colour),
    )
}

/// The bracket before the caret, or else after it, and its partner.
fn bracket_pair(text: &str, caret: usize) -> Option<[usize; 2]> {
    let bytes = text.as_bytes();
    let partner = |at: usize| {
        let own = *bytes.get(at)?;
        let &(open, close) = BRACKETS.iter().find(|&&(open, close)| own == open || own == close)?;
        let mut depth = 0;
        let closes = |&other: &usize| {
            depth += i32::from(bytes[other] == open) - i32::from(bytes[other] == close);
            depth == 0
        };
        let found = match own == open {
            true => (at..bytes.len()).take(BRACKET_REACH).find(closes),
            false => (0..=at).rev().take(BRACKET_REACH).find(closes),
        };
        Some([at, found?])
    };
    caret.checked_sub(1).and_then(partner).or_else(|| partner(caret))
}

#[test]
fn a_bracket_beside_the_caret_finds_its_partner() {
    let text = "(m(é)[w])*2 )";
    let pairs = [0, 3, 10, 12, 14].map(|caret| bracket_pair(text, caret));
    assert_eq!(pairs, [Some([0, 9]), Some([2, 5]), Some([9, 0]), None, None]);
}

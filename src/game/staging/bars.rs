//! Values as the heights of bars.

use bevy_egui::egui::{Color32, Pos2, Rect, vec2};

use super::Exhibit;
use crate::game::scene::{Figure, Layer, PixelText, Placed, TextStyle};
use crate::game::theme::atlas::DIGIT_WIDTH;
use crate::game::theme::ease;
use crate::game::theme::palette::{INK, TEXT, shade_of_value};
use crate::machine::Value;
use crate::puzzle::Notation;
use crate::puzzle::staging::Bars;

/// From one bar to the next, by the most places that get it. More are as close as the last.
const PITCHES: [(u16, f32); 4] = [(12, 14.0), (24, 9.0), (48, 6.0), (u16::MAX, 3.0)];
const NUMBER_RISE: f32 = 5.0;

#[derive(Clone, Copy, bevy::prelude::Deref)]
pub(super) struct Chart(pub Bars);

impl Chart {
    fn pitch(self) -> f32 {
        let usual = PITCHES.iter().find(|(most, _)| self.places <= *most);
        self.pitch.map(f32::from).or(usual.map(|&(_, pitch)| pitch)).unwrap_or(1.0)
    }

    /// `foot` is that of the first bar.
    fn slot(self, foot: Pos2, place: u16) -> Rect {
        let width = (self.pitch() - 1.0).max(1.0);
        let left = (foot.x + self.pitch() * f32::from(place) - width / 2.0).floor();
        Rect::from_x_y_ranges(left..=left + width, foot.y - f32::from(self.height)..=foot.y)
    }

    pub fn bounds(self, foot: Pos2) -> Rect {
        let slots = self.slot(foot, 0) | self.slot(foot, self.places - 1);
        slots.expand(1.0).with_min_y(slots.top() - 2.0 * NUMBER_RISE)
    }

    pub fn show(self, figure: &mut Figure, exhibit: &Exhibit, rank: usize, phase: f32) {
        let case = self.slot(exhibit.at, 0) | self.slot(exhibit.at, self.places - 1);
        figure.in_layer(Layer::Fittings, rank);
        figure.show(Placed::fill(case.expand(1.0), INK.gamma_multiply(0.75)));
        for place in 0..self.places {
            let Some(&Some(value)) = exhibit.values(phase).get(usize::from(place)) else {
                continue;
            };
            let share_in = |values: &[Option<Value>]| {
                let value = values.get(usize::from(place)).copied().flatten().unwrap_or(0);
                (value as f32 / self.most as f32).clamp(0.0, 1.0)
            };
            let before = share_in(&exhibit.before);
            let share = before + (share_in(&exhibit.after) - before) * ease(phase);
            let slot = self.slot(exhibit.at, place);
            let bar = slot.with_min_y(slot.bottom() - (slot.height() * share).ceil());
            let colour = shade_of_value(share);
            let is_new = exhibit.arrival(usize::from(place), phase).is_some();
            figure.in_layer(Layer::Things, rank);
            figure.attach("bar", Placed::fill(bar, colour));
            let cap = colour.lerp_to_gamma(Color32::WHITE, if is_new { 1.0 } else { 0.5 });
            figure.attach("cap", Placed::fill(bar.with_max_y(bar.top() + 1.0), cap));
            figure.in_layer(Layer::Labels, rank);
            self.show_number(figure, exhibit.notation, value, bar);
        }
    }

    fn show_number(self, figure: &mut Figure, notation: Notation, value: Value, bar: Rect) {
        let at = bar.center_top() - vec2(0.0, NUMBER_RISE);
        let text = notation.show_all(&[value]);
        if self.places == 1 {
            figure.label("value", PixelText::outlined(text, TEXT), at);
        } else if notation == Notation::Numbers && DIGIT_WIDTH * text.len() as f32 <= self.pitch() {
            figure.label("value", PixelText::new(TextStyle::Digits, text, TEXT), at);
        }
    }
}

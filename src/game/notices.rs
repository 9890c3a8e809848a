//! Short messages at the top right of the window.

use bevy_egui::egui::{self, Align2, Frame, Stroke, vec2};

use super::theme::button;
use super::theme::palette::{GOLD, RAISED, Signals};

const SHOWN_FOR: f32 = 6.0;
const MOST: usize = 4;

struct Notice {
    text: String,
    /// Seconds left; a warning stays until it is dismissed.
    life: Option<f32>,
}

#[derive(Default)]
pub struct Notices(Vec<Notice>);

impl Notices {
    pub fn tell(&mut self, text: impl ToString) {
        self.add(text.to_string(), Some(SHOWN_FOR));
    }

    pub fn warn(&mut self, text: impl ToString) {
        self.add(text.to_string(), None);
    }

    /// Warns of the error, if there is one.
    pub fn check<T>(&mut self, result: Result<T, impl ToString>) -> Option<T> {
        result.map_err(|error| self.warn(error)).ok()
    }

    fn add(&mut self, text: String, life: Option<f32>) {
        self.0.retain(|notice| notice.text != text);
        self.0.push(Notice { text, life });
    }

    pub fn any_fading(&self) -> bool {
        self.0.iter().any(|notice| notice.life.is_some())
    }

    pub fn show(&mut self, ctx: &egui::Context) {
        let elapsed = ctx.input(|input| input.stable_dt.min(0.2));
        self.0.iter_mut().flat_map(|notice| &mut notice.life).for_each(|life| *life -= elapsed);
        self.0.retain(|notice| notice.life.is_none_or(|life| life > 0.0));
        if self.0.is_empty() {
            return;
        }
        let area =
            egui::Area::new("notices".into()).anchor(Align2::RIGHT_TOP, vec2(-10.0, 48.0)).order(egui::Order::Tooltip);
        area.show(ctx, |ui| {
            for notice in self.0.iter_mut().rev().take(MOST) {
                let edge = if notice.life.is_some() { GOLD } else { Signals::of(ctx).bad };
                Frame::new().fill(RAISED).stroke(Stroke::new(1.0, edge)).inner_margin(8).show(ui, |ui| {
                    ui.set_width(380.0);
                    ui.horizontal_top(|ui| {
                        ui.vertical(|ui| {
                            ui.set_width(340.0);
                            ui.label(super::theme::sentence(&notice.text));
                        });
                        if ui.add(button("cross", "Dismiss").bare()).clicked() {
                            notice.life = Some(0.0);
                        }
                    });
                });
            }
        });
    }
}

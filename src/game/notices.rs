//! Short messages at the top right of the window.

use std::time::{Duration, Instant};

use bevy_egui::egui::{self, Align2, Frame, Stroke, vec2};

use super::theme::palette::{GOLD, RAISED, Signals, TEXT};
use super::theme::{button, prose, sentence};

const SHOWN_FOR: Duration = Duration::from_secs(8);
const MOST: usize = 4;

struct Notice {
    text: String,
    /// `None` for a warning, which stays until it is dismissed.
    expires: Option<Instant>,
}

#[derive(Default)]
pub struct Notices(Vec<Notice>);

impl Notices {
    pub fn tell(&mut self, text: impl ToString) {
        self.add(text.to_string(), Some(Instant::now() + SHOWN_FOR));
    }

    pub fn warn(&mut self, text: impl ToString) {
        self.add(text.to_string(), None);
    }

    /// Tells of the error, if there is one.
    pub fn check<T>(&mut self, result: Result<T, impl ToString>) -> Option<T> {
        result.map_err(|error| self.tell(error)).ok()
    }

    fn add(&mut self, text: String, expires: Option<Instant>) {
        self.0.retain(|notice| notice.text != text);
        self.0.push(Notice { text, expires });
    }

    pub fn any_fading(&self) -> bool {
        self.0.iter().any(|notice| notice.expires.is_some())
    }

    pub fn show(&mut self, ctx: &egui::Context) {
        self.0.retain(|notice| notice.expires.is_none_or(|expires| Instant::now() < expires));
        if self.0.is_empty() {
            return;
        }
        let area = egui::Area::new("notices".into())
            .anchor(Align2::RIGHT_TOP, vec2(-10.0, 48.0))
            .order(egui::Order::Tooltip);
        area.show(ctx, |ui| {
            for notice in self.0.iter_mut().rev().take(MOST) {
                let edge = if notice.expires.is_some() { GOLD } else { Signals::of(ctx).bad };
                Frame::new().fill(RAISED).stroke(Stroke::new(1.0, edge)).inner_margin(8).show(
                    ui,
                    |ui| {
                        ui.set_width(380.0);
                        ui.horizontal_top(|ui| {
                            ui.vertical(|ui| {
                                ui.set_width(340.0);
                                ui.label(prose(&sentence(&notice.text), TEXT));
                            });
                            if ui.add(button("cross", "Dismiss").bare()).clicked() {
                                notice.expires = Some(Instant::now());
                            }
                        });
                    },
                );
            }
        });
    }
}

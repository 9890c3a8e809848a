//! Short messages at the top right of the window.

use bevy::prelude::*;
use bevy_egui::EguiPrimaryContextPass;
use bevy_egui::egui::{self, Align2, Frame, Stroke, Ui, vec2};
use web_time::{Duration, Instant};

use crate::game::panels::Egui;
use crate::game::schedule::PanelSet;
use crate::game::theme::palette::{GOLD, RAISED, Signals, TEXT};
use crate::game::theme::{button, prose, sentence};

const SHOWN_FOR: Duration = Duration::from_secs(8);
const MOST_SHOWN: usize = 4;
const OFFSET: egui::Vec2 = vec2(-10.0, 48.0);
const WIDTH: f32 = 380.0;
const TEXT_WIDTH: f32 = 340.0;

struct Notice {
    text: String,
    /// `None` for a warning, which stays until it is dismissed.
    expires: Option<Instant>,
}

#[derive(Resource, Default)]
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
}

pub(super) fn plugin(app: &mut App) {
    app.add_systems(EguiPrimaryContextPass, show_notices.in_set(PanelSet::Notices));
}

fn show_notices(egui: Res<Egui>, mut notices: ResMut<Notices>) {
    notices.0.retain(|notice| notice.expires.is_none_or(|expires| Instant::now() < expires));
    if notices.0.is_empty() {
        return;
    }
    let area = egui::Area::new("notices".into()).anchor(Align2::RIGHT_TOP, OFFSET);
    area.order(egui::Order::Tooltip).show(&egui, |ui| {
        for notice in notices.0.iter_mut().rev().take(MOST_SHOWN) {
            show_notice(ui, notice);
        }
    });
}

fn show_notice(ui: &mut Ui, notice: &mut Notice) {
    let edge = if notice.expires.is_some() { GOLD } else { Signals::of(ui.ctx()).bad };
    Frame::new().fill(RAISED).stroke(Stroke::new(1.0, edge)).inner_margin(8).show(ui, |ui| {
        ui.set_width(WIDTH);
        ui.horizontal_top(|ui| {
            ui.vertical(|ui| {
                ui.set_width(TEXT_WIDTH);
                ui.label(prose(&sentence(&notice.text), TEXT));
            });
            if ui.add(button("cross", "Dismiss").bare()).clicked() {
                notice.expires = Some(Instant::now());
            }
        });
    });
}

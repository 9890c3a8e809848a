//! The story: told a few lines at a time after a win, and kept to be read again.

mod book;
mod script;
mod telling;

use bevy::prelude::*;
use bevy_egui::egui::{self, Color32, RichText, Sense, Ui, Vec2};

use super::player::Campaign;
use super::theme::atlas::pic;
use super::theme::palette::{INK, TEXT};
use super::theme::{GAP, ROUNDING, SMALL_TEXT, paint_pic, prose};
use script::{Beat, Speech};

/// The side of a portrait's frame, and the most that a sprite is enlarged to fill it.
const PORTRAIT: f32 = 68.0;
const LARGEST_SCALE: f32 = 3.0;

pub(super) fn plugin(app: &mut App) {
    app.add_plugins((book::plugin, telling::plugin));
}

fn is_earned(beat: &Beat, campaign: &Campaign) -> bool {
    let is_passed = |id: &String| campaign.levels.find(id).and_then(|it| campaign.medal(it));
    beat.needs.iter().all(|id| is_passed(id).is_some())
}

/// A portrait, with the speaker's name and words beside it.
fn show_speech(ui: &mut Ui, speech: &Speech, name_colour: Color32) {
    ui.horizontal_top(|ui| {
        let (frame, _) = ui.allocate_exact_size(Vec2::splat(PORTRAIT), Sense::hover());
        ui.painter().rect_filled(frame, ROUNDING, INK);
        let portrait = pic(&speech.speaker.sprite, 0);
        let scale = (PORTRAIT / portrait.size().max_elem()).round().clamp(1.0, LARGEST_SCALE);
        paint_pic(&ui.painter_at(frame), portrait, frame.center(), scale);
        ui.vertical(|ui| {
            ui.spacing_mut().item_spacing.y = 1.0;
            ui.label(RichText::new(&speech.speaker.name).size(SMALL_TEXT).color(name_colour));
            for line in &speech.lines {
                ui.add(egui::Label::new(prose(line, TEXT)).wrap());
                ui.add_space(GAP / 2.0);
            }
        });
    });
}

//! The story so far, to be read again.

use bevy::prelude::*;
use bevy_egui::EguiPrimaryContextPass;
use bevy_egui::egui::{self, RichText};

use super::script::{Beat, SCRIPT};
use super::{is_earned, show_speech};
use crate::game::navigation::Dialog;
use crate::game::panels::Egui;
use crate::game::player::Campaign;
use crate::game::schedule::PanelSet;
use crate::game::theme::palette::accent;
use crate::game::theme::{GAP, LARGE_TEXT, dialog, dim};
use crate::machine::counted;

const WIDTH: f32 = 600.0;

pub(super) fn plugin(app: &mut App) {
    let show = show_book.run_if(in_state(Dialog::StorySoFar));
    app.add_systems(EguiPrimaryContextPass, show.in_set(PanelSet::Dialog));
}

fn show_book(mut commands: Commands, egui: Res<Egui>, campaign: Campaign) {
    let all = &SCRIPT.beats;
    let earned: Vec<&Beat> = all.iter().filter(|beat| is_earned(beat, &campaign)).collect();
    let is_dismissed = dialog(&egui, "The story so far", WIDTH, |ui| {
        for (index, beat) in earned.iter().enumerate() {
            let colour = accent(beat.chapter());
            egui::CollapsingHeader::new(RichText::new(&beat.title).size(LARGE_TEXT).color(colour))
                .id_salt(&beat.id)
                .default_open(index + 1 == earned.len())
                .show(ui, |ui| {
                    for speech in beat.speeches() {
                        show_speech(ui, &speech, colour);
                    }
                });
        }
        ui.add_space(GAP);
        ui.label(dim(match all.len() - earned.len() {
            0 => "That is all of it.".into(),
            _ if earned.is_empty() => "Nothing has happened yet. Pass a level.".into(),
            left => format!("{} to come, as levels are passed.", counted(left, "more scene")),
        }));
    });
    if is_dismissed {
        commands.set_state(Dialog::None);
    }
}

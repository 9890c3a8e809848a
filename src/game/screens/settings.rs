//! The settings.

use std::ops::RangeInclusive;

use bevy::prelude::*;
use bevy_egui::EguiPrimaryContextPass;
use bevy_egui::egui::{self, RichText, Slider, TextEdit, Ui};

use crate::board::Client;
use crate::game::boards::SendRecords;
use crate::game::navigation::{ChooseFile, Dialog, ExportEverything, ReplayTours};
use crate::game::panels::Egui;
use crate::game::platform::IN_BROWSER;
use crate::game::player::{DataFolder, Notices, Preferences};
use crate::game::schedule::PanelSet;
use crate::game::theme::palette::Signals;
use crate::game::theme::{GAP, button, caption, cell, dialog, dim, sentence};
use crate::profile::{Home, Settings};

const WIDTH: f32 = 500.0;
const TITLE_WIDTH: f32 = 120.0;
const SLIDER_WIDTH: f32 = 200.0;
const PERCENT_STEP: f32 = 0.05;
const NAME_LENGTH: usize = 24;

pub(super) fn plugin(app: &mut App) {
    let show = show_settings.run_if(in_state(Dialog::Settings));
    app.add_systems(EguiPrimaryContextPass, show.in_set(PanelSet::Dialog));
}

fn show_settings(
    mut commands: Commands,
    egui: Res<Egui>,
    mut preferences: ResMut<Preferences>,
    mut notices: ResMut<Notices>,
    home: Res<DataFolder>,
) {
    let settings: &mut Settings = &mut preferences;
    let dismissed = dialog(&egui, "Settings", WIDTH, |ui| {
        look_and_sound(ui, settings);
        ui.add_space(GAP);
        caption(ui, "Campaign");
        ui.horizontal(|ui| {
            ui.checkbox(&mut settings.open_all, "Open all levels");
            ui.checkbox(&mut settings.skip_story, "Skip the story");
            if ui.add(button("hint", "Replay the guided tours")).clicked() {
                settings.guides_seen.clear();
                commands.trigger(ReplayTours);
                notices
                    .tell("Each chapter's tour starts again with the next level you open in it.");
            }
        });
        ui.add_space(GAP);
        if online(ui, settings, &home) {
            commands.trigger(SendRecords);
        }
        ui.add_space(GAP);
        your_data(ui, &mut commands, &home);
    });
    if dismissed {
        commands.set_state(Dialog::None);
    }
}

fn row(ui: &mut Ui, title: &str, control: impl egui::Widget) {
    ui.horizontal(|ui| {
        let label = cell(ui, TITLE_WIDTH, |ui| ui.label(title));
        ui.add(control).labelled_by(label.id);
    });
}

fn percent_slider(share: &mut f32, range: RangeInclusive<f32>) -> Slider<'_> {
    Slider::new(share, range)
        .step_by(PERCENT_STEP.into())
        .custom_formatter(|share, _| format!("{:.0}%", share * 100.0))
        .custom_parser(|text| Some(text.trim_end_matches('%').parse::<f64>().ok()? / 100.0))
}

fn look_and_sound(ui: &mut Ui, settings: &mut Settings) {
    ui.spacing_mut().slider_width = SLIDER_WIDTH;
    caption(ui, "Look and sound");
    row(ui, "Interface scale", percent_slider(&mut settings.scale, Settings::SCALES));
    let zoom = ui.ctx().zoom_factor();
    if zoom + PERCENT_STEP < settings.scale && ui.ctx().dragged_id().is_none() {
        ui.label(dim(format!("This window has room for {:.0}% at most.", zoom * 100.0)).small());
    }
    row(
        ui,
        "Editor text size",
        Slider::new(&mut settings.editor_font, Settings::EDITOR_FONTS).integer(),
    );
    row(ui, "Volume", percent_slider(&mut settings.volume, 0.0..=1.0));
    ui.horizontal(|ui| {
        // A browser has its own way to fill the screen.
        if !IN_BROWSER {
            ui.checkbox(&mut settings.fullscreen, "Full screen");
        }
        ui.checkbox(&mut settings.reduced_motion, "Reduced motion");
        ui.checkbox(&mut settings.colour_blind, "Colour-blind-safe palette");
    });
}

/// Returns whether the player has just gone online.
fn online(ui: &mut Ui, settings: &mut Settings, home: &Home) -> bool {
    caption(ui, "Boards");
    // Changing either while online would send half-typed names to half-typed servers.
    ui.add_enabled_ui(!settings.online, |ui| {
        let name = TextEdit::singleline(&mut settings.name).char_limit(NAME_LENGTH);
        row(ui, "Your name", name.hint_text("on share codes and boards"));
        row(
            ui,
            "Server",
            TextEdit::singleline(&mut settings.server).hint_text("the address of one you trust"),
        );
    });
    let is_toggled =
        ui.checkbox(&mut settings.online, "Send my passing solutions to this server").changed();
    let promise = "Nothing leaves this machine until you tick that. Others see your name and \
                   scores, and your source only if you publish it.";
    ui.label(dim(promise).small());
    match Client::from_settings(home, settings) {
        Some(Ok(_)) => is_toggled,
        Some(Err(error)) => {
            ui.label(RichText::new(sentence(&error.to_string())).color(Signals::of(ui.ctx()).bad));
            false
        }
        None => false,
    }
}

fn your_data(ui: &mut Ui, commands: &mut Commands, home: &Home) {
    caption(ui, "Your data");
    ui.horizontal(|ui| {
        let export = ui.add(button("share", "Export everything"));
        if export.on_hover_text("Your solutions, scores and settings as one archive").clicked() {
            commands.trigger(ExportEverything);
        }
        let open = ui.add(button("", "Open a file…"));
        if open.on_hover_text("An archive, a friend's solution, a level or a program").clicked() {
            commands.trigger(ChooseFile);
        }
    });
    let place = match IN_BROWSER {
        true => "It is kept in this browser, and goes if you clear this site's data.".into(),
        false => format!("It is kept in {}", home.root().display()),
    };
    ui.add(egui::Label::new(dim(place).small()).selectable(true));
}

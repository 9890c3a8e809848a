//! The settings.

use bevy_egui::egui::{self, RichText, Slider, TextEdit, Ui};

use crate::board::Client;
use crate::game::player::Player;
use crate::game::theme::palette::{DIM, Signals};
use crate::game::theme::{button, caption, cell, dialog, dim, prose, sentence};
use crate::profile::Settings;

pub(super) fn show(ctx: &egui::Context, player: &mut Player) -> bool {
    dialog(ctx, "Settings", 500.0, |ui| {
        ui.spacing_mut().slider_width = 200.0;
        let settings = &mut player.settings;
        caption(ui, "Look and sound");
        let percent = |share: f64, _| format!("{:.0}%", share * 100.0);
        let parse = |text: &str| {
            text.trim_end_matches('%').parse::<f64>().ok().map(|percent| percent / 100.0)
        };
        row(
            ui,
            "Interface scale",
            Slider::new(&mut settings.scale, Settings::SCALES)
                .step_by(0.05)
                .custom_formatter(percent)
                .custom_parser(parse),
        );
        if ui.ctx().zoom_factor() + 0.06 < settings.scale && ui.ctx().dragged_id().is_none() {
            ui.label(
                dim(format!(
                    "This window has room for {:.0}% at most.",
                    ui.ctx().zoom_factor() * 100.0
                ))
                .small(),
            );
        }
        row(
            ui,
            "Editor text size",
            Slider::new(&mut settings.editor_font, Settings::EDITOR_FONTS).integer(),
        );
        row(
            ui,
            "Volume",
            Slider::new(&mut settings.volume, 0.0..=1.0)
                .step_by(0.05)
                .custom_formatter(percent)
                .custom_parser(parse),
        );
        if !crate::game::sound::AUDIBLE {
            ui.label(prose("This build is silent: on Linux, sound needs `--features sound`.", DIM));
        }
        ui.checkbox(&mut settings.fullscreen, "Full screen");
        ui.checkbox(&mut settings.reduced_motion, "Reduced motion");
        ui.checkbox(&mut settings.colour_blind, "Colour-blind-safe palette");

        ui.add_space(8.0);
        caption(ui, "Campaign");
        ui.horizontal(|ui| {
            ui.checkbox(&mut settings.open_all, "Open all levels");
            if ui.add(button("hint", "Replay the guided tours")).clicked() {
                settings.guides_seen.clear();
                player.overlays.replay_guide = true;
                player
                    .notices
                    .tell("Each chapter's tour starts again with the next level you open in it.");
            }
        });

        ui.add_space(8.0);
        online(ui, player);
        ui.add_space(8.0);
        ui.add(
            egui::Label::new(
                dim(format!("Your data is in {}", player.home.root().display())).small(),
            )
            .selectable(true),
        );
    })
}

fn row(ui: &mut Ui, title: &str, control: impl egui::Widget) -> egui::Response {
    let row = ui.horizontal(|ui| {
        let label = cell(ui, 120.0, |ui| ui.label(title));
        ui.add(control).labelled_by(label.id)
    });
    row.inner
}

fn online(ui: &mut Ui, player: &mut Player) {
    let settings = &mut player.settings;
    caption(ui, "Boards");
    // Changing either while online would send half-typed names to half-typed servers.
    ui.add_enabled_ui(!settings.online, |ui| {
        row(
            ui,
            "Your name",
            TextEdit::singleline(&mut settings.name)
                .char_limit(24)
                .hint_text("on share codes and boards"),
        );
        row(
            ui,
            "Server",
            TextEdit::singleline(&mut settings.server).hint_text("the address of one you trust"),
        );
    });
    let joined =
        ui.checkbox(&mut settings.online, "Send my passing solutions to this server").changed()
            && settings.online;
    ui.label(dim("Nothing leaves this machine until you tick that. Others see your name and scores, and your source only if you publish it.").small());
    match Client::from_settings(&player.home, settings) {
        Some(Err(error)) => {
            _ = ui
                .label(RichText::new(sentence(&error.to_string())).color(Signals::of(ui.ctx()).bad))
        }
        Some(Ok(_)) if joined => super::boards::send_records(player),
        _ => {}
    }
}

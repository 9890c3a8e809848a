//! The workbench's top bar: the level, its marks, and the way to everything else.

use bevy_egui::egui::{RichText, Ui};

use super::{Command, Workbench};
use crate::game::player::Player;
use crate::game::record::Recording;
use crate::game::screens::Overlay;
use crate::game::theme::atlas::emblem;
use crate::game::theme::palette::{TEXT, accent};
use crate::game::theme::{at_right, button, dim, medal_pic, pic_label, pixel_label};
use crate::machine::counted;
use crate::puzzle::{Medal, Metric};

impl Workbench {
    pub(super) fn header(&mut self, ui: &mut Ui, player: &mut Player) {
        ui.horizontal(|ui| {
            if ui.add(button("map", "Map")).on_hover_text(Command::Leave.tip()).clicked() {
                self.obey(Command::Leave, player);
            }
            at_right(ui, |ui| {
                self.links(ui, player);
                ui.add_space(10.0);
                if self.sandbox.is_none() && ui.available_width() > 520.0 {
                    self.marks(ui, player);
                }
                ui.with_layout(
                    bevy_egui::egui::Layout::left_to_right(bevy_egui::egui::Align::Center),
                    |ui| {
                        ui.add_space(4.0);
                        pic_label(ui, emblem(self.level.theme_key()), 1.0);
                        pixel_label(ui, &self.level.title, 2.0, accent(self.level.theme_key()));
                    },
                );
            });
        });
    }

    fn links(&mut self, ui: &mut Ui, player: &mut Player) {
        if ui.add(button("gear", "Settings").bare()).on_hover_text("Settings").clicked() {
            player.overlays.open = Some(Overlay::Settings);
        }
        if ui.add(button("keys", "Keys").bare()).on_hover_text("Keys (F10)").clicked() {
            player.overlays.open = Some(Overlay::Keys);
        }
        let record = ui.add_enabled(self.syntax.is_none(), button("camera", "Record").bare());
        if record.on_hover_text("Record this run as a GIF").clicked()
            && let Some(playback) = &self.playback
        {
            player.overlays.recorder.start(&player.home, Recording::new(playback.history.fork()));
        }
        if self.sandbox.is_none()
            && ui
                .add(button("board", "Board"))
                .on_hover_text("Who has done it in how few turns")
                .clicked()
        {
            player.overlays.open = Some(Overlay::Boards(self.level.clone()));
        }
        if ui.add(button("book", "Manual")).on_hover_text("The manual (F1)").clicked() {
            player.overlays.manual.toggle(self.manual_page());
        }
    }

    pub fn manual_page(&self) -> &'static str {
        self.sheets[self.sheet].language.name()
    }

    /// From right to left: the marks, then the player's own best.
    fn marks(&self, ui: &mut Ui, player: &Player) {
        if let Some(marks) = self.level.marks {
            for (medal, turns, tip) in [
                (Medal::Gold, marks.best, "Gold: the best known"),
                (Medal::Silver, marks.par, "Silver: par"),
            ] {
                ui.label(RichText::new(counted(turns, "")).color(TEXT)).on_hover_text(tip);
                pic_label(ui, medal_pic(Some(medal)), 1.0).on_hover_text(tip);
                ui.add_space(6.0);
            }
        }
        let best = player.profile.best(&self.level, Metric::Turns);
        ui.label(dim(best.map_or("Not passed yet".into(), |best| {
            format!("Your best: {}", counted(best.turns, "turn"))
        })));
    }
}

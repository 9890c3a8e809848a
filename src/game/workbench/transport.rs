//! The bar along the bottom: run, step, speed, "run until", and the timeline.

use bevy_egui::egui::{self, Ui};

use super::guide::Anchor;
use super::stops::Until;
use super::{Command, Workbench, timeline};
use crate::game::player::Player;
use crate::game::theme::palette::accent;
use crate::game::theme::{at_right, button, caption, cell, dim, mono};
use crate::machine::counted;

/// Turns a second.
const SPEEDS: [f32; 11] =
    [1.0, 2.0, 4.0, 8.0, 15.0, 30.0, 60.0, 200.0, 1000.0, 10_000.0, f32::INFINITY];

impl Workbench {
    /// Each chapter remembers its own speed, as a robot takes five turns over what a dwarf does in one.
    fn speed_key(&self) -> String {
        format!("speed {}", self.level.theme_key())
    }

    fn notch(&self, player: &Player) -> usize {
        let usual = SPEEDS.partition_point(|&speed| speed <= self.crews[0].workforce.pace()) - 1;
        (player.layout(&self.speed_key(), usual as f32) as usize).min(SPEEDS.len() - 1)
    }

    pub(super) fn speed(&self, player: &Player) -> f32 {
        SPEEDS[self.notch(player)]
    }

    pub(super) fn shift_speed(&self, player: &mut Player, by: isize) {
        let notch = self.notch(player).saturating_add_signed(by).min(SPEEDS.len() - 1);
        player.settings.layout.insert(self.speed_key(), notch as f32);
    }

    pub(super) fn transport(&mut self, ui: &mut Ui, player: &mut Player) {
        let colour = accent(self.level.theme_key());
        let playing = self.playback.as_ref().is_some_and(|playback| playback.is_playing());
        let run = if playing { button("pause", "Pause") } else { button("play", "Run") };
        ui.horizontal(|ui| {
            ui.set_min_height(30.0);
            ui.spacing_mut().item_spacing.x = 4.0;
            for (command, control) in [
                (Command::Reset, button("reset", "Reset").bare()),
                (Command::StepBack, button("back", "Step back").bare()),
                (Command::RunOrPause, run.primary(colour)),
                (Command::Step, button("step", "Step").bare()),
                (Command::RunToEnd, button("end", "Run to the end").bare()),
            ] {
                let response = ui.add(control).on_hover_text(command.tip());
                if command == Command::RunOrPause {
                    self.guide.anchor(Anchor::Run, response.rect);
                }
                if response.clicked() {
                    self.obey(command, player);
                }
            }
            let until = ui.add_enabled(self.syntax.is_none(), button("", "Until…"));
            let menu = egui::Popup::menu(&until)
                .close_behavior(egui::PopupCloseBehavior::CloseOnClickOutside);
            menu.show(|ui| self.until_menu(ui, player));
            ui.add_space(8.0);
            self.speed_control(ui, player);
            at_right(ui, |ui| {
                if self.sandbox.is_none()
                    && ui
                        .add(button("check", "Verify"))
                        .on_hover_text(Command::Verify.tip())
                        .clicked()
                {
                    self.obey(Command::Verify, player);
                }
                let Some(playback) = &mut self.playback else { return };
                let length = counted(playback.length(), "")
                    + if playback.survey.outcome().is_some() { "" } else { "+" };
                let turn = counted(playback.turn(), "");
                let count = if playback.is_started() {
                    format!("{turn:>0$} / {length}", length.len())
                } else {
                    "0".into()
                };
                ui.add_space(6.0);
                ui.label(mono(format!("Turn {count}")));
                ui.add_space(6.0);
                let enabled = ui.add_enabled_ui(self.syntax.is_none(), |ui| {
                    timeline::show(ui, playback, colour)
                });
                self.guide.anchor(Anchor::Timeline, enabled.inner);
            });
        });
    }

    fn until_menu(&mut self, ui: &mut Ui, player: &mut Player) {
        let part = self.selected.map_or(self.part(), |(part, _)| part);
        let Some(playback) = &mut self.playback else { return };
        let machine = &playback.now().simulation.parts[part].machine;
        let language = machine.language();
        let chosen = self.selected.and_then(|(_, worker)| {
            Some((Some(worker), machine.workers().into_iter().nth(worker)?.name))
        });
        let mut until = None;
        caption(ui, "Run until");
        ui.horizontal_top(|ui| {
            for (worker, name) in
                [Some((None, format!("any {}", language.worker()))), chosen.clone()]
                    .into_iter()
                    .flatten()
            {
                ui.vertical(|ui| {
                    for &kind in language.event_kinds() {
                        if ui
                            .add(
                                egui::Button::new(format!("{name} {kind}"))
                                    .wrap_mode(egui::TextWrapMode::Extend),
                            )
                            .clicked()
                        {
                            until = Some(Until::Event { part, worker, kind });
                        }
                    }
                });
            }
        });
        if chosen.is_none() {
            ui.label(
                dim(format!("Select one {} to wait for that one alone.", language.worker()))
                    .small(),
            );
        }
        ui.separator();
        if ui.button("the next output").clicked() {
            until = Some(Until::Output);
        }
        ui.horizontal(|ui| {
            let mut turns = player.layout("until turns", 100.0) as u64;
            if ui.add(egui::DragValue::new(&mut turns).range(1..=10_000_000)).changed() {
                player.settings.layout.insert("until turns".into(), turns as f32);
            }
            if ui.button("turns have passed").clicked() {
                until = Some(Until::Turn(playback.turn() + turns));
            }
        });
        if until.is_some() {
            playback.rush();
            playback.stops.until = until;
            ui.close();
            self.verify(player, false);
        }
    }

    fn speed_control(&self, ui: &mut Ui, player: &mut Player) {
        let mut chosen = self.notch(player);
        ui.spacing_mut().slider_width = 84.0;
        let slider = ui.add(egui::Slider::new(&mut chosen, 0..=SPEEDS.len() - 1).show_value(false));
        if slider.on_hover_text("Speed (F2 slower, F3 faster)").changed() {
            self.shift_speed(player, chosen as isize - self.notch(player) as isize);
        }
        let speed = self.speed(player);
        cell(ui, 62.0, |ui| {
            ui.label(dim(if speed.is_finite() {
                format!("{}/s", counted(speed, ""))
            } else {
                "instant".into()
            }))
        });
    }
}

//! The case: its input, the expected output against the actual, and the other goals.

use bevy_egui::egui::text::LayoutJob;
use bevy_egui::egui::{self, Color32, FontId, RichText, Stroke, TextFormat, Ui};

use super::Workbench;
use crate::game::player::Player;
use crate::game::theme::atlas::pic;
use crate::game::theme::palette::{DIM, FAINT, Signals, TEXT};
use crate::game::theme::{caption, dim, mono, pic_label, prose};
use crate::machine::{Output, counted};
use crate::puzzle::{Notation, OutputRule, Trial};

/// How many values are shown on either side of the place a run has reached.
const REACH: usize = 120;

/// A caption, then `count` values around `cursor`, which is underlined. `value` gives each and its colour.
fn strip(
    ui: &mut Ui,
    title: &str,
    notation: Notation,
    count: usize,
    cursor: usize,
    value: impl Fn(usize) -> (Output, Color32),
) {
    let mut job = LayoutJob::default();
    let format =
        |color| TextFormat { font_id: FontId::monospace(13.0), color, ..TextFormat::default() };
    let shown = cursor.min(count).saturating_sub(REACH) / 20 * 20..count.min(cursor + REACH);
    job.append(if shown.start > 0 { "… " } else { "" }, 0.0, format(FAINT));
    for index in shown.clone() {
        let (output, colour) = value(index);
        let text: String = notation.show(&output).chars().take(60).collect();
        let underline = if index == cursor { Stroke::new(1.5, colour) } else { Stroke::NONE };
        job.append(
            if text == " " { "·" } else { &text },
            0.0,
            TextFormat { underline, ..format(colour) },
        );
        job.append(if notation == Notation::Text { "" } else { " " }, 0.0, format(colour));
    }
    job.append(if shown.end < count { "…" } else { "" }, 0.0, format(FAINT));
    ui.horizontal_top(|ui| {
        crate::game::theme::cell(ui, 66.0, |ui| caption(ui, title)).on_hover_text(match notation {
            Notation::Hex => format!("{}, in hex", counted(count, "value")),
            _ => counted(count, "value"),
        });
        ui.add(egui::Label::new(job).wrap()).on_hover_ui(|ui| {
            let numbers: Vec<_> = shown.map(|index| format!("{:.60}", value(index).0)).collect();
            ui.label(mono(format!("In decimal: {}", numbers.join(" "))));
        });
    });
}

fn case(ui: &mut Ui, trial: &Trial) {
    let (level, signals) = (&trial.level, Signals::of(ui.ctx()));
    ui.spacing_mut().interact_size.y = 16.0;
    let (input, expected, output) =
        (&trial.case.input, &trial.case.expected, &trial.simulation.output);
    if !input.is_empty() {
        let readers = trial
            .simulation
            .parts
            .iter()
            .enumerate()
            .filter(|(part, _)| trial.simulation.pipes.iter().all(|pipe| pipe.1 != *part));
        let taken = readers.map(|(_, station)| station.ports.taken).max().unwrap_or(0);
        let value =
            |index: usize| (Output::Number(input[index]), if index < taken { FAINT } else { TEXT });
        strip(ui, "Input", level.input_as, input.len(), taken, value);
    }
    let judged = level.output == OutputRule::Exact;
    if judged && !expected.is_empty() {
        let value = |index: usize| {
            (Output::Number(expected[index]), if index < trial.correct { FAINT } else { TEXT })
        };
        strip(ui, "Expected", level.output_as, expected.len(), trial.correct, value);
    }
    if (judged && !expected.is_empty()) || !output.is_empty() {
        let colour = |index| {
            if !judged {
                TEXT
            } else if index < trial.correct {
                signals.good
            } else {
                signals.bad
            }
        };
        let value =
            |index: usize| (output.get(index).cloned().unwrap_or(Output::Number(0)), colour(index));
        strip(
            ui,
            "Output",
            level.output_as,
            output.len(),
            if judged { trial.correct } else { output.len() },
            value,
        );
    }
    for goal in trial.checklist() {
        ui.horizontal_top(|ui| {
            let mark = if goal.met {
                pic("icon/check", 0).tinted(signals.good)
            } else {
                pic("icon/cross", 0).tinted(FAINT)
            };
            crate::game::theme::cell(ui, 14.0, |ui| pic_label(ui, mark, 1.0));
            let mut job = prose(&goal.wanted, TEXT);
            if !goal.met {
                job.append(
                    &format!("({})", goal.actual),
                    6.0,
                    TextFormat {
                        valign: egui::Align::Center,
                        ..TextFormat::simple(FontId::proportional(13.0), DIM)
                    },
                );
            }
            ui.add(egui::Label::new(job).wrap());
        });
    }
}

impl Workbench {
    pub(super) fn goal(&mut self, ui: &mut Ui, player: &mut Player) {
        let Some(playback) = &self.playback else { return };
        let Some(sandbox) = &mut self.sandbox else { return case(ui, playback.now()) };
        let station = &playback.now().simulation.parts[0];
        let field = egui::TextEdit::multiline(&mut sandbox.input)
            .font(egui::TextStyle::Monospace)
            .desired_rows(1);
        let label = caption(
            ui,
            &format!("Input ({} of {} read)", station.ports.taken, station.ports.input.len()),
        );
        let field = ui
            .add_enabled(!playback.is_playing(), field.desired_width(f32::INFINITY))
            .labelled_by(label.id);
        if let Err(error) = sandbox.values() {
            ui.label(RichText::new(error.message).small().color(Signals::of(ui.ctx()).bad));
        }
        caption(ui, &format!("Output ({})", counted(station.written.len(), "value")));
        let mut text = Vec::new();
        for output in station.written.since(station.written.len().saturating_sub(8 * REACH)) {
            station.machine.language().print(output, &mut text);
        }
        let text = String::from_utf8_lossy(&text[text.len().saturating_sub(8000)..])
            .replace(|c: char| c.is_control() && c != '\n', "\u{fffd}");
        ui.add(
            egui::Label::new(if text.is_empty() {
                dim("Nothing yet.")
            } else {
                mono(text.trim_end())
            })
            .selectable(true),
        );
        if field.changed() {
            self.change_input(player);
        }
    }
}

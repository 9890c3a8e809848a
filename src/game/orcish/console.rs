//! An Orc's console: type a line, and see at once what he makes of it.

use bevy_egui::egui::text::LayoutJob;
use bevy_egui::egui::{self, FontId, Frame, Key, Modifiers, Panel, TextFormat, Ui};

use crate::game::theme::palette::{CYAN, FAINT, GOLD, Signals, TEXT};
use crate::game::theme::{at_right, dim, mono, prose, sentence, well};
use crate::game::workforce::Desk;
use crate::lang::orcish::{Entry, Orcish, Talk};

/// How many of the transcript's last entries are shown.
const SHOWN: usize = 400;

#[derive(Default)]
pub struct Console {
    line: String,
    /// Every line typed, for the arrow keys, and how far back they have gone.
    history: Vec<String>,
    recalled: usize,
    /// What has been said to the first Orc in this run, each line with its turn.
    said: Vec<(u64, String)>,
    /// A trap in the last line, which the Orc himself will not mention.
    trap: Option<String>,
}

impl Console {
    pub fn restart(&mut self) {
        (self.said, self.trap) = (Vec::new(), None);
    }

    pub fn show(&mut self, ui: &mut Ui, desk: &mut Desk, index: usize) {
        let frame = Frame::new().inner_margin(egui::Margin { top: 4, ..egui::Margin::ZERO });
        Panel::bottom(ui.id().with("prompt"))
            .show_separator_line(false)
            .frame(frame)
            .show(ui, |ui| self.prompt(ui, desk, index));
        let Some(orc) = desk.machine::<Orcish>().and_then(|tribe| tribe.orcs.get(index)) else {
            return;
        };
        let entries: Vec<_> =
            orc.transcript.since(orc.transcript.kept().end.saturating_sub(SHOWN)).collect();
        well().inner_margin(4).show(ui, |ui| {
            egui::ScrollArea::vertical()
                .id_salt(index)
                .auto_shrink(false)
                .min_scrolled_height(0.0)
                .stick_to_bottom(true)
                .show(ui, |ui| {
                    if entries.is_empty() {
                        ui.label(dim(format!("{} waits. Type below, then press Enter.", orc.name)));
                    }
                    ui.add(
                        egui::Label::new(transcript(&entries, Signals::of(ui.ctx())))
                            .selectable(true),
                    );
                });
        });
    }

    fn prompt(&mut self, ui: &mut Ui, desk: &mut Desk, index: usize) {
        let id = ui.id().with("line");
        if ui.memory(|memory| memory.has_focus(id)) {
            self.recall(ui, id);
        }
        let ahead = desk
            .machine::<Orcish>()
            .and_then(|tribe| tribe.warnings(index, &self.line).into_iter().next());
        if let Some(warning) = if self.line.is_empty() {
            self.trap.clone()
        } else {
            ahead.map(|warning| warning.message).filter(|_| self.line.ends_with(' '))
        } {
            ui.label(prose(&sentence(&warning), GOLD));
        }
        let now = desk.playback.turn();
        ui.horizontal(|ui| {
            let label = ui.label(mono("Say").color(GOLD));
            at_right(ui, |ui| {
                let said: String = self
                    .said
                    .iter()
                    .filter(|(turn, _)| *turn <= now)
                    .map(|(_, line)| format!("{line}\n"))
                    .collect();
                if ui
                    .add_enabled(!said.is_empty(), egui::Button::new("Keep"))
                    .on_hover_text("Add what you typed to the end of the solution")
                    .clicked()
                {
                    desk.kept = Some(said);
                }
                if !desk.playback.is_over()
                    && desk.playback.is_started()
                    && ui.button("Interrupt").on_hover_text("Make him drop his work").clicked()
                {
                    desk.amend::<Orcish>(move |tribe| tribe.interrupt(index));
                }
                let field = egui::TextEdit::singleline(&mut self.line)
                    .id(id)
                    .font(egui::TextStyle::Monospace)
                    .desired_width(f32::INFINITY);
                let field = ui.add(field).labelled_by(label.id);
                if field.lost_focus() && ui.input(|input| input.key_pressed(Key::Enter)) {
                    self.send(desk, index);
                    field.request_focus();
                }
            });
        });
    }

    fn recall(&mut self, ui: &Ui, id: egui::Id) {
        let presses = |key| ui.input_mut(|input| input.count_and_consume_key(Modifiers::NONE, key));
        let wanted = (self.recalled + presses(Key::ArrowUp))
            .saturating_sub(presses(Key::ArrowDown))
            .min(self.history.len());
        if std::mem::replace(&mut self.recalled, wanted) != wanted {
            self.line = self.history.get(self.history.len() - wanted).cloned().unwrap_or_default();
            // Forgetting the box's state puts its cursor at the end.
            egui::TextEdit::store_state(ui.ctx(), id, Default::default());
        }
    }

    fn send(&mut self, desk: &mut Desk, index: usize) {
        let line = crate::machine::tidy(&std::mem::take(&mut self.line));
        if line.trim().is_empty() {
            return;
        }
        self.trap = desk
            .machine::<Orcish>()
            .and_then(|tribe| tribe.traps(index, &line).into_iter().next())
            .map(|trap| trap.message);
        let now = desk.playback.turn();
        self.said.retain(|(turn, _)| *turn <= now);
        self.said.extend((index == 0).then(|| (now, line.clone())));
        self.history.push(line.clone());
        self.recalled = 0;
        desk.amend::<Orcish>(move |tribe| tribe.tell(index, &line));
        desk.playback.rush();
    }
}

/// Acknowledgements run on in a faint line; speech, replies and trouble each get their own.
fn transcript(entries: &[&Entry], signals: Signals) -> LayoutJob {
    let mut job = LayoutJob::default();
    let mut last = None;
    for entry in entries {
        let port =
            if entry.port == 0 { String::new() } else { format!(" on port {:x}", entry.port) };
        let (kind, text, color) = match &entry.talk {
            Talk::Heard(_) | Talk::Comment(_) => continue,
            Talk::Typed(line) => ("> ".into(), line.to_string(), TEXT),
            Talk::Acknowledged(phrase) => ("  ".to_string(), format!("\\ {phrase} \\ "), FAINT),
            Talk::Speech(bytes) => (format!("says{port}: "), super::printable(bytes), GOLD),
            Talk::Reply(reply) => (format!("replies{port}: "), reply.trim_end().into(), CYAN),
            Talk::Interrupted => ("! ".into(), "interrupted".into(), signals.bad),
            trouble => ("! ".into(), trouble.explanation().unwrap_or_default(), signals.bad),
        };
        let format =
            TextFormat { font_id: FontId::monospace(13.0), color, ..TextFormat::default() };
        let runs_on = matches!(entry.talk, Talk::Acknowledged(_) | Talk::Speech(_))
            && last.as_ref() == Some(&kind);
        if !runs_on {
            job.append(
                &format!("{}{kind}", if job.is_empty() { "" } else { "\n" }),
                0.0,
                TextFormat { color: color.gamma_multiply(0.7), ..format.clone() },
            );
        }
        job.append(&text, 0.0, format);
        last = Some(kind);
    }
    job
}

//! An Orc's console: type a line, and see at once what he makes of it.

use bevy::prelude::Component;
use bevy_egui::egui::text::LayoutJob;
use bevy_egui::egui::{self, Frame, Key, Modifiers, Panel, Ui};

use super::printable;
use crate::game::panels::{AppendToSolution, PanelContext};
use crate::game::run::RunAction;
use crate::game::theme::palette::{CYAN, DIM, FAINT, GOLD, LEAF, Signals, TEXT};
use crate::game::theme::{at_right, code_format, dim, filling_scroll, mono, prose, sentence, well};
use crate::lang::orcish::{Entry, Orcish, Talk, Tribe, hex};
use crate::machine::tidy;

/// How many of the transcript's last entries are shown.
const ENTRIES_SHOWN: usize = 400;
const MARGIN: i8 = 4;
/// How bright the words that lead a line are, against the line.
const LEAD_BRIGHTNESS: f32 = 0.7;

struct Said {
    turn: u64,
    line: String,
}

#[derive(Component, Default)]
pub struct Console {
    line: String,
    /// Every line typed, for the arrow keys, and how far back they have gone.
    typed: Vec<String>,
    recalled: usize,
    /// What has been said to the first Orc in this run.
    said: Vec<Said>,
    /// A trap in the last line, which the Orc himself will not mention.
    trap: Option<String>,
}

impl Console {
    pub fn restart(&mut self) {
        self.said.clear();
        self.trap = None;
    }

    pub fn show(&mut self, ui: &mut Ui, panel: &mut PanelContext, tribe: &Tribe, index: usize) {
        let frame = Frame::new().inner_margin(egui::Margin { top: MARGIN, ..egui::Margin::ZERO });
        Panel::bottom(ui.id().with("prompt"))
            .show_separator_line(false)
            .frame(frame)
            .show(ui, |ui| self.prompt(ui, panel, tribe, index));
        let Some(orc) = tribe.orcs.get(index) else { return };
        let first = orc.transcript.kept().end.saturating_sub(ENTRIES_SHOWN);
        let entries: Vec<_> = orc.transcript.since(first).collect();
        well().inner_margin(MARGIN).show(ui, |ui| {
            filling_scroll().id_salt(index).stick_to_bottom(true).show(ui, |ui| {
                if entries.is_empty() {
                    ui.label(dim(format!("{} waits. Type below, then press Enter.", orc.name)));
                }
                let transcript = transcript(&entries, Signals::of(ui.ctx()));
                ui.add(egui::Label::new(transcript).selectable(true));
            });
        });
    }

    fn prompt(&mut self, ui: &mut Ui, panel: &mut PanelContext, tribe: &Tribe, index: usize) {
        let id = ui.id().with("line");
        if ui.memory(|memory| memory.has_focus(id)) {
            self.recall(ui, id);
        }
        if let Some(warning) = self.warning(tribe, index) {
            ui.label(prose(&sentence(&warning), GOLD));
        }
        ui.horizontal(|ui| {
            let label = ui.label(mono("Say").color(GOLD));
            at_right(ui, |ui| {
                self.keep_button(ui, panel);
                let is_running = panel.run.outcome().is_none() && panel.run.playback.is_started();
                if is_running
                    && ui.button("Interrupt").on_hover_text("Make him drop his work").clicked()
                {
                    panel.amend::<Orcish>(move |tribe| tribe.interrupt(index));
                }
                let field = egui::TextEdit::singleline(&mut self.line)
                    .id(id)
                    .font(egui::TextStyle::Monospace)
                    .desired_width(f32::INFINITY);
                let field = ui.add(field).labelled_by(label.id);
                if field.lost_focus() && ui.input(|input| input.key_pressed(Key::Enter)) {
                    self.send(panel, tribe, index);
                    field.request_focus();
                }
            });
        });
    }

    /// About the last line, or about this one once a word of it is finished.
    fn warning(&self, tribe: &Tribe, index: usize) -> Option<String> {
        if self.line.is_empty() {
            return self.trap.clone();
        }
        let warnings = self.line.ends_with(' ').then(|| tribe.line_warnings(index, &self.line))?;
        warnings.into_iter().next().map(|warning| warning.message)
    }

    fn keep_button(&self, ui: &mut Ui, panel: &mut PanelContext) {
        let so_far = self.said.iter().filter(|said| said.turn <= panel.run.turn());
        let text: String = so_far.map(|said| format!("{}\n", said.line)).collect();
        let keep = ui.add_enabled(!text.is_empty(), egui::Button::new("Keep"));
        if keep.on_hover_text("Add what you typed to the end of the solution").clicked() {
            let part = panel.part();
            panel.commands.trigger(AppendToSolution { part, text });
        }
    }

    fn recall(&mut self, ui: &Ui, id: egui::Id) {
        let presses = |key| ui.input_mut(|input| input.count_and_consume_key(Modifiers::NONE, key));
        let back = (self.recalled + presses(Key::ArrowUp)).saturating_sub(presses(Key::ArrowDown));
        let back = back.min(self.typed.len());
        if back != self.recalled {
            self.recalled = back;
            self.line = self.typed.get(self.typed.len() - back).cloned().unwrap_or_default();
            // Forgetting the box's state puts its cursor at the end.
            egui::TextEdit::store_state(ui.ctx(), id, Default::default());
        }
    }

    fn send(&mut self, panel: &mut PanelContext, tribe: &Tribe, index: usize) {
        let line = tidy(&std::mem::take(&mut self.line));
        if line.trim().is_empty() {
            return;
        }
        self.trap =
            tribe.silent_line_warnings(index, &line).into_iter().next().map(|trap| trap.message);
        let turn = panel.run.turn();
        self.said.retain(|said| said.turn <= turn);
        if index == 0 {
            self.said.push(Said { turn, line: line.clone() });
        }
        self.typed.push(line.clone());
        self.recalled = 0;
        panel.amend::<Orcish>(move |tribe| tribe.tell(index, &line));
        panel.request(RunAction::Rush);
    }
}

/// Acknowledgements run on in a faint line; speech, replies and trouble each get their own.
fn transcript(entries: &[&Entry], signals: Signals) -> LayoutJob {
    let mut job = LayoutJob::default();
    let mut last_lead = None;
    for entry in entries {
        let port =
            if entry.port == 0 { String::new() } else { format!(" on port {:x}", entry.port) };
        let (lead, text, colour) = match &entry.talk {
            Talk::Heard(_) | Talk::Comment(_) => continue,
            Talk::Typed(line) => ("> ".into(), line.to_string(), TEXT),
            Talk::Acknowledged(phrase) => ("  ".to_string(), format!("\\ {phrase} \\ "), FAINT),
            Talk::Speech(bytes) => (format!("says{port}: "), printable(bytes), GOLD),
            Talk::Reply(reply) => (format!("replies{port}: "), reply.trim_end().into(), CYAN),
            Talk::Sak(cells) if cells.is_empty() => ("sak: ".into(), "empty".into(), DIM),
            Talk::Sak(cells) => ("sak: ".into(), hex(cells.iter()), LEAF),
            Talk::Interrupted => ("! ".into(), "interrupted".into(), signals.bad),
            trouble => ("! ".into(), trouble.explanation().unwrap_or_default(), signals.bad),
        };
        let can_run_on = matches!(entry.talk, Talk::Acknowledged(_) | Talk::Speech(_));
        if !can_run_on || last_lead.as_ref() != Some(&lead) {
            let newline = if job.is_empty() { "" } else { "\n" };
            let faint = code_format(colour.gamma_multiply(LEAD_BRIGHTNESS));
            job.append(&format!("{newline}{lead}"), 0.0, faint);
        }
        job.append(&text, 0.0, code_format(colour));
        last_lead = Some(lead);
    }
    job
}

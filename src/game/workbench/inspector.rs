//! The panels under the scene: the case on the left; the workforce's own tabs, the profile and the trace on the right.

use std::collections::VecDeque;

use bevy_egui::egui::{self, Frame, Margin, Panel, RichText, Ui};

use super::{Playback, Workbench};
use crate::game::player::Player;
use crate::game::theme::palette::{FAINT, Signals, accent};
use crate::game::theme::{cell, dim, meter, mono, rows, tab};
use crate::game::workforce::Desk;
use crate::lang::AnyEvent;
use crate::machine::counted;
use crate::puzzle::ReplayCursor;

/// How many turns back the trace reaches.
const TRACE_TURNS: u64 = 200;
/// The most lines that a chronicle keeps.
const LINES: usize = 1000;

#[derive(Default)]
pub struct State {
    /// The chosen tab of each part.
    tabs: std::collections::HashMap<usize, &'static str>,
    trace: Chronicle,
}

impl State {
    pub fn restart(&mut self) {
        self.trace = Chronicle::default();
    }
}

/// A list of what has happened up to the present turn.
#[derive(Default)]
pub struct Chronicle {
    cursor: ReplayCursor,
    part: usize,
    lines: VecDeque<(u64, AnyEvent)>,
}

impl Chronicle {
    /// Lists the `wanted` events of the last `turns` turns. Clicking one goes to its turn.
    pub fn show(
        &mut self,
        ui: &mut Ui,
        desk: &mut Desk,
        turns: u64,
        wanted: impl Fn(&AnyEvent) -> bool,
    ) {
        if self.part != desk.part {
            *self = Self { part: desk.part, ..Self::default() };
        }
        let (now, history) = (desk.playback.turn(), &mut desk.playback.history);
        if self.cursor.rewind(history, now.saturating_sub(turns), now) {
            self.lines.clear();
        }
        let caught_up = self.cursor.read(history, now, Desk::deadline(), |turn, journal| {
            self.lines.extend(
                journal.parts[self.part]
                    .events
                    .iter()
                    .filter(|event| wanted(event))
                    .map(|event| (turn, event.clone())),
            );
            self.lines.drain(..self.lines.len().saturating_sub(LINES));
        });
        if !caught_up {
            ui.ctx().request_repaint();
        }
        let lines: Vec<_> = self
            .lines
            .iter()
            .filter(|line| desk.selected().is_none_or(|worker| worker == line.1.worker()))
            .collect();
        if lines.is_empty() {
            ui.label(dim("Nothing has happened yet."));
        }
        let mut chosen = None;
        rows(ui, "chronicle", lines.len(), true, |ui, index| {
            let (turn, event) = lines[index];
            cell(ui, 52.0, |ui| ui.label(mono(turn.to_string()).color(FAINT)));
            let text = RichText::new(event.to_string())
                .color(Signals::of(ui.ctx()).worker(event.worker()));
            chosen =
                ui.add(egui::Button::selectable(false, text)).clicked().then_some(*turn).or(chosen);
        });
        if let Some(turn) = chosen {
            desk.playback.seek(turn);
        }
    }
}

impl Workbench {
    pub(super) fn inspect(&mut self, ui: &mut Ui, player: &mut Player) {
        let width = ui.available_width();
        let goal = Panel::left(egui::Id::new(("goal", width as u32)))
            .frame(Frame::new().inner_margin(Margin { right: 8, top: 3, ..Margin::ZERO }));
        goal.default_size(width * 0.39).size_range(width * 0.15..=width * 0.7).show(ui, |ui| {
            let following =
                self.sandbox.is_some() && self.playback.as_ref().is_some_and(Playback::is_started);
            let scroll = egui::ScrollArea::vertical()
                .auto_shrink(false)
                .min_scrolled_height(0.0)
                .stick_to_bottom(following);
            scroll.show(ui, |ui| self.goal(ui, player));
        });
        let part = self.part();
        let Some(playback) = &mut self.playback else { return };
        let mut desk = Desk { playback, part, selected: &mut self.selected, kept: None };
        egui::CentralPanel::no_frame()
            .frame(Frame::new().inner_margin(Margin { left: 10, ..Margin::ZERO }))
            .show(ui, |ui| {
                let workforce = &mut self.crews[part].workforce;
                let chosen = self.inspector.tabs.entry(part).or_insert(workforce.tabs()[0]);
                ui.horizontal_wrapped(|ui| {
                    ui.spacing_mut().item_spacing.x = 2.0;
                    for &name in workforce.tabs().iter().chain(&["Profile", "Trace"]) {
                        if tab(
                            ui,
                            name,
                            name == *chosen,
                            accent(self.sheets[self.sheet].language.name()),
                        )
                        .clicked()
                        {
                            *chosen = name;
                        }
                    }
                });
                ui.push_id((part, *chosen), |ui| match *chosen {
                    "Profile" => profile(ui, &mut desk),
                    "Trace" => self.inspector.trace.show(ui, &mut desk, TRACE_TURNS, |_| true),
                    name => workforce.panel(name, ui, &mut desk),
                });
            });
        if let Some(kept) = desk.kept.filter(|_| self.guest.is_none())
            && let Some(file) = self.level.files().iter().position(|file| file.part == part)
        {
            let text = &mut self.draft.solution.0[file];
            *text += if text.is_empty() || text.ends_with('\n') { "" } else { "\n" };
            *text += &kept;
            self.edited();
        }
    }
}

/// Busy against idle for each worker, over the whole run.
fn profile(ui: &mut Ui, desk: &mut Desk) {
    let playback: &Playback = desk.playback;
    let (turns, part) = (playback.survey.turns(), desk.part);
    if turns == 0 {
        ui.label(dim("Run the program to see who is busy and who is idle. The editor's gutter then shows the turns spent on each line."));
        return;
    }
    let workers =
        playback.survey.trial().unwrap_or(playback.now()).simulation.parts[part].machine.workers();
    desk.roll(
        ui,
        workers.len(),
        |_, worker| workers[worker].name.clone(),
        |ui, desk, worker| {
            let busy = desk.playback.survey.busy(part, worker);
            meter(
                ui,
                busy as f32 / turns as f32,
                (ui.available_width() - 190.0).max(30.0),
                Signals::of(ui.ctx()).worker(worker),
            );
            ui.label(dim(format!(
                "{} busy, {} idle",
                counted(busy, ""),
                counted(turns - busy, "")
            )));
        },
    );
}

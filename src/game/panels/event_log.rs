//! A list of what has happened up to the present turn.

use std::collections::VecDeque;

use bevy_egui::egui::{self, RichText, Ui};

use super::PanelContext;
use crate::game::run::RunAction;
use crate::game::theme::palette::{FAINT, Signals};
use crate::game::theme::{cell, dim, mono, rows};
use crate::lang::AnyEvent;
use crate::puzzle::ReplayCursor;

const MOST_LINES: usize = 1000;
const TURN_WIDTH: f32 = 52.0;

struct Line {
    turn: u64,
    event: AnyEvent,
}

#[derive(Default)]
pub struct EventLog {
    cursor: ReplayCursor,
    lines: VecDeque<Line>,
}

impl EventLog {
    /// Lists the `wanted` events of the last `turns` turns. Clicking one goes to its turn.
    pub fn show(
        &mut self,
        panel: &mut PanelContext,
        turns: u64,
        wanted: impl Fn(&AnyEvent) -> bool,
    ) {
        let ui = &mut panel.ui();
        if !self.catch_up(panel, turns, wanted) {
            ui.ctx().request_repaint();
        }
        let selected = panel.selected();
        let concerns = |line: &&Line| selected.is_none_or(|worker| worker == line.event.worker());
        let lines: Vec<_> = self.lines.iter().filter(concerns).collect();
        if lines.is_empty() {
            ui.label(dim("Nothing has happened yet."));
        }
        rows(ui, "events", lines.len(), true, |ui, index| {
            if lines[index].show(ui).clicked() {
                panel.request(RunAction::Seek(lines[index].turn));
            }
        });
    }

    /// Returns whether it has reached the present turn.
    fn catch_up(
        &mut self,
        panel: &mut PanelContext,
        turns: u64,
        wanted: impl Fn(&AnyEvent) -> bool,
    ) -> bool {
        let now = panel.run.turn();
        let part = panel.part();
        if self.cursor.rewind(&mut panel.history, now.saturating_sub(turns), now) {
            self.lines.clear();
        }
        self.cursor.read(&mut panel.history, now, PanelContext::deadline(), |turn, journal| {
            let events = journal.parts[part].events.iter().filter(|event| wanted(event));
            self.lines.extend(events.map(|event| Line { turn, event: event.clone() }));
            self.lines.drain(..self.lines.len().saturating_sub(MOST_LINES));
        })
    }
}

impl Line {
    fn show(&self, ui: &mut Ui) -> egui::Response {
        cell(ui, TURN_WIDTH, |ui| ui.label(mono(self.turn.to_string()).color(FAINT)));
        let colour = Signals::of(ui.ctx()).worker(self.event.worker());
        ui.add(egui::Button::selectable(false, RichText::new(self.event.to_string()).color(colour)))
    }
}

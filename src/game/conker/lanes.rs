//! A lane for each task, showing turn by turn where it worked and where it waited.

use std::ops::Range;
use std::time::Instant;

use bevy_egui::egui::{self, Color32, Rect, Sense, Stroke, Ui, pos2, vec2};

use super::{panels, passage};
use crate::game::theme::palette::{AMBER, CYAN, INK, LEAF, TEXT};
use crate::game::theme::{at_right, dim};
use crate::game::workforce::Desk;
use crate::lang::Registered;
use crate::lang::conker::{Conker, End, State};
use crate::machine::counted;
use crate::puzzle::{Journal, Trial};

/// The most turns in view at once; a longer run is shown a page at a time.
const PAGE: u64 = 200;
const MOST_LANES: usize = 256;

#[derive(Clone, Copy, PartialEq)]
enum Stint {
    Working,
    Passes,
    WaitsToSend,
    WaitsToReceive,
    Over,
}

impl Stint {
    /// Its name, colour, and the share of the lane's height that it fills, which tells them apart without colour.
    fn look(self) -> (&'static str, Color32, Range<f32>) {
        match self {
            Self::Working => ("works", LEAF.gamma_multiply(0.75), 0.15..0.85),
            Self::Passes => ("passes a value", TEXT, 0.0..1.0),
            Self::WaitsToSend => ("waits to send", AMBER, 0.15..0.32),
            Self::WaitsToReceive => ("waits to receive", CYAN, 0.68..0.85),
            Self::Over => ("has ended", Color32::TRANSPARENT, 0.0..0.0),
        }
    }

    fn paint(self, ui: &Ui, over: Rect) {
        let (_, colour, band) = self.look();
        let (top, bottom) =
            (over.top() + over.height() * band.start, over.top() + over.height() * band.end);
        ui.painter().rect_filled(
            over.with_min_y(top.round()).with_max_y(bottom.round()),
            0.0,
            colour,
        );
    }
}

#[derive(Default)]
pub struct Lanes {
    /// The history's revision and the turn after which the page begins, and the run as far as it has been read.
    reader: Option<((u64, u64), Trial)>,
    /// By task, then turn.
    stints: Vec<Vec<Stint>>,
}

impl Lanes {
    /// Reads on through `turns` for a moment. Returns whether there is more to read.
    fn read(&mut self, desk: &mut Desk, turns: &Range<u64>, tasks: usize) -> bool {
        let (page, deadline) = ((desk.playback.history.revision(), turns.start), Desk::deadline());
        self.reader.take_if(|(read, _)| *read != page);
        let (_, trial) = self.reader.get_or_insert_with(|| {
            self.stints = vec![Vec::new(); tasks];
            (page, desk.playback.history.seek(turns.start))
        });
        let mut journal = Journal::default();
        while trial.turn() < turns.end && trial.outcome().is_none() {
            let Some(network) = Conker::machine(&trial.simulation.parts[desk.part].machine) else {
                break;
            };
            for (task, lane) in self.stints.iter_mut().enumerate() {
                lane.push(match network.task_state(task) {
                    State::Working if !network.has_exited() => Stint::Working,
                    State::Sending { .. } => Stint::WaitsToSend,
                    State::Receiving(_) => Stint::WaitsToReceive,
                    _ => Stint::Over,
                });
            }
            desk.playback.history.step(trial, &mut journal);
            for end in journal.parts[desk.part]
                .events
                .iter()
                .filter_map(Conker::event)
                .filter_map(passage)
                .flat_map(|(from, to, _)| [from, to])
            {
                if let End::Task(task) = end
                    && let Some(stint) = self.stints.get_mut(task).and_then(|lane| lane.last_mut())
                {
                    *stint = Stint::Passes;
                }
            }
            if Instant::now() > deadline {
                return true;
            }
        }
        false
    }

    pub fn show(&mut self, ui: &mut Ui, desk: &mut Desk) {
        let tasks = desk
            .machine::<Conker>()
            .map_or(0, |network| network.program.tasks.len())
            .min(MOST_LANES);
        let (now, length) = (desk.playback.turn(), desk.playback.length());
        let start = now.saturating_sub(1) / PAGE * PAGE;
        let turns = start..length.min(start + PAGE);
        if self.read(desk, &turns, tasks) {
            ui.ctx().request_repaint();
        }
        legend(ui, &turns);
        let chosen = std::cell::Cell::new(None);
        desk.roll(ui, tasks, panels::name, |ui, _, task| {
            let (rect, response) = ui.allocate_exact_size(
                vec2(ui.available_width() - 4.0, 17.0),
                Sense::CLICK | Sense::DRAG,
            );
            let width = (rect.width()
                / if start > 0 { PAGE } else { (turns.end - start).max(1) } as f32)
                .min(16.0);
            let x = |turn: usize| (rect.left() + width * turn as f32).round();
            ui.painter().rect_filled(rect, 0.0, INK);
            let mut turn = 0;
            for run in self.stints[task].chunk_by(|a, b| a == b && *a != Stint::Passes) {
                let gap = if width > 4.0 { 1.0 } else { 0.0 };
                run[0].paint(ui, rect.with_min_x(x(turn)).with_max_x(x(turn + run.len()) - gap));
                turn += run.len();
            }
            let present = x((now - start) as usize);
            ui.painter().rect_filled(rect.with_min_x(present), 0.0, INK.gamma_multiply(0.5));
            ui.painter().line_segment(
                [pos2(present, rect.top() - 2.0), pos2(present, rect.bottom() + 2.0)],
                Stroke::new(1.0, Color32::WHITE),
            );
            let Some(pointer) = response.interact_pointer_pos().or(response.hover_pos()) else {
                return;
            };
            let under = ((pointer.x - rect.left()) / width).max(0.0) as usize;
            if let Some(stint) = self.stints[task].get(under) {
                chosen.set(
                    (response.clicked() || response.dragged()).then_some(start + under as u64 + 1),
                );
                response.on_hover_text_at_pointer(format!(
                    "Turn {}: {}",
                    counted(start + under as u64 + 1, ""),
                    stint.look().0
                ));
            }
        });
        if let Some(turn) = chosen.get().filter(|&turn| turn != now) {
            desk.playback.seek(turn);
        }
    }
}

fn legend(ui: &mut Ui, turns: &Range<u64>) {
    ui.horizontal(|ui| {
        ui.style_mut().wrap_mode = Some(egui::TextWrapMode::Truncate);
        for stint in [Stint::Working, Stint::Passes, Stint::WaitsToSend, Stint::WaitsToReceive] {
            let (rect, _) = ui.allocate_exact_size(vec2(10.0, 14.0), Sense::hover());
            ui.painter().rect_filled(rect, 0.0, INK);
            stint.paint(ui, rect);
            ui.label(dim(stint.look().0).small());
        }
        if turns.start > 0 || turns.end == PAGE {
            at_right(ui, |ui| ui.label(dim(format!("{}–{}", turns.start + 1, turns.end)).small()));
        }
    });
}

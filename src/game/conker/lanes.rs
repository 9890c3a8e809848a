//! A lane for each task, showing turn by turn where it worked and where it waited.

use std::ops::Range;

use bevy::prelude::Component;
use bevy_egui::egui::{self, Color32, Rect, Sense, Stroke, Ui, Vec2, vec2};
use web_time::Instant;

use super::Channel;
use crate::game::panels::PanelContext;
use crate::game::run::RunAction;
use crate::game::theme::palette::{AMBER, CYAN, INK, LEAF, TEXT};
use crate::game::theme::{at_right, dim};
use crate::lang::Registered;
use crate::lang::conker::{Conker, End, Network, State};
use crate::machine::counted;
use crate::puzzle::ReplayCursor;

/// The most turns in view at once; a longer run is shown a page at a time.
const PAGE: u64 = 200;
const MOST_LANES: usize = 256;
const LANE_HEIGHT: f32 = 17.0;
const RIGHT_MARGIN: f32 = 4.0;
const WIDEST_TURN: f32 = 16.0;
/// Turns wider than this have a gap between them.
const NARROWEST_GAPPED: f32 = 4.0;
/// How far the line at the present turn reaches beyond a lane, to join the next.
const PLAYHEAD_OVERHANG: f32 = 2.0;
const SWATCH: Vec2 = vec2(10.0, 14.0);

/// What a task does in one turn.
#[derive(Clone, Copy, PartialEq)]
enum Activity {
    Works,
    Passes,
    WaitsToSend,
    WaitsToReceive,
    HasEnded,
}

impl Activity {
    fn of(network: &Network, task: usize) -> Self {
        match network.task_state(task) {
            State::Working if !network.has_exited() => Self::Works,
            State::Sending { .. } => Self::WaitsToSend,
            State::Receiving(_) => Self::WaitsToReceive,
            _ => Self::HasEnded,
        }
    }

    fn name(self) -> &'static str {
        match self {
            Self::Works => "works",
            Self::Passes => "passes a value",
            Self::WaitsToSend => "waits to send",
            Self::WaitsToReceive => "waits to receive",
            Self::HasEnded => "has ended",
        }
    }

    /// Each fills its own share of the lane's height, which tells them apart without colour.
    fn paint(self, ui: &Ui, over: Rect) {
        let (colour, band) = match self {
            Self::Works => (LEAF.gamma_multiply(0.75), 0.15..0.85),
            Self::Passes => (TEXT, 0.0..1.0),
            Self::WaitsToSend => (AMBER, 0.15..0.32),
            Self::WaitsToReceive => (CYAN, 0.68..0.85),
            Self::HasEnded => return,
        };
        let y = |share: f32| (over.top() + over.height() * share).round();
        ui.painter().rect_filled(
            over.with_min_y(y(band.start)).with_max_y(y(band.end)),
            0.0,
            colour,
        );
    }
}

#[derive(Component, Default)]
pub struct Lanes {
    cursor: ReplayCursor,
    /// The turn after which the page that has been read begins.
    page: u64,
    /// By task, then turn.
    activities: Vec<Vec<Activity>>,
}

impl Lanes {
    pub fn show(&mut self, panel: &mut PanelContext, network: &Network) {
        let ui = &mut panel.ui();
        let tasks = &network.program.tasks;
        let count = tasks.len().min(MOST_LANES);
        let now = panel.run.turn();
        let start = now.saturating_sub(1) / PAGE * PAGE;
        let turns = start..panel.run.length().min(start + PAGE);
        if !self.catch_up(panel, &turns, count) {
            ui.ctx().request_repaint();
        }
        legend(ui, &turns);
        let mut chosen = None;
        panel.worker_rows(
            ui,
            count,
            |task| tasks[task].name.to_string(),
            |ui, task| {
                chosen = lane(ui, &self.activities[task], &turns, now).or(chosen);
            },
        );
        if let Some(turn) = chosen.filter(|&turn| turn != now) {
            panel.request(RunAction::Seek(turn));
        }
    }

    /// Reads on through `turns` for a moment. Returns whether it has got to their end.
    fn catch_up(&mut self, panel: &mut PanelContext, turns: &Range<u64>, tasks: usize) -> bool {
        if self.page != turns.start {
            *self = Self { page: turns.start, ..Self::default() };
        }
        if self.cursor.rewind(&mut panel.history, turns.start, u64::MAX) {
            self.activities = vec![Vec::new(); tasks];
        }
        let part = panel.part();
        let deadline = PanelContext::deadline();
        while let Some(trial) = self.cursor.trial()
            && trial.turn() < turns.end
            && trial.outcome().is_none()
            && let Some(network) = Conker::machine(&trial.simulation.parts[part].machine)
        {
            for (task, lane) in self.activities.iter_mut().enumerate() {
                lane.push(Activity::of(network, task));
            }
            let next = trial.turn() + 1;
            self.cursor.read(&mut panel.history, next, deadline, |_, journal| {
                let events = journal.parts[part].events.iter().filter_map(Conker::event);
                let ends = events.filter_map(Channel::used_by).flat_map(|(it, _)| [it.from, it.to]);
                for end in ends {
                    if let End::Task(task) = end
                        && let Some(last) =
                            self.activities.get_mut(task).and_then(|lane| lane.last_mut())
                    {
                        *last = Activity::Passes;
                    }
                }
            });
            if Instant::now() > deadline {
                return false;
            }
        }
        true
    }
}

/// Returns the turn that was clicked or dragged to.
fn lane(ui: &mut Ui, activities: &[Activity], turns: &Range<u64>, now: u64) -> Option<u64> {
    let size = vec2((ui.available_width() - RIGHT_MARGIN).max(0.0), LANE_HEIGHT);
    let (rect, response) = ui.allocate_exact_size(size, Sense::CLICK | Sense::DRAG);
    let turns_across = if turns.start > 0 { PAGE } else { turns.end.max(1) };
    let width = (rect.width() / turns_across as f32).min(WIDEST_TURN);
    let x = |turn: usize| (rect.left() + width * turn as f32).round();
    let gap = if width > NARROWEST_GAPPED { 1.0 } else { 0.0 };

    ui.painter().rect_filled(rect, 0.0, INK);
    let mut turn = 0;
    for stretch in activities.chunk_by(|a, b| a == b && *a != Activity::Passes) {
        stretch[0].paint(ui, rect.with_min_x(x(turn)).with_max_x(x(turn + stretch.len()) - gap));
        turn += stretch.len();
    }
    let present = x((now - turns.start) as usize);
    ui.painter().rect_filled(rect.with_min_x(present), 0.0, INK.gamma_multiply(0.5));
    ui.painter().vline(
        present,
        rect.y_range().expand(PLAYHEAD_OVERHANG),
        Stroke::new(1.0, Color32::WHITE),
    );

    let pointer = response.interact_pointer_pos().or(response.hover_pos())?;
    let under = ((pointer.x - rect.left()) / width).max(0.0) as usize;
    let activity = activities.get(under)?;
    let turn = turns.start + under as u64 + 1;
    let is_chosen = response.clicked() || response.dragged();
    response.on_hover_text_at_pointer(format!("Turn {}: {}", counted(turn, ""), activity.name()));
    is_chosen.then_some(turn)
}

fn legend(ui: &mut Ui, turns: &Range<u64>) {
    use Activity::*;
    ui.horizontal(|ui| {
        ui.style_mut().wrap_mode = Some(egui::TextWrapMode::Truncate);
        for activity in [Works, Passes, WaitsToSend, WaitsToReceive] {
            let (swatch, _) = ui.allocate_exact_size(SWATCH, Sense::hover());
            ui.painter().rect_filled(swatch, 0.0, INK);
            activity.paint(ui, swatch);
            ui.label(dim(activity.name()).small());
        }
        if turns.start > 0 || turns.end == PAGE {
            at_right(ui, |ui| ui.label(dim(format!("{}–{}", turns.start + 1, turns.end)).small()));
        }
    });
}

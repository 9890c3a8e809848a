//! The list of tasks with their lines and locals, and the list of channels with their traffic.

use std::collections::BTreeMap;

use bevy_egui::egui::Ui;

use super::passage;
use crate::game::theme::palette::{GOLD, LEAF};
use crate::game::theme::{cell, dim, meter, mono, rows};
use crate::game::workforce::Desk;
use crate::lang::Registered;
use crate::lang::conker::{Conker, End, Network, Source, State};
use crate::machine::counted;
use crate::puzzle::ReplayCursor;

pub fn state(network: &Network, task: usize) -> String {
    let name = |task: usize| &network.program.tasks[task].name;
    match network.task_state(task) {
        State::Working => "working".into(),
        State::Sending { to } => {
            format!("offers {} to {}", network.offered(task, 16).unwrap_or_default(), name(to))
        }
        State::Receiving(Source::Task(from)) => format!("waits for {}", name(from)),
        State::Receiving(Source::Anyone) => "waits for anyone".into(),
        State::Receiving(Source::Input) => "waits for $in".into(),
        State::Done => format!("done: {}", network.result(task, 16).unwrap_or_default()),
        State::Failed => {
            format!("failed: {}", network.failure(task).map_or("", |fault| &fault.message))
        }
    }
}

pub fn name(desk: &Desk, task: usize) -> String {
    desk.machine::<Conker>()
        .map(|network| network.program.tasks[task].name.to_string())
        .unwrap_or_default()
}

pub fn tasks(ui: &mut Ui, desk: &mut Desk) {
    let count = desk.machine::<Conker>().map_or(0, |network| network.program.tasks.len());
    desk.roll(ui, count, name, |ui, desk, task| {
        let Some(network) = desk.machine::<Conker>() else { return };
        cell(ui, 50.0, |ui| {
            ui.label(dim(network.line(task).map(|line| format!("line {line}")).unwrap_or_default()))
        });
        cell(ui, 130.0, |ui| ui.label(state(network, task)));
        ui.label(mono(
            network
                .locals(task, 60)
                .take(24)
                .map(|(name, value)| format!("{name}={value} "))
                .collect::<String>(),
        ));
    });
}

/// How many values each channel has carried up to the present turn, and the last of them.
#[derive(Default)]
pub struct Traffic {
    cursor: ReplayCursor,
    channels: BTreeMap<(End, End), (u64, String)>,
}

impl Traffic {
    pub fn show(&mut self, ui: &mut Ui, desk: &mut Desk) {
        let (now, part) = (desk.playback.turn(), desk.part);
        if self.cursor.rewind(&mut desk.playback.history, 0, now) {
            let known = desk
                .machine::<Conker>()
                .into_iter()
                .flat_map(|network| network.program.channels())
                .filter(|channel| channel.named);
            self.channels =
                known.map(|channel| ((channel.from, channel.to), Default::default())).collect();
        }
        let caught_up =
            self.cursor.read(&mut desk.playback.history, now, Desk::deadline(), |_, journal| {
                for (from, to, value) in
                    journal.parts[part].events.iter().filter_map(Conker::event).filter_map(passage)
                {
                    let tally = self.channels.entry((from, to)).or_default();
                    *tally = (tally.0 + 1, value);
                }
            });
        if !caught_up {
            ui.ctx().request_repaint();
        }
        let chosen = desk.selected().map(End::Task);
        let channels: Vec<_> = self
            .channels
            .iter()
            .filter(|((from, to), _)| chosen.is_none_or(|task| task == *from || task == *to))
            .collect();
        let busiest = channels.iter().map(|(_, tally)| tally.0).max().unwrap_or(0).max(1);
        let title = |end: End| match end {
            End::In => "$in".into(),
            End::Out => "$out".into(),
            End::Task(task) => name(desk, task),
        };
        if channels.is_empty() {
            ui.label(dim("No channels yet: -> sends and <- receives."));
        }
        rows(ui, "channels", channels.len(), false, |ui, index| {
            let (&(from, to), (count, last)) = channels[index];
            cell(ui, 190.0, |ui| ui.label(format!("{} → {}", title(from), title(to))));
            meter(ui, *count as f32 / busiest as f32, 70.0, LEAF);
            cell(ui, 80.0, |ui| ui.label(dim(counted(count, "value"))));
            if *count > 0 {
                ui.label(mono(format!("last {last}")).color(GOLD));
            }
        });
    }
}

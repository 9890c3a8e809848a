//! The case: its input, the expected output against the actual, and the other goals.

use std::sync::Arc;

use bevy::prelude::*;
use bevy_egui::EguiPrimaryContextPass;

use bevy_egui::egui::{self, FontId, RichText, TextFormat, Ui};

use super::level::RestartRun;
use super::value_table::{self, Row};
use crate::game::panels::{Egui, Regions, Sandbox};
use crate::game::player::{DataFolder, Notices};
use crate::game::run::{Parts, RunAction, RunView, RunViewItem, ShownRun};
use crate::game::schedule::PanelSet;
use crate::game::theme::atlas::pic;
use crate::game::theme::palette::{DIM, FAINT, Signals, TEXT};
use crate::game::theme::{
    GAP, ICON_WIDTH, caption, cell, dim, filling_scroll, mono, pic_label, prose, verdict_pic,
};
use crate::lang::GoalStatus;
use crate::machine::{Output, Value, counted};
use crate::puzzle::{OutputRule, Part, Simulation, State};

const ROW_HEIGHT: f32 = 16.0;
const ASIDE_SIZE: f32 = 13.0;
/// How much of a sandbox's output is shown, in values and in bytes.
const PRINTED_VALUES: usize = 960;
const PRINTED_BYTES: usize = 8000;

pub(super) fn plugin(app: &mut App) {
    let panels = (show_case, show_sandbox_ports);
    app.add_systems(EguiPrimaryContextPass, panels.in_set(PanelSet::Goal));
}

fn show_case(
    egui: Res<Egui>,
    regions: Res<Regions>,
    run: Single<RunView, With<ShownRun>>,
    parts: Parts,
) {
    if run.level().is_sandbox() {
        return;
    }
    let parts = parts.of(run.entity);
    filling_scroll().show(&mut egui.region("goal", regions.goal), |ui| {
        ui.spacing_mut().interact_size.y = ROW_HEIGHT;
        ui.scope(|ui| values(ui, &run, &parts));
        for goal in run.verdict.checklist(&State { parts: &parts, links: run.pipes }) {
            ui.horizontal_top(|ui| goal_row(ui, &goal));
        }
    });
}

fn values(ui: &mut Ui, run: &RunViewItem, parts: &[&Part]) {
    let level = run.level();
    let case = &run.verdict.case;
    let output = &run.pipes.output;
    let correct = run.verdict.correct;
    let is_judged = level.output == OutputRule::Exact;
    let is_piped = |part: usize| run.pipes.pipes.iter().any(|&(_, to)| to == part);
    let readers = parts.iter().enumerate().filter(|(index, _)| !is_piped(*index));
    let taken = readers.map(|(_, part)| part.ports.taken).max().unwrap_or(0);

    let signals = Signals::of(ui.ctx());
    let fading = |index, passed| if index < passed { FAINT } else { TEXT };
    let judged = |index| match index < correct {
        _ if !is_judged => TEXT,
        true => signals.good,
        false => signals.bad,
    };
    let input = Row {
        title: "Input",
        notation: level.input_as,
        count: case.input.len(),
        cursor: taken,
        value: &|index| (Output::Number(case.input[index]), fading(index, taken)),
    };
    let expected = Row {
        title: "Expected",
        notation: level.output_as,
        count: if is_judged && level.check.is_none() { case.expected.len() } else { 0 },
        cursor: correct,
        value: &|index| (Output::Number(case.expected[index]), fading(index, correct)),
    };
    let actual = Row {
        title: "Output",
        notation: level.output_as,
        count: output.len(),
        cursor: if is_judged { correct } else { output.len() },
        value: &|index| (output.get(index).cloned().unwrap_or(Output::Number(0)), judged(index)),
    };

    let mut rows = Vec::new();
    // Inputs share the columns only where there is one to each output.
    match input.count {
        0 => {}
        count if count == expected.count => rows.push(input),
        _ => value_table::show(ui, &[input]),
    }
    if expected.count > 0 {
        rows.extend([expected, actual]);
    } else if actual.count > 0 {
        rows.push(actual);
    }
    value_table::show(ui, &rows);
}

fn goal_row(ui: &mut Ui, goal: &GoalStatus) {
    let mark = if goal.met {
        verdict_pic(true, Signals::of(ui.ctx()))
    } else {
        pic("icon/cross", 0).tinted(FAINT)
    };
    cell(ui, ICON_WIDTH, |ui| pic_label(ui, mark, 1.0));
    let mut job = prose(&goal.wanted, TEXT);
    if !goal.met {
        let aside = TextFormat {
            valign: egui::Align::Center,
            ..TextFormat::simple(FontId::proportional(ASIDE_SIZE), DIM)
        };
        job.append(&format!("({})", goal.actual), GAP / 2.0, aside);
    }
    ui.add(egui::Label::new(job).wrap());
}

fn show_sandbox_ports(
    mut commands: Commands,
    egui: Res<Egui>,
    regions: Res<Regions>,
    mut sandbox: Single<&mut Sandbox>,
    run: Single<RunView, With<ShownRun>>,
    parts: Parts,
    home: Res<DataFolder>,
    mut notices: ResMut<Notices>,
) {
    let part = parts.of(run.entity)[0];
    let scroll = filling_scroll().stick_to_bottom(run.playback.is_started());
    scroll.show(&mut egui.region("goal", regions.goal), |ui| {
        let label = caption(
            ui,
            &format!("Input ({} of {} read)", part.ports.taken, part.ports.input.len()),
        );
        let field = egui::TextEdit::multiline(&mut sandbox.input)
            .font(egui::TextStyle::Monospace)
            .desired_rows(1)
            .desired_width(f32::INFINITY);
        let is_changed =
            ui.add_enabled(!run.playback.is_playing(), field).labelled_by(label.id).changed();
        if is_changed {
            notices.check(sandbox.save(&home));
        }
        match sandbox.values() {
            Ok(values) if is_changed => change_input(&mut commands, &run, values),
            Ok(_) => {}
            Err(error) => {
                _ = ui.label(RichText::new(error.message).small().color(Signals::of(ui.ctx()).bad))
            }
        }
        caption(ui, &format!("Output ({})", counted(part.written.len(), "value")));
        let printed = printed(part);
        let text = if printed.is_empty() { dim("Nothing yet.") } else { mono(printed.trim_end()) };
        ui.add(egui::Label::new(text).selectable(true));
    });
}

/// The end of what the part has written, as `run` would print it.
fn printed(part: &Part) -> String {
    let mut bytes = Vec::new();
    for output in part.written.since(part.written.len().saturating_sub(PRINTED_VALUES)) {
        part.machine.language().print(output, &mut bytes);
    }
    let text = String::from_utf8_lossy(&bytes[bytes.len().saturating_sub(PRINTED_BYTES)..]);
    text.replace(|letter: char| letter.is_control() && letter != '\n', "\u{fffd}")
}

/// What the run has already read stays read.
fn change_input(commands: &mut Commands, run: &RunViewItem, values: Vec<Value>) {
    if run.turn() == 0 && !run.playback.is_amended() {
        return commands.trigger(RestartRun);
    }
    let change = Arc::new(move |simulation: &mut Simulation| {
        let ports = &mut simulation.parts[0].ports;
        let read = ports.input.since(0).take(ports.taken);
        ports.input = read.chain(values.iter().skip(ports.taken)).copied().collect();
    });
    commands.trigger(RunAction::Amend(change).on(run.entity));
}

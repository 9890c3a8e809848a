//! The bar along the bottom: run, step, speed, "run until", and the timeline.

use bevy::prelude::*;
use bevy_egui::EguiPrimaryContextPass;
use bevy_egui::egui::{self, Ui};

use super::commands::Command;
use super::grading::{AnnounceWhen, Grade, Grading};
use super::level::{OpenLevel, Programs};
use super::source::SourceTabs;
use crate::game::languages::pace;
use crate::game::panels::{Egui, Regions, timeline};
use crate::game::player::Preferences;
use crate::game::run::{Parts, Playback, RunAction, RunView, RunViewItem, ShownRun, Until};
use crate::game::schedule::{FrameSet, PanelSet};
use crate::game::theme::palette::accent;
use crate::game::theme::{GAP, at_right, button, caption, cell, dim, mono};
use crate::lang::AnyMachine;
use crate::machine::counted;
use crate::profile::Layout;
use crate::puzzle::Level;

/// Turns a second, at each notch of the slider.
const SPEEDS: [f32; 11] =
    [1.0, 2.0, 4.0, 8.0, 15.0, 30.0, 60.0, 200.0, 1000.0, 10_000.0, f32::INFINITY];
const FASTEST: usize = SPEEDS.len() - 1;
const USUAL_UNTIL_TURNS: u64 = 100;
const SLIDER_WIDTH: f32 = 84.0;
const SPEED_WIDTH: f32 = 62.0;
const BUTTON_GAP: f32 = 4.0;

pub(super) fn plugin(app: &mut App) {
    app.add_systems(PreUpdate, shift_speed.in_set(FrameSet::Input));
    app.add_systems(
        RunFixedMainLoop,
        set_speed.in_set(RunFixedMainLoopSystems::BeforeFixedMainLoop),
    );
    app.add_systems(EguiPrimaryContextPass, show_transport.in_set(PanelSet::Transport));
}

/// Each chapter remembers its own, as a robot takes five turns over what a dwarf does in one.
fn notch(level: &Level, layout: &Layout) -> usize {
    let pace = pace(level.parts[0].language.language());
    let usual = SPEEDS.partition_point(|&speed| speed <= pace) - 1;
    layout.speeds.get(level.theme_key()).map_or(usual, |&notch| notch.min(FASTEST))
}

fn set_notch(level: &Level, layout: &mut Layout, notch: usize) {
    layout.speeds.insert(level.theme_key().into(), notch.min(FASTEST));
}

fn shift_speed(
    mut requests: MessageReader<Command>,
    level: Single<&OpenLevel>,
    mut preferences: ResMut<Preferences>,
) {
    for command in requests.read() {
        let now = notch(&level, &preferences.layout);
        match command {
            Command::Slower => set_notch(&level, &mut preferences.layout, now.saturating_sub(1)),
            Command::Faster => set_notch(&level, &mut preferences.layout, now + 1),
            _ => {}
        }
    }
}

fn set_speed(
    level: Single<&OpenLevel>,
    preferences: Res<Preferences>,
    mut playback: Single<&mut Playback, With<ShownRun>>,
) {
    playback.speed = SPEEDS[notch(&level, &preferences.layout)];
}

fn show_transport(
    mut commands: Commands,
    egui: Res<Egui>,
    mut regions: ResMut<Regions>,
    open: Single<(&OpenLevel, &Programs, &SourceTabs, &Grading)>,
    run: Option<Single<RunView, With<ShownRun>>>,
    parts: Parts,
    mut preferences: ResMut<Preferences>,
) {
    let (level, programs, tabs, grading) = *open;
    let run = run.as_deref();
    let can_run = programs.syntax_error.is_none();
    let colour = accent(level.theme_key());
    egui.region("transport", regions.transport).horizontal_centered(|ui| {
        ui.spacing_mut().item_spacing.x = BUTTON_GAP;
        let is_playing = run.is_some_and(|run| run.playback.is_playing());
        regions.run_button = buttons(ui, &mut commands, is_playing, colour);

        let until = ui.add_enabled(can_run, button("", "Until…"));
        let menu =
            egui::Popup::menu(&until).close_behavior(egui::PopupCloseBehavior::CloseOnClickOutside);
        menu.show(|ui| {
            let Some(run) = run else { return };
            let part = run.selection.0.map_or(tabs.tab().part, |worker| worker.part);
            let machine = &parts.of(run.entity)[part].machine;
            if let Some(until) = until_menu(ui, run, part, machine, &mut preferences.layout) {
                commands.trigger(RunAction::RushUntil(until).on(run.entity));
                commands.trigger(Grade(AnnounceWhen::RunEnds));
                ui.close();
            }
        });
        ui.add_space(GAP);
        speed_control(ui, level, &mut preferences.layout);

        at_right(ui, |ui| {
            if !level.is_sandbox() {
                command_button(ui, &mut commands, Command::Verify, button("check", "Verify"));
            }
            let Some(run) = run else { return };
            ui.add_space(GAP / 2.0);
            ui.label(mono(turn_count(run)));
            ui.add_space(GAP / 2.0);
            let shown = ui.add_enabled_ui(can_run, |ui| {
                timeline::show(ui, run, colour, grading.is_in_suspense())
            });
            regions.timeline = shown.response.rect;
            if let Some(turn) = shown.inner {
                commands.trigger(RunAction::Seek(turn).on(run.entity));
            }
        });
    });
}

fn command_button(
    ui: &mut Ui,
    commands: &mut Commands,
    command: Command,
    button: impl egui::Widget,
) -> egui::Rect {
    let response = ui.add(button).on_hover_text(command.tip());
    if response.clicked() {
        commands.write_message(command);
    }
    response.rect
}

/// Returns where Run is.
fn buttons(
    ui: &mut Ui,
    commands: &mut Commands,
    is_playing: bool,
    colour: egui::Color32,
) -> egui::Rect {
    let run = if is_playing { button("pause", "Pause") } else { button("play", "Run") };
    command_button(ui, commands, Command::Reset, button("reset", "Reset").bare());
    command_button(ui, commands, Command::StepBack, button("back", "Step back").bare());
    let rect = command_button(ui, commands, Command::RunOrPause, run.primary(colour));
    command_button(ui, commands, Command::Step, button("step", "Step").bare());
    command_button(ui, commands, Command::RunToEnd, button("end", "Run to the end").bare());
    rect
}

fn turn_count(run: &RunViewItem) -> String {
    if !run.playback.is_started() {
        return "Turn 0".into();
    }
    let or_more = if run.lookahead.outcome().is_some() { "" } else { "+" };
    let length = counted(run.length(), "") + or_more;
    format!("Turn {:>width$} / {length}", counted(run.turn(), ""), width = length.len())
}

fn until_menu(
    ui: &mut Ui,
    run: &RunViewItem,
    part: usize,
    machine: &AnyMachine,
    layout: &mut Layout,
) -> Option<Until> {
    let language = machine.language();
    let selected = run.selection.within(part);
    let selected_name =
        selected.and_then(|index| Some(machine.workers().into_iter().nth(index)?.name.to_string()));
    let mut until = None;
    caption(ui, "Run until");
    let mut column = |ui: &mut Ui, name: &str, worker: Option<usize>| {
        for &kind in language.event_kinds() {
            let choice =
                egui::Button::new(format!("{name} {kind}")).wrap_mode(egui::TextWrapMode::Extend);
            if ui.add(choice).clicked() {
                until = Some(Until::Event { part, worker, kind });
            }
        }
    };
    ui.horizontal_top(|ui| {
        ui.vertical(|ui| column(ui, &format!("any {}", language.worker()), None));
        if let Some(name) = &selected_name {
            ui.vertical(|ui| column(ui, name, selected));
        }
    });
    if selected_name.is_none() {
        ui.label(
            dim(format!("Select one {} to wait for that one alone.", language.worker())).small(),
        );
    }
    ui.separator();
    if ui.button("the next output").clicked() {
        until = Some(Until::Output);
    }
    ui.horizontal(|ui| {
        let mut turns = layout.until_turns.unwrap_or(USUAL_UNTIL_TURNS);
        if ui.add(egui::DragValue::new(&mut turns).range(Layout::UNTIL_TURNS)).changed() {
            layout.until_turns = Some(turns);
        }
        if ui.button("turns have passed").clicked() {
            until = Some(Until::Turn(run.turn() + turns));
        }
    });
    until
}

fn speed_control(ui: &mut Ui, level: &Level, layout: &mut Layout) {
    let mut chosen = notch(level, layout);
    ui.spacing_mut().slider_width = SLIDER_WIDTH;
    let slider = ui.add(egui::Slider::new(&mut chosen, 0..=FASTEST).show_value(false));
    if slider.on_hover_text("Speed (F2 slower, F3 faster)").changed() {
        set_notch(level, layout, chosen);
    }
    let speed = if chosen == FASTEST {
        "instant".into()
    } else {
        format!("{}/s", counted(SPEEDS[chosen], ""))
    };
    cell(ui, SPEED_WIDTH, |ui| ui.label(dim(speed)));
}

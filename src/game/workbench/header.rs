//! The workbench's top bar: the level, its marks, and the way to everything else.

use std::sync::Arc;

use bevy::prelude::*;
use bevy_egui::EguiPrimaryContextPass;
use bevy_egui::egui::{Align, Layout, RichText, Ui};

use super::commands::Command;
use super::grading::Grading;
use super::level::{OpenLevel, Programs};
use crate::game::navigation::{Dialog, Navigate, OpenBoards, StartRace, ToggleManual};
use crate::game::panels::{Egui, Regions};
use crate::game::player::Campaign;
use crate::game::record::{RecordGif, Recording};
use crate::game::run::{RunHistory, ShownRun};
use crate::game::schedule::{FrameSet, PanelSet};
use crate::game::theme::atlas::emblem;
use crate::game::theme::palette::{TEXT, accent};
use crate::game::theme::{
    GAP, at_right, button, dim, medal_marks, medal_pic, pic_label, pixel_label,
};
use crate::puzzle::Level;

/// With less room than this for them and the title, the marks are left out.
const ROOM_FOR_MARKS: f32 = 560.0;

/// How the player stands with the level. It is not brought up to date while that would give away
/// the end of the run being watched.
#[derive(Component, Default)]
struct Standing {
    words: String,
    /// Where to go on to, once this level is passed.
    next: Option<Arc<Level>>,
}

pub(super) fn plugin(app: &mut App) {
    app.register_required_components::<OpenLevel, Standing>();
    app.add_systems(Update, update_standing.in_set(FrameSet::Present));
    app.add_systems(EguiPrimaryContextPass, show_header.in_set(PanelSet::Header));
}

fn update_standing(open: Single<(&OpenLevel, &Grading, &mut Standing)>, campaign: Campaign) {
    let (level, grading, mut standing) = open.into_inner();
    if !grading.is_in_suspense() {
        let next = campaign.medal(level).and_then(|_| campaign.next_level(Some(level)));
        *standing = Standing { words: campaign.standing(level), next };
    }
}

fn show_header(
    mut commands: Commands,
    egui: Res<Egui>,
    regions: Res<Regions>,
    open: Single<(&OpenLevel, &Programs, &Standing)>,
    history: Option<Single<&RunHistory, With<ShownRun>>>,
    dialog: Res<State<Dialog>>,
) {
    let (level, programs, standing) = *open;
    let recordable = history.filter(|_| programs.syntax_error.is_none()).map(|history| *history);
    egui.region("header", regions.header).horizontal(|ui| {
        if ui.add(button("map", "Map")).on_hover_text(Command::Leave.tip()).clicked() {
            commands.write_message(Command::Leave);
        }
        at_right(ui, |ui| {
            links(ui, &mut commands, level, recordable);
            if let Some(next) = standing.next.as_ref().filter(|_| *dialog != Dialog::Result) {
                let onward =
                    ui.add(button("play", "Next level").primary(accent(level.theme_key())));
                if onward.on_hover_text(&next.title).clicked() {
                    commands.write_message(Navigate::Level(next.clone()));
                }
            }
            ui.add_space(GAP);
            if !level.is_sandbox() && ui.available_width() > ROOM_FOR_MARKS {
                marks(ui, level, standing);
            }
            ui.with_layout(Layout::left_to_right(Align::Center), |ui| {
                ui.add_space(GAP / 2.0);
                pic_label(ui, emblem(level.theme_key()), 1.0);
                pixel_label(ui, &level.title, 2.0, accent(level.theme_key()));
            });
        });
    });
}

/// From right to left.
fn links(ui: &mut Ui, commands: &mut Commands, level: &OpenLevel, recordable: Option<&RunHistory>) {
    if ui.add(button("gear", "Settings").bare()).on_hover_text("Settings").clicked() {
        commands.set_state(Dialog::Settings);
    }
    if ui.add(button("keys", "Keys").bare()).on_hover_text("Keys (F10)").clicked() {
        commands.set_state(Dialog::Keys);
    }
    let record = ui.add_enabled(recordable.is_some(), button("camera", "Record").bare());
    if record.on_hover_text("Record this run as a GIF").clicked()
        && let Some(history) = recordable
    {
        commands.trigger(RecordGif(Recording::of_history(history)));
    }
    if !level.is_sandbox() {
        let race = ui.add(button("flag", "Race").bare());
        if race.on_hover_text("Race this solution against another").clicked() {
            commands.trigger(StartRace { level: level.level.clone(), rival: None });
        }
    }
    if !level.is_sandbox()
        && ui
            .add(button("board", "Board"))
            .on_hover_text("Who has done it in how few turns")
            .clicked()
    {
        commands.trigger(OpenBoards(level.level.clone()));
    }
    if ui.add(button("book", "Manual")).on_hover_text("The manual (F1)").clicked() {
        commands.trigger(ToggleManual);
    }
}

/// From right to left: the marks, then the player's own best.
fn marks(ui: &mut Ui, level: &Level, standing: &Standing) {
    let format = level.turn_format([]);
    for mark in medal_marks(level).into_iter().rev() {
        ui.label(RichText::new(format.mean(mark.turns)).color(TEXT)).on_hover_text(&mark.meaning);
        pic_label(ui, medal_pic(Some(mark.medal)), 1.0).on_hover_text(&mark.meaning);
        ui.add_space(GAP / 2.0);
    }
    ui.label(dim(&standing.words));
}

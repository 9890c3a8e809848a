//! The dialog that shows a level's boards.

use std::sync::Arc;

use bevy::prelude::*;
use bevy_egui::EguiPrimaryContextPass;
use bevy_egui::egui::{self, Ui};

use super::{Boards, import_code, is_ranked_online};
use crate::game::navigation::{Dialog, OpenBoards};
use crate::game::panels::Egui;
use crate::game::player::Levels;
use crate::game::schedule::PanelSet;
use crate::game::theme::palette::{GOLD, accent};
use crate::game::theme::{GAP, at_right, button, caption, cell, dialog, dim, medal_marks, tab};
use crate::puzzle::{Level, Metric};

const WIDTH: f32 = 620.0;
const LEVEL_LIST: egui::Vec2 = egui::vec2(280.0, 400.0);
const CODE_WIDTH: f32 = 300.0;

#[derive(Component)]
struct BoardsDialog {
    level: Arc<Level>,
    /// The share code being pasted.
    code: String,
}

/// It is kept from one opening to the next.
#[derive(Resource, Default)]
struct ChosenMetric(Metric);

pub(super) fn plugin(app: &mut App) {
    app.init_resource::<ChosenMetric>().add_observer(open_boards);
    let show = show_boards.run_if(in_state(Dialog::Boards));
    app.add_systems(EguiPrimaryContextPass, show.in_set(PanelSet::Dialog));
}

fn open_boards(
    request: On<OpenBoards>,
    mut commands: Commands,
    open: Option<Single<&mut BoardsDialog>>,
) {
    let level = request.0.clone();
    if let Some(mut open) = open {
        open.level = level;
    } else {
        commands
            .spawn((BoardsDialog { level, code: String::new() }, DespawnOnExit(Dialog::Boards)));
        commands.set_state(Dialog::Boards);
    }
}

fn show_boards(
    egui: Res<Egui>,
    mut state: Single<&mut BoardsDialog>,
    mut metric: ResMut<ChosenMetric>,
    levels: Res<Levels>,
    mut boards: Boards,
) {
    let dismissed = dialog(&egui, "Boards", WIDTH, |ui| {
        ui.horizontal(|ui| {
            choose_level(ui, &levels, &mut state.level);
            at_right(ui, |ui| choose_metric(ui, &mut metric.0));
        });
        let BoardsDialog { level, code } = &mut **state;
        marks(ui, level);
        ui.add_space(GAP / 2.0);
        caption(ui, "You and your friends");
        boards.local_board(ui, level, metric.0);
        boards.own_history(ui, level);
        ui.horizontal(|ui| {
            if code_field(ui, code) {
                let started = import_code(&mut boards.commands, &levels, &std::mem::take(code));
                boards.notices.check(started);
            }
            share_best(ui, &mut boards, level, metric.0);
        });
        ui.separator();
        caption(ui, "Online");
        online(ui, &mut boards, level, metric.0);
    });
    if dismissed {
        boards.commands.set_state(Dialog::None);
    }
}

fn choose_level(ui: &mut Ui, levels: &Levels, chosen: &mut Arc<Level>) {
    let list = egui::ComboBox::from_id_salt("level").width(LEVEL_LIST.x).height(LEVEL_LIST.y);
    list.selected_text(&chosen.title).show_ui(ui, |ui| {
        for level in &levels.all {
            let label = egui::RichText::new(&level.title).color(accent(level.chapter()));
            if ui.selectable_label(level.id == chosen.id, label).clicked() {
                *chosen = level.clone();
            }
        }
    });
}

fn choose_metric(ui: &mut Ui, chosen: &mut Metric) {
    for metric in Metric::ALL.into_iter().rev() {
        if tab(ui, &format!("By {}", metric.name()), metric == *chosen, GOLD).clicked() {
            *chosen = metric;
        }
    }
}

fn marks(ui: &mut Ui, level: &Level) {
    let format = level.turn_format([]);
    let marks: Vec<_> = medal_marks(level)
        .iter()
        .map(|mark| format!("{}: {}", mark.name, format.turns(mark.turns)))
        .collect();
    if !marks.is_empty() {
        ui.label(dim(marks.join(" · ")));
    }
}

/// Returns whether the code is to be imported.
fn code_field(ui: &mut Ui, code: &mut String) -> bool {
    let field = egui::TextEdit::singleline(code).hint_text("Paste a friend's share code");
    let field = cell(ui, CODE_WIDTH, |ui| ui.add(field));
    let is_entered = field.lost_focus() && ui.input(|input| input.key_pressed(egui::Key::Enter));
    ui.add_enabled(!code.is_empty(), button("", "Import")).clicked() || is_entered
}

fn share_best(ui: &mut Ui, boards: &mut Boards, level: &Arc<Level>, metric: Metric) {
    let Some(score) = boards.progress.best(level, metric) else { return };
    let share = at_right(ui, |ui| ui.add(button("share", "Share my best")));
    egui::Popup::menu(&share).show(|ui| {
        if let Some(solution) = boards.progress.record_holder(level, metric) {
            boards.share_choices(ui, level, &solution, score);
        }
    });
}

fn online(ui: &mut Ui, boards: &mut Boards, level: &Arc<Level>, metric: Metric) {
    if is_ranked_online(&boards.preferences, level) {
        boards.online_board(ui, level, metric);
    } else if boards.preferences.online {
        ui.label(dim("Servers rank only the campaign's levels."));
    } else if ui
        .add(button("gear", "Choose a server"))
        .on_hover_text("Nothing is sent anywhere until you do")
        .clicked()
    {
        boards.commands.set_state(Dialog::Settings);
    }
}

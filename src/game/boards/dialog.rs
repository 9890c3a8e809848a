//! The dialog that shows a level's boards, and the rankings over many.

use std::sync::Arc;

use bevy::prelude::*;
use bevy_egui::EguiPrimaryContextPass;
use bevy_egui::egui::{self, Ui};

use super::online::Aspect;
use super::{Boards, import_code};
use crate::board::Scope;
use crate::game::navigation::{ChooseFile, Dialog, OpenBoards};
use crate::game::panels::Egui;
use crate::game::player::Levels;
use crate::game::schedule::PanelSet;
use crate::game::theme::palette::{GOLD, accent};
use crate::game::theme::{
    GAP, at_right, button, caption, cell, dialog, dialog_room, dim, medal_marks, shorten, tab,
};
use crate::puzzle::{Level, Metric};

const WIDTH: f32 = 680.0;
/// Keeps the tabs in one place, as far as it can, while what is under them changes.
const HEIGHT_ONLINE: f32 = 540.0;
const TAB_LENGTH: usize = 24;
const LEVEL_LIST: egui::Vec2 = egui::vec2(280.0, 400.0);
const CODE_WIDTH: f32 = 300.0;

/// Opens the boards at a ranking over many levels.
#[derive(Event)]
pub struct OpenRanking(pub Scope);

#[derive(Component)]
struct BoardsDialog {
    level: Arc<Level>,
    /// `None` while the level's boards are shown.
    ranking: Option<Scope>,
    aspect: Aspect,
    /// The share code being pasted.
    code: String,
}

/// It is kept from one opening to the next.
#[derive(Resource, Default)]
struct ChosenMetric(Metric);

pub(super) fn plugin(app: &mut App) {
    app.init_resource::<ChosenMetric>().add_observer(open_boards).add_observer(open_ranking);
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
        open.ranking = None;
    } else {
        spawn_dialog(&mut commands, level, None);
    }
}

fn open_ranking(request: On<OpenRanking>, mut commands: Commands, levels: Res<Levels>) {
    let level = levels.all.iter().find(|level| levels.is_hosted(level)).unwrap_or(&levels.all[0]);
    spawn_dialog(&mut commands, level.clone(), Some(request.0.clone()));
}

fn spawn_dialog(commands: &mut Commands, level: Arc<Level>, ranking: Option<Scope>) {
    let dialog = BoardsDialog { level, ranking, aspect: Aspect::default(), code: String::new() };
    commands.spawn((dialog, DespawnOnExit(Dialog::Boards)));
    commands.set_state(Dialog::Boards);
}

fn show_boards(
    egui: Res<Egui>,
    mut state: Single<&mut BoardsDialog>,
    mut metric: ResMut<ChosenMetric>,
    levels: Res<Levels>,
    mut boards: Boards,
) {
    // The host may have changed the level meanwhile.
    if let Some(level) = levels.find(&state.level.id).filter(|level| levels.is_hosted(level)) {
        state.level = level.clone();
    }
    let dismissed = dialog(&egui, "Boards", WIDTH, |ui| {
        if boards.preferences.online {
            ui.set_min_height(HEIGHT_ONLINE.min(dialog_room(ui.ctx()).y));
            ui.horizontal_wrapped(|ui| choose_ranking(ui, &boards, &mut state.ranking));
            ui.separator();
        }
        match &state.ranking {
            Some(scope) if boards.preferences.online => boards.ranking_page(ui, scope),
            Some(_) => offer_server(ui, &mut boards),
            None => level_page(ui, &mut boards, &levels, &mut state, &mut metric.0),
        }
    });
    if dismissed {
        boards.commands.set_state(Dialog::None);
    }
}

fn level_page(
    ui: &mut Ui,
    boards: &mut Boards,
    levels: &Levels,
    state: &mut BoardsDialog,
    metric: &mut Metric,
) {
    let BoardsDialog { level, aspect, code, .. } = state;
    ui.horizontal(|ui| {
        choose_level(ui, levels, level);
        at_right(ui, |ui| choose_metric(ui, metric));
    });
    marks(ui, level);
    ui.add_space(GAP / 2.0);
    caption(ui, "You and your friends");
    boards.local_board(ui, level, *metric);
    boards.own_history(ui, level);
    ui.horizontal(|ui| {
        if code_field(ui, code) {
            let started = import_code(&mut boards.commands, levels, &std::mem::take(code));
            boards.notices.check(started);
        }
        if ui.add(button("", "Open a file…")).clicked() {
            boards.commands.trigger(ChooseFile);
        }
        share_best(ui, boards, level, *metric);
    });
    ui.separator();
    online(ui, boards, level, *metric, aspect);
}

fn choose_ranking(ui: &mut Ui, boards: &Boards, chosen: &mut Option<Scope>) {
    let usual =
        [("One level", None), ("Overall", Some(Scope::All)), ("Contests", Some(Scope::Contests))];
    let tournaments = boards.chosen.hosted.tournaments().iter();
    let tournaments = tournaments.map(|it| (&*it.name, Some(Scope::Tournament(it.id.clone()))));
    for (title, ranking) in usual.into_iter().chain(tournaments) {
        if tab(ui, &shorten(title, TAB_LENGTH), ranking == *chosen, GOLD).clicked() {
            *chosen = ranking;
        }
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

fn online(
    ui: &mut Ui,
    boards: &mut Boards,
    level: &Arc<Level>,
    metric: Metric,
    aspect: &mut Aspect,
) {
    if boards.is_ranked_online(level) {
        ui.horizontal(|ui| {
            caption(ui, &shorten(boards.chosen.hosted.name(), TAB_LENGTH));
            at_right(ui, |ui| choose_aspect(ui, boards.has_closed_round(level), aspect));
        });
        return boards.online_board(ui, level, metric, *aspect);
    }
    caption(ui, "Online");
    if boards.preferences.online {
        ui.label(dim("The server does not have this level."));
    } else {
        offer_server(ui, boards);
    }
}

fn choose_aspect(ui: &mut Ui, has_closed_round: bool, chosen: &mut Aspect) {
    let applies = |aspect: &Aspect| has_closed_round || *aspect != Aspect::AtClose;
    if !applies(chosen) {
        *chosen = Aspect::default();
    }
    for aspect in Aspect::ALL.into_iter().filter(applies).rev() {
        if tab(ui, aspect.title(), aspect == *chosen, GOLD).clicked() {
            *chosen = aspect;
        }
    }
}

fn offer_server(ui: &mut Ui, boards: &mut Boards) {
    let label = if boards.chosen.address.is_some() { "Go online" } else { "Choose a server" };
    if ui
        .add(button("gear", label))
        .on_hover_text("Nothing is sent anywhere until you do")
        .clicked()
    {
        boards.commands.set_state(Dialog::Settings);
    }
}

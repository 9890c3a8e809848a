//! The result of a pass: the medal, the score against the marks, and where to go from here.

mod comparison;
mod podium;
mod replay;

use std::sync::Arc;

use bevy::prelude::*;
use bevy_egui::EguiPrimaryContextPass;
use bevy_egui::egui::{self, Frame, RichText, Stroke, Ui};

use super::boards::Boards;
use super::navigation::{Dialog, Navigate, OpenBoards, StartRace, change_screen, coming_dialog};
use super::panels::Egui;
use super::player::Campaign;
use super::record::{RecordGif, Recording};
use super::scene::DrawOptions;
use super::schedule::{FrameSet, PanelSet};
use super::sound::Cue;
use super::theme::palette::{GOLD, INK};
use super::theme::{
    DIALOG_MARGIN, GAP, LARGE_TEXT, at_right, button, dialog_room, dim, ease, medal_colour, prose,
    sentence,
};
use crate::puzzle::{Level, Medal, Pass, Score, Solution};

const WIDTH: f32 = 860.0;
/// In seconds from its opening: when the figures have counted up, and when all is still.
const COUNTING_SECONDS: f32 = 0.8;
const CELEBRATION_SECONDS: f32 = 3.0;
/// The way on gets the focus only after this, as the result may come up under typing fingers.
const FOCUS_SECONDS: f32 = 0.7;

#[derive(Event, Clone)]
pub struct ShowResult {
    pub level: Arc<Level>,
    pub solution: Solution,
    pub pass: Pass,
    /// The player's best before this.
    pub previous: Option<Score>,
}

/// A result that is showing, or is waiting behind another dialog or a [`HoldsResult`].
#[derive(Component, Deref)]
pub struct ResultDialog {
    #[deref]
    result: ShowResult,
    /// By egui's clock.
    first_shown: Option<f64>,
}

/// While any entity has this, a result waits.
#[derive(Component)]
pub struct HoldsResult;

impl ShowResult {
    fn medal(&self) -> Medal {
        Medal::earned(self.pass.score.turns, self.level.marks)
    }
}

pub(super) fn plugin(app: &mut App) {
    app.add_plugins(replay::plugin);
    app.add_observer(add_result);
    let open =
        (drop_result.run_if(on_message::<Navigate>), open_when_free).chain().after(change_screen);
    app.add_systems(PreUpdate, open.in_set(FrameSet::Input));
    let show = show_result.run_if(in_state(Dialog::Result));
    app.add_systems(EguiPrimaryContextPass, show.in_set(PanelSet::Dialog));
}

fn add_result(
    request: On<ShowResult>,
    mut commands: Commands,
    waiting: Query<(Entity, &ResultDialog)>,
) {
    if waiting.iter().any(|(_, waiting)| waiting.pass.score == request.pass.score) {
        return;
    }
    for (entity, _) in &waiting {
        commands.entity(entity).despawn();
    }
    commands.spawn(ResultDialog { result: request.event().clone(), first_shown: None });
    commands.write_message(super::schedule::StayAwake);
}

fn drop_result(mut commands: Commands, result: Single<Entity, With<ResultDialog>>) {
    commands.entity(*result).despawn();
}

fn open_when_free(
    _: Single<&ResultDialog>,
    holds: Query<(), With<HoldsResult>>,
    dialog: Res<State<Dialog>>,
    mut next: ResMut<NextState<Dialog>>,
) {
    if coming_dialog(&dialog, &next) == Dialog::None && holds.is_empty() {
        next.set(Dialog::Result);
    }
}

fn show_result(
    mut commands: Commands,
    egui: Res<Egui>,
    result: Single<(Entity, &mut ResultDialog)>,
    options: Res<DrawOptions>,
    campaign: Campaign,
    mut boards: Boards,
    replay: replay::ReplayView,
) {
    let (entity, mut result) = result.into_inner();
    let now = egui.input(|input| input.time);
    if result.first_shown.is_none() {
        commands.write_message(Cue::Fanfare(result.medal()));
    }
    let seconds = (now - *result.first_shown.get_or_insert(now)) as f32;
    if seconds < CELEBRATION_SECONDS {
        egui.request_repaint();
    }
    let age = if options.reduced_motion { CELEBRATION_SECONDS } else { seconds };
    let counted_up = ease(age / COUNTING_SECONDS);

    let edge = Stroke::new(2.0, medal_colour(result.medal()));
    let frame = Frame::window(&egui.global_style()).stroke(edge).inner_margin(DIALOG_MARGIN);
    let modal =
        egui::Modal::new("result".into()).frame(frame).backdrop_color(INK.gamma_multiply(0.7));
    let room = dialog_room(&egui);
    let shown = modal.show(&egui, |ui| {
        ui.set_width(WIDTH.min(room.x));
        egui::ScrollArea::vertical().max_height(room.y).min_scrolled_height(room.y).show(
            ui,
            |ui| {
                ui.horizontal_top(|ui| {
                    let width = ui.available_width() - replay::SIZE.x - ui.spacing().item_spacing.x;
                    podium::show(
                        ui,
                        &result,
                        egui::vec2(width, replay::SIZE.y),
                        age,
                        counted_up,
                        options.clock,
                    );
                    replay.show(ui);
                });
                ui.vertical_centered(|ui| {
                    ui.label(RichText::new(comparison::verdict(&result)).size(LARGE_TEXT))
                });
                if let Some(charge) = &result.pass.charge {
                    ui.label(prose(&sentence(&charge.to_string()), GOLD));
                }
                ui.add_space(GAP / 2.0);
                comparison::show(ui, &result, &campaign, &mut boards, counted_up);
                ui.separator();
                boards.summary(ui, &result.level);
            },
        );
        ui.add_space(GAP);
        ui.horizontal(|ui| {
            let improve =
                ui.add(button("reset", "Improve")).on_hover_text("Back to the workbench (Esc)");
            sharing(ui, &mut commands, &mut boards, &result);
            at_right(ui, |ui| {
                way_on(ui, &mut commands, &campaign, &result, seconds > FOCUS_SECONDS)
            });
            improve.clicked()
        })
        .inner
    });
    if shown.inner || shown.should_close() {
        commands.entity(entity).despawn();
        commands.set_state(Dialog::None);
    }
}

fn sharing(ui: &mut Ui, commands: &mut Commands, boards: &mut Boards, result: &ShowResult) {
    let share = ui.add(button("share", "Share"));
    egui::Popup::menu(&share).show(|ui| {
        boards.share_choices(ui, &result.level, &result.solution, result.pass.score);
        if ui.button("Record a GIF").clicked()
            && let Some(recording) =
                boards.notices.check(Recording::of(&result.level, &result.solution, 0))
        {
            commands.trigger(RecordGif(recording));
        }
    });
    if ui.add(button("board", "Board")).clicked() {
        commands.trigger(OpenBoards(result.level.clone()));
    }
    if result.previous.is_some() && ui.add(button("flag", "Race your best")).clicked() {
        commands.trigger(StartRace { level: result.level.clone(), rival: None });
    }
}

/// From right to left.
fn way_on(
    ui: &mut Ui,
    commands: &mut Commands,
    campaign: &Campaign,
    result: &ShowResult,
    may_focus: bool,
) {
    let next = campaign.next_level(Some(&result.level));
    let title = if next.is_some() { "Next level" } else { "To the map" };
    let onward = ui.add(button("play", title).primary(medal_colour(result.medal())));
    if may_focus
        && !egui::Popup::is_any_open(ui.ctx())
        && ui.memory(|memory| memory.focused().is_none())
    {
        onward.request_focus();
    }
    if let Some(next) = &next {
        ui.add(egui::Label::new(dim(&next.title)).truncate());
    }
    if onward.clicked() {
        commands.write_message(next.map_or(Navigate::Map, Navigate::Level));
    }
}

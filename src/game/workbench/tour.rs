//! Leads a new player through their first level in each chapter.

use bevy::prelude::*;
use bevy_egui::EguiPrimaryContextPass;
use bevy_egui::egui::{self, Align2, Frame, Rect, Stroke, StrokeKind, Ui};

use super::commands::Command;
use super::grading::PassedAtOnce;
use super::level::{OpenLevel, OpenSolution, TextEdited};
use super::tour_scripts::{Anchor, Awaits, Step, script};
use crate::game::navigation::{Dialog, ReplayTours};
use crate::game::panels::{Egui, Regions};
use crate::game::player::Preferences;
use crate::game::result::{HoldsResult, ResultDialog};
use crate::game::run::{Playback, RunEvent, RunMessage, ShownRun};
use crate::game::schedule::{FrameSet, PanelSet};
use crate::game::theme::palette::{GOLD, RAISED, TEXT};
use crate::game::theme::{PANEL_MARGIN, at_right, button, dim, prose};

const WIDTH: f32 = 400.0;
const INSET: f32 = 12.0;
const ROOMY_EDITOR: f32 = 230.0;
/// A target lower than this gets a ring that stands off from it by so much.
const SMALL_TARGET: f32 = 40.0;
const RING_GAP: f32 = 5.0;

/// On the open level, until its tour is over.
#[derive(Component)]
struct Tour {
    script: &'static [Step],
    done: usize,
}

impl Tour {
    fn remaining(&self) -> &'static [Step] {
        &self.script[self.done.min(self.script.len())..]
    }
}

pub(super) fn plugin(app: &mut App) {
    app.add_observer(begin_unseen_tour).add_observer(replay_tours);
    app.add_systems(Update, follow_player.in_set(FrameSet::Present));
    let callout = show_callout.run_if(in_state(Dialog::None));
    app.add_systems(EguiPrimaryContextPass, callout.in_set(PanelSet::Overlay));
}

fn begin_unseen_tour(
    _: On<Add, OpenLevel>,
    mut commands: Commands,
    open: Single<(Entity, &OpenLevel, &OpenSolution)>,
    preferences: Res<Preferences>,
) {
    let (entity, level, solution) = *open;
    let script = script(level.chapter());
    let is_watching = solution.guest.is_some();
    if !script.is_empty() && !is_watching && !preferences.guides_seen.contains(level.chapter()) {
        commands.entity(entity).insert(Tour { script, done: 0 });
    }
}

fn replay_tours(_: On<ReplayTours>, mut commands: Commands, open: Single<(Entity, &OpenLevel)>) {
    let (entity, level) = *open;
    commands.entity(entity).insert(Tour { script: script(level.chapter()), done: 0 });
}

fn follow_player(
    mut commands: Commands,
    mut edits: MessageReader<TextEdited>,
    mut runs: MessageReader<RunMessage>,
    mut skips: MessageReader<PassedAtOnce>,
    open: Option<Single<(Entity, &OpenLevel, &mut Tour)>>,
    playback: Option<Single<&Playback, With<ShownRun>>>,
    result: Query<(), With<ResultDialog>>,
    mut preferences: ResMut<Preferences>,
) {
    let has_typed = edits.read().count() > 0;
    let has_skipped = skips.read().count() > 0;
    let rewinds =
        runs.read().filter(|message| matches!(message.event, RunEvent::Jumped { backwards: true }));
    let has_rewound = rewinds.count() > 0;
    let Some((entity, level, mut tour)) = open.map(Single::into_inner) else { return };
    let has_run = playback.is_some_and(|playback| playback.is_started() && !playback.is_amended());
    let moves_on = tour.remaining().first().is_some_and(|step| match step.awaits {
        Awaits::Next => false,
        Awaits::Typing => has_typed || has_run,
        Awaits::Running => has_run,
        Awaits::Rewinding => has_rewound,
    });
    tour.done += usize::from(moves_on);

    let is_over = has_skipped || tour.remaining().is_empty();
    if is_over || !result.is_empty() {
        preferences.guides_seen.insert(level.chapter().into());
    }
    if is_over {
        commands.entity(entity).remove::<(Tour, HoldsResult)>();
    } else if has_run && tour.remaining().iter().all(|step| step.awaits != Awaits::Running) {
        // The result would hide the rest of the lesson, so it waits for the lesson to end.
        commands.entity(entity).insert(HoldsResult);
    } else {
        commands.entity(entity).remove::<HoldsResult>();
    }
}

fn show_callout(
    mut commands: Commands,
    egui: Res<Egui>,
    regions: Res<Regions>,
    mut tour: Single<&mut Tour>,
    result: Query<(), With<ResultDialog>>,
) {
    let Some(step) = tour.remaining().first() else { return };
    let target = match step.anchor {
        Anchor::Brief => regions.brief,
        Anchor::Editor => regions.editor.with_min_y(regions.brief.bottom()),
        Anchor::Run => regions.run_button,
        Anchor::Scene => regions.scene,
        Anchor::Timeline => regions.timeline,
        Anchor::Inspector => regions.goal.union(regions.inspector) + PANEL_MARGIN,
    };
    ring(&egui, target);
    // The foot of the editor is the one place that a first level leaves empty. Where that is
    // short of room, the tray gives way.
    let is_roomy = regions.editor.height() >= ROOMY_EDITOR;
    let bottom = regions.editor.bottom().max(if is_roomy { 0.0 } else { regions.tray.bottom() });
    let room = regions.editor.with_max_y(bottom).shrink(INSET);
    let area = egui::Area::new(egui::Id::new(("tour", tour.done)))
        .pivot(Align2::RIGHT_BOTTOM)
        .fixed_pos(room.right_bottom());
    area.order(egui::Order::Middle).show(&egui, |ui| {
        let frame =
            Frame::window(ui.style()).fill(RAISED).stroke(Stroke::new(2.0, GOLD)).inner_margin(10);
        frame.show(ui, |ui| {
            ui.set_width(WIDTH.min(room.width() - 2.0 * INSET));
            ui.label(prose(step.text, TEXT));
            if !result.is_empty() {
                ui.label(prose("You passed. The medal comes when this tour ends.", GOLD));
            }
            let passed = ui.horizontal(|ui| buttons(ui, &tour)).inner;
            if passed > 0 {
                tour.done += passed;
                commands.write_message(Command::Edit);
            }
        });
    });
}

fn ring(egui: &Egui, target: Rect) {
    let ring = if target.height() < SMALL_TARGET { target.expand(RING_GAP) } else { target };
    let painter = egui.layer_painter(egui::LayerId::new(egui::Order::Middle, "tour ring".into()));
    painter.rect_stroke(
        ring.intersect(egui.content_rect()),
        2.0,
        Stroke::new(2.0, GOLD),
        StrokeKind::Inside,
    );
}

/// Returns how many steps the player's click passes.
fn buttons(ui: &mut Ui, tour: &Tour) -> usize {
    let left = tour.remaining().len();
    ui.label(dim(format!("{} of {}", tour.done + 1, tour.script.len())).small());
    at_right(ui, |ui| {
        let next = ui.add(button("", if left == 1 { "Done" } else { "Next" }).primary(GOLD));
        if left > 1 && ui.add(button("", "Skip")).clicked() {
            left
        } else {
            usize::from(next.clicked())
        }
    })
}

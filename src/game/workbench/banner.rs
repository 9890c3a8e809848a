//! What is said over the scene: how far verifying has got, and how the run ends and why.

use bevy::prelude::*;
use bevy_egui::EguiPrimaryContextPass;
use bevy_egui::egui::{self, Color32, Frame, Sense, Stroke, Ui};

use super::demonstration::{Demonstrate, Demonstration};
use super::diagnosis::{Diagnosis, ShowCause};
use super::grading::{AnnounceWhen, Grade, Grading};
use super::level::OpenLevel;
use super::scene_panel::INSET;
use crate::game::panels::{Egui, Regions};
use crate::game::run::{RunAction, RunView, RunViewItem, ShownRun};
use crate::game::schedule::PanelSet;
use crate::game::theme::palette::{DIM, GOLD, INK, Signals, TEXT};
use crate::game::theme::{
    ICON_WIDTH, button, cell, meter, pic_label, prose, sentence, verdict_pic,
};
use crate::game::verification::Verifying;
use crate::machine::counted;
use crate::puzzle::{CaseId, Cause, FailureKind, Outcome};

/// What is left free at the right for the camera's buttons.
const BUTTONS_WIDTH: f32 = 150.0;
/// Most verdicts come within this many seconds, and a bar for those would only flicker.
const PROGRESS_DELAY: f32 = 0.25;
const METER_WIDTH: f32 = 120.0;
const LINE_HEIGHT: f32 = 17.0;

struct Banner {
    is_good: bool,
    text: String,
    /// A second, fainter line.
    detail: Option<String>,
    link: Option<Link>,
}

/// Where a click on a banner leads.
#[derive(Clone, Copy)]
enum Link {
    /// To the mishap in this turn.
    Cause(u64),
    /// To the end of this run.
    End(u64),
    /// To the case that fails.
    FailingCase,
    /// To a run of the example that a goal fails on.
    Example,
}

pub(super) fn plugin(app: &mut App) {
    app.add_systems(EguiPrimaryContextPass, show_banners.in_set(PanelSet::Overlay));
}

fn frame(colour: Color32) -> Frame {
    Frame::new().fill(INK.gamma_multiply(0.92)).stroke(Stroke::new(1.0, colour)).inner_margin(INSET)
}

fn show_banners(
    mut commands: Commands,
    egui: Res<Egui>,
    regions: Res<Regions>,
    open: Single<(&OpenLevel, &Grading, &Diagnosis, &Demonstration)>,
    run: Option<Single<RunView, With<ShownRun>>>,
    attempts: Query<(Entity, &Verifying)>,
) {
    let (level, grading, diagnosis, demonstration) = *open;
    let room = regions.scene.shrink(INSET);
    let ui = &mut egui
        .region("banners", room.with_max_x((room.right() - BUTTONS_WIDTH).max(room.center().x)));
    let attempt = grading.attempt.and_then(|attempt| attempts.get(attempt).ok());
    let is_slow =
        egui.animate_bool_with_time("verifying".into(), attempt.is_some(), PROGRESS_DELAY) == 1.0;
    if let Some((entity, verifying)) = attempt.filter(|_| is_slow)
        && frame(GOLD).show(ui, |ui| progress(ui, verifying)).inner
    {
        commands.entity(entity).despawn();
    }
    if let Some(remark) = &grading.remark {
        Banner::bad(remark.clone()).show(ui);
        return;
    }
    let Some(run) = run.filter(|run| run.playback.is_started()) else { return };
    let banner = match run.outcome().filter(|_| !run.playback.is_playing()) {
        Some(outcome) => ending(level, &run, outcome, diagnosis.cause()).map(|banner| {
            let example = (demonstration.is_offered() && !banner.is_good).then_some(Link::Example);
            Banner { link: banner.link.or(example), ..banner }
        }),
        None => forecast(&run, grading, diagnosis.cause()),
    };
    match banner.and_then(|banner| banner.show(ui)) {
        Some(Link::Cause(_)) => commands.trigger(ShowCause),
        Some(Link::End(turn)) => commands.trigger(RunAction::Seek(turn).on(run.entity)),
        Some(Link::Example) => commands.trigger(Demonstrate),
        Some(Link::FailingCase) => commands.trigger(Grade(AnnounceWhen::AtOnce)),
        None => {}
    }
}

/// Returns whether it is cancelled.
fn progress(ui: &mut Ui, verifying: &Verifying) -> bool {
    let cases = verifying.cases();
    let row = ui.horizontal(|ui| {
        ui.label(format!(
            "Verifying case {} of {}",
            counted(cases.done + 1, ""),
            counted(cases.total, "")
        ));
        meter(ui, cases.done as f32 / cases.total.max(1) as f32, METER_WIDTH, GOLD);
        ui.add(button("cross", "Cancel")).clicked()
    });
    row.inner
}

fn ending(
    level: &OpenLevel,
    run: &RunViewItem,
    outcome: &Outcome,
    cause: Option<&Cause>,
) -> Option<Banner> {
    let turns = counted(run.turn(), "turn");
    let case = match level.case {
        CaseId::Scored(_) if level.is_sandbox() || level.case_count() == 1 => String::new(),
        case => format!("{case}: "),
    };
    let is_a_try = run.playback.is_amended() && !level.is_sandbox();
    Some(match (outcome, cause) {
        (Outcome::Failed(failure), _) if is_a_try && failure.kind != FailureKind::TurnLimit => {
            return None;
        }
        (Outcome::Failed(failure), None) => Banner::bad(case + &failure.message),
        (Outcome::Failed(failure), Some(cause)) => Banner {
            detail: Some(case + &failure.message),
            link: Some(Link::Cause(cause.turn)),
            ..Banner::bad(cause.message.clone())
        },
        (Outcome::Passed, _) if level.is_sandbox() => Banner::good(format!("halted after {turns}")),
        (Outcome::Passed, _) if is_a_try => {
            Banner::good("the goal is met. Keep what you typed as the solution to score it".into())
        }
        (Outcome::Passed, _) => Banner::good(format!("{case}passed in {turns}")),
    })
}

/// A failure is told as soon as it is known. A pass is not.
fn forecast(run: &RunViewItem, grading: &Grading, cause: Option<&Cause>) -> Option<Banner> {
    if run.level().is_sandbox() || run.playback.is_amended() {
        return None;
    }
    if let Some(Outcome::Failed(_)) = run.lookahead.outcome() {
        let end = run.length();
        let doom = format!("this run is going to fail in turn {}", counted(end, ""));
        let banner = match cause.filter(|cause| cause.turn <= run.turn()) {
            Some(cause) => Banner { detail: Some(doom), ..Banner::bad(cause.message.clone()) },
            None => Banner::bad(doom),
        };
        return Some(Banner { link: Some(Link::End(end)), ..banner });
    }
    let failure = grading.verdict.as_ref()?.as_ref().err()?;
    Some(match failure.at {
        Some((case, _)) => Banner {
            link: Some(Link::FailingCase),
            ..Banner::bad(format!("it is going to fail on {case}"))
        },
        None => Banner::bad(format!("it cannot pass: {}", failure.message)),
    })
}

impl Banner {
    fn good(text: String) -> Self {
        Self { is_good: true, text, detail: None, link: None }
    }

    fn bad(text: String) -> Self {
        Self { is_good: false, ..Self::good(text) }
    }

    /// Returns its link, if that is followed.
    fn show(&self, ui: &mut Ui) -> Option<Link> {
        let signals = Signals::of(ui.ctx());
        let shown = frame(if self.is_good { signals.good } else { signals.bad }).show(ui, |ui| {
            ui.spacing_mut().interact_size.y = LINE_HEIGHT;
            let row = ui.horizontal_top(|ui| {
                cell(ui, ICON_WIDTH, |ui| pic_label(ui, verdict_pic(self.is_good, signals), 1.0));
                ui.vertical(|ui| self.words(ui)).inner
            });
            row.inner
        });
        self.link.filter(|_| shown.inner)
    }

    /// Returns whether they, or the link under them, were clicked.
    fn words(&self, ui: &mut Ui) -> bool {
        let text =
            ui.add(egui::Label::new(prose(&sentence(&self.text), TEXT)).wrap().sense(Sense::CLICK));
        if let Some(detail) = &self.detail {
            ui.add(egui::Label::new(prose(&sentence(detail), DIM)).wrap());
        }
        let link = match self.link {
            Some(Link::Cause(turn) | Link::End(turn)) => {
                format!("Go to turn {}", counted(turn, ""))
            }
            Some(Link::FailingCase) => "Go to that case".into(),
            Some(Link::Example) => "Watch him try it".into(),
            None => return false,
        };
        ui.link(link).clicked() || text.clicked()
    }
}

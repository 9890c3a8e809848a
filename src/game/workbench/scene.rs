//! The scene panel: shows the stage, takes pointing, panning and zooming, and says how the run ended.

use bevy_egui::egui::{
    self, Align, Color32, Frame, Layout, Pos2, Rect, Response, Sense, Stroke, Ui, UiBuilder,
};

use super::Workbench;
use super::guide::Anchor;
use crate::game::player::Player;
use crate::game::stage::{Mood, Shot, Stage, Subject, compose};
use crate::game::theme::atlas::pic;
use crate::game::theme::palette::{GOLD, INK, Signals, TEXT};
use crate::game::theme::{button, cell, meter, pic_label, prose, sentence};
use crate::machine::counted;
use crate::puzzle::{CaseId, FailureKind, Outcome};

/// How far the wheel must turn, in points, for one step of zoom.
const NOTCH: f32 = 30.0;

impl Workbench {
    pub(super) fn scene(&mut self, ui: &mut Ui, player: &mut Player, stage: &mut Stage) {
        let (rect, response) =
            ui.allocate_exact_size(ui.available_size(), Sense::CLICK | Sense::DRAG);
        self.guide.anchor(Anchor::Scene, rect);
        let density = ui.pixels_per_point();
        let rect = Rect::from_min_max(
            (rect.min * density).round() / density,
            (rect.max * density).round() / density,
        );
        stage.size = (rect.size() * density).round();
        stage.canvas.clear();
        let signals = Signals::of(ui.ctx());
        let mood = Mood {
            clock: player.clock,
            calm: player.settings.reduced_motion,
            signals,
            selected: self.selected,
        };
        if let Some(playback) = self.playback.as_ref().filter(|_| stage.size.min_elem() > 60.0) {
            let elapsed = ui.input(|input| input.unstable_dt.min(0.1));
            compose(
                &mut stage.canvas,
                &mut self.crews,
                playback,
                Rect::from_min_size(Pos2::ZERO, stage.size),
                mood,
                elapsed,
            );
        }
        if let Some((texture, size)) = stage.target {
            let shown = stage.size.min(size);
            let uv = Rect::from_min_size(Pos2::ZERO, shown / size);
            ui.painter().image(
                texture,
                Rect::from_min_size(rect.min, shown / density),
                uv,
                Color32::WHITE,
            );
        }
        if let Some(pointer) = response.interact_pointer_pos().or(response.hover_pos()) {
            self.point(
                ui,
                response,
                ((pointer - rect.min) * density).to_pos2(),
                stage,
                mood,
                player,
            );
        }
        self.camera_buttons(&mut ui.new_child(
            UiBuilder::new().max_rect(rect.shrink(8.0)).layout(Layout::right_to_left(Align::Min)),
        ));
        let banner = rect.shrink(8.0).with_max_x(rect.right() - 150.0);
        self.banner(
            &mut ui
                .new_child(UiBuilder::new().max_rect(banner).layout(Layout::top_down(Align::Min))),
            signals,
        );
    }

    /// Answers the pointer, which is at `point` in the stage's pixels.
    fn point(
        &mut self,
        ui: &Ui,
        response: Response,
        point: Pos2,
        stage: &Stage,
        mood: Mood,
        player: &mut Player,
    ) {
        let Some(part) = self.crews.iter().position(|crew| crew.lens.viewport.contains(point))
        else {
            return;
        };
        let crew = &mut self.crews[part];
        let place = crew.lens.unproject(point);
        let turned =
            ui.input(|input| input.smooth_scroll_delta.y + (input.zoom_delta() - 1.0) * 200.0);
        let steps = ui.data_mut(|data| {
            let wheel = data.get_temp_mut_or_default::<f32>(response.id);
            *wheel = if turned * *wheel < 0.0 { turned } else { *wheel + turned };
            if wheel.abs() < NOTCH { 0 } else { std::mem::take(wheel).signum() as i32 }
        });
        if steps != 0 {
            crew.lens.zoom_by(steps, point);
        }
        if let Some(sandbox) = self.sandbox.as_ref().filter(|_| crew.workforce.has_brush())
            && (response.clicked() || response.dragged_by(egui::PointerButton::Primary))
        {
            // A quick drag passes over squares between one frame and the next.
            let from = crew.lens.unproject(point - response.drag_delta() * ui.pixels_per_point());
            let steps = (from.distance(place) / 8.0).clamp(1.0, 64.0) as u8;
            let stroke =
                (1..=steps).map(|step| from.lerp(place, f32::from(step) / f32::from(steps)));
            let painted = stroke.fold(None, |painted, at| {
                crew.workforce.paint(painted.as_ref().unwrap_or(&sandbox.setup), at).or(painted)
            });
            if let Some(setup) = painted {
                self.change_setup(setup, player);
            }
            return;
        }
        if response.dragged() {
            return crew.lens.pan(response.drag_delta() * ui.pixels_per_point());
        }
        let under: Vec<_> = stage
            .canvas
            .workers
            .iter()
            .rev()
            .filter(|spot| spot.0.contains(point))
            .map(|spot| (spot.1, spot.2))
            .collect();
        if let Some(playback) = &self.playback {
            let subject = under
                .first()
                .map_or(Subject::Ground(place), |&(_, worker)| Subject::Worker(worker));
            if let Some(text) = crew.workforce.describe(&Shot { playback, part, mood }, subject) {
                response.clone().on_hover_text_at_pointer(text);
            }
        }
        if response.clicked() {
            // Clicking a crowd again goes on to the one behind.
            let next = under
                .iter()
                .position(|&worker| Some(worker) == self.selected)
                .map_or(0, |at| at + 1);
            self.selected = under.get(next).copied();
            if self.part() != part {
                self.sheet = self.sheets.iter().position(|sheet| sheet.part == part).unwrap_or(0);
            }
        }
    }

    fn camera_buttons(&mut self, ui: &mut Ui) {
        let part = self.part();
        ui.spacing_mut().item_spacing.x = 2.0;
        ui.set_opacity(0.85);
        for (label, tip, steps) in [("+", "Zoom in", 1), ("−", "Zoom out", -1)] {
            if ui
                .add(button("", label))
                .on_hover_text(format!("{tip} (mouse wheel); drag to pan"))
                .clicked()
            {
                let lens = &mut self.crews[part].lens;
                lens.zoom_by(steps, lens.viewport.center());
            }
        }
        if self.crews.iter().any(|crew| !crew.lens.is_automatic())
            && ui.add(button("", "Follow")).clicked()
        {
            self.crews.iter_mut().for_each(|crew| crew.lens.follow());
        }
    }

    fn banner(&mut self, ui: &mut Ui, signals: Signals) {
        let frame = |colour| {
            Frame::new()
                .fill(INK.gamma_multiply(0.92))
                .stroke(Stroke::new(1.0, colour))
                .inner_margin(8)
        };
        let (done, total) = self.judge.progress.cases();
        // Most verdicts come within a frame or two, and a bar for those would only flicker.
        if ui.ctx().animate_bool_with_time("verifying".into(), self.judge.is_verifying(), 0.25)
            == 1.0
            && self.judge.is_verifying()
        {
            frame(GOLD).show(ui, |ui| {
                ui.horizontal(|ui| {
                    ui.label(format!("Verifying case {} of {total}", done + 1));
                    meter(ui, done as f32 / total.max(1) as f32, 120.0, GOLD);
                    if ui.add(button("cross", "Cancel")).clicked() {
                        self.judge = Default::default();
                    }
                });
            });
        }
        let playback = self
            .playback
            .as_ref()
            .filter(|playback| playback.is_started() && !playback.is_playing());
        let turns = counted(playback.map_or(0, |playback| playback.turn()), "turn");
        let case = match self.case {
            CaseId::Fresh(_) => "A fresh case: ".into(),
            _ if self.sandbox.is_some()
                || self.level.scored_cases().is_ok_and(|cases| cases.len() == 1) =>
            {
                String::new()
            }
            CaseId::Scored(index) => format!("Case {}: ", index + 1),
        };
        let amended = playback.is_some_and(|playback| playback.history.revision() > 0);
        let (good, text) =
            match (&self.judge.remark, playback.and_then(|playback| playback.now().outcome())) {
                (Some(remark), _) => (false, remark.clone()),
                (None, Some(Outcome::Failed(failure)))
                    if amended
                        && self.sandbox.is_none()
                        && failure.kind != FailureKind::TurnLimit =>
                {
                    return;
                }
                (None, Some(Outcome::Failed(failure))) => (false, case + &failure.message),
                (None, Some(Outcome::Passed)) if self.sandbox.is_some() => {
                    (true, format!("halted after {turns}"))
                }
                (None, Some(Outcome::Passed)) if amended => (
                    true,
                    "the goal is met. Keep what you typed as the solution to score it".into(),
                ),
                (None, Some(Outcome::Passed)) => (true, format!("{case}passed in {turns}")),
                (None, None) => return,
            };
        let (icon, colour) =
            if good { ("icon/check", signals.good) } else { ("icon/cross", signals.bad) };
        frame(colour).show(ui, |ui| {
            ui.spacing_mut().interact_size.y = 17.0;
            ui.horizontal_top(|ui| {
                cell(ui, 14.0, |ui| pic_label(ui, pic(icon, 0).tinted(colour), 1.0));
                ui.add(egui::Label::new(prose(&sentence(&text), TEXT)).wrap());
            });
        });
    }
}

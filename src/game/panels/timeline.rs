//! The timeline: drag it to any turn. Each kind of mark has its own shape as well as colour.

use std::collections::HashMap;

use bevy_egui::egui::{
    self, Color32, Painter, Pos2, Rect, Response, Sense, Stroke, StrokeKind, Ui, Vec2, pos2, vec2,
};

use crate::game::run::RunViewItem;
use crate::game::theme::atlas::pic;
use crate::game::theme::palette::{DIM, GOLD, INK, LINE, Signals, TEXT};
use crate::game::theme::{paint_pic, verdict_pic};
use crate::machine::{TimelineMark, counted};
use crate::puzzle::Outcome;

const LEAST_SIZE: Vec2 = vec2(20.0, 30.0);
/// The track's height, which is also its distance from either end and below the middle.
const TRACK: f32 = 8.0;
/// How far above the track the icons are.
const ICON_LIFT: f32 = 11.0;
const ICON_BACKING: Vec2 = vec2(14.0, 14.0);
const OUTPUT_BAR: Vec2 = vec2(2.0, 10.0);
const HANDLE: Vec2 = vec2(6.0, 14.0);
/// The least distance between two bars, and between two icons of a kind.
const BAR_SPACING: f32 = 3.0;
const ICON_SPACING: f32 = 9.0;
/// How near the pointer must be to a mark for a click to land on its turn.
const SNAP: f32 = 4.0;

struct Track {
    rect: Rect,
    /// The turn at its right end.
    length: u64,
}

impl Track {
    fn x(&self, turn: u64) -> f32 {
        let share = turn.min(self.length) as f64 / self.length as f64;
        (self.rect.left() + self.rect.width() * share as f32).round()
    }

    fn turn_at(&self, x: f32) -> u64 {
        let share = ((x - self.rect.left()) / self.rect.width()).clamp(0.0, 1.0);
        (f64::from(share) * self.length as f64).round() as u64
    }

    fn on(&self, turn: u64) -> Pos2 {
        pos2(self.x(turn), self.rect.center().y)
    }

    fn above(&self, turn: u64) -> Pos2 {
        pos2(self.x(turn), self.rect.top() - ICON_LIFT)
    }
}

/// Returns the turn that the player wants to go to.
pub fn show(ui: &mut Ui, run: &RunViewItem, colour: Color32, hides_pass: bool) -> Option<u64> {
    let size = vec2(ui.available_width(), 0.0).max(LEAST_SIZE);
    let (rect, response) = ui.allocate_exact_size(size, Sense::click_and_drag());
    response.widget_info(|| egui::WidgetInfo::slider(true, run.turn() as f64, "Timeline"));
    // A sandbox's timeline grows as it is explored, which must not move it under a drag.
    let held = ui.data(|data| data.get_temp(response.id)).filter(|_| response.dragged());
    let length = held.unwrap_or(run.length().max(1));
    ui.data_mut(|data| data.insert_temp(response.id, length));
    let track_size = vec2(rect.width() - 2.0 * TRACK, TRACK);
    let track = Track {
        rect: Rect::from_center_size(rect.center() + vec2(0.0, TRACK), track_size),
        length,
    };

    let painter = ui.painter();
    let edge = Stroke::new(1.0, if response.has_focus() { TEXT } else { LINE });
    painter.rect(track.rect, 0.0, INK, edge, StrokeKind::Outside);
    painter.rect_filled(
        track.rect.with_max_x(track.x(run.turn())),
        0.0,
        colour.gamma_multiply(0.7),
    );
    paint_marks(painter, &track, run.lookahead.marks());
    let is_told =
        |outcome: &&Outcome| !hides_pass || **outcome != Outcome::Passed || run.outcome().is_some();
    if let Some(outcome) = run.lookahead.outcome().filter(is_told) {
        let end = track.above(length);
        painter.rect_filled(Rect::from_center_size(end, ICON_BACKING), 2.0, INK);
        paint_pic(
            painter,
            verdict_pic(*outcome == Outcome::Passed, Signals::of(ui.ctx())),
            end,
            1.0,
        );
    }
    let handle = Rect::from_center_size(track.on(run.turn()), HANDLE);
    painter.rect(handle, 1.0, TEXT, Stroke::new(1.0, INK), StrokeKind::Outside);

    if run.playback.is_started() { point(response, &track, run) } else { None }
}

fn paint_marks(painter: &Painter, track: &Track, marks: &[(u64, TimelineMark)]) {
    let mut last_x = HashMap::new();
    for &(turn, mark) in marks {
        let spacing = if mark == TimelineMark::Output { BAR_SPACING } else { ICON_SPACING };
        if last_x.get(&mark).is_some_and(|last| track.x(turn) - last < spacing) {
            continue;
        }
        last_x.insert(mark, track.x(turn));
        match mark {
            TimelineMark::Output => {
                _ = painter.rect_filled(
                    Rect::from_center_size(track.on(turn), OUTPUT_BAR),
                    0.0,
                    GOLD,
                )
            }
            TimelineMark::Death => {
                paint_pic(painter, pic("icon/skull", 0).tinted(DIM), track.above(turn), 1.0)
            }
            TimelineMark::Crash => paint_pic(painter, pic("camp/query", 0), track.above(turn), 1.0),
        }
    }
}

/// Says what is under the pointer. Returns its turn if it is clicked or dragged to.
fn point(response: Response, track: &Track, run: &RunViewItem) -> Option<u64> {
    let pointer = response.interact_pointer_pos().or(response.hover_pos())?;
    let distance = |turn: u64| (track.x(turn) - pointer.x).abs();
    let near = run
        .lookahead
        .marks()
        .iter()
        .filter(|(turn, _)| distance(*turn) <= SNAP && !response.dragged());
    let mark = near.min_by_key(|(turn, _)| distance(*turn) as u32).copied();
    let turn = mark.map_or(track.turn_at(pointer.x), |(turn, _)| turn);
    let what = match (run.lookahead.outcome(), mark) {
        (Some(Outcome::Failed(failure)), _) if turn == track.length => {
            format!(": {}", failure.message)
        }
        (_, Some((_, TimelineMark::Output))) => ": output".into(),
        (_, Some((_, TimelineMark::Death))) => ": a death".into(),
        (_, Some((_, TimelineMark::Crash))) => ": a crash".into(),
        (_, None) => String::new(),
    };
    let is_chosen = response.dragged() || response.clicked();
    response.on_hover_text_at_pointer(format!("Turn {}{what}", counted(turn, "")));
    (is_chosen && (turn != run.turn() || run.playback.is_playing())).then_some(turn)
}

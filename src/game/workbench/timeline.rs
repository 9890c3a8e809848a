//! The timeline: drag it to any turn. Each kind of mark has its own shape as well as colour.

use bevy_egui::egui::{self, Color32, Rect, Sense, Stroke, StrokeKind, Ui, pos2, vec2};

use super::Playback;
use crate::game::theme::atlas::pic;
use crate::game::theme::paint_pic;
use crate::game::theme::palette::{DIM, GOLD, INK, LINE, Signals, TEXT};
use crate::machine::{TimelineMark, counted};
use crate::puzzle::Outcome;

/// How near the pointer must be to a mark, in points, for a click to land on its turn.
const SNAP: f32 = 4.0;

pub fn show(ui: &mut Ui, playback: &mut Playback, colour: Color32) -> Rect {
    let (rect, response) =
        ui.allocate_exact_size(vec2(ui.available_width().max(20.0), 30.0), Sense::click_and_drag());
    response.widget_info(|| egui::WidgetInfo::slider(true, playback.turn() as f64, "Timeline"));
    // A sandbox's timeline grows as it is explored, which must not move it under a drag.
    let held = ui.data(|data| data.get_temp(response.id)).filter(|_| response.dragged());
    let length = held.unwrap_or(playback.length().max(1));
    ui.data_mut(|data| data.insert_temp(response.id, length));
    let track =
        Rect::from_center_size(rect.center() + vec2(0.0, 8.0), vec2(rect.width() - 16.0, 8.0));
    let x = |turn: u64| {
        (track.left() + track.width() * (turn.min(length) as f64 / length as f64) as f32).round()
    };

    let (painter, signals) = (ui.painter(), Signals::of(ui.ctx()));
    painter.rect(
        track,
        0.0,
        INK,
        Stroke::new(1.0, if response.has_focus() { TEXT } else { LINE }),
        StrokeKind::Outside,
    );
    painter.rect_filled(track.with_max_x(x(playback.turn())), 0.0, colour.gamma_multiply(0.7));
    let (top, mut last) = (track.top() - 11.0, [f32::MIN; 3]);
    for &(turn, mark) in playback.survey.marks() {
        let at = pos2(x(turn), top);
        if at.x - last[mark as usize] < if mark == TimelineMark::Output { 3.0 } else { 9.0 } {
            continue;
        }
        last[mark as usize] = at.x;
        match mark {
            TimelineMark::Output => {
                _ = painter.rect_filled(
                    Rect::from_min_size(pos2(at.x - 1.0, track.top() - 1.0), vec2(2.0, 10.0)),
                    0.0,
                    GOLD,
                )
            }
            TimelineMark::Death => paint_pic(painter, pic("icon/skull", 0).tinted(DIM), at, 1.0),
            TimelineMark::Crash => paint_pic(painter, pic("camp/query", 0), at, 1.0),
        }
    }
    if let Some(outcome) = playback.survey.outcome() {
        let (icon, tint) = if *outcome == Outcome::Passed {
            ("icon/check", signals.good)
        } else {
            ("icon/cross", signals.bad)
        };
        painter.rect_filled(
            Rect::from_center_size(pos2(track.right(), top), vec2(14.0, 14.0)),
            2.0,
            INK,
        );
        paint_pic(painter, pic(icon, 0).tinted(tint), pos2(track.right(), top), 1.0);
    }
    let handle =
        Rect::from_center_size(pos2(x(playback.turn()), track.center().y), vec2(6.0, 14.0));
    painter.rect(handle, 1.0, TEXT, Stroke::new(1.0, INK), StrokeKind::Outside);

    if let Some(pointer) =
        response.interact_pointer_pos().or(response.hover_pos()).filter(|_| playback.is_started())
    {
        let near = playback
            .survey
            .marks()
            .iter()
            .filter(|(turn, _)| (x(*turn) - pointer.x).abs() <= SNAP && !response.dragged());
        let mark = near.min_by_key(|(turn, _)| (x(*turn) - pointer.x).abs() as u32).copied();
        let share = f64::from(((pointer.x - track.left()) / track.width()).clamp(0.0, 1.0));
        let turn = mark.map_or((share * length as f64).round() as u64, |(turn, _)| turn);
        let what = match (playback.survey.outcome(), mark) {
            (Some(Outcome::Failed(failure)), _) if turn == length => {
                format!(": {}", failure.message)
            }
            (_, Some((_, mark))) => {
                format!(": {}", ["output", "a death", "a crash"][mark as usize])
            }
            _ => String::new(),
        };
        if (response.dragged() || response.clicked())
            && (turn != playback.turn() || playback.is_playing())
        {
            playback.seek(turn);
        }
        response.on_hover_text_at_pointer(format!("Turn {}{what}", counted(turn, "")));
    }
    rect
}

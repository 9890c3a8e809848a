//! Values as positions along a rail or a shaft.

use bevy_egui::egui::{Pos2, Rect, Vec2, vec2};

use super::Exhibit;
use super::exhibit::direction;
use super::things::show_thing;
use crate::game::scene::{Figure, Layer, PixelText, Placed, TextStyle};
use crate::game::theme::atlas::pic;
use crate::game::theme::palette::{INK, TEXT};
use crate::machine::Value;
use crate::puzzle::staging::{Drawing, Way};

/// Half of a riding task with its furniture, and of any other rider.
const TASK_REACH: f32 = 22.0;
const THING_REACH: f32 = 8.0;
const PIECE_LENGTH: usize = 8;
/// Stops that are closer than this are not numbered.
const LEAST_STOP_GAP: f32 = 9.0;
const NUMBER_GAP: f32 = 5.0;
const MOST_RIDERS: usize = 64;

pub(super) fn bounds(start: Pos2, length: u16, towards: Way) -> Rect {
    let end = start + direction(towards) * f32::from(length);
    Rect::from_two_pos(start, end).expand(TASK_REACH + NUMBER_GAP)
}

/// From the start of the track to the value in this place, which glides through the turn.
pub(super) fn travelled(exhibit: &Exhibit, place: usize, phase: f32) -> Option<Vec2> {
    let Drawing::Track { from, to, length, towards, .. } = exhibit.drawn else { return None };
    let after = (*exhibit.after.get(place)?)?;
    let before = exhibit.before.get(place).copied().flatten().unwrap_or(after);
    let share =
        |value: Value| (value.clamp(from, to) as f64 - from as f64) / (to as f64 - from as f64);
    let share = share(before) + (share(after) - share(before)) * f64::from(phase);
    Some(direction(towards) * f32::from(length) * share as f32)
}

pub(super) fn show(figure: &mut Figure, exhibit: &Exhibit, rank: usize, phase: f32) {
    let Drawing::Track { from, to, length, towards, rider } = exhibit.drawn else { return };
    let way = direction(towards);
    let reach = if rider.is_some() { THING_REACH } else { TASK_REACH };
    let is_shaft = way.x == 0.0;
    let start = exhibit.at - way * reach;
    let span = f32::from(length) + 2.0 * reach;

    figure.in_layer(Layer::Fittings, rank);
    if is_shaft {
        let shaft = Rect::from_two_pos(start, start + way * span).expand2(vec2(reach - 2.0, 0.0));
        figure.show(Placed::fill(shaft, INK.gamma_multiply(0.7)));
    }
    let piece = pic(if is_shaft { "thing/shaft" } else { "thing/rail" }, 0);
    let underfoot = if is_shaft { Vec2::ZERO } else { vec2(0.0, reach) };
    for along in (PIECE_LENGTH / 2..span as usize).step_by(PIECE_LENGTH) {
        figure.attach("track", piece.centred(start + underfoot + way * along as f32));
    }

    let gap = f32::from(length) / (to as f32 - from as f32);
    let aside = if is_shaft { Vec2::LEFT } else { Vec2::DOWN } * (reach + NUMBER_GAP);
    figure.in_layer(Layer::Things, rank);
    for (stop, value) in (from..=to).enumerate().take_while(|_| gap >= LEAST_STOP_GAP) {
        let at = exhibit.at + way * gap * stop as f32 + aside;
        figure.label("stop", PixelText::new(TextStyle::Digits, value, TEXT), at);
    }

    let Some(thing) = rider else { return };
    for place in 0..exhibit.after.len().min(MOST_RIDERS) {
        if let Some(travelled) = travelled(exhibit, place, phase) {
            let at = exhibit.at + travelled;
            show_thing(figure, thing, at, rank, exhibit.notation, place as Value);
        }
    }
}

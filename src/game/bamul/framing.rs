//! What the mine's camera should show.

use bevy::prelude::*;
use bevy_egui::egui::{Pos2, Rect, Vec2, vec2};

use super::{SQUARE, SYSTEMS, centre};
use crate::game::scene::{Frames, Framing};
use crate::game::schedule::PoseSet;
use crate::game::staging::{Exhibits, sign_by_pixel};
use crate::lang::bamul::{Bamul, Spot};
use crate::puzzle::staging::SignPlace;

/// In squares: the largest world that is shown whole, how much of a larger one is shown, and the
/// least that ever is.
const LARGEST_WHOLE: Vec2 = vec2(40.0, 25.0);
const CLOSE_UP: Vec2 = vec2(20.0, 12.0);
const LEAST: Vec2 = vec2(9.0, 5.5);
/// How much of the bedrock round a world may be out of view.
const HIDDEN_BORDER: f32 = SQUARE / 2.0;
/// Keeps a sign at the edge clear of the ruler.
const RULER_ROOM: f32 = 12.0;

pub(super) fn plugin(app: &mut App) {
    app.add_systems(Update, frame_mine.in_set(PoseSet::Frame).in_set(SYSTEMS));
}

fn frame_mine(frames: Frames<Bamul>, mut scenes: Query<(&mut Framing, &mut Exhibits)>) {
    for frame in frames.iter() {
        let Ok((mut framing, mut exhibits)) = scenes.get_mut(frame.scene.entity) else { continue };
        *exhibits = Exhibits::of(&frame, place_sign);
        let mine = frame.after;
        let squares = vec2(mine.ground.width.into(), mine.ground.height.into());
        let world = Rect::from_min_size(Pos2::ZERO, squares * SQUARE);
        let staged = exhibits.bounds().expand(RULER_ROOM);
        let bounds = world | staged;
        let followed = (frame.selected.and_then(|index| mine.units.get(index)))
            .or_else(|| mine.units.iter().find(|unit| unit.own && unit.task.is_some()))
            .or_else(|| mine.units.iter().find(|unit| unit.own));
        let is_large = squares.x > LARGEST_WHOLE.x || squares.y > LARGEST_WHOLE.y;
        let room = if is_large {
            CLOSE_UP
        } else {
            ((world.shrink(HIDDEN_BORDER) | staged).size() / SQUARE).max(LEAST)
        };
        *framing = Framing {
            bounds,
            focus: followed.map_or(bounds.center(), |unit| centre(unit.at)),
            room: room * SQUARE,
            large_print: false,
        };
    }
}

fn place_sign(place: &SignPlace) -> Pos2 {
    match *place {
        SignPlace::Square(x, y) => centre(Spot::new(x, y)),
        _ => sign_by_pixel(place),
    }
}

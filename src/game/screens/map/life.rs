//! Everything on the map that moves. A chamber starts dark, with one inhabitant, and fills with
//! light and workers as its levels are passed.

use bevy_egui::egui::{Painter, Pos2, Rect, Vec2, pos2, vec2};

use crate::game::theme::atlas::{Pic, pic};
use crate::game::theme::palette::{GOLD, INK, MAGMA, accent};
use crate::game::theme::{chance, paint_pic, scatter};

const DARKEST: f32 = 0.45;
const BRIGHTEST: f32 = 0.3;
/// Where embers rise from the magma, how many, and how many times a second each does.
const EMBERS: Rect = Rect { min: pos2(185.0, 318.0), max: pos2(455.0, 344.0) };
const EMBER_COUNT: i32 = 24;
const EMBER_RATE: f32 = 0.25;
/// Frames a second.
const STRIDE_RATE: f32 = 8.0;
const WORK_RATE: f32 = 5.0;
/// Throws a second, and how high they go.
const THROW_RATE: f32 = 0.8;
const THROW_HEIGHT: f32 = 15.0;
const HAND_HEIGHT: f32 = 14.0;

/// The map's picture, where it is on the screen.
pub struct Picture<'a> {
    pub painter: &'a Painter,
    pub corner: Pos2,
    pub scale: f32,
}

impl Picture<'_> {
    pub fn at(&self, point: Pos2) -> Pos2 {
        self.corner + point.to_vec2() * self.scale
    }

    pub fn stand(&self, pic: Pic, feet: Pos2) {
        let centre = pos2(feet.x.round(), feet.y - pic.size().y / 2.0);
        paint_pic(self.painter, pic, self.at(centre), self.scale);
    }
}

/// Each `x` is from the left of its chamber.
enum Inhabitant {
    Works {
        sprite: &'static str,
        x: f32,
        faces_left: bool,
    },
    /// There and back in so many seconds. A robot has a sprite for each way.
    Paces {
        sprite: &'static str,
        from: f32,
        to: f32,
        seconds: f32,
    },
    Thrown {
        sprite: &'static str,
        from: f32,
        to: f32,
    },
}

use Inhabitant::{Paces, Thrown, Works};

/// In the order in which they arrive.
fn inhabitants(chapter: &str) -> &'static [Inhabitant] {
    match chapter {
        "armok" => &[
            Works { sprite: "dwarf2/mine", x: 97.0, faces_left: false },
            Paces { sprite: "dwarf0/walk", from: 25.0, to: 73.0, seconds: 7.0 },
            Works { sprite: "dwarf4/work", x: 14.0, faces_left: false },
            Paces { sprite: "dwarf1/walk", from: 84.0, to: 36.0, seconds: 5.0 },
            Works { sprite: "dwarf5/mine", x: 112.0, faces_left: false },
        ],
        "conker" => &[
            Works { sprite: "elder/receive", x: 86.0, faces_left: true },
            Works { sprite: "task/send", x: 46.0, faces_left: false },
            Thrown { sprite: "grove/seed", from: 56.0, to: 78.0 },
            Works { sprite: "task/work", x: 16.0, faces_left: false },
            Works { sprite: "task/work", x: 114.0, faces_left: true },
        ],
        "bamul" => &[
            Paces { sprite: "robot/player", from: 45.0, to: 90.0, seconds: 6.0 },
            Works { sprite: "robot/neutral/s", x: 20.0, faces_left: false },
            Paces { sprite: "robot/player", from: 112.0, to: 60.0, seconds: 8.0 },
            Works { sprite: "grid/depot", x: 116.0, faces_left: false },
            Paces { sprite: "robot/neutral", from: 30.0, to: 104.0, seconds: 5.0 },
        ],
        "orcish" => &[
            Works { sprite: "orc0/idle", x: 65.0, faces_left: false },
            Works { sprite: "orc1/talk", x: 24.0, faces_left: true },
            Works { sprite: "orc2/listen", x: 106.0, faces_left: false },
            Thrown { sprite: "camp/byte", from: 34.0, to: 96.0 },
        ],
        _ => &[
            Paces { sprite: "dwarf3/walk", from: 32.0, to: 138.0, seconds: 11.0 },
            Works { sprite: "task/send", x: 18.0, faces_left: false },
            Paces { sprite: "robot/player", from: 130.0, to: 50.0, seconds: 7.0 },
            Works { sprite: "orc1/work", x: 146.0, faces_left: false },
            Thrown { sprite: "capsule", from: 28.0, to: 132.0 },
        ],
    }
}

/// `passed` is the share of the chapter's levels that are.
pub fn chamber(picture: &Picture, chapter: &str, room: Rect, passed: f32, clock: f32) {
    let on_screen = Rect::from_min_max(picture.at(room.min), picture.at(room.max));
    picture.painter.rect_filled(
        on_screen,
        6.0 * picture.scale,
        INK.gamma_multiply(DARKEST * (1.0 - passed).powi(2)),
    );
    let light = pic("glow", 0).tinted(accent(chapter)).faded(BRIGHTEST * passed);
    paint_pic(
        &picture.painter.with_clip_rect(on_screen),
        light,
        on_screen.center(),
        2.0 * picture.scale,
    );

    let all = inhabitants(chapter);
    let arrived = 1 + (passed * (all.len() - 1) as f32).ceil() as usize;
    for (index, inhabitant) in all.iter().take(arrived).enumerate() {
        let (sprite, offset) = inhabitant.pose(clock + index as f32 / 3.0);
        picture.stand(sprite, room.left_bottom() + offset);
    }
}

impl Inhabitant {
    /// Its picture, and its feet from the left end of its chamber's floor.
    fn pose(&self, clock: f32) -> (Pic, Vec2) {
        let cycle = |rate: f32| (clock * rate) as usize;
        match *self {
            Works { sprite, x, faces_left } => {
                (pic(sprite, cycle(WORK_RATE)).flipped(faces_left), vec2(x, 0.0))
            }
            Paces { sprite, from, to, seconds } => {
                let lap = (clock / seconds).fract() * 2.0;
                let goes_left = (lap > 1.0) == (from < to);
                let stride = match sprite.starts_with("robot") {
                    true => pic(
                        &format!("{sprite}/{}", if goes_left { 'w' } else { 'e' }),
                        cycle(STRIDE_RATE),
                    ),
                    false => pic(sprite, cycle(STRIDE_RATE)).flipped(goes_left),
                };
                (stride, vec2(to + (from - to) * (lap - 1.0).abs(), 0.0))
            }
            Thrown { sprite, from, to } => {
                let flight = (clock * THROW_RATE).fract();
                let height = HAND_HEIGHT + 4.0 * THROW_HEIGHT * flight * (1.0 - flight);
                (pic(sprite, cycle(STRIDE_RATE)), vec2(from + (to - from) * flight, -height))
            }
        }
    }
}

pub fn embers(picture: &Picture, clock: f32) {
    for ember in 0..EMBER_COUNT {
        let age = (clock * EMBER_RATE + chance(scatter(ember, 0, 0), 100)).fract();
        let sway = vec2(4.0 * (age * 9.0).sin(), 0.0);
        let at =
            (EMBERS.lerp_inside(vec2(chance(scatter(ember, 0, 1), 270), 1.0 - age)) + sway).round();
        let colour = if ember % 2 == 0 { GOLD } else { MAGMA };
        let speck = Rect::from_min_size(picture.at(at), Vec2::splat(picture.scale));
        picture.painter.rect_filled(speck, 0.0, colour.gamma_multiply(1.0 - age));
    }
}

//! The trophy in its rays, under a shower of sparks, and the score.

use bevy_egui::egui::{self, Align2, FontId, Painter, Pos2, Rect, Sense, Ui, Vec2, vec2};

use super::ShowResult;
use crate::game::theme::atlas::pic;
use crate::game::theme::palette::{AMBER, DIM, INK, TEXT, accent};
use crate::game::theme::{
    BODY_TEXT, GAP, LARGE_TEXT, ROUNDING, chance, ease, medal_colour, paint_pic, paint_text,
    scatter, text_width,
};
use crate::machine::counted;

/// From the middle of the podium's left edge.
const TROPHY: Vec2 = vec2(104.0, 0.0);
const TITLE: Vec2 = vec2(208.0, -62.0);
const MEDAL: Vec2 = vec2(208.0, -20.0);
const TURNS: Vec2 = vec2(208.0, 26.0);
const REST: Vec2 = vec2(208.0, 62.0);

const DROP_HEIGHT: f32 = 150.0;
const DROP_SECONDS: f32 = 0.35;
const GLEAM_RATE: f32 = 6.0;
const SPARKS_PER_MEDAL: i32 = 30;
/// Sparks set out between these times, and fly for so long.
const FIRST_SPARK: f32 = 0.3;
const SPARKS_SPREAD: f32 = 0.6;
const FLIGHT_SECONDS: f32 = 2.0;
/// The speeds that a spark may be thrown at, and how far it falls in its first second.
const THROWS: Rect = Rect { min: egui::pos2(-140.0, -210.0), max: egui::pos2(280.0, -40.0) };
const FALL: f32 = 150.0;
const SPARK: Vec2 = vec2(3.0, 3.0);

/// `age` is in seconds, and `counted_up` from 0 to 1.
pub fn show(ui: &mut Ui, result: &ShowResult, size: Vec2, age: f32, counted_up: f32, clock: f32) {
    let (rect, response) = ui.allocate_exact_size(size.max(Vec2::ZERO), Sense::hover());
    let medal = result.medal();
    let score = result.pass.score;
    let format = result.level.turn_format([score.turns]);
    let headline = format!("{}: {}", medal.name(), format.turns(score.turns));
    response.widget_info(|| egui::WidgetInfo::labeled(egui::WidgetType::Label, true, &headline));

    let painter = &ui.painter_at(rect);
    let colour = medal_colour(medal);
    let at = |offset: Vec2| rect.left_center() + offset;
    painter.rect_filled(rect, ROUNDING, INK);
    paint_pic(painter, pic("glow", 0).tinted(colour).faded(0.35), at(TROPHY), 4.0);
    paint_pic(
        painter,
        pic("rays", 0).tinted(colour).faded(0.4 + 0.1 * (clock * 2.0).sin()),
        at(TROPHY),
        2.0,
    );
    let to_drop = vec2(0.0, DROP_HEIGHT * (1.0 - ease(age / DROP_SECONDS)));
    let trophy = pic(&format!("trophy/{}", medal.name()), (clock * GLEAM_RATE) as usize);
    paint_pic(painter, trophy, at(TROPHY) - to_drop, 3.0);
    sparks(painter, result, at(TROPHY), age);

    // Pixel lettering is as large as fits.
    let room = rect.right() - at(TURNS).x - GAP;
    let fitting = |text: &str, most: u8| {
        (2..=most)
            .rev()
            .map(f32::from)
            .find(|&scale| text_width(ui.ctx(), text, scale) < room)
            .unwrap_or(1.0)
    };
    let so_far = format.turns((score.turns as f64 * f64::from(counted_up)).round() as u64);
    let rest = format!("size {} · {}", counted(score.size, ""), counted(score.workers, "worker"));
    painter.text(
        at(TITLE),
        Align2::LEFT_CENTER,
        &result.level.title,
        FontId::proportional(LARGE_TEXT),
        TEXT,
    );
    paint_text(painter, &medal.name().to_uppercase(), at(MEDAL), fitting(medal.name(), 5), colour);
    paint_text(painter, &so_far, at(TURNS), fitting(&format.turns(score.turns), 3), TEXT);
    painter.text(at(REST), Align2::LEFT_CENTER, rest, FontId::proportional(BODY_TEXT), DIM);
}

fn sparks(painter: &Painter, result: &ShowResult, from: Pos2, age: f32) {
    let colours = [medal_colour(result.medal()), AMBER, TEXT, accent(result.level.chapter())];
    for (spark, colour) in
        (0..SPARKS_PER_MEDAL * (result.medal() as i32 + 1)).zip(colours.into_iter().cycle())
    {
        let roll = |purpose| chance(scatter(spark, 0, purpose), 100);
        let flight = age - FIRST_SPARK - SPARKS_SPREAD * roll(1);
        if (0.0..FLIGHT_SECONDS).contains(&flight) {
            let throw = THROWS.lerp_inside(vec2(roll(2), roll(3))).to_vec2();
            let at = from + throw * flight + vec2(0.0, FALL * flight * flight);
            painter.rect_filled(Rect::from_center_size(at, SPARK), 0.0, colour);
        }
    }
}

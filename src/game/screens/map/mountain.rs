//! The picture of the mountain, with its workers and a medal for each level.

use bevy_egui::egui::{
    self, Color32, Painter, Pos2, Rect, Sense, Stroke, StrokeKind, Ui, pos2, vec2,
};

use super::list::{level_pic, level_tip};
use super::{CHAPTERS, chapter_of};
use crate::game::Go;
use crate::game::player::Player;
use crate::game::stage::scatter;
use crate::game::theme::atlas::{Pic, pic};
use crate::game::theme::palette::{self, GOLD, INK, MAGMA, TEXT};
use crate::game::theme::{paint_pic, paint_text, text_width};

/// How much of the picture's width the mountain takes.
const MOUNTAIN: f32 = 428.0;
/// How much of either slope may be hidden, if that allows the next whole scale.
const SLOPE: f32 = 26.0;
const CHAMBER_HEIGHT: f32 = 56.0;

struct Picture<'a> {
    painter: &'a Painter,
    corner: Pos2,
    scale: f32,
}

impl Picture<'_> {
    fn at(&self, x: f32, y: f32) -> Pos2 {
        self.corner + vec2(x, y) * self.scale
    }

    fn stand(&self, pic: Pic, x: f32, floor: f32) {
        paint_pic(self.painter, pic, self.at(x.round(), floor - pic.size().y / 2.0), self.scale);
    }
}

/// `right` is where the list of levels begins.
pub fn show(ui: &mut Ui, player: &mut Player, chosen: &mut usize, right: f32) {
    let (window, density, map) = (ui.max_rect(), ui.pixels_per_point(), pic("map", 0));
    // The sky and the magma may be cut a little, if that allows the next whole scale.
    let scale = ((right / (MOUNTAIN - 2.0 * SLOPE)).min(window.height() / 335.0) * density)
        .floor()
        .max(1.0)
        / density;
    let left = ((window.width() - map.size().x * scale) / 2.0)
        .min(right - MOUNTAIN * scale)
        .max(-8.0 * scale);
    let corner =
        (pos2(left, (window.height() - map.size().y * scale) / 2.0) * density).round() / density;
    let painter = ui.painter().clone();
    let picture = Picture { painter: &painter, corner, scale };
    painter.rect_filled(window, 0.0, INK);
    picture.stand(map, 320.0, 360.0);
    picture.stand(pic("logo", 0), 110.0, 50.0);
    life(&picture, player.clock);

    for (index, chapter) in CHAPTERS.iter().enumerate() {
        let Some((x, y, width)) = chapter.chamber else { continue };
        let rect = Rect::from_min_max(picture.at(x, y), picture.at(x + width, y + CHAMBER_HEIGHT));
        let levels: Vec<_> =
            player.levels.iter().filter(|level| chapter_of(level) == index).cloned().collect();
        let response = ui
            .interact(rect, ui.id().with(chapter.name), Sense::CLICK)
            .on_hover_cursor(egui::CursorIcon::PointingHand);
        if response.clicked() {
            *chosen = index;
        }
        let colour = palette::accent(chapter.name);
        if !levels.iter().any(|level| player.is_open(level)) {
            painter.rect_filled(
                rect,
                6.0 * scale,
                INK.gamma_multiply(if response.hovered() { 0.15 } else { 0.35 }),
            );
        }
        let lettering = (scale * 0.75).round().max(1.0);
        let plate = Rect::from_center_size(
            rect.center_top(),
            vec2(text_width(ui.ctx(), chapter.title, lettering) + 16.0, 12.0 * lettering),
        );
        let (fill, ink) = if index == *chosen {
            (colour.lerp_to_gamma(INK, 0.55), Color32::WHITE)
        } else {
            (INK, colour)
        };
        painter.rect(
            plate,
            2.0,
            fill,
            Stroke::new(2.0, if response.hovered() { TEXT } else { colour }),
            StrokeKind::Outside,
        );
        paint_text(&painter, chapter.title, plate.left_center() + vec2(8.0, 0.0), lettering, ink);

        let size = (scale * density * 2.0 / 3.0).round().max(1.0) / density;
        let shelf = Rect::from_center_size(
            rect.center_bottom() + vec2(0.0, 8.0 * scale),
            vec2(17.0 * levels.len() as f32 + 4.0, 20.0) * size,
        );
        painter.rect_filled(shelf, 3.0, INK.gamma_multiply(0.85));
        for (place, level) in levels.iter().enumerate() {
            let spot = Rect::from_center_size(
                shelf.left_center() + vec2((10.5 + 17.0 * place as f32) * size, 0.0),
                vec2(17.0, 18.0) * size,
            );
            let response = ui.interact(spot, ui.id().with(&level.id), Sense::CLICK);
            if player.is_open(level) && (response.hovered() || player.medal(level).is_none()) {
                painter.rect_filled(
                    spot,
                    3.0,
                    colour.gamma_multiply(0.45 + 0.2 * (player.clock * 3.0).sin()),
                );
            }
            paint_pic(&painter, level_pic(player, level), spot.center(), size);
            if response
                .on_hover_text(format!("{}\n{}", level.title, level_tip(player, level)))
                .clicked()
                && player.is_open(level)
            {
                player.go = Some(Go::Level(level.clone()));
            }
        }
    }
}

/// Everything on the map that moves.
fn life(picture: &Picture, clock: f32) {
    let frame = |rate: f32| (clock * rate) as usize;
    let pace = |period: f32, from: f32, to: f32| {
        let lap = (clock / period).fract() * 2.0;
        (from + (to - from) * (1.0 - (lap - 1.0).abs()), lap > 1.0)
    };
    let (x, back) = pace(7.0, 180.0, 228.0);
    picture.stand(pic("dwarf0/walk", frame(8.0)).flipped(back), x, 156.0);
    picture.stand(pic("dwarf2/mine", frame(7.0)), 252.0, 156.0);
    picture.stand(pic("task/send", frame(3.0)), 116.0, 236.0);
    picture.stand(pic("elder/receive", frame(3.0)).flipped(true), 156.0, 236.0);
    let throw = (clock * 0.8).fract();
    picture.stand(
        pic("grove/seed", frame(8.0)),
        126.0 + 22.0 * throw,
        222.0 - 60.0 * throw * (1.0 - throw),
    );
    let (x, back) = pace(6.0, 285.0, 330.0);
    picture.stand(
        pic(if back { "robot/player/w" } else { "robot/player/e" }, frame(8.0)),
        x,
        236.0,
    );
    picture.stand(
        pic(["orc0/idle", "orc0/talk", "orc0/idle", "orc0/glare"][frame(0.5) % 4], frame(4.0)),
        105.0,
        322.0,
    );
    let (x, back) = pace(11.0, 262.0, 368.0);
    picture.stand(pic("dwarf3/walk", frame(8.0)).flipped(back), x, 322.0);
    for ember in 0..24 {
        let age = (clock * 0.25 + (scatter(ember, 0, 0) % 100) as f32 / 100.0).fract();
        let at = picture.at(
            185.0 + (scatter(ember, 0, 1) % 270) as f32 + (4.0 * (age * 9.0).sin()).round(),
            (344.0 - 26.0 * age).round(),
        );
        let colour = if ember % 2 == 0 { GOLD } else { MAGMA };
        picture.painter.rect_filled(
            Rect::from_min_size(at, egui::Vec2::splat(picture.scale)),
            0.0,
            colour.gamma_multiply(1.0 - age),
        );
    }
}

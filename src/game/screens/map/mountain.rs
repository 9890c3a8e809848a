//! The picture of the mountain, with a name and a shelf of medals for each chamber.

use std::sync::Arc;

use bevy::prelude::*;
use bevy_egui::egui::{self, Color32, Rect, Sense, Stroke, StrokeKind, Ui, Vec2, pos2, vec2};

use super::chapters::{CHAPTERS, Chapter, level_pic, level_tip, levels_of};
use super::life::{self, Picture};
use super::{ChosenChapter, card_rect};
use crate::game::navigation::Navigate;
use crate::game::panels::Egui;
use crate::game::player::Campaign;
use crate::game::scene::DrawOptions;
use crate::game::theme::atlas::pic;
use crate::game::theme::palette::{GOLD, INK, TEXT, accent};
use crate::game::theme::{ROUNDING, paint_pic, paint_text, text_width};
use crate::puzzle::Level;

/// How much of the picture's width the mountain takes.
const MOUNTAIN_WIDTH: f32 = 428.0;
/// The least of the picture that is shown. The slopes, sky and magma may be cut a little, if that
/// allows the next whole scale.
const LEAST_SHOWN: Vec2 = vec2(376.0, 335.0);
const MOST_CUT_AT_LEFT: f32 = 8.0;
const LOGO_FOOT: egui::Pos2 = pos2(110.0, 50.0);
const PLATE_PADDING: f32 = 8.0;
const PLATE_HEIGHT: f32 = 12.0;
/// The room for one medal, what its shelf adds to that, and how far under its chamber the shelf is.
const MEDAL: Vec2 = vec2(17.0, 18.0);
const SHELF_PADDING: Vec2 = vec2(4.0, 2.0);
const SHELF_DROP: f32 = 8.0;
/// The contests have a gilded shelf of their own, this far above the chamber's floor.
const CONTEST_SHELF_RISE: f32 = 5.0;
const PULSE_RATE: f32 = 3.0;

pub(super) fn show_mountain(
    mut commands: Commands,
    egui: Res<Egui>,
    campaign: Campaign,
    options: Res<DrawOptions>,
    mut chosen: ResMut<ChosenChapter>,
) {
    let window = egui.viewport_rect();
    let ui = &egui.region("mountain", window);
    let picture = fit(ui, card_rect(window).left());
    let map = pic("map", 0);
    ui.painter().rect_filled(window, 0.0, INK);
    picture.stand(map, pos2(map.size().x / 2.0, map.size().y));
    picture.stand(pic("logo", 0), LOGO_FOOT);
    life::embers(&picture, options.clock);

    let chosen_index = chosen.get(&campaign);
    for (index, chapter) in CHAPTERS.iter().enumerate() {
        let Some(chamber) = chapter.chamber else { continue };
        let levels = levels_of(&campaign, index);
        let passed = levels.iter().filter(|level| campaign.medal(level).is_some()).count();
        life::chamber(
            &picture,
            chapter.name,
            chamber,
            passed as f32 / levels.len().max(1) as f32,
            options.clock,
        );

        let rect = Rect::from_min_max(picture.at(chamber.min), picture.at(chamber.max));
        let response = ui.interact(rect, ui.id().with(chapter.name), Sense::CLICK);
        if response.clicked() {
            chosen.0 = Some(index);
        }
        if !levels.iter().any(|level| campaign.is_open(level)) {
            let darkness = if response.hovered() { 0.15 } else { 0.35 };
            ui.painter().rect_filled(rect, 6.0 * picture.scale, INK.gamma_multiply(darkness));
        }
        name_plate(
            ui,
            &picture,
            chapter,
            &response.on_hover_cursor(egui::CursorIcon::PointingHand),
            index == chosen_index,
        );
        let (contests, lessons): (Vec<_>, Vec<_>) = levels.into_iter().partition(|it| it.contest);
        let under = rect.center_bottom() + vec2(0.0, SHELF_DROP * picture.scale);
        let inside = rect.center_bottom() - vec2(0.0, CONTEST_SHELF_RISE * picture.scale);
        for (middle, levels) in [(under, lessons), (inside, contests)] {
            if let Some(level) = shelf(ui, &picture, middle, &levels, &campaign, options.clock) {
                commands.write_message(Navigate::Level(level));
            }
        }
    }
}

/// `right` is where the card begins.
fn fit(ui: &Ui, right: f32) -> Picture<'_> {
    let window = ui.max_rect();
    let density = ui.pixels_per_point();
    let scale =
        ((vec2(right, window.height()) / LEAST_SHOWN).min_elem() * density).floor().max(1.0)
            / density;
    let centred = (window.size() - pic("map", 0).size() * scale) / 2.0;
    let left = centred.x.min(right - MOUNTAIN_WIDTH * scale).max(-MOST_CUT_AT_LEFT * scale);
    Picture {
        painter: ui.painter(),
        corner: (pos2(left, centred.y) * density).round() / density,
        scale,
    }
}

fn name_plate(
    ui: &Ui,
    picture: &Picture,
    chapter: &Chapter,
    chamber: &egui::Response,
    is_chosen: bool,
) {
    let colour = accent(chapter.name);
    let lettering = (picture.scale * 0.75).round().max(1.0);
    let size = vec2(
        text_width(ui.ctx(), chapter.title, lettering) + 2.0 * PLATE_PADDING,
        PLATE_HEIGHT * lettering,
    );
    let plate = Rect::from_center_size(chamber.rect.center_top(), size);
    let fill = if is_chosen { colour.lerp_to_gamma(INK, 0.55) } else { INK };
    let edge = Stroke::new(2.0, if chamber.hovered() { TEXT } else { colour });
    ui.painter().rect(plate, ROUNDING, fill, edge, StrokeKind::Outside);
    let ink = if is_chosen { Color32::WHITE } else { colour };
    paint_text(
        ui.painter(),
        chapter.title,
        plate.left_center() + vec2(PLATE_PADDING, 0.0),
        lettering,
        ink,
    );
}

/// A medal for each level. Returns the level that was clicked.
fn shelf(
    ui: &Ui,
    picture: &Picture,
    middle: egui::Pos2,
    levels: &[Arc<Level>],
    campaign: &Campaign,
    clock: f32,
) -> Option<Arc<Level>> {
    let density = ui.pixels_per_point();
    let scale = (picture.scale * density * 2.0 / 3.0).round().max(1.0) / density;
    let row = vec2(MEDAL.x * levels.len() as f32, MEDAL.y) * scale;
    let row = Rect::from_center_size(middle, row);
    let edge = if levels.first()?.contest { Stroke::new(2.0, GOLD) } else { Stroke::NONE };
    let board = row.expand2(SHELF_PADDING * scale / 2.0);
    ui.painter().rect(board, ROUNDING, INK.gamma_multiply(0.85), edge, StrokeKind::Outside);
    let mut clicked = None;
    for (place, level) in levels.iter().enumerate() {
        let spot =
            Rect::from_min_size(row.min + vec2(MEDAL.x * scale * place as f32, 0.0), MEDAL * scale);
        let response = ui.interact(spot, ui.id().with(&level.id), Sense::CLICK);
        if campaign.is_waiting(level) || (campaign.is_open(level) && response.hovered()) {
            let pulse = 0.45 + 0.2 * (clock * PULSE_RATE).sin();
            ui.painter().rect_filled(spot, ROUNDING, accent(level.chapter()).gamma_multiply(pulse));
        }
        paint_pic(ui.painter(), level_pic(campaign, level), spot.center(), scale);
        let response = response.on_hover_ui(|ui| {
            _ = ui.label(format!("{}\n{}", level.title, level_tip(campaign, level)))
        });
        if response.clicked() && campaign.is_open(level) {
            clicked = Some(level.clone());
        }
    }
    clicked
}

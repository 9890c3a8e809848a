//! The mountain map: the chapters as chambers, and the chosen one's levels beside it.

mod list;
mod mountain;

use bevy::prelude::Resource;
use bevy_egui::egui::{self, Frame, Rect, Stroke, Ui, UiBuilder};

use crate::game::player::Player;
use crate::game::theme::palette::{self, PANEL};
use crate::puzzle::{self, Level};

struct Chapter {
    name: &'static str,
    title: &'static str,
    motto: &'static str,
    /// Its chamber on the map: left, top and width.
    chamber: Option<(f32, f32, f32)>,
}

const CHAPTERS: [Chapter; 6] = [
    Chapter {
        name: "armok",
        title: "Armok",
        motto: "Five tasks, one cave, and no survivors.",
        chamber: Some((155.0, 100.0, 130.0)),
    },
    Chapter {
        name: "conker",
        title: "Conker",
        motto: "Everyone works at once, and waits for everyone else.",
        chamber: Some((70.0, 180.0, 130.0)),
    },
    Chapter {
        name: "bamul",
        title: "BAMUL",
        motto: "Robots that do exactly as they are told. Sorry.",
        chamber: Some((240.0, 180.0, 130.0)),
    },
    Chapter {
        name: "orcish",
        title: "Orcish",
        motto: "Speak slowly. They have a stack and a temper.",
        chamber: Some((40.0, 266.0, 130.0)),
    },
    Chapter {
        name: "linked",
        title: "Deepworks",
        motto: "The whole mountain, on one clock.",
        chamber: Some((230.0, 266.0, 170.0)),
    },
    Chapter {
        name: "custom",
        title: "Your levels",
        motto: "Whatever is in your levels folder.",
        chamber: None,
    },
];

/// The index of the chapter that a level is listed in.
fn chapter_of(level: &Level) -> usize {
    let built_in = puzzle::built_in().iter().any(|other| std::ptr::eq(&**other, level));
    let name = level.theme_key();
    CHAPTERS
        .iter()
        .position(|chapter| chapter.name == name && (built_in || level.is_sandbox()))
        .unwrap_or(CHAPTERS.len() - 1)
}

#[derive(Resource, Default)]
pub struct Map {
    /// Until the player chooses, that of the next level to play.
    chapter: Option<usize>,
}

impl Map {
    pub fn turn_to(&mut self, level: &Level) {
        self.chapter = Some(chapter_of(level));
    }

    pub(super) fn show(&mut self, ui: &mut Ui, player: &mut Player) {
        let chosen = self
            .chapter
            .get_or_insert_with(|| player.next_level(None).map_or(0, |level| chapter_of(&level)));
        let window = ui.max_rect();
        let width = (window.width() * 0.3).clamp(372.0, 440.0);
        let card = Rect::from_min_max(window.right_top() - egui::vec2(width, 0.0), window.max)
            .translate(egui::vec2(-14.0, 0.0));
        mountain::show(ui, player, chosen, card.left());
        let edge = Stroke::new(2.0, palette::accent(CHAPTERS[*chosen].name).gamma_multiply(0.6));
        ui.scope_builder(UiBuilder::new().max_rect(card.shrink2(egui::vec2(0.0, 14.0))), |ui| {
            Frame::new()
                .fill(PANEL)
                .stroke(edge)
                .inner_margin(12)
                .show(ui, |ui| list::show(ui, player, chosen));
        });
    }
}

//! The chapters, and what the map says of a level.

use std::sync::Arc;

use bevy_egui::egui::{Rect, pos2};

use crate::game::player::{Campaign, Levels};
use crate::game::theme::atlas::{Pic, pic};
use crate::game::theme::palette::GOLD;
use crate::game::theme::{medal_marks, medal_pic};
use crate::puzzle::{self, Level};

const CHAMBER_HEIGHT: f32 = 56.0;

pub struct Chapter {
    pub name: &'static str,
    pub title: &'static str,
    pub motto: &'static str,
    /// In the pixels of the map's picture.
    pub chamber: Option<Rect>,
}

const fn chamber(left: f32, top: f32, width: f32) -> Option<Rect> {
    Some(Rect { min: pos2(left, top), max: pos2(left + width, top + CHAMBER_HEIGHT) })
}

/// The indices of the two that are not in the mountain.
pub const OWN: usize = 5;
pub const HOSTED: usize = 6;

pub const CHAPTERS: [Chapter; 7] = [
    Chapter {
        name: "armok",
        title: "Armok",
        motto: "Five tasks, one cave, and no survivors.",
        chamber: chamber(155.0, 100.0, 130.0),
    },
    Chapter {
        name: "conker",
        title: "Conker",
        motto: "Everyone works at once, and waits for everyone else.",
        chamber: chamber(70.0, 180.0, 130.0),
    },
    Chapter {
        name: "bamul",
        title: "BAMUL",
        motto: "Robots that do exactly as they are told. Sorry.",
        chamber: chamber(240.0, 180.0, 130.0),
    },
    Chapter {
        name: "orcish",
        title: "Orcish",
        motto: "Speak slowly. They have a stack and a temper.",
        chamber: chamber(40.0, 266.0, 130.0),
    },
    Chapter {
        name: "linked",
        title: "Deepworks",
        motto: "The whole mountain, on one clock.",
        chamber: chamber(230.0, 266.0, 170.0),
    },
    Chapter {
        name: "custom",
        title: "Your levels",
        motto: "Whatever is in your levels folder.",
        chamber: None,
    },
    Chapter {
        name: "hosted",
        title: "Your server",
        motto: "Levels from your server, and scored there.",
        chamber: None,
    },
];

/// The index of the chapter that a level is listed in.
pub fn chapter_of(level: &Level, levels: &Levels) -> usize {
    if levels.is_hosted(level) {
        return HOSTED;
    }
    let is_ours =
        level.is_sandbox() || puzzle::built_in().iter().any(|other| std::ptr::eq(&**other, level));
    let named = CHAPTERS.iter().position(|chapter| chapter.name == level.theme_key());
    named.filter(|_| is_ours).unwrap_or(OWN)
}

pub fn levels_of(campaign: &Campaign, chapter: usize) -> Vec<Arc<Level>> {
    campaign
        .levels
        .all
        .iter()
        .filter(|level| chapter_of(level, &campaign.levels) == chapter)
        .cloned()
        .collect()
}

pub fn level_pic(campaign: &Campaign, level: &Level) -> Pic {
    match campaign.medal(level) {
        _ if !campaign.is_open(level) => pic("medal/lock", 0),
        None if level.contest => pic("icon/flag", 0).tinted(GOLD),
        medal => medal_pic(medal),
    }
}

pub fn level_tip(campaign: &Campaign, level: &Level) -> String {
    if !campaign.is_open(level) {
        let missing = level.unlocked_by.iter().filter_map(|id| match campaign.levels.find(id) {
            Some(needed) => {
                campaign.medal(needed).is_none().then(|| format!("\"{}\"", needed.title))
            }
            None => Some(id.clone()),
        });
        return format!(
            "Opens after {}. A setting opens all.",
            missing.collect::<Vec<_>>().join(" and ")
        );
    }
    let format = level.turn_format(campaign.best(level).map(|best| best.turns));
    let marks = medal_marks(level)
        .into_iter()
        .map(|mark| format!("{} at {}", mark.medal.name(), format.mean(mark.turns)));
    let kind = if level.contest { "A contest: easy to pass, hard to master.\n" } else { "" };
    format!("{kind}{}\n{}", campaign.standing(level), marks.collect::<Vec<_>>().join(", "))
        .trim_end()
        .into()
}

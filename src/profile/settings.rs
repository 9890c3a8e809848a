//! The player's preferences.

use std::collections::{BTreeMap, BTreeSet};
use std::ops::RangeInclusive;

use serde::{Deserialize, Serialize};

use super::document::Document;
use super::error::DiskError;
use super::home::Home;
use super::layout::Layout;

const FILE: &str = "settings.ron";

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[serde(default)]
pub struct Settings {
    /// Whether locked levels can be played too.
    pub open_all: bool,
    /// Of the whole interface.
    pub scale: f32,
    pub fullscreen: bool,
    pub reduced_motion: bool,
    pub colour_blind: bool,
    pub volume: f32,
    /// In points.
    pub editor_font: f32,
    /// On boards and share codes.
    pub name: String,
    /// The leaderboard's address. There is no default one.
    pub server: String,
    /// Whether the player has agreed to send solutions there.
    pub online: bool,
    pub guides_seen: BTreeSet<String>,
    /// The parts of the story that have been told.
    pub story_seen: BTreeSet<String>,
    pub skip_story: bool,
    pub layout: Layout,
    /// For each level, the name of the solution that was open last.
    pub last_solution: BTreeMap<String, String>,
}

impl Default for Settings {
    fn default() -> Self {
        Self {
            open_all: false,
            scale: 1.0,
            fullscreen: false,
            reduced_motion: false,
            colour_blind: false,
            volume: 0.5,
            editor_font: 13.0,
            name: String::new(),
            server: String::new(),
            online: false,
            guides_seen: BTreeSet::new(),
            story_seen: BTreeSet::new(),
            skip_story: false,
            layout: Layout::default(),
            last_solution: BTreeMap::new(),
        }
    }
}

impl Document for Settings {
    const VERSION: u32 = 1;
}

impl Settings {
    pub const SCALES: RangeInclusive<f32> = 0.5..=3.0;
    pub const EDITOR_FONTS: RangeInclusive<f32> = 8.0..=40.0;

    /// The saved settings or the defaults, and notices for the player.
    pub fn load(home: &Home) -> (Self, Vec<String>) {
        let mut notices = Vec::new();
        let mut settings: Self = home.recover(FILE, &mut notices).unwrap_or_default();
        let usual = Self::default();
        settings.scale = within(Self::SCALES, settings.scale).unwrap_or(usual.scale);
        settings.volume = within(0.0..=1.0, settings.volume).unwrap_or(usual.volume);
        settings.editor_font =
            within(Self::EDITOR_FONTS, settings.editor_font).unwrap_or(usual.editor_font);
        (settings, notices)
    }

    pub fn save(&self, home: &Home) -> Result<(), DiskError> {
        home.update(FILE, |saved: &mut Self| saved.clone_from(self))
    }
}

/// The nearest value in `range`, or `None` for what is not a number.
fn within(range: RangeInclusive<f32>, value: f32) -> Option<f32> {
    (!value.is_nan()).then(|| value.clamp(*range.start(), *range.end()))
}

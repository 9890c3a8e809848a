//! The player's preferences.

use std::collections::{BTreeMap, BTreeSet};
use std::ops::RangeInclusive;

use serde::{Deserialize, Serialize};

use super::archive::Archive;
use super::document::Document;
use super::error::DiskError;
use super::home::Home;
use super::layout::Layout;
use super::three_way;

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
    pub(super) const FILE: &str = "settings.ron";
    pub const SCALES: RangeInclusive<f32> = 0.5..=3.0;
    pub const EDITOR_FONTS: RangeInclusive<f32> = 8.0..=40.0;

    /// The saved settings or the defaults, and notices for the player.
    pub fn load(home: &Home) -> (Self, Vec<String>) {
        let mut notices = Vec::new();
        let settings: Self = home.recover(Self::FILE, &mut notices).unwrap_or_default();
        (settings.within_limits(), notices)
    }

    #[cfg(test)]
    pub fn save(&self, home: &Home) -> Result<(), DiskError> {
        home.update(Self::FILE, |saved: &mut Self| saved.clone_from(self))
    }

    /// Saves what has been changed since `base`, and keeps what another copy of the game has
    /// changed meanwhile. Returns both together.
    pub fn save_changes(&self, home: &Home, base: &Self) -> Result<Self, DiskError> {
        home.update(Self::FILE, |saved: &mut Self| {
            *saved = self.merged(base, saved);
            saved.clone()
        })
    }

    pub fn add_to(&self, archive: &mut Archive) {
        archive.add_document(Self::FILE, self);
    }

    /// Takes from an archive's settings those that the player has not chosen here. Going online is
    /// always left to the player.
    pub(super) fn fill_in(&mut self, theirs: Self) {
        *self = self.merged(&Self::default(), &Self { online: false, ..theirs });
    }

    /// With the changes that `theirs` has made to `base` too. Where both have made one, ours stays.
    pub fn merged(&self, base: &Self, theirs: &Self) -> Self {
        let mut merged = three_way::merge(base, self, theirs).unwrap_or_else(|| self.clone());
        // The player agreed to one name on one server.
        let agrees =
            |side: &Self| side.online && side.name == merged.name && side.server == merged.server;
        merged.online = merged.online && (agrees(self) || agrees(theirs));
        merged.within_limits()
    }

    fn within_limits(self) -> Self {
        let usual = Self::default();
        Self {
            scale: within(Self::SCALES, self.scale).unwrap_or(usual.scale),
            volume: within(0.0..=1.0, self.volume).unwrap_or(usual.volume),
            editor_font: within(Self::EDITOR_FONTS, self.editor_font).unwrap_or(usual.editor_font),
            ..self
        }
    }
}

/// The nearest value in `range`, or `None` for what is not a number.
fn within(range: RangeInclusive<f32>, value: f32) -> Option<f32> {
    (!value.is_nan()).then(|| value.clamp(*range.start(), *range.end()))
}

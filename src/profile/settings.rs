//! The player's preferences.

use std::collections::{BTreeMap, BTreeSet};
use std::ops::RangeInclusive;

use serde::{Deserialize, Serialize};

use super::{DiskError, Document, Home};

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
    /// The sizes of panels.
    pub layout: BTreeMap<String, f32>,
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
            layout: BTreeMap::new(),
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
        let (mut notices, usual) = (Vec::new(), Self::default());
        let mut settings: Self = home.recover(FILE, &mut notices).unwrap_or_default();
        for (value, range, usual) in [
            (&mut settings.scale, Self::SCALES, usual.scale),
            (&mut settings.volume, 0.0..=1.0, usual.volume),
            (&mut settings.editor_font, Self::EDITOR_FONTS, usual.editor_font),
        ] {
            *value = if value.is_nan() { usual } else { value.clamp(*range.start(), *range.end()) };
        }
        settings.layout.retain(|_, size| (0.0..=10_000.0).contains(size));
        (settings, notices)
    }

    pub fn save(&self, home: &Home) -> Result<(), DiskError> {
        home.update(FILE, |saved: &mut Self| saved.clone_from(self))
    }
}

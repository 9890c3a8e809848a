//! How the player has arranged the workbench.

use std::collections::BTreeMap;
use std::ops::RangeInclusive;

use serde::{Deserialize, Serialize};

const SIDE_PANEL: &str = "side";
const INSPECTOR: &str = "inspector";
const BRIEF_FOLDED: &str = "brief folded";
const TRAY_FOLDED: &str = "tray folded";
const UNTIL_TURNS: &str = "until turns";
/// A chapter's key follows it.
const SPEED_PREFIX: &str = "speed ";

/// The settings file keeps a layout as numbers by name.
type StoredLayout = BTreeMap<String, f32>;

/// What is `None` or absent has never been changed, and the game chooses.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
#[serde(from = "StoredLayout", into = "StoredLayout")]
pub struct Layout {
    /// The width of the brief and the editor, as a share of the window's.
    pub side_panel: Option<f32>,
    /// The height of the inspector, as a share of the window's.
    pub inspector: Option<f32>,
    pub brief_folded: bool,
    pub tray_folded: bool,
    /// The N of "run until N turns have passed", within [`Self::UNTIL_TURNS`].
    pub until_turns: Option<u64>,
    /// The notch of the speed slider for each [theme key](crate::puzzle::Level::theme_key).
    pub speeds: BTreeMap<String, usize>,
    /// What another version of the game has stored. It is written back as it was.
    pub unknown: StoredLayout,
}

impl Layout {
    /// Every one of these is exact as an `f32`.
    pub const UNTIL_TURNS: RangeInclusive<u64> = 1..=10_000_000;
}

impl From<StoredLayout> for Layout {
    fn from(stored: StoredLayout) -> Self {
        let mut layout = Self::default();
        let usable = stored.into_iter().filter(|(_, value)| value.is_finite() && *value >= 0.0);
        for (key, value) in usable {
            match key.as_str() {
                SIDE_PANEL => layout.side_panel = Some(value.min(1.0)),
                INSPECTOR => layout.inspector = Some(value.min(1.0)),
                BRIEF_FOLDED => layout.brief_folded = value > 0.0,
                TRAY_FOLDED => layout.tray_folded = value > 0.0,
                UNTIL_TURNS => {
                    let allowed = Self::UNTIL_TURNS;
                    let turns = (value as u64).clamp(*allowed.start(), *allowed.end());
                    layout.until_turns = Some(turns);
                }
                _ => match key.strip_prefix(SPEED_PREFIX) {
                    Some(chapter) => _ = layout.speeds.insert(chapter.into(), value as usize),
                    None => _ = layout.unknown.insert(key, value),
                },
            }
        }
        layout
    }
}

impl From<Layout> for StoredLayout {
    fn from(layout: Layout) -> Self {
        let mut stored = layout.unknown;
        for (key, value) in [
            (SIDE_PANEL, layout.side_panel),
            (INSPECTOR, layout.inspector),
            (BRIEF_FOLDED, layout.brief_folded.then_some(1.0)),
            (TRAY_FOLDED, layout.tray_folded.then_some(1.0)),
            (UNTIL_TURNS, layout.until_turns.map(|turns| turns as f32)),
        ] {
            if let Some(value) = value {
                stored.insert(key.into(), value);
            }
        }
        for (chapter, notch) in layout.speeds {
            stored.insert(format!("{SPEED_PREFIX}{chapter}"), notch as f32);
        }
        stored
    }
}

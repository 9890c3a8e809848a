//! How medals, marks and verdicts are shown.

use bevy_egui::egui::Color32;

use super::atlas::{Pic, pic};
use super::palette::{BRONZE, GOLD, MITHRIL, SILVER, Signals};
use crate::machine::counted;
use crate::puzzle::{Level, Medal, Metric, Score};

pub fn medal_pic(medal: Option<Medal>) -> Pic {
    pic(&format!("medal/{}", medal.map_or("none", Medal::name)), 0)
}

pub fn medal_colour(medal: Medal) -> Color32 {
    match medal {
        Medal::Bronze => BRONZE,
        Medal::Silver => SILVER,
        Medal::Gold => GOLD,
        Medal::Mithril => MITHRIL,
    }
}

/// A tick or a cross.
pub fn verdict_pic(is_good: bool, signals: Signals) -> Pic {
    if is_good {
        pic("icon/check", 0).tinted(signals.good)
    } else {
        pic("icon/cross", 0).tinted(signals.bad)
    }
}

pub struct MedalMark {
    pub medal: Medal,
    /// Summed over the cases.
    pub turns: u64,
    /// What the mark is called.
    pub name: &'static str,
    /// The same, as a tooltip.
    pub meaning: String,
}

/// From silver up.
pub fn medal_marks(level: &Level) -> Vec<MedalMark> {
    let Some(marks) = level.marks else { return Vec::new() };
    let (best, about_best) = match &level.proved_optimal {
        Some(why) => ("Proved optimal", format!("proved optimal. {why}")),
        None => ("Best known", "the best solution we know".into()),
    };
    let mark = |medal, turns, name, meaning: String| MedalMark { medal, turns, name, meaning };
    let mut all = vec![mark(Medal::Silver, marks.par, "Par", "Silver: par".into())];
    match marks.mithril() {
        Some(turns) => all.extend([
            mark(Medal::Gold, marks.gold, "Gold", "Gold".into()),
            mark(Medal::Mithril, turns, best, format!("Mithril: {about_best}")),
        ]),
        None => all.push(mark(Medal::Gold, marks.gold, best, format!("Gold: {about_best}"))),
    }
    all
}

/// One measure of a score. Turns are those of one case.
pub fn metric_value(level: &Level, metric: Metric, score: Score) -> String {
    match metric {
        Metric::Turns => level.turn_format([score.turns]).mean(score.turns),
        _ => counted(metric.of(score), ""),
    }
}

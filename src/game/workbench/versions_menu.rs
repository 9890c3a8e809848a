//! The list of a solution's earlier versions.

use std::time::Duration;

use bevy_egui::egui::{self, Ui};

use crate::game::theme::{dim, mono};
use crate::machine::counted;
use crate::profile::Version;
use crate::puzzle::Solution;

const LIST_HEIGHT: f32 = 260.0;
const PREVIEW_LINES: usize = 16;
const PREVIEW_LENGTH: usize = 1200;
/// Each with its length in seconds, the longest first.
const UNITS: [(&str, u64); 3] = [("day", 86_400), ("hour", 3600), ("minute", 60)];

/// Returns the one that was chosen. `file` is the index of the text on show.
pub fn show(ui: &mut Ui, versions: Vec<Version>, file: usize) -> Option<Solution> {
    if versions.is_empty() {
        ui.label(dim("None yet. They are kept as you edit."));
    }
    let mut chosen = None;
    egui::ScrollArea::vertical().max_height(LIST_HEIGHT).show(ui, |ui| {
        for Version { replaced_at, solution } in versions {
            let letters: usize = solution.0.iter().map(|text| text.chars().count()).sum();
            let age = ago(replaced_at.elapsed().unwrap_or_default());
            let item = ui.button(format!("Until {age}: {}", counted(letters, "character")));
            let text = solution.0.get(file).map_or("", String::as_str);
            if item.on_hover_ui(|ui| _ = ui.label(mono(preview(text)))).clicked() {
                chosen = Some(solution);
            }
        }
    });
    chosen
}

fn ago(age: Duration) -> String {
    match UNITS.into_iter().find(|&(_, seconds)| age.as_secs() >= seconds) {
        Some((unit, seconds)) => format!("{} ago", counted(age.as_secs() / seconds, unit)),
        None => "just now".into(),
    }
}

fn preview(text: &str) -> String {
    let start = &text[..text.floor_char_boundary(PREVIEW_LENGTH)];
    start.lines().take(PREVIEW_LINES).collect::<Vec<_>>().join("\n")
}

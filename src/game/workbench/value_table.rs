//! Rows of values that share their columns, and so wrap together.

use std::ops::Range;

use bevy_egui::egui::text::LayoutJob;
use bevy_egui::egui::{self, Color32, Stroke, TextFormat, Ui};

use crate::game::theme::palette::FAINT;
use crate::game::theme::{GAP, caption, cell, code_format, mono};
use crate::machine::{Output, counted};
use crate::puzzle::Notation;

/// How many values are shown on either side of the place a run has reached.
const REACH: usize = 120;
/// The first value shown moves on by this many at a time, so that the rest hold still.
const STRIDE: usize = 20;
/// The most characters of one value.
const VALUE_LENGTH: usize = 60;
const TITLE_WIDTH: f32 = 66.0;

pub struct Row<'a> {
    pub title: &'static str,
    pub notation: Notation,
    pub count: usize,
    /// The index that is underlined.
    pub cursor: usize,
    /// Each value, and its colour.
    pub value: &'a dyn Fn(usize) -> (Output, Color32),
}

impl Row<'_> {
    fn text(&self, index: usize) -> String {
        if index >= self.count {
            return String::new();
        }
        let text: String =
            self.notation.show(&(self.value)(index).0).chars().take(VALUE_LENGTH).collect();
        if text == " " { "·".into() } else { text }
    }

    /// `widths` are those of the columns from `first` on, in characters.
    fn show(&self, ui: &mut Ui, first: usize, widths: &[usize]) {
        let shown = first..self.count.min(first + widths.len());
        let mut job = LayoutJob::default();
        for (index, width) in shown.clone().zip(widths) {
            let text = self.text(index);
            let colour = (self.value)(index).1;
            let underline =
                if index == self.cursor { Stroke::new(1.5, colour) } else { Stroke::NONE };
            job.append(&text, 0.0, TextFormat { underline, ..code_format(colour) });
            job.append(&" ".repeat(width - text.chars().count()), 0.0, code_format(colour));
        }
        let base = if self.notation == Notation::Hex { ", in hex" } else { "" };
        ui.horizontal(|ui| {
            cell(ui, TITLE_WIDTH, |ui| caption(ui, self.title))
                .on_hover_text(counted(self.count, "value") + base);
            ui.add(egui::Label::new(job).extend()).on_hover_ui(|ui| {
                let numbers: Vec<_> = shown
                    .map(|index| format!("{:.VALUE_LENGTH$}", (self.value)(index).0))
                    .collect();
                ui.label(mono(format!("In decimal: {}", numbers.join(" "))));
            });
        });
    }
}

/// The columns about the last row's cursor.
pub fn show(ui: &mut Ui, rows: &[Row]) {
    let Some(last) = rows.last() else { return };
    let count = rows.iter().map(|row| row.count).max().unwrap_or(0);
    let first = last.cursor.min(count).saturating_sub(REACH) / STRIDE * STRIDE;
    let columns = first..count.min(last.cursor + REACH);
    let gap = usize::from(rows.iter().any(|row| row.notation != Notation::Text));
    let width =
        |index| rows.iter().map(|row| row.text(index).chars().count()).max().unwrap_or(0) + gap;
    let widths: Vec<_> = columns.clone().map(width).collect();

    let letter = ui.fonts_mut(|fonts| fonts.glyph_width(&code_format(FAINT).font_id, '0'));
    let room = (ui.available_width() - TITLE_WIDTH - ui.spacing().item_spacing.x) / letter;
    ui.spacing_mut().item_spacing.y = 1.0;
    if first > 0 {
        ui.label(mono(format!("… {first} earlier")).color(FAINT));
    }
    for line in wrap(&widths, room as usize + gap) {
        for row in rows.iter().filter(|row| first + line.start < row.count.max(1)) {
            row.show(ui, first + line.start, &widths[line.clone()]);
        }
        ui.add_space(GAP / 2.0);
    }
    if columns.end < count {
        ui.label(mono(format!("… {} more", count - columns.end)).color(FAINT));
    }
}

/// The columns that go on each line.
fn wrap(widths: &[usize], room: usize) -> Vec<Range<usize>> {
    let mut lines = Vec::new();
    let mut start = 0;
    let mut used = 0;
    for (column, width) in widths.iter().enumerate() {
        if used + width > room && column > start {
            lines.push(start..column);
            start = column;
            used = 0;
        }
        used += width;
    }
    lines.push(start..widths.len());
    lines
}

#[test]
fn a_line_holds_what_fits_and_at_least_one_value() {
    assert_eq!(wrap(&[3, 3, 4, 12, 2], 10), [0..3, 3..4, 4..5]);
}

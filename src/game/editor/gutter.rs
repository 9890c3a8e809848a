//! The editor's margin: breakpoints, line numbers, the language's notes, and the turns on each
//! line.

use std::collections::BTreeSet;

use bevy_egui::egui::{self, Align2, FontId, Painter, Pos2, Rect, Sense, Ui, pos2};

use super::Page;
use super::layout::TextLayout;
use crate::game::theme::palette::{FAINT, MAGMA, PANEL, Signals, TEXT, VIOLET};
use crate::machine::counted;

/// The width of a letter of the gutter, as a share of the editor's font size and of its own.
const LETTER: f32 = 0.5;
const LETTER_OF_OWN_FONT: f32 = 0.61;
/// In letters.
const BREAKPOINT_COLUMN: f32 = 2.0;
const BREAKPOINT_CENTRE: f32 = 1.1;
const BREAKPOINT_RADIUS: f32 = 0.65;
const LEAST_DIGITS: usize = 2;
const LONGEST_NOTE: usize = 8;
const HEAT_COLUMN: f32 = 4.5;

/// Where the line numbers end, in letters.
fn numbers_end(layout: Option<&TextLayout>) -> f32 {
    let lines = layout.and_then(|layout| layout.rows.last()).map_or(1, |row| row.line + 1);
    BREAKPOINT_COLUMN + lines.to_string().len().max(LEAST_DIGITS) as f32
}

pub fn width(layout: Option<&TextLayout>, font: f32) -> f32 {
    let notes = layout.into_iter().flat_map(|layout| &layout.notes);
    let note_column = notes.map(|note| note.text.len().min(LONGEST_NOTE) + 1).max().unwrap_or(0);
    ((numbers_end(layout) + note_column as f32 + 0.5 + HEAT_COLUMN) * LETTER * font.round()).round()
}

fn abbreviate(turns: u64) -> String {
    match turns {
        ..10_000 => turns.to_string(),
        10_000..1_000_000 => format!("{}k", turns / 1000),
        _ => format!("{}M", turns / 1_000_000),
    }
}

/// One row's strip of the gutter.
struct Band<'a> {
    painter: &'a Painter,
    rect: Rect,
    letter: f32,
}

impl Band<'_> {
    fn at(&self, letters: f32) -> Pos2 {
        pos2(self.rect.left() + letters * self.letter, self.rect.center().y - 1.0)
    }

    fn text(&self, at: Pos2, align: Align2, text: impl ToString, colour: egui::Color32) {
        let font = FontId::monospace((self.letter / LETTER_OF_OWN_FONT).floor());
        self.painter.text(at, align, text, font, colour);
    }

    fn heat(&self, turns: u64, hottest: u64) {
        let cell = self.rect.with_min_x(self.rect.right() - HEAT_COLUMN * self.letter).shrink(1.0);
        self.painter.rect_filled(
            cell,
            0.0,
            MAGMA.gamma_multiply(0.1 + 0.6 * turns as f32 / hottest as f32),
        );
        self.text(
            pos2(cell.right() - 1.0, self.at(0.0).y),
            Align2::RIGHT_CENTER,
            abbreviate(turns),
            TEXT,
        );
    }
}

/// Draws the rows in view, with the text at `origin`. Returns the line that was clicked.
pub fn show(
    ui: &Ui,
    rect: Rect,
    origin: Pos2,
    layout: &TextLayout,
    page: &Page,
    breakpoints: &BTreeSet<usize>,
) -> Option<usize> {
    let response = ui.interact(rect, ui.id().with("gutter"), Sense::CLICK);
    response.widget_info(|| egui::WidgetInfo::labeled(egui::WidgetType::Other, true, "Gutter"));
    let hovered_row = response
        .hover_pos()
        .and_then(|at| layout.rows_within(at.y - origin.y, at.y - origin.y).next());
    let hovered = hovered_row.map(|row| layout.rows[row].line);
    let band = |row: usize| {
        let heights = layout.galley.rows[row].rect().translate(origin.to_vec2()).y_range();
        let rect = Rect::from_x_y_ranges(rect.x_range(), heights);
        Band { painter: ui.painter(), rect, letter: LETTER * page.font.round() }
    };

    ui.painter().rect_filled(rect, 0.0, PANEL);
    let numbers_end = numbers_end(Some(layout));
    let hottest = page.heat.iter().copied().fold(1, u64::max);
    let rows = layout.rows_within(rect.top() - origin.y, rect.bottom() - origin.y);
    for row in rows.clone().filter(|&row| layout.rows[row].starts_line) {
        let line = layout.rows[row].line;
        let band = band(row);
        if breakpoints.contains(&line) || hovered == Some(line) {
            let opacity = if breakpoints.contains(&line) { 1.0 } else { 0.35 };
            let colour = Signals::of(ui.ctx()).bad.gamma_multiply(opacity);
            ui.painter().circle_filled(
                band.at(BREAKPOINT_CENTRE),
                BREAKPOINT_RADIUS * band.letter,
                colour,
            );
        }
        band.text(band.at(numbers_end), Align2::RIGHT_CENTER, line + 1, FAINT);
        if let Some(&turns) = page.heat.get(line).filter(|&&turns| turns > 0) {
            band.heat(turns, hottest);
        }
    }
    let mut last_noted = None;
    for note in &layout.notes {
        let row = layout.row_of(note.offset);
        if rows.contains(&row) && last_noted.replace(row) != Some(row) {
            let band = band(row);
            band.text(
                band.at(numbers_end + 1.0),
                Align2::LEFT_CENTER,
                format!("{:.LONGEST_NOTE$}", note.text),
                VIOLET,
            );
        }
    }

    let line = hovered?;
    let spent = page
        .heat
        .get(line)
        .map(|turns| format!("{} spent on this line, over all workers.\n", counted(turns, "turn")));
    let tip = spent.unwrap_or_default() + "Click for a breakpoint (F9).";
    response.on_hover_text_at_pointer(tip).clicked().then_some(line)
}

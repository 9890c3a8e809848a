//! The editor's margin: breakpoints, line numbers, the language's notes, and the turns spent on each line.

use std::collections::BTreeSet;

use bevy_egui::egui::{Align2, FontId, Pos2, Rect, Sense, Ui, pos2};

use super::Page;
use super::laid::Laid;
use crate::game::theme::palette::{FAINT, MAGMA, PANEL, Signals, TEXT, VIOLET};
use crate::machine::counted;

/// The width of a letter of the gutter, as a share of the editor's font size.
const LETTER: f32 = 0.5;
/// The letters given to the heat of a line.
const HEAT: f32 = 4.5;

fn columns(laid: Option<&Laid>) -> (f32, f32) {
    let lines = laid.and_then(|laid| laid.rows.last()).map_or(1, |row| row.line + 1);
    let note = laid.and_then(|laid| laid.notes.iter().map(|note| note.text.len() + 1).max());
    (2.0 + lines.to_string().len().max(2) as f32, note.unwrap_or(0).min(9) as f32)
}

pub fn width(laid: Option<&Laid>, font: f32) -> f32 {
    let (numbers, notes) = columns(laid);
    ((numbers + notes + 0.5 + HEAT) * LETTER * font.round()).round()
}

fn abbreviate(turns: u64) -> String {
    match turns {
        ..10_000 => turns.to_string(),
        10_000..1_000_000 => format!("{}k", turns / 1000),
        _ => format!("{}M", turns / 1_000_000),
    }
}

/// Draws the rows in view, with the text's galley at `origin`. Returns the line that was clicked.
pub fn show(
    ui: &Ui,
    rect: Rect,
    origin: Pos2,
    laid: &Laid,
    page: &Page,
    breakpoints: &BTreeSet<usize>,
) -> Option<usize> {
    let response = ui.interact(rect, ui.id().with("gutter"), Sense::CLICK);
    response.widget_info(|| {
        bevy_egui::egui::WidgetInfo::labeled(bevy_egui::egui::WidgetType::Other, true, "Gutter")
    });
    let (painter, signals, letter) =
        (ui.painter(), Signals::of(ui.ctx()), LETTER * page.font.round());
    let (font, (numbers, _)) = (FontId::monospace((letter / 0.61).floor()), columns(Some(laid)));
    let hottest = page.heat.iter().copied().max().unwrap_or(0).max(1);
    let hovered = response
        .hover_pos()
        .and_then(|at| laid.rows_within(at.y - origin.y, at.y - origin.y).next());
    let hovered = hovered.map(|row| laid.rows[row].line);
    painter.rect_filled(rect, 0.0, PANEL);
    let rows = laid.rows_within(rect.top() - origin.y, rect.bottom() - origin.y);
    let band = |row: usize| {
        Rect::from_x_y_ranges(
            rect.x_range(),
            laid.galley.rows[row].rect().translate(origin.to_vec2()).y_range(),
        )
    };
    for row in rows.clone().filter(|&row| laid.rows[row].first) {
        let (line, band) = (laid.rows[row].line, band(row));
        let at = |letters: f32| pos2(band.left() + letters * letter, band.center().y - 1.0);
        if breakpoints.contains(&line) || hovered == Some(line) {
            painter.circle_filled(
                at(1.1),
                0.65 * letter,
                signals.bad.gamma_multiply(if breakpoints.contains(&line) { 1.0 } else { 0.35 }),
            );
        }
        painter.text(at(numbers), Align2::RIGHT_CENTER, line + 1, font.clone(), FAINT);
        if let Some(&turns) = page.heat.get(line).filter(|&&turns| turns > 0) {
            let cell = band.with_min_x(band.right() - HEAT * letter).shrink(1.0);
            painter.rect_filled(
                cell,
                0.0,
                MAGMA.gamma_multiply(0.1 + 0.6 * turns as f32 / hottest as f32),
            );
            painter.text(
                pos2(cell.right() - 1.0, at(0.0).y),
                Align2::RIGHT_CENTER,
                abbreviate(turns),
                font.clone(),
                TEXT,
            );
        }
    }
    let mut last_row = None;
    for note in laid.notes.iter().filter(|note| rows.contains(&laid.row_of(note.offset))) {
        let row = laid.row_of(note.offset);
        if last_row.replace(row) != Some(row) {
            let at = pos2(rect.left() + (numbers + 1.0) * letter, band(row).center().y - 1.0);
            painter.text(
                at,
                Align2::LEFT_CENTER,
                format!("{:.8}", note.text),
                font.clone(),
                VIOLET,
            );
        }
    }
    let line = hovered?;
    let spent = page
        .heat
        .get(line)
        .map(|turns| format!("{} spent on this line, over all workers.\n", counted(turns, "turn")));
    response
        .on_hover_text_at_pointer(spent.unwrap_or_default() + "Click for a breakpoint (F9).")
        .clicked()
        .then_some(line)
}

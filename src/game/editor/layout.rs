//! A text laid out and analysed, kept until the text or its look changes.

use std::ops::Range;
use std::sync::Arc;

use bevy_egui::egui::text::CharIndex;
use bevy_egui::egui::{FontId, Galley, Rect, Ui, Vec2, pos2};

use super::edits::Direction;
use super::highlight::highlighted_within;
use super::lines::LineGalleys;
use crate::game::theme::palette::{Signals, TEXT};
use crate::lang::Setup;
use crate::machine::{Diagnostic, Note};

/// How many bytes on either side of the view are coloured. Each run of colour costs time at each
/// key.
const HIGHLIGHT_MARGIN: usize = 3000;
/// A text with more bytes than this is parsed, and gets its warnings and notes, only once it has
/// been left alone for [`REST`] seconds.
pub const LONG_TEXT: usize = 16_000;
pub const REST: f64 = 0.3;
/// The most rows that one mark covers.
const MOST_MARKED_ROWS: usize = 40;
/// The width of a letter, as a share of the font's size.
const LETTER: f32 = 0.6;

/// One row on the screen: a line, or a piece of a wrapped one.
pub struct Row {
    /// In bytes.
    pub start: usize,
    pub line: usize,
    pub starts_line: bool,
}

#[derive(PartialEq)]
struct Look {
    font: f32,
    width: f32,
    signals: Signals,
}

pub struct TextLayout {
    pub galley: Arc<Galley>,
    pub rows: Vec<Row>,
    pub warnings: Vec<Diagnostic>,
    pub notes: Vec<Note>,
    /// The bytes last seen on the screen.
    pub in_view: Range<usize>,
    highlighted: Range<usize>,
    lines: LineGalleys,
    /// When the warnings and notes are to be brought up to date, by egui's clock.
    analysis_due: Option<f64>,
    look: Look,
    /// A galley that egui caches for as long as its font atlas lasts, which shows when ours is
    /// stale.
    atlas_witness: Arc<Galley>,
}

impl TextLayout {
    /// Lays `text` out into `slot` unless that is done. Asking egui would hash it all in each
    /// frame.
    pub fn refresh(
        slot: &mut Option<Self>,
        ui: &Ui,
        text: &str,
        setup: &Setup,
        font: f32,
        width: f32,
    ) -> Arc<Galley> {
        let look = Look { font: font.round(), width, signals: Signals::of(ui.ctx()) };
        let atlas_witness =
            ui.painter().layout_no_wrap("witness".into(), FontId::monospace(9.0), TEXT);
        let mut layout = match slot.take() {
            Some(old)
                if old.has_look(&look, &atlas_witness)
                    && old.text() == text
                    && old.is_highlighted() =>
            {
                old
            }
            old => Self::new(old, ui, text, setup, look, atlas_witness),
        };
        layout.analyse_if_due(ui, setup);
        slot.insert(layout).galley.clone()
    }

    fn new(
        mut old: Option<Self>,
        ui: &Ui,
        text: &str,
        setup: &Setup,
        look: Look,
        atlas_witness: Arc<Galley>,
    ) -> Self {
        let in_view = old.as_ref().map_or(0..0, |old| old.in_view.clone());
        let highlighted =
            in_view.start.saturating_sub(HIGHLIGHT_MARGIN)..in_view.end + HIGHLIGHT_MARGIN;
        let language = setup.language();
        let mut job =
            highlighted_within(text, highlighted.clone(), language, look.font, look.signals);
        job.wrap.max_width = look.width;
        job.keep_trailing_whitespace = true;
        let alike = old.as_mut().filter(|old| old.has_look(&look, &atlas_witness));
        let mut lines = alike.map(|old| std::mem::take(&mut old.lines)).unwrap_or_default();
        let galley = lines.lay_out(ui, job, highlighted.clone());
        let now = ui.input(|input| input.time);
        let (warnings, notes, analysis_due) = match old {
            Some(old) if text.len() > LONG_TEXT && old.text() == text => {
                (old.warnings, old.notes, old.analysis_due)
            }
            // The old notes keep the gutter at its width.
            Some(old) if text.len() > LONG_TEXT => (Vec::new(), old.notes, Some(now + REST)),
            _ => (Vec::new(), Vec::new(), Some(now)),
        };
        let rows = rows_of(&galley);
        Self {
            galley,
            rows,
            warnings,
            notes,
            in_view,
            highlighted,
            lines,
            analysis_due,
            look,
            atlas_witness,
        }
    }

    fn has_look(&self, look: &Look, atlas_witness: &Arc<Galley>) -> bool {
        self.look == *look && Arc::ptr_eq(&self.atlas_witness, atlas_witness)
    }

    fn analyse_if_due(&mut self, ui: &Ui, setup: &Setup) {
        let Some(due) = self.analysis_due else { return };
        let wait = due - ui.input(|input| input.time);
        if wait > 0.0 {
            return ui.ctx().request_repaint_after_secs(wait as f32);
        }
        self.analysis_due = None;
        self.warnings = setup.warnings(self.text());
        self.notes = setup.language().notes(self.text());
    }

    pub fn is_highlighted(&self) -> bool {
        self.highlighted.start <= self.in_view.start && self.in_view.end <= self.highlighted.end
    }

    pub fn text(&self) -> &str {
        self.galley.text()
    }

    pub fn row_of(&self, offset: usize) -> usize {
        self.rows.partition_point(|row| row.start <= offset).saturating_sub(1)
    }

    /// The rows that reach into these heights of the galley.
    pub fn rows_within(&self, top: f32, bottom: f32) -> Range<usize> {
        let rows = &self.galley.rows;
        rows.partition_point(|row| row.max_y() < top)
            ..rows.partition_point(|row| row.min_y() <= bottom)
    }

    /// The bytes on these rows.
    pub fn bytes(&self, rows: Range<usize>) -> Range<usize> {
        let start = |row: usize| self.rows.get(row).map_or(self.text().len(), |row| row.start);
        start(rows.start)..start(rows.end)
    }

    fn column(&self, row: usize, offset: usize) -> usize {
        let start = self.rows[row].start;
        self.text()[start..self.text().floor_char_boundary(offset).max(start)].chars().count()
    }

    /// The byte in the same column, so many rows away; past the first or last row, that end of the
    /// text.
    pub fn rows_away(&self, offset: usize, rows: usize, direction: Direction) -> usize {
        let from = self.row_of(offset);
        let row = match direction {
            Direction::Up if rows > from => return 0,
            Direction::Up => from - rows,
            Direction::Down => from + rows,
        };
        let bytes = self.bytes(row..row + 1);
        let letters = self.text()[bytes.clone()].trim_end_matches('\n').chars();
        bytes.start + letters.take(self.column(from, offset)).map(char::len_utf8).sum::<usize>()
    }

    /// The caret's place before this byte.
    pub fn rect_at(&self, offset: usize) -> Rect {
        self.rects(offset..offset).next().unwrap_or(Rect::ZERO)
    }

    /// The boxes around these bytes, one for each row; at least as wide as a letter.
    pub fn rects(&self, bytes: Range<usize>) -> impl Iterator<Item = Rect> {
        let rows =
            self.row_of(bytes.start)..=self.row_of(bytes.end.saturating_sub(1).max(bytes.start));
        rows.take(self.rows.len().min(MOST_MARKED_ROWS)).map(move |row| {
            let placed = &self.galley.rows[row];
            let x = |offset| placed.x_offset(CharIndex(self.column(row, offset)));
            let left = x(bytes.start);
            let right = x(bytes.end).max(left + self.look.font * LETTER);
            Rect::from_min_max(pos2(left, placed.min_y()), pos2(right, placed.max_y()))
        })
    }

    /// The byte of the letter at this point of the galley, if there is one.
    pub fn offset_at(&self, point: Vec2) -> Option<usize> {
        let row = self.rows_within(point.y, point.y).next()?;
        let glyphs = &self.galley.rows[row].glyphs;
        let column =
            glyphs.iter().position(|glyph| (glyph.pos.x..glyph.max_x()).contains(&point.x))?;
        let start = self.rows[row].start;
        self.text()[start..].char_indices().nth(column).map(|(at, _)| start + at)
    }
}

fn rows_of(galley: &Galley) -> Vec<Row> {
    let text = galley.text();
    let mut rows = Vec::with_capacity(galley.rows.len());
    let mut next = Row { start: 0, line: 0, starts_line: true };
    for row in &galley.rows {
        // Shaping can merge letters, so a count of glyphs is trusted only within a line.
        let count = if row.ends_with_newline { usize::MAX } else { row.glyphs.len() };
        let letters = text[next.start..].chars().take(count).take_while(|&letter| letter != '\n');
        let newlines = usize::from(row.ends_with_newline);
        let end = next.start + letters.map(char::len_utf8).sum::<usize>() + newlines;
        let following = Row {
            start: end.min(text.len()),
            line: next.line + newlines,
            starts_line: row.ends_with_newline,
        };
        rows.push(std::mem::replace(&mut next, following));
    }
    rows
}

//! A text laid out and analysed, kept until the text or its look changes.

use std::ops::Range;
use std::sync::Arc;

use bevy_egui::egui::text::{ByteIndex, CharIndex, LayoutJob, LayoutSection};
use bevy_egui::egui::{Color32, FontId, Galley, Rect, TextFormat, Ui, Vec2, pos2};

use crate::game::theme::palette::{Signals, TEXT};
use crate::lang::{Language, Setup};
use crate::machine::{Diagnostic, Note};

pub fn line_height(font: f32) -> f32 {
    (font * 1.3).round()
}

/// How many bytes on either side of the view are coloured. Every run of colour costs time at each keystroke.
const MARGIN: usize = 3000;

/// `text` in the colours of `language`.
pub fn colour(text: &str, language: Language, font: f32, signals: Signals) -> LayoutJob {
    colour_part(text, 0..text.len(), language, font, signals)
}

fn colour_part(
    text: &str,
    part: Range<usize>,
    language: Language,
    font: f32,
    signals: Signals,
) -> LayoutJob {
    let mut runs: Vec<(usize, Color32)> = Vec::new();
    let mut paint = |to: usize, colour: Color32| match runs.last_mut() {
        Some(last) if last.1 == colour => last.0 = to,
        _ => runs.push((to, colour)),
    };
    let mut done = 0;
    for (span, token) in language
        .highlight(text)
        .into_iter()
        .filter(|(span, _)| span.end as usize >= part.start && span.start as usize <= part.end)
    {
        // White space joins the run that follows it, as every run costs time to lay out.
        if !text[done..span.start as usize].trim().is_empty() {
            paint(span.start as usize, TEXT);
        }
        done = span.end as usize;
        paint(done, signals.token(token));
    }
    paint(text.len(), TEXT);
    let (mut job, mut start) = (LayoutJob { text: text.into(), ..LayoutJob::default() }, 0);
    for (end, color) in runs
        .into_iter()
        .filter(|run| text.is_empty() || run.0 > std::mem::replace(&mut start, run.0))
    {
        let format = TextFormat {
            font_id: FontId::monospace(font),
            color,
            line_height: Some(line_height(font)),
            ..TextFormat::default()
        };
        let begin = job.sections.last().map_or(ByteIndex(0), |section| section.byte_range.end);
        job.sections.push(LayoutSection {
            leading_space: 0.0,
            byte_range: begin..ByteIndex(end),
            format,
        });
    }
    job
}

/// One row on the screen: a line, or a piece of a wrapped one.
pub struct Row {
    pub start: usize,
    pub line: usize,
    pub first: bool,
}

pub struct Laid {
    pub galley: Arc<Galley>,
    pub rows: Vec<Row>,
    pub warnings: Vec<Diagnostic>,
    pub notes: Vec<Note>,
    /// The bytes last seen on the screen, and those that are coloured.
    pub in_view: Range<usize>,
    coloured: Range<usize>,
    look: (f32, f32, Signals),
    /// A galley that egui caches for as long as its font atlas lasts, and so shows when ours has gone stale.
    canary: Arc<Galley>,
}

impl Laid {
    /// Lays `text` out into `slot` unless that is done. Asking egui each frame would hash the whole text each frame.
    pub fn refresh(
        slot: &mut Option<Self>,
        ui: &Ui,
        text: &str,
        setup: &Setup,
        font: f32,
        width: f32,
    ) -> Arc<Galley> {
        let look = (font.round(), width, Signals::of(ui.ctx()));
        let canary = ui.painter().layout_no_wrap("canary".into(), FontId::monospace(9.0), TEXT);
        if let Some(laid) = slot.as_ref().filter(|laid| {
            laid.look == look
                && Arc::ptr_eq(&laid.canary, &canary)
                && laid.text() == text
                && laid.is_coloured()
        }) {
            return laid.galley.clone();
        }
        let in_view = slot.as_ref().map_or(0..0, |laid| laid.in_view.clone());
        let coloured = in_view.start.saturating_sub(MARGIN)..in_view.end + MARGIN;
        let mut job = colour_part(text, coloured.clone(), setup.language(), look.0, look.2);
        job.wrap.max_width = width;
        job.keep_trailing_whitespace = true;
        let galley = ui.fonts_mut(|fonts| fonts.layout_job(job));
        let (mut rows, mut start, mut line, mut first) = (Vec::new(), 0, 0, true);
        for row in &galley.rows {
            rows.push(Row { start, line, first });
            // Shaping can merge letters, so a count of glyphs is trusted only within a line.
            let count = if row.ends_with_newline { usize::MAX } else { row.glyphs.len() };
            start += text[start..]
                .chars()
                .take(count)
                .take_while(|&c| c != '\n')
                .map(char::len_utf8)
                .sum::<usize>();
            start = text.len().min(start + usize::from(row.ends_with_newline));
            (line, first) = (line + usize::from(row.ends_with_newline), row.ends_with_newline);
        }
        let (warnings, notes) = (setup.warnings(text), setup.language().notes(text));
        slot.insert(Self { galley, rows, warnings, notes, in_view, coloured, look, canary })
            .galley
            .clone()
    }

    pub fn is_coloured(&self) -> bool {
        self.coloured.start <= self.in_view.start && self.in_view.end <= self.coloured.end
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

    fn x(&self, row: usize, offset: usize) -> f32 {
        let (text, start) = (self.text(), self.rows[row].start);
        self.galley.rows[row].x_offset(CharIndex(
            text[start..text.floor_char_boundary(offset).max(start)].chars().count(),
        ))
    }

    /// The cursor's place before this byte.
    pub fn rect_at(&self, offset: usize) -> Rect {
        self.rects(offset..offset).next().unwrap_or(Rect::ZERO)
    }

    /// The boxes around these bytes, one for each row; at least as wide as a letter.
    pub fn rects(&self, bytes: Range<usize>) -> impl Iterator<Item = Rect> {
        let rows =
            self.row_of(bytes.start)..=self.row_of(bytes.end.saturating_sub(1).max(bytes.start));
        rows.take(self.rows.len().min(40)).map(move |row| {
            let (left, placed) = (self.x(row, bytes.start), &self.galley.rows[row]);
            Rect::from_min_max(
                pos2(left, placed.min_y()),
                pos2(self.x(row, bytes.end).max(left + self.look.0 * 0.6), placed.max_y()),
            )
        })
    }

    /// The byte of the letter at this point of the galley, if there is one.
    pub fn offset_at(&self, point: Vec2) -> Option<usize> {
        let row = self.rows_within(point.y, point.y).next()?;
        let column = self.galley.rows[row]
            .glyphs
            .iter()
            .position(|glyph| glyph.pos.x <= point.x && point.x < glyph.max_x())?;
        let start = self.rows[row].start;
        self.text()[start..].char_indices().nth(column).map(|(at, _)| start + at)
    }
}

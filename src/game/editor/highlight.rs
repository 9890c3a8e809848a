//! Text in the colours of its language.

use std::ops::Range;

use bevy_egui::egui::text::{ByteIndex, LayoutJob, LayoutSection};
use bevy_egui::egui::{Color32, FontId, TextFormat};

use crate::game::theme::palette::{Signals, TEXT};
use crate::lang::Language;

const LINE_SPACING: f32 = 1.3;

pub fn line_height(font: f32) -> f32 {
    (font * LINE_SPACING).round()
}

pub fn highlighted(text: &str, language: Language, font: f32, signals: Signals) -> LayoutJob {
    highlighted_within(text, 0..text.len(), language, font, signals)
}

/// The text outside `bytes` is left plain.
pub(super) fn highlighted_within(
    text: &str,
    bytes: Range<usize>,
    language: Language,
    font: f32,
    signals: Signals,
) -> LayoutJob {
    let mut job = LayoutJob { text: text.into(), ..LayoutJob::default() };
    let mut paint_to = |end: usize, color: Color32| {
        let start = job.sections.last().map_or(0, |section| section.byte_range.end.0);
        match job.sections.last_mut() {
            Some(last) if last.format.color == color => last.byte_range.end = ByteIndex(end),
            _ if end == start && !text.is_empty() => {}
            _ => {
                let font_id = FontId::monospace(font);
                let format = TextFormat {
                    font_id,
                    color,
                    line_height: Some(line_height(font)),
                    ..TextFormat::default()
                };
                job.sections.push(LayoutSection {
                    leading_space: 0.0,
                    byte_range: ByteIndex(start)..ByteIndex(end),
                    format,
                });
            }
        }
    };
    let mut done = 0;
    for (span, token) in language.highlight(text) {
        let span = span.range();
        if span.end < bytes.start || span.start > bytes.end {
            continue;
        }
        // White space joins the run that follows it, as every run costs time to lay out.
        if !text[done..span.start].trim().is_empty() {
            paint_to(span.start, TEXT);
        }
        paint_to(span.end, signals.token(token));
        done = span.end;
    }
    paint_to(text.len(), TEXT);
    job
}

//! Styles of text, and turning messages into sentences.

use bevy_egui::egui::text::LayoutJob;
use bevy_egui::egui::{Align, Color32, FontId, Response, RichText, TextFormat, Ui};

use super::palette::{DIM, GOLD};

/// Font sizes.
pub const SMALL_TEXT: f32 = 12.0;
pub const BODY_TEXT: f32 = 14.5;
pub const LARGE_TEXT: f32 = 17.0;
pub const CODE_TEXT: f32 = 13.0;
/// Code among prose.
pub const INLINE_CODE_TEXT: f32 = 13.5;
const CAPTION_TEXT: f32 = 11.0;

pub fn dim(text: impl Into<String>) -> RichText {
    RichText::new(text).color(DIM)
}

pub fn mono(text: impl Into<String>) -> RichText {
    RichText::new(text).monospace()
}

pub fn code_format(colour: Color32) -> TextFormat {
    TextFormat::simple(FontId::monospace(CODE_TEXT), colour)
}

/// A small capital label over a group.
pub fn caption(ui: &mut Ui, text: &str) -> Response {
    ui.label(
        RichText::new(text.to_uppercase()).size(CAPTION_TEXT).extra_letter_spacing(1.0).color(DIM),
    )
}

/// Text in which `backticks` mark code.
pub fn prose(text: &str, colour: Color32) -> LayoutJob {
    let words = TextFormat::simple(FontId::proportional(BODY_TEXT), colour);
    let code = TextFormat::simple(FontId::monospace(INLINE_CODE_TEXT), GOLD);
    let mut job = LayoutJob::default();
    for (piece, format) in text.split('`').zip([words, code].into_iter().cycle()) {
        job.append(piece, 0.0, TextFormat { valign: Align::Center, ..format });
    }
    job
}

/// A message as a sentence: the rules write theirs in lower case, to follow a file and line.
pub fn sentence(message: &str) -> String {
    let mut sentence = message.to_string();
    let first_word = message.split(' ').next().unwrap_or_default().trim_end_matches([',', ':']);
    if first_word.chars().all(char::is_alphabetic)
        && let Some(first_letter) = sentence.get_mut(..1)
    {
        first_letter.make_ascii_uppercase();
    }
    if !message.ends_with(['.', '!', '?']) {
        sentence.push('.');
    }
    sentence
}

/// `text`, cut to `most` characters with an ellipsis if it is longer.
pub fn shorten(text: &str, most: usize) -> String {
    if text.chars().count() > most { format!("{text:.0$}…", most - 1) } else { text.into() }
}

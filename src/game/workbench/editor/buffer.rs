//! The text as egui's text box edits it: a new line keeps its indentation, and what is pasted is cleaned.

use std::ops::Range;

use bevy_egui::egui::TextBuffer;
use bevy_egui::egui::text::CharIndex;

use super::edits::INDENT;
use crate::lang::Language;
use crate::machine::tidy;

pub struct Buffer<'a> {
    pub text: &'a mut String,
    pub language: Language,
    pub read_only: bool,
}

impl TextBuffer for Buffer<'_> {
    fn is_mutable(&self) -> bool {
        !self.read_only
    }

    fn as_str(&self) -> &str {
        self.text
    }

    fn insert_text(&mut self, text: &str, at: CharIndex) -> usize {
        let line = self.text[..self.byte_index_from_char_index(at).0]
            .rsplit('\n')
            .next()
            .unwrap_or_default();
        let inserted = match text {
            _ if self.read_only => return 0,
            "\n" => {
                let deeper = if self.language.opens_block(line) { INDENT } else { "" };
                format!("\n{}{deeper}", &line[..line.len() - line.trim_start().len()])
            }
            "\t" => INDENT[line.chars().count() % INDENT.len()..].into(),
            _ => tidy(text),
        };
        self.text.insert_text(&inserted, at)
    }

    fn delete_char_range(&mut self, range: Range<CharIndex>) {
        if !self.read_only {
            self.text.delete_char_range(range);
        }
    }

    /// Undo and redo come this way, and must restore the text exactly.
    fn replace_with(&mut self, text: &str) {
        if !self.read_only {
            text.clone_into(self.text);
        }
    }

    fn type_id(&self) -> std::any::TypeId {
        std::any::TypeId::of::<Buffer<'static>>()
    }
}

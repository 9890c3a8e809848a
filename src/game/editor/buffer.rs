//! The text as egui's text box edits it: indentation is kept, and what is pasted is cleaned.

use std::ops::Range;

use bevy_egui::egui::TextBuffer;
use bevy_egui::egui::text::{ByteIndex, CCursor, CharIndex};

use super::edits::{INDENT, indentation};
use crate::lang::Language;
use crate::machine::tidy;

pub struct Buffer<'a> {
    pub text: &'a mut String,
    pub language: Language,
    pub read_only: bool,
}

impl Buffer<'_> {
    /// What stands before `at` on its line.
    fn line_before(&self, at: CharIndex) -> &str {
        let before = &self.text[..self.byte_index_from_char_index(at).0];
        before.rsplit('\n').next().unwrap_or_default()
    }
}

impl TextBuffer for Buffer<'_> {
    fn is_mutable(&self) -> bool {
        !self.read_only
    }

    fn as_str(&self) -> &str {
        self.text
    }

    fn byte_index_from_char_index(&self, at: CharIndex) -> ByteIndex {
        ByteIndex(super::byte_of(self.text, at.0))
    }

    fn insert_text(&mut self, text: &str, at: CharIndex) -> usize {
        let line = self.line_before(at);
        let inserted = match text {
            _ if self.read_only => return 0,
            "\n" => {
                let deeper = if self.language.opens_block(line) { INDENT } else { "" };
                format!("\n{}{deeper}", indentation(line))
            }
            "\t" => INDENT[line.chars().count() % INDENT.len()..].into(),
            _ => tidy(text),
        };
        self.text.insert_str(self.byte_index_from_char_index(at).0, &inserted);
        inserted.chars().count()
    }

    fn delete_char_range(&mut self, range: Range<CharIndex>) {
        if !self.read_only {
            self.text.delete_char_range(range);
        }
    }

    /// In a line's indentation, goes back to the last stop.
    fn delete_previous_char(&mut self, cursor: CCursor) -> CCursor {
        let line = self.line_before(cursor.index);
        let is_indentation = !line.is_empty() && line.bytes().all(|byte| byte == b' ');
        let count = if is_indentation { (line.len() - 1) % INDENT.len() + 1 } else { 1 };
        let start = CCursor::new(cursor.index.0.saturating_sub(count));
        self.delete_char_range(start.index..cursor.index);
        start
    }

    fn type_id(&self) -> std::any::TypeId {
        std::any::TypeId::of::<Buffer<'static>>()
    }
}

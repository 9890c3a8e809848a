//! Places in a program's text, and what is wrong there.

use std::ops::Range;

/// A range of bytes in one of a part's texts: the player's programs in order, then those that the level gives.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub struct Span {
    pub file: u32,
    pub start: u32,
    pub end: u32,
}

impl Span {
    /// A span in the first text.
    pub fn new(start: usize, end: usize) -> Self {
        Self { file: 0, start: start as u32, end: end as u32 }
    }

    pub fn in_file(self, file: usize) -> Self {
        Self { file: file as u32, ..self }
    }

    pub fn range(self) -> Range<usize> {
        self.start as usize..self.end as usize
    }

    pub fn contains(self, offset: usize) -> bool {
        self.range().contains(&offset)
    }
}

/// A line and a column in characters, both from 1.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Position {
    pub line: usize,
    pub column: usize,
}

impl Position {
    pub fn of(text: &str, offset: usize) -> Self {
        let before = &text[..text.floor_char_boundary(offset)];
        let line_start = before.rfind('\n').map_or(0, |newline| newline + 1);
        Self {
            line: before.matches('\n').count() + 1,
            column: before[line_start..].chars().count() + 1,
        }
    }

    pub fn offset(self, text: &str) -> usize {
        let start: usize =
            text.split_inclusive('\n').take(self.line.saturating_sub(1)).map(str::len).sum();
        start
            + text[start..]
                .chars()
                .take(self.column.saturating_sub(1))
                .map(char::len_utf8)
                .sum::<usize>()
    }
}

/// An error or warning: where, and why in a sentence.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Diagnostic {
    pub span: Option<Span>,
    pub message: String,
}

impl Diagnostic {
    pub fn at(span: Span, message: impl Into<String>) -> Self {
        Self { span: Some(span), message: message.into() }
    }

    /// For a fault that belongs to no one place.
    pub fn anywhere(message: impl Into<String>) -> Self {
        Self { span: None, message: message.into() }
    }

    pub fn position(&self, text: &str) -> Option<Position> {
        self.span.map(|span| Position::of(text, span.start as usize))
    }

    /// `name:line:column: message`, on one line.
    pub fn located(&self, name: &str, text: &str) -> String {
        match self.position(text) {
            Some(Position { line, column }) => format!("{name}:{line}:{column}: {}", self.message),
            None => format!("{name}: {}", self.message),
        }
    }
}

//! Places in a program's text, and what is wrong there.

use std::ops::Range;

/// A range of bytes in one of a part's texts: the player's programs in order, then those that the
/// level gives.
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

    /// From the start of this span to the end of `last`.
    pub fn through(self, last: Self) -> Self {
        Self { end: last.end, ..self }
    }

    pub fn overlaps(self, other: Self) -> bool {
        self.file == other.file && self.start < other.end && other.start < self.end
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
        let before = text[start..].chars().take(self.column.saturating_sub(1));
        start + before.map(char::len_utf8).sum::<usize>()
    }
}

/// An edit that probably makes a text say what was meant.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Repair {
    pub span: Span,
    pub replacement: String,
}

impl Repair {
    /// A few words for the button that applies it.
    pub fn label(&self) -> String {
        match self.replacement.as_str() {
            "" => "Remove it".into(),
            " " => "Put a plain space".into(),
            "\n" => "Put a line end".into(),
            text => format!("Write `{text}`"),
        }
    }

    /// The repaired text, or `text` as it is if the span does not fit it.
    #[cfg(test)]
    pub fn apply(&self, text: &str) -> String {
        let mut repaired = text.to_owned();
        if text.get(self.span.range()).is_some() {
            repaired.replace_range(self.span.range(), &self.replacement);
        }
        repaired
    }
}

/// An error or warning: where, and why in a sentence.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Diagnostic {
    pub span: Option<Span>,
    pub message: String,
    /// In the same file as `span`.
    pub repair: Option<Box<Repair>>,
}

impl Diagnostic {
    pub fn new(span: Option<Span>, message: impl Into<String>) -> Self {
        Self { span, message: message.into(), repair: None }
    }

    pub fn at(span: Span, message: impl Into<String>) -> Self {
        Self::new(Some(span), message)
    }

    /// For a fault that belongs to no one place.
    pub fn anywhere(message: impl Into<String>) -> Self {
        Self::new(None, message)
    }

    pub fn with_repair(self, span: Span, replacement: impl Into<String>) -> Self {
        Self { repair: Some(Box::new(Repair { span, replacement: replacement.into() })), ..self }
    }

    pub fn in_file(mut self, file: usize) -> Self {
        self.span = self.span.map(|span| span.in_file(file));
        if let Some(repair) = &mut self.repair {
            repair.span = repair.span.in_file(file);
        }
        self
    }

    /// Whether both are about some of the same text.
    pub fn overlaps(&self, other: &Self) -> bool {
        self.span.zip(other.span).is_some_and(|(own, other)| own.overlaps(other))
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

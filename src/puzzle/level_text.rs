//! Points at the place of a mistake in a level's file.

use crate::machine::{Diagnostic, Span};

/// How many places are looked at, so that a file full of clues in comments is still quick.
const MAX_PLACES_TRIED: usize = 1000;

pub(super) struct LevelText<'a>(pub &'a str);

impl LevelText<'_> {
    /// A mistake at the first `clue` that is not in a comment.
    pub(super) fn mistake(&self, clue: &str, message: impl Into<String>) -> Diagnostic {
        self.mistake_after(0, clue, message)
    }

    /// The same, looking no earlier than the byte `from`.
    pub(super) fn mistake_after(
        &self,
        from: usize,
        clue: &str,
        message: impl Into<String>,
    ) -> Diagnostic {
        let found = self.0[from..].match_indices(clue);
        let mut places = found.map(|(at, _)| from + at).take(MAX_PLACES_TRIED);
        let start = places.find(|&at| !self.is_in_comment(at));
        let span = start.map(|start| Span::new(start, start + clue.len()));
        Diagnostic::at(span.unwrap_or_default(), message)
    }

    /// A mistake at `clue`, unless something `holds`.
    pub(super) fn require(
        &self,
        holds: bool,
        clue: &str,
        message: impl Into<String>,
    ) -> Result<(), Diagnostic> {
        if holds { Ok(()) } else { Err(self.mistake(clue, message)) }
    }

    /// Moves an error in a program to where that program stands in the file, or else to `clue`.
    pub(super) fn inside(&self, program: &str, error: Diagnostic, clue: &str) -> Diagnostic {
        let start = self.0.find(program).filter(|_| !program.is_empty());
        match start.zip(error.span) {
            Some((start, span)) => {
                let span = Span::new(start + span.start as usize, start + span.end as usize);
                Diagnostic::at(span, error.message)
            }
            None => self.mistake(clue, error.message),
        }
    }

    fn is_in_comment(&self, offset: usize) -> bool {
        self.0[..offset].rsplit('\n').next().is_some_and(|line| line.trim().starts_with("//"))
    }
}

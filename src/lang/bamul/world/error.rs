//! A mistake in a world, found after its text is gone and placed in that text again.

use super::VERSION;
use crate::machine::{Cleaned, Diagnostic, Span};

/// How many matches of a clue are looked at, in search of one outside a comment.
const MAX_MATCHES: usize = 100;

/// What is wrong with a world, and how to find the place in the text that it was read from.
#[derive(Clone, Debug, PartialEq, thiserror::Error)]
#[error("{message}")]
pub struct WorldError {
    pub message: String,
    /// Pieces of the text, each found after the one before.
    pub(super) clues: Vec<String>,
    /// The part of the last clue that is at fault, if not all of it.
    pub(super) within: Option<Span>,
}

impl WorldError {
    pub fn new(clues: &[&str], message: impl ToString) -> Self {
        Self {
            message: message.to_string(),
            clues: clues.iter().map(|&clue| clue.into()).collect(),
            within: None,
        }
    }

    pub(super) fn version(version: u32) -> Self {
        let message =
            format!("this is world format {version}; this Deepworks reads format {VERSION}");
        Self::new(&["World", "version"], message)
    }

    /// Its place in the text that it was read from.
    pub fn place(&self, typed: &str) -> Span {
        let file = Cleaned::data(typed);
        file.typed_span(self.last_clue(&file.text))
    }

    /// The last of the clues that can be found outside a comment.
    fn last_clue(&self, text: &str) -> Span {
        let in_comment = |at: usize| {
            text[..at].rsplit('\n').next().is_some_and(|line| line.trim().starts_with("//"))
        };
        let mut span = Span::default();
        let mut from = 0;
        let mut found = None;
        for clue in &self.clues {
            found = text[from..]
                .match_indices(clue)
                .map(|(at, _)| from + at)
                .take(MAX_MATCHES)
                .find(|&at| !in_comment(at));
            if let Some(at) = found {
                from = at + clue.len();
                span = Span::new(at, from);
            }
        }
        let part = found
            .zip(self.within)
            .map(|(at, part)| Span::new(at + part.start as usize, at + part.end as usize));
        part.unwrap_or(span)
    }

    pub(super) fn placed(self, text: &str) -> Diagnostic {
        Diagnostic::at(self.place(text), self.message)
    }
}

//! The names that players go by on a server.

use std::fmt;
use std::str::FromStr;

/// In characters.
pub(super) const MAX_NAME: usize = 24;
const PUNCTUATION: &str = " -_.'";
const COMBINING_DOT: char = '\u{307}';

/// Latin letters only, since other scripts have twins that would let one player pass for another.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Name(String);

#[derive(Clone, Copy, Debug, PartialEq, Eq, thiserror::Error)]
pub enum NameError {
    #[error("a name has 1 to {MAX_NAME} characters")]
    Length,
    #[error("a name has only Latin letters, digits, spaces and - _ . ' in it, not {0:?}")]
    Character(char),
    #[error("a name needs a letter or digit, and cannot have two spaces in a row")]
    Blank,
}

impl Name {
    /// The same for names that differ only by case.
    pub(super) fn key(&self) -> String {
        // Twice, because lowering alone keeps ß from ss and ı from i. İ leaves a loose dot behind.
        self.0.to_uppercase().to_lowercase().replace(COMBINING_DOT, "")
    }
}

fn is_latin_or_digit(c: char) -> bool {
    c.is_ascii_alphanumeric() || (('À'..='ž').contains(&c) && c.is_alphabetic())
}

impl FromStr for Name {
    type Err = NameError;

    fn from_str(text: &str) -> Result<Self, NameError> {
        let name = text.trim();
        if !(1..=MAX_NAME).contains(&name.chars().count()) {
            return Err(NameError::Length);
        }
        let is_allowed = |c: char| is_latin_or_digit(c) || PUNCTUATION.contains(c);
        if let Some(other) = name.chars().find(|&c| !is_allowed(c)) {
            return Err(NameError::Character(other));
        }
        if name.contains("  ") || !name.contains(is_latin_or_digit) {
            return Err(NameError::Blank);
        }
        Ok(Self(name.into()))
    }
}

impl fmt::Display for Name {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        f.pad(&self.0)
    }
}

//! The names that players go by on a server.

use std::fmt;
use std::str::FromStr;

/// In characters.
pub(super) const MAX_NAME: usize = 24;

/// Latin letters only, since other scripts have twins of them that would let one player pass for another.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Name(String);

impl Name {
    /// The same for names that differ only by case.
    pub(super) fn key(&self) -> String {
        // Twice, because lowering alone keeps ß from ss and ı from i. İ leaves a loose dot behind.
        self.0.to_uppercase().to_lowercase().replace('\u{307}', "")
    }
}

impl FromStr for Name {
    type Err = String;

    fn from_str(text: &str) -> Result<Self, String> {
        let name = text.trim();
        let is_letter =
            |c: char| c.is_ascii_alphanumeric() || (('À'..='ž').contains(&c) && c.is_alphabetic());
        if !(1..=MAX_NAME).contains(&name.chars().count()) {
            Err(format!("a name has 1 to {MAX_NAME} characters"))
        } else if let Some(odd) = name.chars().find(|&c| !is_letter(c) && !" -_.'".contains(c)) {
            Err(format!(
                "a name has only Latin letters, digits, spaces and - _ . ' in it, not {odd:?}"
            ))
        } else if name.contains("  ") || !name.contains(is_letter) {
            Err("a name needs a letter or digit, and cannot have two spaces in a row".into())
        } else {
            Ok(Self(name.into()))
        }
    }
}

impl fmt::Display for Name {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        f.pad(&self.0)
    }
}

/// Somebody else's text without what could steer a terminal or reverse the words around it.
pub(super) fn printable(text: &str, most: usize) -> String {
    let steers =
        |c: char| c.is_control() || matches!(c, '\u{2028}'..='\u{202e}' | '\u{2066}'..='\u{2069}');
    let kept: String =
        text.chars().filter(|&c| !steers(c)).skip_while(|c| c.is_whitespace()).take(most).collect();
    kept.trim_end().into()
}

#[test]
fn no_space_is_left_at_either_end_of_what_is_printable() {
    assert_eq!(printable("\u{7} Urist McMiner", 6), "Urist");
}

//! Lists of values as a level file writes them and as the workbench shows them.

use std::fmt;
use std::sync::Arc;

use serde::de::{Deserializer, SeqAccess, Visitor};
use serde::{Deserialize, Serialize};

use crate::machine::{Output, Value};

/// How much of a value that is no number a message quotes.
const MAX_EXPLAINED_CHARS: usize = 80;

/// Written as a list of numbers, or as a string that stands for its Unicode scalars.
#[derive(Clone, Debug, Default, PartialEq, Eq, Serialize)]
pub struct Values(pub Arc<[Value]>);

impl std::ops::Deref for Values {
    type Target = [Value];

    fn deref(&self) -> &[Value] {
        &self.0
    }
}

impl From<Vec<Value>> for Values {
    fn from(values: Vec<Value>) -> Self {
        Self(values.into())
    }
}

impl<'de> Deserialize<'de> for Values {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        deserializer.deserialize_any(TextOrNumbers)
    }
}

struct TextOrNumbers;

impl<'de> Visitor<'de> for TextOrNumbers {
    type Value = Values;

    fn expecting(&self, f: &mut fmt::Formatter) -> fmt::Result {
        f.write_str("a string or a list of integers")
    }

    fn visit_str<E>(self, text: &str) -> Result<Values, E> {
        Ok(Values(text.chars().map(|c| Value::from(u32::from(c))).collect()))
    }

    fn visit_seq<A: SeqAccess<'de>>(self, mut list: A) -> Result<Values, A::Error> {
        std::iter::from_fn(|| list.next_element().transpose()).collect::<Result<_, _>>().map(Values)
    }
}

/// How values are shown to the player.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Deserialize)]
pub enum Notation {
    #[default]
    Numbers,
    Hex,
    Text,
}

impl Notation {
    /// As short as can be: `72`, `48` or `H`.
    pub fn show(self, output: &Output) -> String {
        let &Output::Number(number) = output else { return output.to_string() };
        match (self, u32::try_from(number).ok().and_then(char::from_u32)) {
            (Self::Text, Some('\n')) => "\\n".into(),
            (Self::Text, Some(c)) if !c.is_control() => c.into(),
            (Self::Text, _) => format!("<{number}>"),
            (Self::Hex, _) if number >= 0 => format!("{number:x}"),
            _ => number.to_string(),
        }
    }

    /// On one line: `72 105`, `48 69` or `Hi`.
    pub fn show_all(self, values: &[Value]) -> String {
        let shown: Vec<_> = values.iter().map(|&value| self.show(&Output::Number(value))).collect();
        shown.join(if self == Self::Text { "" } else { " " })
    }

    /// For a sentence: `72`, `48 (hex)` or `'H' (72)`.
    pub fn explain(self, output: &Output) -> String {
        match (self, output) {
            (Self::Text, Output::Number(number)) => format!("'{}' ({number})", self.show(output)),
            (Self::Hex, Output::Number(0..)) => format!("{} (hex)", self.show(output)),
            _ => output.to_string().chars().take(MAX_EXPLAINED_CHARS).collect(),
        }
    }
}

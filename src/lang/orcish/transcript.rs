//! What each Orc heard and said lately, for his console.

use std::sync::Arc;

use super::{Cell, Chaz, Complaint, Crash, Glare};
use crate::machine::Log;

/// The bytes in one half of a transcript. When the newer half is full, the older is dropped.
const HALF_BYTES: usize = 128 << 10;
/// How much of a comment or typed line is kept.
const EXCERPT_BYTES: usize = 400;

/// A token, and the name that it took if it takes one.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Phrase {
    pub token: Chaz,
    pub name: Option<Chaz>,
}

impl Phrase {
    pub(super) const MAX_ACKNOWLEDGEMENT: usize = 2 * Chaz::MAX_LEN + b"\\   \\ ".len();

    /// Spells `\ phrase \ ` out in `buffer`.
    pub(super) fn acknowledgement(self, buffer: &mut [u8; Self::MAX_ACKNOWLEDGEMENT]) -> &[u8] {
        let mut len = 0;
        let mut add = |word: &[u8]| {
            for &byte in word.iter().chain(b" ") {
                buffer[len] = byte;
                len += 1;
            }
        };
        add(b"\\");
        add(&self.token);
        self.name.iter().for_each(|name| add(name));
        add(b"\\");
        &buffer[..len]
    }
}

impl std::fmt::Display for Phrase {
    fn fmt(&self, f: &mut std::fmt::Formatter) -> std::fmt::Result {
        self.token.fmt(f)?;
        self.name.map_or(Ok(()), |name| write!(f, " {name}"))
    }
}

#[derive(Clone, Debug, PartialEq)]
pub enum Talk {
    /// A line typed at the console, which he has yet to hear.
    Typed(Arc<str>),
    Heard(Chaz),
    /// He heard a comment, with this between its two `\`.
    Comment(Arc<str>),
    /// He said it back, as `\ phrase \ `.
    Acknowledged(Phrase),
    /// His answer to `?` or `R`, exactly.
    Reply(Arc<str>),
    /// The bytes of one `S` or `Z`.
    Speech(Chaz),
    /// He did not understand this token, and said nothing.
    Glared(Chaz, Glare),
    /// He refused this name, and said `\ WAGI! \ `.
    Complained(Chaz, Complaint),
    /// He said `\ WAGI! \ `.
    Crashed(Crash),
    /// What his sak held, from the bottom up, when he had done all that was typed.
    Sak(Arc<[Cell]>),
    /// The player stopped him.
    Interrupted,
}

impl Talk {
    /// What went wrong, in a sentence; `None` if nothing did.
    pub fn explanation(&self) -> Option<String> {
        match self {
            Self::Glared(token, why) => Some(format!("`{token}` {why}")),
            Self::Complained(name, why) => Some(format!("`{name}` {why}")),
            Self::Crashed(why) => Some(why.to_string()),
            _ => None,
        }
    }

    fn heap_bytes(&self) -> usize {
        match self {
            Self::Typed(text) | Self::Comment(text) | Self::Reply(text) => text.len(),
            Self::Sak(cells) => size_of_val(&cells[..]),
            _ => 0,
        }
    }
}

pub(super) fn excerpt(text: &[u8]) -> Arc<str> {
    let start = String::from_utf8_lossy(&text[..text.len().min(EXCERPT_BYTES)]);
    if text.len() > EXCERPT_BYTES { format!("{start}...").into() } else { start.into() }
}

#[derive(Clone, Debug, PartialEq)]
pub struct Entry {
    pub turn: u64,
    pub port: u8,
    pub talk: Talk,
}

/// The latest few thousand entries. Each has a number that never changes.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct Transcript {
    older: Arc<Log<Entry>>,
    newer: Log<Entry>,
    newer_bytes: usize,
    dropped: usize,
}

impl Transcript {
    /// The numbers of the entries still kept.
    pub fn kept(&self) -> std::ops::Range<usize> {
        self.dropped..self.dropped + self.older.len() + self.newer.len()
    }

    pub fn get(&self, number: usize) -> Option<&Entry> {
        let index = number.checked_sub(self.dropped)?;
        self.older.get(index).or_else(|| self.newer.get(index - self.older.len()))
    }

    /// The entries still kept, from `number` on.
    pub fn since(&self, number: usize) -> impl DoubleEndedIterator<Item = &Entry> {
        (number.max(self.dropped)..self.kept().end).filter_map(|number| self.get(number))
    }

    /// Returns whether older entries made way.
    pub(super) fn push(&mut self, entry: Entry) -> bool {
        let full = self.newer_bytes >= HALF_BYTES;
        if full {
            self.dropped += self.older.len();
            self.older = Arc::new(std::mem::take(&mut self.newer));
            self.newer_bytes = 0;
        }
        self.newer_bytes += size_of::<Entry>() + entry.talk.heap_bytes();
        self.newer.push(entry);
        full
    }

    pub(super) fn weight(&self) -> usize {
        // Once halves are being dropped, a clone may be all that keeps its two alive.
        self.newer.weight() + if self.dropped > 0 { HALF_BYTES + self.newer_bytes } else { 0 }
    }
}

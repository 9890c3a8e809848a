//! A text read ahead of time, for the runs of chaz that mean the same to any Orc.

use std::sync::OnceLock;

use super::werd::{Core, Primitive, core_at, core_xt, numba};
use super::{Cell, Chaz, Width};
use crate::machine::Span;

/// A longer text gets no cues, to spare memory.
const MAX_CUED_BYTES: usize = 1 << 16;

/// What is said to an Orc.
#[derive(Debug)]
pub struct Text {
    pub bytes: Box<[u8]>,
    /// One for each run. They are made when first asked for.
    cues: OnceLock<Vec<Cue>>,
}

/// All that stands between two spaces.
#[derive(Clone, Copy, Debug)]
pub struct Cue {
    pub order: Option<Order>,
    pub token: Chaz,
    pub start: u32,
    pub end: u32,
}

/// No werd can be taught whose name is one of these.
#[derive(Clone, Copy, Debug)]
pub enum Order {
    Numba(Cell),
    /// With its XT.
    Primitive(Primitive, Cell),
}

impl PartialEq for Text {
    fn eq(&self, other: &Self) -> bool {
        self.bytes == other.bytes
    }
}

impl Text {
    pub fn new(text: &str) -> Self {
        Self { bytes: text.as_bytes().into(), cues: OnceLock::new() }
    }

    /// Those from `offset` on, or none if that is inside a run. A text is heard at one width only.
    pub fn cues_from(&self, offset: usize, width: Width) -> &[Cue] {
        let cues = self.cues.get_or_init(|| self.read(width));
        let rest = &cues[cues.partition_point(|cue| cue.end as usize <= offset)..];
        if rest.first().is_some_and(|cue| cue.start as usize >= offset) { rest } else { &[] }
    }

    fn read(&self, width: Width) -> Vec<Cue> {
        let mut cues = Vec::new();
        if self.bytes.len() > MAX_CUED_BYTES {
            return cues;
        }
        let mut start = 0;
        for run in self.bytes.split(|byte| matches!(byte, b' ' | b'\n')) {
            let end = start + run.len() as u32;
            // The last run needs a space after it, like any other.
            if !run.is_empty() && (end as usize) < self.bytes.len() {
                cues.push(Cue { order: Order::of(run, width), token: Chaz::new(run), start, end });
            }
            start = end + 1;
        }
        cues
    }
}

impl Cue {
    /// `file` is that of its text, if that is on show.
    #[inline]
    pub fn place(&self, file: Option<u32>) -> Option<Span> {
        file.map(|file| Span { file, start: self.start, end: self.end })
    }
}

impl Order {
    fn of(run: &[u8], width: Width) -> Option<Self> {
        let Some(xt) = core_xt(run) else { return numba(run, width).map(Self::Numba) };
        match core_at(xt)? {
            &(_, Core::Primitive(primitive), _) => Some(Self::Primitive(primitive, xt)),
            _ => None,
        }
    }
}

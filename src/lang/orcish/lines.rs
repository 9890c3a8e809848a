//! What carries bytes to an Orc: the lines of a tribe, and the texts said to him on port 0.

use std::collections::VecDeque;
use std::sync::Arc;

use super::ear::Ear;

/// The most bytes that may lie unheard at one end of a line.
pub const MAX_UNHEARD: usize = 1 << 16;

/// One end of a line.
#[derive(Clone, Debug, PartialEq)]
pub struct End {
    pub orc: usize,
    pub port: u8,
    /// Said at the other end and not yet taken here, oldest first.
    pub unheard: VecDeque<u8>,
    /// How many of those were said this turn, and so have not arrived.
    travelling: usize,
}

impl End {
    pub(super) fn new(orc: usize, port: u8) -> Self {
        Self { orc, port, unheard: VecDeque::new(), travelling: 0 }
    }

    pub(super) fn has_byte(&self) -> bool {
        self.unheard.len() > self.travelling
    }

    pub(super) fn take(&mut self) -> Option<u8> {
        if self.has_byte() { self.unheard.pop_front() } else { None }
    }

    /// Sends all of `bytes` to this end, or none if they do not fit.
    pub(super) fn send(&mut self, bytes: &[u8]) -> bool {
        let fits = self.unheard.len() + bytes.len() <= MAX_UNHEARD;
        if fits {
            self.unheard.extend(bytes);
            self.travelling += bytes.len();
        }
        fits
    }

    /// Feeds `ear` until it has something whole, and returns how many bytes that took.
    pub(super) fn feed_ear(&mut self, ear: &mut Ear) -> u64 {
        let before = self.unheard.len();
        while !ear.is_ready() && self.has_byte() && ear.feed(self.unheard[0], None) {
            self.unheard.pop_front();
        }
        (before - self.unheard.len()) as u64
    }
}

/// All the lines of a tribe, each as its two ends.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct Lines(pub Vec<[End; 2]>);

impl Lines {
    /// The line on an Orc's port, and which of its ends is his.
    pub fn find(&self, orc: usize, port: u8) -> Option<(usize, usize)> {
        let at = self.0.as_flattened().iter().position(|end| end.orc == orc && end.port == port)?;
        Some((at / 2, at % 2))
    }

    pub(super) fn own_end(&mut self, orc: usize, port: u8) -> Option<&mut End> {
        self.find(orc, port).map(|(line, end)| &mut self.0[line][end])
    }

    pub(super) fn other_end(&mut self, orc: usize, port: u8) -> Option<&mut End> {
        self.find(orc, port).map(|(line, end)| &mut self.0[line][1 - end])
    }

    /// Ends the turn: what was said arrives. Returns a bit for each Orc that it reached.
    pub(super) fn deliver(&mut self) -> u32 {
        let ends = self.0.as_flattened_mut().iter_mut();
        ends.fold(0, |reached, end| {
            reached | u32::from(std::mem::take(&mut end.travelling) > 0) << end.orc
        })
    }

    pub(super) fn weight(&self) -> usize {
        self.0.as_flattened().iter().map(|end| size_of::<End>() + end.unheard.len()).sum()
    }
}

/// Texts that are said one after another, each with the number of its file if it is on show.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct TextQueue {
    texts: VecDeque<(Arc<str>, Option<u32>)>,
    offset: usize,
}

impl TextQueue {
    pub(super) fn add(&mut self, text: &str, file: Option<u32>) {
        self.texts.push_back((text.into(), file));
    }

    pub(super) fn replace(&mut self, file: u32, text: &str) {
        if let Some((old, _)) = self.texts.iter_mut().find(|(_, shown)| *shown == Some(file)) {
            *old = text.into();
        }
    }

    pub(super) fn is_done(&self) -> bool {
        self.texts.is_empty()
    }

    /// Feeds `ear` until it has something whole, and returns how many bytes that took. Each text
    /// ends in a newline.
    pub(super) fn feed_ear(&mut self, ear: &mut Ear) -> u64 {
        let mut fed = 0;
        while let Some((text, file)) = self.texts.front().filter(|_| !ear.is_ready()) {
            let byte = text.as_bytes().get(self.offset).copied().unwrap_or(b'\n');
            self.offset += usize::from(ear.feed(byte, file.map(|file| (file, self.offset as u32))));
            fed += 1;
            if self.offset > text.len() {
                self.texts.pop_front();
                self.offset = 0;
            }
        }
        fed
    }

    pub(super) fn weight(&self) -> usize {
        self.texts.len() * size_of::<(Arc<str>, Option<u32>)>()
    }
}

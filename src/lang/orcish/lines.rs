//! What carries bytes to an Orc: the lines of a tribe, and the texts said to him on port 0.

use std::collections::VecDeque;
use std::sync::Arc;

use super::cue::Text;
use super::ear::Ear;
use crate::machine::FIRST_ROOM;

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
    fn send(&mut self, bytes: &[u8]) -> bool {
        let fits = self.unheard.len() + bytes.len() <= MAX_UNHEARD;
        if fits {
            if self.unheard.capacity() == 0 {
                self.unheard.reserve(FIRST_ROOM);
            }
            // There are too few to be worth copying together.
            bytes.iter().for_each(|&byte| self.unheard.push_back(byte));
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

/// The ports that can have a line are below this.
pub const PORTS: usize = 16;

/// Which end it is among all the ends of the lines, in order.
type EndIndex = u8;

/// All the lines of a tribe, each as its two ends.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct Lines {
    all: Vec<[End; 2]>,
    /// For each Orc, the end on each of his ports.
    by_port: Vec<[Option<EndIndex>; PORTS]>,
    /// A bit for each end to which something is travelling.
    awaiting: u64,
}

impl Lines {
    /// The most that there may be.
    pub(super) const MAX: usize = u64::BITS as usize / 2;

    pub fn all(&self) -> &[[End; 2]] {
        &self.all
    }

    pub(super) fn add(&mut self, ends: [End; 2]) {
        for (end, index) in ends.iter().zip(2 * self.all.len() as EndIndex..) {
            self.by_port.resize(self.by_port.len().max(end.orc + 1), [None; PORTS]);
            self.by_port[end.orc][usize::from(end.port)] = Some(index);
        }
        self.all.push(ends);
    }

    /// The line on an Orc's port, and which of its ends is his.
    #[inline]
    pub fn find(&self, orc: usize, port: u8) -> Option<(usize, usize)> {
        let index = usize::from((*self.by_port.get(orc)?.get(usize::from(port))?)?);
        Some((index / 2, index % 2))
    }

    #[inline]
    pub(super) fn own_end(&mut self, orc: usize, port: u8) -> Option<&mut End> {
        self.find(orc, port).map(|(line, end)| &mut self.all[line][end])
    }

    /// The Orc at the other end of the line on an Orc's port.
    pub(super) fn listener(&self, orc: usize, port: u8) -> Option<usize> {
        self.find(orc, port).map(|(line, end)| self.all[line][1 - end].orc)
    }

    /// Says bytes on an Orc's port. Returns false if it has a line, and that is full.
    #[inline]
    pub(super) fn send(&mut self, orc: usize, port: u8, bytes: &[u8]) -> bool {
        let Some((line, own)) = self.find(orc, port) else { return true };
        let other = 1 - own;
        self.awaiting |= 1 << (2 * line + other);
        self.all[line][other].send(bytes)
    }

    /// Whether nothing has been said on a line in this turn.
    pub(super) fn is_quiet(&self) -> bool {
        self.awaiting == 0
    }

    /// Ends the turn: what was said arrives. Returns a bit for each Orc that it reached.
    #[inline]
    pub(super) fn deliver(&mut self) -> u32 {
        let mut reached = 0;
        while self.awaiting != 0 {
            let end = &mut self.all.as_flattened_mut()[self.awaiting.trailing_zeros() as usize];
            reached |= u32::from(std::mem::take(&mut end.travelling) > 0) << end.orc;
            self.awaiting &= self.awaiting - 1;
        }
        reached
    }

    pub(super) fn weight(&self) -> usize {
        self.all.as_flattened().iter().map(|end| size_of::<End>() + end.unheard.len()).sum()
    }
}

/// Texts that are said one after another, each with the number of its file if it is on show.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct TextQueue {
    texts: VecDeque<(Arc<Text>, Option<u32>)>,
    offset: usize,
}

impl TextQueue {
    pub(super) fn add(&mut self, text: &str, file: Option<u32>) {
        self.texts.push_back((Text::new(text).into(), file));
    }

    pub(super) fn replace(&mut self, file: u32, text: &str) {
        if let Some((old, _)) = self.texts.iter_mut().find(|(_, shown)| *shown == Some(file)) {
            *old = Text::new(text).into();
        }
    }

    pub(super) fn is_done(&self) -> bool {
        self.texts.is_empty()
    }

    /// The text that is being said, with its file and how much of it has been heard.
    pub(super) fn current(&self) -> Option<(&Text, Option<u32>, usize)> {
        let (text, file) = self.texts.front()?;
        Some((text, *file, self.offset))
    }

    /// Takes the [current](Self::current) text as heard up to an offset within it.
    pub(super) fn move_to(&mut self, offset: usize) {
        self.offset = offset;
    }

    /// Feeds `ear` until it has something whole, and returns how many bytes that took. Each text
    /// ends in a newline.
    pub(super) fn feed_ear(&mut self, ear: &mut Ear) -> u64 {
        let mut fed = 0;
        while let Some((text, file)) = self.texts.front().filter(|_| !ear.is_ready()) {
            let text = &text.bytes;
            let mut offset = self.offset;
            while offset <= text.len() && !ear.is_ready() {
                let skimmed = ear.skim(&text[offset..]);
                offset += skimmed;
                fed += skimmed as u64;
                if let Some(taken) = ear.take_run(&text[offset..], *file, offset as u32) {
                    offset += taken;
                    fed += taken as u64;
                    break;
                }
                let byte = text.get(offset).copied().unwrap_or(b'\n');
                offset += usize::from(ear.feed(byte, file.map(|file| (file, offset as u32))));
                fed += 1;
            }
            self.offset = offset;
            if offset > text.len() {
                self.texts.pop_front();
                self.offset = 0;
            }
        }
        fed
    }

    pub(super) fn weight(&self) -> usize {
        self.texts.len() * size_of::<(Arc<Text>, Option<u32>)>()
    }
}

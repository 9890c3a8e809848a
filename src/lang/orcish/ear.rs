//! Hearing: bytes, one at a time, become runs of chaz and comments, and runs become tokens.

use std::fmt;
use std::ops::Deref;

use super::werd::{is_numba, numba};
use super::{Cell, GAB, Width};
use crate::machine::{Span, push_with_room};

/// The most chaz between two spaces. A longer run is not understood.
pub const MAX_RUN: usize = 4096;
const INLINE_BYTES: usize = 14;
const ELLIPSIS: &[u8] = b"...";
const GAB_CELLS: usize = (GAB.end - GAB.start) as usize;

/// A few bytes, kept inline. Anything longer than a token can be is cut short with dots.
#[derive(Clone, Copy, Default, PartialEq, Eq, PartialOrd, Ord)]
pub struct Chaz {
    bytes: [u8; INLINE_BYTES],
    len: u8,
}

impl Chaz {
    pub(super) const MAX_LEN: usize = INLINE_BYTES;

    #[inline]
    pub fn new(text: &[u8]) -> Self {
        // Nearly every token is this short, and a copy of no known length is slow.
        match *text {
            [only] => Self::of([only]),
            [first, second] => Self::of([first, second]),
            _ => Self::of_any_length(text),
        }
    }

    #[inline]
    fn of<const LEN: usize>(text: [u8; LEN]) -> Self {
        let mut bytes = [0; INLINE_BYTES];
        bytes[..LEN].copy_from_slice(&text);
        Self { bytes, len: LEN as u8 }
    }

    fn of_any_length(text: &[u8]) -> Self {
        let mut bytes = [0; INLINE_BYTES];
        let len = text.len().min(bytes.len());
        bytes[..len].copy_from_slice(&text[..len]);
        if len < text.len() {
            bytes[len - ELLIPSIS.len()..].copy_from_slice(ELLIPSIS);
        }
        Self { bytes, len: len as u8 }
    }
}

impl Deref for Chaz {
    type Target = [u8];

    fn deref(&self) -> &[u8] {
        &self.bytes[..self.len.into()]
    }
}

impl fmt::Display for Chaz {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        f.pad(&String::from_utf8_lossy(self))
    }
}

impl fmt::Debug for Chaz {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        write!(f, "`{}`", self.escape_ascii())
    }
}

/// One numba or one werd.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct HeardToken {
    pub text: Chaz,
    pub numba: Option<Cell>,
    pub place: Option<Span>,
}

#[derive(Clone, Copy, Debug, Default, PartialEq)]
enum State {
    #[default]
    Between,
    InRun,
    InComment,
    HasRun,
    HasComment,
}

#[derive(Clone, Debug, Default, PartialEq)]
pub struct Ear {
    state: State,
    chaz: Vec<u8>,
    /// Where each cha of a run stands in its text, or a comment's two ends. Empty if the text is
    /// not on show.
    offsets: Vec<u32>,
    file: u32,
    /// How much of the run has been made into tokens.
    consumed: usize,
}

impl Ear {
    /// Whether a whole run or comment is waiting. Until it is used up, nothing more may be fed.
    pub fn is_ready(&self) -> bool {
        matches!(self.state, State::HasRun | State::HasComment)
    }

    pub fn is_empty(&self) -> bool {
        self.state == State::Between
    }

    pub fn is_in_comment(&self) -> bool {
        self.state == State::InComment
    }

    /// Hears a byte, which is at an offset in a file if it is on show. Returns false for a `\` that
    /// only ended a run and must be fed again.
    #[inline(always)]
    pub fn feed(&mut self, byte: u8, at: Option<(u32, u32)>) -> bool {
        let cha = if byte == b'\n' { b' ' } else { byte };
        let mut mark = |offsets: &mut Vec<u32>| {
            if let Some((file, offset)) =
                at.filter(|&(file, _)| offsets.is_empty() || file == self.file)
            {
                self.file = file;
                offsets.push(offset);
            }
        };
        match (self.state, cha) {
            (_, ..b' ' | b'\x7f'..) | (State::Between, b' ') => {}
            (State::InRun, b' ' | b'\\') => {
                self.state = State::HasRun;
                return cha == b' ';
            }
            (State::Between | State::InComment, b'\\') => {
                mark(&mut self.offsets);
                self.state =
                    if self.state == State::Between { State::InComment } else { State::HasComment };
            }
            (State::InComment, _) => {
                // A whole lap of the gab would only be written over.
                if self.chaz.len() == 2 * GAB_CELLS {
                    self.chaz.drain(..GAB_CELLS);
                }
                self.chaz.push(cha);
            }
            _ if self.chaz.len() > MAX_RUN => {}
            _ => {
                mark(&mut self.offsets);
                self.chaz.push(cha);
                self.state = State::InRun;
            }
        }
        true
    }

    /// Hears the spaces between runs or the plain text of a comment that `bytes` start with, just
    /// as [`Self::feed`] would, and returns how many that was.
    #[inline(always)]
    pub fn skim(&mut self, bytes: &[u8]) -> usize {
        match self.state {
            State::Between => bytes.iter().take_while(|byte| matches!(byte, b' ' | b'\n')).count(),
            State::InComment => {
                let room = 2 * GAB_CELLS - self.chaz.len();
                let count = plain_len(&bytes[..room.min(bytes.len())]);
                self.chaz.extend_from_slice(&bytes[..count]);
                count
            }
            _ => 0,
        }
    }

    /// Hears a short run and the space after it, if it is empty and `bytes` start with those, just
    /// as [`Self::feed`] would. Returns how many bytes that was.
    #[inline(always)]
    pub fn take_run(&mut self, bytes: &[u8], file: Option<u32>, offset: u32) -> Option<usize> {
        let is_cha = |&&byte: &&u8| matches!(byte, b'!'..=b'~') && byte != b'\\';
        let len = bytes.iter().take(INLINE_BYTES).take_while(is_cha).count();
        if self.state != State::Between || len == 0 || !matches!(bytes.get(len)?, b' ' | b'\n') {
            return None;
        }
        bytes[..len].iter().for_each(|&cha| push_with_room(&mut self.chaz, cha));
        if let Some(file) = file {
            self.file = file;
            (offset..offset + len as u32).for_each(|at| push_with_room(&mut self.offsets, at));
        }
        self.state = State::HasRun;
        Some(len + 1)
    }

    /// Where what is still to be heard stands.
    pub fn place(&self) -> Option<Span> {
        Some(Span {
            file: self.file,
            start: *self.offsets.get(self.consumed)?,
            end: self.offsets.last()? + 1,
        })
    }

    /// The text of the comment that is waiting, if it is a comment.
    pub fn comment(&self) -> Option<&[u8]> {
        (self.state == State::HasComment).then_some(&self.chaz)
    }

    pub fn clear(&mut self) {
        self.chaz.clear();
        self.offsets.clear();
        self.state = State::Between;
        self.file = 0;
        self.consumed = 0;
    }

    /// The next token of the waiting run. `whole` says whether a run is one werd even if it starts
    /// with numbaz.
    #[inline(always)]
    pub fn next_token(&mut self, width: Width, whole: impl FnOnce(&[u8]) -> bool) -> HeardToken {
        let rest = &self.chaz[self.consumed..];
        let digits = rest.iter().take(width.digits()).take_while(|&&cha| is_numba(cha)).count();
        let is_werd = digits == 0 || (self.consumed == 0 && (rest.len() > MAX_RUN || whole(rest)));
        let text = if is_werd { rest } else { &rest[..digits] };
        let end = self.consumed + text.len();
        let place = self
            .place()
            .zip(self.offsets.get(end - 1))
            .map(|(all, last)| Span { end: last + 1, ..all });
        let heard = HeardToken {
            text: Chaz::new(text),
            numba: if is_werd { None } else { numba(text, width) },
            place,
        };
        self.consumed = end;
        if end == self.chaz.len() {
            self.clear();
        }
        heard
    }

    /// Feeds a whole text, calling `on_ready` while something is waiting. Returns the place of an
    /// unclosed comment.
    pub fn read(mut self, text: &str, mut on_ready: impl FnMut(&mut Self)) -> Option<Span> {
        self.offsets.clear();
        for (byte, offset) in text.bytes().chain([b'\n']).zip(0..) {
            loop {
                let taken = self.feed(byte, Some((0, offset)));
                while self.is_ready() {
                    on_ready(&mut self);
                }
                if taken {
                    break;
                }
            }
        }
        self.place()
    }

    pub(super) fn weight(&self) -> usize {
        self.chaz.len() + size_of_val(&self.offsets[..])
    }
}

/// How many of the first bytes are chaz or spaces that do not end a comment.
fn plain_len(bytes: &[u8]) -> usize {
    /// So many are tested at once.
    const BLOCK: usize = 16;
    let is_plain = |&byte: &u8| matches!(byte, b' '..=b'~') & (byte != b'\\');
    let all_plain = |block: &&[u8; BLOCK]| block.iter().fold(true, |all, it| all & is_plain(it));
    let in_blocks = BLOCK * bytes.as_chunks().0.iter().take_while(all_plain).count();
    in_blocks + bytes[in_blocks..].iter().take_while(|byte| is_plain(byte)).count()
}

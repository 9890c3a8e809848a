//! Share codes: a solution as one word of text, for the clipboard or a `.deepworks` file.
//!
//! A code is `deepworks1:`, then URL-safe Base64 of the zlib-compressed JSON of a [`Shared`], then
//! a full stop. It holds no score, so there is none to fake.

use base64::engine::general_purpose::{GeneralPurpose, NO_PAD, URL_SAFE_NO_PAD};
use base64::{Engine, alphabet};
use miniz_oxide::deflate::compress_to_vec_zlib;
use miniz_oxide::inflate::{TINFLStatus, decompress_to_vec_zlib_with_limit};
use serde::{Deserialize, Serialize};

use super::name::MAX_NAME;
use super::text::{as_read_from_files, printable};
use crate::machine::MAX_SOURCE;
use crate::puzzle::Solution;

pub const EXTENSION: &str = "deepworks";
/// The most bytes in a code, packed or unpacked.
pub const MAX_CODE: usize = 16 * MAX_SOURCE;
const MARK: &str = "deepworks";
const VERSION: u64 = 1;
const BEST_COMPRESSION: u8 = 9;
const MAX_FILES: usize = 1000;
/// In characters.
const MAX_LEVEL_ID: usize = 100;
/// The most bytes unpacked from one text, so that one full of damaged codes is refused quickly.
const MAX_UNPACKED_IN_ALL: usize = 2 * MAX_CODE;
/// Takes a code that has lost its full stop, and run into the words after it.
const LENIENT_BASE64: GeneralPurpose =
    GeneralPurpose::new(&alphabet::URL_SAFE, NO_PAD.with_decode_allow_trailing_bits(true));

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Shared {
    /// The level's id.
    pub level: String,
    /// Whose it is, by their own account.
    pub name: String,
    pub solution: Solution,
}

#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
pub enum ShareError {
    #[error("that is not a share code; one starts with `{MARK}{VERSION}:`")]
    NotACode,
    #[error("that share code is from a newer version of Deepworks")]
    Newer,
    #[error("that share code is damaged or cut short; copy all of it again")]
    Damaged,
    #[error("that share code holds more than a solution may")]
    TooLarge,
}

/// Something in a text that starts as a code does.
struct Candidate<'a> {
    version: u64,
    base64: &'a str,
}

impl Shared {
    pub fn code(&self) -> String {
        let json = serde_json::to_vec(self).unwrap_or_default();
        let packed = compress_to_vec_zlib(&json, BEST_COMPRESSION);
        format!("{MARK}{VERSION}:{}.", URL_SAFE_NO_PAD.encode(packed))
    }

    /// An address that plays it, given that of the game's page.
    pub fn link(&self, page: &str) -> String {
        // Chat programs leave a full stop out of a link, and a code is sound without it.
        format!("{page}#{}", self.code().trim_end_matches('.'))
    }

    /// Finds the first sound code in `text`, whatever a phone, a chat program or a mailer has put
    /// around it or broken it up with.
    pub fn parse(text: &str) -> Result<Self, ShareError> {
        if text.len() > MAX_CODE {
            return Err(ShareError::TooLarge);
        }
        let text = undo_formatting(text);
        let lower_case = text.to_ascii_lowercase();
        let after_marks = lower_case.match_indices(MARK).map(|(at, _)| &text[at + MARK.len()..]);
        let mut error = ShareError::NotACode;
        let mut unpacked = 0;
        for candidate in after_marks.filter_map(Candidate::at_start_of) {
            if candidate.version > VERSION {
                error = ShareError::Newer;
                continue;
            }
            match candidate.unpack(&mut unpacked) {
                Err(ShareError::Damaged) if unpacked > MAX_UNPACKED_IN_ALL => {
                    return Err(ShareError::TooLarge);
                }
                Err(ShareError::Damaged) if error == ShareError::Newer => {}
                Err(ShareError::Damaged) => error = ShareError::Damaged,
                outcome => return outcome,
            }
        }
        Err(error)
    }

    /// Makes what somebody else wrote fit to show.
    pub(super) fn sanitised(self) -> Result<Self, ShareError> {
        let texts = &self.solution.0;
        if texts.len() > MAX_FILES || texts.iter().any(|text| text.len() > MAX_SOURCE) {
            return Err(ShareError::TooLarge);
        }
        let name = printable(&self.name, MAX_NAME);
        Ok(Self {
            level: printable(&self.level, MAX_LEVEL_ID),
            name: if name.is_empty() { "A friend".into() } else { name },
            solution: as_read_from_files(self.solution),
        })
    }
}

impl<'a> Candidate<'a> {
    /// Reads `1:…`.
    fn at_start_of(text: &'a str) -> Option<Self> {
        let (digits, rest) = text.split_at(text.find(|c: char| !c.is_ascii_digit())?);
        let is_base64 = |c: char| c.is_ascii_alphanumeric() || c == '-' || c == '_';
        let base64 = rest.strip_prefix(':')?.split(|c| !is_base64(c)).next()?;
        Some(Self { version: digits.parse().ok()?, base64 })
    }

    /// Adds the bytes that it unpacks to `unpacked`.
    fn unpack(&self, unpacked: &mut usize) -> Result<Shared, ShareError> {
        let mut base64 = self.base64.to_owned();
        // Every code starts with zlib's `e`, which a phone takes for the start of a sentence.
        if base64.starts_with('E') {
            base64.replace_range(..1, "e");
        }
        // One character alone holds no whole byte.
        if base64.len() % 4 == 1 {
            base64.pop();
        }
        let packed = LENIENT_BASE64.decode(base64).map_err(|_| ShareError::Damaged)?;
        let json = decompress_to_vec_zlib_with_limit(&packed, MAX_CODE).map_err(|error| {
            *unpacked += error.output.len();
            match error.status {
                TINFLStatus::HasMoreOutput => ShareError::TooLarge,
                _ => ShareError::Damaged,
            }
        })?;
        *unpacked += json.len();
        serde_json::from_slice::<Shared>(&json).map_err(|_| ShareError::Damaged)?.sanitised()
    }
}

/// Drops spaces, quoting marks, Markdown's escapes and invisible characters, and mends dashes.
fn undo_formatting(text: &str) -> String {
    let mut plain = String::with_capacity(text.len());
    for c in text.chars() {
        match c {
            '>' | '\\' => {}
            '\u{2014}' => plain.push_str("--"),
            '\u{2010}'..='\u{2013}' | '\u{2212}' => plain.push('-'),
            _ if c.is_whitespace() || is_invisible(c) => {}
            _ => plain.push(c),
        }
    }
    plain
}

/// Soft hyphens, joiners, marks of direction, variation selectors and the byte-order mark.
fn is_invisible(c: char) -> bool {
    matches!(c, '\u{ad}' | '\u{34f}' | '\u{61c}' | '\u{180e}' | '\u{feff}')
        || matches!(c, '\u{200b}'..='\u{200f}' | '\u{202a}'..='\u{202e}')
        || matches!(c, '\u{2060}'..='\u{2069}' | '\u{fe00}'..='\u{fe0f}')
}

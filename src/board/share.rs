//! Share codes: a solution as one word of text, for the clipboard or a `.deepworks` file.
//!
//! A code is `deepworks1:`, then URL-safe Base64 of the zlib-compressed JSON of a [`Shared`], then a full stop. It
//! holds no score, so there is none to fake.

use base64::Engine;
use base64::engine::general_purpose::URL_SAFE_NO_PAD;
use miniz_oxide::inflate::TINFLStatus;
use serde::{Deserialize, Serialize};

use super::name::{MAX_NAME, printable};
use crate::machine::{MAX_SOURCE, decode};
use crate::puzzle::Solution;

pub const EXTENSION: &str = "deepworks";
/// The most bytes in a code, packed or unpacked.
pub const MAX_CODE: usize = 16 * MAX_SOURCE;
const MARK: &str = "deepworks";
const VERSION: u64 = 1;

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

impl Shared {
    pub fn code(&self) -> String {
        let packed = miniz_oxide::deflate::compress_to_vec_zlib(
            &serde_json::to_vec(self).unwrap_or_default(),
            9,
        );
        format!("{MARK}{VERSION}:{}.", URL_SAFE_NO_PAD.encode(packed))
    }

    /// Finds a code in `text`, whatever a chat program or a mailer has put around it or broken it up with.
    pub fn parse(text: &str) -> Result<Self, ShareError> {
        if text.len() > MAX_CODE {
            return Err(ShareError::TooLarge);
        }
        let is_padding =
            |c: char| c.is_whitespace() || matches!(c, '>' | '\u{ad}' | '\u{200b}' | '\u{feff}');
        let text = text.replace(is_padding, "");
        let mut heads = text.match_indices(MARK).map(|(at, _)| &text[at + MARK.len()..]);
        let (version, body) = heads.find_map(versioned).ok_or(ShareError::NotACode)?;
        if version > VERSION {
            return Err(ShareError::Newer);
        }
        let body = body
            .split(|c: char| !c.is_ascii_alphanumeric() && c != '-' && c != '_')
            .next()
            .unwrap_or_default();
        let packed = URL_SAFE_NO_PAD.decode(body).map_err(|_| ShareError::Damaged)?;
        let json = miniz_oxide::inflate::decompress_to_vec_zlib_with_limit(&packed, MAX_CODE)
            .map_err(|error| {
                if error.status == TINFLStatus::HasMoreOutput {
                    ShareError::TooLarge
                } else {
                    ShareError::Damaged
                }
            })?;
        serde_json::from_slice::<Self>(&json).map_err(|_| ShareError::Damaged)?.tidied()
    }

    /// Makes what somebody else wrote fit to show.
    pub(super) fn tidied(self) -> Result<Self, ShareError> {
        if self.solution.0.len() > 1000
            || self.solution.0.iter().any(|text| text.len() > MAX_SOURCE)
        {
            return Err(ShareError::TooLarge);
        }
        let name = Some(printable(&self.name, MAX_NAME)).filter(|name| !name.is_empty());
        let (level, name) =
            (printable(&self.level, 100), name.unwrap_or_else(|| "A friend".into()));
        Ok(Self { level, name, solution: as_read(self.solution) })
    }
}

/// Splits `1:rest`.
fn versioned(text: &str) -> Option<(u64, &str)> {
    let body = text.trim_start_matches(|c: char| c.is_ascii_digit());
    Some((text[..text.len() - body.len()].parse().ok()?, body.strip_prefix(':')?))
}

/// The texts as they would read from files, so that line ends change no verdict.
pub(super) fn as_read(solution: Solution) -> Solution {
    Solution(solution.0.into_iter().map(|text| decode(text.as_bytes()).unwrap_or(text)).collect())
}

//! The one place where bytes become text: programs, levels, worlds and input files all pass through
//! it.

use std::io::{self, Read};

use encoding_rs::{Encoding, UTF_8, UTF_16BE, UTF_16LE, WINDOWS_1252};

const UTF_32_MARKS: [[u8; 4]; 2] = [[0xff, 0xfe, 0, 0], [0, 0, 0xfe, 0xff]];

/// Why a file gives no text. Each completes a sentence that starts with the file's name.
#[derive(Debug, thiserror::Error)]
pub enum TextError {
    #[error("cannot be read: {0}")]
    Io(#[from] io::Error),
    #[error("is larger than the limit of {} KiB", limit / 1024)]
    TooLarge { limit: usize },
    #[error("is UTF-32 text; save it as UTF-8")]
    Utf32,
    #[error("starts as {encoding} but is damaged further on; save it again as UTF-8")]
    Damaged { encoding: &'static str },
    #[error("is not a text file")]
    Binary,
    #[error("mixes UTF-8 with another encoding on line {line}; save it again as UTF-8")]
    MixedEncodings { line: usize },
}

/// Reads and decodes at most `limit` bytes, so that an endless file is refused at once.
pub fn read_text(source: impl Read, limit: usize) -> Result<String, TextError> {
    let mut bytes = Vec::new();
    source.take(limit as u64 + 1).read_to_end(&mut bytes)?;
    if bytes.len() > limit {
        return Err(TextError::TooLarge { limit });
    }
    decode(&bytes)
}

/// Decodes UTF-8, UTF-16 or Windows-1252, with line ends as `\n` and non-breaking spaces as plain
/// ones.
pub fn decode(bytes: &[u8]) -> Result<String, TextError> {
    if UTF_32_MARKS.iter().any(|mark| bytes.starts_with(mark)) {
        return Err(TextError::Utf32);
    }
    let (encoding, mark_len) = match Encoding::for_bom(bytes) {
        Some(marked) => marked,
        None => (guess_encoding(bytes)?, 0),
    };
    let text = encoding
        .decode_without_bom_handling_and_without_replacement(&bytes[mark_len..])
        .ok_or(TextError::Damaged { encoding: encoding.name() })?;
    // A tool that takes the mark for text writes a second one in front of it.
    Ok(tidy(text.trim_start_matches('\u{feff}')))
}

/// The part of [`decode`] that text from the clipboard needs too.
pub fn tidy(text: &str) -> String {
    text.replace("\r\n", "\n").replace('\r', "\n").replace(['\u{a0}', '\u{202f}', '\u{2007}'], " ")
}

fn guess_encoding(bytes: &[u8]) -> Result<&'static Encoding, TextError> {
    let zeros =
        |first: usize| bytes.iter().skip(first).step_by(2).filter(|&&byte| byte == 0).count();
    let even_zeros = zeros(0);
    let odd_zeros = zeros(1);
    // Mostly-Latin UTF-16 has a zero in one half of most pairs, and hardly ever in the other.
    let pairs = bytes.len() / 2;
    let in_most_pairs = even_zeros.max(odd_zeros) * 4 > pairs * 3;
    let in_hardly_any = even_zeros.min(odd_zeros) * 8 <= pairs;
    if bytes.len().is_multiple_of(2) && in_most_pairs && in_hardly_any {
        return Ok(if odd_zeros > even_zeros { UTF_16LE } else { UTF_16BE });
    }
    let Err(error) = std::str::from_utf8(bytes) else { return Ok(UTF_8) };
    let valid = &bytes[..error.valid_up_to()];
    if even_zeros + odd_zeros > 0 {
        Err(TextError::Binary)
    } else if valid.is_ascii() {
        Ok(WINDOWS_1252)
    } else {
        let line = valid.iter().filter(|&&byte| byte == b'\n').count() + 1;
        Err(TextError::MixedEncodings { line })
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn every_way_of_saving_reads_alike() {
        let wide = |bytes: fn(u16) -> [u8; 2], text: &str| {
            text.encode_utf16().flat_map(bytes).collect::<Vec<_>>()
        };
        for saved in [
            "café 1\nb\n".as_bytes().to_vec(),
            "\u{feff}café\u{a0}1\r\nb\r".as_bytes().to_vec(),
            "\u{feff}\u{feff}café 1\nb\n".as_bytes().to_vec(),
            b"caf\xe9\xa01\r\nb\r\n".to_vec(),
            wide(u16::to_le_bytes, "\u{feff}café 1\r\nb\r\n"),
            wide(u16::to_be_bytes, "\u{feff}café 1\nb\n"),
            wide(u16::to_le_bytes, "café 1\nb\n"),
            wide(u16::to_be_bytes, "café 1\nb\n"),
        ] {
            assert_eq!(decode(&saved).unwrap(), "café 1\nb\n", "{saved:?}");
        }
    }

    #[test]
    fn what_is_ambiguous_is_refused_with_its_cause() {
        assert!(decode(b"caf\xc3\xa9\ncaf\xe9").unwrap_err().to_string().contains("line 2"));
        assert!(
            decode(b"\x89PNG\0\0\0\x0d\x01").unwrap_err().to_string().contains("not a text file")
        );
        assert!(decode(b"\xff\xfea").unwrap_err().to_string().contains("UTF-16LE"));
        assert!(read_text(std::io::repeat(b'm'), 2048).unwrap_err().to_string().contains("2 KiB"));
    }
}

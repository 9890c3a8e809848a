//! The one place where bytes become text: programs, levels, worlds and input files all pass through it.

use std::fmt::Display;
use std::io::Read;

use encoding_rs::{Encoding, UTF_8, UTF_16BE, UTF_16LE, WINDOWS_1252};
use ron::extensions::Extensions;
use serde::de::DeserializeOwned;

use super::{Diagnostic, Position, Span};

/// Reads and decodes at most `limit` bytes, so that an endless file is refused at once.
pub fn read_text(source: impl Read, limit: usize) -> Result<String, String> {
    let mut bytes = Vec::new();
    source
        .take(limit as u64 + 1)
        .read_to_end(&mut bytes)
        .map_err(|error| format!("cannot be read: {error}"))?;
    if bytes.len() > limit {
        return Err(format!("is larger than the limit of {} KiB", limit / 1024));
    }
    decode(&bytes)
}

/// Decodes UTF-8, UTF-16 or Windows-1252, with line ends as `\n` and non-breaking spaces as plain ones.
pub fn decode(bytes: &[u8]) -> Result<String, String> {
    if bytes.starts_with(&[0xff, 0xfe, 0, 0]) || bytes.starts_with(&[0, 0, 0xfe, 0xff]) {
        return Err("is UTF-32 text; save it as UTF-8".into());
    }
    let (encoding, mark) = match Encoding::for_bom(bytes) {
        Some(marked) => marked,
        None => (guess(bytes)?, 0),
    };
    let text = encoding
        .decode_without_bom_handling_and_without_replacement(&bytes[mark..])
        .ok_or_else(|| {
            format!(
                "starts as {} but is damaged further on; save it again as UTF-8",
                encoding.name()
            )
        })?;
    // A tool that takes the mark for text writes a second one in front of it.
    Ok(tidy(text.trim_start_matches('\u{feff}')))
}

/// The part of [`decode`] that text from the clipboard needs too.
pub fn tidy(text: &str) -> String {
    text.replace("\r\n", "\n").replace('\r', "\n").replace(['\u{a0}', '\u{202f}', '\u{2007}'], " ")
}

fn guess(bytes: &[u8]) -> Result<&'static Encoding, String> {
    // Mostly-Latin UTF-16 has a zero in one half of most pairs, and hardly ever in the other.
    let zeros =
        |first: usize| bytes.iter().skip(first).step_by(2).filter(|&&byte| byte == 0).count();
    let (even, odd, pairs) = (zeros(0), zeros(1), bytes.len() / 2);
    if bytes.len().is_multiple_of(2) && even.max(odd) * 4 > pairs * 3 && even.min(odd) * 8 <= pairs
    {
        return Ok(if odd > even { UTF_16LE } else { UTF_16BE });
    }
    match std::str::from_utf8(bytes) {
        Ok(_) => Ok(UTF_8),
        Err(_) if even + odd > 0 => Err("is not a text file".into()),
        Err(error) if bytes[..error.valid_up_to()].is_ascii() => Ok(WINDOWS_1252),
        Err(error) => {
            let line =
                bytes[..error.valid_up_to()].iter().filter(|&&byte| byte == b'\n').count() + 1;
            Err(format!("mixes UTF-8 with another encoding on line {line}; save it again as UTF-8"))
        }
    }
}

/// Parses a level or world, in which `Some(…)` and doubled parentheses are left out.
pub fn read_ron<T: DeserializeOwned>(text: &str) -> Result<T, Diagnostic> {
    let extensions = Extensions::IMPLICIT_SOME | Extensions::UNWRAP_VARIANT_NEWTYPES;
    ron::Options::default().with_default_extension(extensions).from_str(text).map_err(|error| {
        let offset =
            |at: ron::error::Position| Position { line: at.line, column: at.col }.offset(text);
        let (start, end) = (offset(error.span.start), offset(error.span.end));
        let blank =
            text.get(start..end).map_or(0, |spanned| spanned.len() - spanned.trim_start().len());
        Diagnostic::at(Span::new(start + blank, end.max(start + blank)), error.code.to_string())
    })
}

/// `1 turn`, `4,600 turns`; just the number if `noun` is empty.
pub fn counted(count: impl Display, noun: &str) -> String {
    let digits = count.to_string();
    let mut text = String::new();
    for (index, digit) in digits.char_indices() {
        if (digits.len() - index).is_multiple_of(3)
            && text.ends_with(|before: char| before.is_ascii_digit())
        {
            text.push(',');
        }
        text.push(digit);
    }
    match (noun, digits == "1") {
        ("", _) => text,
        (_, true) => format!("{text} {noun}"),
        ("dwarf", false) => format!("{text} dwarves"),
        (_, false) => format!("{text} {noun}s"),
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
            assert_eq!(decode(&saved).as_deref(), Ok("café 1\nb\n"), "{saved:?}");
        }
    }

    #[test]
    fn what_is_ambiguous_is_refused_with_its_cause() {
        assert!(decode(b"caf\xc3\xa9\ncaf\xe9").unwrap_err().contains("line 2"));
        assert!(decode(b"\x89PNG\0\0\0\x0d\x01").unwrap_err().contains("not a text file"));
        assert!(decode(b"\xff\xfea").unwrap_err().contains("UTF-16LE"));
        assert!(read_text(std::io::repeat(b'm'), 2048).unwrap_err().contains("2 KiB"));
    }

    #[test]
    fn counts_read_well() {
        assert_eq!(
            [counted(1, "turn"), counted(4600, "turn"), counted(-123, "")],
            ["1 turn", "4,600 turns", "-123"]
        );
    }
}

//! Reads the RON of levels and worlds.

use ron::extensions::Extensions;
use serde::de::DeserializeOwned;

use super::{Cleaned, Diagnostic, LookAlike, Position, Span, look_alikes, stray_fences};

/// How many look-alikes are tried as the cause of an error. Each costs a parse.
const MAX_SUSPECTS: usize = 16;

/// Parses a level or world, in which `Some(…)` and doubled parentheses are left out.
pub fn read_ron<T: DeserializeOwned>(typed: &str) -> Result<T, Diagnostic> {
    let cleaned = Cleaned::data(typed);
    let text = &*cleaned.text;
    parse(text).map_err(|error| {
        let cause = guilty_look_alike::<T>(text, &error).or_else(|| guilty_fence(text, &error));
        cleaned.typed_diagnostic(cause.unwrap_or(error))
    })
}

fn parse<T: DeserializeOwned>(text: &str) -> Result<T, Diagnostic> {
    let extensions = Extensions::IMPLICIT_SOME | Extensions::UNWRAP_VARIANT_NEWTYPES;
    ron::Options::default().with_default_extension(extensions).from_str(text).map_err(|error| {
        let offset =
            |at: ron::error::Position| Position { line: at.line, column: at.col }.offset(text);
        let start = offset(error.span.start);
        let end = offset(error.span.end);
        let spanned = text.get(start..end).unwrap_or_default();
        let start = start + spanned.len() - spanned.trim_start().len();
        Diagnostic::at(Span::new(start, end.max(start)), error.code.to_string())
    })
}

/// Strings may hold any character, so a look-alike is blamed only if the parser gets further once
/// it is repaired.
fn guilty_look_alike<T: DeserializeOwned>(text: &str, error: &Diagnostic) -> Option<Diagnostic> {
    let reached = error.span?.end as usize;
    let line_end = text[reached..].find('\n').map_or(text.len(), |newline| reached + newline);
    let mut suspects: Vec<_> = look_alikes(&text[..line_end]).collect();
    suspects.sort_by_key(|suspect| reached.abs_diff(suspect.span.start as usize));
    let helps = |suspect: &&LookAlike| {
        let mut repaired = text.to_owned();
        // Padded to the same length, so that places can be compared.
        let width = suspect.character.len_utf8();
        repaired.replace_range(suspect.span.range(), &format!("{:>width$}", suspect.meant));
        match parse::<T>(&repaired) {
            Ok(_) => true,
            Err(next) => next.span.is_some_and(|span| span.end as usize > reached),
        }
    };
    suspects.iter().take(MAX_SUSPECTS).find(helps).map(LookAlike::diagnostic)
}

/// Prose may come before a fence, but a fence inside a string is innocent.
fn guilty_fence(text: &str, error: &Diagnostic) -> Option<Diagnostic> {
    let failed_at = error.span?.start;
    let on_first_line = !text[..failed_at as usize].trim_start().contains('\n');
    stray_fences(text)
        .find(|fence| on_first_line || fence.span.is_some_and(|at| at.contains(failed_at as usize)))
}

#[cfg(test)]
mod tests {
    use super::*;

    type Pair = (String, i32);

    #[test]
    fn a_pasted_text_reads_as_the_clean_one() {
        let read = read_ron::<Pair>("```ron\n(\"a\u{200b}b – c\", 1\u{2060}2)\n```\n");
        assert_eq!(read, Ok(("ab – c".into(), 12)));
        assert_eq!(read_ron::<Pair>(r#"("\u{200b}", 0)"#), Ok(("\u{200b}".into(), 0)));
    }

    #[test]
    fn an_error_points_into_the_typed_text_and_names_its_cause() {
        for (typed, place, words) in [
            ("```\n(\"\u{200b}–\",\u{200b} x)\n```", ":2:9:", "Expected integer"),
            ("(“a”, 1)", ":1:2:", "U+201C"),
            ("(\"a”, 1)", ":1:4:", "U+201D"),
            ("(\"a – b\", −1)", ":1:11:", "minus sign"),
            ("Try this:\n```\n(\"a\", 1)\n```", ":2:1:", "Markdown fence"),
            ("```\n(\"a\", 1)\n", ":1:1:", "Markdown fence"),
        ] {
            let error = read_ron::<Pair>(typed).unwrap_err().located("", typed);
            assert!(error.starts_with(place) && error.contains(words), "{error}");
        }
    }
}

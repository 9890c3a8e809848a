//! Cuts any text into words. Nothing is refused here, so the editor can use it on a program that is
//! half written.

use crate::machine::Span;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Kind {
    /// A keyword too.
    Name,
    Number,
    Symbol,
    Comment,
    /// A character that Conker has no use for.
    Stray,
}

#[derive(Clone, Copy, Debug)]
pub struct Word<'a> {
    pub kind: Kind,
    pub text: &'a str,
    pub span: Span,
}

/// Words that cannot be names. `else` and `len` can, because they are ours and the author's
/// programs may use them.
pub const KEYWORDS: [&str; 8] = ["task", "if", "while", "loop", "exit", "true", "false", "null"];

/// The words of `line`, which starts `offset` bytes into its text.
pub fn words(line: &str, offset: usize) -> impl Iterator<Item = Word<'_>> {
    let mut rest = line;
    std::iter::from_fn(move || {
        rest = rest.trim_start();
        let first = rest.chars().next()?;
        let word_end = || {
            let tail = &rest[first.len_utf8()..];
            first.len_utf8()
                + tail.find(|c: char| !c.is_alphanumeric() && c != '_').unwrap_or(tail.len())
        };
        let (kind, len) = match rest.as_bytes() {
            [b'#', ..] => (Kind::Comment, rest.trim_end().len()),
            [b'0'..=b'9', ..] => (Kind::Number, word_end()),
            [b'-', b'>', ..]
            | [b'<', b'-', ..]
            | [b'.', b'.', ..]
            | [b'=' | b'!' | b'<' | b'>', b'=', ..] => (Kind::Symbol, 2),
            [
                b'+' | b'-' | b'*' | b'/' | b'%' | b'<' | b'>' | b'=' | b'?' | b',' | b'(' | b')'
                | b'[' | b']',
                ..,
            ] => (Kind::Symbol, 1),
            _ if first.is_alphabetic() || first == '_' || first == '$' => (Kind::Name, word_end()),
            _ => (Kind::Stray, first.len_utf8()),
        };
        let start = offset + line.len() - rest.len();
        let text;
        (text, rest) = rest.split_at(len);
        Some(Word { kind, text, span: Span::new(start, start + len) })
    })
}

/// Each line with the offset of its start.
pub fn lines(source: &str) -> impl Iterator<Item = (usize, &str)> {
    source
        .split('\n')
        .scan(0, |next, line| Some((std::mem::replace(next, *next + line.len() + 1), line)))
}

/// The words of `line` that the parser reads. Where `<-` cannot be a receive, as in `if x<-3`, it
/// is `<` and `-`.
pub fn code(line: &str, offset: usize) -> Vec<Word<'_>> {
    let all: Vec<_> = words(line, offset).filter(|word| word.kind != Kind::Comment).collect();
    let sends = all.iter().any(|word| word.text == "->");
    let tests = all.first().is_some_and(|word| matches!(word.text, "if" | "while"));
    let mut code = Vec::with_capacity(all.len());
    let mut inside = sends || tests;
    let mut depth = 0;
    for (index, &word) in all.iter().enumerate() {
        match word.text {
            "=" | "if" => inside = true,
            "(" | "[" => depth += 1,
            ")" | "]" => depth -= 1,
            _ => {}
        }
        let touches =
            index.checked_sub(1).is_some_and(|before| all[before].span.end == word.span.start)
                || all.get(index + 1).is_some_and(|after| after.span.start == word.span.end);
        if word.text == "<-" && (inside || depth > 0) && touches {
            let start = word.span.start as usize;
            code.push(Word { text: "<", span: Span::new(start, start + 1), ..word });
            code.push(Word { text: "-", span: Span::new(start + 1, start + 2), ..word });
        } else {
            code.push(word);
        }
    }
    code
}

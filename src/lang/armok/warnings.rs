//! What Armok passes over although it was probably meant to do something.

use super::parse::{Lexeme, lex};
use crate::lang::pasted::MAX_WARNINGS;
use crate::machine::{Diagnostic, LookAlike, Span};

const INSTRUCTIONS: &str = "+-<>mdwMDW()*#0123456789\n";

pub fn look_alike(found: LookAlike, source: &str) -> Option<LookAlike> {
    let before = source[..found.span.start as usize].trim_end_matches([' ', '\t']);
    let starts_line = before.is_empty() || before.ends_with('\n');
    match found.meant.as_str() {
        // A subroutine often starts with `->`, which word processors turn into an arrow.
        "->" if !starts_line => Some(found.meaning(">")),
        "<-" => Some(found.meaning("<")),
        meant if meant.contains(|c| INSTRUCTIONS.contains(c)) => Some(found),
        _ if found.character.is_alphabetic() || found.character.is_whitespace() => None,
        _ => Some(found),
    }
}

pub fn warnings(source: &str) -> Vec<Diagnostic> {
    let mut scan = Scan { source, ..Scan::default() };
    for (lexeme, span) in lex(source) {
        if scan.found.len() >= MAX_WARNINGS {
            return scan.found;
        }
        scan.look_at(lexeme, span);
    }
    let unclosed = scan.open_groups.iter().take(MAX_WARNINGS).map(|&span| {
        Diagnostic::at(span, "this `(` is never closed, so it repeats nothing: end it with `)*N`")
    });
    scan.found.extend(unclosed);
    scan.found
}

#[derive(Default)]
struct Scan<'a> {
    source: &'a str,
    found: Vec<Diagnostic>,
    open_groups: Vec<Span>,
    /// Where the task or group ends that came just before, white space aside.
    repeatable_end: Option<usize>,
    /// The text before this offset has had its warning.
    warned_to: u32,
}

impl Scan<'_> {
    fn look_at(&mut self, lexeme: Lexeme, span: Span) {
        let repeatable_end = self.repeatable_end.take();
        let start = span.start as usize;
        let mut warning = None;
        match lexeme {
            Lexeme::Open => self.open_groups.push(span),
            Lexeme::Close if self.open_groups.pop().is_some() => {
                self.repeatable_end = Some(span.end as usize);
            }
            Lexeme::Close if !self.source[start..].starts_with(")*") => {
                warning = Some(Diagnostic::at(span, "this `)` closes no `(`"));
            }
            Lexeme::Task(_) => self.repeatable_end = Some(span.end as usize),
            Lexeme::Times(_) if repeatable_end == Some(start) => return,
            _ => {}
        }
        if span.start < self.warned_to {
            return;
        }
        // Most of a text is tasks, and the editor asks at every key.
        if !matches!(lexeme, Lexeme::Task(_)) {
            warning = warning
                .or_else(|| self.broken_repeat(start, repeatable_end))
                .or_else(|| self.foreign_comment(start));
        }
        let warning = warning.or_else(|| self.stray_word(start));
        if let Some(warning) = warning {
            self.warned_to = warning.span.unwrap_or(span).end;
            self.found.push(warning);
        }
    }

    /// A sign of multiplication, a number or both, where they make no repeat.
    fn broken_repeat(&self, start: usize, repeatable_end: Option<usize>) -> Option<Diagnostic> {
        let rest = &self.source[start..];
        let after_sign = rest.strip_prefix(['*', 'x', 'X', '×', '^']);
        let number = after_sign.map_or(rest, |after| after.trim_start_matches([' ', '\t']));
        let digits = &number[..number.bytes().take_while(u8::is_ascii_digit).count()];
        if digits.is_empty() {
            let message = "this repeats nothing: `*` needs a number straight after it, as in `m*3`";
            return rest
                .starts_with('*')
                .then(|| Diagnostic::at(Span::new(start, start + 1), message));
        }
        let end = self.source.len() - number.len() + digits.len();
        let span = Span::new(start, end);
        Some(match repeatable_end.filter(|&from| !self.source[from..start].contains('\n')) {
            Some(from) => {
                let message = format!(
                    "this repeats nothing: write `*{digits:.20}` straight after the task or \
                     `( … )`, with no spaces"
                );
                Diagnostic::at(span, message)
                    .with_repair(Span::new(from, end), format!("*{digits}"))
            }
            None => Diagnostic::at(
                span,
                "this repeats nothing: `*N` must come straight after a task or `( … )`",
            ),
        })
    }

    fn foreign_comment(&self, start: usize) -> Option<Diagnostic> {
        let rest = &self.source[start..];
        if !rest.starts_with("//") && !rest.starts_with("/*") {
            return None;
        }
        let line = Span::new(start, start + rest.find('\n').unwrap_or(rest.len()));
        let message = "a comment starts with `#`; without it, each `m`, `d` and `w` here is a task";
        Some(Diagnostic::at(line, message).with_repair(Span::new(start, start + "//".len()), "#"))
    }

    /// A word from another language, or one that holds tasks by accident.
    fn stray_word(&self, start: usize) -> Option<Diagnostic> {
        if self.source[..start].ends_with(|c: char| c.is_ascii_alphabetic()) {
            return None;
        }
        let rest = &self.source[start..];
        let word = &rest[..rest.bytes().take_while(u8::is_ascii_alphabetic).count()];
        let is_task = |letter: &char| "mdwMDW".contains(*letter);
        // The `x` of `mx3` is a broken repeat.
        if word.trim_end_matches(['x', 'X']).chars().all(|letter| is_task(&letter)) {
            return None;
        }
        let tasks: String = word.chars().filter(is_task).collect();
        let message = match word.to_ascii_lowercase().as_str() {
            "for" | "repeat" | "times" => {
                format!("Armok has no `{word}`: repeat tasks with `*N`, as in `(m>)*8`")
            }
            "while" | "loop" | "goto" => format!(
                "Armok has no `{word}`: a routine loops by ending with a `w` at a manager that \
                 calls it again"
            ),
            "if" | "else" => {
                format!("Armok has no `{word}`: a manager picks a routine by the rocks on his tile")
            }
            _ if tasks.is_empty() => return None,
            _ => format!(
                "a dwarf reads `{word:.20}` as `{tasks:.20}`: the tasks are `>` `<` `m` `d` `w`, \
                 and a comment starts with `#`"
            ),
        };
        Some(Diagnostic::at(Span::new(start, start + word.len()), message))
    }
}

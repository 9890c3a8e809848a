//! What to write in BAMUL in place of other languages' syntax.

use crate::machine::{Diagnostic, Span};

const REGISTERS: &str = "XYIJTxyijt";

fn advice(word: &str) -> Option<&'static str> {
    Some(match word.to_ascii_lowercase().as_str() {
        "for" | "repeat" | "times" => "count down with an anchor, as in `=I5 :A E -I1 GA`",
        "while" | "loop" | "do" | "until" => "jump back to an anchor, as in `:A A !X0 GA`",
        "if" | "then" | "else" => "a test that fails skips the next command, as in `&X0 GA`",
        "and" | "or" | "not" => "make one test after another, each with its own jump",
        "break" | "continue" | "goto" | "jump" | "jmp" | "return" | "end" => {
            "`GA` jumps to the anchor `:A`, and a robot stops after its last command"
        }
        "print" | "output" => "`X` and `Y` report those registers",
        "north" | "south" | "east" | "west" | "move" | "up" | "down" | "left" | "right" => {
            "`N`, `S`, `E` and `W` each move one square"
        }
        "drill" | "dig" | "mine" => "`D` drills the material in T, as in `=T11 D`",
        "pick" | "take" => "`P` picks up the material in T, as in `=T11 P`",
        _ => return None,
    })
}

/// The run of letters around `offset`.
fn word_at(source: &str, offset: usize) -> Span {
    let is_letter = |c: char| c.is_ascii_alphabetic();
    let start = source[..offset].trim_end_matches(is_letter).len();
    Span::new(start, source.len() - source[offset..].trim_start_matches(is_letter).len())
}

fn foreign_word(source: &str, span: Span) -> Option<Diagnostic> {
    let word = &source[span.range()];
    advice(word).map(|advice| Diagnostic::at(span, format!("BAMUL has no `{word}`: {advice}")))
}

/// A better account of the syntax error at `offset`, if it comes of another language's habits.
pub fn explain(source: &str, offset: usize) -> Option<Diagnostic> {
    let rest = &source[offset..];
    let before = source[..offset].trim_end_matches(' ');
    let here = |len: usize| Span::new(offset, offset + len);
    if let Some(opener) = ["//", ";"].into_iter().find(|opener| rest.starts_with(opener)) {
        let message = "a comment starts with `#`, and commands need nothing between them";
        let is_last = rest[opener.len()..].lines().next().is_none_or(|line| line.trim().is_empty());
        let error = Diagnostic::at(here(opener.len()), message);
        return Some(match opener {
            "//" => error.with_repair(here(opener.len()), "#"),
            _ if is_last => error.with_repair(here(opener.len()), ""),
            _ => error,
        });
    }
    if rest.starts_with(['*', '(', '{']) {
        let message = "BAMUL has no repeats or blocks: count down, as in `=I5 :A E -I1 GA`";
        return Some(Diagnostic::at(here(1), message));
    }
    if let Some(error) = foreign_word(source, word_at(source, offset)) {
        return Some(error);
    }
    // `I=5` stops at its register. `X=5` stops at its sign, since `X` is a command.
    let register = before.strip_suffix(|c| REGISTERS.contains(c));
    let register = register.filter(|head| head.is_empty() || head.ends_with(char::is_whitespace));
    infix(source, offset).or_else(|| infix(source, register?.len()))
}

/// `X = 5`, `I += 1` or `X == 0` at `start`, with the repair that puts the sign first.
fn infix(source: &str, start: usize) -> Option<Diagnostic> {
    const SIGNS: [(&str, char); 9] = [
        ("==", '&'),
        ("!=", '!'),
        ("+=", '+'),
        ("-=", '-'),
        ("=", '='),
        ("+", '+'),
        ("-", '-'),
        ("<", '<'),
        (">", '>'),
    ];
    let after = source[start..].strip_prefix(|c| REGISTERS.contains(c))?.trim_start_matches(' ');
    let (written, sign) = SIGNS.into_iter().find(|(written, _)| after.starts_with(written))?;
    let operand = after[written.len()..].trim_start_matches(' ');
    if !operand.starts_with(|c: char| c.is_ascii_digit() || REGISTERS.contains(c)) {
        return None;
    }
    let span = Span::new(start, source.len() - operand.len());
    let prefix = format!("{sign}{}", &source[start..=start]);
    let message = format!("an operator comes before its operands, as in `{prefix}1`");
    Some(Diagnostic::at(span, message).with_repair(span, prefix))
}

/// Words of other languages that happen to spell commands, where the commands are at `places`.
pub fn warnings(source: &str, places: &[Span]) -> impl Iterator<Item = Diagnostic> {
    // In a program that is all in lower case, they are as likely to be meant.
    let uses_capitals =
        places.iter().any(|place| source[place.range()].contains(|c: char| c.is_ascii_uppercase()));
    let starts = places.iter().map(|place| place.start as usize).filter(move |_| uses_capitals);
    starts.filter_map(|start| {
        if source[..start].ends_with(|c: char| c.is_ascii_alphabetic()) {
            return None;
        }
        let span = word_at(source, start);
        let word = &source[span.range()];
        let advice = advice(word).filter(|_| word.bytes().all(|c| c.is_ascii_lowercase()))?;
        Some(Diagnostic::at(span, format!("`{word}` is read as one command a letter: {advice}")))
    })
}

//! What to write in Conker in place of other languages' syntax.

use super::lex::{Kind, Word};
use crate::machine::{Diagnostic, Span};

pub struct Advice {
    pub message: String,
    /// What to write in place of the word, if that is all it takes.
    pub replacement: Option<&'static str>,
}

/// For a name that is a keyword elsewhere.
pub fn advice(name: &str) -> Option<Advice> {
    let (instead, replacement) = match name {
        "for" | "foreach" | "range" | "repeat" => (
            "count with `while`: `i = 0`, then `while i < n` over a block that ends `i = i + 1`",
            None,
        ),
        "and" => ("put one `if` inside another", None),
        "or" => ("give each test its own `if` or `else if`", None),
        "not" => ("turn the test round, or write `x == false`", None),
        "break" => ("use a `while` whose test can fail, or `exit` to end the whole run", None),
        "continue" => ("put the rest of the block under an `if`", None),
        "return" => ("send the value with `->`", None),
        "pass" => ("a block that does nothing can hold `null`", Some("null")),
        "elif" | "elsif" | "elseif" => ("write `else if`", Some("else if")),
        "def" | "fn" | "func" | "function" | "proc" => {
            ("start a `task`, and send it values with `->`", None)
        }
        "print" | "println" | "puts" | "echo" => ("write `x -> $out`", None),
        "input" | "read" => ("write `x <- $in`", None),
        "let" | "var" | "const" | "int" => ("`x = 1` is enough to make a local", None),
        "then" | "do" | "end" => ("a block is the lines that are indented under its opener", None),
        "append" | "push" => ("write `a = a + [x]`", None),
        "True" => ("write `true`", Some("true")),
        "False" => ("write `false`", Some("false")),
        "None" | "nil" | "NULL" => ("write `null`", Some("null")),
        _ => return None,
    };
    Some(Advice { message: format!("Conker has no `{name}`: {instead}"), replacement })
}

pub fn about_word(name: &str, span: Span) -> Option<Diagnostic> {
    let Advice { message, replacement } = advice(name)?;
    let diagnostic = Diagnostic::at(span, message);
    Some(match replacement {
        Some(replacement) => diagnostic.with_repair(span, replacement),
        None => diagnostic,
    })
}

/// A better account of a syntax error in `line`, if it comes of another language's habits.
pub fn explain(line: &[Word], error: Diagnostic) -> Diagnostic {
    let Some(at) = line.iter().position(|word| Some(word.span) == error.span) else { return error };
    // These are ordinary names here, so `end = 1` and `read <- A` are innocent.
    let is_keyword = |index: usize| {
        let next = line.get(index + 1);
        let is_operand = next.is_some_and(|next| next.kind == Kind::Symbol && next.text != "(");
        line[index].kind == Kind::Name && !is_operand
    };
    let suspects = [0, at.saturating_sub(1), at].into_iter().filter(|&index| is_keyword(index));
    let mut foreign_words =
        suspects.filter_map(|index| about_word(line[index].text, line[index].span));
    let foreign_sign = || (at.saturating_sub(1)..=at).find_map(|from| about_signs(&line[from..]));
    foreign_words.next().or_else(foreign_sign).unwrap_or(error)
}

fn about_signs(words: &[Word]) -> Option<Diagnostic> {
    let first = words.first()?;
    let second = words.get(1).filter(|second| second.span.start == first.span.end);
    let both = first.span.through(second.unwrap_or(first).span);
    let on_first = |message: &str| Diagnostic::at(first.span, message);
    let on_both = |message: &str| Diagnostic::at(both, message);
    let ends_line = words.len() == 1;
    Some(match (first.text, second.map(|second| second.text)) {
        ("/", Some("/" | "*")) => on_both("a comment starts with `#`").with_repair(both, "#"),
        ("+" | "-" | "*" | "/" | "%", Some("=")) | ("+", Some("+")) => {
            on_both("Conker has no such shorthand: write it out, as in `x = x + 1`")
        }
        ("=", Some(">")) => on_both("a send is written `->`").with_repair(both, "->"),
        ("<", Some(">")) => on_both("\"differs\" is written `!=`").with_repair(both, "!="),
        (":", Some("=")) => on_both("an assignment is written `=`").with_repair(both, "="),
        ("&", _) => on_first("Conker has no `&&`: put one `if` inside another"),
        ("|", _) => on_first("Conker has no `||`: give each test its own `if` or `else if`"),
        ("!", _) => on_first("Conker has no `!`: turn the test round, or write `x == false`"),
        (":" | "{", _) if ends_line => {
            let message =
                format!("a block needs no `{}`; just indent the lines under it", first.text);
            on_first(&message).with_repair(first.span, "")
        }
        ("}", _) => on_first("a block needs no `}`; it ends with its indentation"),
        (";", _) if ends_line => on_first("a statement needs no `;`").with_repair(first.span, ""),
        _ => return None,
    })
}

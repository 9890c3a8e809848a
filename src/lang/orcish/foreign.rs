//! What to say to an Orc in place of Forth, and of other languages' words.

use crate::machine::{Diagnostic, Span};

/// The Orcish that does the same as `word`.
fn translation(word: &str) -> Option<&'static str> {
    Some(match word {
        "dup" => "D",
        "swap" => "s",
        "over" => "o",
        "drop" | "pop" => ".",
        "rot" => "r",
        "nip" => "s .",
        "tuck" => "s o",
        "2dup" => "o o",
        "2drop" => ". .",
        ">r" => "}",
        "r>" => "{",
        "mod" => "~",
        "negate" => "0 s -",
        "and" | "&&" => "A",
        "or" | "||" => "O",
        "xor" => "N",
        "not" => "0 =",
        "invert" => "^",
        "lshift" => "<<",
        "rshift" => ">>",
        "==" => "=",

        "if" => "i",
        "else" => "E",
        "then" | "endif" => "t",
        "begin" => "(",
        "until" => "0 = )",
        "again" => "1 )",
        "exit" | "return" => ";",
        "emit" => "S",
        "print" => "Z",
        "cr" => "a S",
        "key" => "H",
        "here" => "h",
        "execute" => "x",
        "see" => "?",
        "forget" => "F",
        _ => return None,
    })
}

fn advice(word: &str) -> Option<&'static str> {
    Some(match word {
        "for" | "do" | "loop" | "times" => {
            "`l` runs a grunt so many times, as in `h | I Z ; | 5 l`"
        }
        "while" | "repeat" => "`)` goes back to its `(` unless it pops 0",
        "break" | "leave" => "`;` leaves a werd, and a 0 before `)` ends a loop",
        "variable" => "`0 n!` makes a variable",
        "constant" => "`5 k#` makes a constant",

        "#" | "//" => "a comment stands between two `\\`",
        _ => return None,
    })
}

/// For a run of chaz that is no werd of this Orc's.
pub fn about(run: &str, span: Span) -> Option<Diagnostic> {
    let word = run.to_ascii_lowercase();
    if let Some(orcish) = translation(&word) {
        let message = format!("an Orc does not know `{run}`: say `{orcish}`");
        return Some(Diagnostic::at(span, message).with_repair(span, orcish));
    }
    let advice = advice(&word)?;
    Some(Diagnostic::at(span, format!("an Orc does not know `{run}`: {advice}")))
}

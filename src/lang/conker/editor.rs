//! Colours, hover help and gutter notes, for any text.

use std::collections::HashSet;

use super::lex::{self, KEYWORDS, Kind, Word};
use super::line::Line;
use super::syntax::Names;
use crate::machine::{Note, Span, Token, counted};

pub fn highlight(source: &str) -> Vec<(Span, Token)> {
    let tasks = task_names(source);
    let mut classes = Vec::new();
    for (offset, line) in lex::lines(source) {
        classes.extend(
            lex::words(line, offset).filter_map(|word| Some((word.span, class(word, &tasks)?))),
        );
    }
    classes
}

fn task_names(source: &str) -> HashSet<&str> {
    let headers =
        source.lines().filter(|line| line.starts_with("task")).map(|line| lex::words(line, 0));
    headers
        .filter_map(|mut words| words.next().filter(|first| first.text == "task").and(words.next()))
        .map(|name| name.text)
        .collect()
}

fn class(word: Word, tasks: &HashSet<&str>) -> Option<Token> {
    Some(match (word.kind, word.text) {
        (Kind::Comment, _) => Token::Comment,
        (Kind::Number, _) | (_, "true" | "false" | "null" | "$index") => Token::Number,
        (_, "task") => Token::Definition,
        (_, "if" | "else" | "while" | "loop" | "exit") => Token::Control,
        (_, "->" | "<-" | "?" | "$in" | "$out") => Token::Channel,
        (Kind::Stray, _) | (_, "(" | ")" | ",") => return None,
        (Kind::Symbol, _) | (_, "len") => Token::Operator,
        (Kind::Name, name) if tasks.contains(name) => Token::Definition,
        (Kind::Name, _) => Token::Name,
    })
}

pub fn help(source: &str, offset: usize) -> Option<String> {
    let (start, line) = lex::lines(source).find(|(start, line)| offset <= start + line.len())?;
    let word = lex::code(line, start).into_iter().find(|word| word.span.contains(offset))?;
    let help = match word.text {
        "task" => {
            "Starts a task. All tasks run side by side. `task Name[4]` starts four, told apart by \
             `$index`."
        }
        "->" => {
            "Sends the value on the left to the task on the right, and waits until that task \
             takes it."
        }
        "<-" => {
            "Waits for a value from the task on the right, and keeps it under the name on the left."
        }
        "?" => {
            "Receives from whichever task has waited longest to send, and keeps that task under \
             the next name."
        }
        "$in" => "The input. `x <- $in` reads one value, and gives `null` once it has run out.",
        "$out" => "The output. `x -> $out` writes a value at once.",
        "$index" => {
            "Which instance of a multi-task this is, from 0. It is `null` in any other task."
        }
        "if" => {
            "Runs the block under it unless the test is `false` or `null`. The test takes at \
             least one turn."
        }
        "else" => "Runs the block under it if the tests before it failed. It takes no turn.",
        "while" => {
            "Repeats the block under it until the test is `false` or `null`. Each test takes at \
             least one turn."
        }
        "loop" => "Repeats the block under it for ever. It takes no turn.",
        "exit" => "Ends the whole run at once.",
        "true" | "false" => "A truth value. Only `false` and `null` fail a test; 0 passes.",
        "null" => "No value. It fails a test, and is what `$in` gives when it has run out.",
        "=" => {
            "Gives a local a value. `a[i] = v` changes one item of an array, and of no copy of it."
        }
        "+" => "Adds two numbers, or joins two arrays. One turn.",
        "-" => "Subtracts or negates. One turn, except on a literal such as `-3`.",
        "*" => "Multiplies. One turn.",
        "/" => "Divides, rounding towards zero. One turn.",
        "%" => "The remainder of a division, with the sign of the left side. One turn.",
        "==" | "!=" => "Compares any two values, arrays item by item. One turn.",
        "<" | "<=" | ">" | ">=" => "Compares two numbers. One turn.",
        ".." => {
            "Makes a range: `a[1..3]` is items 1 and 2. All that follows it is its end. One turn."
        }
        "len" => "`len(a)` is the number of items in an array. One turn.",
        "[" | "]" => {
            "`[1, 2]` makes an array, in no time. `a[i]` takes one turn; `a[0]` is first and \
             `a[-1]` last."
        }
        name if task_names(source).contains(name) => {
            return Some(format!(
                "The task `{name}`, or the array of its instances if it is a multi-task."
            ));
        }
        _ => return None,
    };
    Some(help.into())
}

/// Marks the lines that take more than one turn.
pub fn turn_costs(source: &str) -> Vec<Note> {
    let note = |(offset, line)| {
        let words = lex::code(line, offset);
        let turns = Line::new(&words, &mut Names::default()).statement().ok()?.operators();
        (turns > 1).then(|| Note { offset, text: counted(turns, "turn") })
    };
    lex::lines(source).filter_map(note).collect()
}

/// The keywords, and every name in the text.
pub fn completions(source: &str) -> Vec<String> {
    let words = lex::lines(source).flat_map(|(offset, line)| lex::words(line, offset));
    let names = words.filter(|word| word.kind == Kind::Name).map(|word| word.text);
    let built_in = KEYWORDS.into_iter().chain(["else", "len", "$in", "$out", "$index"]);
    names.chain(built_in).map(String::from).collect()
}

pub fn opens_block(line: &str) -> bool {
    lex::words(line, 0)
        .next()
        .is_some_and(|word| matches!(word.text, "task" | "if" | "else" | "while" | "loop"))
}

//! Tests of judging, and what they share.

mod awkward;
mod campaign;
mod charge;
mod comments;
mod failing;
mod fresh;
mod golden;
mod guessing;
mod hash;
mod history;
mod hurrying;
mod introductions;
mod ladders;
mod limits;
mod medals;
mod mistakes;
mod output_check;
mod pipes;
mod renaming;
mod spreading;
mod staging;
mod unfair;

use std::sync::Arc;

use super::*;

/// A sound level, for tests to change a piece at a time.
const ECHO: &str = r#"Level(
    version: 1,
    id: "test/echo",
    title: "Echo",
    brief: "Sell the input back.",
    parts: [(language: Armok())],
    cases: Listed([(input: [5], expected: [5])]),
    turn_limit: 100,
)"#;

const LISTED: &str = "Listed([(input: [5], expected: [5])])";

/// A level of format 2: count the digits of a number. An honest solution's time depends on it.
const DIGITS: &str = r#"Level(
    version: 2,
    id: "test/digits",
    title: "Digits",
    brief: "Write how many digits the input has.",
    parts: [(language: Conker())],
    cases: Generated(
        seed: 1,
        input: [Either([[Number(100000000, 999999999)], [Number(100000000000, 999999999999)]])],
        expected: "task Digits\n x <- $in\n if x < 1000000000\n  9 -> $out\n  exit\n 12 -> $out",
    ),
    turn_limit: 1000,
)"#;

/// Solves [`DIGITS`] once the input is in `x`.
const COUNT_DIGITS: &str = " n = 0\n while x > 0\n  x = x / 10\n  n = n + 1\n n -> $out\n";

/// A solution to [`DIGITS`] that does `first` between reading `x` and counting its digits.
fn digits_solution(first: &str) -> String {
    format!("task Main\n x <- $in\n{first}{COUNT_DIGITS}")
}

/// `text` with `old`, which must be in it, replaced.
fn changed(text: &str, old: &str, new: &str) -> String {
    assert!(text.contains(old), "{old}");
    text.replacen(old, new, 1)
}

fn level(text: &str) -> Arc<Level> {
    Arc::new(Level::read(text).unwrap_or_else(|error| panic!("{}", error.located("level", text))))
}

fn solution(texts: &[&str]) -> Solution {
    Solution(texts.iter().map(|&text| text.into()).collect())
}

fn judge(level: &Arc<Level>, texts: &[&str]) -> Result<Pass, Failure> {
    verify(level, &solution(texts), &Progress::default())
}

/// Checks that `text` is no level, and what is said of it.
#[track_caller]
fn assert_refused(text: &str, line: usize, cause: &str) {
    let said = Level::read(text).expect_err(text).located("level.ron", text);
    assert!(said.starts_with(&format!("level.ron:{line}:")) && said.contains(cause), "{said}");
}

/// A solution to [`DIGITS`] that is right on every scored case, and wrong on one other input in a
/// hundred. It calls the input `name`.
fn wrong_on_one_in_a_hundred(level: &Level, name: &str) -> String {
    let inputs = level.scored_cases().unwrap().into_iter().map(|case| case.input[0]);
    let exceptions: String =
        inputs.filter(|x| x % 100 == 0).map(|x| format!("  if x == {x}\n   ok = true\n")).collect();
    let fault = format!(" if x % 100 == 0\n  ok = false\n{exceptions}  if ok == false\n   x = 1\n");
    digits_solution(&fault).replace(" x ", &format!(" {name} "))
}

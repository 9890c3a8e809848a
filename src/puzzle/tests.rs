//! Tests of judging, and what they share.

mod failing;
mod hash;
mod history;
mod limits;
mod mistakes;
mod pipes;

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

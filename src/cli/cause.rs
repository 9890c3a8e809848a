//! What `verify` says besides its verdict: the cause of a failure, and warnings from the run.

use std::sync::Arc;

use serde::Serialize;

use super::files::Text;
use super::refusal::warn;
use crate::machine::Diagnostic;
use crate::puzzle::{self, Failure, Level, Solution};

#[derive(Serialize)]
pub(super) struct CauseReport {
    message: String,
    turn: u64,
    file: Option<String>,
    line: Option<usize>,
    column: Option<usize>,
}

impl CauseReport {
    pub(super) fn find(level: &Arc<Level>, texts: &[Text], failure: &Failure) -> Option<Self> {
        let cause = puzzle::find_cause(level, &solution(texts), failure)?;
        let file = cause.file(level).map(|index| &texts[index]);
        let position = file.and_then(|file| cause.diagnostic().position(&file.text));
        Some(Self {
            message: cause.message,
            turn: cause.turn,
            file: file.map(|file| file.name.clone()),
            line: position.map(|position| position.line),
            column: position.map(|position| position.column),
        })
    }

    /// Its line in the plain report.
    pub(super) fn line(&self) -> String {
        let place = match (&self.file, self.line, self.column) {
            (Some(file), Some(line), Some(column)) => format!("{file}:{line}:{column}: "),
            _ => String::new(),
        };
        format!("  cause: {place}{}\n", self.message)
    }
}

/// Prints the warnings that only running a solution brings out.
pub(super) fn warn_of_run(level: &Arc<Level>, texts: &[Text]) {
    let files = level.files();
    let by_part = puzzle::run_time_warnings(level, &solution(texts));
    for (part, warnings) in by_part.into_iter().enumerate().filter(|(_, found)| !found.is_empty()) {
        let Some(first) = files.iter().position(|file| file.part == part) else { continue };
        let text = &texts[first];
        let known = level.parts[part].language.warnings(&text.text);
        let mut fresh = Vec::new();
        for warning in warnings {
            if warning.span.is_none_or(|span| span.file > 0) {
                fresh.push(Diagnostic::anywhere(warning.message));
            } else if !known.iter().any(|known| known.overlaps(&warning)) {
                fresh.push(warning);
            }
        }
        fresh.dedup();
        warn(text, &fresh);
    }
}

fn solution(texts: &[Text]) -> Solution {
    Solution(texts.iter().map(|file| file.text.clone()).collect())
}

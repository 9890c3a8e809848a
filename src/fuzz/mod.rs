//! What the targets in `fuzz/` do with their bytes. Each panics if something that holds of any
//! input does not.

mod languages;
mod readers;

pub use languages::language;
pub use readers::{archive, level, link, share, tournament};

use crate::machine::Diagnostic;

/// Runs are short, so that many are tried.
const TURNS: u64 = 300;
const EFFORT: u64 = 3000;
/// Ends each section of a target's bytes.
const SEPARATOR: u8 = 1;

fn assert_points_into(problem: &Diagnostic, text: &str) {
    let own = problem.span.filter(|span| span.file == 0);
    assert!(
        !problem.message.is_empty() && own.is_none_or(|span| text.get(span.range()).is_some()),
        "{problem:?}"
    );
}

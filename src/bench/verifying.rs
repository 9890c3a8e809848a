//! How long the campaign's stored solutions take to verify, on one thread.

use super::meter::best_ms;
use crate::machine::counted;
use crate::puzzle::stored::stored_solutions;
use crate::puzzle::{Progress, SLICE_EFFORT, Verification, built_in, verify_on};

/// Just once, since a second time would find the scored cases made.
pub(super) fn all_solutions() -> String {
    let mut solutions = 0;
    let mut cases = 0;
    let mut total_ms = 0.0;
    let mut slowest_ms = 0.0;
    let mut slowest = String::new();
    for level in built_in() {
        for stored in stored_solutions(level) {
            let progress = Progress::default();
            let verify = || verify_on(1, level, &stored.solution, &progress);
            let ms = best_ms(1, || assert!(verify().is_ok(), "{}", stored.path));
            solutions += 1;
            cases += progress.cases().done;
            total_ms += ms;
            if ms > slowest_ms {
                slowest_ms = ms;
                slowest = stored.path;
            }
        }
    }
    let solutions = counted(solutions, "solution");
    let cases = counted(cases, "case");
    format!("{total_ms:>8.1} ms  {solutions}, {cases}; at most {slowest_ms:.0} ms, for {slowest}")
}

/// The longest that one slice holds its thread.
pub(super) fn longest_slice() -> String {
    let mut slices = 0;
    let mut longest_ms: f64 = 0.0;
    for level in built_in() {
        for stored in stored_solutions(level) {
            let mut verification = Verification::new(level, &stored.solution);
            let mut verdict = None;
            while verdict.is_none() {
                let ms = best_ms(1, || verdict = verification.advance(SLICE_EFFORT));
                longest_ms = longest_ms.max(ms);
                slices += 1;
            }
        }
    }
    format!("{longest_ms:>8.2} ms  the longest of {}", counted(slices, "slice"))
}

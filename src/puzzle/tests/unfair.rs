//! Solutions that know the cases, guess, or are wrong now and then, do not beat a level's best.

use std::fs;
use std::path::{Path, PathBuf};

use super::*;
use crate::puzzle::stored::{read_solution, test_folder};

/// Names a second folder, laid out as `tests/unfair` is.
const MORE_UNFAIR: &str = "DEEPWORKS_MORE_UNFAIR";

fn assert_none_beats_best(folder: &Path) {
    let mut tried = 0;
    for level in built_in() {
        for entry in fs::read_dir(folder.join(&level.id)).into_iter().flatten() {
            let path = entry.unwrap().path();
            match verify(level, &read_solution(level, &path), &Progress::default()) {
                Ok(pass) => assert!(pass.score.turns >= level.marks.unwrap().best, "{path:?}"),
                Err(failure) => assert!(failure.at.is_some(), "{path:?} never ran: {failure}"),
            }
            tried += 1;
        }
    }
    assert!(tried > 0, "{folder:?} holds no solutions");
}

#[test]
fn no_unfair_solution_beats_the_best() {
    assert_none_beats_best(&test_folder("unfair"));
    if let Some(folder) = std::env::var_os(MORE_UNFAIR) {
        assert_none_beats_best(&PathBuf::from(folder));
    }
}

#[test]
fn a_program_that_is_wrong_on_one_input_in_a_hundred_passes_under_none_of_300_names() {
    let level = level(DIGITS);
    let mut failing_seeds = std::collections::BTreeSet::new();
    for name in 0..300 {
        let source = wrong_on_one_in_a_hundred(&level, &format!("name{name}"));
        let verdict = verify_on(1, &level, &solution(&[&source]), &Progress::default());
        let Err(Failure { at: Some((CaseId::Fresh(seed), _)), .. }) = verdict else {
            panic!("name {name}: {verdict:?}");
        };
        failing_seeds.insert(seed);
    }
    assert_eq!(failing_seeds.len(), 300, "each name draws its own fresh cases");
}

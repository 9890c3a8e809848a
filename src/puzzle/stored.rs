//! Holds the campaign to its stored solutions in `tests/solutions`.

use std::fs;
use std::path::{Path, PathBuf};

use super::*;

/// The solution at `tests/solutions/<id>/<name>`: a folder of parts, or one file with any extension.
pub(crate) fn stored_solution(level: &Level, name: &str) -> Solution {
    let base =
        Path::new(env!("CARGO_MANIFEST_DIR")).join("tests/solutions").join(&level.id).join(name);
    let files = level.files();
    let path = |file: &ProgramFile| -> PathBuf {
        if files.len() == 1 {
            base.with_extension(file.language.extension())
        } else {
            base.join(file.file_name())
        }
    };
    let read = |path: PathBuf| {
        fs::read_to_string(&path).unwrap_or_else(|error| panic!("{}: {error}", path.display()))
    };
    Solution(files.iter().map(path).map(read).collect())
}

#[test]
fn every_level_file_is_sound_and_named_for_its_id() {
    let files: Vec<_> = catalog::FILES.dirs().flat_map(include_dir::Dir::files).collect();
    for file in &files {
        let (name, text) =
            (file.path().to_string_lossy().replace('\\', "/"), file.contents_utf8().unwrap());
        let level =
            Level::read(text).unwrap_or_else(|error| panic!("{}", error.located(&name, text)));
        assert_eq!(format!("{}.ron", level.id), name);
        assert!(
            level.hints.len() >= 2 && !level.story.is_empty(),
            "{name} needs a story and hints"
        );
        assert!(
            level.brief.lines().count() <= 5 && level.brief.chars().count() <= 420,
            "{name}: the brief is too long"
        );
    }
    assert_eq!(built_in().len(), files.len());
}

#[test]
fn marks_are_what_the_stored_solutions_score() {
    let mut wrong = Vec::new();
    for level in built_in() {
        let marks = level.marks.unwrap_or_else(|| panic!("{} has no marks", level.id));
        for (name, mark) in [("par", marks.par), ("best", marks.best)] {
            let verdict = verify(level, &stored_solution(level, name), &Progress::default());
            if verdict.as_ref().map(|pass| pass.score.turns) != Ok(mark) {
                wrong.push(format!("{} {name}: marked {mark}, got {verdict:?}", level.id));
            }
        }
    }
    assert!(wrong.is_empty(), "{}", wrong.join("\n"));
}

#[test]
fn no_starting_text_passes() {
    for level in built_in() {
        assert!(
            verify(level, &Solution::starting(level), &Progress::default()).is_err(),
            "{}",
            level.id
        );
    }
}

#[test]
fn every_level_can_be_unlocked() {
    let mut passed: Vec<&String> = Vec::new();
    while let Some(level) = built_in().iter().find(|level| {
        !passed.contains(&&level.id) && level.unlocked_by.iter().all(|id| passed.contains(&id))
    }) {
        passed.push(&level.id);
    }
    let locked: Vec<_> =
        built_in().iter().map(|level| &level.id).filter(|id| !passed.contains(id)).collect();
    assert!(locked.is_empty(), "{locked:?}");
}

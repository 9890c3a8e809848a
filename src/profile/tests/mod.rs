//! Tests of the player's data, and the small levels that they and the boards' tests play.

mod archives;
#[cfg(unix)]
mod disasters;
mod drafts;
mod files;
mod losses;
mod scores;

use std::fs;
use std::path::Path;
use std::sync::Arc;

use tempfile::TempDir;

use super::*;
use crate::puzzle::{Level, Medal, Metric, Progress, Score, Solution, verify};

/// A level that any dwarf passes by dying on `tile`.
pub(crate) fn level_text(id: &str, tile: u32) -> String {
    format!(
        r#"Level(version: 1, id: "{id}", title: "Walk", brief: "Walk.", ends: AtHalt,
            turn_limit: 100000,
            parts: [(language: Armok(goals: [Grave(tile: {tile}, cause: Melancholy)]),
                start: "+")])"#
    )
}

pub(crate) fn parsed(text: &str) -> Arc<Level> {
    Arc::new(Level::read(text).unwrap())
}

pub(crate) fn walk() -> Arc<Level> {
    parsed(&level_text("test/walk", 3))
}

/// The same, with a second part that may do anything.
pub(crate) fn pair() -> Arc<Level> {
    parsed(
        &level_text("test/pair", 3)
            .replace("\"+\")]", r#""+"), (name: "other", language: Armok(), start: "+")]"#),
    )
}

pub(crate) fn one(text: &str) -> Solution {
    Solution(vec![text.into()])
}

/// Passes [`walk`] in three turns, and two more for each detour.
pub(crate) fn dawdle(detours: usize) -> Solution {
    one(&format!("+{}>>", "><".repeat(detours)))
}

pub(crate) fn new_home() -> (TempDir, Home) {
    let folder = TempDir::new().unwrap();
    let home = Home::at(folder.path().join("home"));
    (folder, home)
}

pub(crate) fn pass(
    profile: &mut Profile,
    level: &Arc<Level>,
    solution: &Solution,
) -> Result<(), DiskError> {
    profile.record(level, solution, verify(level, solution, &Progress::default()).unwrap().score)
}

/// A copy of a small data folder in format 1, with every kind of file.
pub(crate) fn first_format_home() -> (TempDir, Home) {
    copy_of_home("v1")
}

/// A copy of a folder under `tests/data`.
pub(crate) fn copy_of_home(name: &str) -> (TempDir, Home) {
    fn copy(from: &Path, to: &Path) {
        fs::create_dir_all(to).unwrap();
        for path in disk::list(from) {
            let to = to.join(path.file_name().unwrap());
            if path.is_dir() { copy(&path, &to) } else { _ = fs::copy(path, to).unwrap() }
        }
    }
    let (folder, home) = new_home();
    copy(&Path::new(env!("CARGO_MANIFEST_DIR")).join("tests/data").join(name), home.root());
    (folder, home)
}

/// As a game that has just started would, knowing only what is on the disk.
pub(crate) fn restart(home: &Home, level: &Arc<Level>) -> (Profile, Vec<String>) {
    Profile::open(Home::at(home.root()), std::slice::from_ref(level))
}

pub(crate) fn best_turns(profile: &Profile, level: &Level) -> Option<u64> {
    profile.best(level, Metric::Turns).map(|score| score.turns)
}

fn text_of(path: impl AsRef<Path>) -> String {
    fs::read_to_string(path).unwrap()
}

fn clear_backlog(profile: &mut Profile, level: &Arc<Level>) {
    let Some(backlog) = profile.backlog(level) else { return };
    for solution in &backlog.solutions {
        if let Ok(pass) = verify(level, solution, &Progress::default()) {
            _ = profile.record(level, solution, pass.score);
        }
    }
    _ = profile.clear_backlog(level, &backlog);
}

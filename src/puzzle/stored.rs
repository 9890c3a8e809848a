//! Reads the campaign's stored solutions from `tests/solutions`, for tests and benchmarks.

use std::fs;
use std::path::{Path, PathBuf};

use super::{Level, ProgramFile, Solution};

/// The solution that sets one of a level's marks.
pub(crate) struct StoredSolution {
    /// As in `armok/sum/best`.
    pub path: String,
    #[cfg_attr(not(test), expect(dead_code, reason = "only tests check it"))]
    pub mark: u64,
    pub solution: Solution,
}

/// `par`, then `gold` where that is not `best`, then `best`.
pub(crate) fn stored_solutions(level: &Level) -> Vec<StoredSolution> {
    let marks = level.marks.unwrap_or_else(|| panic!("{} has no marks", level.id));
    let stored = |name, mark| StoredSolution {
        path: format!("{}/{name}", level.id),
        mark,
        solution: stored_solution(level, name),
    };
    let mut all = vec![stored("par", marks.par)];
    all.extend(marks.mithril().map(|_| stored("gold", marks.gold)));
    all.push(stored("best", marks.best));
    all
}

/// The names of a contest's solutions that set no mark: `rung-1`, `rung-2` and so on.
#[cfg(test)]
pub(super) fn rung_names(level: &Level) -> Vec<String> {
    let entries = fs::read_dir(test_folder("solutions").join(&level.id)).into_iter().flatten();
    let stems = entries.filter_map(|entry| Some(entry.ok()?.path().file_stem()?.to_str()?.into()));
    let mut names: Vec<String> = stems.collect();
    names.retain(|name| name.starts_with("rung-"));
    names.sort();
    names
}

/// The solution at `tests/solutions/<id>/<name>`.
pub(crate) fn stored_solution(level: &Level, name: &str) -> Solution {
    read_solution(level, &test_folder("solutions").join(&level.id).join(name))
}

pub(super) fn test_folder(name: &str) -> PathBuf {
    Path::new(env!("CARGO_MANIFEST_DIR")).join("tests").join(name)
}

/// Reads a folder of parts, or the one file that is `base` with its language's extension.
pub(super) fn read_solution(level: &Level, base: &Path) -> Solution {
    let files = level.files();
    let path = |file: &ProgramFile| {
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

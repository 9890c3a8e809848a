//! The campaign's stored solutions.

use std::path::{Path, PathBuf};

/// The files of a level's best solution.
pub fn best_solution(level: &str) -> Vec<PathBuf> {
    let inside = |folder: &Path| {
        let entries = folder.read_dir().expect("the level has stored solutions");
        entries.map(|entry| entry.expect("a folder can be read").path())
    };
    let folder = Path::new(env!("CARGO_MANIFEST_DIR")).join("tests/solutions").join(level);
    let best = inside(&folder).find(|path| path.file_stem() == Some("best".as_ref()));
    let best = best.expect("one of them is the best");
    if best.is_dir() { inside(&best).collect() } else { vec![best] }
}

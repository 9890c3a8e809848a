//! The levels that the player has made or been given.

use std::collections::{HashMap, HashSet, VecDeque};
use std::path::{Path, PathBuf};
use std::sync::Arc;

use super::disk::{self, Kind};
use super::home::Home;
use crate::machine::{Diagnostic, MAX_SOURCE, Span};
use crate::puzzle::{Level, LevelError, find_built_in, level_from};

/// The most files and folders looked at, in case a link leads to half the disk.
const MAX_ENTRIES: usize = 10_000;

/// The sound levels in [`Home::levels_dir`], by chapter and order, and the faults of the rest.
pub fn player_levels(home: &Home) -> (Vec<Arc<Level>>, Vec<LevelError>) {
    levels_in(&home.levels_dir())
}

/// The same for any folder.
pub fn levels_in(folder: &Path) -> (Vec<Arc<Level>>, Vec<LevelError>) {
    let mut levels = Vec::new();
    let mut errors = Vec::new();
    let mut paths_by_id = HashMap::new();
    for path in ron_files(folder, &mut HashSet::new()) {
        match load_with_new_id(&path, &paths_by_id) {
            Ok(level) => {
                paths_by_id.insert(level.id.clone(), path);
                levels.push(Arc::new(level));
            }
            Err(error) => errors.push(error),
        }
    }
    levels.sort_by(|a, b| (a.chapter(), a.order, &a.id).cmp(&(b.chapter(), b.order, &b.id)));
    (levels, errors)
}

fn load_with_new_id(path: &Path, taken: &HashMap<String, PathBuf>) -> Result<Level, LevelError> {
    if disk::kind(path) != Some(Kind::File) {
        return Err(error_at_id(path, "is not an ordinary file".into()));
    }
    let level = level_from(path, disk::read_as_text(path, MAX_SOURCE))?;
    let id = &level.id;
    if find_built_in(id).is_some() {
        return Err(error_at_id(path, format!("the id `{id}` belongs to a built-in level")));
    }
    if let Some(owner) = taken.get(id).map(|owner| owner.display()) {
        return Err(error_at_id(path, format!("the id `{id}` is already used by {owner}")));
    }
    Ok(level)
}

/// An error that points at the level's id, if there is one to read.
fn error_at_id(path: &Path, message: String) -> LevelError {
    let text = disk::read(path, MAX_SOURCE).ok().flatten().unwrap_or_default();
    let span = text.find("id:").map(|at| Span::new(at, at + "id:".len()));
    LevelError { path: path.into(), text, diagnostic: Diagnostic::new(span, message) }
}

/// Shallow ones first, and none that has been `visited`, however many links lead to it.
pub fn ron_files(folder: &Path, visited: &mut HashSet<PathBuf>) -> Vec<PathBuf> {
    let mut to_visit = VecDeque::from([folder.to_owned()]);
    let mut files = Vec::new();
    for _ in 0..MAX_ENTRIES {
        let Some(path) = to_visit.pop_front() else { break };
        if let Ok(real) = path.canonicalize()
            && !visited.insert(real)
        {
            continue;
        }
        if disk::is_folder(&path) {
            to_visit.extend(disk::list(&path));
        } else if path.extension().is_some_and(|extension| extension.eq_ignore_ascii_case("ron")) {
            files.push(path);
        }
    }
    files
}

//! The levels that the player has made or been given.

use std::collections::{HashMap, HashSet};
use std::path::{Path, PathBuf};
use std::sync::Arc;

use super::{Home, disk};
use crate::machine::{Diagnostic, Span};
use crate::puzzle::{Level, LevelError, find_built_in, load_level};

/// The most files and folders looked at, in case a link leads to half the disk.
const MAX_ENTRIES: usize = 10_000;

/// The sound levels in [`Home::levels_dir`], by chapter and order, and what is wrong with the rest.
pub fn player_levels(home: &Home) -> (Vec<Arc<Level>>, Vec<LevelError>) {
    levels_in(&home.levels_dir())
}

/// The same for any folder.
pub fn levels_in(folder: &Path) -> (Vec<Arc<Level>>, Vec<LevelError>) {
    let (mut levels, mut errors) = (Vec::new(), Vec::new());
    let mut owners = HashMap::new();
    for path in level_files(folder) {
        let loaded = match path.is_file() {
            true => load_level(&path),
            false => Err(mistake(path.clone(), "is not an ordinary file".into())),
        };
        match loaded {
            Ok(level) if find_built_in(&level.id).is_some() => {
                errors.push(mistake(
                    path,
                    format!("the id `{}` belongs to a built-in level", level.id),
                ));
            }
            Ok(level) => match owners.get(&level.id) {
                Some(owner) => errors.push(mistake(
                    path,
                    format!("the id `{}` is already used by {owner}", level.id),
                )),
                None => {
                    owners.insert(level.id.clone(), path.display().to_string());
                    levels.push(Arc::new(level));
                }
            },
            Err(error) => errors.push(error),
        }
    }
    levels.sort_by(|a, b| (a.chapter(), a.order, &a.id).cmp(&(b.chapter(), b.order, &b.id)));
    (levels, errors)
}

/// An error that points at the level's id, if there is one to read.
fn mistake(path: PathBuf, message: String) -> LevelError {
    let text = disk::read(&path, crate::machine::MAX_SOURCE).ok().flatten().unwrap_or_default();
    let span = text.find("id:").map(|at| Span::new(at, at + "id:".len()));
    LevelError { path, text, diagnostic: Diagnostic::new(span, message) }
}

/// Shallow ones first, and each once however many links lead to it.
fn level_files(folder: &Path) -> Vec<PathBuf> {
    let (mut entries, mut seen, mut files) = (vec![folder.to_owned()], HashSet::new(), Vec::new());
    for index in 0..MAX_ENTRIES {
        let Some(path) = entries.get(index).cloned() else { break };
        if path.canonicalize().is_ok_and(|real| !seen.insert(real)) {
            continue;
        }
        if path.is_dir() {
            entries.extend(disk::list(&path));
        } else if path.extension().is_some_and(|extension| extension.eq_ignore_ascii_case("ron")) {
            files.push(path);
        }
    }
    files
}

//! A solution being edited, kept in step with files that others may be editing too.

use std::path::{Path, PathBuf};

use web_time::SystemTime;

use super::disk::{self, Access, Lock};
use super::draft_file::{FileState, Found, read};
use super::error::DiskError;
use super::shelf::Shelf;
use crate::puzzle::{Level, Solution};

#[derive(Debug)]
pub struct Draft {
    pub solution: Solution,
    paths: Vec<PathBuf>,
    /// One for each path.
    files: Vec<FileState>,
    /// `None` if it is edited in place.
    place: Option<ShelfPlace>,
}

#[derive(Debug)]
struct ShelfPlace {
    shelf: Shelf,
    name: String,
}

/// A file that was changed both here and outside.
struct Conflict {
    index: usize,
    outside_text: String,
}

/// Whether a draft's text is on the disk, as of its last [`Draft::sync`].
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum SaveStatus {
    Saved,
    /// It has changes that are not in its files.
    Edited,
    /// A file was removed from outside. The next edit or [`Draft::save_missing`] brings it back.
    Missing,
}

/// What came of a [`Draft::sync`].
#[derive(Debug, Default, PartialEq)]
pub struct Synced {
    /// Whether [`Draft::solution`] has taken changes from outside.
    pub reloaded: bool,
    pub notices: Vec<String>,
    /// Why the draft is still dirty.
    pub error: Option<DiskError>,
}

impl Shelf {
    /// A name that is not on the shelf opens as the level's starting text, and is saved once that
    /// is edited.
    pub fn open(&self, name: &str) -> Draft {
        let place = ShelfPlace { shelf: self.clone(), name: name.into() };
        Draft::load(self.start.clone(), self.paths(&self.resolve(name)), Some(place))
    }
}

impl Draft {
    /// Edits the player's own files, in the order of [`Level::files`]. The first sync creates any
    /// that are missing.
    pub fn in_place(level: &Level, paths: Vec<PathBuf>) -> Self {
        let absolute = |path: PathBuf| std::path::absolute(&path).unwrap_or(path);
        Self::load(Solution::starting(level), paths.into_iter().map(absolute).collect(), None)
    }

    fn load(mut solution: Solution, paths: Vec<PathBuf>, place: Option<ShelfPlace>) -> Self {
        let mut files = Vec::new();
        for (path, text) in paths.iter().zip(&mut solution.0) {
            let mut file = FileState::default();
            match read(path) {
                Ok(Some(found)) => file.take_text(&found, text),
                Ok(None) if place.is_none() => {}
                _ => file.agreed = Some(text.clone()),
            }
            files.push(file);
        }
        Self { solution, paths, files, place }
    }

    pub fn paths(&self) -> &[PathBuf] {
        &self.paths
    }

    /// Whether the next sync has something to write.
    pub fn is_dirty(&self) -> bool {
        let mut files = self.files.iter().zip(&self.solution.0);
        files.any(|(file, text)| file.agreed.as_ref() != Some(text))
    }

    pub fn status(&self) -> SaveStatus {
        if self.is_dirty() {
            SaveStatus::Edited
        } else if self.files.iter().any(|file| file.is_missing) {
            SaveStatus::Missing
        } else {
            SaveStatus::Saved
        }
    }

    /// Has the next sync write again any file that has been removed.
    pub fn save_missing(&mut self) {
        for (file, path) in self.files.iter_mut().zip(&self.paths) {
            if file.seen.is_some() && disk::is_missing(path) {
                file.agreed = None;
            }
        }
    }

    /// Saves our changes and takes those from outside. A file that both sides changed gets our
    /// text, after theirs has been put beside it.
    ///
    /// A file that has only been removed is not written again, as an editor or `git` may be about
    /// to replace it. If its whole shelf has gone, it is.
    pub fn sync(&mut self) -> Synced {
        if self.place.as_ref().is_some_and(|place| disk::is_missing(place.shelf.folder())) {
            self.save_missing();
        }
        let mut synced = Synced::default();
        let lock = self.is_dirty().then(|| self.lock());
        let found: Vec<_> = self.paths.iter().map(|path| read(path)).collect();
        let conflicts = self.take_outside_changes(&found, &mut synced);
        if let Some(lock) = lock {
            let saved = lock.and_then(|_lock| self.save(found, conflicts, &mut synced.notices));
            synced.error = saved.err();
        }
        synced
    }

    fn lock(&self) -> Result<Option<Lock>, DiskError> {
        if let Some(place) = &self.place {
            return place.shelf.home.lock().map(Some);
        }
        self.paths.first().map_or(Ok(None), |path| disk::lock_in_place(disk::folder_of(path)))
    }

    /// Returns the changes that cannot be taken without losing ours.
    fn take_outside_changes(&mut self, found: &[Found], synced: &mut Synced) -> Vec<Conflict> {
        let mut conflicts = Vec::new();
        for (index, found) in found.iter().enumerate() {
            let file = &mut self.files[index];
            let ours = &mut self.solution.0[index];
            let error = found.as_ref().err();
            if error != file.error.as_ref() {
                synced.notices.extend(error.map(DiskError::to_string));
                file.error = error.cloned();
            }
            file.is_missing = file.seen.is_some() && *found == Ok(None);
            let Ok(Some(theirs)) = found else { continue };
            if file.seen.as_ref() == Some(theirs) {
                continue;
            }
            if theirs == ours || file.agreed.as_ref() == Some(ours) {
                synced.reloaded |= theirs != ours;
                file.take_text(theirs, ours);
            } else {
                conflicts.push(Conflict { index, outside_text: theirs.clone() });
            }
        }
        conflicts
    }

    fn save(
        &mut self,
        found: Vec<Found>,
        conflicts: Vec<Conflict>,
        notices: &mut Vec<String>,
    ) -> Result<(), DiskError> {
        self.keep_outside_versions(&conflicts, notices)?;
        for conflict in conflicts {
            let file = &mut self.files[conflict.index];
            file.seen = Some(conflict.outside_text);
            file.agreed = None;
        }
        if let Some(ShelfPlace { shelf, name }) = &self.place {
            // The present text matters more, so it is saved even if the last cannot be kept.
            _ = shelf.keep_version(&shelf.resolve(name), &self.solution, SystemTime::now());
        }
        // One part that cannot be saved must not hold back the others.
        let mut outcome = Ok(());
        for (index, found) in found.into_iter().enumerate() {
            let text = &self.solution.0[index];
            let saved = self.files[index].save(&self.paths[index], text, found, notices);
            outcome = outcome.and(saved);
        }
        outcome
    }

    /// On a shelf they make one new solution. In place, each makes a file.
    fn keep_outside_versions(
        &self,
        conflicts: &[Conflict],
        notices: &mut Vec<String>,
    ) -> Result<(), DiskError> {
        let Some(ShelfPlace { shelf, name }) = &self.place else {
            for conflict in conflicts {
                notices.push(keep_beside(&self.paths[conflict.index], &conflict.outside_text)?);
            }
            return Ok(());
        };
        if conflicts.is_empty() {
            return Ok(());
        }
        let mut outside = self.solution.clone();
        for (text, file) in outside.0.iter_mut().zip(&self.files) {
            if let Some(seen) = &file.seen {
                text.clone_from(seen);
            }
        }
        for conflict in conflicts {
            outside.0[conflict.index].clone_from(&conflict.outside_text);
        }
        let sibling = shelf.free_name(&format!("{name:.32} (outside)"), None);
        shelf.put(&sibling, &outside)?;
        notices.push(format!(
            "\"{name}\" was also changed outside. That version is kept as \"{sibling}\"."
        ));
        Ok(())
    }
}

/// Returns the notice that says where it is.
fn keep_beside(path: &Path, outside_text: &str) -> Result<String, DiskError> {
    let sibling = disk::beside(path, "outside");
    disk::replace(&sibling, outside_text.as_bytes(), Access::Usual)?;
    Ok(format!(
        "{} was also changed outside. That version is kept as {}.",
        path.display(),
        sibling.display()
    ))
}

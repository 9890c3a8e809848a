//! A solution being edited, kept in step with files that others may be editing too.

use std::fs::File;
use std::path::{Path, PathBuf};

use super::Shelf;
use super::disk::{self, Access, DiskError, Lock};
use crate::machine::{MAX_SOURCE, decode};
use crate::puzzle::{Level, Solution};

/// More than a program may have, so that an oversized paste can be saved, opened again and cut down.
const MAX_DRAFT: usize = 8 * MAX_SOURCE;

#[derive(Debug)]
pub struct Draft {
    pub solution: Solution,
    paths: Vec<PathBuf>,
    copies: Vec<Copy>,
    /// Where it stands and under what name, unless it is edited in place.
    shelf: Option<(Shelf, String)>,
}

/// What is known of one file.
#[derive(Debug, Default)]
struct Copy {
    /// Our text when we last agreed with the file. `None` if it is yet to be created.
    agreed: Option<String>,
    /// How the file read then, which differs if our text has carriage returns, say.
    seen: Option<String>,
    /// Why it cannot be read, once the player has been told.
    trouble: Option<DiskError>,
    /// Where our text goes meanwhile, and what was last put there.
    refuge: Option<(PathBuf, String)>,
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

impl Draft {
    /// Edits the player's own files, in the order of [`Level::files`]. The first sync creates any that are missing.
    pub fn in_place(level: &Level, paths: Vec<PathBuf>) -> Self {
        let paths =
            paths.into_iter().map(|path| std::path::absolute(&path).unwrap_or(path)).collect();
        Self::load(Solution::starting(level), paths, None)
    }

    pub(super) fn load(
        mut solution: Solution,
        paths: Vec<PathBuf>,
        shelf: Option<(Shelf, String)>,
    ) -> Self {
        let copy = |(path, text): (&PathBuf, &mut String)| match read(path) {
            Ok(Some(found)) => {
                text.clone_from(&found);
                Copy { agreed: Some(found.clone()), seen: Some(found), ..Copy::default() }
            }
            Ok(None) if shelf.is_none() => Copy::default(),
            _ => Copy { agreed: Some(text.clone()), ..Copy::default() },
        };
        let copies = paths.iter().zip(&mut solution.0).map(copy).collect();
        Self { solution, paths, copies, shelf }
    }

    pub fn paths(&self) -> &[PathBuf] {
        &self.paths
    }

    /// Whether it has changes that are not in its files.
    pub fn is_dirty(&self) -> bool {
        self.copies
            .iter()
            .zip(&self.solution.0)
            .any(|(copy, text)| copy.agreed.as_ref() != Some(text))
    }

    /// Saves our changes and takes those from outside. A file that both sides changed gets our text, after theirs has
    /// been put beside it. With nothing to save, it writes nothing.
    pub fn sync(&mut self) -> Synced {
        let mut synced = Synced::default();
        let saving = self.is_dirty();
        let lock = saving.then(|| self.lock()).transpose();
        let found: Vec<_> = self.paths.iter().map(|path| read(path)).collect();
        let mut clashes = Vec::new();
        for (index, (copy, ours)) in self.copies.iter_mut().zip(&mut self.solution.0).enumerate() {
            let trouble = found[index].as_ref().err();
            if trouble != copy.trouble.as_ref() {
                synced.notices.extend(trouble.map(DiskError::to_string));
                copy.trouble = trouble.cloned();
            }
            let Ok(Some(theirs)) = &found[index] else { continue };
            if copy.seen.as_ref() == Some(theirs) {
                continue;
            }
            if theirs == ours || copy.agreed.as_ref() == Some(ours) {
                synced.reloaded |= theirs != ours;
                ours.clone_from(theirs);
                (copy.agreed, copy.seen) = (Some(theirs.clone()), Some(theirs.clone()));
            } else {
                clashes.push((index, theirs.clone()));
            }
        }
        if saving {
            let saved: Result<(), _> = lock.and_then(|_lock| {
                self.keep_theirs(clashes, &mut synced.notices)?;
                // One part that cannot be saved must not hold back the others.
                let save = |(index, found)| self.save(index, found, &mut synced.notices);
                found.into_iter().enumerate().map(save).collect::<Vec<_>>().into_iter().collect()
            });
            synced.error = saved.err();
        }
        synced
    }

    fn lock(&self) -> Result<Option<Lock>, DiskError> {
        if let Some((shelf, _)) = &self.shelf {
            return shelf.home.lock().map(Some);
        }
        // The folder itself, where the system allows it, so as to leave no litter in it.
        let Some(folder) = self.paths.first().map(|path| disk::folder_of(path)) else {
            return Ok(None);
        };
        File::open(folder)
            .ok()
            .map(Lock::on)
            .transpose()
            .map_err(|error| DiskError::writing(folder, &error))
    }

    fn keep_theirs(
        &mut self,
        clashes: Vec<(usize, String)>,
        notices: &mut Vec<String>,
    ) -> Result<(), DiskError> {
        if let Some((shelf, name)) = self.shelf.as_ref().filter(|_| !clashes.is_empty()) {
            let mut other = self.solution.clone();
            for (text, copy) in other.0.iter_mut().zip(&self.copies) {
                *text = copy.seen.clone().unwrap_or_else(|| text.clone());
            }
            clashes.iter().for_each(|(index, theirs)| other.0[*index].clone_from(theirs));
            let sibling = shelf.free_name(&format!("{name:.32} (outside)"), None);
            shelf.put(&sibling, &other)?;
            notices.push(format!(
                "\"{name}\" was also changed outside. That version is kept as \"{sibling}\"."
            ));
        }
        for (index, theirs) in clashes {
            if self.shelf.is_none() {
                let (path, sibling) =
                    (&self.paths[index], disk::beside(&self.paths[index], "outside"));
                disk::replace(&sibling, theirs.as_bytes(), Access::Usual)?;
                let (path, sibling) = (path.display(), sibling.display());
                notices.push(format!(
                    "{path} was also changed outside. That version is kept as {sibling}."
                ));
            }
            self.copies[index].seen = Some(theirs);
            self.copies[index].agreed = None;
        }
        Ok(())
    }

    fn save(
        &mut self,
        index: usize,
        found: Found,
        notices: &mut Vec<String>,
    ) -> Result<(), DiskError> {
        let (path, copy, text) =
            (&self.paths[index], &mut self.copies[index], &self.solution.0[index]);
        if copy.agreed.as_ref() == Some(text) && found != Ok(None) {
            return Ok(());
        }
        if let Err(unreadable) = found {
            if copy.refuge.as_ref().is_none_or(|(_, kept)| kept != text) {
                let refuge = copy
                    .refuge
                    .as_ref()
                    .map_or_else(|| disk::beside(path, "rescued"), |(at, _)| at.clone());
                disk::replace(&refuge, text.as_bytes(), Access::Usual)?;
                notices.extend(
                    copy.refuge
                        .is_none()
                        .then(|| format!("Your text is kept in {}.", refuge.display())),
                );
                copy.refuge = Some((refuge, text.clone()));
            }
            return Err(unreadable);
        }
        disk::replace(path, text.as_bytes(), Access::Usual)?;
        (copy.agreed, copy.seen) = (Some(text.clone()), decode(text.as_bytes()).ok());
        Ok(())
    }
}

type Found = Result<Option<String>, DiskError>;

fn read(path: &Path) -> Found {
    disk::read(path, MAX_DRAFT).map_err(|error| match error {
        DiskError::Damaged { path, why } => DiskError::Unreadable { path, why },
        other => other,
    })
}

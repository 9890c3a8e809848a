//! A level's named solutions: each a text file, or a folder of them if the level takes several.

use std::path::{Path, PathBuf};
use std::sync::Arc;

use super::disk::{self, Access};
use super::error::DiskError;
use super::file_names::{MAX_NAME, portable_name, portable_path, safe_name};
use super::home::Home;
use crate::machine::MAX_SOURCE;
use crate::puzzle::{Level, ProgramFile, Solution};

/// The characters of a name that are left free for a space and a number.
const ROOM_FOR_NUMBER: usize = 6;

#[derive(Clone, Debug)]
pub struct Shelf {
    pub(super) home: Home,
    folder: PathBuf,
    /// Relative to each of the home's folders that is divided by level.
    pub(super) level_path: PathBuf,
    files: Vec<ProgramFile>,
    pub(super) start: Solution,
}

/// A deleted solution, which [`Shelf::restore`] brings back.
#[derive(Clone, Debug)]
pub struct Trashed {
    name: String,
    /// `None` if it had never been saved.
    path: Option<PathBuf>,
}

impl Shelf {
    pub fn new(home: &Home, level: Arc<Level>) -> Self {
        Self::under(home, "solutions", &level)
    }

    /// The level's shelf in one of the home's folders.
    pub(super) fn under(home: &Home, folder: &str, level: &Level) -> Self {
        let level_path: PathBuf = level.id.split('/').map(safe_name).collect();
        Self {
            home: home.clone(),
            folder: home.root().join(folder).join(&level_path),
            level_path,
            files: level.files(),
            start: Solution::starting(level),
        }
    }

    /// A shelf for the same level somewhere else.
    pub(super) fn moved_to(&self, folder: PathBuf) -> Self {
        Self { folder, ..self.clone() }
    }

    pub fn folder(&self) -> &Path {
        &self.folder
    }

    /// In alphabetical order, with `try 2` before `try 10`.
    pub fn names(&self) -> Vec<String> {
        let paths = disk::list(&self.folder);
        let mut names: Vec<_> = paths.iter().filter_map(|path| self.name_of(path)).collect();
        names.sort_by_cached_key(|name| {
            let words = name.trim_end_matches(|c: char| c.is_ascii_digit());
            let number = name[words.len()..].parse::<u64>().ok();
            (words.to_lowercase(), number)
        });
        names
    }

    /// `None` if that is not a solution to this level.
    fn name_of(&self, path: &Path) -> Option<String> {
        let takes_a_folder = self.files.len() > 1;
        let name = if takes_a_folder { path.file_name()? } else { path.file_stem()? };
        let name = name.to_str()?;
        (self.entry(name) == path && disk::is_folder(path) == takes_a_folder)
            .then(|| name.to_owned())
    }

    /// Adds a solution, and returns its name: the nearest to the wanted one that is free and safe.
    pub fn create(&self, wanted_name: &str, solution: &Solution) -> Result<String, DiskError> {
        let _lock = self.home.lock()?;
        let name = self.free_name(wanted_name, None);
        self.put(&name, solution)?;
        Ok(name)
    }

    /// Returns the name that it ends up with. A draft of it must be synced before, and opened
    /// again after.
    pub fn rename(&self, old: &str, new: &str) -> Result<String, DiskError> {
        let _lock = self.home.lock()?;
        let old = self.resolve(old);
        let new = self.free_name(new, Some(&old));
        if self.holds(&old) {
            disk::rename(&self.entry(&old), &self.entry(&new))?;
            // The solution has moved, whatever becomes of these. Any that stay behind are not lost.
            _ = self.move_versions(&old, &new);
        }
        Ok(new)
    }

    /// Moves a solution to the home's `trash` folder, which the game never empties.
    pub fn delete(&self, name: &str) -> Result<Trashed, DiskError> {
        let _lock = self.home.lock()?;
        let name = self.resolve(name);
        if !self.holds(&name) {
            return Ok(Trashed { name, path: None });
        }
        let trash = self.moved_to(self.home.root().join("trash").join(&self.level_path));
        let path = trash.entry(&trash.free_name(&name, None));
        disk::rename(&self.entry(&name), &path)?;
        Ok(Trashed { name, path: Some(path) })
    }

    /// Returns its name, which is a new one if the old one has been taken since.
    pub fn restore(&self, trashed: Trashed) -> Result<String, DiskError> {
        let _lock = self.home.lock()?;
        let name = self.free_name(&trashed.name, None);
        match trashed.path {
            Some(path) => disk::rename(&path, &self.entry(&name))?,
            None => self.put(&name, &self.start)?,
        }
        Ok(name)
    }

    /// `None` unless every file of it can be read.
    pub fn read(&self, name: &str) -> Option<Solution> {
        let read = |path: PathBuf| disk::read(&path, MAX_SOURCE).ok().flatten();
        self.paths(name).into_iter().map(read).collect::<Option<_>>().map(Solution)
    }

    pub(super) fn solutions(&self) -> Vec<Solution> {
        self.names().iter().filter_map(|name| self.read(name)).collect()
    }

    /// Writes a new solution, all at once. The caller holds the lock.
    pub(super) fn put(&self, name: &str, solution: &Solution) -> Result<(), DiskError> {
        match &solution.0[..] {
            [text] if self.files.len() == 1 => {
                disk::replace(&self.entry(name), text.as_bytes(), Access::Usual)
            }
            texts => {
                let file_names = self.files.iter().map(|file| portable_name(&file.file_name()));
                disk::create_whole(&self.entry(name), file_names.zip(texts))
            }
        }
    }

    /// A solution's file or folder.
    pub(super) fn entry(&self, name: &str) -> PathBuf {
        match &self.files[..] {
            [file] => self.folder.join(format!("{name}.{}", file.language.extension())),
            _ => self.folder.join(name),
        }
    }

    pub(super) fn holds(&self, name: &str) -> bool {
        disk::exists(&self.entry(name))
    }

    /// Names that differ only by case are one name on Windows and macOS, so they are everywhere.
    /// A solution that is being renamed may keep its `own`.
    pub(super) fn free_name(&self, wanted: &str, own: Option<&str>) -> String {
        let names = self.names();
        let is_free = |name: &String| {
            let is_same = |other: &str| other.to_lowercase() == name.to_lowercase();
            let mut others = names.iter().map(String::as_str).filter(|&other| Some(other) != own);
            !others.any(is_same) && (!self.holds(name) || own.is_some_and(is_same))
        };
        let wanted = safe_name(wanted);
        let unnumbered = match wanted.rsplit_once(' ') {
            Some((words, number)) if number.parse::<u8>().is_ok() => words,
            _ => &wanted,
        };
        let stem: String = unnumbered.chars().take(MAX_NAME - ROOM_FOR_NUMBER).collect();
        let numbered = (2..).map(|number| format!("{} {number}", stem.trim_end()));
        std::iter::once(wanted).chain(numbered).find(is_free).unwrap_or_default()
    }

    /// A file that the player put here keeps its name, even one that the game would not choose.
    pub(super) fn resolve(&self, name: &str) -> String {
        if self.names().iter().any(|known| known == name) { name.into() } else { safe_name(name) }
    }

    /// In the order of the level's files.
    pub(super) fn paths(&self, name: &str) -> Vec<PathBuf> {
        let entry = self.entry(name);
        match &self.files[..] {
            [_] => vec![entry],
            files => files.iter().map(|file| portable_path(&entry, &file.file_name())).collect(),
        }
    }
}

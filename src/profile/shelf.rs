//! A level's named solutions: each a text file, or a folder of them if the level takes several.

use std::path::{Path, PathBuf};
use std::sync::Arc;

use super::disk::{self, Access, DiskError};
use super::{Draft, Home};
use crate::machine::MAX_SOURCE;
use crate::puzzle::{Level, ProgramFile, Solution};

/// In characters, each of up to four bytes, so that a name and its extension fit any file system.
const MAX_NAME: usize = 48;

#[derive(Clone, Debug)]
pub struct Shelf {
    pub(super) home: Home,
    folder: PathBuf,
    /// Relative to each of the home's folders that is divided by level.
    level: PathBuf,
    files: Vec<ProgramFile>,
    start: Solution,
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
        let id: PathBuf = level.id.split('/').map(safe_name).collect();
        let (files, start) = (level.files(), Solution::starting(level));
        Self {
            home: home.clone(),
            folder: home.root().join(folder).join(&id),
            level: id,
            files,
            start,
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
        let name = |path: &PathBuf| {
            let name = if self.files.len() == 1 { path.file_stem() } else { path.file_name() }?
                .to_str()?;
            (self.entry(name) == *path && path.is_dir() == (self.files.len() > 1))
                .then(|| name.to_owned())
        };
        let mut names: Vec<_> = disk::list(&self.folder).iter().filter_map(name).collect();
        names.sort_by_cached_key(|name| {
            let words = name.trim_end_matches(|c: char| c.is_ascii_digit());
            (words.to_lowercase(), name[words.len()..].parse::<u64>().ok())
        });
        names
    }

    /// A name that is not on the shelf opens as the level's starting text, and is saved once that is edited.
    pub fn open(&self, name: &str) -> Draft {
        Draft::load(
            self.start.clone(),
            self.paths(&self.resolve(name)),
            Some((self.clone(), name.into())),
        )
    }

    /// Adds a solution under a name as near to the wanted one as is free and safe, and returns that name.
    pub fn create(&self, wanted_name: &str, solution: &Solution) -> Result<String, DiskError> {
        let _lock = self.home.lock()?;
        let name = self.free_name(wanted_name, None);
        self.put(&name, solution).map(|()| name)
    }

    /// Returns the name that it ends up with. A [`Draft`] of it must be synced before, and opened again after.
    pub fn rename(&self, old: &str, new: &str) -> Result<String, DiskError> {
        let _lock = self.home.lock()?;
        let old = self.resolve(old);
        let new = self.free_name(new, Some(&old));
        if self.holds(&old) {
            disk::rename(&self.entry(&old), &self.entry(&new))?;
        }
        Ok(new)
    }

    /// Moves a solution to the home's `trash` folder, which the game never empties.
    pub fn delete(&self, name: &str) -> Result<Trashed, DiskError> {
        let _lock = self.home.lock()?;
        let (name, trash) =
            (self.resolve(name), self.moved_to(self.home.root().join("trash").join(&self.level)));
        let path = self.holds(&name).then(|| trash.entry(&trash.free_name(&name, None)));
        path.iter().try_for_each(|path| disk::rename(&self.entry(&name), path))?;
        Ok(Trashed { name, path })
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
    pub(super) fn read(&self, name: &str) -> Option<Solution> {
        let texts =
            self.paths(name).into_iter().map(|path| disk::read(&path, MAX_SOURCE).ok().flatten());
        texts.collect::<Option<_>>().map(Solution)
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
            texts => disk::create_whole(
                &self.entry(name),
                self.files.iter().map(ProgramFile::file_name).zip(texts),
            ),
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
        self.entry(name).symlink_metadata().is_ok()
    }

    /// Names that differ only by case are one name on Windows and macOS, so they are everywhere.
    pub(super) fn free_name(&self, wanted: &str, own: Option<&str>) -> String {
        let (wanted, names) = (safe_name(wanted), self.names());
        let taken = |name: &str| {
            let same = |other: &str| other.to_lowercase() == name.to_lowercase();
            names.iter().any(|other| Some(other.as_str()) != own && same(other))
                || (self.holds(name) && !own.is_some_and(same))
        };
        let stem = wanted
            .rsplit_once(' ')
            .filter(|(_, count)| count.parse::<u8>().is_ok())
            .map(|(stem, _)| stem);
        let stem: String = stem.unwrap_or(&wanted).chars().take(MAX_NAME - 6).collect();
        let numbered = (2..).map(|count| format!("{} {count}", stem.trim_end()));
        std::iter::once(wanted.clone())
            .chain(numbered)
            .find(|name| !taken(name))
            .unwrap_or_default()
    }

    /// A file that the player put here keeps its name, even one that the game would not have chosen.
    fn resolve(&self, name: &str) -> String {
        if self.names().iter().any(|known| known == name) { name.into() } else { safe_name(name) }
    }

    fn paths(&self, name: &str) -> Vec<PathBuf> {
        match &self.files[..] {
            [_] => vec![self.entry(name)],
            files => files.iter().map(|file| self.entry(name).join(file.file_name())).collect(),
        }
    }
}

/// A name that every system takes as one visible file.
fn safe_name(wanted: &str) -> String {
    let is_edge = |c: char| c == '.' || c.is_whitespace();
    let plain = wanted.replace(|c: char| c.is_control() || r#"<>:"/\|?*"#.contains(c), " ");
    let short: String = plain.trim_start_matches(is_edge).chars().take(MAX_NAME).collect();
    let name = short.trim_end_matches(is_edge);
    let first = name.split('.').next().unwrap_or_default().trim_end().to_ascii_uppercase();
    let port = first.strip_prefix("COM").or(first.strip_prefix("LPT"));
    let is_device = ["CON", "PRN", "AUX", "NUL", "CONIN$", "CONOUT$"].contains(&first.as_str())
        || port.is_some_and(|number| {
            number.chars().count() == 1 && number.chars().all(char::is_numeric)
        });
    match name {
        "" => "solution".into(),
        _ if is_device => safe_name(&format!("_{name}")),
        _ => name.into(),
    }
}

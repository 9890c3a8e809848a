//! The game's own files: RON with a format version, never overwritten when damaged or newer.

use std::path::{Path, PathBuf};

use serde::de::DeserializeOwned;
use serde::{Deserialize, Serialize};

use super::disk::{self, Access};
use super::error::DiskError;
use super::file_names::nearest_portable_name;
use super::home::{Home, MAX_FILE};

/// What is nested deeper than this is written on one line.
const INDENTED_LEVELS: usize = 4;

/// The contents of one of the game's own files. A missing file reads as the default.
pub trait Document: Serialize + DeserializeOwned + Default {
    /// The format that this build writes, and the newest that it reads.
    const VERSION: u32;
    /// Whether other users of the machine are kept from reading it.
    const SECRET: bool = false;
}

#[derive(Serialize, Deserialize)]
struct Versioned<T> {
    version: u32,
    data: T,
}

/// Found without parsing, since the rest of a newer file may be anything.
fn version_of(text: &str) -> Option<u64> {
    let (_, after_key) = text.split_once("version")?;
    let value = after_key.trim_start().strip_prefix(':')?.trim_start();
    value.split(|c: char| !c.is_ascii_digit()).next()?.parse().ok()
}

fn access_to<T: Document>() -> Access {
    if T::SECRET { Access::OwnerOnly } else { Access::Usual }
}

/// `path` is only for the error.
pub(super) fn parse<T: Document>(path: &Path, text: &str) -> Result<T, DiskError> {
    if version_of(text) > Some(T::VERSION.into()) {
        return Err(DiskError::Newer(path.into()));
    }
    let file: Versioned<T> = ron::from_str(text).map_err(|error| DiskError::Damaged {
        path: path.into(),
        why: format!("stops making sense on line {}", error.span.start.line),
    })?;
    Ok(file.data)
}

/// `path` is only for the error.
pub(super) fn text_of<T: Document>(path: &Path, data: &T) -> Result<String, DiskError> {
    let style = ron::ser::PrettyConfig::new().depth_limit(INDENTED_LEVELS).new_line("\n");
    let text = ron::ser::to_string_pretty(&Versioned { version: T::VERSION, data }, style)
        .map_err(|error| DiskError::Unwritable { path: path.into(), why: error.to_string() })?;
    Ok(text + "\n")
}

impl Home {
    /// Reads a document, changing nothing.
    pub fn load<T: Document>(&self, relative_path: impl AsRef<Path>) -> Result<T, DiskError> {
        self.read_document(&self.root().join(relative_path)).map(Option::unwrap_or_default)
    }

    /// Changes a document with other copies of the game kept out. A damaged one is set aside.
    pub fn update<T: Document, R>(
        &self,
        relative_path: impl AsRef<Path>,
        change: impl FnOnce(&mut T) -> R,
    ) -> Result<R, DiskError> {
        let path = self.root().join(relative_path);
        let _lock = self.lock()?;
        let mut data = self.read_or_set_aside(&path, &mut Vec::new())?.unwrap_or_default();
        let result = change(&mut data);
        self.write_document(&path, &data)?;
        Ok(result)
    }

    /// Adds what `text`, the same document from an archive, has to the one here.
    pub fn join<T: Document>(
        &self,
        relative_path: &str,
        text: &str,
        add: impl FnOnce(&mut T, T),
    ) -> Result<(), DiskError> {
        let theirs = parse(Path::new(&format!("The archive's {relative_path}")), text)?;
        let path: PathBuf = relative_path.split('/').map(nearest_portable_name).collect();
        self.update(path, |ours| add(ours, theirs))
    }

    /// Reads a document when the game starts. Whatever is wrong with it gives a notice, and `None`.
    pub(super) fn recover<T: Document>(&self, name: &str, notices: &mut Vec<String>) -> Option<T> {
        let path = self.root().join(name);
        let found = match self.read_document(&path) {
            Err(damage @ DiskError::Damaged { .. }) => {
                self.lock().and_then(|_lock| self.read_or_set_aside(&path, notices)).or(Err(damage))
            }
            other => other,
        };
        found.unwrap_or_else(|error| {
            notices.push(error.to_string());
            None
        })
    }

    /// `None` if there is no such file, and no backup of one.
    fn read_document<T: Document>(&self, path: &Path) -> Result<Option<T>, DiskError> {
        let Some(text) = disk::read(path, MAX_FILE)?.or_else(|| self.backup_of(path)) else {
            return Ok(None);
        };
        let data = parse(path, &text)?;
        self.back_up(path, text, access_to::<T>());
        Ok(Some(data))
    }

    /// Moves a damaged file out of the way, with a notice. The caller holds the lock.
    pub(super) fn read_or_set_aside<T: Document>(
        &self,
        path: &Path,
        notices: &mut Vec<String>,
    ) -> Result<Option<T>, DiskError> {
        match self.read_document(path) {
            Err(damage @ DiskError::Damaged { .. }) => {
                let aside = disk::beside(path, "damaged");
                disk::rename(path, &aside)?;
                let name = aside.file_name().unwrap_or_default().display();
                notices.push(format!("{damage} It is set aside as {name}."));
                self.read_document(path)
            }
            other => other,
        }
    }

    /// The caller holds the lock.
    pub(super) fn write_document<T: Document>(
        &self,
        path: &Path,
        data: &T,
    ) -> Result<(), DiskError> {
        let text = text_of(path, data)?;
        disk::replace(path, text.as_bytes(), access_to::<T>())?;
        self.back_up(path, text, access_to::<T>());
        Ok(())
    }
}

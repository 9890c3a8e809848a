//! The game's own files: RON with a format version, never overwritten when damaged or newer.

use std::path::{Path, PathBuf};

use serde::de::DeserializeOwned;
use serde::{Deserialize, Serialize};

use super::disk::{self, Access, DiskError};
use super::home::{Home, MAX_FILE};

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
    let number = text.split_once("version")?.1.trim_start().strip_prefix(':')?.trim_start();
    number.split(|c: char| !c.is_ascii_digit()).next()?.parse().ok()
}

/// `None` if there is no such file.
pub(super) fn read<T: Document>(path: &Path) -> Result<Option<T>, DiskError> {
    let Some(text) = disk::read(path, MAX_FILE)? else { return Ok(None) };
    if version_of(&text) > Some(T::VERSION.into()) {
        return Err(DiskError::Newer(path.into()));
    }
    ron::from_str(&text).map(|file: Versioned<T>| Some(file.data)).map_err(|error| {
        DiskError::Damaged {
            path: path.into(),
            why: format!("stops making sense on line {}", error.span.start.line),
        }
    })
}

/// As [`read`], but a damaged file is moved out of the way, with a notice. The caller holds the lock.
pub(super) fn read_or_set_aside<T: Document>(
    path: &Path,
    notices: &mut Vec<String>,
) -> Result<Option<T>, DiskError> {
    match read(path) {
        Err(damage @ DiskError::Damaged { .. }) => {
            let aside = disk::beside(path, "damaged");
            disk::rename(path, &aside)?;
            notices.push(format!(
                "{damage} It is set aside as {}.",
                aside.file_name().unwrap_or_default().display()
            ));
            Ok(None)
        }
        other => other,
    }
}

/// The caller holds the lock.
pub(super) fn write<T: Document>(path: &Path, data: &T) -> Result<(), DiskError> {
    let style = ron::ser::PrettyConfig::new().depth_limit(4).new_line("\n");
    let text = ron::ser::to_string_pretty(&Versioned { version: T::VERSION, data }, style)
        .map_err(|error| DiskError::Unwritable { path: path.into(), why: error.to_string() })?;
    disk::replace(
        path,
        (text + "\n").as_bytes(),
        if T::SECRET { Access::OwnerOnly } else { Access::Usual },
    )
}

impl Home {
    /// Reads a document, changing nothing.
    pub fn load<T: Document>(&self, relative_path: impl AsRef<Path>) -> Result<T, DiskError> {
        read(&self.root().join(relative_path)).map(Option::unwrap_or_default)
    }

    /// Changes a document with other copies of the game kept out. A damaged one is set aside and begun afresh.
    pub fn update<T: Document, R>(
        &self,
        relative_path: impl AsRef<Path>,
        change: impl FnOnce(&mut T) -> R,
    ) -> Result<R, DiskError> {
        let (path, _lock) = (self.root().join(relative_path), self.lock()?);
        let mut data = read_or_set_aside(&path, &mut Vec::new())?.unwrap_or_default();
        let result = change(&mut data);
        write(&path, &data).map(|()| result)
    }

    /// Reads a document when the game starts: whatever is wrong with it becomes a notice, and `None`.
    pub(super) fn recover<T: Document>(&self, name: &str, notices: &mut Vec<String>) -> Option<T> {
        let path: PathBuf = self.root().join(name);
        let found = read(&path).or_else(|error| match error {
            DiskError::Damaged { .. } => {
                self.lock().and_then(|_lock| read_or_set_aside(&path, notices)).or(Err(error))
            }
            _ => Err(error),
        });
        found.inspect_err(|error| notices.push(error.to_string())).ok().flatten()
    }
}

//! The folder that holds the player's data.

use std::fs::File;
use std::path::{Path, PathBuf};

use super::disk::{self, Access, DiskError, Lock};

/// The most bytes in a file of the game's own.
pub(super) const MAX_FILE: usize = 64 << 20;

/// Nothing is created until something is saved.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Home(PathBuf);

impl Home {
    /// `DEEPWORKS_HOME`, else the system's place for a program's data, else `.deepworks` in the current folder.
    pub fn locate() -> Self {
        let chosen =
            std::env::var_os("DEEPWORKS_HOME").filter(|path| !path.is_empty()).map(PathBuf::from);
        let usual = || {
            directories::ProjectDirs::from("", "", "Deepworks")
                .map(|dirs| dirs.data_dir().to_owned())
        };
        Self::at(chosen.or_else(usual).unwrap_or_else(|| ".deepworks".into()))
    }

    pub fn at(path: impl Into<PathBuf>) -> Self {
        let path = path.into();
        Self(std::path::absolute(&path).unwrap_or(path))
    }

    pub fn root(&self) -> &Path {
        &self.0
    }

    /// Where the player's own levels go.
    pub fn levels_dir(&self) -> PathBuf {
        self.0.join("levels")
    }

    /// Replaces a file atomically, making its folders as needed.
    pub fn write(
        &self,
        relative_path: impl AsRef<Path>,
        bytes: impl AsRef<[u8]>,
    ) -> Result<(), DiskError> {
        disk::replace(&self.0.join(relative_path), bytes.as_ref(), Access::Usual)
    }

    /// `None` if the file is missing or is not text.
    #[cfg(test)]
    pub fn read(&self, relative_path: impl AsRef<Path>) -> Option<String> {
        disk::read(&self.0.join(relative_path), MAX_FILE).ok().flatten()
    }

    /// To be held while reading a file, changing it and writing it back. It cannot be taken twice.
    pub(super) fn lock(&self) -> Result<Lock, DiskError> {
        let open = |()| {
            File::options().create(true).truncate(false).write(true).open(self.0.join(".lock"))
        };
        disk::make_folder(&self.0)
            .and_then(open)
            .and_then(Lock::on)
            .map_err(|why| DiskError::writing(&self.0, &why))
    }
}

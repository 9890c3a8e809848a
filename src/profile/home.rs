//! The folder that holds the player's data.

use std::collections::BTreeMap;
use std::fmt;
use std::path::{Path, PathBuf};
use std::sync::{Arc, Mutex, MutexGuard, PoisonError};

use super::disk::{self, Access, Lock};
use super::error::DiskError;
use super::storage::default_root;

/// The most bytes in a file of the game's own.
pub(super) const MAX_FILE: usize = 64 << 20;

/// Nothing is created until something is saved.
#[derive(Clone)]
pub struct Home {
    root: PathBuf,
    /// Each of the game's own files as it was last read or written, in case the folder is deleted
    /// in mid-game. Clones share them.
    backups: Arc<Mutex<BTreeMap<PathBuf, Backup>>>,
}

#[derive(Clone)]
struct Backup {
    text: String,
    access: Access,
}

impl Home {
    /// The usual one, or the one that the player has chosen.
    pub fn locate() -> Self {
        Self::at(default_root())
    }

    pub fn at(path: impl Into<PathBuf>) -> Self {
        let path = path.into();
        Self { root: std::path::absolute(&path).unwrap_or(path), backups: Arc::default() }
    }

    pub fn root(&self) -> &Path {
        &self.root
    }

    /// Where the player's own levels go.
    pub fn levels_dir(&self) -> PathBuf {
        self.root.join("levels")
    }

    /// Replaces a file atomically, making its folders as needed.
    pub fn write(
        &self,
        relative_path: impl AsRef<Path>,
        bytes: impl AsRef<[u8]>,
    ) -> Result<(), DiskError> {
        disk::replace(&self.root.join(relative_path), bytes.as_ref(), Access::Usual)
    }

    /// `None` if the file is missing or is not text.
    #[cfg(test)]
    pub fn read(&self, relative_path: impl AsRef<Path>) -> Option<String> {
        disk::read(&self.root.join(relative_path), MAX_FILE).ok().flatten()
    }

    /// Writes a file and removes it again.
    #[cfg(target_family = "wasm")]
    pub fn check_writable(&self) -> Result<(), DiskError> {
        let path = self.root.join(".probe");
        disk::replace(&path, b"probe", Access::Usual)?;
        _ = disk::remove(&path);
        Ok(())
    }

    /// Whether there is a file or a folder of that name.
    pub fn has(&self, relative_path: impl AsRef<Path>) -> bool {
        disk::exists(&self.root.join(relative_path))
    }

    /// To be held while reading a file, changing it and writing it back. It cannot be taken twice.
    pub(super) fn lock(&self) -> Result<Lock, DiskError> {
        disk::lock(&self.root)
    }

    pub(super) fn back_up(&self, path: &Path, text: String, access: Access) {
        self.backups().insert(path.into(), Backup { text, access });
    }

    pub(super) fn backup_of(&self, path: &Path) -> Option<String> {
        self.backups().get(path).map(|backup| backup.text.clone())
    }

    /// Whether any file that has a backup is gone from the disk.
    pub(super) fn has_lost_files(&self) -> bool {
        self.backups().keys().any(|path| !disk::exists(path))
    }

    /// Writes those files again. The caller holds the lock.
    pub(super) fn restore_lost_files(&self) -> Result<(), DiskError> {
        let mut lost = self.backups().clone();
        lost.retain(|path, _| !disk::exists(path));
        for (path, backup) in lost {
            disk::replace(&path, backup.text.as_bytes(), backup.access)?;
        }
        Ok(())
    }

    fn backups(&self) -> MutexGuard<'_, BTreeMap<PathBuf, Backup>> {
        self.backups.lock().unwrap_or_else(PoisonError::into_inner)
    }
}

/// Without the backups, which hold the player's tokens.
impl fmt::Debug for Home {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        f.debug_tuple("Home").field(&self.root).finish()
    }
}

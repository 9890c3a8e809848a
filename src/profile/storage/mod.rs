//! Where the player's data is kept: files on the desktop, and local storage in a browser.

#[cfg(not(target_family = "wasm"))]
pub(super) mod files;
#[cfg(any(test, target_family = "wasm"))]
mod keyed;
#[cfg(target_family = "wasm")]
mod local;
#[cfg(not(target_family = "wasm"))]
mod lock;

use std::io::{self, Read};
use std::path::{Path, PathBuf};

#[cfg(not(target_family = "wasm"))]
pub(super) use {files::Files as Platform, files::default_root, lock::Lock};
#[cfg(target_family = "wasm")]
pub(super) use {keyed::NoLock as Lock, local::Platform, local::default_root};

/// Who may read a new file.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Access {
    Usual,
    OwnerOnly,
}

/// What a path leads to.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Kind {
    File,
    Folder,
    /// A device or a pipe.
    Special,
    BrokenLink,
}

/// A tree of files. Each change is made whole or not at all, and makes the folders that it needs.
pub(super) trait Storage {
    /// Keeps other copies of the game out until it is dropped.
    type Lock;

    /// `None` if nothing is there.
    fn kind(&self, path: &Path) -> Option<Kind>;
    /// What a folder holds, in any order.
    fn list(&self, folder: &Path) -> Vec<PathBuf>;
    fn open(&self, path: &Path) -> io::Result<impl Read>;
    fn replace(&self, path: &Path, bytes: &[u8], access: Access) -> io::Result<()>;
    /// Makes a new folder with all of its files, each a name and a text.
    fn create_folder(&self, path: &Path, files: &[(String, &str)]) -> io::Result<()>;
    /// Moves a file or a folder.
    fn rename(&self, from: &Path, to: &Path) -> io::Result<()>;
    /// Removes a file, or a folder with all that is in it.
    fn remove(&self, path: &Path) -> io::Result<()>;
    /// Locks the data folder.
    fn lock(&self, root: &Path) -> io::Result<Self::Lock>;
    /// Locks a folder of the player's own, if the system can do so and leave no litter in it.
    fn lock_in_place(&self, folder: &Path) -> io::Result<Option<Self::Lock>>;
}

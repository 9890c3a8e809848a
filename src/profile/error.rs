//! What can go wrong with the player's files.

use std::io::{self, ErrorKind};
use std::path::{Path, PathBuf};

/// Why something could not be read or saved, in a sentence for the player.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
pub enum DiskError {
    #[error("{} could not be saved: {why}.", path.display())]
    Unwritable { path: PathBuf, why: String },
    #[error("{} {why}, so it is left as it is.", path.display())]
    Unreadable { path: PathBuf, why: String },
    #[error("{} is damaged: it {why}.", path.display())]
    Damaged { path: PathBuf, why: String },
    #[error(
        "{} is from a newer version of Deepworks. It is left as it is, so changes last until you \
         quit.",
        .0.display()
    )]
    Newer(PathBuf),
}

impl DiskError {
    pub(super) fn writing(path: &Path, error: &io::Error) -> Self {
        let why = match error.kind() {
            ErrorKind::StorageFull | ErrorKind::QuotaExceeded | ErrorKind::FileTooLarge => {
                "the disk is full".into()
            }
            ErrorKind::ReadOnlyFilesystem => "the disk is read-only".into(),
            ErrorKind::PermissionDenied => "it or its folder is read-only".into(),
            ErrorKind::WouldBlock => "another copy of Deepworks is holding the folder".into(),
            _ => error.to_string(),
        };
        // In a browser the paths mean nothing to the player, and all fail for the one reason.
        let path = if cfg!(target_family = "wasm") { Path::new("Your work") } else { path };
        Self::Unwritable { path: path.into(), why }
    }
}

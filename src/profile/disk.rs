//! Reading and replacing the player's files in this platform's [`Storage`], with errors that name
//! them.

use std::io::{self, ErrorKind, Read};
use std::path::{Path, PathBuf};

use super::error::DiskError;
use super::home::MAX_FILE;
pub(super) use super::storage::{Access, Kind, Lock};
use super::storage::{Platform, Storage};
use crate::machine::{TextError, decode, read_text};

fn storage() -> impl Storage<Lock = Lock> {
    <Platform as Default>::default()
}

/// `None` if there is no such file.
pub(super) fn read(path: &Path, limit: usize) -> Result<Option<String>, DiskError> {
    let unreadable = |why: String| DiskError::Unreadable { path: path.into(), why };
    // Opening a FIFO would wait for its writer.
    if matches!(kind(path), Some(Kind::Folder | Kind::Special)) {
        return Err(unreadable("is not an ordinary file".into()));
    }
    match read_as_text(path, limit) {
        Ok(text) => Ok(Some(text)),
        Err(TextError::Io(error))
            if matches!(error.kind(), ErrorKind::NotFound | ErrorKind::NotADirectory) =>
        {
            Ok(None)
        }
        Err(error @ TextError::Io(_)) => Err(unreadable(error.to_string())),
        Err(error) => Err(DiskError::Damaged { path: path.into(), why: error.to_string() }),
    }
}

/// Whether a file has this text, either as it stands or as it would be read back from a file.
pub(super) fn has_text(path: &Path, text: &str) -> bool {
    let has_bytes = || {
        let mut bytes = Vec::new();
        storage().open(path)?.take(text.len() as u64 + 1).read_to_end(&mut bytes)?;
        io::Result::Ok(bytes == text.as_bytes())
    };
    match (read(path, MAX_FILE), decode(text.as_bytes())) {
        (Ok(found), Ok(wanted)) => found == Some(wanted),
        (Err(DiskError::Damaged { .. }), _) => has_bytes().unwrap_or(false),
        _ => false,
    }
}

/// Reads what is known to be a file.
pub(super) fn read_as_text(path: &Path, limit: usize) -> Result<String, TextError> {
    read_text(storage().open(path).map_err(TextError::Io)?, limit)
}

/// Gives `path` these bytes or leaves it as it was.
pub(super) fn replace(path: &Path, bytes: &[u8], access: Access) -> Result<(), DiskError> {
    storage().replace(path, bytes, access).map_err(|error| DiskError::writing(path, &error))
}

/// Makes a new folder appear with all of its files, each a name and a text, or not at all.
pub(super) fn create_whole<'a>(
    path: &Path,
    files: impl Iterator<Item = (String, &'a String)>,
) -> Result<(), DiskError> {
    let files: Vec<_> = files.map(|(name, text)| (name, text.as_str())).collect();
    storage().create_folder(path, &files).map_err(|error| DiskError::writing(path, &error))
}

pub(super) fn rename(from: &Path, to: &Path) -> Result<(), DiskError> {
    storage().rename(from, to).map_err(|error| DiskError::writing(to, &error))
}

pub(super) fn remove(path: &Path) -> io::Result<()> {
    storage().remove(path)
}

pub(super) fn remove_if_empty(folder: &Path) {
    if is_folder(folder) && storage().list(folder).is_empty() {
        // One that cannot be removed does no harm.
        _ = remove(folder);
    }
}

pub(super) fn lock(root: &Path) -> Result<Lock, DiskError> {
    storage().lock(root).map_err(|error| DiskError::writing(root, &error))
}

pub(super) fn lock_in_place(folder: &Path) -> Result<Option<Lock>, DiskError> {
    storage().lock_in_place(folder).map_err(|error| DiskError::writing(folder, &error))
}

/// `path` with `label` before its extension, and a number too if that name is taken.
pub(super) fn beside(path: &Path, label: &str) -> PathBuf {
    let named = |count: usize| match count {
        1 => labelled(path, label),
        _ => labelled(path, &format!("{label}-{count}")),
    };
    (1..).map(named).find(|name| !exists(name)).unwrap_or_default()
}

/// `path` with `label` before its extension.
pub(super) fn labelled(path: &Path, label: &str) -> PathBuf {
    let mut name = path.file_stem().unwrap_or_default().to_owned();
    name.push(format!(".{label}"));
    path.with_file_name(name).with_added_extension(path.extension().unwrap_or_default())
}

pub(super) fn kind(path: &Path) -> Option<Kind> {
    storage().kind(path)
}

/// A link that leads nowhere exists too.
pub(super) fn exists(path: &Path) -> bool {
    kind(path).is_some()
}

/// Whether nothing is there, or only a link to nothing.
pub(super) fn is_missing(path: &Path) -> bool {
    matches!(kind(path), None | Some(Kind::BrokenLink))
}

pub(super) fn is_folder(path: &Path) -> bool {
    kind(path) == Some(Kind::Folder)
}

/// What a folder holds, in order and without hidden files.
pub(super) fn list(folder: &Path) -> Vec<PathBuf> {
    let is_hidden = |path: &Path| {
        path.file_name().is_some_and(|name| name.as_encoded_bytes().starts_with(b"."))
    };
    let mut paths = storage().list(folder);
    paths.retain(|path| !is_hidden(path));
    paths.sort();
    paths
}

pub(super) fn folder_of(path: &Path) -> &Path {
    path.parent().filter(|parent| !parent.as_os_str().is_empty()).unwrap_or(Path::new("."))
}

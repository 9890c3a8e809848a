//! Reading and replacing files so that a crash cannot hurt them.

use std::fs::{self, DirEntry, File};
use std::io::{self, ErrorKind, Write};
use std::path::{Path, PathBuf};
use std::time::Duration;

use super::error::DiskError;
use crate::machine::{TextError, read_text};

/// Opens the names of files and folders that are still being written.
const UNFINISHED_PREFIX: &str = ".deepworks-saving-";
/// An unfinished file as old as this was left by a process that is dead.
const ABANDONED_AFTER: Duration = Duration::from_secs(3600);
/// A longer chain of symbolic links is taken for a loop.
const MAX_LINKS: usize = 40;
/// The pauses between tries at a file that another program has open, in milliseconds.
pub(super) const RETRY_PAUSES: [u64; 8] = [1, 4, 10, 25, 60, 100, 200, 400];

/// Who may read a new file.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Access {
    Usual,
    OwnerOnly,
}

/// `None` if there is no such file.
pub(super) fn read(path: &Path, limit: usize) -> Result<Option<String>, DiskError> {
    let unreadable = |why: String| DiskError::Unreadable { path: path.into(), why };
    let opened = match fs::metadata(path) {
        // Opening a FIFO would wait for its writer.
        Ok(found) if !found.is_file() => return Err(unreadable("is not an ordinary file".into())),
        Ok(_) => retry_while(is_in_use, || File::open(path)),
        Err(error) => Err(error),
    };
    let file = match opened {
        Ok(file) => file,
        Err(error) if matches!(error.kind(), ErrorKind::NotFound | ErrorKind::NotADirectory) => {
            return Ok(None);
        }
        Err(error) => return Err(unreadable(format!("cannot be read: {error}"))),
    };
    match read_text(file, limit) {
        Ok(text) => Ok(Some(text)),
        Err(error @ TextError::Io(_)) => Err(unreadable(error.to_string())),
        Err(error) => Err(DiskError::Damaged { path: path.into(), why: error.to_string() }),
    }
}

/// Gives `path` these bytes or leaves it as it was. A link stays a link, and permissions are kept.
pub(super) fn replace(path: &Path, bytes: &[u8], access: Access) -> Result<(), DiskError> {
    write_aside_and_rename(&follow_links(path), bytes, access)
        .map_err(|error| DiskError::writing(path, &error))
}

fn write_aside_and_rename(target: &Path, bytes: &[u8], access: Access) -> io::Result<()> {
    let permissions = fs::metadata(target).ok().map(|old| old.permissions());
    // A rename would get round the file's own protection.
    if permissions.as_ref().is_some_and(fs::Permissions::readonly) {
        return Err(ErrorKind::PermissionDenied.into());
    }
    let folder = folder_of(target);
    make_folder(folder)?;
    remove_abandoned(folder);
    // On Windows, tempfile's own files are marked as temporary, and its `persist` fails while any
    // other process has the target open. The standard library's calls have neither fault.
    let unfinished = tempfile::Builder::new()
        .prefix(UNFINISHED_PREFIX)
        .make_in(folder, |path| create_new(path, access))?;
    if let Some(permissions) = permissions {
        // Some file systems have none to set.
        _ = unfinished.as_file().set_permissions(permissions);
    }
    unfinished.as_file().write_all(bytes)?;
    unfinished.as_file().sync_all()?;
    let mut closed = unfinished.into_temp_path();
    rename_durably(&closed, target)?;
    closed.disable_cleanup(true);
    Ok(())
}

#[cfg_attr(not(unix), allow(unused_variables))]
fn create_new(path: &Path, access: Access) -> io::Result<File> {
    let mut options = File::options();
    options.write(true).create_new(true);
    #[cfg(unix)]
    if access == Access::OwnerOnly {
        std::os::unix::fs::OpenOptionsExt::mode(&mut options, 0o600);
    }
    options.open(path)
}

/// Makes a new folder appear with all of its files, each a name and a text, or not at all.
pub(super) fn create_whole<'a>(
    path: &Path,
    files: impl Iterator<Item = (String, &'a String)>,
) -> Result<(), DiskError> {
    let attempt = || {
        let parent = folder_of(path);
        make_folder(parent)?;
        remove_abandoned(parent);
        let unfinished = tempfile::Builder::new().prefix(UNFINISHED_PREFIX).tempdir_in(parent)?;
        for (name, text) in files {
            let mut file = File::create(unfinished.path().join(name))?;
            file.write_all(text.as_bytes())?;
            file.sync_all()?;
        }
        sync_folder(unfinished.path());
        rename_durably(unfinished.path(), path)
    };
    attempt().map_err(|error| DiskError::writing(path, &error))
}

pub(super) fn rename(from: &Path, to: &Path) -> Result<(), DiskError> {
    make_folder(folder_of(to))
        .and_then(|()| rename_durably(from, to))
        .map_err(|error| DiskError::writing(to, &error))
}

fn rename_durably(from: &Path, to: &Path) -> io::Result<()> {
    retry_while(is_in_use, || fs::rename(from, to))?;
    sync_folder(folder_of(to));
    Ok(())
}

pub(super) fn remove(path: &Path) -> io::Result<()> {
    if path.is_dir() { fs::remove_dir_all(path) } else { fs::remove_file(path) }
}

/// Whether Windows refused because another program, such as a virus scanner, has the file open.
fn is_in_use(error: &io::Error) -> bool {
    const ACCESS_DENIED: i32 = 5;
    const SHARING_VIOLATION: i32 = 32;
    const LOCK_VIOLATION: i32 = 33;
    cfg!(windows)
        && matches!(error.raw_os_error(), Some(ACCESS_DENIED | SHARING_VIOLATION | LOCK_VIOLATION))
}

/// Tries again after each of the [`RETRY_PAUSES`] for as long as the error `is_temporary`.
pub(super) fn retry_while<T>(
    is_temporary: impl Fn(&io::Error) -> bool,
    mut attempt: impl FnMut() -> io::Result<T>,
) -> io::Result<T> {
    for pause in RETRY_PAUSES {
        match attempt() {
            Err(error) if is_temporary(&error) => std::thread::sleep(Duration::from_millis(pause)),
            outcome => return outcome,
        }
    }
    attempt()
}

/// `path` with `label` before its extension, and a number too if that name is taken.
pub(super) fn beside(path: &Path, label: &str) -> PathBuf {
    let named = |count: usize| {
        let mut name = path.file_stem().unwrap_or_default().to_owned();
        name.push(if count == 1 { format!(".{label}") } else { format!(".{label}-{count}") });
        path.with_file_name(name).with_added_extension(path.extension().unwrap_or_default())
    };
    (1..).map(named).find(|name| !exists(name)).unwrap_or_default()
}

/// A link that leads nowhere exists too.
pub(super) fn exists(path: &Path) -> bool {
    path.symlink_metadata().is_ok()
}

/// What a folder holds, in order and without hidden files.
pub(super) fn list(folder: &Path) -> Vec<PathBuf> {
    let is_visible = |entry: &DirEntry| !entry.file_name().as_encoded_bytes().starts_with(b".");
    let mut paths: Vec<_> = entries(folder).filter(is_visible).map(|entry| entry.path()).collect();
    paths.sort();
    paths
}

fn entries(folder: &Path) -> impl Iterator<Item = DirEntry> {
    fs::read_dir(folder).into_iter().flatten().map_while(Result::ok)
}

pub(super) fn folder_of(path: &Path) -> &Path {
    path.parent().filter(|parent| !parent.as_os_str().is_empty()).unwrap_or(Path::new("."))
}

/// Creates what is missing of a folder's path, each step durably.
pub(super) fn make_folder(folder: &Path) -> io::Result<()> {
    let missing: Vec<_> = folder.ancestors().take_while(|step| !step.exists()).collect();
    fs::create_dir_all(folder)?;
    for made in missing {
        sync_folder(folder_of(made));
    }
    Ok(())
}

/// Unlike `canonicalize`, this also follows a link to a file that is not there yet.
fn follow_links(path: &Path) -> PathBuf {
    let next = |link: &PathBuf| fs::read_link(link).ok().map(|target| folder_of(link).join(target));
    std::iter::successors(Some(path.to_owned()), next).take(MAX_LINKS).last().unwrap_or_default()
}

/// Makes a rename survive a power cut, on systems that can open a folder.
fn sync_folder(folder: &Path) {
    _ = File::open(folder).and_then(|folder| folder.sync_all());
}

/// Clears away what a killed process left half written.
fn remove_abandoned(folder: &Path) {
    for entry in entries(folder) {
        let age = || entry.metadata().ok()?.modified().ok()?.elapsed().ok();
        let is_unfinished = entry.file_name().to_string_lossy().starts_with(UNFINISHED_PREFIX);
        if is_unfinished && age() > Some(ABANDONED_AFTER) {
            _ = remove(&entry.path());
        }
    }
}

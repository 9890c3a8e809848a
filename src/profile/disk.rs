//! Reading, replacing and locking files so that neither a crash nor a second copy of the game can hurt them.

use std::fs::{self, File, TryLockError};
use std::io::{self, ErrorKind, Write};
use std::path::{Path, PathBuf};
use std::time::{Duration, Instant};

use crate::machine::{TextError, read_text};

/// Opens the names of files and folders that are still being written.
const UNFINISHED: &str = ".deepworks-saving-";
/// How long a lock is waited for. Its holder may be suspended, and the window must not freeze with it.
const PATIENCE: Duration = Duration::from_secs(5);

/// Why something could not be read or saved, in a sentence for the player.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
pub enum DiskError {
    #[error("{} could not be saved: {why}.", path.display())]
    Unwritable { path: PathBuf, why: String },
    #[error("{} {why}, so it is left as it is.", path.display())]
    Unreadable { path: PathBuf, why: String },
    #[error("{} is damaged: it {why}.", path.display())]
    Damaged { path: PathBuf, why: String },
    #[error("{} is from a newer version of Deepworks. It is left as it is, so changes last until you quit.", .0.display())]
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
        Self::Unwritable { path: path.into(), why }
    }
}

/// Who may read a new file.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Access {
    Usual,
    OwnerOnly,
}

/// `None` if there is no such file.
pub(super) fn read(path: &Path, limit: usize) -> Result<Option<String>, DiskError> {
    let unreadable = |why| DiskError::Unreadable { path: path.into(), why };
    // Opening a FIFO would wait for its writer.
    match fs::metadata(path).and_then(|found| found.is_file().then(|| File::open(path)).transpose())
    {
        Ok(Some(file)) => read_text(file, limit).map(Some).map_err(|error| match error {
            TextError::Io(_) => unreadable(error.to_string()),
            _ => DiskError::Damaged { path: path.into(), why: error.to_string() },
        }),
        Ok(None) => Err(unreadable("is not an ordinary file".into())),
        Err(error) if matches!(error.kind(), ErrorKind::NotFound | ErrorKind::NotADirectory) => {
            Ok(None)
        }
        Err(error) => Err(unreadable(format!("cannot be read: {error}"))),
    }
}

/// Gives `path` these bytes or leaves it as it was. A link stays a link, and permissions are kept.
pub(super) fn replace(path: &Path, bytes: &[u8], access: Access) -> Result<(), DiskError> {
    let attempt = || {
        let target = follow_links(path);
        let permissions = fs::metadata(&target).ok().map(|old| old.permissions());
        // A rename would get round the file's own protection.
        if permissions.as_ref().is_some_and(fs::Permissions::readonly) {
            return Err(ErrorKind::PermissionDenied.into());
        }
        let folder = folder_of(&target);
        make_folder(folder)?;
        sweep(folder);
        let mut builder = tempfile::Builder::new();
        #[cfg(unix)]
        builder.permissions(std::os::unix::fs::PermissionsExt::from_mode(match access {
            Access::Usual => 0o666,
            Access::OwnerOnly => 0o600,
        }));
        #[cfg(not(unix))]
        let _ = access;
        let file = builder.prefix(UNFINISHED).tempfile_in(folder)?;
        if let Some(permissions) = permissions {
            // Some file systems have none to set.
            _ = file.as_file().set_permissions(permissions);
        }
        file.as_file().write_all(bytes)?;
        file.as_file().sync_all()?;
        file.persist(&target)?;
        settle(folder);
        Ok(())
    };
    attempt().map_err(|error| DiskError::writing(path, &error))
}

/// Makes a new folder appear with all of its files, or not at all.
pub(super) fn create_whole<'a>(
    path: &Path,
    files: impl Iterator<Item = (String, &'a String)>,
) -> Result<(), DiskError> {
    let attempt = || {
        make_folder(folder_of(path))?;
        sweep(folder_of(path));
        let unfinished = tempfile::Builder::new().prefix(UNFINISHED).tempdir_in(folder_of(path))?;
        for (name, text) in files {
            let mut file = File::create(unfinished.path().join(name))?;
            file.write_all(text.as_bytes())?;
            file.sync_all()?;
        }
        settle(unfinished.path());
        Ok(unfinished)
    };
    rename(attempt().map_err(|error| DiskError::writing(path, &error))?.path(), path)
}

pub(super) fn rename(from: &Path, to: &Path) -> Result<(), DiskError> {
    make_folder(folder_of(to))
        .and_then(|()| fs::rename(from, to))
        .map_err(|error| DiskError::writing(to, &error))?;
    settle(folder_of(to));
    Ok(())
}

pub(super) fn remove(path: &Path) -> io::Result<()> {
    if path.is_dir() { fs::remove_dir_all(path) } else { fs::remove_file(path) }
}

/// `path` with `label` before its extension, and a number too if that name is taken.
pub(super) fn beside(path: &Path, label: &str) -> PathBuf {
    let named = |count: usize| {
        let mut name = path.file_stem().unwrap_or_default().to_owned();
        name.push(if count == 1 { format!(".{label}") } else { format!(".{label}-{count}") });
        path.with_file_name(name).with_added_extension(path.extension().unwrap_or_default())
    };
    (1..).map(named).find(|name| fs::symlink_metadata(name).is_err()).unwrap_or_default()
}

/// What a folder holds, in order and without hidden files.
pub(super) fn list(folder: &Path) -> Vec<PathBuf> {
    let entries = fs::read_dir(folder).into_iter().flatten().map_while(Result::ok);
    let shown = entries.filter(|entry| !entry.file_name().as_encoded_bytes().starts_with(b"."));
    let mut paths: Vec<_> = shown.map(|entry| entry.path()).collect();
    paths.sort();
    paths
}

/// Keeps other copies of the game out until it is dropped, or the process dies.
pub(super) struct Lock(File);

impl Lock {
    pub(super) fn on(file: File) -> io::Result<Self> {
        let start = Instant::now();
        // Where the file system has no locks, saving without one beats not saving.
        while let Err(TryLockError::WouldBlock) = file.try_lock() {
            if start.elapsed() > PATIENCE {
                return Err(ErrorKind::WouldBlock.into());
            }
            std::thread::sleep(Duration::from_millis(2));
        }
        Ok(Self(file))
    }
}

impl Drop for Lock {
    fn drop(&mut self) {
        // Closing is not enough while a child process that is just starting shares the descriptor.
        _ = self.0.unlock();
    }
}

pub(super) fn folder_of(path: &Path) -> &Path {
    path.parent().filter(|parent| !parent.as_os_str().is_empty()).unwrap_or(Path::new("."))
}

/// Creates what is missing of a folder's path, each step durably.
pub(super) fn make_folder(folder: &Path) -> io::Result<()> {
    let missing: Vec<_> = folder.ancestors().take_while(|step| !step.exists()).collect();
    fs::create_dir_all(folder)?;
    missing.into_iter().for_each(|made| settle(folder_of(made)));
    Ok(())
}

/// Unlike `canonicalize`, this also follows a link to a file that is not there yet.
fn follow_links(path: &Path) -> PathBuf {
    let next = |link: &PathBuf| fs::read_link(link).ok().map(|target| folder_of(link).join(target));
    std::iter::successors(Some(path.to_owned()), next).take(40).last().unwrap_or_default()
}

/// Makes a rename survive a power cut, on systems that can open a folder.
fn settle(folder: &Path) {
    _ = File::open(folder).and_then(|folder| folder.sync_all());
}

/// Clears away what a killed process left half written.
fn sweep(folder: &Path) {
    for entry in fs::read_dir(folder).into_iter().flatten().map_while(Result::ok) {
        let age = || entry.metadata().ok()?.modified().ok()?.elapsed().ok();
        if entry.file_name().to_string_lossy().starts_with(UNFINISHED)
            && age() > Some(Duration::from_secs(3600))
        {
            _ = remove(&entry.path());
        }
    }
}

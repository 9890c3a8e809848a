//! Storage in the system's files, which are replaced so that a crash cannot hurt them.

use std::fs::{self, DirEntry, File};
use std::io::{self, ErrorKind, Read, Write};
use std::path::{Path, PathBuf};
use std::time::Duration;

use super::lock::Lock;
use super::{Access, Kind, Storage};
use crate::profile::disk::folder_of;

/// Opens the names of files and folders that are still being written.
const UNFINISHED_PREFIX: &str = ".deepworks-saving-";
/// An unfinished file as old as this was left by a process that is dead.
const ABANDONED_AFTER: Duration = Duration::from_secs(3600);
/// A longer chain of symbolic links is taken for a loop.
const MAX_LINKS: usize = 40;
/// The pauses between tries at a file that another program has open, in milliseconds.
pub const RETRY_PAUSES: [u64; 8] = [1, 4, 10, 25, 60, 100, 200, 400];

/// `DEEPWORKS_HOME`, else the system's place for a program's data, else `./.deepworks`.
pub fn default_root() -> PathBuf {
    let chosen = std::env::var_os("DEEPWORKS_HOME").filter(|path| !path.is_empty());
    let usual = || {
        let folders = directories::ProjectDirs::from("", "", "Deepworks")?;
        Some(folders.data_dir().to_owned())
    };
    chosen.map(PathBuf::from).or_else(usual).unwrap_or_else(|| ".deepworks".into())
}

#[derive(Default)]
pub struct Files;

impl Storage for Files {
    type Lock = Lock;

    fn kind(&self, path: &Path) -> Option<Kind> {
        match fs::metadata(path) {
            Ok(found) if found.is_file() => Some(Kind::File),
            Ok(found) if found.is_dir() => Some(Kind::Folder),
            Ok(_) => Some(Kind::Special),
            Err(_) => path.symlink_metadata().is_ok().then_some(Kind::BrokenLink),
        }
    }

    fn list(&self, folder: &Path) -> Vec<PathBuf> {
        entries(folder).map(|entry| entry.path()).collect()
    }

    fn open(&self, path: &Path) -> io::Result<impl Read> {
        retry_while(is_in_use, || File::open(path))
    }

    /// A link stays a link, and permissions are kept.
    fn replace(&self, path: &Path, bytes: &[u8], access: Access) -> io::Result<()> {
        write_aside_and_rename(&follow_links(path), bytes, access)
    }

    fn create_folder(&self, path: &Path, files: &[(String, &str)]) -> io::Result<()> {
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
    }

    fn rename(&self, from: &Path, to: &Path) -> io::Result<()> {
        make_folder(folder_of(to))?;
        rename_durably(from, to)
    }

    fn remove(&self, path: &Path) -> io::Result<()> {
        if path.is_dir() { fs::remove_dir_all(path) } else { fs::remove_file(path) }
    }

    fn lock(&self, root: &Path) -> io::Result<Lock> {
        make_folder(root)?;
        Lock::on(File::options().create(true).truncate(false).write(true).open(root.join(".lock"))?)
    }

    fn lock_in_place(&self, folder: &Path) -> io::Result<Option<Lock>> {
        File::open(folder).ok().map(Lock::on).transpose()
    }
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

fn rename_durably(from: &Path, to: &Path) -> io::Result<()> {
    retry_while(is_in_use, || fs::rename(from, to))?;
    sync_folder(folder_of(to));
    Ok(())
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
pub fn retry_while<T>(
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

fn entries(folder: &Path) -> impl Iterator<Item = DirEntry> {
    fs::read_dir(folder).into_iter().flatten().map_while(Result::ok)
}

/// Creates what is missing of a folder's path, each step durably.
fn make_folder(folder: &Path) -> io::Result<()> {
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
            _ = Files.remove(&entry.path());
        }
    }
}

//! A watch on one folder that outlasts the folder's being removed, renamed or made again.

use std::path::{Path, PathBuf};
use std::sync::{Arc, Mutex, PoisonError};

use notify::{RecommendedWatcher, RecursiveMode, Watcher};

/// How often the watch is set again if the folders keep changing under it.
const MOST_TRIES: usize = 8;

pub type Wake = Arc<dyn Fn() + Send + Sync>;
/// Whether a path in the folder matters.
pub type Filter = Arc<dyn Fn(&Path) -> bool + Send + Sync>;

#[derive(Clone, Copy, Default, PartialEq, PartialOrd)]
enum Change {
    #[default]
    None,
    Contents,
    /// The folder itself, or one on the way to it.
    Folder,
}

/// Each has a watcher of its own, so that ending one never ends another on the same folder.
pub struct FolderWatch {
    folder: PathBuf,
    mode: RecursiveMode,
    filter: Filter,
    wake: Wake,
    change: Arc<Mutex<Change>>,
    watcher: Option<RecommendedWatcher>,
}

impl FolderWatch {
    /// `folder` is absolute, and need not exist. `wake` is called from another thread.
    pub fn new(folder: PathBuf, mode: RecursiveMode, filter: Filter, wake: Wake) -> Self {
        let mut watch = Self { folder, mode, filter, wake, change: Arc::default(), watcher: None };
        watch.attach();
        watch
    }

    /// Whether anything that matters may have changed since the last call.
    pub fn take_change(&mut self) -> bool {
        let change =
            std::mem::take(&mut *self.change.lock().unwrap_or_else(PoisonError::into_inner));
        if change == Change::Folder {
            self.attach();
        }
        change != Change::None
    }

    fn attach(&mut self) {
        for _ in 0..MOST_TRIES {
            let nearest = self.nearest_existing();
            self.watcher = self.watch_from(&nearest).ok();
            // A folder that was made meanwhile has sent no event.
            if self.watcher.is_some() && nearest == self.nearest_existing() {
                return;
            }
        }
    }

    fn nearest_existing(&self) -> PathBuf {
        self.folder.ancestors().find(|path| path.is_dir()).unwrap_or(&self.folder).into()
    }

    fn watch_from(&self, nearest: &Path) -> notify::Result<RecommendedWatcher> {
        // Some systems report real paths, whatever they were asked to watch.
        let real_nearest = nearest.canonicalize()?;
        let folder = real_nearest.join(self.folder.strip_prefix(nearest).unwrap_or(Path::new("")));
        let mut watcher = notify::recommended_watcher(self.listener(folder))?;
        let mode = if nearest == self.folder { self.mode } else { RecursiveMode::NonRecursive };
        watcher.watch(&real_nearest, mode)?;
        // Only its parent is told when a folder is renamed. Those further up may not be ours to
        // watch.
        for above in real_nearest.ancestors().skip(1).take(if cfg!(target_os = "linux") {
            usize::MAX
        } else {
            1
        }) {
            _ = watcher.watch(above, RecursiveMode::NonRecursive);
        }
        Ok(watcher)
    }

    fn listener(
        &self,
        folder: PathBuf,
    ) -> impl FnMut(notify::Result<notify::Event>) + Send + 'static {
        let filter = self.filter.clone();
        let wake = self.wake.clone();
        let change = self.change.clone();
        move |event| {
            // Reading a file is an event too, and answering it by reading would never end.
            let Some(event) = event.ok().filter(|event| !event.kind.is_access()) else { return };
            let moves_folders = match event.kind {
                notify::EventKind::Modify(kind) => {
                    matches!(kind, notify::event::ModifyKind::Name(_))
                }
                _ => true,
            };
            let seen = if event.need_rescan()
                || (moves_folders && event.paths.iter().any(|path| folder.starts_with(path)))
            {
                Change::Folder
            } else if event
                .paths
                .iter()
                .any(|path| *path != folder && path.starts_with(&folder) && filter(path))
            {
                Change::Contents
            } else {
                return;
            };
            let mut change = change.lock().unwrap_or_else(PoisonError::into_inner);
            if seen > *change {
                *change = seen;
            }
            wake();
        }
    }
}

#[cfg(test)]
mod tests {
    use std::fs;
    use std::time::Duration;

    use super::*;

    fn watch(folder: &Path) -> FolderWatch {
        let filter = Arc::new(|path: &Path| path.ends_with("wanted"));
        FolderWatch::new(folder.into(), RecursiveMode::NonRecursive, filter, Arc::new(|| ()))
    }

    /// Waits for a change, and then for the events to die down.
    #[track_caller]
    fn expect_change(watch: &mut FolderWatch) {
        let pause = || std::thread::sleep(Duration::from_millis(20));
        assert!((0..1500).any(|_| watch.take_change() || (pause(), false).1), "no change was seen");
        while (pause(), watch.take_change()).1 {}
    }

    #[test]
    fn it_outlasts_its_folder_and_those_above_it() {
        let root = tempfile::tempdir().unwrap();
        let (outer, folder) = (root.path().join("outer"), root.path().join("outer/inner"));
        let mut watch = watch(&folder);
        let removals: [&dyn Fn() -> std::io::Result<()>; 3] =
            [&|| fs::remove_dir_all(&folder), &|| fs::remove_dir_all(&outer), &|| {
                fs::rename(&outer, root.path().join("aside"))
            }];
        for remove in removals {
            fs::create_dir_all(&folder).unwrap();
            expect_change(&mut watch);
            fs::write(folder.join("wanted"), "text").unwrap();
            expect_change(&mut watch);
            remove().unwrap();
            expect_change(&mut watch);
        }
    }

    #[test]
    fn ending_one_leaves_another_on_the_same_folder() {
        let root = tempfile::tempdir().unwrap();
        let mut kept = watch(root.path());
        drop(watch(root.path()));
        fs::write(root.path().join("wanted"), "text").unwrap();
        expect_change(&mut kept);
    }
}

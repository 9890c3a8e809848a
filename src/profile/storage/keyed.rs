//! Storage in a flat store of texts, in which each file's key is its path. A folder is there for as
//! long as it has a file.

use std::collections::BTreeSet;
use std::io::{self, Cursor, ErrorKind, Read};
use std::path::{Path, PathBuf};

use super::{Access, Kind, Storage};

pub trait TextStore {
    fn get(&self, key: &str) -> Option<String>;
    /// If it fails, the old text stays.
    fn set(&self, key: &str, text: &str) -> io::Result<()>;
    fn delete(&self, key: &str);
    fn keys_from(&self, prefix: &str) -> Vec<String>;
}

#[derive(Default)]
pub struct Keyed<S>(S);

/// A page is never interrupted in mid-save, and a browser offers no lock that it could wait for.
pub struct NoLock;

fn key(path: &Path) -> String {
    let names: Vec<_> = path.iter().map(|name| name.to_string_lossy()).collect();
    names.join("/")
}

impl<S: TextStore> Keyed<S> {
    /// The key of a file, or the keys of all the files in a folder.
    fn keys_at(&self, path: &Path) -> Vec<String> {
        let key = key(path);
        match self.0.get(&key) {
            Some(_) => vec![key],
            None => self.0.keys_from(&format!("{key}/")),
        }
    }

    /// Adds all of these new keys with their texts, or none.
    fn add_all(&self, entries: &[(String, &str)]) -> io::Result<()> {
        let added = entries.iter().try_for_each(|(key, text)| self.0.set(key, text));
        if added.is_err() {
            entries.iter().for_each(|(key, _)| self.0.delete(key));
        }
        added
    }
}

impl<S: TextStore> Storage for Keyed<S> {
    type Lock = NoLock;

    fn kind(&self, path: &Path) -> Option<Kind> {
        let first = self.keys_at(path).into_iter().next()?;
        Some(if first == key(path) { Kind::File } else { Kind::Folder })
    }

    fn list(&self, folder: &Path) -> Vec<PathBuf> {
        let prefix = key(folder) + "/";
        let keys = self.0.keys_from(&prefix);
        let names: BTreeSet<_> =
            keys.iter().filter_map(|key| key.strip_prefix(&prefix)?.split('/').next()).collect();
        names.into_iter().map(|name| folder.join(name)).collect()
    }

    fn open(&self, path: &Path) -> io::Result<impl Read> {
        self.0.get(&key(path)).map(Cursor::new).ok_or_else(|| ErrorKind::NotFound.into())
    }

    fn replace(&self, path: &Path, bytes: &[u8], _: Access) -> io::Result<()> {
        self.0.set(&key(path), str::from_utf8(bytes).map_err(io::Error::other)?)
    }

    fn create_folder(&self, path: &Path, files: &[(String, &str)]) -> io::Result<()> {
        if self.kind(path).is_some() {
            return Err(ErrorKind::AlreadyExists.into());
        }
        let entries: Vec<_> =
            files.iter().map(|(name, text)| (key(&path.join(name)), *text)).collect();
        self.add_all(&entries)
    }

    fn rename(&self, from: &Path, to: &Path) -> io::Result<()> {
        if from == to {
            return Ok(());
        }
        if self.kind(to).is_some() {
            return Err(ErrorKind::AlreadyExists.into());
        }
        let old_keys = self.keys_at(from);
        if old_keys.is_empty() {
            return Err(ErrorKind::NotFound.into());
        }
        let texts: Vec<_> = old_keys.iter().filter_map(|key| self.0.get(key)).collect();
        let new_keys = old_keys.iter().map(|old| key(to) + &old[key(from).len()..]);
        // The old keys go last, so that a full store cannot lose the texts.
        self.add_all(&new_keys.zip(texts.iter().map(String::as_str)).collect::<Vec<_>>())?;
        old_keys.iter().for_each(|key| self.0.delete(key));
        Ok(())
    }

    fn remove(&self, path: &Path) -> io::Result<()> {
        self.keys_at(path).iter().for_each(|key| self.0.delete(key));
        Ok(())
    }

    fn lock(&self, _: &Path) -> io::Result<NoLock> {
        Ok(NoLock)
    }

    fn lock_in_place(&self, _: &Path) -> io::Result<Option<NoLock>> {
        Ok(None)
    }
}

#[cfg(test)]
mod tests {
    use std::cell::RefCell;
    use std::collections::BTreeMap;

    use super::super::files::Files;
    use super::*;

    const ROOM: usize = 20;

    /// It holds [`ROOM`] bytes of text.
    #[derive(Default)]
    struct Small(RefCell<BTreeMap<String, String>>);

    impl TextStore for Small {
        fn get(&self, key: &str) -> Option<String> {
            self.0.borrow().get(key).cloned()
        }

        fn set(&self, key: &str, text: &str) -> io::Result<()> {
            let mut changed = self.0.borrow().clone();
            changed.insert(key.into(), text.into());
            if changed.values().map(String::len).sum::<usize>() > ROOM {
                return Err(ErrorKind::QuotaExceeded.into());
            }
            self.0.replace(changed);
            Ok(())
        }

        fn delete(&self, key: &str) {
            self.0.borrow_mut().remove(key);
        }

        fn keys_from(&self, prefix: &str) -> Vec<String> {
            self.0.borrow().keys().filter(|key| key.starts_with(prefix)).cloned().collect()
        }
    }

    fn text(storage: &impl Storage, path: &Path) -> Option<String> {
        io::read_to_string(storage.open(path).ok()?).ok()
    }

    fn behaves_as_a_tree(storage: &impl Storage, root: &Path) {
        let at = |path| root.join(path);
        storage.replace(&at("a/one.txt"), b"1", Access::Usual).unwrap();
        storage.replace(&at("ab/other.txt"), b"o", Access::Usual).unwrap();
        storage.create_folder(&at("a/two"), &[("x".into(), "é"), ("y".into(), "")]).unwrap();
        let mut listed = storage.list(&at("a"));
        listed.sort();
        assert_eq!(listed, [at("a/one.txt"), at("a/two")]);
        let kinds = ["a", "a/one.txt", "a/one", "a/two/y"].map(|path| storage.kind(&at(path)));
        assert_eq!(kinds, [Some(Kind::Folder), Some(Kind::File), None, Some(Kind::File)]);

        storage.rename(&at("a/two"), &at("b/c/three")).unwrap();
        assert_eq!(text(storage, &at("b/c/three/x")).unwrap(), "é");
        assert_eq!(storage.kind(&at("a/two")), None);
        assert!(storage.rename(&at("a/two"), &at("b/four")).is_err());

        storage.remove(&at("a")).unwrap();
        assert_eq!(text(storage, &at("a/one.txt")), None);
        assert_eq!(text(storage, &at("ab/other.txt")).unwrap(), "o");
    }

    #[test]
    fn keys_behave_as_files_do() {
        behaves_as_a_tree(&Keyed::<Small>::default(), Path::new("root"));
        behaves_as_a_tree(&Files, tempfile::tempdir().unwrap().path());
    }

    #[test]
    fn a_full_store_is_left_as_it_was() {
        let storage = Keyed::<Small>::default();
        let files = [("x".into(), "123456"), ("y".into(), "123456")];
        storage.create_folder(Path::new("old"), &files).unwrap();
        let before = storage.0.0.clone();
        assert!(storage.create_folder(Path::new("new"), &files).is_err());
        assert!(storage.rename(Path::new("old"), Path::new("new")).is_err());
        assert!(storage.replace(Path::new("old/x"), &[b'x'; ROOM], Access::Usual).is_err());
        assert_eq!(storage.0.0, before);
    }
}

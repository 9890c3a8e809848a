//! Merging an archive's solutions, each of which is a file or a whole folder of them.

use std::collections::{BTreeMap, HashMap};
use std::path::{Path, PathBuf};

use super::merge::{Merged, place_of};
use crate::profile::disk::{self, Access};
use crate::profile::error::DiskError;
use crate::profile::file_names::nearest_portable_name;
use crate::profile::home::Home;

/// The characters of a name that are kept in front of "(imported)".
const STEM_LENGTH: usize = 32;

/// A folder of solutions, in the order of merging.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Area {
    Solutions,
    Trash,
    Records,
    Versions,
}

impl Area {
    fn named(name: &str) -> Option<Self> {
        match name {
            "solutions" => Some(Self::Solutions),
            "trash" => Some(Self::Trash),
            "records" => Some(Self::Records),
            "versions" => Some(Self::Versions),
            _ => None,
        }
    }

    /// How many names a solution's path has, as in `solutions/chapter/level/name`.
    fn depth(self) -> usize {
        match self {
            Self::Solutions | Self::Trash => 4,
            Self::Records | Self::Versions => 5,
        }
    }
}

/// A solution's texts by the names of their files. One that is a single file has the name "".
type Texts = BTreeMap<String, String>;
/// By path.
pub(super) struct Shelved(BTreeMap<(Area, String), Texts>);

/// The solutions, and all the other files.
pub(super) fn group(files: &BTreeMap<String, String>) -> (Shelved, Vec<(&str, &str)>) {
    let mut shelved = BTreeMap::<_, Texts>::new();
    let mut rest = Vec::new();
    for (path, text) in files {
        let names: Vec<_> = path.split('/').collect();
        let area = Area::named(names[0]);
        match area.and_then(|area| Some((area, names.split_at_checked(area.depth())?))) {
            Some((area, (entry, file @ ([] | [_])))) => {
                let file = file.first().map(|name| nearest_portable_name(name));
                let texts = shelved.entry((area, entry.join("/"))).or_default();
                texts.insert(file.unwrap_or_default(), text.clone());
            }
            _ => rest.push((path.as_str(), text.as_str())),
        }
    }
    (Shelved(shelved), rest)
}

pub(super) fn merge_all(home: &Home, shelved: Shelved, merged: &mut Merged) {
    // The folder of versions of each solution that is here under another name.
    let mut moved = HashMap::<PathBuf, PathBuf>::new();
    for ((area, name), texts) in shelved.0 {
        let mut wanted = place_of(home.root(), &name);
        if let Some(folder) = moved.get(disk::folder_of(&wanted)) {
            wanted = folder.join(wanted.file_name().unwrap_or_default());
        }
        match merge_one(home, area, &wanted, &texts) {
            Ok(Placed { path, is_new }) if area == Area::Solutions => {
                merged.solutions += usize::from(is_new);
                merged.renamed += usize::from(is_new && path != wanted);
                let versions = |path: &Path| versions_of(home, path, &texts);
                moved.insert(versions(&wanted), versions(&path));
            }
            Ok(_) => {}
            Err(error) => merged.errors.push(error),
        }
    }
}

struct Placed {
    path: PathBuf,
    is_new: bool,
}

fn merge_one(home: &Home, area: Area, wanted: &Path, texts: &Texts) -> Result<Placed, DiskError> {
    let _lock = home.lock()?;
    let neighbours = disk::list(disk::folder_of(wanted));
    // Names that differ only by case are one name on Windows and macOS.
    let folded = |path: &Path| path.to_string_lossy().to_lowercase();
    let is_free = |path: &Path| neighbours.iter().all(|other| folded(other) != folded(path));
    let mut path = wanted.to_owned();
    if !is_free(wanted) {
        // A record is named for its score and a version for its time, so the one here stands.
        if matches!(area, Area::Records | Area::Versions) || holds(wanted, texts) {
            return Ok(Placed { path, is_new: false });
        }
        if let Some(same) = neighbours.iter().find(|other| holds(other, texts)) {
            return Ok(Placed { path: same.clone(), is_new: false });
        }
        let mut names = (1..).map(|number| other_name(wanted, texts, number));
        path = names.find(|name| is_free(name)).unwrap_or_default();
    }
    match texts.get("") {
        Some(text) => disk::replace(&path, text.as_bytes(), Access::Usual)?,
        None => disk::create_whole(&path, texts.iter().map(|(name, text)| (name.clone(), text)))?,
    }
    Ok(Placed { path, is_new: true })
}

fn holds(entry: &Path, texts: &Texts) -> bool {
    texts.iter().all(|(name, text)| {
        let path = if name.is_empty() { entry.to_owned() } else { entry.join(name) };
        disk::has_text(&path, text)
    })
}

/// The solution's name, and the extension that its file adds to that.
fn split_name(entry: &Path, texts: &Texts) -> (String, String) {
    let whole = entry.file_name().unwrap_or_default().to_string_lossy();
    match whole.rsplit_once('.').filter(|_| texts.contains_key("")) {
        Some((name, extension)) => (name.into(), format!(".{extension}")),
        None => (whole.into(), String::new()),
    }
}

fn other_name(entry: &Path, texts: &Texts, number: usize) -> PathBuf {
    let (name, extension) = split_name(entry, texts);
    let number = if number == 1 { String::new() } else { format!(" {number}") };
    entry.with_file_name(format!("{name:.STEM_LENGTH$} (imported){number}{extension}"))
}

fn versions_of(home: &Home, entry: &Path, texts: &Texts) -> PathBuf {
    let level = disk::folder_of(entry).strip_prefix(home.root().join("solutions"));
    home.root().join("versions").join(level.unwrap_or(entry)).join(split_name(entry, texts).0)
}

//! All of the player's data as one file, to back it up or to carry it to another machine.
//!
//! It is JSON, with the text of each file by its path in the data folder.

mod merge;
mod solutions;

use std::collections::{BTreeMap, VecDeque};
use std::path::Path;

use serde::{Deserialize, Serialize};

use super::disk;
use super::document::{self, Document};
use super::draft::Draft;
use super::error::DiskError;
use super::file_names::is_plain_name;
use super::home::{Home, MAX_FILE};

const FORMAT: &str = "deepworks-archive";
const VERSION: u64 = 1;
/// How the paths start of what a player made to give away, what can be downloaded again, and a
/// server's database.
const LEFT_OUT: [&str; 4] = ["recordings/", "exports/", "servers.ron", "board.sqlite"];
/// In case a link leads to half the disk, or round in a circle.
const MAX_ENTRIES: usize = 200_000;
const MAX_DEPTH: usize = 12;

#[derive(Debug, PartialEq, Eq, thiserror::Error)]
pub enum ArchiveError {
    #[error("that is not an archive of Deepworks")]
    NotAnArchive,
    #[error("that archive is from a newer version of Deepworks")]
    Newer,
    #[error("that archive is damaged or cut short, on line {0}")]
    Damaged(usize),
    #[error("that archive holds `{0:.100}`, which is no file of a data folder")]
    BadPath(String),
}

#[derive(Debug, PartialEq, Serialize, Deserialize)]
pub struct Archive {
    format: String,
    version: u64,
    /// Each path has `/` between its names.
    files: BTreeMap<String, String>,
}

/// What any version's archive starts with.
#[derive(Deserialize)]
struct Heading {
    format: String,
    version: u64,
}

fn is_left_out(path: &str) -> bool {
    LEFT_OUT.iter().any(|start| path.to_lowercase().starts_with(start))
}

/// `None` for a path outside the data folder.
fn path_within(home: &Home, path: &Path) -> Option<String> {
    let names = path.strip_prefix(home.root()).ok()?.iter().map(|name| name.to_string_lossy());
    Some(names.collect::<Vec<_>>().join("/"))
}

impl Archive {
    pub const FILE_STEM: &str = FORMAT;
    pub const MAX_BYTES: usize = MAX_FILE;

    /// With an error for each file that had to be left out.
    pub fn of(home: &Home) -> (Self, Vec<DiskError>) {
        let mut archive = Self { format: FORMAT.into(), version: VERSION, files: BTreeMap::new() };
        let mut errors = Vec::new();
        let mut to_visit = VecDeque::from(disk::list(home.root()));
        for visited in 0.. {
            let Some(path) = to_visit.pop_front() else { break };
            let Some(name) = path_within(home, &path).filter(|name| !is_left_out(name)) else {
                continue;
            };
            if visited == MAX_ENTRIES || name.split('/').count() > MAX_DEPTH {
                let why = "lies beyond what an archive holds".into();
                errors.push(DiskError::Unreadable { path, why });
                break;
            }
            if disk::is_folder(&path) {
                to_visit.extend(disk::list(&path));
                continue;
            }
            match disk::read(&path, MAX_FILE) {
                Ok(text) => archive.files.extend(text.map(|text| (name, text))),
                Err(error) => errors.push(error),
            }
        }
        (archive, errors)
    }

    /// Puts in the text as it is being edited, which storage may have refused.
    pub fn add_draft(&mut self, home: &Home, draft: &Draft) {
        for (path, text) in draft.paths().iter().zip(&draft.solution.0) {
            self.add_text(home, path, text);
        }
    }

    pub(super) fn add_text(&mut self, home: &Home, path: &Path, text: &str) {
        self.files.extend(path_within(home, path).map(|name| (name, text.into())));
    }

    /// A file from a newer version of the game stays as it is.
    pub(super) fn add_document<T: Document>(&mut self, name: &str, data: &T) {
        let stored = self.files.get(name).map(|text| document::parse::<T>(name.as_ref(), text));
        if !matches!(stored, Some(Err(DiskError::Newer(_))))
            && let Ok(text) = document::text_of(name.as_ref(), data)
        {
            self.files.insert(name.into(), text);
        }
    }

    pub fn file_count(&self) -> usize {
        self.files.len()
    }

    pub fn text(&self) -> String {
        // Strings cannot fail to serialise.
        serde_json::to_string_pretty(self).unwrap_or_default() + "\n"
    }

    /// Only its owner may read it, as it holds the player's tokens.
    pub fn save_as(&self, path: &Path) -> Result<(), DiskError> {
        disk::replace(path, self.text().as_bytes(), disk::Access::OwnerOnly)
    }

    pub fn parse(text: &str) -> Result<Self, ArchiveError> {
        if !text.trim_start().starts_with('{') || !text.contains(&format!("\"{FORMAT}\"")) {
            return Err(ArchiveError::NotAnArchive);
        }
        let damaged = |error: serde_json::Error| ArchiveError::Damaged(error.line());
        let heading: Heading = serde_json::from_str(text).map_err(damaged)?;
        if heading.format != FORMAT {
            return Err(ArchiveError::NotAnArchive);
        }
        if heading.version > VERSION {
            return Err(ArchiveError::Newer);
        }
        let archive: Self = serde_json::from_str(text).map_err(damaged)?;
        let is_inside_a_file = |path: &str| {
            path.match_indices('/').any(|(at, _)| archive.files.contains_key(&path[..at]))
        };
        let is_sound = |path: &str| {
            !is_left_out(path) && path.split('/').all(is_plain_name) && !is_inside_a_file(path)
        };
        match archive.files.keys().find(|path| !is_sound(path)) {
            Some(path) => Err(ArchiveError::BadPath(path.escape_debug().to_string())),
            None => Ok(archive),
        }
    }
}

//! The host's two folders, and the texts in them.

use std::collections::{HashSet, VecDeque};
use std::fs::File;
use std::path::{Path, PathBuf};

use crate::machine::{Diagnostic, MAX_SOURCE, TextError, read_text};
use crate::puzzle::LevelError;

/// The most files and folders looked at, in case a link leads to half the disk.
const MAX_ENTRIES: usize = 10_000;
/// The name of the file that makes its folder a tournament.
pub const TOURNAMENT_FILE: &str = "tournament.ron";

/// Either may be missing, and either may lie inside the other.
#[derive(Clone, Debug)]
pub struct Folders {
    pub levels: PathBuf,
    pub tournaments: PathBuf,
}

/// Every RON file in them at one moment.
#[derive(Clone, Default, PartialEq)]
pub(super) struct Contents {
    /// What anyone may be sent.
    pub open: Vec<Text>,
    /// What only a round can give away.
    pub secret: Vec<Text>,
}

#[derive(Clone, PartialEq)]
pub(super) struct Text {
    pub path: PathBuf,
    /// Or why it cannot be read.
    text: Result<String, Diagnostic>,
}

impl Folders {
    pub(super) fn read(&self) -> Contents {
        let mut visited = HashSet::new();
        let secret = ron_files(&self.tournaments, &mut visited);
        let open = ron_files(&self.levels, &mut visited);
        Contents { open, secret }
    }
}

impl Text {
    fn read(path: PathBuf) -> Self {
        let text = if path.is_file() {
            let file = File::open(&path).map_err(TextError::Io);
            file.and_then(|file| read_text(file, MAX_SOURCE)).map_err(|why| why.to_string())
        } else {
            Err("is not an ordinary file".into())
        };
        Self { path, text: text.map_err(Diagnostic::anywhere) }
    }

    pub fn is_tournament(&self) -> bool {
        self.path.file_name().is_some_and(|name| name.eq_ignore_ascii_case(TOURNAMENT_FILE))
    }

    /// Empty if it cannot be read.
    pub fn as_str(&self) -> &str {
        self.text.as_deref().unwrap_or_default()
    }

    pub fn parse<T>(
        &self,
        parse: impl FnOnce(&str) -> Result<T, Diagnostic>,
    ) -> Result<T, LevelError> {
        let text = self.text.as_deref().map_err(Diagnostic::clone);
        text.and_then(parse).map_err(|diagnostic| self.fault(diagnostic))
    }

    pub fn fault(&self, diagnostic: Diagnostic) -> LevelError {
        LevelError { path: self.path.clone(), text: self.as_str().into(), diagnostic }
    }
}

/// Shallow ones first, and none that has been `visited`, however many links lead to it.
fn ron_files(folder: &Path, visited: &mut HashSet<PathBuf>) -> Vec<Text> {
    let mut to_visit = VecDeque::from([folder.to_owned()]);
    let mut files = Vec::new();
    for _ in 0..MAX_ENTRIES {
        let Some(path) = to_visit.pop_front() else { break };
        if let Ok(real) = path.canonicalize()
            && !visited.insert(real)
        {
            continue;
        }
        if path.is_dir() {
            to_visit.extend(children(&path));
        } else if path.extension().is_some_and(|extension| extension.eq_ignore_ascii_case("ron")) {
            files.push(Text::read(path));
        }
    }
    files
}

/// By name, and without hidden ones, which are editors' copies and the like.
fn children(folder: &Path) -> Vec<PathBuf> {
    let entries = folder.read_dir().into_iter().flatten().flatten();
    let shown = entries.filter(|entry| !entry.file_name().as_encoded_bytes().starts_with(b"."));
    let mut paths: Vec<_> = shown.map(|entry| entry.path()).collect();
    paths.sort();
    paths
}

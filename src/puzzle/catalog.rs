//! Where levels come from: the binary, or a file.

use std::collections::BTreeMap;
use std::fs::File;
use std::path::{Path, PathBuf};
use std::sync::{Arc, LazyLock, OnceLock};

use include_dir::{Dir, include_dir};

use super::Level;
use crate::lang::Language;
use crate::machine::{Diagnostic, MAX_SOURCE, TextError, read_text};

pub(super) static FILES: Dir = include_dir!("$CARGO_MANIFEST_DIR/levels");

/// A file of the campaign. It is read when it is first wanted, as a command needs only one.
struct Embedded {
    text: &'static str,
    level: OnceLock<Option<Arc<Level>>>,
}

impl Embedded {
    /// A test holds every one of these files to be a sound level.
    fn level(&self) -> Option<Arc<Level>> {
        self.level.get_or_init(|| Level::parse(self.text).ok().map(Arc::new)).clone()
    }
}

/// By id, which is the file's path without its extension.
static EMBEDDED: LazyLock<BTreeMap<&str, Embedded>> = LazyLock::new(|| {
    let entry = |file: &'static include_dir::File| {
        let id = file.path().to_str()?.strip_suffix(".ron")?;
        Some((id, Embedded { text: file.contents_utf8()?, level: OnceLock::new() }))
    };
    FILES.dirs().flat_map(Dir::files).filter_map(entry).collect()
});

/// The campaign in order: a chapter for each language, then the linked levels.
pub fn built_in() -> &'static [Arc<Level>] {
    static LEVELS: LazyLock<Vec<Arc<Level>>> = LazyLock::new(|| {
        let mut levels: Vec<_> = EMBEDDED.values().filter_map(Embedded::level).collect();
        let chapter = |level: &Level| {
            Language::named(level.chapter()).map_or(usize::MAX, |language| language as usize)
        };
        levels.sort_by_key(|level| (chapter(level), level.order));
        levels
    });
    &LEVELS
}

pub fn find_built_in(id: &str) -> Option<Arc<Level>> {
    EMBEDDED.get(id)?.level()
}

/// Why a level file cannot be played.
#[derive(Clone, Debug, thiserror::Error)]
#[error("{}", diagnostic.located(&path.display().to_string(), text))]
pub struct LevelError {
    pub path: PathBuf,
    pub text: String,
    pub diagnostic: Diagnostic,
}

pub fn load_level(path: &Path) -> Result<Level, LevelError> {
    let file = File::open(path).map_err(TextError::Io);
    level_from(path, file.and_then(|file| read_text(file, MAX_SOURCE)))
}

/// The level in what reading the file at `path` gave.
pub fn level_from(path: &Path, read: Result<String, TextError>) -> Result<Level, LevelError> {
    let error = |text, diagnostic| LevelError { path: path.into(), text, diagnostic };
    let text = read.map_err(|why| error(String::new(), Diagnostic::anywhere(why.to_string())))?;
    Level::read(&text).map_err(|diagnostic| error(text, diagnostic))
}

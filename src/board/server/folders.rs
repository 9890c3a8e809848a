//! The host's two folders, and the texts in them.

use std::collections::HashSet;
use std::fs::File;
use std::path::{Path, PathBuf};

use crate::machine::{Diagnostic, MAX_SOURCE, TextError, read_text};
use crate::profile::ron_files;
use crate::puzzle::LevelError;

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
        let mut texts_in =
            |folder: &Path| ron_files(folder, &mut visited).into_iter().map(Text::read).collect();
        let secret = texts_in(&self.tournaments);
        let open = texts_in(&self.levels);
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

//! A player's texts for a level, and their parsed form.

use serde::{Deserialize, Serialize};
use sha2::{Digest, Sha256};

use super::{Failure, FailureKind, Level, ProgramFile};
use crate::lang::Program;
use crate::machine::counted;

/// One text for each of [`Level::files`], in that order.
#[derive(Clone, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
#[serde(transparent)]
pub struct Solution(pub Vec<String>);

/// A program for each part.
#[derive(Clone)]
pub struct Compiled(pub(super) Vec<Program>);

impl Solution {
    /// What the editor holds when a level is first opened.
    pub fn starting(level: &Level) -> Self {
        Self(level.files().iter().map(|file| level.parts[file.part].start.clone()).collect())
    }

    /// For each of the level's files, which of `stems` names it. A lone file may have any name.
    pub fn arrange(level: &Level, stems: &[String]) -> Result<Vec<usize>, WrongFiles> {
        let files = level.files();
        if files.len() == 1 && stems.len() == 1 {
            return Ok(vec![0]);
        }
        let position = |file: &ProgramFile| {
            stems.iter().position(|stem| stem.eq_ignore_ascii_case(&file.name))
        };
        match files.iter().map(position).collect() {
            Some(order) if stems.len() == files.len() => Ok(order),
            _ => Err(WrongFiles { level: level.id.clone(), wanted: files }),
        }
    }

    /// Parses every part. Limits on size are not looked at here, so that an oversized program can
    /// still be watched.
    pub fn compile(&self, level: &Level) -> Result<Compiled, Failure> {
        let files = level.files();
        if self.0.len() != files.len() {
            let wanted = counted(files.len(), "program");
            let message = format!("this level takes {wanted}, not {}", self.0.len());
            return Err(Failure::new(FailureKind::Syntax, message));
        }
        let programs = level.parts.iter().enumerate().map(|(index, part)| {
            let own = files.iter().zip(&self.0).filter(|(file, _)| file.part == index);
            let sources: Vec<_> = own.map(|(_, text)| text.as_str()).collect();
            part.language
                .parse(&sources)
                .map_err(|error| Failure::in_part(FailureKind::Syntax, index, error))
        });
        programs.collect::<Result<_, _>>().map(Compiled)
    }
}

/// The files given are not those that a level takes.
#[derive(Debug, thiserror::Error)]
#[error("{level} takes {}", describe_files(.wanted))]
pub struct WrongFiles {
    level: String,
    wanted: Vec<ProgramFile>,
}

fn describe_files(files: &[ProgramFile]) -> String {
    if let [file] = files {
        return format!("one {} file", file.language.title());
    }
    let names: Vec<_> = files.iter().map(ProgramFile::file_name).collect();
    format!("{}, named {}", counted(files.len(), "file"), names.join(", "))
}

impl Compiled {
    pub fn sizes(&self) -> impl Iterator<Item = usize> {
        self.0.iter().map(Program::size)
    }

    /// The seed of this program's fresh cases.
    pub(super) fn fingerprint(&self) -> u64 {
        let mut hash = Sha256::new();
        for canonical in self.0.iter().map(Program::canonical) {
            hash.update((canonical.len() as u64).to_le_bytes());
            hash.update(canonical);
        }
        hash.finalize()[..size_of::<u64>()]
            .iter()
            .fold(0, |seed, &byte| seed << 8 | u64::from(byte))
    }
}

//! Reading the files and levels that commands are given, and printing results.

use std::fs::File;
use std::io::{self, Write};
use std::path::{Path, PathBuf};
use std::sync::Arc;

use super::Refusal;
use crate::board::Hosted;
use crate::machine::{Diagnostic, MAX_SOURCE, TextError, read_text};
use crate::profile::{Home, player_levels, without_device_escape};
use crate::puzzle::{self, Level, Solution};

/// A decoded file, and what to call it in a message.
#[derive(Clone, Debug, Default)]
pub(super) struct Text {
    pub name: String,
    pub text: String,
}

impl Text {
    pub(super) fn refuse(&self, error: &Diagnostic) -> Refusal {
        Refusal::at(&self.name, &self.text, error)
    }
}

/// Reads a program or world; `-` is standard input.
pub(super) fn read(path: &Path) -> Result<Text, Refusal> {
    read_up_to(path, MAX_SOURCE)
}

pub(super) fn read_up_to(path: &Path, limit: usize) -> Result<Text, Refusal> {
    let (name, text) = if path == Path::new("-") {
        ("<stdin>".into(), read_text(io::stdin().lock(), limit))
    } else {
        let file = File::open(path).map_err(TextError::Io);
        (path.display().to_string(), file.and_then(|file| read_text(file, limit)))
    };
    match text {
        Ok(text) => Ok(Text { name, text }),
        Err(why) => Err(Refusal::new(format!("{name} {why}"))),
    }
}

/// The level with this id, or in this `.ron` file.
pub(super) fn level(name: &str) -> Result<Arc<Level>, Refusal> {
    local_level(name)?.map_or_else(|| downloaded_level(name), Ok)
}

/// A built-in level, one in the player's folder, or one that a server has sent.
pub(super) fn level_by_id(id: &str) -> Result<Arc<Level>, Refusal> {
    built_in_or_own(id)?.map_or_else(|| downloaded_level(id), Ok)
}

/// As [`level`], but without those from servers.
pub(super) fn local_level(name: &str) -> Result<Option<Arc<Level>>, Refusal> {
    let path = Path::new(name);
    if path.extension().is_some_and(|extension| extension.eq_ignore_ascii_case("ron")) {
        return Ok(Some(Arc::new(puzzle::load_level(path)?)));
    }
    built_in_or_own(name)
}

fn built_in_or_own(id: &str) -> Result<Option<Arc<Level>>, Refusal> {
    if let Some(level) = puzzle::find_built_in(id) {
        return Ok(Some(level));
    }
    let (levels, errors) = player_levels(&Home::locate());
    if let Some(level) = levels.into_iter().find(|level| level.id == id) {
        return Ok(Some(level));
    }
    let fault = errors.into_iter().find(|error| error.text.contains(&format!("\"{id}\"")));
    fault.map_or(Ok(None), |error| Err(error.into()))
}

fn downloaded_level(id: &str) -> Result<Arc<Level>, Refusal> {
    let unknown =
        || Refusal::new(format!("there is no level `{id}`; `deepworks levels` lists them"));
    Hosted::find_anywhere(&Home::locate(), id).ok_or_else(unknown)
}

/// `paths` in the order of the level's files.
pub(super) fn arrange(level: &Level, paths: &[PathBuf]) -> Result<Vec<PathBuf>, Refusal> {
    let stem = |path: &PathBuf| {
        without_device_escape(&path.file_stem().unwrap_or_default().to_string_lossy()).to_owned()
    };
    let order = Solution::arrange(level, &paths.iter().map(stem).collect::<Vec<_>>())
        .map_err(Refusal::new)?;
    let paths: Vec<_> = order.into_iter().map(|index| paths[index].clone()).collect();
    for (path, file) in paths.iter().zip(level.files()) {
        if let Some(other) =
            crate::lang::Language::of_file(path).filter(|&language| language != file.language)
        {
            return Err(Refusal::new(format!(
                "{} is {}, but {} wants {} there",
                path.display(),
                other.title(),
                level.id,
                file.language.title()
            )));
        }
    }
    Ok(paths)
}

/// Reads a solution, refusing one that does not parse and printing the warnings about one that
/// does. Also returns each file's name.
pub(super) fn solution(level: &Level, paths: &[PathBuf]) -> Result<(Solution, Vec<Text>), Refusal> {
    let texts =
        arrange(level, paths)?.iter().map(|path| read(path)).collect::<Result<Vec<_>, _>>()?;
    let solution = Solution(texts.iter().map(|file| file.text.clone()).collect());
    if let Err(failure) = solution.compile(level) {
        return Err(texts[failure.file(level).unwrap_or(0)].refuse(&failure.diagnostic(level)));
    }
    for (text, file) in texts.iter().zip(level.files()) {
        super::refusal::warn(text, &level.parts[file.part].language.warnings(&text.text));
    }
    Ok((solution, texts))
}

/// Writes to standard output. Unlike `print!`, it does not panic if that is closed.
pub(super) fn print(bytes: impl AsRef<[u8]>) -> Result<(), Refusal> {
    let mut out = io::stdout().lock();
    out.write_all(bytes.as_ref())?;
    Ok(out.flush()?)
}

pub(super) fn print_json(value: &impl serde::Serialize) -> Result<(), Refusal> {
    print(serde_json::to_string(value).map_err(Refusal::new)? + "\n")
}

//! `deepworks import`.

use std::path::Path;
use std::process::ExitCode;

use super::refusal::say;
use super::scoring::{describe_pass, up_to_date_profile};
use super::{Exit, Refusal, files};
use crate::board::join_archived;
use crate::board::local::{self, ImportError};
use crate::board::share::{ShareError, Shared};
use crate::profile::{Archive, ArchiveError, Home};

/// Run a friend's shared solution and put it on your local board, or merge an archive into your data
#[derive(clap::Args)]
#[command(
    after_help = "Examples:\n  deepworks import bomrek.deepworks\n  deepworks import deepworks-archive.json"
)]
pub(super) struct Args {
    /// A share code or link, a .deepworks file, an archive, or - for standard input
    code: String,
    /// The .ron file of its level, if that is not in your levels folder
    #[arg(long, value_name = "FILE")]
    level: Option<String>,
}

pub(super) fn run(args: Args) -> Exit {
    let shared = match read(&args.code)? {
        Given::Solution(shared) => shared,
        Given::Archive(archive) => return merge(&archive),
    };
    let level = match args.level {
        Some(path) => files::level(&path)?,
        // The code's word for its level is only ever an id, never a path to open.
        None => files::level_by_id(&shared.level)?,
    };
    let home = Home::locate();
    up_to_date_profile(&home, &level);
    match local::import(&home, &level, &shared) {
        Ok(score) => {
            let passed = describe_pass(&level, score);
            files::print(format!("{}: {} {passed}\n", level.id, shared.name))?;
            Ok(ExitCode::SUCCESS)
        }
        Err(failed @ ImportError::Failed(_)) => {
            say(format_args!("{}: {failed}", level.id));
            Ok(ExitCode::FAILURE)
        }
        Err(error) => Err(Refusal::new(error)),
    }
}

/// Exits with 1 if any of it could not be merged.
fn merge(archive: &Archive) -> Exit {
    let merged = archive.merge_into(&Home::locate(), join_archived);
    merged.errors.iter().for_each(say);
    files::print(format!("{merged}\n"))?;
    Ok(if merged.errors.is_empty() { ExitCode::SUCCESS } else { ExitCode::FAILURE })
}

enum Given {
    Solution(Shared),
    Archive(Archive),
}

/// The argument is a code, or else the path of a file.
fn read(argument: &str) -> Result<Given, Refusal> {
    let path = Path::new(argument);
    match Shared::parse(argument) {
        Ok(shared) => return Ok(Given::Solution(shared)),
        Err(error) if error != ShareError::NotACode && !path.exists() => {
            return Err(Refusal::new(error));
        }
        Err(_) => {}
    }
    let file = files::read_up_to(path, Archive::MAX_BYTES)?;
    let refuse = |why: &dyn std::fmt::Display| Refusal::new(format!("{}: {why}", file.name));
    match Archive::parse(&file.text) {
        Ok(archive) => Ok(Given::Archive(archive)),
        Err(ArchiveError::NotAnArchive) => {
            Shared::parse(&file.text).map(Given::Solution).map_err(|error| refuse(&error))
        }
        Err(error) => Err(refuse(&error)),
    }
}

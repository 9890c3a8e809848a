//! `deepworks import`.

use std::path::Path;
use std::process::ExitCode;

use super::refusal::say;
use super::scoring::{describe_pass, up_to_date_profile};
use super::{Exit, Refusal, files};
use crate::board::local::{self, ImportError};
use crate::board::share::{MAX_CODE, ShareError, Shared};
use crate::profile::Home;

/// Run a friend's shared solution and put it on your local board
#[derive(clap::Args)]
#[command(after_help = "Example:\n  deepworks import bomrek.deepworks")]
pub(super) struct Args {
    /// A share code, a .deepworks file, or - for standard input
    code: String,
    /// The .ron file of its level, if that is not in your levels folder
    #[arg(long, value_name = "FILE")]
    level: Option<String>,
}

pub(super) fn run(args: Args) -> Exit {
    let shared = read_code(&args.code)?;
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

/// The argument is a code, or else the path of a file that holds one.
fn read_code(argument: &str) -> Result<Shared, Refusal> {
    let path = Path::new(argument);
    match Shared::parse(argument) {
        Ok(shared) => return Ok(shared),
        Err(error) if error != ShareError::NotACode && !path.exists() => {
            return Err(Refusal::new(error));
        }
        Err(_) => {}
    }
    let file = files::read_up_to(path, MAX_CODE)?;
    Shared::parse(&file.text).map_err(|error| Refusal::new(format!("{}: {error}", file.name)))
}

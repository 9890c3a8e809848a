//! `deepworks import`.

use std::path::Path;
use std::process::ExitCode;

use super::refusal::say;
use super::{Exit, Refusal, files};
use crate::board::local::{self, ImportError};
use crate::board::share::{MAX_CODE, ShareError, Shared};
use crate::machine::counted;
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
    let shared = match Shared::parse(&args.code) {
        Err(ShareError::NotACode) => {
            let file = files::read_up_to(Path::new(&args.code), MAX_CODE)?;
            Shared::parse(&file.text)
                .map_err(|error| Refusal::new(format!("{}: {error}", file.name)))?
        }
        parsed => parsed.map_err(Refusal::new)?,
    };
    // The code's word for its level is only ever an id, never a path to open.
    let level =
        args.level.map_or_else(|| files::level_by_id(&shared.level), |path| files::level(&path))?;
    match local::import(&Home::locate(), &level, &shared) {
        Ok(score) => {
            let (turns, workers) = (counted(score.turns, "turn"), counted(score.workers, "worker"));
            files::print(format!(
                "{}: {} passed in {turns}, size {}, {workers}\n",
                level.id, shared.name, score.size
            ))?;
            Ok(ExitCode::SUCCESS)
        }
        Err(failed @ ImportError::Failed(_)) => {
            say(format_args!("{}: {failed}", level.id));
            Ok(ExitCode::FAILURE)
        }
        Err(error) => Err(Refusal::new(error)),
    }
}

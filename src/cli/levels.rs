//! `deepworks levels`.

use std::process::ExitCode;

use serde_json::json;

use super::refusal::say;
use super::{Exit, files};
use crate::profile::{Home, player_levels};
use crate::puzzle::{self, Level};

/// List the levels: the campaign, then your own
#[derive(clap::Args)]
pub(super) struct Args {
    /// Print a JSON array
    #[arg(long)]
    json: bool,
}

pub(super) fn run(args: Args) -> Exit {
    let (own, errors) = player_levels(&Home::locate());
    errors.iter().for_each(|error| say(format_args!("warning: {error}")));
    let levels: Vec<_> = puzzle::built_in().iter().chain(&own).collect();
    if args.json {
        files::print_json(&levels.iter().map(|level| describe(level)).collect::<Vec<_>>())?;
    } else {
        let mut table = format!("{:<30} {:<30} {:>7} {:>7}\n", "id", "title", "par", "best");
        for level in levels {
            let marks = level.marks.map(|marks| format!("{:>7} {:>7}", marks.par, marks.best));
            table +=
                &format!("{:<30} {:<30} {}\n", level.id, level.title, marks.unwrap_or_default());
        }
        files::print(table)?;
    }
    Ok(ExitCode::SUCCESS)
}

fn describe(level: &Level) -> serde_json::Value {
    json!({
        "id": level.id,
        "title": level.title,
        "languages": level.languages().into_iter().map(|language| language.name()).collect::<Vec<_>>(),
        "brief": level.brief,
        "files": level.files().iter().map(|file| file.file_name()).collect::<Vec<_>>(),
        "marks": level.marks,
        "unlocked_by": level.unlocked_by,
    })
}

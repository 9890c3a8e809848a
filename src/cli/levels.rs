//! `deepworks levels`.

use std::process::ExitCode;

use serde_json::json;

use super::refusal::say;
use super::{Exit, files};
use crate::lang::Language;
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
        let heading = table_row("id", "title", ["par", "gold", "best"].map(String::from));
        let rows: String = levels.iter().map(|level| level_row(level)).collect();
        files::print(format!("{heading}\n{rows}"))?;
    }
    Ok(ExitCode::SUCCESS)
}

fn level_row(level: &Level) -> String {
    let format = level.turn_format([]);
    let marks = level.marks.map(|marks| [marks.par, marks.gold, marks.best]);
    let means = marks.map(|sums| sums.map(|sum| format.mean(sum)));
    let row = table_row(&level.id, &level.title, means.unwrap_or_default());
    let note = if level.proved_optimal.is_some() { "  proved optimal" } else { "" };
    format!("{row}{note}\n")
}

fn table_row(id: &str, title: &str, [par, gold, best]: [String; 3]) -> String {
    format!("{id:<26} {title:<24} {par:>8} {gold:>8} {best:>8}")
}

fn describe(level: &Level) -> serde_json::Value {
    json!({
        "id": level.id,
        "title": level.title,
        "languages": level.languages().into_iter().map(Language::name).collect::<Vec<_>>(),
        "brief": level.brief,
        "files": level.files().iter().map(|file| file.file_name()).collect::<Vec<_>>(),
        "contest": level.contest,
        "marks": level.marks,
        "proved_optimal": level.proved_optimal,
        "cases": level.case_count(),
        "awkward_cases": level.awkward_count(),
        "fresh_cases": level.fresh_count(),
        "leeway_percent": level.leeway(),
        "rules": level.rules_hash(),
        "unlocked_by": level.unlocked_by,
    })
}

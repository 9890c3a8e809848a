//! `deepworks levels`.

use std::process::ExitCode;
use std::sync::Arc;

use serde_json::json;

use super::refusal::say;
use super::scoring::report_board_error;
use super::{Exit, files};
use crate::board::schedule::{MAX_TITLE, date_and_time};
use crate::board::{Address, Client, Hosted, HostedLevels, Wait, printable};
use crate::lang::Language;
use crate::profile::{Home, player_levels};
use crate::puzzle::{self, Level};

/// List the levels: the campaign, then your own
#[derive(clap::Args)]
pub(super) struct Args {
    /// List this server's own levels and tournaments instead, and keep the levels for offline use
    #[arg(long, value_name = "URL")]
    server: Option<Address>,
    /// Print a JSON array
    #[arg(long)]
    json: bool,
}

pub(super) fn run(args: Args) -> Exit {
    let home = Home::locate();
    if let Some(server) = args.server {
        return list_hosted(&home, server, args.json);
    }
    let (own, errors) = player_levels(&home);
    errors.iter().for_each(|error| say(format_args!("warning: {error}")));
    let levels: Vec<_> = puzzle::built_in().iter().chain(&own).collect();
    if args.json {
        files::print_json(&levels.iter().map(|level| describe(level)).collect::<Vec<_>>())?;
    } else {
        files::print(table(levels))?;
    }
    Ok(ExitCode::SUCCESS)
}

fn list_hosted(home: &Home, server: Address, json: bool) -> Exit {
    let mut hosted = Hosted::kept(home, &server);
    if let Err(error) = Client::new(home, server, None).update_hosted(&mut hosted).wait() {
        return Ok(report_board_error(&error));
    }
    let HostedLevels { levels, faults } = hosted.levels();
    faults.iter().for_each(|fault| say(format_args!("warning: {fault}")));
    if json {
        let with_round = |level: &Arc<Level>| {
            let mut description = describe(level);
            let (tournament, round) = hosted.round_of(&level.id).unzip();
            description["tournament"] = json!(tournament.map(|tournament| &tournament.id));
            description["round"] = json!(round);
            description
        };
        files::print_json(&levels.iter().map(with_round).collect::<Vec<_>>())?;
    } else if levels.is_empty() {
        files::print(format!("{} has no level of its own to play.\n", hosted.name()))?;
        files::print(timetable(&hosted))?;
    } else {
        files::print(table(&levels) + &timetable(&hosted))?;
    }
    Ok(ExitCode::SUCCESS)
}

fn timetable(hosted: &Hosted) -> String {
    let mut text = String::new();
    for tournament in hosted.tournaments() {
        text += &format!("\n{} ({})\n", tournament.name, tournament.id);
        for round in &tournament.rounds {
            let level = round.level.as_deref().unwrap_or("(secret)");
            let status = round.status(hosted.now());
            let when = date_and_time(round.next_change().unwrap_or(round.closes));
            text += &format!("  round {}  {level:<26} {status} ({when})\n", round.number);
        }
    }
    text
}

fn table<'a>(levels: impl IntoIterator<Item = &'a Arc<Level>>) -> String {
    let heading = table_row("id", "title", ["par", "gold", "best"].map(String::from));
    let rows: String = levels.into_iter().map(|level| level_row(level)).collect();
    format!("{heading}\n{rows}")
}

fn level_row(level: &Level) -> String {
    let format = level.turn_format([]);
    let marks = level.marks.map(|marks| [marks.par, marks.gold, marks.best]);
    let means = marks.map(|sums| sums.map(|sum| format.mean(sum)));
    let row = table_row(&level.id, &printable(&level.title, MAX_TITLE), means.unwrap_or_default());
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

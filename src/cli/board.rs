//! `deepworks board`.

use std::process::ExitCode;
use std::sync::Arc;

use clap::builder::{PossibleValuesParser, TypedValueParser};
use serde::Serialize;

use super::refusal::say;
use super::scoring::{report_board_error, up_to_date_profile};
use super::{Exit, files, hosted};
use crate::board::schedule::is_tournament_id;
use crate::board::{Address, Client, Overall, Period, Scope, View, Wait, local};
use crate::machine::counted;
use crate::profile::{Home, Settings};
use crate::puzzle::{Level, Metric, Score, TurnFormat};

/// Show a level's leaderboard: the local one, or a server's
#[derive(clap::Args)]
#[command(after_help = "Examples:
  deepworks board armok/hello-world
  deepworks board armok/hello-world --server http://127.0.0.1:7878 --by size --top 10
  deepworks board --overall --server http://127.0.0.1:7878
  deepworks board --tournament winter-cup --server http://127.0.0.1:7878")]
#[command(group(ranking_flags()))]
pub(super) struct Args {
    /// A level's id, here or on the server, or the path of a .ron file
    #[arg(required_unless_present = "ranking")]
    level: Option<String>,
    /// Ask this server instead
    #[arg(long, value_name = "URL")]
    server: Option<Address>,
    /// Show the server's ranking over all levels
    #[arg(long, group = "ranking")]
    overall: bool,
    /// Show its ranking over the contests alone
    #[arg(long, group = "ranking")]
    contests: bool,
    /// Show the standings in one of its tournaments, by the id that `levels --server` gives
    #[arg(long, value_name = "ID", group = "ranking", value_parser = parse_tournament)]
    tournament: Option<String>,
    /// Leave out the passes that came after the level's round had closed
    #[arg(long, requires = "server")]
    at_close: bool,
    /// What to rank by
    #[arg(long, value_name = "METRIC", default_value = "turns", value_parser = metric_parser())]
    by: Metric,
    /// Show only the first N
    #[arg(long, value_name = "N")]
    top: Option<usize>,
    /// Print a JSON array
    #[arg(long)]
    json: bool,
}

/// Each stands in place of a level.
fn ranking_flags() -> clap::ArgGroup {
    let group = clap::ArgGroup::new("ranking").requires("server");
    group.conflicts_with_all(["level", "by", "at_close"])
}

fn parse_tournament(id: &str) -> Result<String, &'static str> {
    let is_sound = is_tournament_id(id);
    is_sound.then(|| id.into()).ok_or("an id is in lower-case letters, digits and dashes")
}

fn metric_parser() -> impl TypedValueParser<Value = Metric> {
    let named = |name: String| {
        Metric::ALL.into_iter().find(|metric| metric.name() == name).unwrap_or_default()
    };
    PossibleValuesParser::new(Metric::ALL.map(Metric::name)).map(named)
}

/// A row of either kind of board, as `--json` prints it.
#[derive(Serialize)]
struct Row {
    rank: usize,
    name: String,
    #[serde(flatten)]
    score: Score,
    /// How many cases the turns are summed over.
    cases: usize,
    /// On a server, the number by which its operator can remove it.
    #[serde(skip_serializing_if = "Option::is_none")]
    entry: Option<i64>,
}

/// A row as a person reads it.
struct TableRow {
    rank: String,
    name: String,
    values: [String; 3],
}

pub(super) fn run(args: Args) -> Exit {
    let home = Home::locate();
    let count = args.top.unwrap_or(usize::MAX);
    let client = args.server.clone().map(|server| Client::new(&home, server, None));
    match (&args.level, &client) {
        (Some(name), None) => {
            let level = files::level(name)?;
            let mut rows = local_rows(&home, &level, args.by);
            rows.truncate(count);
            show(&level, &rows, args.json)
        }
        (Some(name), Some(client)) => match hosted::level(name, &home, client)? {
            Ok(level) => show_server_board(client, &level, &args, count),
            Err(status) => Ok(status),
        },
        (None, Some(client)) => {
            let levels = if args.contests { Scope::Contests } else { Scope::All };
            let scope = args.tournament.map_or(levels, Scope::Tournament);
            match client.ranking(&scope, count).wait() {
                Ok(overall) => show_overall(&overall, args.json),
                Err(error) => Ok(report_board_error(&error)),
            }
        }
        (None, None) => unreachable!("clap asks for a level or a server"),
    }
}

fn show_server_board(client: &Client, level: &Level, args: &Args, count: usize) -> Exit {
    let period = if args.at_close { Period::Round } else { Period::Always };
    let view = match client.top(level, args.by, period, count).wait() {
        Ok(view) => view,
        Err(error) => return Ok(report_board_error(&error)),
    };
    if view.hidden {
        let players = counted(view.players, "player");
        say(format_args!(
            "The scores are hidden until the round closes. Passed so far: {players}."
        ));
        if !args.json {
            return Ok(ExitCode::SUCCESS);
        }
    }
    show(level, &server_rows(view), args.json)
}

fn local_rows(home: &Home, level: &Arc<Level>, metric: Metric) -> Vec<Row> {
    let profile = up_to_date_profile(home, level);
    let (settings, _) = Settings::load(home);
    let (rows, notices) = local::rows(home, &profile, level, &settings.name, metric);
    notices.iter().for_each(say);
    let cases = level.case_count();
    let row = |row: local::Row| Row {
        rank: row.rank,
        name: row.name,
        score: row.score,
        cases,
        entry: None,
    };
    rows.into_iter().map(row).collect()
}

fn server_rows(view: View) -> Vec<Row> {
    if view.rescoring > 0 {
        let missing = counted(view.rescoring, "earlier solution");
        say(format_args!("The server has yet to run {missing} again under the new rules."));
    }
    let rows = view.rows.into_iter().map(|row| Row {
        rank: row.rank,
        name: row.name,
        score: row.score,
        cases: row.cases,
        entry: Some(row.entry),
    });
    rows.collect()
}

fn show(level: &Level, rows: &[Row], json: bool) -> Exit {
    if json {
        files::print_json(&rows)?;
        return Ok(ExitCode::SUCCESS);
    }
    let turns = rows.iter().map(|row| row.score.turns);
    // A round that has closed keeps the number of cases that it had.
    let format = match rows.first().filter(|row| row.cases != level.case_count()) {
        Some(row) => TurnFormat::new(row.cases, turns),
        None => level.turn_format(turns),
    };
    let rows = rows.iter().map(|Row { rank, name, score, .. }| TableRow {
        rank: rank.to_string(),
        name: name.clone(),
        values: [format.mean(score.turns), counted(score.size, ""), counted(score.workers, "")],
    });
    print_table(Metric::ALL.map(Metric::name), rows.collect())
}

fn show_overall(overall: &Overall, json: bool) -> Exit {
    if json {
        files::print_json(&overall.rows)?;
        return Ok(ExitCode::SUCCESS);
    }
    let rows = overall.rows.iter().map(|row| TableRow {
        rank: row.rank.to_string(),
        name: row.name.clone(),
        values: [counted(row.points, ""), counted(row.levels, ""), counted(row.firsts, "")],
    });
    print_table(["points", "levels", "firsts"], rows.collect())
}

fn print_table(columns: [&str; 3], rows: Vec<TableRow>) -> Exit {
    if rows.is_empty() {
        files::print("Nobody is on this board yet.\n")?;
        return Ok(ExitCode::SUCCESS);
    }
    let head =
        TableRow { rank: "rank".into(), name: "name".into(), values: columns.map(String::from) };
    let mut table = String::new();
    for TableRow { rank, name, values } in std::iter::once(head).chain(rows) {
        let [first, second, third] = values;
        table += &format!("{rank:>6}  {name:<24} {first:>11} {second:>9} {third:>9}\n");
    }
    files::print(table)?;
    Ok(ExitCode::SUCCESS)
}

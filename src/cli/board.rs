//! `deepworks board`.

use std::process::ExitCode;

use clap::builder::{PossibleValuesParser, TypedValueParser};
use serde::Serialize;

use super::refusal::say;
use super::submit::complain;
use super::{Exit, files};
use crate::board::{Address, Client, Overall, Row, local};
use crate::machine::counted;
use crate::profile::{Home, Settings};
use crate::puzzle::{Metric, Score};

/// Show a level's leaderboard: the local one, or a server's
#[derive(clap::Args)]
#[command(after_help = "Examples:
  deepworks board armok/hello-world
  deepworks board armok/hello-world --server http://127.0.0.1:7878 --by size --top 10
  deepworks board --overall --server http://127.0.0.1:7878")]
pub(super) struct Args {
    /// A level's id, or the path of a .ron file
    #[arg(required_unless_present = "overall")]
    level: Option<String>,
    /// Ask this server instead
    #[arg(long, value_name = "URL")]
    server: Option<Address>,
    /// Show the server's ranking over all levels
    #[arg(long, requires = "server", conflicts_with_all = ["level", "by"])]
    overall: bool,
    /// What to rank by
    #[arg(long, value_name = "METRIC", default_value = "turns", value_parser = metric())]
    by: Metric,
    /// Show only the first N
    #[arg(long, value_name = "N")]
    top: Option<usize>,
    /// Print a JSON array
    #[arg(long)]
    json: bool,
}

fn metric() -> impl TypedValueParser<Value = Metric> {
    let named = |name: String| {
        Metric::ALL.into_iter().find(|metric| metric.name() == name).unwrap_or_default()
    };
    PossibleValuesParser::new(Metric::ALL.map(Metric::name)).map(named)
}

#[derive(Serialize)]
struct Line {
    rank: usize,
    name: String,
    #[serde(flatten)]
    score: Score,
    /// On a server, the number by which its operator can remove it.
    #[serde(skip_serializing_if = "Option::is_none")]
    entry: Option<i64>,
}

pub(super) fn run(args: Args) -> Exit {
    let (home, count) = (Home::locate(), args.top.unwrap_or(usize::MAX));
    let client = args.server.map(|server| Client::new(&home, server, None));
    let level = args.level.as_deref().map(files::level).transpose()?;
    let shown = match (level, client) {
        (Some(level), Some(client)) => client.top(&level, args.by, count).map(|view| {
            let lines = view.rows.into_iter().map(|Row { rank, name, score, entry, .. }| Line {
                rank,
                name,
                score,
                entry: Some(entry),
            });
            show(lines.collect(), args.json)
        }),
        (Some(level), None) => {
            let (profile, name) = (files::profile(&home, &level), Settings::load(&home).0.name);
            let (rows, notices) = local::rows(&home, &profile, &level, &name, args.by);
            notices.iter().for_each(say);
            let lines = rows.into_iter().map(|local::Row { rank, name, score, .. }| Line {
                rank,
                name,
                score,
                entry: None,
            });
            Ok(show(lines.take(count).collect(), args.json))
        }
        (None, Some(client)) => {
            client.overall(count).map(|overall| show_overall(overall, args.json))
        }
        (None, None) => unreachable!("clap asks for a level or a server"),
    };
    shown.unwrap_or_else(|error| Ok(complain(&error)))
}

fn show(lines: Vec<Line>, json: bool) -> Exit {
    let cells = |line: &Line| (line.rank, line.name.clone(), Metric::Turns.key(line.score));
    let table = || table(Metric::ALL.map(Metric::name), lines.iter().map(cells));
    if json { files::print_json(&lines) } else { files::print(table()) }.map(|()| ExitCode::SUCCESS)
}

fn show_overall(Overall { rows, .. }: Overall, json: bool) -> Exit {
    let cells = rows.iter().map(|row| {
        (row.rank, row.name.clone(), [row.points, row.levels as u64, row.firsts as u64])
    });
    let table = || table(["points", "levels", "firsts"], cells);
    if json { files::print_json(&rows) } else { files::print(table()) }.map(|()| ExitCode::SUCCESS)
}

fn table(
    heads: [&str; 3],
    rows: impl ExactSizeIterator<Item = (usize, String, [u64; 3])>,
) -> String {
    if rows.len() == 0 {
        return "Nobody is on this board yet.\n".into();
    }
    let line = |rank: &str, name: &str, [a, b, c]: [String; 3]| {
        format!("{rank:>6}  {name:<24} {a:>11} {b:>9} {c:>9}\n")
    };
    let rows = rows.map(|(rank, name, values)| {
        line(&rank.to_string(), &name, values.map(|value| counted(value, "")))
    });
    std::iter::once(line("rank", "name", heads.map(String::from))).chain(rows).collect()
}

//! `deepworks submit`.

use std::path::PathBuf;
use std::process::ExitCode;

use super::refusal::say;
use super::scoring::{describe_pass, report_board_error, up_to_date_profile, verified};
use super::{Exit, files, hosted};
use crate::board::{Address, Client, Name, Receipt, Timing, View, Wait};
use crate::machine::counted;
use crate::profile::Home;
use crate::puzzle::Metric;

/// Send a solution to a leaderboard server
#[derive(clap::Args)]
#[command(after_help = "Example:
  deepworks submit armok/hello-world hello.armok --server http://127.0.0.1:7878 --name Urist

Exit status: 0 stored by the server; 1 failed, refused, or queued for the next submit;
2 unusable input.")]
pub(super) struct Args {
    /// A level's id, here or on the server, or the path of a .ron file
    level: String,
    /// The solution. If there are several, name each file after its part
    #[arg(required = true)]
    files: Vec<PathBuf>,
    /// The server's address
    #[arg(long, value_name = "URL")]
    server: Address,
    /// Your name there. Its first use claims it
    #[arg(long)]
    name: Name,
    /// Let anyone read the source. In a tournament, that is once the round has closed
    #[arg(long)]
    publish: bool,
}

pub(super) fn run(args: Args) -> Exit {
    let home = Home::locate();
    let client = Client::new(&home, args.server, Some(args.name));
    let level = match hosted::level(&args.level, &home, &client)? {
        Ok(level) => level,
        Err(status) => return Ok(status),
    };
    let (solution, _) = files::solution(&level, &args.files)?;
    let Some(pass) = verified(&level, &solution) else { return Ok(ExitCode::FAILURE) };
    up_to_date_profile(&home, &level);
    let report =
        client.after_pass(&level, &solution, pass.score, args.publish, Metric::Turns).wait();
    report.notices.iter().for_each(say);
    let receipt = match report.receipt {
        Ok(receipt) => receipt,
        Err(error) => {
            let status = report_board_error(&error);
            if error.is_temporary() && report.waiting > 0 {
                let waiting = counted(report.waiting, "solution");
                say(format_args!("{waiting} queued for the next submit to this server"));
            }
            return Ok(status);
        }
    };
    // Our own score, as the server's may lack the charge or be under a former release's rules.
    let mut clauses = vec![describe_pass(&level, pass.score)];
    clauses.extend(standing(receipt, args.publish, report.view));
    files::print(format!("{}: {}\n", level.id, clauses.join("; ")))?;
    if let Some(charge) = pass.charge {
        say(charge);
    }
    Ok(ExitCode::SUCCESS)
}

/// What the server made of it.
fn standing(receipt: Receipt, asked_to_publish: bool, view: Option<View>) -> Vec<String> {
    let mut clauses = Vec::new();
    if !receipt.improved {
        clauses.push("no better than before".into());
    }
    clauses.extend(receipt.round.map(|timing| match timing {
        Timing::InTime => "in time for the round".into(),
        Timing::Late => "late for the round, so not in the tournament's standings".into(),
    }));
    if receipt.published_at_close {
        clauses.push("to be published at the close".into());
    } else if asked_to_publish {
        clauses.push(if receipt.published { "published" } else { "not published" }.into());
    }
    if view.as_ref().is_some_and(|view| view.hidden) {
        clauses.push("ranks are hidden until the close".into());
    }
    if let Some(View { own: Some(own), players, .. }) = view {
        clauses.push(format!("rank {} of {}", counted(own.rank, ""), counted(players, "")));
    }
    clauses
}

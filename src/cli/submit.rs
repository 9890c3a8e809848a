//! `deepworks submit`.

use std::path::PathBuf;
use std::process::ExitCode;

use super::refusal::say;
use super::{Exit, files};
use crate::board::{Address, BoardError, Client, Name};
use crate::machine::counted;
use crate::profile::Home;
use crate::puzzle::{Metric, Progress, verify};

/// Send a solution to a leaderboard server
#[derive(clap::Args)]
#[command(after_help = "Example:
  deepworks submit armok/hello-world hello.armok --server http://127.0.0.1:7878 --name Urist

Exit status: 0 stored by the server; 1 failed, refused, or queued for the next submit; 2 unusable input.")]
pub(super) struct Args {
    /// A level's id, or the path of a .ron file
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
    /// Let anyone read the source
    #[arg(long)]
    publish: bool,
}

pub(super) fn run(args: Args) -> Exit {
    let level = files::level(&args.level)?;
    let (solution, _) = files::solution(&level, &args.files)?;
    let score = match verify(&level, &solution, &Progress::default()) {
        Ok(pass) => pass.score,
        Err(failure) => {
            say(format_args!("{}: failed: {failure}", level.id));
            return Ok(ExitCode::FAILURE);
        }
    };
    let client = Client::new(&Home::locate(), args.server, Some(args.name));
    let report = client.after_pass(&level, &solution, score, args.publish, Metric::Turns);
    report.notices.iter().for_each(say);
    let receipt = match report.receipt {
        Ok(receipt) => receipt,
        Err(error) => {
            let status = complain(&error);
            if error.is_passing() && report.waiting > 0 {
                say(format_args!(
                    "{} queued for the next submit to this server",
                    counted(report.waiting, "solution")
                ));
            }
            return Ok(status);
        }
    };
    let (turns, workers) =
        (counted(receipt.score.turns, "turn"), counted(receipt.score.workers, "worker"));
    let mut line =
        format!("{}: passed in {turns}, size {}, {workers}", level.id, receipt.score.size);
    line += if receipt.improved { "" } else { "; no better than before" };
    line += match (args.publish, receipt.published) {
        (true, true) => "; published",
        (true, false) => "; not published",
        _ => "",
    };
    if let Some((own, players)) = report.view.and_then(|view| Some((view.own?, view.players))) {
        line += &format!("; rank {} of {}", counted(own.rank, ""), counted(players, ""));
    }
    files::print(line + "\n").map(|()| ExitCode::SUCCESS)
}

/// The input was fine, so this is a failure and not a refusal.
pub(super) fn complain(error: &BoardError) -> ExitCode {
    say(format_args!("error: {error}"));
    ExitCode::FAILURE
}

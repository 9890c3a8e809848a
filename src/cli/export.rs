//! `deepworks export`.

use std::path::PathBuf;
use std::process::ExitCode;

use super::refusal::say;
use super::{Exit, Refusal, files};
use crate::board::share::{EXTENSION, Shared};
use crate::profile::{Home, Settings};
use crate::puzzle::{Metric, Progress, verify};

/// Turn a solution into a share code for a friend to import
#[derive(clap::Args)]
#[command(after_help = "Examples:
  deepworks export armok/hello-world --name Urist
  deepworks export armok/hello-world hello.armok -o hello.deepworks")]
pub(super) struct Args {
    /// A level's id, or the path of a .ron file
    level: String,
    /// The solution [default: your best by turns]
    files: Vec<PathBuf>,
    /// The name to rank it under [default: the one in the game's settings]
    #[arg(long)]
    name: Option<String>,
    /// Write the code to this .deepworks file instead of printing it
    #[arg(short, long, value_name = "FILE")]
    output: Option<PathBuf>,
}

pub(super) fn run(args: Args) -> Exit {
    let (home, level) = (Home::locate(), files::level(&args.level)?);
    let solution = if args.files.is_empty() {
        let holder = files::profile(&home, &level).record_holder(&level, Metric::Turns);
        holder.ok_or_else(|| {
            Refusal::new(format!("you have not passed {} yet; name a file to export", level.id))
        })?
    } else {
        files::solution(&level, &args.files)?.0
    };
    if let Err(failure) = verify(&level, &solution, &Progress::default()) {
        say(format_args!("{}: failed: {failure}", level.id));
        return Ok(ExitCode::FAILURE);
    }
    let name = args.name.unwrap_or_else(|| Settings::load(&home).0.name);
    let code = Shared { level: level.id.clone(), name, solution }.code() + "\n";
    match args.output {
        // A slip of the hand must not put the code in place of the solution.
        Some(path)
            if path.is_file()
                && path.extension().is_none_or(|extension| extension != EXTENSION) =>
        {
            return Err(Refusal::new(format!(
                "{} is already there, and is not a .{EXTENSION} file",
                path.display()
            )));
        }
        Some(path) => std::fs::write(&path, code).map_err(|error| {
            Refusal::new(format!("{} cannot be written: {error}", path.display()))
        })?,
        None => files::print(code)?,
    }
    Ok(ExitCode::SUCCESS)
}

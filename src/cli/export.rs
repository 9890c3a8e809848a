//! `deepworks export`.

use std::path::{Path, PathBuf};
use std::process::ExitCode;

use super::scoring::{up_to_date_profile, verified};
use super::{Exit, Refusal, files};
use crate::board::share::{EXTENSION, Shared};
use crate::profile::{Home, Settings};
use crate::puzzle::Metric;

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
    let home = Home::locate();
    let level = files::level(&args.level)?;
    let solution = if args.files.is_empty() {
        let holder = up_to_date_profile(&home, &level).record_holder(&level, Metric::Turns);
        holder.ok_or_else(|| {
            Refusal::new(format!("you have not passed {} yet; name a file to export", level.id))
        })?
    } else {
        files::solution(&level, &args.files)?.0
    };
    if verified(&level, &solution).is_none() {
        return Ok(ExitCode::FAILURE);
    }
    let name = args.name.unwrap_or_else(|| Settings::load(&home).0.name);
    let code = Shared { level: level.id.clone(), name, solution }.code() + "\n";
    match args.output {
        Some(path) => write_code(&path, &code)?,
        None => files::print(code)?,
    }
    Ok(ExitCode::SUCCESS)
}

fn write_code(path: &Path, code: &str) -> Result<(), Refusal> {
    let name = path.display();
    // A slip of the hand must not put the code in place of the solution.
    if path.is_file() && path.extension().is_none_or(|extension| extension != EXTENSION) {
        let why = format!("{name} is already there, and is not a .{EXTENSION} file");
        return Err(Refusal::new(why));
    }
    std::fs::write(path, code)
        .map_err(|error| Refusal::new(format!("{name} cannot be written: {error}")))
}

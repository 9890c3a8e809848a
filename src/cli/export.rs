//! `deepworks export`.

use std::path::{Path, PathBuf};
use std::process::ExitCode;

use super::refusal::say;
use super::scoring::{up_to_date_profile, verified};
use super::{Exit, Refusal, files};
use crate::board::share::{EXTENSION, Shared};
use crate::machine::counted;
use crate::profile::{Archive, ArchiveError, Home, Settings};
use crate::puzzle::Metric;

/// Turn a solution into a share code for a friend to import, or all your data into an archive
#[derive(clap::Args)]
#[command(after_help = "Examples:
  deepworks export armok/hello-world --name Urist
  deepworks export armok/hello-world hello.armok -o hello.deepworks
  deepworks export --all -o deepworks-archive.json")]
pub(super) struct Args {
    /// A level's id, or the path of a .ron file
    #[arg(required_unless_present = "all")]
    level: Option<String>,
    /// The solution [default: your best by turns]
    files: Vec<PathBuf>,
    /// The name to rank it under [default: the one in the game's settings]
    #[arg(long)]
    name: Option<String>,
    /// Export every solution, score and setting, for `deepworks import` or the game in a browser
    #[arg(long, conflicts_with_all = ["level", "files", "name"])]
    all: bool,
    /// Write to this file instead of printing
    #[arg(short, long, value_name = "FILE")]
    output: Option<PathBuf>,
}

pub(super) fn run(args: Args) -> Exit {
    let home = Home::locate();
    let Some(level) = &args.level else { return export_all(&home, args.output.as_deref()) };
    let level = files::level(level)?;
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

/// Exits with 1 if a file had to be left out.
fn export_all(home: &Home, output: Option<&Path>) -> Exit {
    let (archive, left_out) = Archive::of(home);
    left_out.iter().for_each(|error| say(format_args!("not exported: {error}")));
    match output {
        Some(path) if path.exists() && !is_archive(path) => {
            let why = format!("{} is already there, and is not an archive", path.display());
            return Err(Refusal::new(why));
        }
        Some(path) => {
            archive.save_as(path).map_err(Refusal::new)?;
            let count = counted(archive.file_count(), "file");
            files::print(format!("Exported {count} to {}\n", path.display()))?;
        }
        None => files::print(archive.text())?,
    }
    Ok(if left_out.is_empty() { ExitCode::SUCCESS } else { ExitCode::FAILURE })
}

fn is_archive(path: &Path) -> bool {
    let is_other = |text: &str| Archive::parse(text) == Err(ArchiveError::NotAnArchive);
    path.is_file()
        && files::read_up_to(path, Archive::MAX_BYTES).is_ok_and(|it| !is_other(&it.text))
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

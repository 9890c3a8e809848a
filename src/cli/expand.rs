//! `deepworks expand`.

use std::path::PathBuf;
use std::process::ExitCode;

use super::refusal::warn;
use super::{Exit, files};
use crate::lang::armok::{self, Armok};
use crate::lang::pasted;

/// Write an Armok program out in full, ready for Frib's original interpreter
#[derive(clap::Args)]
#[command(after_help = "Example:\n  echo '+>> m*4' | deepworks expand -")]
pub(super) struct Args {
    /// The program; - is standard input
    file: PathBuf,
}

pub(super) fn run(args: Args) -> Exit {
    let file = files::read(&args.file)?;
    let setup = armok::Setup::default();
    let orders =
        pasted::parse::<Armok>(&[&file.text], &setup).map_err(|error| file.refuse(&error))?;
    warn(&file, &pasted::warnings::<Armok>(&file.text, &setup));
    files::print(orders.written_out())?;
    Ok(ExitCode::SUCCESS)
}

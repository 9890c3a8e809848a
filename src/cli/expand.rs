//! `deepworks expand`.

use std::path::PathBuf;
use std::process::ExitCode;

use super::{Exit, Refusal, files};
use crate::lang::armok::Orders;

/// Write an Armok program out in full, ready for Frib's original interpreter
#[derive(clap::Args)]
#[command(after_help = "Example:\n  echo '+>> m*4' | deepworks expand -")]
pub(super) struct Args {
    /// The program; - is standard input
    file: PathBuf,
}

pub(super) fn run(args: Args) -> Exit {
    let file = files::read(&args.file)?;
    let orders =
        Orders::parse(&file.text).map_err(|error| Refusal::at(&file.name, &file.text, &error))?;
    files::print(orders.written_out())?;
    Ok(ExitCode::SUCCESS)
}

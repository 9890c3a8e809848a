//! `deepworks cases`.

use std::process::ExitCode;

use super::{Exit, Refusal, files};
use crate::puzzle::{Case, CaseId, Level};

const EXAMPLES: &str = "\
Examples:
  deepworks cases armok/sum --json
  deepworks cases conker/pigeonholes --awkward";

/// Print a level's scored cases
#[derive(clap::Args)]
#[command(after_help = EXAMPLES)]
pub(super) struct Args {
    /// A level's id, or the path of a .ron file
    level: String,
    /// Print the awkward cases instead, which must pass and add nothing to the score
    #[arg(long)]
    awkward: bool,
    /// Print a JSON array
    #[arg(long)]
    json: bool,
}

pub(super) fn run(args: Args) -> Exit {
    let level = files::level(&args.level)?;
    let cases = if args.awkward { level.awkward_cases() } else { level.scored_cases() };
    let cases = cases
        .map_err(|error| Refusal::new(format!("{}: the level is faulty: {error}", args.level)))?;
    if args.json {
        files::print_json(&cases)?;
        return Ok(ExitCode::SUCCESS);
    }
    let id = if args.awkward { CaseId::Awkward } else { CaseId::Scored };
    for (index, case) in cases.iter().enumerate() {
        files::print(format!("{}, seed {}\n{}", id(index), case.seed, describe(&level, case)))?;
    }
    Ok(ExitCode::SUCCESS)
}

/// An indented line for the case's input and one for its expected values, if it has them.
pub(super) fn describe(level: &Level, case: &Case) -> String {
    let mut lines = String::new();
    if !case.input.is_empty() {
        lines += &format!("  input: {}\n", level.input_as.show_all(&case.input));
    }
    if !case.expected.is_empty() {
        lines += &format!("  expected: {}\n", level.output_as.show_all(&case.expected));
    }
    lines
}

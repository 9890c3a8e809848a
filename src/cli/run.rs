//! `deepworks run`.

use std::path::PathBuf;
use std::process::ExitCode;
use std::time::Duration;

use clap::builder::{PossibleValuesParser, TypedValueParser};
use serde::Serialize;

use super::drive::{Driver, Ending, MAX_REPORT_TEXT};
use super::files::{self, Text};
use super::refusal::{illustrate, say, warn};
use super::watchdog::{DEFAULT_MAX_TURNS, Stop, Watchdog, parse_seconds};
use super::{Exit, Refusal};
use crate::lang::armok::Rules;
use crate::lang::{Flags, Language, Setup};
use crate::machine::{Diagnostic, MAX_VALUES, Output, Ports, Status, counted};

/// Run a program with no window
#[derive(clap::Args)]
#[command(
    after_help = "Examples:\n  deepworks run cat.armok --input Hello\n  deepworks run sum.ckr --input '1 2 3' --json\n  \
                        echo '2 3 + Z' | deepworks run - --lang orcish"
)]
pub(super) struct Args {
    /// The program; - is standard input
    file: PathBuf,
    /// The language [default: by the file's extension]
    #[arg(long, value_parser = language_parser(), ignore_case = true)]
    lang: Option<Language>,
    /// The program's input
    #[arg(long, value_name = "TEXT", allow_hyphen_values = true, conflicts_with = "input_file")]
    input: Option<String>,
    /// Take the input from a file
    #[arg(long, value_name = "FILE")]
    input_file: Option<PathBuf>,
    /// Stop after this many turns; 0 for no limit
    #[arg(long, value_name = "N", default_value_t = DEFAULT_MAX_TURNS)]
    max_turns: u64,
    /// Stop after this many seconds; 0 for no limit
    #[arg(long, value_name = "SECONDS", default_value = "0", value_parser = parse_seconds)]
    max_seconds: Duration,
    /// Print one JSON report instead of the output
    #[arg(long)]
    json: bool,
    /// Tell what happens in each turn, on standard error
    #[arg(long)]
    trace: bool,
    /// Armok: which workshops exist [default: classic]
    #[arg(long, value_parser = PossibleValuesParser::new(["classic", "deep"])
        .map(|name| if name == "deep" { Rules::Deep } else { Rules::Classic }))]
    rules: Option<Rules>,
    /// BAMUL: the world [default: one robot on empty floor]
    #[arg(long, value_name = "FILE")]
    world: Option<PathBuf>,
    /// Orcish: the width of a cell [default: 16]
    #[arg(long, value_parser = cell_bits_parser())]
    cell_bits: Option<u32>,
    /// Conker: shuffle the order of tasks each turn. BAMUL: vary the world
    #[arg(long, value_name = "N")]
    seed: Option<u64>,
}

pub(super) fn language_parser() -> impl TypedValueParser<Value = Language> {
    PossibleValuesParser::new(Language::ALL.iter().map(|language| language.name()))
        .try_map(|name| Language::named(&name).ok_or("no such language"))
}

pub(super) fn cell_bits_parser() -> impl TypedValueParser<Value = u32> {
    PossibleValuesParser::new(["16", "32"]).try_map(|bits| bits.parse::<u32>())
}

#[derive(Serialize)]
struct Report<'a> {
    language: &'a str,
    status: &'a str,
    turns: u64,
    output: &'a [Output],
    text: &'a str,
    state: serde_json::Value,
    /// Why the status is not `halted`.
    #[serde(skip_serializing_if = "Option::is_none")]
    message: Option<String>,
    /// What cut the run short, when the status is `turn-limit`.
    #[serde(skip_serializing_if = "Option::is_none")]
    stopped_by: Option<Stop>,
}

pub(super) fn run(args: Args) -> Exit {
    let paths = [Some(&args.file), args.input_file.as_ref(), args.world.as_ref()];
    if paths.into_iter().flatten().filter(|path| path.as_os_str() == "-").count() > 1 {
        return Err(Refusal::new(
            "only one of the program, the input and the world can come from standard input",
        ));
    }
    let program = files::read(&args.file)?;
    let setup = read_setup(&args, choose_language(&args, &program)?)?;
    let mut driver = prepare(&args, &setup, &program)?;
    let warnings = setup.warnings(&program.text);
    warn(&program, &warnings);

    let mut watchdog = Watchdog::start(args.max_turns, args.max_seconds);
    let ending = driver.run(&mut watchdog)?;
    watchdog.clear_terminal();
    let is_new = |found: &&Diagnostic| !warnings.iter().any(|known| known.overlaps(found));
    let late_warnings: Vec<_> = driver.machine.warnings().iter().filter(is_new).cloned().collect();
    warn(&program, &late_warnings);
    report(&driver, ending, &program)
}

fn choose_language(args: &Args, program: &Text) -> Result<Language, Refusal> {
    args.lang.or_else(|| Language::of_file(&args.file)).ok_or_else(|| {
        let known: Vec<_> =
            Language::ALL.iter().map(|language| format!(".{}", language.extension())).collect();
        Refusal::new(format!(
            "{} does not end in {}; name its language with --lang",
            program.name,
            known.join(", ")
        ))
    })
}

fn read_setup(args: &Args, language: Language) -> Result<Setup, Refusal> {
    for (flag, is_given, owner) in [
        ("--rules", args.rules.is_some(), Language::Armok),
        ("--world", args.world.is_some(), Language::Bamul),
        ("--cell-bits", args.cell_bits.is_some(), Language::Orcish),
    ] {
        if is_given && language != owner {
            return Err(Refusal::new(format!("{flag} means nothing to {}", language.title())));
        }
    }
    let world = args.world.as_deref().map(files::read).transpose()?;
    let flags = Flags {
        rules: args.rules,
        world: world.as_ref().map(|world| world.text.clone()),
        cell_bits: args.cell_bits,
        seed: args.seed,
    };
    language.setup(&flags).map_err(|error| world.unwrap_or_default().refuse(&error))
}

fn prepare(args: &Args, setup: &Setup, program: &Text) -> Result<Driver, Refusal> {
    // Where a world wants a program for each robot, they all get this one.
    let sources = vec![program.text.as_str(); setup.programs().len().max(1)];
    let parsed = setup.parse(&sources).map_err(|error| program.refuse(&error))?;
    let input = match &args.input_file {
        Some(path) => files::read_up_to(path, MAX_VALUES)?,
        None => Text { name: "--input".into(), text: args.input.clone().unwrap_or_default() },
    };
    let values = setup.language().read_input(&input.text).map_err(|error| input.refuse(&error))?;
    let mut machine = parsed.start(args.seed.unwrap_or(0));
    machine.set_headless();
    Ok(Driver {
        machine,
        ports: Ports::with_input(values),
        keeps_output: args.json,
        traces: args.trace,
        text: Vec::new(),
    })
}

fn report(driver: &Driver, ending: Ending, program: &Text) -> Exit {
    let machine = &driver.machine;
    let status = match (ending, machine.status(&driver.ports)) {
        (Ending::Overflow, _) | (_, Status::Error) => "error",
        (_, Status::Halted) => "halted",
        (_, Status::Deadlock) => "deadlock",
        (_, Status::Running | Status::Waiting) => "turn-limit",
    };
    let stopped_by = match ending {
        Ending::Stopped(stop) => Some(stop),
        Ending::Over | Ending::Overflow => None,
    };
    let problems = problems(driver, ending);
    if driver.keeps_output {
        let locate = |problem: &Diagnostic| problem.located(&program.name, &program.text);
        let messages: Vec<_> = problems.iter().map(locate).collect();
        files::print_json(&Report {
            language: machine.language().name(),
            status,
            turns: machine.turns(),
            output: &driver.ports.output,
            text: &String::from_utf8_lossy(&driver.text),
            state: machine.state(),
            message: (!messages.is_empty()).then(|| messages.join("\n")),
            stopped_by,
        })?;
    }
    for problem in &problems {
        say(illustrate(&program.name, &program.text, problem).trim_end());
    }
    if !driver.keeps_output {
        let verdict = match stopped_by {
            Some(Stop::MaxSeconds) => "time-limit",
            Some(Stop::Interrupt) => "interrupted",
            Some(Stop::MaxTurns) | None => status,
        };
        say(format!("{verdict} after {}", counted(machine.turns(), "turn")));
    }
    Ok(if status == "halted" { ExitCode::SUCCESS } else { ExitCode::FAILURE })
}

/// What went wrong. A problem in one of the world's programs has no place in the player's.
fn problems(driver: &Driver, ending: Ending) -> Vec<Diagnostic> {
    let cut_short = match ending {
        Ending::Over => None,
        Ending::Overflow => Some(format!(
            "a JSON report holds at most {} and {} MiB of text",
            counted(MAX_VALUES, "output value"),
            MAX_REPORT_TEXT >> 20
        )),
        Ending::Stopped(Stop::MaxTurns) => {
            Some("the turn limit is reached; --max-turns raises it".into())
        }
        Ending::Stopped(Stop::MaxSeconds) => {
            Some("the time limit is reached; --max-seconds raises it".into())
        }
        Ending::Stopped(Stop::Interrupt) => Some("the run was interrupted".into()),
    };
    let faults = driver.machine.faults().iter().cloned().chain(driver.machine.deadlock());
    faults
        .map(|fault| Diagnostic::new(fault.span.filter(|span| span.file == 0), fault.message))
        .chain(cut_short.map(Diagnostic::anywhere))
        .collect()
}

//! `deepworks run`.

use std::io::{self, BufWriter, Write};
use std::path::PathBuf;
use std::process::ExitCode;
use std::time::{Duration, Instant};

use clap::builder::{PossibleValuesParser, TypedValueParser};
use serde::Serialize;

use super::files::{self, Text};
use super::refusal::{illustrate, say};
use super::{Exit, Refusal};
use crate::lang::armok::Rules;
use crate::lang::{AnyMachine, Flags, Language};
use crate::machine::{Diagnostic, MAX_VALUES, Output, Ports, Record, Status, counted};

/// The most text that a JSON report holds.
const MAX_TEXT: usize = 64 << 20;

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
    #[arg(long, value_name = "N", default_value_t = 10_000_000)]
    max_turns: u64,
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
    #[arg(long, value_parser = PossibleValuesParser::new(["16", "32"]).try_map(|bits| bits.parse::<u32>()))]
    cell_bits: Option<u32>,
    /// Conker: shuffle the order of tasks each turn. BAMUL: vary the world
    #[arg(long, value_name = "N")]
    seed: Option<u64>,
}

pub(super) fn language_parser() -> impl TypedValueParser<Value = Language> {
    PossibleValuesParser::new(Language::ALL.iter().map(|language| language.name()))
        .try_map(|name| Language::named(&name).ok_or("no such language"))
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
}

pub(super) fn run(args: Args) -> Exit {
    let paths = [Some(&args.file), args.input_file.as_ref(), args.world.as_ref()];
    if paths.into_iter().flatten().filter(|path| path.as_os_str() == "-").count() > 1 {
        return Err(Refusal::new(
            "only one of the program, the input and the world can come from standard input",
        ));
    }
    let program = files::read(&args.file)?;
    let language = args.lang.or_else(|| Language::of_file(&args.file)).ok_or_else(|| {
        let known: Vec<_> =
            Language::ALL.iter().map(|language| format!(".{}", language.extension())).collect();
        Refusal::new(format!(
            "{} does not end in {}; name its language with --lang",
            program.name,
            known.join(", ")
        ))
    })?;
    let (mut machine, mut ports) = prepare(&args, language, &program)?;
    let (text, overflowed) = drive(&args, &mut machine, &mut ports)?;

    let (status, problems) = match machine.status(&ports) {
        _ if overflowed => {
            let limit = format!(
                "a JSON report holds at most {} and 64 MiB of text",
                counted(MAX_VALUES, "output value")
            );
            ("error", vec![Diagnostic::anywhere(limit)])
        }
        Status::Halted => ("halted", Vec::new()),
        Status::Error => ("error", Vec::new()),
        Status::Deadlock => ("deadlock", Vec::new()),
        Status::Running | Status::Waiting => (
            "turn-limit",
            vec![Diagnostic::anywhere("the turn limit is reached; --max-turns raises it")],
        ),
    };
    let problems: Vec<_> =
        machine.faults().iter().cloned().chain(machine.deadlock()).chain(problems).collect();
    if args.json {
        let messages: Vec<_> = problems
            .iter()
            .map(|problem| own(problem).located(&program.name, &program.text))
            .collect();
        files::print_json(&Report {
            language: language.name(),
            status,
            turns: machine.turns(),
            output: &ports.output,
            text: &String::from_utf8_lossy(&text),
            state: machine.state(),
            message: (!messages.is_empty()).then(|| messages.join("\n")),
        })?;
    } else if text.last().is_some_and(|&last| last != b'\n')
        && io::IsTerminal::is_terminal(&io::stdout())
    {
        say("");
    }
    for problem in &problems {
        say(illustrate(&program.name, &program.text, &own(problem)).trim_end());
    }
    if !args.json {
        say(format!("{status} after {}", counted(machine.turns(), "turn")));
    }
    Ok(if status == "halted" { ExitCode::SUCCESS } else { ExitCode::FAILURE })
}

/// The problem without its place, if that is in one of the world's programs and not the player's.
fn own(problem: &Diagnostic) -> Diagnostic {
    Diagnostic {
        span: problem.span.filter(|span| span.file == 0),
        message: problem.message.clone(),
    }
}

fn prepare(
    args: &Args,
    language: Language,
    program: &Text,
) -> Result<(AnyMachine, Ports), Refusal> {
    let particular = [
        ("--rules", args.rules.is_some(), &["armok"][..]),
        ("--world", args.world.is_some(), &["bamul"]),
        ("--cell-bits", args.cell_bits.is_some(), &["orcish"]),
    ];
    if let Some((flag, ..)) =
        particular.iter().find(|(_, given, takers)| *given && !takers.contains(&language.name()))
    {
        return Err(Refusal::new(format!("{flag} means nothing to {}", language.title())));
    }
    let world = args.world.as_deref().map(files::read).transpose()?;
    let text = world.as_ref().map(|world| world.text.clone());
    let flags =
        Flags { rules: args.rules, world: text, cell_bits: args.cell_bits, seed: args.seed };
    let refuse = |file: &Text, error| Refusal::at(&file.name, &file.text, &error);
    let setup =
        language.setup(&flags).map_err(|error| refuse(&world.unwrap_or_default(), error))?;
    // Where a world wants a program for each robot, they all get this one.
    let sources = vec![program.text.as_str(); setup.programs().len().max(1)];
    let parsed = setup.parse(&sources).map_err(|error| refuse(program, error))?;
    let input = match &args.input_file {
        Some(path) => files::read_up_to(path, MAX_VALUES)?,
        None => Text { name: "--input".into(), text: args.input.clone().unwrap_or_default() },
    };
    let values = language.read_input(&input.text).map_err(|error| refuse(&input, error))?;
    Ok((parsed.start(args.seed.unwrap_or(0)), Ports::with_input(values)))
}

/// Runs to the end. Under `--json` the output stays in `ports` and all its text is returned, with whether it grew too
/// long; otherwise it is streamed, and only its last piece is returned.
fn drive(
    args: &Args,
    machine: &mut AnyMachine,
    ports: &mut Ports,
) -> Result<(Vec<u8>, bool), Refusal> {
    let limit = if args.max_turns == 0 { u64::MAX } else { args.max_turns };
    let (mut out, mut trace) = (BufWriter::new(io::stdout().lock()), BufWriter::new(io::stderr()));
    let (mut text, mut record, mut flushed) = (Vec::new(), Record::default(), Instant::now());
    while !machine.status(ports).is_over() && machine.turns() < limit {
        let before = ports.output.len();
        if args.trace {
            record.clear();
            machine.step(ports, &mut record);
            record
                .events
                .iter()
                .try_for_each(|event| writeln!(trace, "{:>6}  {event}", machine.turns()))?;
        } else {
            machine.run(ports, limit - machine.turns());
        }
        let wrote = ports.output.len() > before;
        if wrote && !args.json {
            text.clear();
        }
        ports.output[before..]
            .iter()
            .for_each(|output| machine.language().print(output, &mut text));
        if args.json {
            if ports.output.len() > MAX_VALUES || text.len() > MAX_TEXT {
                return Ok((text, true));
            }
        } else if wrote {
            ports.output.clear();
            out.write_all(&text)?;
        }
        if !out.buffer().is_empty() && flushed.elapsed() > Duration::from_millis(20) {
            out.flush()?;
            flushed = Instant::now();
        }
    }
    trace.flush()?;
    out.flush()?;
    Ok((text, false))
}

//! `deepworks repl`.

use std::io::{self, BufRead, BufWriter, IsTerminal, Read, Write};
use std::path::PathBuf;
use std::process::ExitCode;

use clap::builder::{PossibleValuesParser, TypedValueParser};
use rustyline::error::ReadlineError;
use rustyline::{Config, DefaultEditor};

use super::refusal::say;
use super::{Exit, Refusal, files};
use crate::lang::orcish::{Mode, Mood, Orcish, Talk, Tribe, hex};
use crate::lang::{Flags, Lang};
use crate::machine::{MAX_SOURCE, Machine, Ports, Status, Value, counted, decode};
use crate::profile::Home;

const HISTORY: &str = "repl-history.txt";
const GREETING: &str = "An Orc is listening. Numbaz are hex: try `2 3 + Z`, or `: sq D * ; :` and then `? sq`.\n\
                        The prompt shows his sak. Ctrl-C at the prompt resets him, and Ctrl-D leaves.";

/// Talk to an Orc in the terminal
#[derive(clap::Args)]
#[command(
    after_help = "Examples:\n  deepworks repl\n  deepworks repl werdz.orc --cell-bits 32\n  \
                        echo '2 3 + Z' | deepworks repl --quiet\n\n\
                        What the Orc says goes to standard output, and why he glared or crashed to standard error."
)]
pub(super) struct Args {
    /// Say this to the Orc first
    file: Option<PathBuf>,
    /// The width of a cell [default: 16]
    #[arg(long, value_parser = PossibleValuesParser::new(["16", "32"]).try_map(|bits| bits.parse::<u32>()))]
    cell_bits: Option<u32>,
    /// What H and w read [default: the next line, whenever H waits]
    #[arg(long, value_name = "TEXT", allow_hyphen_values = true)]
    input: Option<String>,
    /// Stop the Orc when one line has taken this many turns; 0 for no limit
    #[arg(long, value_name = "N", default_value_t = 10_000_000)]
    max_turns: u64,
    /// Leave out the acknowledgements
    #[arg(long, short)]
    quiet: bool,
}

pub(super) fn run(args: Args) -> Exit {
    let first = args.file.as_deref().map(files::read).transpose()?;
    let refuse = |error: crate::machine::Diagnostic| Refusal::new(error.message);
    let setup =
        Orcish::setup(&Flags { cell_bits: args.cell_bits, ..Flags::default() }).map_err(refuse)?;
    let tribe = Orcish::start(&Orcish::parse(&[""], &setup).map_err(refuse)?, &setup, 0);
    let ports = match &args.input {
        Some(text) => Ports::with_input(text.bytes().map(Value::from)),
        None => Ports { open: true, ..Ports::default() },
    };
    let dim = io::stdout().is_terminal()
        && std::env::var_os("NO_COLOR").is_none_or(|value| value.is_empty());
    let mut talk =
        Conversation { args, tribe, ports, dim, shown: 0, mid_line: false, stopped: false };
    if let Some(file) = first {
        talk.line(&file.text)?;
    }
    if io::stdin().is_terminal() { at_terminal(&mut talk) } else { from_pipe(&mut talk) }
}

fn at_terminal(talk: &mut Conversation) -> Exit {
    let refuse = |error| Refusal::new(format!("the terminal cannot be used: {error}"));
    let config = Config::builder().max_history_size(1000).map_err(refuse)?.build();
    let mut editor = DefaultEditor::with_config(config).map_err(refuse)?;
    let home = Home::locate();
    let mut history = Some(home.root().join(HISTORY));
    // There is none the first time.
    _ = editor.load_history(&home.root().join(HISTORY));
    say(GREETING);
    loop {
        match editor.readline(&talk.prompt()) {
            Ok(line) => {
                // Saved before the line runs, since Ctrl-C during a long one ends the process.
                if let Some(path) =
                    history.as_ref().filter(|_| editor.add_history_entry(&line).unwrap_or(false))
                {
                    let made = std::fs::create_dir_all(home.root()).map_err(ReadlineError::Io);
                    if let Err(error) = made.and_then(|()| editor.append_history(path)) {
                        say(format!("the history cannot be kept in {}: {error}", path.display()));
                        history = None;
                    }
                }
                talk.line(&line)?;
            }
            Err(ReadlineError::Interrupted) => talk.tribe.interrupt(0),
            Err(ReadlineError::Eof) => return Ok(ExitCode::SUCCESS),
            Err(error) => return Err(refuse(error)),
        }
    }
}

fn from_pipe(talk: &mut Conversation) -> Exit {
    let (mut input, mut bytes) = (io::stdin().lock(), Vec::new());
    loop {
        bytes.clear();
        let read = (&mut input).take(MAX_SOURCE as u64 + 1).read_until(b'\n', &mut bytes);
        match read.map_err(|error| Refusal::new(format!("<stdin> cannot be read: {error}")))? {
            0 => break,
            count if count > MAX_SOURCE => {
                return Err(Refusal::new("a line may be at most 1,024 KiB long"));
            }
            _ => {}
        }
        // An Orc ignores what is not ASCII, so a line that does not decode by itself still reads right.
        let line = decode(&bytes).unwrap_or_else(|_| String::from_utf8_lossy(&bytes).into());
        talk.line(line.strip_suffix('\n').unwrap_or(&line))?;
    }
    Ok(if talk.stopped || !talk.tribe.faults().is_empty() {
        ExitCode::FAILURE
    } else {
        ExitCode::SUCCESS
    })
}

struct Conversation {
    args: Args,
    tribe: Tribe,
    ports: Ports,
    /// Whether acknowledgements are set apart by being faint.
    dim: bool,
    /// How much of the transcript has been printed.
    shown: usize,
    mid_line: bool,
    /// Whether a line ever ran into the turn limit.
    stopped: bool,
}

impl Conversation {
    fn is_waiting(&self) -> bool {
        self.tribe.mood(0, &self.ports) == Mood::Waiting
    }

    fn prompt(&self) -> String {
        let orc = &self.tribe.orcs[0];
        match orc.tawka.mode {
            _ if self.is_waiting() => "eye> ".into(),
            _ if orc.is_in_comment() => "comment> ".into(),
            Mode::Defining(_) => "compiling> ".into(),
            Mode::Thinking => "thinking> ".into(),
            Mode::Interpreting => match orc.sak.len().checked_sub(8) {
                Some(hidden @ 1..) => format!("[... {}]> ", hex(&orc.sak[hidden..])),
                _ => format!("[{}]> ", hex(&orc.sak[..])),
            },
        }
    }

    fn line(&mut self, line: &str) -> Result<(), Refusal> {
        if self.is_waiting() {
            self.ports.input.extend(line.bytes().chain([b'\n']).map(Value::from));
        } else {
            self.tribe
                .traps(0, line)
                .iter()
                .for_each(|trap| say(format!("warning: {}", trap.message)));
            self.tribe.tell(0, line);
        }
        let mut out = BufWriter::new(io::stdout().lock());
        let limit = if self.args.max_turns == 0 { u64::MAX } else { self.args.max_turns };
        let end = self.tribe.turns().saturating_add(limit);
        while self.tribe.status(&self.ports) == Status::Running && self.tribe.turns() < end {
            self.tribe.run(&mut self.ports, end - self.tribe.turns());
            self.ports.output.clear();
            self.show(&mut out)?;
            out.flush()?;
        }
        self.end_line(&mut out)?;
        if self.tribe.status(&self.ports) == Status::Running {
            say(format!(
                "stopped after {}, and the sak emptied; --max-turns raises the limit",
                counted(limit, "turn")
            ));
            self.stopped = true;
            self.tribe.interrupt(0);
        } else if self.is_waiting() && self.tribe.status(&self.ports) != Status::Waiting {
            say("stopped, and the sak emptied: `H` waits for a byte that will never come");
            self.tribe.interrupt(0);
        }
        Ok(())
    }

    fn end_line(&mut self, out: &mut impl Write) -> io::Result<()> {
        if std::mem::take(&mut self.mid_line) {
            out.write_all(b"\n")?;
        }
        out.flush()
    }

    fn show(&mut self, out: &mut impl Write) -> io::Result<()> {
        let transcript = &self.tribe.orcs[0].transcript;
        let fresh: Vec<_> = transcript.since(self.shown).cloned().collect();
        self.shown = transcript.kept().end;
        for entry in fresh {
            let said: Vec<u8> = match &entry.talk {
                _ if entry.port != 0 => Vec::new(),
                Talk::Acknowledged(_) if self.args.quiet => Vec::new(),
                Talk::Acknowledged(phrase) if self.dim => {
                    format!("\x1b[2m\\ {phrase} \\\x1b[0m ").into()
                }
                Talk::Acknowledged(phrase) => format!("\\ {phrase} \\ ").into(),
                Talk::Reply(text) => text.as_bytes().into(),
                Talk::Speech(bytes) => bytes.to_vec(),
                Talk::Complained(..) | Talk::Crashed(_) => "\\ WAGI! \\ ".into(),
                _ => Vec::new(),
            };
            out.write_all(&said)?;
            self.mid_line = said.last().map_or(self.mid_line, |&last| last != b'\n');
            if let Some(why) = entry.talk.explanation() {
                self.end_line(out)?;
                let verb = match entry.talk {
                    Talk::Glared(..) => "glares",
                    Talk::Complained(..) => "complains",
                    _ => "crashes",
                };
                say(format!("{} {verb}: {why}", self.tribe.orcs[0].name));
            }
        }
        Ok(())
    }
}

//! `deepworks repl`.

use std::io::{self, BufRead, IsTerminal, Read, Write};
use std::path::PathBuf;
use std::process::ExitCode;
use std::time::Duration;

use rustyline::error::ReadlineError;
use rustyline::{Config, DefaultEditor};

use super::files::{self, Text};
use super::refusal::{say, warn};
use super::run::cell_bits_parser;
use super::watchdog::{DEFAULT_MAX_TURNS, Stop, Watchdog, parse_seconds};
use super::{Exit, Refusal, stdout};
use crate::lang::orcish::{Entry, Mode, Mood, Orcish, Talk, Tribe, hex};
use crate::lang::{Flags, Lang, pasted};
use crate::machine::{
    Cleaned, Diagnostic, MAX_SOURCE, Machine, Ports, Status, Value, counted, decode, is_fence_line,
};
use crate::profile::Home;

const HISTORY_FILE: &str = "repl-history.txt";
const HISTORY_LINES: usize = 1000;
/// How many cells of the sak the prompt shows.
const PROMPT_CELLS: usize = 8;
const GREETING: &str = "An Orc is listening. Numbaz are hex: try `2 3 + Z`, or `: sq D * ; :` and then `? sq`.\n\
                        The prompt shows his sak. Ctrl-C stops and resets him, and Ctrl-D leaves.";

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
    #[arg(long, value_parser = cell_bits_parser())]
    cell_bits: Option<u32>,
    /// What H and w read [default: the next line, whenever H waits]
    #[arg(long, value_name = "TEXT", allow_hyphen_values = true)]
    input: Option<String>,
    /// Stop the Orc when one line has taken this many turns; 0 for no limit
    #[arg(long, value_name = "N", default_value_t = DEFAULT_MAX_TURNS)]
    max_turns: u64,
    /// Stop the Orc when one line has taken this many seconds; 0 for no limit
    #[arg(long, value_name = "SECONDS", default_value = "0", value_parser = parse_seconds)]
    max_seconds: Duration,
    /// Leave out the acknowledgements
    #[arg(long, short)]
    quiet: bool,
}

pub(super) fn run(args: Args) -> Exit {
    let first = args.file.as_deref().map(files::read).transpose()?;
    let refuse = |error: Diagnostic| Refusal::new(error.message);
    let setup =
        Orcish::setup(&Flags { cell_bits: args.cell_bits, ..Flags::default() }).map_err(refuse)?;
    let tribe = Orcish::start(&Orcish::parse(&[""], &setup).map_err(refuse)?, &setup, 0);
    let ports = match &args.input {
        Some(text) => Ports::with_input(pasted::read_input::<Orcish>(text).map_err(refuse)?),
        None => Ports { open: true, ..Ports::default() },
    };
    let out_is_terminal = io::stdout().is_terminal();
    let dim = out_is_terminal && std::env::var_os("NO_COLOR").is_none_or(|value| value.is_empty());
    let mut talk = Conversation {
        args,
        tribe,
        ports,
        dim,
        out: stdout::for_program(),
        out_is_terminal,
        shown: 0,
        mid_line: false,
        stopped: false,
    };
    if let Some(file) = first {
        talk.file(&file)?;
    }
    if io::stdin().is_terminal() { at_terminal(&mut talk) } else { from_pipe(&mut talk) }
}

fn at_terminal(talk: &mut Conversation) -> Exit {
    let refuse = |error| Refusal::new(format!("the terminal cannot be used: {error}"));
    let config = Config::builder().max_history_size(HISTORY_LINES).map_err(refuse)?.build();
    let mut editor = DefaultEditor::with_config(config).map_err(refuse)?;
    let home = Home::locate();
    let mut history = Some(home.root().join(HISTORY_FILE));
    // There is none the first time.
    _ = editor.load_history(&home.root().join(HISTORY_FILE));
    say(GREETING);
    loop {
        match editor.readline(&talk.prompt()) {
            Ok(line) => {
                // Saved before the line runs, in case the terminal is closed during a long one.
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
    let mut input = io::stdin().lock();
    let mut bytes = Vec::new();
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
        // An Orc ignores what is not ASCII, so a line that does not decode by itself still reads
        // right.
        let line = decode(&bytes).unwrap_or_else(|_| String::from_utf8_lossy(&bytes).into());
        talk.line(line.strip_suffix('\n').unwrap_or(&line))?;
    }
    if let Some(unfinished) = talk.tribe.unfinished(0) {
        say(format!("warning: {}", unfinished.message));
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
    out: io::BufWriter<Box<dyn Write>>,
    out_is_terminal: bool,
    /// Whether acknowledgements are set apart by being faint.
    dim: bool,
    /// How much of the transcript has been printed.
    shown: usize,
    mid_line: bool,
    /// Whether a line was ever cut short.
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
            Mode::Interpreting => match orc.sak.len().checked_sub(PROMPT_CELLS) {
                Some(hidden @ 1..) => format!("[... {}]> ", hex(&orc.sak[hidden..])),
                _ => format!("[{}]> ", hex(&orc.sak[..])),
            },
        }
    }

    fn file(&mut self, file: &Text) -> io::Result<()> {
        warn(file, &self.tribe.silent_line_warnings(0, &file.text));
        self.tribe.tell(0, &file.text);
        self.run_until_idle()
    }

    fn line(&mut self, typed: &str) -> io::Result<()> {
        let line = Cleaned::data(typed).text;
        if self.is_waiting() {
            self.ports.input.extend(line.bytes().chain([b'\n']).map(Value::from));
        } else if is_fence_line(&line) {
            // A pasted block arrives a line at a time.
            return Ok(());
        } else {
            for warning in self.tribe.silent_line_warnings(0, typed) {
                say(format!("warning: {}", warning.message));
            }
            self.tribe.tell(0, typed);
        }
        self.run_until_idle()
    }

    /// Runs until he has nothing left to do, or has to be stopped.
    fn run_until_idle(&mut self) -> io::Result<()> {
        let mut watchdog = Watchdog::start(self.args.max_turns, self.args.max_seconds);
        let first_turn = self.tribe.turns();
        let mut stop = None;
        while self.tribe.status(&self.ports) == Status::Running {
            let taken = self.tribe.turns() - first_turn;
            stop = watchdog.check(taken);
            if stop.is_some() {
                break;
            }
            self.tribe.run(&mut self.ports, watchdog.turns_left(taken));
            self.ports.output.clear();
            self.show_new_entries(&mut watchdog)?;
        }
        self.end_line(&mut watchdog)?;
        watchdog.clear_terminal();
        if let Some(stop) = stop {
            let turns = counted(self.tribe.turns() - first_turn, "turn");
            let remedy = match stop {
                Stop::MaxTurns => "; --max-turns raises the limit",
                Stop::MaxSeconds => "; --max-seconds raises the limit",
                Stop::Interrupt => "",
            };
            say(format!("stopped after {turns}, and the sak emptied{remedy}"));
            self.stopped = true;
            self.tribe.interrupt(0);
        } else if self.is_waiting() && self.tribe.status(&self.ports) != Status::Waiting {
            say("stopped, and the sak emptied: `H` waits for a byte that will never come");
            self.tribe.interrupt(0);
        }
        Ok(())
    }

    fn show_new_entries(&mut self, watchdog: &mut Watchdog) -> io::Result<()> {
        let transcript = &self.tribe.orcs[0].transcript;
        let entries: Vec<_> = transcript.since(self.shown).cloned().collect();
        self.shown = transcript.kept().end;
        for entry in entries {
            self.print(&self.spoken(&entry), watchdog)?;
            let Some(why) = entry.talk.explanation() else { continue };
            self.end_line(watchdog)?;
            watchdog.clear_terminal();
            let name = &self.tribe.orcs[0].name;
            say(match entry.talk {
                Talk::Glared(..) => format!("warning: {name} glares: {why}"),
                Talk::Complained(..) => format!("warning: {name} complains: {why}"),
                _ => format!("{name} crashes: {why}"),
            });
        }
        self.out.flush()
    }

    /// What an entry puts on standard output.
    fn spoken(&self, entry: &Entry) -> Vec<u8> {
        match &entry.talk {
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
        }
    }

    fn print(&mut self, bytes: &[u8], watchdog: &mut Watchdog) -> io::Result<()> {
        if self.out_is_terminal {
            watchdog.make_way_for(bytes);
        }
        self.mid_line = bytes.last().map_or(self.mid_line, |&last| last != b'\n');
        self.out.write_all(bytes)
    }

    fn end_line(&mut self, watchdog: &mut Watchdog) -> io::Result<()> {
        if self.mid_line {
            self.print(b"\n", watchdog)?;
        }
        self.out.flush()
    }
}

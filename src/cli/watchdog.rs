//! Keeps an eye on a running program: its limits, Ctrl-C, and a sign of life at a terminal.

use std::io::{self, IsTerminal, Write};
use std::time::{Duration, Instant};

use serde::Serialize;

use super::interrupt::Interrupt;
use crate::machine::counted;

pub(super) const DEFAULT_MAX_TURNS: u64 = 10_000_000;
/// How long the terminal may stay silent before progress is shown.
const SILENCE: Duration = Duration::from_secs(2);
const PROGRESS_INTERVAL: Duration = Duration::from_millis(250);

/// Why a program was stopped before its end.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize)]
#[serde(rename_all = "kebab-case")]
pub(super) enum Stop {
    MaxTurns,
    MaxSeconds,
    Interrupt,
}

#[derive(Debug, thiserror::Error)]
#[error("it must be a number of seconds, such as 10 or 0.5")]
pub(super) struct BadSeconds;

/// Reads the value of `--max-seconds`.
pub(super) fn parse_seconds(text: &str) -> Result<Duration, BadSeconds> {
    let seconds = text.parse().ok().and_then(|seconds| Duration::try_from_secs_f64(seconds).ok());
    seconds.ok_or(BadSeconds)
}

pub(super) struct Watchdog {
    max_turns: u64,
    /// Zero for no limit.
    max_time: Duration,
    started: Instant,
    interrupt: Interrupt,
    /// When progress is next shown; `None` if standard error is no terminal.
    progress_due: Option<Instant>,
    /// The width of the progress line that is on show.
    progress_width: usize,
    /// Whether the terminal's last line holds output and has not been ended.
    mid_line: bool,
}

impl Watchdog {
    /// A limit of zero is none.
    pub(super) fn start(max_turns: u64, max_time: Duration) -> Self {
        let started = Instant::now();
        Self {
            max_turns: if max_turns == 0 { u64::MAX } else { max_turns },
            max_time,
            started,
            interrupt: Interrupt::catch(),
            progress_due: io::stderr().is_terminal().then(|| started + SILENCE),
            progress_width: 0,
            mid_line: false,
        }
    }

    pub(super) fn turns_left(&self, taken: u64) -> u64 {
        self.max_turns - taken
    }

    /// Whether to stop, after so many turns. Output must have been flushed, as this may show
    /// progress.
    pub(super) fn check(&mut self, turns: u64) -> Option<Stop> {
        let now = Instant::now();
        if turns >= self.max_turns {
            return Some(Stop::MaxTurns);
        }
        if self.interrupt.is_pressed() {
            // The terminal has echoed `^C`.
            self.mid_line = self.progress_due.is_some();
            self.progress_width = 0;
            return Some(Stop::Interrupt);
        }
        if !self.max_time.is_zero() && now - self.started >= self.max_time {
            return Some(Stop::MaxSeconds);
        }
        if self.progress_due.is_some_and(|due| now >= due) {
            self.progress_due = Some(now + PROGRESS_INTERVAL);
            self.show_progress(turns);
        }
        None
    }

    fn show_progress(&mut self, turns: u64) {
        self.end_line();
        let seconds = self.started.elapsed().as_secs();
        let line = format!("running: {} in {seconds} s; Ctrl-C stops it", counted(turns, "turn"));
        self.progress_width = line.len();
        _ = write!(io::stderr(), "\r{line}");
    }

    /// Makes way for `text`, which is about to be written to the terminal.
    pub(super) fn make_way_for(&mut self, text: &[u8]) {
        if let Some(&last) = text.last() {
            self.hide_progress();
            self.mid_line = last != b'\n';
            self.progress_due = self.progress_due.map(|_| Instant::now() + SILENCE);
        }
    }

    /// Leaves the terminal at the start of an empty line.
    pub(super) fn clear_terminal(&mut self) {
        self.hide_progress();
        self.end_line();
    }

    fn hide_progress(&mut self) {
        let width = std::mem::take(&mut self.progress_width);
        if width > 0 {
            _ = write!(io::stderr(), "\r{:width$}\r", "");
        }
    }

    fn end_line(&mut self) {
        if std::mem::take(&mut self.mid_line) {
            _ = writeln!(io::stderr());
        }
    }
}

//! Errors and warnings on standard error, with the place in the source.

use std::io::{self, IsTerminal, Write};
use std::process::ExitCode;

use ariadne::{CharSet, Config, IndexType, Label, Report, ReportKind, Source};

use super::files::Text;
use crate::machine::{Diagnostic, Position, Span, counted};
use crate::puzzle::LevelError;

/// The exit status for input that cannot be used.
const UNUSABLE: u8 = 2;
/// The most warnings that are printed about one file at a time.
const MAX_WARNINGS: usize = 20;
/// How much of a long line is shown on either side of the fault.
const CONTEXT_BYTES: usize = 60;

/// Why a command stops short.
#[derive(Debug)]
pub(super) enum Refusal {
    /// The input cannot be used; the text is ready to print.
    Unusable(String),
    /// Nobody is reading the output any more.
    ClosedPipe,
}

impl Refusal {
    pub(super) fn new(message: impl std::fmt::Display) -> Self {
        Self::Unusable(format!("error: {message}\n"))
    }

    pub(super) fn at(name: &str, text: &str, diagnostic: &Diagnostic) -> Self {
        Self::Unusable(illustrate(name, text, diagnostic))
    }

    pub(super) fn report(self) -> ExitCode {
        match self {
            Self::Unusable(text) => {
                say(text.trim_end());
                ExitCode::from(UNUSABLE)
            }
            Self::ClosedPipe => ExitCode::SUCCESS,
        }
    }
}

/// For a failure to write the output.
impl From<io::Error> for Refusal {
    fn from(error: io::Error) -> Self {
        if error.kind() == io::ErrorKind::BrokenPipe {
            Self::ClosedPipe
        } else {
            Self::new(format!("cannot write: {error}"))
        }
    }
}

impl From<LevelError> for Refusal {
    fn from(error: LevelError) -> Self {
        Self::at(&error.path.display().to_string(), &error.text, &error.diagnostic)
    }
}

/// A line on standard error. Unlike `eprintln!`, it does not panic if that is closed.
pub(super) fn say(line: impl std::fmt::Display) {
    _ = writeln!(io::stderr(), "{line}");
}

/// Prints one line for each warning about a file.
pub(super) fn warn(file: &Text, warnings: &[Diagnostic]) {
    for warning in warnings.iter().take(MAX_WARNINGS) {
        say(format!("warning: {}", warning.located(&file.name, &file.text)));
    }
    if warnings.len() > MAX_WARNINGS {
        let more = counted(warnings.len() - MAX_WARNINGS, "more warning");
        say(format!("warning: {}: at least {more} not shown", file.name));
    }
}

/// `name:line:column: message`, and the offending text underlined.
pub(super) fn illustrate(name: &str, text: &str, diagnostic: &Diagnostic) -> String {
    let picture = diagnostic.span.map(|span| underline(text, span)).unwrap_or_default();
    format!("error: {}\n{picture}", diagnostic.located(name, text))
}

fn underline(text: &str, span: Span) -> String {
    let start = text.floor_char_boundary(span.start as usize);
    let line_start = text[..start].rfind('\n').map_or(0, |newline| newline + 1);
    let line_end = text[start..].find('\n').map_or(text.len(), |newline| start + newline);
    let from = text.ceil_char_boundary(line_start.max(start.saturating_sub(CONTEXT_BYTES)));
    let to = text.floor_char_boundary(line_end.min(start + CONTEXT_BYTES));
    // The space gives a fault at the end of the line something to underline.
    let shown = format!("{} ", text[from..to].replace(|c: char| c.is_ascii_control(), " "));
    let shown_end = shown.ceil_char_boundary((span.end as usize).min(to).max(start + 1) - from);

    // Ariadne's own line offset does not reach its margin, so blank lines stand in for those
    // before.
    let lines_before = Position::of(text, start).line - 1;
    let source = Source::from("\n".repeat(lines_before) + &shown);
    let range = lines_before + start - from..lines_before + shown_end;
    let char_set = if io::stderr().is_terminal() { CharSet::Unicode } else { CharSet::Ascii };
    let config =
        Config::new().with_color(false).with_index_type(IndexType::Byte).with_char_set(char_set);
    let mut picture = Vec::new();
    _ = Report::build(ReportKind::Error, range.clone())
        .with_config(config)
        .with_label(Label::new(range).with_message("here"))
        .finish()
        .write(source, &mut picture);
    // The report's own two header lines would repeat the place, with a column that is wrong in a
    // shortened line.
    let picture = String::from_utf8_lossy(&picture);
    picture.lines().skip(2).flat_map(|line| [line.trim_end(), "\n"]).collect()
}

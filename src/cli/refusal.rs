//! Errors on standard error, with the place in the source.

use std::io::{self, IsTerminal, Write};
use std::process::ExitCode;

use ariadne::{CharSet, Config, IndexType, Label, Report, ReportKind, Source};

use crate::machine::{Diagnostic, Position};
use crate::puzzle::LevelError;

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
                ExitCode::from(2)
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

/// `name:line:column: message`, and the offending text underlined.
pub(super) fn illustrate(name: &str, text: &str, diagnostic: &Diagnostic) -> String {
    /// How much of a long line is shown on either side of the fault.
    const REACH: usize = 60;
    let headline = format!("error: {}\n", diagnostic.located(name, text));
    let Some(span) = diagnostic.span else { return headline };
    let start = text.floor_char_boundary(span.start as usize);
    let line_start = text[..start].rfind('\n').map_or(0, |newline| newline + 1);
    let line_end = text[start..].find('\n').map_or(text.len(), |newline| start + newline);
    let from = text.ceil_char_boundary(line_start.max(start.saturating_sub(REACH)));
    let to = text.floor_char_boundary(line_end.min(start + REACH));
    // The space gives a fault at the end of the line something to underline.
    let shown = format!("{} ", text[from..to].replace(|c: char| c.is_ascii_control(), " "));
    let range =
        start - from..shown.ceil_char_boundary((span.end as usize).min(to).max(start + 1) - from);

    // Ariadne's own line offset does not reach its margin, so blank lines stand in for those before.
    let before = Position::of(text, start).line - 1;
    let (source, range) =
        (Source::from("\n".repeat(before) + &shown), range.start + before..range.end + before);
    let config = Config::new().with_color(false).with_index_type(IndexType::Byte);
    let config = config.with_char_set(if io::stderr().is_terminal() {
        CharSet::Unicode
    } else {
        CharSet::Ascii
    });
    let report = Report::build(ReportKind::Error, range.clone()).with_config(config);
    let mut picture = Vec::new();
    _ = report
        .with_label(Label::new(range).with_message("here"))
        .finish()
        .write(source, &mut picture);
    // The report's own two header lines would repeat the place, with a column that is wrong in a shortened line.
    String::from_utf8_lossy(&picture)
        .lines()
        .skip(2)
        .fold(headline, |text, line| text + line.trim_end() + "\n")
}

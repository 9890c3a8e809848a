//! Reads a level and finds its mistakes, each with a place in the file.

use serde::Deserialize;

use super::cases::{Cases, Oracle};
use super::level::{OutputRule, VERSION};
use super::{Ending, Level};
use crate::machine::{Diagnostic, Span, counted, read_ron};

const MAX_PARTS: usize = 8;
const MAX_CASES: usize = 100;
const MAX_TURN_LIMIT: u64 = 10_000_000;

/// Lower-case letters, digits and dashes: safe as a file name everywhere.
fn is_slug(name: &str) -> bool {
    (1..=48).contains(&name.len())
        && name.bytes().all(|byte| matches!(byte, b'a'..=b'z' | b'0'..=b'9' | b'-'))
}

/// A level's text, for pointing into.
struct File<'a>(&'a str);

impl File<'_> {
    /// A mistake at the first `clue` that is not in a comment.
    fn mistake(&self, clue: &str, message: impl Into<String>) -> Diagnostic {
        let in_comment = |at: usize| {
            self.0[..at].rsplit('\n').next().is_some_and(|line| line.trim().starts_with("//"))
        };
        let start =
            self.0.match_indices(clue).map(|(at, _)| at).take(1000).find(|&at| !in_comment(at));
        Diagnostic::at(
            start.map_or(Span::default(), |start| Span::new(start, start + clue.len())),
            message,
        )
    }

    fn require(
        &self,
        holds: bool,
        clue: &str,
        message: impl Into<String>,
    ) -> Result<(), Diagnostic> {
        if holds { Ok(()) } else { Err(self.mistake(clue, message)) }
    }

    /// Moves an error in a program to where that program stands in the file, or else to `clue`.
    fn inside(&self, program: &str, error: Diagnostic, clue: &str) -> Diagnostic {
        match (self.0.find(program).filter(|_| !program.is_empty()), error.span) {
            (Some(at), Some(span)) => Diagnostic::at(
                Span::new(at + span.start as usize, at + span.end as usize),
                error.message,
            ),
            _ => self.mistake(clue, error.message),
        }
    }
}

impl Level {
    /// Parses and checks a level, short of generating its cases.
    pub(super) fn parse(text: &str) -> Result<Self, Diagnostic> {
        #[derive(Deserialize)]
        #[serde(rename = "Level")]
        struct Versioned {
            version: u32,
        }
        let file = File(text);
        let unknown = |version| {
            file.mistake(
                "version",
                format!("this is level format {version}; this Deepworks reads format {VERSION}"),
            )
        };
        let level: Self = read_ron(text).map_err(|error| match read_ron::<Versioned>(text) {
            Ok(Versioned { version }) if version != VERSION => unknown(version),
            _ => error,
        })?;
        if level.version != VERSION {
            return Err(unknown(level.version));
        }
        level.check_outline(&file)?;
        level.check_parts(&file)?;
        level.check_cases(&file)?;
        Ok(level)
    }

    /// [`Self::parse`], and then the scored cases, so that a level that loads can be played.
    pub fn read(text: &str) -> Result<Self, Diagnostic> {
        let level = Self::parse(text)?;
        if let Err(message) = level.scored_cases() {
            let field = message.split('`').nth(1).unwrap_or("cases");
            return Err(File(text).mistake(&format!("{field}:"), message));
        }
        Ok(level)
    }

    fn check_outline(&self, file: &File) -> Result<(), Diagnostic> {
        let id = self
            .id
            .split_once('/')
            .is_some_and(|(chapter, name)| is_slug(chapter) && is_slug(name));
        file.require(
            id,
            "id:",
            "an id is `chapter/name`, in lower-case letters, digits and dashes",
        )?;
        file.require(!self.is_sandbox(), "id:", "the chapter `sandbox` is reserved")?;
        let limit = format!("the turn limit must be from 1 to {}", counted(MAX_TURN_LIMIT, ""));
        file.require((1..=MAX_TURN_LIMIT).contains(&self.turn_limit), "turn_limit", limit)?;
        file.require(
            self.marks.is_none_or(|marks| marks.best <= marks.par),
            "marks",
            "`best` cannot be more than `par`",
        )?;
        let has_goal = self.output == OutputRule::Exact
            || self.parts.iter().any(|part| part.language.has_goals());
        file.require(
            has_goal || self.ends == Ending::AtHalt,
            "Ignored",
            "with the output ignored, a part needs `goals`",
        )
    }

    fn check_parts(&self, file: &File) -> Result<(), Diagnostic> {
        file.require(
            (1..=MAX_PARTS).contains(&self.parts.len()),
            "parts",
            format!("a level has 1 to {MAX_PARTS} parts"),
        )?;
        let files = self.files();
        let part_names: Vec<_> = self.parts.iter().map(|part| &part.name).collect();
        for names in [part_names, files.iter().map(|file| &file.name).collect()] {
            for (index, name) in names.iter().enumerate() {
                let quoted = format!("{name:?}");
                file.require(
                    is_slug(name),
                    &quoted,
                    "a name has only lower-case letters, digits and dashes",
                )?;
                file.require(
                    !names[..index].contains(name),
                    "parts",
                    format!("two parts or programs are named {quoted}"),
                )?;
            }
        }
        for (index, part) in self.parts.iter().enumerate() {
            part.language.check().map_err(|error| {
                if let Some(span) = part.language.locate(file.0) {
                    return Diagnostic::at(span, error.message);
                }
                let own = files.iter().filter(|file| file.part == index).count();
                let given = error.span.and_then(|span| (span.file as usize).checked_sub(own));
                let program = given.and_then(|given| part.language.given().into_iter().nth(given));
                file.inside(&program.unwrap_or_default().1, error, "language")
            })?;
        }
        file.require(
            self.pipes.len() <= MAX_PARTS * MAX_PARTS,
            "pipes",
            "there are too many pipes",
        )?;
        for name in self.pipes.iter().flat_map(|pipe| [&pipe.from, &pipe.to]) {
            file.require(
                self.part_named(name).is_some(),
                &format!("{name:?}"),
                format!("no part is named {name:?}"),
            )?;
        }
        let writes_out =
            self.parts.iter().any(|part| self.pipes.iter().all(|pipe| pipe.from != part.name));
        let message = "every part writes to a pipe, so none can give the level's output";
        file.require(writes_out || self.output == OutputRule::Ignored, "pipes", message)
    }

    fn check_cases(&self, file: &File) -> Result<(), Diagnostic> {
        let count = match &self.cases {
            Cases::Listed(cases) => cases.len(),
            Cases::Generated(generator) => {
                for (program, field) in
                    [(&generator.shape, "shape"), (&generator.expected, "expected")]
                {
                    Oracle::parse(program).map_err(|error| file.inside(program, error, field))?;
                }
                generator.count
            }
        };
        file.require(
            (1..=MAX_CASES).contains(&count),
            "cases",
            format!("a level has 1 to {MAX_CASES} cases"),
        )
    }
}

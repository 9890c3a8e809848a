//! Reads a level and finds its mistakes, each with a place in the file.

use serde::Deserialize;

use super::cases::{FRESH_CASES, Generator, Oracle, OracleRole, SCORED_CASES};
use super::level_text::LevelText;
use super::staging::Staging;
use super::{Ending, Format, Level, OutputRule};
use crate::machine::{Cleaned, Diagnostic, counted, read_ron};

const MAX_PARTS: usize = 8;
const MAX_NAME_LENGTH: usize = 48;
/// The most cases that a level may list or show, and that format 1 may score.
const MAX_CASES: usize = 100;
const MIN_FRESH_CASES: usize = 1000;
const MAX_TURN_LIMIT: u64 = 10_000_000;

/// Lower-case letters, digits and dashes: safe as a file name everywhere.
fn is_slug(name: &str) -> bool {
    (1..=MAX_NAME_LENGTH).contains(&name.len())
        && name.bytes().all(|byte| matches!(byte, b'a'..=b'z' | b'0'..=b'9' | b'-'))
}

/// The mistake in a level of a format that this build does not know. It explains any other.
fn unknown_format(file: &LevelText) -> Option<Diagnostic> {
    #[derive(Deserialize)]
    #[serde(rename = "Level")]
    struct Versioned {
        version: u32,
    }
    let Versioned { version } = read_ron(file.0).ok()?;
    let unknown = Format::try_from(version).err()?;
    Some(file.mistake("version", unknown.to_string()))
}

impl Level {
    /// Parses and checks a level, short of generating its cases.
    pub(super) fn parse(text: &str) -> Result<Self, Diagnostic> {
        let file = LevelText(text);
        let level: Self = read_ron(text).map_err(|error| unknown_format(&file).unwrap_or(error))?;
        level.check_format(&file)?;
        level.check_outline(&file)?;
        level.check_marks(&file)?;
        level.check_names(&file)?;
        level.check_languages(&file)?;
        level.check_introductions(&file)?;
        level.parts.iter().try_for_each(|part| part.staging.check(&part.language, &file))?;
        level.check_pipes(&file)?;
        level.check_cases(&file)?;
        level.check_output_check(&file)?;
        Ok(level)
    }

    /// [`Self::parse`], and then the first cases, so that a level that loads can be played.
    pub fn read(typed: &str) -> Result<Self, Diagnostic> {
        let file = Cleaned::data(typed);
        Self::read_clean(&file.text).map_err(|error| file.typed_diagnostic(error))
    }

    fn read_clean(text: &str) -> Result<Self, Diagnostic> {
        let level = Self::parse(text)?;
        match level.try_first_cases() {
            Ok(()) => Ok(level),
            Err(error) => {
                Err(LevelText(text).mistake(&format!("{}:", error.field()), error.to_string()))
            }
        }
    }

    /// A format 1 file has to open in the release that knows only that format.
    fn check_format(&self, file: &LevelText) -> Result<(), Diagnostic> {
        if self.version != Format::One {
            return Ok(());
        }
        let generator_has = |field: fn(&Generator) -> bool| self.generator().is_some_and(field);
        let newer_fields = [
            ("awkward", !self.awkward.is_empty()),
            ("introduces", self.parts.iter().any(|part| !part.introduces.is_empty())),
            ("check", self.check.is_some()),
            ("staging", self.parts.iter().any(|part| part.staging != Staging::default())),
            ("contest", self.contest),
            ("proved_optimal", self.proved_optimal.is_some()),
            ("former", !self.former.is_empty()),
            ("gold", self.marks.is_some_and(|marks| marks.gold != marks.best)),
            ("fresh", generator_has(|generator| generator.fresh.is_some())),
            ("shown", generator_has(|generator| generator.shown.is_some())),
            ("leeway_percent", generator_has(|generator| generator.leeway_percent.is_some())),
        ];
        let lasting = self.ends == Ending::AtLastingGoal;
        file.require(!lasting, "AtLastingGoal", "`AtLastingGoal` needs `version: 2`")?;
        for (field, given) in newer_fields {
            file.require(!given, &format!("{field}:"), format!("`{field}` needs `version: 2`"))?;
        }
        Ok(())
    }

    fn check_outline(&self, file: &LevelText) -> Result<(), Diagnostic> {
        let halves = self.id.split_once('/');
        file.require(
            halves.is_some_and(|(chapter, name)| is_slug(chapter) && is_slug(name)),
            "id:",
            "an id is `chapter/name`, in lower-case letters, digits and dashes",
        )?;
        file.require(!self.is_sandbox(), "id:", "the chapter `sandbox` is reserved")?;
        file.require(
            (1..=MAX_TURN_LIMIT).contains(&self.turn_limit),
            "turn_limit",
            format!("the turn limit must be from 1 to {}", counted(MAX_TURN_LIMIT, "")),
        )?;
        let has_goal = self.output == OutputRule::Exact
            || self.parts.iter().any(|part| part.language.has_goals());
        file.require(
            has_goal || self.ends == Ending::AtHalt,
            "Ignored",
            "with the output ignored, a part needs `goals`",
        )
    }

    fn check_marks(&self, file: &LevelText) -> Result<(), Diagnostic> {
        let Some(marks) = self.marks else {
            let message = "`proved_optimal` is about the `best` of `marks`, and there are none";
            return file.require(self.proved_optimal.is_none(), "proved_optimal:", message);
        };
        file.require(marks.best <= marks.par, "marks", "`best` cannot be more than `par`")?;
        file.require(
            (marks.best..=marks.par).contains(&marks.gold),
            "marks",
            "`gold` must be from `best` to `par`",
        )
    }

    fn check_names(&self, file: &LevelText) -> Result<(), Diagnostic> {
        file.require(
            (1..=MAX_PARTS).contains(&self.parts.len()),
            "parts",
            format!("a level has 1 to {MAX_PARTS} parts"),
        )?;
        let part_names: Vec<_> = self.parts.iter().map(|part| part.name.clone()).collect();
        let program_names = self.files().into_iter().map(|program| program.name).collect();
        for names in [part_names, program_names] {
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
        Ok(())
    }

    fn check_languages(&self, file: &LevelText) -> Result<(), Diagnostic> {
        for (index, part) in self.parts.iter().enumerate() {
            let Err(error) = part.language.check() else { continue };
            if let Some(span) = part.language.locate(file.0) {
                return Err(Diagnostic::at(span, error.message));
            }
            // The level's own programs are numbered after the player's.
            let own = self.files().iter().filter(|program| program.part == index).count();
            let given = error.span.and_then(|span| (span.file as usize).checked_sub(own));
            let program = given.and_then(|given| part.language.given().into_iter().nth(given));
            let (_, source) = program.unwrap_or_default();
            return Err(file.inside(&source, error, "language"));
        }
        Ok(())
    }

    fn check_introductions(&self, file: &LevelText) -> Result<(), Diagnostic> {
        for part in &self.parts {
            let language = part.language.language();
            let known: Vec<_> = language.instructions().iter().map(|known| known.name).collect();
            if let Some(name) = part.introduces.iter().find(|name| !known.contains(&name.as_str()))
            {
                let title = language.title();
                let known = known.join("` `");
                let message = format!("{title} has no instruction `{name}`; it has `{known}`");
                return Err(file.mistake("introduces:", message));
            }
        }
        Ok(())
    }

    fn check_pipes(&self, file: &LevelText) -> Result<(), Diagnostic> {
        let few_enough = self.pipes.len() <= MAX_PARTS * MAX_PARTS;
        file.require(few_enough, "pipes", "there are too many pipes")?;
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

    fn check_cases(&self, file: &LevelText) -> Result<(), Diagnostic> {
        if let Some(generator) = self.generator() {
            let programs = [
                (OracleRole::Shape, &generator.shape),
                (OracleRole::Expected, &generator.expected),
            ];
            for (role, source) in programs {
                Oracle::parse(role, source)
                    .map_err(|error| file.inside(source, error, role.field()))?;
            }
            if self.version == Format::Two {
                return self.check_case_counts(file);
            }
        }
        file.require(
            (1..=MAX_CASES).contains(&self.case_count()),
            "cases",
            format!("a level has 1 to {MAX_CASES} cases"),
        )
    }

    fn check_output_check(&self, file: &LevelText) -> Result<(), Diagnostic> {
        let Some(check) = &self.check else { return Ok(()) };
        check.oracle().map_err(|error| file.inside(&check.program, error, "check:"))?;
        let message = "`check` judges the output, so that cannot be `Ignored`";
        file.require(self.output != OutputRule::Ignored, "Ignored", message)
    }

    /// For a generated level of format 2.
    fn check_case_counts(&self, file: &LevelText) -> Result<(), Diagnostic> {
        let scored = counted(SCORED_CASES, "case");
        file.require(
            self.case_count() == SCORED_CASES,
            "cases:",
            format!("format 2 always scores {scored}: write `shown` in place of `count`"),
        )?;
        file.require(
            (MIN_FRESH_CASES..=FRESH_CASES).contains(&self.fresh_count()),
            "fresh:",
            format!("`fresh` must be from {MIN_FRESH_CASES} to {FRESH_CASES}"),
        )?;
        file.require(
            (1..=MAX_CASES).contains(&self.shown_count()),
            "shown:",
            format!("`shown` must be from 1 to {MAX_CASES}"),
        )
    }
}

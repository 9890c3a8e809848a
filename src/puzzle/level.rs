//! The level format.

use std::sync::OnceLock;

use serde::{Deserialize, Serialize};

use super::cases::{Awkward, CaseError, CaseMaker, Cases};
use super::staging::Staging;
use super::{FormerRules, MedalMarks, Notation, OutputCheck};
use crate::lang::{Language, Setup};

/// The version of the level format. A level is judged by the rules of its own.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Deserialize)]
#[serde(try_from = "u32")]
pub enum Format {
    /// A few scored cases, 50 fresh ones, and no charge.
    One,
    Two,
}

#[derive(Debug, thiserror::Error)]
#[error("this is level format {0}; this Deepworks reads formats 1 and 2")]
pub struct UnknownFormat(u32);

impl TryFrom<u32> for Format {
    type Error = UnknownFormat;

    fn try_from(version: u32) -> Result<Self, UnknownFormat> {
        match version {
            1 => Ok(Self::One),
            2 => Ok(Self::Two),
            _ => Err(UnknownFormat(version)),
        }
    }
}

#[derive(Debug, Deserialize)]
#[serde(deny_unknown_fields)]
pub struct Level {
    pub version: Format,
    /// `chapter/name`. Solutions and scores are filed under it.
    pub id: String,
    pub title: String,
    /// A line or two in the chapter's voice.
    #[serde(default)]
    pub story: String,
    pub brief: String,
    /// From a nudge to nearly the answer.
    #[serde(default)]
    pub hints: Vec<String>,
    /// Its place in the chapter.
    #[serde(default)]
    pub order: u32,
    /// Levels that must all be passed first.
    #[serde(default)]
    pub unlocked_by: Vec<String>,
    /// Whether it is meant to be improved on for weeks, and is no lesson.
    #[serde(default)]
    pub contest: bool,
    pub parts: Vec<PartSpec>,
    #[serde(default)]
    pub pipes: Vec<Pipe>,
    #[serde(default)]
    pub cases: Cases,
    #[serde(default)]
    pub awkward: Vec<Awkward>,
    #[serde(default)]
    pub input_as: Notation,
    #[serde(default)]
    pub output_as: Notation,
    #[serde(default)]
    pub output: OutputRule,
    /// Judges the output in place of the expected values.
    #[serde(default)]
    pub check: Option<OutputCheck>,
    #[serde(default)]
    pub ends: Ending,
    /// For each case.
    pub turn_limit: u64,
    #[serde(default)]
    pub marks: Option<MedalMarks>,
    /// Why no solution can take fewer turns than `best`, in a sentence, if that is known.
    #[serde(default)]
    pub proved_optimal: Option<String>,
    /// The rules that it had before, so that medals earned under them are kept.
    #[serde(default)]
    pub former: Vec<FormerRules>,
    #[serde(skip)]
    pub(super) case_maker: OnceLock<Result<CaseMaker, CaseError>>,
    #[serde(skip)]
    pub(super) hash: OnceLock<String>,
}

/// One workforce in a level.
#[derive(Clone, Debug, Deserialize)]
#[serde(deny_unknown_fields)]
#[serde(rename = "Part")]
pub struct PartSpec {
    #[serde(default = "default_part_name")]
    pub name: String,
    pub language: Setup,
    /// What the editor holds at first.
    #[serde(default)]
    pub start: String,
    /// The names of the instructions that a player first meets here.
    #[serde(default)]
    pub introduces: Vec<String>,
    #[serde(default)]
    pub max_size: Option<usize>,
    #[serde(default)]
    pub max_workers: Option<usize>,
    #[serde(default)]
    pub staging: Staging,
}

fn default_part_name() -> String {
    "main".into()
}

/// Carries one part's output to another's input.
#[derive(Clone, Debug, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
pub struct Pipe {
    pub from: String,
    pub to: String,
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
pub enum OutputRule {
    /// The output must be the case's expected values, or satisfy the level's `check`.
    #[default]
    Exact,
    Ignored,
}

/// When a case ends and its turns are counted.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
#[expect(clippy::enum_variant_names, reason = "they are the words of a level file")]
pub enum Ending {
    #[default]
    AtGoal,
    /// As `AtGoal`, but a goal that is soon undone again does not stop the clock. If it is never
    /// met for good, the case still passes, and is counted to the end of the run.
    AtLastingGoal,
    AtHalt,
}

/// One of the texts that make up a solution.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct ProgramFile {
    pub name: String,
    pub language: Language,
    pub part: usize,
}

impl ProgramFile {
    pub fn file_name(&self) -> String {
        format!("{}.{}", self.name, self.language.extension())
    }
}

impl Level {
    /// A place to run one program with no goal.
    pub fn sandbox(setup: Setup) -> Self {
        let language = setup.language();
        Self {
            version: Format::Two,
            id: format!("sandbox/{}", language.name()),
            title: format!("{} sandbox", language.title()),
            story: String::new(),
            brief: String::new(),
            hints: Vec::new(),
            order: 0,
            unlocked_by: Vec::new(),
            contest: false,
            parts: vec![PartSpec {
                name: default_part_name(),
                language: setup,
                start: String::new(),
                introduces: Vec::new(),
                max_size: None,
                max_workers: None,
                staging: Staging::default(),
            }],
            pipes: Vec::new(),
            cases: Cases::default(),
            awkward: Vec::new(),
            input_as: Notation::Numbers,
            output_as: Notation::Numbers,
            output: OutputRule::Ignored,
            check: None,
            ends: Ending::AtHalt,
            turn_limit: u64::MAX,
            marks: None,
            proved_optimal: None,
            former: Vec::new(),
            case_maker: OnceLock::new(),
            hash: OnceLock::new(),
        }
    }

    pub fn chapter(&self) -> &str {
        self.id.split('/').next().unwrap_or_default()
    }

    /// The chapter whose colour and emblem it wears. A sandbox wears its language's.
    pub fn theme_key(&self) -> &str {
        if self.is_sandbox() { self.parts[0].language.language().name() } else { self.chapter() }
    }

    pub fn is_sandbox(&self) -> bool {
        self.chapter() == "sandbox"
    }

    /// Its languages, each once, in the order of its parts.
    pub fn languages(&self) -> Vec<Language> {
        let mut languages = Vec::new();
        for language in self.parts.iter().map(|part| part.language.language()) {
            if !languages.contains(&language) {
                languages.push(language);
            }
        }
        languages
    }

    /// The texts that the player writes, part by part.
    pub fn files(&self) -> Vec<ProgramFile> {
        let mut files = Vec::new();
        for (index, part) in self.parts.iter().enumerate() {
            let mut names = part.language.programs();
            if names.is_empty() {
                names.push(part.name.clone());
            }
            let file = |name| ProgramFile { name, language: part.language.language(), part: index };
            files.extend(names.into_iter().map(file));
        }
        files
    }

    pub fn part_named(&self, name: &str) -> Option<usize> {
        self.parts.iter().position(|part| part.name == name)
    }
}

//! The level format.

use std::sync::OnceLock;

use serde::{Deserialize, Serialize};
use sha2::{Digest, Sha256};

use super::cases::{Case, Cases};
use super::{MedalMarks, Notation};
use crate::lang::{Language, Setup};

/// The version of the level format that this build writes, and the newest that it reads.
pub const VERSION: u32 = 1;

#[derive(Debug, Deserialize)]
#[serde(deny_unknown_fields)]
pub struct Level {
    pub version: u32,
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
    pub parts: Vec<PartSpec>,
    #[serde(default)]
    pub pipes: Vec<Pipe>,
    #[serde(default)]
    pub cases: Cases,
    #[serde(default)]
    pub input_as: Notation,
    #[serde(default)]
    pub output_as: Notation,
    #[serde(default)]
    pub output: OutputRule,
    #[serde(default)]
    pub ends: Ending,
    /// For each case.
    pub turn_limit: u64,
    #[serde(default)]
    pub marks: Option<MedalMarks>,
    #[serde(skip)]
    pub(super) scored: OnceLock<Result<Vec<Case>, String>>,
    #[serde(skip)]
    hash: OnceLock<String>,
}

/// One workforce in a level.
#[derive(Clone, Debug, Deserialize)]
#[serde(deny_unknown_fields)]
#[serde(rename = "Part")]
pub struct PartSpec {
    #[serde(default = "main")]
    pub name: String,
    pub language: Setup,
    /// What the editor holds at first.
    #[serde(default)]
    pub start: String,
    #[serde(default)]
    pub max_size: Option<usize>,
    #[serde(default)]
    pub max_workers: Option<usize>,
}

fn main() -> String {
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
    /// The output must be the case's expected values.
    #[default]
    Exact,
    Ignored,
}

/// When a case ends and its turns are counted.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
pub enum Ending {
    #[default]
    AtGoal,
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
            version: VERSION,
            id: format!("sandbox/{}", language.name()),
            title: format!("{} sandbox", language.title()),
            story: String::new(),
            brief: String::new(),
            hints: Vec::new(),
            order: 0,
            unlocked_by: Vec::new(),
            parts: vec![PartSpec {
                name: main(),
                language: setup,
                start: String::new(),
                max_size: None,
                max_workers: None,
            }],
            pipes: Vec::new(),
            cases: Cases::default(),
            input_as: Notation::Numbers,
            output_as: Notation::Numbers,
            output: OutputRule::Ignored,
            ends: Ending::AtHalt,
            turn_limit: u64::MAX,
            marks: None,
            scored: OnceLock::new(),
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
            let names = Some(part.language.programs()).filter(|names| !names.is_empty());
            let file = |name| ProgramFile { name, language: part.language.language(), part: index };
            files.extend(names.unwrap_or_else(|| vec![part.name.clone()]).into_iter().map(file));
        }
        files
    }

    pub fn part_named(&self, name: &str) -> Option<usize> {
        self.parts.iter().position(|part| part.name == name)
    }

    /// A hash of everything that can change a score, and of nothing else.
    pub fn rules_hash(&self) -> String {
        self.hash.get_or_init(|| self.digest_rules()).clone()
    }

    fn digest_rules(&self) -> String {
        let parts: Vec<_> = self
            .parts
            .iter()
            .map(|part| (&part.name, &part.language, part.max_size, part.max_workers))
            .collect();
        let rules = (parts, &self.pipes, &self.cases, self.output, self.ends, self.turn_limit);
        let digest = Sha256::digest(ron::to_string(&rules).unwrap_or_default());
        digest[..16].iter().map(|byte| format!("{byte:02x}")).collect()
    }
}

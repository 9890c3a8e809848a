//! A level's cases: listed, or drawn from a seed with their answers worked out in Conker.

mod awkward;
mod draw;
mod error;
mod maker;
mod oracle;

use std::fmt;

use serde::{Deserialize, Serialize};

pub(super) use awkward::Awkward;
pub use error::CaseError;
pub(super) use maker::{CaseMaker, MadeCase, MakingBudget, MakingEffort};
pub(super) use oracle::{MAX_ORACLE_EFFORT, Oracle, OracleRole};

use super::output_check::CheckRun;
use super::{Format, Leeway, Level, Values};
use draw::Draw;

/// How many cases a generated level scores.
pub(super) const SCORED_CASES: usize = 1000;
/// How many fresh cases a solution must pass, unless the level asks for fewer.
pub(super) const FRESH_CASES: usize = 4000;
const FRESH_CASES_IN_FORMAT_1: usize = 50;
/// How many generated cases the workbench shows, unless the level says.
const SHOWN_CASES: usize = 5;
/// How many awkward cases are made when a level is loaded.
const AWKWARD_CASES_TRIED: usize = 50;
/// The most values in a generated input, or in its answer.
const MAX_CASE_VALUES: usize = 20_000;

#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
#[serde(default, deny_unknown_fields)]
pub struct Case {
    pub input: Values,
    pub expected: Values,
    /// Varies the world, in languages that have one.
    pub seed: u64,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum CaseId {
    Scored(usize),
    /// Must pass, and adds nothing to the score.
    Awkward(usize),
    /// Generated from this seed.
    Fresh(u64),
}

impl fmt::Display for CaseId {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        match self {
            Self::Scored(index) => write!(f, "case {}", index + 1),
            Self::Awkward(index) => write!(f, "awkward case {}", index + 1),
            Self::Fresh(_) => f.write_str("a fresh case"),
        }
    }
}

#[derive(Clone, Debug, Serialize, Deserialize)]
pub enum Cases {
    Listed(Vec<Case>),
    Generated(Generator),
}

impl Default for Cases {
    fn default() -> Self {
        Self::Listed(vec![Case::default()])
    }
}

/// What is serialised here is hashed in every format, so the fields of format 2 are left out.
#[derive(Clone, Debug, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
pub struct Generator {
    /// How many are scored. Only format 1 lets a level choose.
    #[serde(default = "default_count")]
    pub count: usize,
    pub seed: u64,
    #[serde(default)]
    pub input: Vec<Draw>,
    /// A Conker program that turns what was drawn into the input. Empty to use it as drawn.
    #[serde(default)]
    pub shape: String,
    /// A Conker program that reads the input, then each part's facts, and writes the expected
    /// values.
    #[serde(default)]
    pub expected: String,
    /// How many fresh cases must pass.
    #[serde(default, skip_serializing)]
    pub fresh: Option<usize>,
    #[serde(default, skip_serializing)]
    pub leeway_percent: Option<Leeway>,
    /// How many of the scored cases the workbench shows.
    #[serde(default, skip_serializing)]
    pub shown: Option<usize>,
}

fn default_count() -> usize {
    SCORED_CASES
}

impl Level {
    pub(super) fn generator(&self) -> Option<&Generator> {
        match &self.cases {
            Cases::Listed(_) => None,
            Cases::Generated(generator) => Some(generator),
        }
    }

    pub fn is_generated(&self) -> bool {
        self.generator().is_some()
    }

    /// How many cases the turns of a score are summed over.
    pub fn case_count(&self) -> usize {
        match &self.cases {
            Cases::Listed(cases) => cases.len(),
            Cases::Generated(generator) => generator.count,
        }
    }

    /// How many of the scored cases, from the first, the workbench offers.
    pub fn shown_count(&self) -> usize {
        match (self.generator(), self.version) {
            (Some(generator), Format::Two) => generator.shown.unwrap_or(SHOWN_CASES),
            _ => self.case_count(),
        }
    }

    pub fn awkward_count(&self) -> usize {
        self.case_maker().map_or(0, CaseMaker::awkward_count)
    }

    pub fn fresh_count(&self) -> usize {
        match (self.generator(), self.version) {
            (None, _) => 0,
            (Some(_), Format::One) => FRESH_CASES_IN_FORMAT_1,
            (Some(generator), Format::Two) => generator.fresh.unwrap_or(FRESH_CASES),
        }
    }

    pub fn leeway(&self) -> Leeway {
        self.generator().and_then(|generator| generator.leeway_percent).unwrap_or_default()
    }

    /// Makes this one case. An error is a mistake in the level, or an id that it does not have.
    pub fn case(&self, id: CaseId) -> Result<Case, CaseError> {
        self.make_case(id).map(|made| made.case)
    }

    /// Makes all the cases that count towards the score.
    pub fn scored_cases(&self) -> Result<Vec<Case>, CaseError> {
        self.make_cases((0..self.case_count()).map(CaseId::Scored).collect())
    }

    /// Makes all the cases that are the same for everyone and add nothing to the score.
    pub fn awkward_cases(&self) -> Result<Vec<Case>, CaseError> {
        let count = self.case_maker()?.awkward_count();
        self.make_cases((0..count).map(CaseId::Awkward).collect())
    }

    /// Makes the cases that the workbench offers and the first awkward ones, to find the mistakes
    /// that they show.
    pub(super) fn try_first_cases(&self) -> Result<(), CaseError> {
        let awkward = self.case_maker()?.awkward_count().min(AWKWARD_CASES_TRIED);
        let shown = self.make_cases((0..self.shown_count()).map(CaseId::Scored).collect())?;
        self.make_cases((0..awkward).map(CaseId::Awkward).collect())?;
        if let (Some(check), Some(first)) = (&self.check, shown.first()) {
            CheckRun::start(check, first)?;
        }
        Ok(())
    }

    pub(super) fn make_case(&self, id: CaseId) -> Result<MadeCase, CaseError> {
        self.case_maker()?.make(self, id)
    }

    fn make_cases(&self, ids: Vec<CaseId>) -> Result<Vec<Case>, CaseError> {
        let mut budget = MakingBudget::new(self.version, ids.len());
        let make = |id| {
            let made = self.make_case(id)?;
            budget.spend(made.effort)?;
            Ok(made.case)
        };
        ids.into_iter().map(make).collect()
    }

    fn case_maker(&self) -> Result<&CaseMaker, CaseError> {
        self.case_maker.get_or_init(|| CaseMaker::new(self)).as_ref().map_err(CaseError::clone)
    }
}

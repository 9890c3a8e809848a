//! Makes a level's cases one at a time, and keeps those that are the same for everyone.

use std::sync::OnceLock;

use super::awkward::{Origin, spell_out};
use super::draw::{Allowance, draw};
use super::{Case, CaseError, CaseId, Cases, MAX_CASE_VALUES, Oracle, OracleRole};
use crate::machine::{Dice, Value};
use crate::puzzle::{Format, Level, Values};

/// A case with more values than this is made anew each time, to bound what a level holds.
const MAX_KEPT_VALUES: usize = 2000;
/// The work that making a series of cases may take, however few they are.
const BASE_BUDGET: u64 = 10_000_000;
/// What it may take for each case of a long series.
const BUDGET_PER_CASE: u64 = 200_000;

#[derive(Clone, Debug)]
pub struct MadeCase {
    pub case: Case,
    pub effort: MakingEffort,
}

/// The work that each of the level's programs did for one case.
#[derive(Clone, Copy, Debug, Default)]
pub struct MakingEffort {
    shape: u64,
    expected: u64,
}

impl MakingEffort {
    pub fn total(self) -> u64 {
        self.shape + self.expected
    }
}

/// Bounds the work of making a series of cases, so that no level can hang the game.
#[derive(Clone, Debug)]
pub struct MakingBudget {
    limit: u64,
    spent: u64,
}

impl MakingBudget {
    pub fn new(format: Format, cases: usize) -> Self {
        let limit = match format {
            Format::One => BASE_BUDGET,
            Format::Two => BASE_BUDGET.max(BUDGET_PER_CASE * cases as u64),
        };
        Self { limit, spent: 0 }
    }

    pub fn spend(&mut self, effort: MakingEffort) -> Result<(), CaseError> {
        self.spend_on(OracleRole::Shape, effort.shape)?;
        self.spend_on(OracleRole::Expected, effort.expected)
    }

    fn spend_on(&mut self, role: OracleRole, steps: u64) -> Result<(), CaseError> {
        self.spent += steps;
        if self.spent > self.limit {
            return Err(CaseError::TooSlow { role, limit: self.limit });
        }
        Ok(())
    }
}

#[derive(Debug)]
pub struct CaseMaker {
    shape: Option<Oracle>,
    expected: Option<Oracle>,
    scored: Vec<Slot>,
    awkward: Vec<Slot>,
}

/// A case that is made when it is first asked for.
#[derive(Debug)]
struct Slot {
    origin: Origin,
    made: OnceLock<MadeCase>,
}

impl From<Origin> for Slot {
    fn from(origin: Origin) -> Self {
        Self { origin, made: OnceLock::new() }
    }
}

impl CaseMaker {
    pub(super) fn new(level: &Level) -> Result<Self, CaseError> {
        let scored: Vec<_> = match &level.cases {
            Cases::Listed(cases) => cases.iter().cloned().map(Origin::Whole).collect(),
            Cases::Generated(generator) => {
                let mut dice = Dice::new(generator.seed, "scored");
                (0..generator.count).map(|_| Origin::Seed(dice.roll())).collect()
            }
        };
        let generator = level.generator();
        let awkward = spell_out(&level.awkward, generator.map_or(0, |generator| generator.seed))?;
        if generator.is_none() && awkward.iter().any(|origin| !matches!(origin, Origin::Whole(_))) {
            return Err(CaseError::AwkwardNeedsAnswer);
        }
        let oracle = |role, source: Option<&String>| {
            let parsed = source.map_or(Ok(None), |source| Oracle::parse(role, source));
            parsed.map_err(|error| CaseError::OracleFails { role, message: error.message })
        };
        Ok(Self {
            shape: oracle(OracleRole::Shape, generator.map(|generator| &generator.shape))?,
            expected: oracle(OracleRole::Expected, generator.map(|generator| &generator.expected))?,
            scored: scored.into_iter().map(Slot::from).collect(),
            awkward: awkward.into_iter().map(Slot::from).collect(),
        })
    }

    pub(super) fn awkward_count(&self) -> usize {
        self.awkward.len()
    }

    pub(super) fn make(&self, level: &Level, id: CaseId) -> Result<MadeCase, CaseError> {
        let slot = match id {
            CaseId::Scored(index) => self.scored.get(index),
            CaseId::Awkward(index) => self.awkward.get(index),
            CaseId::Fresh(seed) => return self.generate(level, seed),
        };
        let slot = slot.ok_or(CaseError::NoSuchCase(id))?;
        if let Some(made) = slot.made.get() {
            return Ok(made.clone());
        }
        let made = match &slot.origin {
            Origin::Whole(case) => MadeCase { case: case.clone(), effort: MakingEffort::default() },
            Origin::Input { input, seed } => self.answer(level, input.clone(), *seed)?,
            Origin::Seed(seed) => self.generate(level, *seed)?,
        };
        if made.case.input.len() + made.case.expected.len() <= MAX_KEPT_VALUES {
            slot.made.get_or_init(|| made.clone());
        }
        Ok(made)
    }

    fn generate(&self, level: &Level, seed: u64) -> Result<MadeCase, CaseError> {
        let generator = level.generator().ok_or(CaseError::NotGenerated)?;
        let mut allowance = Allowance::of_values(MAX_CASE_VALUES);
        let drawn = draw(&generator.input, &mut Dice::new(seed, "input"), &mut allowance);
        let drawn = drawn.ok_or(CaseError::InputTooLong)?;
        let Some(shape) = &self.shape else {
            return self.answer(level, drawn.into(), seed);
        };
        let shaped = shape.ask(&drawn, Vec::new)?;
        let mut made = self.answer(level, shaped.values.into(), seed)?;
        made.effort.shape = shaped.effort;
        Ok(made)
    }

    /// Completes a case by working out its expected values.
    fn answer(&self, level: &Level, input: Values, seed: u64) -> Result<MadeCase, CaseError> {
        let mut case = Case { input, expected: Values::default(), seed };
        let mut effort = MakingEffort::default();
        if let Some(oracle) = &self.expected {
            let facts = || facts(level, seed);
            let answer = oracle.ask(&case.input, facts)?;
            case.expected = answer.values.into();
            effort.expected = answer.effort;
        }
        Ok(MadeCase { case, effort })
    }
}

/// What a seed made of the worlds of all the parts, in order.
fn facts(level: &Level, seed: u64) -> Vec<Value> {
    let mut all = Vec::new();
    for part in &level.parts {
        let facts = part.language.facts(seed);
        if all.is_empty() { all = facts } else { all.extend(facts) }
    }
    all
}

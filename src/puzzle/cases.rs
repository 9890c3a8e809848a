//! A level's cases: listed, or drawn from a seed with their answers worked out in Conker.

use std::cell::Cell;
use std::fmt;

use serde::{Deserialize, Serialize};

use super::{Level, Values};
use crate::lang::{Flags, Language, Program};
use crate::machine::{Diagnostic, Dice, Output, Ports, Status, Value, counted};

/// How many fresh cases a solution to a generated level must pass.
pub const FRESH_CASES: usize = 50;
/// The most values in a generated input, or in its answer.
const MAX_CASE_VALUES: usize = 20_000;
/// The most work that a level's own Conker program may do for one case.
const MAX_ORACLE_EFFORT: u64 = 2_000_000;
/// The same for all the scored cases, which are made whenever the level is loaded, and again for all the fresh ones.
const MAX_MAKER_EFFORT: u64 = 10_000_000;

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
    /// Generated from this seed.
    Fresh(u64),
}

impl fmt::Display for CaseId {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        match self {
            Self::Scored(index) => write!(f, "case {}", index + 1),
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

#[derive(Clone, Debug, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
pub struct Generator {
    /// How many are scored.
    pub count: usize,
    pub seed: u64,
    #[serde(default)]
    pub input: Vec<Draw>,
    /// A Conker program that turns what was drawn into the input. Empty to use it as drawn.
    #[serde(default)]
    pub shape: String,
    /// A Conker program that reads the input, then each part's facts, and writes the expected values.
    #[serde(default)]
    pub expected: String,
}

/// A recipe for some input values.
#[derive(Clone, Debug, Serialize, Deserialize)]
pub enum Draw {
    /// One number between these two, both included.
    Number(Value, Value),
    /// These values as they are.
    Fixed(Values),
    /// One of these values.
    OneOf(Values),
    /// These values in any order.
    Shuffled(Values),
    /// One of these recipes.
    Either(Vec<Vec<Draw>>),
    /// The recipe, between so many and so many times.
    Repeat(u32, u32, Vec<Draw>),
    /// The same, after the number of times.
    Counted(u32, u32, Vec<Draw>),
}

/// Draws `recipe` onto `values`. Every step costs fuel, so that nested repeats of nothing still end.
fn draw(recipe: &[Draw], dice: &mut Dice, values: &mut Vec<Value>, fuel: &mut usize) -> Option<()> {
    *fuel = fuel.checked_sub(1 + recipe.len())?;
    for step in recipe {
        match step {
            Draw::Number(low, high) => values.push(dice.between(*low, *high)),
            Draw::Fixed(fixed) => values.extend_from_slice(fixed),
            Draw::OneOf(choices) => values.extend(choices.get(dice.index(choices.len()))),
            Draw::Shuffled(all) => {
                let start = values.len();
                values.extend_from_slice(all);
                dice.shuffle(&mut values[start..]);
            }
            Draw::Either(choices) => {
                draw(
                    choices.get(dice.index(choices.len())).map_or(&[], Vec::as_slice),
                    dice,
                    values,
                    fuel,
                )?;
            }
            Draw::Repeat(low, high, inner) | Draw::Counted(low, high, inner) => {
                let times = dice.between((*low).into(), (*high).into());
                values.extend(matches!(step, Draw::Counted(..)).then_some(times));
                (0..times).try_for_each(|_| draw(inner, dice, values, fuel))?;
            }
        }
        (values.len() <= MAX_CASE_VALUES).then_some(())?;
    }
    Some(())
}

/// One of a generator's Conker programs.
pub(super) struct Oracle(Program);

impl Oracle {
    /// `None` for an empty text.
    pub(super) fn parse(source: &str) -> Result<Option<Self>, Diagnostic> {
        if source.trim().is_empty() {
            return Ok(None);
        }
        Language::Conker
            .setup(&Flags::default())?
            .parse(&[source])
            .map(|program| Some(Self(program)))
    }

    /// Adds the work that it took, taking in the input included, to `spent`.
    fn ask(&self, input: Vec<Value>, spent: &Cell<u64>) -> Result<Vec<Value>, String> {
        spent.update(|spent| spent + input.len() as u64);
        let (mut machine, mut ports) = (self.0.start(0), Ports::with_input(input));
        while !machine.status(&ports).is_over() {
            if machine.effort().max(machine.turns()) > MAX_ORACLE_EFFORT
                || ports.output.len() > MAX_CASE_VALUES
            {
                break;
            }
            machine.run(&mut ports, MAX_ORACLE_EFFORT);
        }
        if let Some(fault) = machine.faults().first().cloned().or_else(|| machine.deadlock()) {
            return Err(format!("fails: {}", fault.message));
        }
        if machine.status(&ports) != Status::Halted {
            let (steps, values) =
                (counted(MAX_ORACLE_EFFORT, "step"), counted(MAX_CASE_VALUES, "value"));
            return Err(format!("does not end within {steps} and {values}"));
        }
        // Setting up a great many tasks is work too.
        spent.update(|spent| spent + machine.effort() + (machine.weight() / 64) as u64);
        if spent.get() > MAX_MAKER_EFFORT {
            return Err(format!(
                "is too slow: making all the cases may take {}",
                counted(MAX_MAKER_EFFORT, "step")
            ));
        }
        let number = |output| match output {
            Output::Number(number) => Ok(number),
            Output::Other(text) => Err(format!("writes {text:.40}, which is not a number")),
        };
        ports.output.into_iter().map(number).collect()
    }
}

/// A level's generator, ready to make cases.
pub(super) struct CaseMaker<'a> {
    level: &'a Level,
    recipe: &'a [Draw],
    shape: Option<Oracle>,
    expected: Option<Oracle>,
    spent: Cell<u64>,
}

impl CaseMaker<'_> {
    pub(super) fn make(&self, seed: u64) -> Result<Case, String> {
        let mut input = Vec::new();
        draw(self.recipe, &mut Dice::new(seed, "input"), &mut input, &mut (10 * MAX_CASE_VALUES))
            .ok_or_else(|| format!("`input` draws more than {}", counted(MAX_CASE_VALUES, "value")))?;
        if let Some(shape) = &self.shape {
            input = shape.ask(input, &self.spent).map_err(|why| format!("`shape` {why}"))?;
        }
        let mut expected = Vec::new();
        if let Some(oracle) = &self.expected {
            let facts = self.level.parts.iter().flat_map(|part| part.language.facts(seed));
            expected = oracle
                .ask(input.iter().copied().chain(facts).collect(), &self.spent)
                .map_err(|why| format!("`expected` {why}"))?;
        }
        Ok(Case { input: input.into(), expected: expected.into(), seed })
    }
}

impl Level {
    /// `None` if the cases are listed.
    pub(super) fn case_maker(&self) -> Result<Option<CaseMaker<'_>>, String> {
        let Cases::Generated(generator) = &self.cases else { return Ok(None) };
        let oracle = |source| Oracle::parse(source).map_err(|error| error.message);
        let (shape, expected) = (oracle(&generator.shape)?, oracle(&generator.expected)?);
        Ok(Some(CaseMaker {
            level: self,
            recipe: &generator.input,
            shape,
            expected,
            spent: Cell::new(0),
        }))
    }

    pub fn is_generated(&self) -> bool {
        matches!(self.cases, Cases::Generated(_))
    }

    /// The cases that are the same for everyone. An error is a mistake in the level.
    pub fn scored_cases(&self) -> Result<&[Case], String> {
        let cases = self.scored.get_or_init(|| match &self.cases {
            Cases::Listed(cases) => Ok(cases.clone()),
            Cases::Generated(generator) => {
                let mut dice = Dice::new(generator.seed, "scored");
                let maker = self.case_maker()?;
                maker
                    .iter()
                    .cycle()
                    .take(generator.count)
                    .map(|maker| maker.make(dice.roll()))
                    .collect()
            }
        });
        cases.as_deref().map_err(String::clone)
    }

    pub fn case(&self, id: CaseId) -> Result<Case, String> {
        match id {
            CaseId::Scored(index) => {
                self.scored_cases()?.get(index).cloned().ok_or_else(|| format!("there is no {id}"))
            }
            CaseId::Fresh(seed) => {
                self.case_maker()?.ok_or("this level has no fresh cases")?.make(seed)
            }
        }
    }
}

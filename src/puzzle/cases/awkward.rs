//! The cases that a nearly right solution gets wrong. They must pass, and add nothing to the score.

use serde::{Deserialize, Serialize};

use super::draw::{Allowance, Draw, Odometer, draw};
use super::{Case, CaseError, MAX_CASE_VALUES};
use crate::machine::Dice;
use crate::puzzle::Values;

pub(super) const MAX_AWKWARD_CASES: usize = 4000;
/// The most values that a level's awkward recipes may draw in all.
pub(super) const MAX_AWKWARD_VALUES: usize = 500_000;

/// One entry of a level's `awkward` list. An input is used as it stands, without `shape`.
#[derive(Clone, Debug, Serialize, Deserialize)]
pub enum Awkward {
    /// A whole case, with its answer.
    Case(Case),
    Input(Values),
    /// The cases that the generator makes from these seeds.
    Seeds(Vec<u64>),
    /// Every input that the recipe can give.
    Every(Vec<Draw>),
    /// The same, with so many of them joined to make each case. The last case is filled up from
    /// the first inputs.
    EveryJoined(usize, Vec<Draw>),
    /// So many inputs, drawn from the recipe.
    Drawn(usize, Vec<Draw>),
}

/// What one awkward case is made from.
#[derive(Debug)]
pub(super) enum Origin {
    Whole(Case),
    Input { input: Values, seed: u64 },
    Seed(u64),
}

/// Spells a level's list out, case by case. `level_seed` picks whatever the list leaves open.
pub(super) fn spell_out(list: &[Awkward], level_seed: u64) -> Result<Vec<Origin>, CaseError> {
    let mut origins = Origins {
        all: Vec::new(),
        dice: Dice::new(level_seed, "awkward"),
        allowance: Allowance::of_values(MAX_AWKWARD_VALUES),
    };
    for entry in list {
        origins.add_entry(entry)?;
    }
    Ok(origins.all)
}

struct Origins {
    all: Vec<Origin>,
    dice: Dice,
    /// One for the whole list, which is spelled out at once and kept.
    allowance: Allowance,
}

impl Origins {
    fn add_entry(&mut self, entry: &Awkward) -> Result<(), CaseError> {
        match entry {
            Awkward::Case(case) => self.add(Origin::Whole(case.clone())),
            Awkward::Input(input) => self.add_input(input.clone()),
            Awkward::Seeds(seeds) => {
                seeds.iter().try_for_each(|&seed| self.add(Origin::Seed(seed)))
            }
            Awkward::Every(recipe) => self.add_every(1, recipe),
            Awkward::EveryJoined(joined, recipe) => self.add_every(*joined, recipe),
            Awkward::Drawn(count, recipe) => (0..*count).try_for_each(|_| {
                let input = draw(recipe, &mut self.dice, &mut self.allowance)
                    .ok_or(CaseError::AwkwardTooLong)?;
                self.add_input(input.into())
            }),
        }
    }

    fn add_every(&mut self, joined: usize, recipe: &[Draw]) -> Result<(), CaseError> {
        let mut odometer = Odometer::default();
        let mut has_gone_round = false;
        while !has_gone_round {
            let mut input = Vec::new();
            for _ in 0..joined.max(1) {
                let piece = draw(recipe, &mut odometer, &mut self.allowance);
                input.extend(piece.ok_or(CaseError::AwkwardTooLong)?);
                has_gone_round |= !odometer.advance();
            }
            self.add_input(input.into())?;
        }
        Ok(())
    }

    fn add_input(&mut self, input: Values) -> Result<(), CaseError> {
        if input.len() > MAX_CASE_VALUES {
            return Err(CaseError::AwkwardTooLong);
        }
        let seed = self.dice.roll();
        self.add(Origin::Input { input, seed })
    }

    fn add(&mut self, origin: Origin) -> Result<(), CaseError> {
        if self.all.len() == MAX_AWKWARD_CASES {
            return Err(CaseError::TooManyAwkward);
        }
        self.all.push(origin);
        Ok(())
    }
}

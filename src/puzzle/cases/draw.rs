//! Recipes for a case's input, followed at random or in every possible way.

use serde::{Deserialize, Serialize};

use crate::machine::{Dice, Value};
use crate::puzzle::Values;

/// How many steps a recipe may take for each value that it is allowed.
const STEPS_PER_VALUE: usize = 10;
/// Few inputs have more.
const USUAL_VALUES: usize = 64;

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

/// Makes the choices that a recipe leaves open.
pub(super) trait Chooser {
    /// A number from `low` to `high`, both included; `low` if `high` is smaller.
    fn choose(&mut self, low: Value, high: Value) -> Value;

    fn choose_index(&mut self, len: usize) -> usize {
        self.choose(0, len as Value - 1) as usize
    }
}

impl Chooser for Dice {
    #[inline]
    fn choose(&mut self, low: Value, high: Value) -> Value {
        self.between(low, high)
    }
}

/// Goes through every series of choices, turning the last one fastest.
#[derive(Default)]
pub(super) struct Odometer {
    wheels: Vec<Wheel>,
    next: usize,
}

struct Wheel {
    shows: Value,
    highest: Value,
}

impl Odometer {
    /// Moves on to the next series. After the last it returns false, and is at the first again.
    pub(super) fn advance(&mut self) -> bool {
        self.next = 0;
        while let Some(wheel) = self.wheels.last_mut() {
            if wheel.shows < wheel.highest {
                wheel.shows += 1;
                return true;
            }
            self.wheels.pop();
        }
        false
    }
}

impl Chooser for Odometer {
    fn choose(&mut self, low: Value, high: Value) -> Value {
        if self.next == self.wheels.len() {
            self.wheels.push(Wheel { shows: low, highest: high });
        }
        self.next += 1;
        self.wheels[self.next - 1].shows
    }
}

/// How much may still be drawn. Steps are counted too, so that nested repeats of nothing end.
pub(super) struct Allowance {
    values: usize,
    steps: usize,
}

impl Allowance {
    pub(super) fn of_values(values: usize) -> Self {
        Self { values, steps: STEPS_PER_VALUE * values }
    }
}

/// One input, or `None` if the recipe uses the allowance up.
pub(super) fn draw(
    recipe: &[Draw],
    chooser: &mut impl Chooser,
    allowance: &mut Allowance,
) -> Option<Vec<Value>> {
    let mut drawing = Drawing { chooser, allowance, values: Vec::with_capacity(USUAL_VALUES) };
    drawing.follow(recipe)?;
    let values = drawing.values;
    allowance.values -= values.len();
    Some(values)
}

struct Drawing<'a, C> {
    chooser: &'a mut C,
    allowance: &'a mut Allowance,
    values: Vec<Value>,
}

impl<C: Chooser> Drawing<'_, C> {
    #[inline(always)]
    fn follow(&mut self, recipe: &[Draw]) -> Option<()> {
        self.allowance.steps = self.allowance.steps.checked_sub(1 + recipe.len())?;
        for step in recipe {
            self.take(step)?;
            if self.values.len() > self.allowance.values {
                return None;
            }
        }
        Some(())
    }

    /// The steps that give one value are taken without a call, as most are of those.
    #[inline(always)]
    fn take(&mut self, step: &Draw) -> Option<()> {
        match step {
            Draw::Number(low, high) => self.values.push(self.chooser.choose(*low, *high)),
            Draw::OneOf(choices) => {
                if let Some(&value) = choices.get(self.chooser.choose_index(choices.len())) {
                    self.values.push(value);
                }
            }
            _ => self.take_many(step)?,
        }
        Some(())
    }

    #[inline(never)]
    fn take_many(&mut self, step: &Draw) -> Option<()> {
        match step {
            Draw::Number(..) | Draw::OneOf(_) => self.take(step)?,
            Draw::Fixed(fixed) => self.values.extend_from_slice(fixed),
            Draw::Shuffled(all) => {
                let start = self.values.len();
                self.values.extend_from_slice(all);
                for last in (1..all.len()).rev() {
                    let other = self.chooser.choose_index(last + 1);
                    self.values.swap(start + last, start + other);
                }
            }
            Draw::Either(choices) => {
                let chosen = choices.get(self.chooser.choose_index(choices.len()));
                self.follow(chosen.map_or(&[], Vec::as_slice))?;
            }
            Draw::Repeat(low, high, inner) | Draw::Counted(low, high, inner) => {
                let times = self.chooser.choose((*low).into(), (*high).into());
                if matches!(step, Draw::Counted(..)) {
                    self.values.push(times);
                }
                for _ in 0..times {
                    self.follow(inner)?;
                }
            }
        }
        Some(())
    }
}

//! A line of a language's quick reference.

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Instruction {
    /// As it is shown, and as a level names it.
    pub name: &'static str,
    /// What a click on it types.
    pub insert: &'static str,
    /// A few words, under 60 characters.
    pub effect: &'static str,
    pub cost: &'static str,
    /// The anchor of its section in the language's page of the manual.
    pub heading: &'static str,
}

/// Builds a table of instructions from rows of `name, insert, cost, effect;` under `heading:`.
macro_rules! instructions {
    ($($heading:literal: {
        $($name:literal, $insert:literal, $cost:literal, $effect:literal;)*
    })*) => {
        &[$($(crate::lang::Instruction {
            name: $name,
            insert: $insert,
            effect: $effect,
            cost: $cost,
            heading: $heading,
        },)*)*]
    };
}

pub(super) use instructions;

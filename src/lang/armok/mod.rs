//! Armok, by Frib: dwarves dig a cave that is a tape.

mod amend;
mod batch;
mod cave;
mod editor;
mod event;
mod fixture;
mod fortress;
mod goal;
mod mishap;
mod parse;
mod reference;
mod tasks;
#[cfg(test)]
mod tests;
mod warnings;

use std::sync::Arc;

use serde::{Deserialize, Serialize};

pub use amend::Amendment;
pub use cave::{Death, Dwarf, Life, Tile, Workshop, dwarf_name};
pub use event::{Deed, DwarfEvent};
pub use fortress::Fortress;
pub use goal::CaveGoal;
pub use parse::{Orders, Task, shorthand};

use super::{Flags, Instruction, Lang};
use crate::machine::{Cleaned, Diagnostic, LookAlike, Mishap, Note, Output, Span, Token, Value};

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
pub enum Rules {
    /// The author's three workshops.
    #[default]
    Classic,
    /// Also the jail, mayor, lever and nursery.
    Deep,
}

#[derive(Clone, Debug, Default, Serialize, Deserialize)]
#[serde(default, deny_unknown_fields)]
pub struct Setup {
    pub rules: Rules,
    pub goals: Vec<CaveGoal>,
    /// The workshops that stand before the first turn.
    #[serde(skip_serializing_if = "Vec::is_empty")]
    pub built: Vec<fixture::Fixture>,
}

pub struct Armok;

impl Lang for Armok {
    const NAME: &'static str = "armok";
    const TITLE: &'static str = "Armok";
    const EXTENSION: &'static str = "armok";
    const WORKER: &'static str = "dwarf";
    const COMMENT: (&'static str, &'static str) = ("#", "");
    const INSTRUCTIONS: &'static [Instruction] = reference::INSTRUCTIONS;

    type Setup = Setup;
    type Goal = CaveGoal;
    type Program = Arc<Orders>;
    type Machine = Fortress;

    fn setup(flags: &Flags) -> Result<Setup, Diagnostic> {
        Ok(Setup { rules: flags.rules.unwrap_or_default(), ..Setup::default() })
    }

    fn check(setup: &Setup) -> Result<(), Diagnostic> {
        if setup.goals.len() > goal::MAX_GOALS {
            return Err(Diagnostic::anywhere(format!(
                "a part has at most {} goals",
                goal::MAX_GOALS
            )));
        }
        fixture::check(&setup.built, setup.rules)?;
        let Some(impossibility) =
            setup.goals.iter().find_map(|goal| goal.impossibility(setup.rules))
        else {
            return Ok(());
        };
        Err(Diagnostic::anywhere(impossibility))
    }

    fn goals(setup: &Setup) -> &[Self::Goal] {
        &setup.goals
    }

    fn parse(sources: &[&str], _: &Setup) -> Result<Arc<Orders>, Diagnostic> {
        Orders::parse(sources.first().unwrap_or(&"")).map(Arc::new)
    }

    fn restore_places(orders: &mut Arc<Orders>, _: usize, source: &Cleaned) {
        Arc::make_mut(orders).restore_places(source);
    }

    fn look_alike(found: LookAlike, source: &str) -> Option<LookAlike> {
        warnings::look_alike(found, source)
    }

    fn size(orders: &Arc<Orders>) -> usize {
        // Each routine's end marker stands in for its `+` or `-`.
        orders.tasks.len()
    }

    fn canonical(orders: &Arc<Orders>) -> Vec<u8> {
        orders.written_out().into_bytes()
    }

    fn start(orders: &Arc<Orders>, setup: &Setup, _: u64) -> Fortress {
        let mut fortress = Fortress::new(orders.clone(), setup.rules);
        for fixture in &setup.built {
            if let Some(tile) = fortress.cave.get_mut(fixture.tile) {
                tile.workshop = Some(fixture.workshop);
            }
        }
        fortress
    }

    fn mishap(event: &DwarfEvent, machine: &Fortress, setup: &Setup) -> Option<Mishap> {
        mishap::of(event, machine, setup)
    }

    fn read_input(text: &str) -> Result<Vec<Value>, Diagnostic> {
        Ok(text.chars().map(|c| Value::from(u32::from(c))).collect())
    }

    fn print(output: &Output, text: &mut Vec<u8>) {
        let scalar = match output {
            Output::Number(number) => u32::try_from(*number).ok().and_then(char::from_u32),
            Output::Other(_) => None,
        };
        text.extend(scalar.unwrap_or(char::REPLACEMENT_CHARACTER).encode_utf8(&mut [0; 4]).bytes());
    }

    fn highlight(source: &str) -> Vec<(Span, Token)> {
        editor::highlight(source)
    }

    fn instruction_name(text: &str, class: Token) -> Option<String> {
        reference::name(text, class)
    }

    fn help(source: &str, offset: usize) -> Option<String> {
        editor::help(source, offset)
    }

    fn warnings(source: &str, _: &Setup) -> Vec<Diagnostic> {
        warnings::warnings(source)
    }

    fn notes(source: &str) -> Vec<Note> {
        editor::routine_numbers(source)
    }
}

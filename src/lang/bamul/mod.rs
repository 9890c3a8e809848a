//! BAMUL, the Basic Artificial Mobile Unit Language: robots work a grid.

mod actions;
mod command;
mod describe;
mod editor;
mod event;
mod foreign;
mod goal;
mod ground;
mod lex;
mod material;
mod mine;
mod mishap;
mod occupants;
mod parse;
mod reference;
mod shortcut;
#[cfg(test)]
mod tests;
mod think;
mod unit;
mod world;

use std::sync::Arc;

use serde::{Deserialize, Serialize};

pub use command::{Action, Command, Direction, Operand, Register, Registers};
pub use event::{ActionError, Deed, UnitEvent};
pub use ground::{Ground, Spot, Square};
pub use material::{Material, Stock, value_name};
pub use mine::Mine;
pub use parse::{Chain, Chains};
pub use unit::{Activity, Kind, Side, Site, Task, Unit, Work};
pub use world::{Brush, WORLDS, World};

use super::{Flags, Instruction, Lang, Numeric};
use crate::machine::{Cleaned, Diagnostic, LookAlike, Mishap, Note, Output, Span, Token, Value};
use world::WorldError;

const MAX_GOALS: usize = 32;

#[derive(Clone, Debug, Default, Serialize, Deserialize)]
#[serde(default, deny_unknown_fields)]
pub struct Setup {
    pub world: World,
    pub goals: Vec<goal::MineGoal>,
}

impl Setup {
    fn check(&self) -> Result<(), WorldError> {
        self.world.check()?;
        if self.goals.len() > MAX_GOALS {
            return Err(WorldError::new(
                &["goals:"],
                format!("a part has at most {MAX_GOALS} goals"),
            ));
        }
        match self
            .goals
            .iter()
            .filter_map(goal::MineGoal::mark)
            .find(|mark| !self.world.has_mark(mark))
        {
            Some(mark) => Err(WorldError::new(
                &["goals:", &format!("{mark:?}")],
                format!("the world has no `Mark({mark:?})`"),
            )),
            None => Ok(()),
        }
    }
}

pub struct Bamul;

impl Lang for Bamul {
    const NAME: &'static str = "bamul";
    const TITLE: &'static str = "BAMUL";
    const EXTENSION: &'static str = "bamul";
    const WORKER: &'static str = "robot";
    const COMMENT: (&'static str, &'static str) = ("#", "");
    const INSTRUCTIONS: &'static [Instruction] = reference::INSTRUCTIONS;

    type Setup = Setup;
    type Goal = goal::MineGoal;
    type Program = Arc<Chains>;
    type Machine = Mine;

    fn setup(flags: &Flags) -> Result<Setup, Diagnostic> {
        let world = flags.world.as_deref().map_or_else(|| Ok(World::default()), World::read)?;
        Ok(Setup { world, goals: Vec::new() })
    }

    fn check(setup: &Setup) -> Result<(), Diagnostic> {
        setup.check().map_err(|error| Diagnostic::anywhere(error.message))
    }

    fn locate(setup: &Setup, level: &str) -> Option<Span> {
        setup.check().err().map(|error| error.place(level))
    }

    fn goals(setup: &Setup) -> &[Self::Goal] {
        &setup.goals
    }

    fn programs(setup: &Setup) -> Vec<String> {
        setup.world.programs.clone()
    }

    fn given(setup: &Setup) -> Vec<(String, String)> {
        setup.world.given.clone().into_iter().collect()
    }

    fn facts(setup: &Setup, seed: u64) -> Vec<Value> {
        setup.world.facts(seed)
    }

    fn parse(sources: &[&str], setup: &Setup) -> Result<Arc<Chains>, Diagnostic> {
        let own = setup.world.own_programs();
        let written = (0..own).map(|file| sources.get(file).copied().unwrap_or_default());
        Chains::parse(written.chain(setup.world.given.values().map(String::as_str)), own)
            .map(Arc::new)
    }

    fn restore_places(chains: &mut Arc<Chains>, file: usize, source: &Cleaned) {
        let chains = Arc::make_mut(chains);
        if let Some(chain) = chains.all[..chains.own].get_mut(file) {
            chain.places.iter_mut().for_each(|place| *place = source.typed_span(*place));
        }
    }

    fn look_alike(found: LookAlike, _: &str) -> Option<LookAlike> {
        match found.meant.as_str() {
            " " => None,
            "!=" => Some(found.meaning("!")),
            "->" => Some(found.meaning("E")),
            "<-" => Some(found.meaning("W")),
            _ => Some(found),
        }
    }

    fn size(chains: &Arc<Chains>) -> usize {
        chains.all[..chains.own].iter().map(|chain| chain.commands.len()).sum()
    }

    fn canonical(chains: &Arc<Chains>) -> Vec<u8> {
        chains.all[..chains.own]
            .iter()
            .map(Chain::written_out)
            .collect::<Vec<_>>()
            .join("\n")
            .into_bytes()
    }

    fn start(chains: &Arc<Chains>, setup: &Setup, seed: u64) -> Mine {
        setup.world.populate(chains.clone(), seed)
    }

    fn mishap(event: &UnitEvent, machine: &Mine, _: &Setup) -> Option<Mishap> {
        mishap::of(event, machine)
    }

    fn read_input(text: &str) -> Result<Vec<Value>, Diagnostic> {
        Numeric::read::<i32>(text)
    }

    fn print(output: &Output, text: &mut Vec<u8>) {
        Numeric::print(output, text);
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

    fn warnings(source: &str, setup: &Setup) -> Vec<Diagnostic> {
        editor::warnings(source, setup.world.presets(Register::T))
    }

    fn notes(source: &str) -> Vec<Note> {
        editor::command_numbers(source)
    }
}

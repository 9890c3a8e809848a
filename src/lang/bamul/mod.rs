//! BAMUL, the Basic Artificial Mobile Unit Language: robots work a grid.

mod actions;
mod batch;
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

use std::sync::{Arc, OnceLock};

use serde::{Deserialize, Serialize};

pub use command::{Action, Command, Direction, Operand, Register, Registers};
pub use event::{ActionError, Deed, UnitEvent};
pub use ground::{Ground, Spot, Square};
pub use material::{Material, Stock, value_name};
pub use mine::Mine;
pub use parse::{Chain, Chains};
pub use unit::{Activity, Kind, Side, Site, Task, Unit, Work};
pub use world::{Brush, WORLDS, World};

use super::{Flags, Goal, Instruction, Lang, Numeric};
use crate::machine::{
    Cleaned, Diagnostic, LookAlike, Mishap, Note, Output, Ports, Span, Token, Value,
};
use goal::MineGoal;
use world::{Opening, WorldError};

const MAX_GOALS: usize = 32;

#[derive(Clone, Debug, Default, Serialize, Deserialize)]
#[serde(default, deny_unknown_fields)]
pub struct Setup {
    pub world: World,
    pub goals: Vec<MineGoal>,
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
        match self.goals.iter().filter_map(MineGoal::mark).find(|mark| !self.world.has_mark(mark)) {
            Some(mark) => Err(WorldError::new(
                &["goals:", &format!("{mark:?}")],
                format!("the world has no `Mark({mark:?})`"),
            )),
            None => Ok(()),
        }
    }
}

#[derive(Clone, Debug)]
pub struct Program {
    chains: Arc<Chains>,
    /// Made at the first start.
    opening: OnceLock<Option<Arc<Opening>>>,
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
    type Goal = MineGoal;
    type Program = Program;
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

    fn parse(sources: &[&str], setup: &Setup) -> Result<Program, Diagnostic> {
        let own = setup.world.own_programs();
        let written = (0..own).map(|file| sources.get(file).copied().unwrap_or_default());
        let given = setup.world.given.values().map(String::as_str);
        let chains = Arc::new(Chains::parse(written.chain(given), own)?);
        Ok(Program { chains, opening: OnceLock::new() })
    }

    fn restore_places(program: &mut Program, file: usize, source: &Cleaned) {
        let chains = Arc::make_mut(&mut program.chains);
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

    fn size(Program { chains, .. }: &Program) -> usize {
        chains.all[..chains.own].iter().map(|chain| chain.commands.len()).sum()
    }

    fn canonical(Program { chains, .. }: &Program) -> Vec<u8> {
        chains.all[..chains.own]
            .iter()
            .map(Chain::written_out)
            .collect::<Vec<_>>()
            .join("\n")
            .into_bytes()
    }

    fn start(program: &Program, setup: &Setup, seed: u64) -> Mine {
        let open = || Opening::new(&setup.world, program.chains.clone()).map(Arc::new);
        match program.opening.get_or_init(open) {
            Some(opening) => opening.start(&setup.world, seed),
            None => setup.world.populate(program.chains.clone(), seed),
        }
    }

    fn run_towards(
        goals: &[MineGoal],
        mine: &mut Mine,
        ports: &mut Ports,
        turns: u64,
        _: &[Value],
    ) {
        let turns = goals.iter().map(|goal| goal.longest_batch(mine)).fold(turns, u64::min);
        // Depots neither walk nor pick anything up.
        let only_dealings = goals.iter().all(|goal| matches!(goal, MineGoal::Delivered(_)));
        mine.run_until(ports, turns, only_dealings);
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

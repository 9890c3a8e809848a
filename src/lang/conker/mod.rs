//! Conker, by AaronC81: tasks run side by side and pass values on channels that have no buffer.

mod abacus;
mod batch;
mod code;
mod compile;
mod deadlock;
mod editor;
mod error;
mod event;
mod foreign;
mod guess;
mod heap;
mod inspect;
mod lex;
mod limits;
mod line;
mod mishap;
mod network;
mod operate;
mod parse;
mod print;
mod program;
mod queue;
mod reference;
mod rendezvous;
mod sprint;
mod syntax;
#[cfg(test)]
mod tests;
mod turn;
mod warnings;
mod wiring;

use std::sync::Arc;

use serde::{Deserialize, Serialize};

pub use abacus::Abacus;
pub use event::{Deed, TaskEvent};
pub use network::{Network, Source, State};
pub use program::Program;
pub use wiring::{Channel, End};

use super::{Flags, Goal, Instruction, Lang, Numeric};
use crate::machine::{Cleaned, Diagnostic, LookAlike, Mishap, Note, Output, Span, Token, Value};

/// A channel to the world outside.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub enum Port {
    In,
    Out,
}

impl Port {
    pub fn name(self) -> &'static str {
        match self {
            Self::In => "$in",
            Self::Out => "$out",
        }
    }
}

#[derive(Clone, Debug, Default, Serialize, Deserialize)]
#[serde(default, deny_unknown_fields)]
pub struct Setup {
    /// Tasks that the level supplies. They come after the player's in every turn.
    pub fixed: Arc<str>,
    /// Ports that only the fixed tasks may name, so that the player cannot go round them.
    pub reserved: Vec<Port>,
    /// Shuffles the order of tasks in each turn. A level file cannot set it.
    #[serde(skip)]
    pub shuffle: Option<u64>,
}

/// A Conker level asks for output and nothing else.
pub enum NoGoal {}

impl Goal<Network> for NoGoal {
    fn is_met(&self, _: &Network, _: &[Value]) -> bool {
        match *self {}
    }

    fn wanted(&self, _: &[Value]) -> String {
        match *self {}
    }

    fn actual(&self, _: &Network) -> String {
        match *self {}
    }
}

pub struct Conker;

impl Lang for Conker {
    const NAME: &'static str = "conker";
    const TITLE: &'static str = "Conker";
    const EXTENSION: &'static str = "ckr";
    const WORKER: &'static str = "task";
    const COMMENT: (&'static str, &'static str) = ("#", "");
    const INSTRUCTIONS: &'static [Instruction] = reference::INSTRUCTIONS;

    type Setup = Setup;
    type Goal = NoGoal;
    type Program = Arc<Program>;
    type Machine = Network;

    fn setup(flags: &Flags) -> Result<Setup, Diagnostic> {
        Ok(Setup { shuffle: flags.seed, ..Setup::default() })
    }

    fn check(setup: &Setup) -> Result<(), Diagnostic> {
        Program::new("", setup).map(drop)
    }

    fn goals(_: &Setup) -> &[NoGoal] {
        &[]
    }

    fn given(setup: &Setup) -> Vec<(String, String)> {
        if setup.fixed.is_empty() {
            Vec::new()
        } else {
            vec![("fixed tasks".into(), setup.fixed.to_string())]
        }
    }

    fn parse(sources: &[&str], setup: &Setup) -> Result<Arc<Program>, Diagnostic> {
        Program::new(sources.first().unwrap_or(&""), setup).map(Arc::new)
    }

    fn restore_places(program: &mut Arc<Program>, _: usize, source: &Cleaned) {
        Arc::make_mut(program).restore_places(source);
    }

    fn look_alike(found: LookAlike, source: &str) -> Option<LookAlike> {
        warnings::look_alike(found, source)
    }

    fn size(program: &Arc<Program>) -> usize {
        program.size
    }

    fn canonical(program: &Arc<Program>) -> Vec<u8> {
        program.canonical.clone().into_bytes()
    }

    fn start(program: &Arc<Program>, setup: &Setup, _: u64) -> Network {
        Network::new(program.clone(), setup.shuffle)
    }

    fn mishap(event: &TaskEvent, machine: &Network, _: &Setup) -> Option<Mishap> {
        mishap::of(event, machine)
    }

    fn read_input(text: &str) -> Result<Vec<Value>, Diagnostic> {
        Numeric::read::<i64>(text)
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

    fn completions(source: &str) -> Vec<String> {
        editor::completions(source)
    }

    fn help(source: &str, offset: usize) -> Option<String> {
        editor::help(source, offset)
    }

    fn warnings(source: &str, setup: &Setup) -> Vec<Diagnostic> {
        warnings::warnings(source, setup)
    }

    fn notes(source: &str) -> Vec<Note> {
        editor::turn_costs(source)
    }

    fn opens_block(line: &str) -> bool {
        editor::opens_block(line)
    }
}

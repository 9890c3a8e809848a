//! Orcish, by mnemnion: a boiled-down Forth that Orcs speak to each other.

mod batch;
mod bounds;
mod cell;
mod cue;
mod decompile;
mod ear;
mod editor;
mod error;
mod event;
mod execute;
mod finish_line;
mod foreign;
mod fused;
mod goal;
mod lines;
mod mishap;
mod orc;
mod pak;
mod reference;
mod running;
mod script;
mod setup;
mod tawka;
mod template;
#[cfg(test)]
mod tests;
mod transcript;
mod tribe;
mod try_werd;
mod turn;
mod warnings;
mod werd;

use std::sync::Arc;

pub use cell::{
    CONFUSION, Cell, DEPTH, DRP, EAR, EYE, GAB, MEMZ, Memz, SPLEEN, Stack, TUNG, VALUES, VARIABLES,
    Width, hex,
};

pub use ear::Chaz;
pub use error::{Complaint, Crash, Glare};
pub use event::{Deed, OrcEvent, Tone};
pub use goal::OrcGoal;
pub use lines::End;
pub use orc::{Mood, Orc};
pub use pak::{Pak, Slot};
pub use setup::{Deal, OrcSetup, Setup, Store};
pub use tawka::{Mode, Tawka};
pub use transcript::{Entry, Phrase, Talk, Transcript};
pub use tribe::Tribe;
pub use werd::DataKind;

use super::{Flags, Instruction, Lang};
use crate::machine::{Cleaned, Diagnostic, LookAlike, Mishap, Output, Ports, Span, Token, Value};
use finish_line::FinishLine;
use setup::Lesson;
use template::TribeTemplate;

/// Any text is a program: what an Orc does not understand, he glares at.
#[derive(Clone)]
pub struct Program {
    template: TribeTemplate,
    size: usize,
    canonical: Vec<u8>,
}

pub struct Orcish;

impl Lang for Orcish {
    const NAME: &'static str = "orcish";
    const TITLE: &'static str = "Orcish";
    const EXTENSION: &'static str = "orc";
    const WORKER: &'static str = "Orc";
    const COMMENT: (&'static str, &'static str) = ("\\", "\\");
    const INSTRUCTIONS: &'static [Instruction] = reference::INSTRUCTIONS;

    type Setup = Setup;
    type Goal = OrcGoal;
    type Program = Arc<Program>;
    type Machine = Tribe;

    fn setup(flags: &Flags) -> Result<Setup, Diagnostic> {
        let width = flags.cell_bits.map_or(Ok(Width::default()), Width::try_from);
        width.map(Setup::lone).map_err(|error| Diagnostic::anywhere(error.to_string()))
    }

    fn check(setup: &Setup) -> Result<(), Diagnostic> {
        TribeTemplate::new(setup, "").map(drop)
    }

    fn goals(setup: &Setup) -> &[OrcGoal] {
        &setup.goals
    }

    fn given(setup: &Setup) -> Vec<(String, String)> {
        let titled = |(orc, lesson, text): (usize, Lesson, &str)| {
            let verb = if lesson == Lesson::Taught { "was taught" } else { "is told" };
            (format!("{} {verb}", setup.orcs[orc].name), text.into())
        };
        setup.shown().map(titled).collect()
    }

    fn facts(setup: &Setup, seed: u64) -> Vec<Value> {
        let mut dealt = Vec::new();
        setup.deal(seed, |_, _, cell| dealt.push(cell.into()));
        dealt
    }

    fn parse(sources: &[&str], setup: &Setup) -> Result<Arc<Program>, Diagnostic> {
        let text = sources.first().unwrap_or(&"");
        let (size, canonical) = editor::size_and_canonical(text, setup.bits);
        Ok(Arc::new(Program { template: TribeTemplate::new(setup, text)?, size, canonical }))
    }

    fn restore_places(program: &mut Arc<Program>, file: usize, source: &Cleaned) {
        // An Orc finds his places as he listens, so he gets the text padded with what he cannot
        // hear.
        let script = &mut Arc::make_mut(program).template.orcs[0].script;
        script.replace(file as u32, &source.padded_with('\0'));
    }

    fn look_alike(found: LookAlike, _: &str) -> Option<LookAlike> {
        Some(warnings::look_alike(found))
    }

    fn size(program: &Arc<Program>) -> usize {
        program.size
    }

    fn canonical(program: &Arc<Program>) -> Vec<u8> {
        program.canonical.clone()
    }

    fn start(program: &Arc<Program>, setup: &Setup, seed: u64) -> Tribe {
        program.template.start(setup, seed)
    }

    fn run_towards(
        goals: &[OrcGoal],
        tribe: &mut Tribe,
        ports: &mut Ports,
        turns: u64,
        expected: &[Value],
    ) {
        let finish_line = FinishLine::new(goals, tribe, expected);
        tribe.run_until(ports, turns, &finish_line);
    }

    fn mishap(event: &OrcEvent, machine: &Tribe, _: &Setup) -> Option<Mishap> {
        mishap::of(event, machine)
    }

    fn read_input(text: &str) -> Result<Vec<Value>, Diagnostic> {
        Ok(text.bytes().map(Value::from).collect())
    }

    fn print(output: &Output, text: &mut Vec<u8>) {
        if let Output::Number(byte) = output {
            text.push(*byte as u8);
        }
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
        warnings::of_program(source, setup)
    }

    fn opens_block(line: &str) -> bool {
        editor::opens_block(line)
    }
}

//! Orcish, by mnemnion: a boiled-down Forth that Orcs speak to each other.

mod cell;
mod ear;
mod editor;
mod event;
mod foreign;
mod goal;
mod hurry;
mod lines;
mod mishap;
mod muster;
mod orc;
mod pak;
mod quick;
mod rehearsal;
mod report;
mod setup;
mod tawka;
#[cfg(test)]
mod tests;
mod transcript;
mod tribe;
mod trouble;
mod turn;
mod warnings;
mod werd;
mod work;

use std::sync::Arc;

pub use cell::{
    CONFUSION, Cell, DEPTH, DRP, EAR, EYE, GAB, MEMZ, Memz, SPLEEN, Stack, TUNG, VALUES, VARIABLES,
    Width, hex,
};
pub use ear::Chaz;
pub use event::{Deed, Happening, Tone};
pub use goal::OrcGoal;
pub use lines::End;
pub use orc::{Mood, Orc};
pub use pak::{Pak, Slot};
pub use report::Listing;
pub use setup::{Deal, OrcSetup, Setup, Store};
pub use tawka::{Mode, Tawka};
pub use transcript::{Entry, Phrase, Talk, Transcript};
pub use tribe::Tribe;
pub use trouble::{Complaint, Crash, Glare};
pub use werd::Keep;

use super::{Flags, Lang};
use crate::machine::{Cleaned, Diagnostic, LookAlike, Mishap, Output, Span, Token, Value};
use muster::Muster;
use setup::Lesson;

/// Any text is a program: what an Orc does not understand, he glares at.
#[derive(Clone)]
pub struct Speech {
    muster: Muster,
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

    type Setup = Setup;
    type Goal = OrcGoal;
    type Program = Arc<Speech>;
    type Machine = Tribe;

    fn setup(flags: &Flags) -> Result<Setup, Diagnostic> {
        Width::try_from(flags.cell_bits.unwrap_or(16))
            .map(Setup::lone)
            .map_err(Diagnostic::anywhere)
    }

    fn check(setup: &Setup) -> Result<(), Diagnostic> {
        Muster::new(setup, "").map(drop)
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

    fn parse(sources: &[&str], setup: &Setup) -> Result<Arc<Speech>, Diagnostic> {
        let text = sources.first().unwrap_or(&"");
        let (size, canonical) = editor::digest(text, setup.bits);
        Ok(Arc::new(Speech { muster: Muster::new(setup, text)?, size, canonical }))
    }

    fn restore_places(speech: &mut Arc<Speech>, file: usize, source: &Cleaned) {
        // An Orc finds his places as he listens, so he gets the text padded with what he cannot hear.
        let script = &mut Arc::make_mut(speech).muster.orcs[0].script;
        script.replace(file as u32, &source.padded_with('\0'));
    }

    fn look_alike(found: LookAlike, _: &str) -> Option<LookAlike> {
        Some(warnings::look_alike(found))
    }

    fn size(speech: &Arc<Speech>) -> usize {
        speech.size
    }

    fn canonical(speech: &Arc<Speech>) -> Vec<u8> {
        speech.canonical.clone()
    }

    fn start(speech: &Arc<Speech>, setup: &Setup, seed: u64) -> Tribe {
        speech.muster.start(setup, seed)
    }

    fn mishap(event: &Happening, machine: &Tribe, _: &Setup) -> Option<Mishap> {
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

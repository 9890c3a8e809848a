//! What a language must provide to join the game.

use std::fmt::Debug;
use std::str::FromStr;

use serde::Serialize;
use serde::de::DeserializeOwned;

use super::Instruction;
use crate::machine::{
    BATCH_EFFORT, Cleaned, Diagnostic, LookAlike, Machine, Mishap, Note, Output, Ports, Span,
    Status, Token, Value,
};

/// The flags of `deepworks run` that only some languages take.
#[derive(Clone, Debug, Default)]
pub struct Flags {
    pub rules: Option<super::armok::Rules>,
    /// The text of a world file.
    pub world: Option<String>,
    pub cell_bits: Option<u32>,
    pub seed: Option<u64>,
}

/// A state that a level wants a machine to reach. `expected` is the case's expected values.
pub trait Goal<M> {
    /// Asked after every turn, so it must be quick.
    fn is_met(&self, machine: &M, expected: &[Value]) -> bool;

    /// How many turns a batch may take, if [`Self::is_met`] is to change in none but its last.
    fn longest_batch(&self, _machine: &M) -> u64 {
        1
    }

    /// What is wanted, for a checklist: `Tile 2 holds 5 rocks`.
    fn wanted(&self, expected: &[Value]) -> String;

    /// How things stand, in a few words: `it holds 3`.
    fn actual(&self, machine: &M) -> String;

    /// If the goal is judged out of sight and fails, sets `machine` to do the same in the open.
    /// Returns whether it did.
    fn demonstrate(&self, _machine: &mut M) -> bool {
        false
    }
}

/// The most turns that [`run_to_goals`] takes, as asking a goal is work that no effort counts.
pub const MAX_TURNS_TO_GOALS: u64 = 1024;

/// As [`Machine::run`], but also stops after a turn in which all the goals hold.
pub fn run_to_goals<L: Lang>(
    machine: &mut L::Machine,
    ports: &mut Ports,
    turns: u64,
    setup: &L::Setup,
    expected: &[Value],
) {
    let goals = L::goals(setup);
    let end = machine.turns() + turns.min(MAX_TURNS_TO_GOALS);
    let effort_limit = machine.effort() + BATCH_EFFORT;
    let stops = |machine: &L::Machine, ports: &Ports| {
        (ports.surprises, machine.faults().len(), machine.workers_used())
    };
    let before = stops(machine, ports);
    loop {
        L::run_towards(goals, machine, ports, end - machine.turns(), expected);
        if machine.turns() >= end
            || machine.effort() >= effort_limit
            || stops(machine, ports) != before
            || machine.status(ports) != Status::Running
            || goals.iter().all(|goal| goal.is_met(machine, expected))
        {
            return;
        }
    }
}

/// The texts that these functions are given have been through [`pasted`](super::pasted).
pub trait Lang: 'static {
    /// As in level ids, flags and reports.
    const NAME: &'static str;
    const TITLE: &'static str;
    const EXTENSION: &'static str;
    /// What one of its workers is called.
    const WORKER: &'static str;
    /// What opens a comment, and what closes it if the end of the line does not.
    const COMMENT: (&'static str, &'static str);
    /// The quick reference, in the order in which it is shown.
    const INSTRUCTIONS: &'static [Instruction];

    /// What a level says about a part in this language: rules, world, fixed workers, goals. It is
    /// serialised into the hash that a board is tied to, so a field added after a release must be
    /// skipped while it has its default.
    type Setup: Clone + Debug + Default + Serialize + DeserializeOwned + Send + Sync;
    type Goal: Goal<Self::Machine>;
    /// Cheap to clone.
    type Program: Clone + Send + Sync;
    type Machine: Machine;

    /// The setup for `deepworks run`. An error's span is in [`Flags::world`].
    fn setup(flags: &Flags) -> Result<Self::Setup, Diagnostic>;

    /// Finds mistakes in a level's setup. An error's span is in [`Self::given`], counted after the
    /// player's programs.
    fn check(_setup: &Self::Setup) -> Result<(), Diagnostic> {
        Ok(())
    }

    /// Where the mistake that [`Self::check`] finds stands in the text of the level, if the
    /// language can tell.
    fn locate(_setup: &Self::Setup, _level: &str) -> Option<Span> {
        None
    }

    fn goals(setup: &Self::Setup) -> &[Self::Goal];

    /// Names for the player's programs, if the setup wants more than one.
    fn programs(_setup: &Self::Setup) -> Vec<String> {
        Vec::new()
    }

    /// The names and texts of programs that the level supplies, which the player can read but not
    /// change.
    fn given(_setup: &Self::Setup) -> Vec<(String, String)> {
        Vec::new()
    }

    /// What a seed made of the world, for the program that works out a generated case's expected
    /// values.
    fn facts(_setup: &Self::Setup, _seed: u64) -> Vec<Value> {
        Vec::new()
    }

    /// `sources` has one text for each of [`Self::programs`], or just one.
    fn parse(sources: &[&str], setup: &Self::Setup) -> Result<Self::Program, Diagnostic>;

    /// Moves the places that a program just parsed has in one of its files back to the text as
    /// typed.
    fn restore_places(program: &mut Self::Program, file: usize, source: &Cleaned);

    /// What a look-alike outside a comment stands for in this language; `None` if it does no harm.
    fn look_alike(found: LookAlike, source: &str) -> Option<LookAlike>;

    /// The player's instructions, without comments or spacing.
    fn size(program: &Self::Program) -> usize;

    /// The parsed program as bytes, with all that can change a run and nothing else. Fresh cases
    /// are seeded from it, so it must stay the same from release to release.
    fn canonical(program: &Self::Program) -> Vec<u8>;

    /// A machine at turn 0. `seed` varies the world, where the setup lets it.
    fn start(program: &Self::Program, setup: &Self::Setup, seed: u64) -> Self::Machine;

    /// As [`Machine::run`], but never past a turn in which all the goals hold.
    fn run_towards(
        goals: &[Self::Goal],
        machine: &mut Self::Machine,
        ports: &mut Ports,
        turns: u64,
        _expected: &[Value],
    ) {
        let limits = goals.iter().map(|goal| goal.longest_batch(machine));
        machine.run(ports, limits.fold(turns, u64::min));
    }

    /// What went wrong in `event`, if anything did. `machine` is as the event's turn left it.
    fn mishap(
        event: &<Self::Machine as Machine>::Event,
        machine: &Self::Machine,
        setup: &Self::Setup,
    ) -> Option<Mishap>;

    /// Reads `--input`, or the sandbox's input box.
    fn read_input(text: &str) -> Result<Vec<Value>, Diagnostic>;

    /// Appends one output to the program's text.
    fn print(output: &Output, text: &mut Vec<u8>);

    /// The classes of any text, in order and without overlap. Gaps are plain.
    fn highlight(source: &str) -> Vec<(Span, Token)>;

    /// The name to look up in [`Self::INSTRUCTIONS`] for one piece of highlighted text.
    fn instruction_name(text: &str, class: Token) -> Option<String>;

    /// The words that the editor can complete in this text, in any order and perhaps repeated.
    fn completions(_source: &str) -> Vec<String> {
        Vec::new()
    }

    /// A sentence or two on whatever is at byte `offset`.
    fn help(source: &str, offset: usize) -> Option<String>;

    /// What is legal but probably not meant.
    fn warnings(_source: &str, _setup: &Self::Setup) -> Vec<Diagnostic> {
        Vec::new()
    }

    fn notes(_source: &str) -> Vec<Note> {
        Vec::new()
    }

    /// Whether the line after `line` belongs one level deeper.
    fn opens_block(_line: &str) -> bool {
        false
    }
}

/// Input and output for languages that deal in numbers, not text.
pub struct Numeric;

impl Numeric {
    /// Integers of type `T`, separated by white space or commas.
    pub fn read<T: FromStr + Into<Value>>(text: &str) -> Result<Vec<Value>, Diagnostic> {
        let refuse = |word: &str| {
            let start = word.as_ptr() as usize - text.as_ptr() as usize;
            let bits = size_of::<T>() * u8::BITS as usize;
            let message =
                format!("the input must be {bits}-bit integers separated by white space or commas");
            Diagnostic::at(Span::new(start, start + word.len()), message)
        };
        text.split(|c: char| c.is_whitespace() || c == ',')
            .filter(|word| !word.is_empty())
            .map(|word| word.parse::<T>().map(Into::into).map_err(|_| refuse(word)))
            .collect()
    }

    /// One value to a line.
    pub fn print(output: &Output, text: &mut Vec<u8>) {
        text.extend(format!("{output}\n").bytes());
    }
}

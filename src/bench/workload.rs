//! Programs that can be made to any size.

use std::sync::Arc;

use crate::lang::{Flags, Language};
use crate::machine::Value;
use crate::puzzle::{Case, Level, Solution, Trial};

pub struct Workload {
    language: Language,
    source: String,
    world: Option<String>,
    input: Vec<Value>,
    /// Where to stop a program that does not halt.
    pub last_turn: Option<u64>,
}

impl Workload {
    pub fn new(language: Language, source: impl Into<String>) -> Self {
        Self { language, source: source.into(), world: None, input: Vec::new(), last_turn: None }
    }

    /// One Conker task, or so many alike, from statements parted by `;`.
    pub fn task(count: usize, statements: &str) -> Self {
        Self::new(
            Language::Conker,
            format!("task Hand[{count}]\n {}", statements.replace(';', "\n ")),
        )
    }

    pub fn stopped_at(self, turn: u64) -> Self {
        Self { last_turn: Some(turn), ..self }
    }

    pub fn fed(self, values: usize) -> Self {
        Self { input: (1..100).cycle().take(values).collect(), ..self }
    }

    /// Dwarves who pace to the manager and back for ever.
    pub fn dwarves(count: usize) -> Self {
        Self::new(Language::Armok, format!("-><w +>>mm<w>md<w (+d*12>w)*{}", count - 1))
    }

    /// Robots in a large world with iron in every square. Each digs along its row and back for
    /// ever.
    pub fn robots(count: usize) -> Self {
        const SIDE: usize = 200;
        const SPACING: usize = 10;
        let squares: Vec<_> = (0..SIDE * SIDE)
            .map(|at| if at % SPACING == 0 && at / SPACING < count { '@' } else { 'i' })
            .collect();
        let map: Vec<String> = squares.chunks(SIDE).map(String::from_iter).collect();
        let legend = "{'@': [Robot()], 'i': [Deposit(Iron, 9999)]}";
        let world = format!("World(version: 1, map: {map:?}, legend: {legend})");
        let source = "=T11 :A =I9 :B E D -I1 GB =I9 :C W -I1 GC GA";
        Self { world: Some(world), ..Self::new(Language::Bamul, source) }
    }

    /// Tasks that all send to one, for ever.
    pub fn senders(count: usize) -> Self {
        let source = format!(
            "task Hand[{count}]\n loop\n  $index -> Boss\ntask Boss\n loop\n  last <- ?hand"
        );
        Self::new(Language::Conker, source)
    }

    /// Parses it, and sets it at turn 0 in a sandbox.
    pub fn start(&self) -> Trial {
        let setup = self.language.setup(&Flags { world: self.world.clone(), ..Flags::default() });
        let level = Arc::new(Level::sandbox(setup.expect("a workload's world is sound")));
        let programs =
            Solution(vec![self.source.clone()]).compile(&level).expect("a workload parses");
        Trial::new(level, &programs, Case { input: self.input.clone().into(), ..Case::default() })
    }
}

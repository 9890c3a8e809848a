//! Armok's tests, and what they share.

mod amendments;
mod classic;
mod deep;
mod editor;
mod fixtures;
mod goals;
mod limits;
mod properties;
mod source;

use super::*;
use crate::machine::{Machine, Ports, Record, Status, Unwatched};

/// A fortress with its input and output.
#[derive(Clone, Debug, PartialEq)]
struct Run {
    fortress: Fortress,
    ports: Ports,
}

impl Run {
    fn new(source: &str, rules: Rules, input: &[Value]) -> Self {
        let fortress = Fortress::new(Arc::new(Orders::parse(source).unwrap()), rules);
        Self { fortress, ports: Ports::with_input(input.iter().copied()) }
    }

    fn status(&self) -> Status {
        self.fortress.status(&self.ports)
    }

    /// After so many single steps, or at the end if that comes first.
    fn after(mut self, turns: u64) -> Self {
        for _ in 0..turns {
            if !self.status().is_over() {
                self.fortress.step(&mut self.ports, &mut Unwatched);
            }
        }
        self
    }

    /// At the end, reached in batches.
    fn ended(mut self) -> Self {
        while !self.status().is_over() {
            assert!(self.fortress.turns() < 100_000_000, "it does not end");
            self.fortress.run(&mut self.ports, u64::MAX);
        }
        self
    }

    /// Takes one turn, and says what was seen.
    fn watch(&mut self) -> Record<DwarfEvent> {
        let mut record = Record::default();
        self.fortress.step(&mut self.ports, &mut record);
        record
    }

    fn turns(&self) -> u64 {
        self.fortress.turns()
    }

    fn piles(&self) -> Vec<i64> {
        self.fortress.cave.iter().map(|tile| tile.rocks).collect()
    }

    fn workshop(&self, tile: usize) -> Option<Workshop> {
        self.fortress.cave[tile].workshop
    }

    fn sold(&self) -> Vec<Value> {
        self.ports.output.iter().map(|output| output.to_string().parse().unwrap()).collect()
    }

    /// The tile, the rocks in hand and the death of one dwarf.
    fn dwarf(&self, index: usize) -> (usize, i64, Option<Death>) {
        let dwarf = &self.fortress.dwarves[index];
        (dwarf.position, dwarf.rocks, dwarf.death())
    }

    fn deaths(&self) -> Vec<Death> {
        self.fortress.dwarves.iter().filter_map(Dwarf::death).collect()
    }
}

fn classic(source: &str) -> Run {
    Run::new(source, Rules::Classic, &[])
}

fn deep(source: &str) -> Run {
    Run::new(source, Rules::Deep, &[])
}

//! Tests of BAMUL, and what they share.

mod actions;
mod goals;
mod running;
mod source;
mod worlds;

use super::*;
use crate::machine::{Machine, Ports, Record, Status, read_ron};

/// The text of a world with these rows and these further fields.
fn world(rows: &[&str], rest: &str) -> String {
    format!("World(version: 1, map: {rows:?}, {rest})")
}

fn setup(world: &str) -> Setup {
    Setup {
        world: World::read(world).unwrap_or_else(|error| panic!("{}", error.message)),
        goals: Vec::new(),
    }
}

fn start(world: &str, sources: &[&str], seed: u64) -> Mine {
    let setup = setup(world);
    Bamul::start(&Bamul::parse(sources, &setup).unwrap(), &setup, seed)
}

struct Run {
    mine: Mine,
    ports: Ports,
    events: Vec<UnitEvent>,
}

impl Run {
    fn new(world: &str, sources: &[&str], input: &[Value]) -> Self {
        Self {
            mine: start(world, sources, 0),
            ports: Ports::with_input(input.to_vec()),
            events: Vec::new(),
        }
    }

    /// Steps while it is running, for at most `turns` turns.
    fn go(mut self, turns: u64) -> Self {
        let mut record = Record::default();
        let end = self.mine.turns() + turns;
        while self.status() == Status::Running && self.mine.turns() < end {
            self.mine.step(&mut self.ports, &mut record);
        }
        self.events.append(&mut record.events);
        self
    }

    fn status(&self) -> Status {
        self.mine.status(&self.ports)
    }

    fn output(&self) -> String {
        self.ports.output.iter().map(Output::to_string).collect::<Vec<_>>().join(" ")
    }

    fn action_errors(&self) -> Vec<ActionError> {
        let error = |event: &UnitEvent| {
            if let Deed::Fails(_, error) = event.deed { Some(error) } else { None }
        };
        self.events.iter().filter_map(error).collect()
    }

    fn cargo(&self, unit: usize) -> String {
        self.mine.units[unit].cargo.to_string()
    }
}

/// Runs `source` to its end on one square that holds `things`, with empty floor to the east.
fn on(things: &str, source: &str) -> Run {
    let run = Run::new(&world(&["a.#"], &format!("legend: {{'a': [{things}]}}")), &[source], &[])
        .go(10_000);
    assert_eq!(run.status(), Status::Halted);
    run
}

const HOME: Spot = Spot { x: 0, y: 0 };

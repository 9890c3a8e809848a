//! Tests of Orcish, and what they share.

mod editor;
mod limits;
mod properties;
mod rules;
mod script;
mod tribes;

use super::*;
use crate::machine::{Machine, Ports, Status, read_ron};

/// A tribe with its ports.
#[derive(Clone, Debug, PartialEq)]
struct Run {
    tribe: Tribe,
    ports: Ports,
}

impl Run {
    fn new(setup: &Setup, text: &str, input: &str) -> Self {
        let tribe = Orcish::start(&Orcish::parse(&[text], setup).unwrap(), setup, 0);
        Self { tribe, ports: Ports::with_input(Orcish::read_input(input).unwrap()) }
    }

    fn status(&self) -> Status {
        self.tribe.status(&self.ports)
    }

    fn run_for(&mut self, turns: u64) -> &mut Self {
        let end = self.tribe.turns() + turns;
        while self.status() == Status::Running && self.tribe.turns() < end {
            self.tribe.run(&mut self.ports, end - self.tribe.turns());
        }
        self
    }

    fn finish(mut self) -> Self {
        self.run_for(2_000_000);
        self
    }

    fn orc(&self) -> &Orc {
        &self.tribe.orcs[0]
    }

    fn text(&self) -> String {
        let mut text = Vec::new();
        self.ports.output.iter().for_each(|output| Orcish::print(output, &mut text));
        String::from_utf8_lossy(&text).into()
    }

    fn replies(&self) -> String {
        self.tribe.state()["orcs"][0]["replies"].as_str().unwrap().into()
    }

    fn talk(&self, orc: usize) -> Vec<Talk> {
        self.tribe.orcs[orc].transcript.since(0).map(|entry| entry.talk.clone()).collect()
    }

    /// The first Orc's last answer to `?` or `R`.
    fn answer(&self) -> String {
        let answer =
            |talk| if let Talk::Reply(text) = talk { Some(text.to_string()) } else { None };
        self.talk(0).into_iter().rev().find_map(answer).unwrap()
    }
}

fn setup(ron: &str) -> Setup {
    read_ron(ron).unwrap()
}

fn hear(text: &str) -> Run {
    Run::new(&Setup::default(), text, "").finish()
}

/// The sak after a text that must not crash.
fn sak(text: &str) -> String {
    let run = hear(text);
    assert_eq!((run.status(), run.tribe.faults()), (Status::Halted, &[][..]), "{text}");
    hex(run.orc().sak.iter())
}

fn crash(text: &str) -> Option<Crash> {
    hear(text)
        .talk(0)
        .into_iter()
        .find_map(|talk| if let Talk::Crashed(why) = talk { Some(why) } else { None })
}

fn glare(text: &str) -> Option<Glare> {
    hear(text)
        .talk(0)
        .into_iter()
        .find_map(|talk| if let Talk::Glared(_, why) = talk { Some(why) } else { None })
}

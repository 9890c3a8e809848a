//! Conker's tests, and the helpers that they share.

mod abacus;
mod bounds;
mod properties;
mod rules;
mod tools;
mod turns;

use super::*;
use crate::machine::{Machine, Ports, Record, Status};

/// A finished run.
struct Run {
    network: Network,
    status: Status,
    /// The lines printed, joined by ` | `.
    text: String,
}

fn start_with(source: &str, setup: &Setup) -> Network {
    let program = Conker::parse(&[source], setup)
        .unwrap_or_else(|error| panic!("{}", error.located("test", source)));
    Conker::start(&program, setup, 0)
}

fn start(source: &str) -> Network {
    start_with(source, &Setup::default())
}

fn finish(mut network: Network, input: &[Value]) -> Run {
    let mut ports = Ports::with_input(input.iter().copied());
    while !network.status(&ports).is_over() {
        assert!(network.turns() < 10_000_000, "it does not end");
        network.run(&mut ports, u64::MAX);
    }
    let text = ports.output.iter().map(Output::to_string).collect::<Vec<_>>().join(" | ");
    Run { status: network.status(&ports), network, text }
}

fn run(source: &str) -> Run {
    finish(start(source), &[])
}

/// One task, with `;` between its lines.
fn main(lines: &str) -> String {
    format!("task Main\n {}\n", lines.replace(';', "\n "))
}

fn prints(lines: &str) -> String {
    let run = run(&main(lines));
    assert_eq!((run.status, run.network.faults()), (Status::Halted, &[][..]), "{lines}");
    run.text
}

/// The first run-time error of a program.
fn fault(source: &str) -> String {
    let run = run(source);
    assert_eq!(run.status, Status::Error);
    run.network.faults()[0].message.clone()
}

/// `line:column: message` for a program that must not parse.
fn refusal_with(source: &str, setup: &Setup) -> String {
    Conker::parse(&[source], setup).map(drop).unwrap_err().located("", source)[1..].into()
}

fn refusal(source: &str) -> String {
    refusal_with(source, &Setup::default())
}

/// Takes one turn, and tells its events.
fn told(network: &mut Network, ports: &mut Ports) -> Vec<String> {
    let mut record = Record::default();
    network.step(ports, &mut record);
    record.events.iter().map(TaskEvent::to_string).collect()
}

#[track_caller]
fn assert_says(message: &str, part: &str) {
    assert!(message.contains(part), "{message:?} lacks {part:?}");
}

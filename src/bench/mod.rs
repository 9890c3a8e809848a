//! `cargo bench`: verifying, growth with size, and time travel. `cargo bench -- WORD` runs the rows
//! that hold the word.

mod meter;
mod tables;
mod verifying;
mod workload;

use std::env;
use std::process::Command;

use meter::{best_ms, peak_mb};
use tables::{GROWTH, TRAVEL};
use workload::Workload;

use crate::machine::counted;
use crate::puzzle::{History, Outcome};

const RUNS: usize = 3;
/// Holds the name of the one row that a child process measures.
const ROW: &str = "DEEPWORKS_BENCH_ROW";

struct Row {
    name: String,
    measure: Box<dyn Fn() -> String>,
}

impl Row {
    fn new(name: impl Into<String>, measure: impl Fn() -> String + 'static) -> Self {
        Self { name: name.into(), measure: Box::new(measure) }
    }
}

fn rows() -> Vec<Row> {
    let mut rows = vec![
        Row::new("verify", verifying::all_solutions),
        Row::new("verify in slices", verifying::longest_slice),
    ];
    for growth in GROWTH {
        for size in [growth.usual_size, 10 * growth.usual_size] {
            let name = format!("run {} {}", counted(size, ""), growth.unit);
            rows.push(Row::new(name, move || run(&(growth.workload)(size))));
        }
    }
    for travel in TRAVEL {
        let name = format!("seek {}", travel.name);
        rows.push(Row::new(name, move || slowest_seek(&(travel.workload)(), travel.turns)));
    }
    rows
}

/// Runs the benchmarks. It is no part of the API.
pub fn bench() {
    if let Ok(wanted) = env::var(ROW) {
        for row in rows().iter().filter(|row| row.name == wanted) {
            let figures = (row.measure)();
            println!("{:<38} {:>6.1} MB {figures}", row.name, peak_mb());
        }
    } else if env::args().any(|argument| argument == "--bench") {
        let word =
            env::args().skip(1).find(|argument| !argument.starts_with('-')).unwrap_or_default();
        // Each row has a process to itself, so that the peak of memory is its own.
        for Row { name, .. } in rows().iter().filter(|row| row.name.contains(&word)) {
            let status =
                env::current_exe().and_then(|this| Command::new(this).env(ROW, name).status());
            assert!(status.is_ok_and(|status| status.success()), "{name} failed");
        }
    }
}

/// From the text to the last turn.
fn run(workload: &Workload) -> String {
    let end = workload.last_turn.unwrap_or(u64::MAX);
    let mut effort = 0;
    let ms = best_ms(RUNS, || {
        let mut trial = workload.start();
        while trial.turn() < end && trial.outcome().is_none() {
            trial.run(end - trial.turn());
        }
        assert_eq!(trial.outcome(), workload.last_turn.is_none().then_some(&Outcome::Passed));
        effort = trial.simulation.effort();
    });
    format!("{ms:>8.1} ms  {}", counted(effort, "step"))
}

/// Plays the run through once, then finds the slowest seek: one to the turn before a snapshot, or
/// to the last.
fn slowest_seek(workload: &Workload, turns: u64) -> String {
    const PROBES: u64 = 10;
    let mut history = History::new(workload.start());
    assert_eq!(history.seek(turns).turn(), turns);
    let before_snapshot = |probe| history.nearest(turns / PROBES * probe).turn().saturating_sub(1);
    let targets: Vec<_> = (1..=PROBES).map(before_snapshot).chain([turns]).collect();
    let slowest =
        targets.into_iter().map(|turn| best_ms(RUNS, || history.seek(turn))).fold(0.0, f64::max);
    format!("{slowest:>8.2} ms  {}", counted(turns, "turn"))
}

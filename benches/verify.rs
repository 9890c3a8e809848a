//! Times `deepworks verify` of each generated level's best solution, as a whole process.
//!
//! `cargo bench --no-default-features --bench verify`

mod solutions;

use std::process::Command;
use std::time::{Duration, Instant};

use serde::Deserialize;

const PROGRAM: &str = env!("CARGO_BIN_EXE_deepworks");
/// Each level's time is the median of so many.
const ROUNDS: usize = 5;

#[derive(Deserialize)]
struct Listed {
    id: String,
    fresh_cases: usize,
}

fn main() {
    let home = tempfile::tempdir().expect("there is a temporary folder");
    let run = |command: &mut Command| {
        let output = command.env("DEEPWORKS_HOME", home.path()).output().expect("it starts");
        assert!(output.status.success(), "{command:?} failed");
        output.stdout
    };
    let listing = run(Command::new(PROGRAM).args(["levels", "--json"]));
    let levels: Vec<Listed> = serde_json::from_slice(&listing).expect("the levels are JSON");
    let generated = levels.into_iter().filter(|level| level.fresh_cases > 0);
    let mut timed: Vec<(Vec<Duration>, String)> = generated.map(|it| (Vec::new(), it.id)).collect();

    // The levels take turns, so that a busy spell slows them alike.
    for _ in 0..ROUNDS {
        for (times, id) in &mut timed {
            let files = solutions::best_solution(id);
            let start = Instant::now();
            run(Command::new(PROGRAM).args(["verify", id]).args(files));
            times.push(start.elapsed());
            times.sort();
        }
    }

    timed.sort_by_key(|(times, _)| times[ROUNDS / 2]);
    for (rank, (times, id)) in timed.iter().enumerate() {
        let note = if rank == timed.len() / 2 { "  the median level" } else { "" };
        println!("{:>8.1} ms  {id}{note}", times[ROUNDS / 2].as_secs_f64() * 1e3);
    }
}

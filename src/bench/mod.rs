//! `cargo bench`: verifying, growth with size, and time travel. `cargo bench -- WORD` runs the rows that hold the word.

mod meter;
mod workload;

use std::env;
use std::process::Command;

use meter::{best_ms, peak_mb};
use workload::Workload;

use crate::lang::Language::{Armok, Bamul, Orcish};
use crate::machine::counted;
use crate::puzzle::stored::stored_solution;
use crate::puzzle::{History, Outcome, Progress, built_in, verify};

const RUNS: usize = 3;
const MILLION: u64 = 1_000_000;
/// Holds the name of the one row that a child process measures.
const ROW: &str = "DEEPWORKS_BENCH_ROW";

/// A workload of some size, and the turns to run it for if it does not halt.
type Scaled = fn(usize) -> (Workload, Option<u64>);
type Fixed = fn() -> Workload;

/// Each with its usual size.
const GROWTH: &[(&str, usize, Scaled)] = &[
    ("dwarves", 1000, |count| (Workload::dwarves(count), Some(2000))),
    ("tasks", 1000, |count| (Workload::senders(count), Some(200 * count as u64))),
    ("robots", 400, |count| (Workload::robots(count), Some(2000))),
    ("bytes of Armok", 100_000, |bytes| {
        (Workload::new(Armok, "+".to_owned() + &"><md".repeat(bytes / 4)), None)
    }),
    ("bytes of BAMUL", 100_000, |bytes| (Workload::new(Bamul, "+X1N ".repeat(bytes / 5)), None)),
    ("bytes of Orcish", 100_000, |bytes| {
        (Workload::new(Orcish, "1 2 + . ".repeat(bytes / 8)), None)
    }),
    ("bytes of Conker", 100_000, |bytes| {
        (Workload::task(1, &format!("x=0;{}", "x = x + 1;".repeat(bytes / 11))), None)
    }),
    ("values of input", 100_000, |values| (Workload::task(1, GATHER).fed(values), None)),
];

const GATHER: &str = "all = [];x <- $in;while x; all = all + [x]; x <- $in;len(all) -> $out";
const CHURN: &str =
    "a = [0];while len(a) < 100000; a = a + a;i = 0;loop; a[i % 100000] = i; i = i + 1";

/// Each with the turns to run it for.
const TRAVEL: &[(&str, u64, Fixed)] = &[
    ("Armok, 100 dwarves", MILLION, || Workload::dwarves(100)),
    ("BAMUL, 100 robots digging", MILLION, || Workload::robots(100)),
    ("Orcish, speaking", MILLION, || Workload::new(Orcish, "0 ( 1+ D Z 1 )")),
    ("Conker, 1,000 tasks", MILLION, || Workload::senders(1000)),
    ("Conker, changing a large array", MILLION, || Workload::task(1, CHURN)),
    ("Conker, nesting arrays", MILLION, || Workload::task(1, "a = 0;loop; a = [a]")),
    ("Conker, writing in every turn", MILLION, || Workload::task(1, "loop; [1, 2] -> $out")),
    ("BAMUL, writing in every turn", MILLION, || Workload::new(Bamul, ":A X GA")),
    ("Armok, 1 dwarf", 500 * MILLION, || Workload::dwarves(1)),
    ("Armok, 100,000 dwarves", 2000, || Workload::dwarves(100_000)),
    ("Conker, 100,000 tasks", MILLION, || Workload::senders(99_999)),
];

/// Runs the benchmarks. It is no part of the API.
pub fn bench() {
    let mut rows: Vec<(String, Box<dyn Fn() -> String>)> =
        vec![("verify".into(), Box::new(verify_all))];
    for &(name, usual, scaled) in GROWTH {
        for size in [usual, 10 * usual] {
            rows.push((
                format!("run {} {name}", counted(size, "")),
                Box::new(move || run(scaled(size))),
            ));
        }
    }
    for &(name, turns, workload) in TRAVEL {
        rows.push((format!("seek {name}"), Box::new(move || travel(&workload(), turns))));
    }
    if let Ok(wanted) = env::var(ROW) {
        for (name, measure) in rows.iter().filter(|row| row.0 == wanted) {
            let figures = measure();
            println!("{name:<38} {:>6.1} MB {figures}", peak_mb());
        }
    } else if env::args().any(|argument| argument == "--bench") {
        let word =
            env::args().skip(1).find(|argument| !argument.starts_with('-')).unwrap_or_default();
        // Each row has a process to itself, so that the peak of memory is its own.
        for (name, _) in rows.iter().filter(|row| row.0.contains(&word)) {
            let status =
                env::current_exe().and_then(|this| Command::new(this).env(ROW, name).status());
            assert!(status.is_ok_and(|status| status.success()), "{name} failed");
        }
    }
}

/// Just once, since a second time would find the levels read and their scored cases made.
fn verify_all() -> String {
    let mut cases = 0;
    let ms = best_ms(1, || {
        for (level, name) in built_in().iter().flat_map(|level| [(level, "par"), (level, "best")]) {
            let progress = Progress::default();
            assert!(
                verify(level, &stored_solution(level, name), &progress).is_ok(),
                "{} {name}",
                level.id
            );
            cases += progress.cases().done;
        }
    });
    format!(
        "{ms:>8.1} ms  {}, {}",
        counted(2 * built_in().len(), "solution"),
        counted(cases, "case")
    )
}

/// From the text to the last turn.
fn run((workload, turns): (Workload, Option<u64>)) -> String {
    let (end, mut effort) = (turns.unwrap_or(u64::MAX), 0);
    let ms = best_ms(RUNS, || {
        let mut trial = workload.start();
        while trial.turn() < end && trial.outcome().is_none() {
            trial.run(end - trial.turn());
        }
        assert_eq!(trial.outcome(), turns.is_none().then_some(&Outcome::Passed));
        effort = trial.simulation.effort();
    });
    format!("{ms:>8.1} ms  {}", counted(effort, "step"))
}

/// Plays the run through once, then finds the slowest seek: one to the turn before a snapshot, or to the last.
fn travel(workload: &Workload, turns: u64) -> String {
    const PROBES: u64 = 10;
    let mut history = History::new(workload.start());
    assert_eq!(history.seek(turns).turn(), turns);
    let before_snapshot = |probe| history.nearest(turns / PROBES * probe).turn().saturating_sub(1);
    let targets: Vec<_> = (1..=PROBES).map(before_snapshot).chain([turns]).collect();
    let slowest =
        targets.into_iter().map(|turn| best_ms(RUNS, || history.seek(turn))).fold(0.0, f64::max);
    format!("{slowest:>8.2} ms  {}", counted(turns, "turn"))
}

//! No stored solution is charged, whatever its names, and no level has more leeway than that takes.
//!
//! Renaming changes nothing about a solution but the seed of its fresh cases, so a name here is a
//! seed. That also serves the languages that have nothing to rename.

use std::sync::Mutex;
use std::thread;

use super::*;
use crate::machine::Dice;
use crate::puzzle::charge::TurnSum;
use crate::puzzle::stored::{StoredSolution, rung_names, stored_solution, stored_solutions};

const NAMES: u64 = 100;
/// A contest's cases are costly, so it gets fewer names, and its safety is known less exactly.
const CONTEST_NAMES: u64 = 4;
/// These are distances from being charged, in standard errors of the mean of one name's fresh
/// cases. At this one, about one name in 14,000 is charged.
const LEAST_SAFETY: f64 = 3.8;
const LEAST_CONTEST_SAFETY: f64 = 3.0;
/// A level's leeway is no more than it takes to be this safe.
const MOST_SAFETY: f64 = 5.0;
/// From this far one name in 50,000,000 is charged, and trying the rest would show nothing.
const OUT_OF_REACH: f64 = 5.5;
const NAMES_ALWAYS_TRIED: u64 = 2;
/// Leeways are set in steps of this many percent.
const LEEWAY_STEP: f64 = 0.1;

/// The turns of all the fresh cases that one solution has been tried on.
#[derive(Default)]
struct Sample {
    cases: f64,
    sum: f64,
    sum_of_squares: f64,
}

impl Sample {
    fn add(&mut self, turns: u64) {
        self.cases += 1.0;
        self.sum += turns as f64;
        self.sum_of_squares += (turns * turns) as f64;
    }

    fn mean(&self) -> f64 {
        self.sum / self.cases
    }

    fn variance(&self) -> f64 {
        self.sum_of_squares / self.cases - self.mean().powi(2)
    }

    /// How far a solution with this mark is from being charged, given so much leeway.
    fn safety(&self, level: &Level, mark: u64, leeway_percent: f64) -> f64 {
        let threshold = mark as f64 / level.case_count() as f64 * (1.0 + leeway_percent / 100.0);
        if self.variance() == 0.0 && self.mean() <= threshold {
            return f64::INFINITY;
        }
        (threshold - self.mean()) / (self.variance() / level.fresh_count() as f64).sqrt()
    }
}

fn turns_on(level: &Arc<Level>, programs: &Compiled, seed: u64) -> u64 {
    let mut trial = Trial::new(level.clone(), programs, level.case(CaseId::Fresh(seed)).unwrap());
    while trial.outcome().is_none() {
        trial.run(u64::MAX);
    }
    assert_eq!(trial.outcome(), Some(&Outcome::Passed), "{}, seed {seed}", level.id);
    trial.turn()
}

/// Checks that the solution is charged under no name.
fn try_names(level: &Arc<Level>, stored: &StoredSolution) -> Sample {
    let programs = stored.solution.compile(level).unwrap();
    let scored = TurnSum { turns: stored.mark, cases: level.case_count() };
    let mut sample = Sample::default();
    let names = if level.contest { CONTEST_NAMES } else { NAMES };
    for name in 1..=names {
        let mut dice = Dice::new(name, "fresh");
        let mut fresh = TurnSum { turns: 0, cases: level.fresh_count() };
        for _ in 0..fresh.cases {
            let turns = turns_on(level, &programs, dice.roll());
            fresh.turns += turns;
            sample.add(turns);
        }
        assert_eq!(Charge::of(scored, fresh, level.leeway()), None, "{}", stored.path);
        let safety = sample.safety(level, stored.mark, level.leeway().percent());
        // The safety is itself an estimate, so allow for twice its standard error.
        let doubt = 2.0 / (name as f64).sqrt();
        if name >= NAMES_ALWAYS_TRIED && safety - doubt >= OUT_OF_REACH {
            break;
        }
    }
    sample
}

fn check_level(level: &Arc<Level>) {
    let leeway = level.leeway().percent();
    let (least_safety, less_leeway) = if level.contest {
        (LEAST_CONTEST_SAFETY, leeway / 2.0)
    } else {
        (LEAST_SAFETY, leeway - LEEWAY_STEP)
    };
    let mut needs_its_leeway = leeway == 0.0;
    for stored in stored_solutions(level) {
        let verdict = verify_on(1, level, &stored.solution, &Progress::default());
        assert_eq!(verdict.map(|pass| pass.score.turns), Ok(stored.mark), "{}", stored.path);
        if !level.is_generated() {
            continue;
        }
        let sample = try_names(level, &stored);
        let safety = sample.safety(level, stored.mark, leeway);
        println!("{:<32} {:>7} cases, safety {safety:.1}", stored.path, sample.cases);
        assert!(safety >= least_safety, "{}: safety {safety:.1}", stored.path);
        needs_its_leeway |= sample.safety(level, stored.mark, less_leeway) < MOST_SAFETY;
        if sample.variance() == 0.0 && level.marks.is_some_and(|marks| marks.best == stored.mark) {
            assert_eq!(leeway, 0.0, "{} takes the same time on every case", stored.path);
        }
    }
    assert!(needs_its_leeway, "{} has more leeway than it needs", level.id);
    for name in rung_names(level) {
        let verdict = verify_on(1, level, &stored_solution(level, &name), &Progress::default());
        assert_eq!(verdict.map(|pass| pass.charge), Ok(None), "{}/{name}", level.id);
    }
}

#[test]
#[ignore = "takes minutes"]
fn no_stored_solution_is_charged_under_100_names() {
    let levels = Mutex::new(built_in().iter());
    let next_level = || levels.lock().unwrap().next();
    thread::scope(|scope| {
        for _ in 0..thread::available_parallelism().map_or(1, usize::from) {
            scope.spawn(|| std::iter::from_fn(next_level).for_each(check_level));
        }
    });
}

//! The verdict on a solution: every scored case, then the fresh ones.

use std::sync::Arc;
use std::sync::atomic::{AtomicBool, AtomicUsize, Ordering::Relaxed};

use super::cases::FRESH_CASES;
use super::{Case, CaseId, Compiled, Failure, FailureKind, Level, Outcome, Score, Solution, Trial};
use crate::machine::{BATCH_EFFORT, Dice, counted};

/// Lets another thread follow a verification and call it off.
#[derive(Debug, Default)]
pub struct Progress {
    done: AtomicUsize,
    total: AtomicUsize,
    cancelled: AtomicBool,
    memory_limit: Option<usize>,
}

impl Progress {
    /// For a stranger's solution: fails it once its machines hold more than about this many bytes.
    pub fn with_memory_limit(bytes: usize) -> Self {
        Self { memory_limit: Some(bytes), ..Self::default() }
    }

    /// Cases finished, and cases in all.
    pub fn cases(&self) -> (usize, usize) {
        (self.done.load(Relaxed), self.total.load(Relaxed))
    }

    pub fn cancel(&self) {
        self.cancelled.store(true, Relaxed);
    }
}

#[derive(Clone, Debug, PartialEq)]
pub struct Pass {
    pub score: Score,
    /// The turns of each scored case.
    pub cases: Vec<u64>,
}

pub fn verify(
    level: &Arc<Level>,
    solution: &Solution,
    progress: &Progress,
) -> Result<Pass, Failure> {
    let bad_level =
        |why| Failure::new(FailureKind::BadLevel, format!("the level is faulty: {why}"));
    let programs = solution.compile(level)?;
    for (part, size) in level.parts.iter().zip(programs.sizes()) {
        if let Some(limit) = part.max_size.filter(|&limit| size > limit) {
            let name = if level.parts.len() > 1 { &part.name } else { "the program" };
            let message =
                format!("{name} has {}; this level allows {limit}", counted(size, "instruction"));
            return Err(Failure::new(FailureKind::TooLarge, message));
        }
    }
    let scored = level.scored_cases().map_err(bad_level)?;
    progress
        .total
        .store(scored.len() + if level.is_generated() { FRESH_CASES } else { 0 }, Relaxed);

    let mut pass = Pass {
        score: Score { turns: 0, size: programs.sizes().sum::<usize>() as u64, workers: 0 },
        cases: Vec::new(),
    };
    for (index, case) in scored.iter().enumerate() {
        let trial = try_case(level, &programs, CaseId::Scored(index), case.clone(), progress)?;
        pass.cases.push(trial.turn());
        pass.score.turns += trial.turn();
        pass.score.workers = pass.score.workers.max(trial.simulation.workers_used() as u64);
    }

    let Some(maker) = level.case_maker().map_err(bad_level)? else { return Ok(pass) };
    let mut dice = Dice::new(programs.fingerprint(), "fresh");
    let (mut total, mut slowest) = (0, (CaseId::Scored(0), 0));
    for seed in (0..FRESH_CASES).map(|_| dice.roll()) {
        let turns = try_case(
            level,
            &programs,
            CaseId::Fresh(seed),
            maker.make(seed).map_err(bad_level)?,
            progress,
        )?
        .turn();
        total += turns;
        if turns > slowest.1 {
            slowest = (CaseId::Fresh(seed), turns);
        }
    }
    if total * scored.len() as u64 > 2 * pass.score.turns * FRESH_CASES as u64 {
        let (fresh, known) =
            (total as f64 / FRESH_CASES as f64, pass.score.turns as f64 / scored.len() as f64);
        let message = format!(
            "fresh cases take {fresh:.1} turns on average, over twice the {known:.1} of the scored ones"
        );
        return Err(Failure {
            at: Some(slowest),
            ..Failure::new(FailureKind::FreshTooSlow, message)
        });
    }
    Ok(pass)
}

fn try_case(
    level: &Arc<Level>,
    programs: &Compiled,
    id: CaseId,
    case: Case,
    progress: &Progress,
) -> Result<Trial, Failure> {
    let mut trial = Trial::new(level.clone(), programs, case);
    let mut next_weighing = 0;
    loop {
        // Weighing takes longer than a turn, and it takes effort to grow.
        if let Some(limit) =
            progress.memory_limit.filter(|_| trial.simulation.effort() >= next_weighing)
        {
            next_weighing = trial.simulation.effort() + BATCH_EFFORT;
            if trial.simulation.weight() > limit {
                let message =
                    format!("it takes more than the {} MiB of memory allowed here", limit >> 20);
                return Err(Failure {
                    at: Some((id, trial.turn())),
                    ..Failure::new(FailureKind::WorkLimit, message)
                });
            }
        }
        match trial.outcome() {
            Some(Outcome::Passed) => break,
            Some(Outcome::Failed(failure)) => {
                return Err(Failure { at: Some((id, trial.turn())), ..failure.clone() });
            }
            None if progress.cancelled.load(Relaxed) => {
                return Err(Failure::new(FailureKind::Cancelled, "cancelled"));
            }
            None => trial.run(u64::MAX),
        }
    }
    progress.done.fetch_add(1, Relaxed);
    Ok(trial)
}

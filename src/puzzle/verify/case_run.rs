//! One case of a verification, run a batch at a time.

use super::plan::Plan;
use crate::machine::BATCH_EFFORT;
use crate::puzzle::cases::MakingEffort;
use crate::puzzle::{CaseId, Failure, FailureKind, Outcome, Trial};

/// What setting a case up costs, and what judging one batch does, as if they were a machine's
/// steps. They size slices, and are no part of any verdict.
const START_EFFORT: u64 = 500;
const BATCH_OVERHEAD: u64 = 5;

/// What a case that passed adds to the tally.
#[derive(Clone, Debug)]
pub(super) struct CasePass {
    pub turns: u64,
    pub size: usize,
    pub workers: usize,
    pub making: MakingEffort,
}

pub(super) type CaseReport = Result<CasePass, Failure>;

pub(super) struct CaseRun {
    id: CaseId,
    trial: Trial,
    making: MakingEffort,
    batches: u64,
    memory_limit: Option<usize>,
    /// The effort at which the machines are next weighed.
    next_weighing: u64,
}

impl CaseRun {
    /// Makes the case at this place in the plan, and sets the machines up for it.
    pub(super) fn start(
        plan: &Plan,
        index: usize,
        memory_limit: Option<usize>,
    ) -> Result<Self, Failure> {
        let id = plan.cases[index];
        let made = plan.level.make_case(id)?;
        let mut trial = Trial::new(plan.level.clone(), &plan.programs, made.case);
        trial.hurry();
        Ok(Self { id, trial, making: made.effort, batches: 0, memory_limit, next_weighing: 0 })
    }

    /// About all the work that this case has taken so far.
    pub(super) fn effort(&self) -> u64 {
        let running = self.trial.simulation.effort() + self.batches * BATCH_OVERHEAD;
        START_EFFORT + self.making.total() + running + self.trial.referee.effort()
    }

    /// Reports on the case if it is over, and otherwise runs one batch of turns.
    pub(super) fn advance(&mut self, plan: &Plan) -> Option<CaseReport> {
        let ending = match (self.check_memory(), self.trial.outcome()) {
            (Err(failure), _) => Err(failure),
            (_, Some(Outcome::Failed(failure))) => Err(failure.clone()),
            (_, Some(Outcome::Passed)) => self.pass(plan),
            (_, None) => {
                self.trial.run(u64::MAX);
                self.batches += 1;
                return None;
            }
        };
        let at = Some((self.id, self.trial.turn()));
        Some(ending.map_err(|failure| Failure { at, ..failure }))
    }

    fn pass(&self, plan: &Plan) -> CaseReport {
        Ok(CasePass {
            size: plan.size_in(&self.trial.simulation)?,
            turns: self.trial.turn(),
            workers: self.trial.simulation.workers_used(),
            making: self.making,
        })
    }

    fn check_memory(&mut self) -> Result<(), Failure> {
        let Some(limit) = self.memory_limit else {
            return Ok(());
        };
        // Weighing takes longer than a turn, and it takes effort to grow.
        let effort = self.trial.simulation.effort() + self.trial.referee.effort();
        if effort < self.next_weighing {
            return Ok(());
        }
        self.next_weighing = effort + BATCH_EFFORT;
        if self.trial.weight() <= limit {
            return Ok(());
        }
        let message = format!("it takes more than the {} MiB of memory allowed here", limit >> 20);
        Err(Failure::new(FailureKind::WorkLimit, message))
    }
}

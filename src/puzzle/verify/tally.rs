//! Adds the cases' results up, in the order of the plan, and gives the verdict.

use super::Pass;
use super::case_run::{CasePass, CaseReport};
use super::plan::Plan;
use crate::puzzle::cases::MakingBudget;
use crate::puzzle::charge::TurnSum;
use crate::puzzle::{CaseId, Charge, Failure, FailureKind, Format, Score};

pub(super) struct Tally {
    /// How many cases have passed.
    done: usize,
    /// The first failure, after which nothing is added.
    failure: Option<Failure>,
    /// The turns of each scored case.
    scored: Vec<u64>,
    /// The most in any scored case, as are the workers.
    size: usize,
    workers: usize,
    fresh: TurnSum,
    slowest_fresh: Option<SlowCase>,
    scored_budget: MakingBudget,
    awkward_budget: MakingBudget,
    fresh_budget: MakingBudget,
}

#[derive(Clone, Copy)]
struct SlowCase {
    id: CaseId,
    turns: u64,
}

impl Tally {
    pub(super) fn new(plan: &Plan) -> Self {
        let level = &plan.level;
        Self {
            done: 0,
            failure: None,
            scored: Vec::with_capacity(level.case_count()),
            size: 0,
            workers: 0,
            fresh: TurnSum::default(),
            slowest_fresh: None,
            scored_budget: MakingBudget::new(level.version, level.case_count()),
            awkward_budget: MakingBudget::new(level.version, level.awkward_count()),
            fresh_budget: MakingBudget::new(level.version, level.fresh_count()),
        }
    }

    pub(super) fn done(&self) -> usize {
        self.done
    }

    pub(super) fn failure(&self) -> Option<&Failure> {
        self.failure.as_ref()
    }

    /// Takes the report on the next case of the plan.
    pub(super) fn add(&mut self, plan: &Plan, report: CaseReport) {
        if self.failure.is_none() {
            self.failure = report.and_then(|pass| self.add_pass(plan, pass)).err();
        }
    }

    fn add_pass(&mut self, plan: &Plan, pass: CasePass) -> Result<(), Failure> {
        match plan.cases[self.done] {
            CaseId::Scored(_) => {
                self.scored_budget.spend(pass.making)?;
                self.scored.push(pass.turns);
                self.size = self.size.max(pass.size);
                self.workers = self.workers.max(pass.workers);
            }
            CaseId::Awkward(_) => self.awkward_budget.spend(pass.making)?,
            id @ CaseId::Fresh(_) => {
                self.fresh_budget.spend(pass.making)?;
                self.fresh.turns += pass.turns;
                self.fresh.cases += 1;
                if self.slowest_fresh.is_none_or(|slowest| pass.turns > slowest.turns) {
                    self.slowest_fresh = Some(SlowCase { id, turns: pass.turns });
                }
            }
        }
        self.done += 1;
        Ok(())
    }

    /// The score by the scored cases alone.
    pub(super) fn scored(&self) -> Score {
        Score {
            turns: self.scored.iter().sum(),
            size: self.size as u64,
            workers: self.workers as u64,
        }
    }

    /// Call it once a case has failed, or all have passed.
    pub(super) fn verdict(&self, plan: &Plan) -> Result<Pass, Failure> {
        if let Some(failure) = &self.failure {
            return Err(failure.clone());
        }
        let mut score = self.scored();
        let scored = TurnSum { turns: score.turns, cases: self.scored.len() };
        if self.fresh.is_over_twice(scored) {
            return Err(self.too_slow(scored));
        }
        let charge = match plan.level.version {
            Format::One => None,
            Format::Two => Charge::of(scored, self.fresh, plan.level.leeway()),
        };
        if let Some(charge) = charge {
            score.turns = charge.charged_turns;
        }
        Ok(Pass { score, cases: self.scored.clone(), charge })
    }

    fn too_slow(&self, scored: TurnSum) -> Failure {
        let message = format!(
            "fresh cases take {:.1} turns on average, over twice the {:.1} of the scored ones",
            self.fresh.mean(),
            scored.mean()
        );
        Failure {
            at: self.slowest_fresh.map(|slowest| (slowest.id, slowest.turns)),
            ..Failure::new(FailureKind::FreshTooSlow, message)
        }
    }
}

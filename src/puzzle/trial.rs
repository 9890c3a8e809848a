//! One case being run and judged, turn by turn.

use std::sync::Arc;

use super::referee::MAX_EFFORT;
use super::{Case, Compiled, Ending, Journal, Level, Outcome, Referee, Simulation};

/// Past this much effort, the work limit is within a batch's reach.
const NEAR_WORK_LIMIT: u64 = MAX_EFFORT / 10 * 9;

#[derive(Clone)]
pub struct Trial {
    pub referee: Referee,
    pub simulation: Simulation,
}

impl Trial {
    pub fn new(level: Arc<Level>, programs: &Compiled, case: Case) -> Self {
        let simulation = Simulation::new(&level, programs, &case);
        let mut trial = Self { referee: Referee::new(level, case), simulation };
        trial.judge();
        trial
    }

    pub fn level(&self) -> &Arc<Level> {
        &self.referee.level
    }

    /// `None` while it can go on.
    pub fn outcome(&self) -> Option<&Outcome> {
        self.referee.outcome()
    }

    pub fn turn(&self) -> u64 {
        self.simulation.links.turn
    }

    /// Roughly the bytes that a snapshot costs.
    pub(super) fn weight(&self) -> usize {
        self.simulation.weight() + self.referee.weight()
    }

    /// Takes one turn, unless it is over.
    pub fn step(&mut self, journal: &mut Journal) {
        if self.outcome().is_none() {
            self.simulation.step(journal);
            self.judge();
        }
    }

    /// Takes at most `turns` turns in one short batch, unless it is over.
    pub fn run(&mut self, turns: u64) {
        if self.outcome().is_none() && turns > 0 {
            let left = self.level().turn_limit - self.turn();
            self.simulation.run(turns.min(left).min(self.longest_batch()));
            self.judge();
        }
    }

    /// Changes the simulation between turns, which may bring a finished run back to life.
    pub fn amend(&mut self, change: impl FnOnce(&mut Simulation)) {
        change(&mut self.simulation);
        self.referee.informal = true;
        self.judge();
    }

    /// The most turns that can be taken without missing one in which the case is won or lost.
    fn longest_batch(&self) -> u64 {
        if !self.referee.informal && self.simulation.effort() > NEAR_WORK_LIMIT {
            return 1;
        }
        let level = self.level();
        match (&level.parts[..], &self.simulation.parts[..]) {
            _ if level.ends == Ending::AtHalt => u64::MAX,
            ([spec], [part]) => {
                spec.language.quiet_turns(&part.machine, &part.ports).saturating_add(1)
            }
            _ => 1,
        }
    }

    fn judge(&mut self) {
        self.referee.judge(&self.simulation.state());
    }
}

//! One case being run and judged, turn by turn.

use std::sync::Arc;

use super::referee::MAX_EFFORT;
use super::{Case, Compiled, Ending, Journal, Level, Outcome, Part, Referee, Simulation};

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

    /// Says that only the outcome is wanted, which is then reached sooner.
    pub fn hurry(&mut self) {
        self.simulation.parts.iter_mut().for_each(Part::set_unshown);
        if let [part] = &mut self.simulation.parts[..] {
            part.ports.foreseen = self.referee.foreseen_output();
        }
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
            let turns = if self.is_near_work_limit() { 1 } else { turns.min(left) };
            let Referee { level, case, .. } = &self.referee;
            // A batch stops by itself when the run halts, and for the value that ends the output.
            if level.ends == Ending::AtHalt || self.referee.awaits_output() {
                self.simulation.run(turns);
            } else {
                self.simulation.run_to_goals(turns, level, &case.expected);
            }
            self.judge();
        }
    }

    /// Changes the simulation between turns, which may bring a finished run back to life.
    pub fn amend(&mut self, change: impl FnOnce(&mut Simulation)) {
        change(&mut self.simulation);
        self.referee.informal = true;
        self.judge();
    }

    fn is_near_work_limit(&self) -> bool {
        !self.referee.informal && self.simulation.effort() > NEAR_WORK_LIMIT
    }

    fn judge(&mut self) {
        self.referee.judge(&self.simulation.state());
    }
}

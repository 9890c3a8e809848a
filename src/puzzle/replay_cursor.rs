//! Reads a run's turns in order, a slice of time at a go, for whatever tallies them.

use web_time::Instant;

use super::{History, Journal, Trial};

const WORK_BETWEEN_CLOCK_READS: u64 = 500;

#[derive(Default)]
pub struct ReplayCursor {
    trial: Option<Trial>,
    /// The revision of the history that the trial came from.
    revision: u64,
    journal: Journal,
}

impl ReplayCursor {
    pub fn trial(&self) -> Option<&Trial> {
        self.trial.as_ref()
    }

    /// Starts over from turn `from`, unless it stands in `from..=to` of this history. Returns
    /// whether it started over, which makes what was tallied stale.
    pub fn rewind(&mut self, history: &mut History, from: u64, to: u64) -> bool {
        let is_within = self.trial().is_some_and(|trial| (from..=to).contains(&trial.turn()));
        if is_within && self.revision == history.revision() {
            return false;
        }
        self.trial = Some(history.seek(from));
        self.revision = history.revision();
        true
    }

    /// Reads on to turn `to`, or the end. Returns whether it got there before `deadline`.
    pub fn read(
        &mut self,
        history: &mut History,
        to: u64,
        deadline: Instant,
        mut tally: impl FnMut(u64, &Journal),
    ) -> bool {
        let Some(trial) = &mut self.trial else { return false };
        let mut clocked = trial.simulation.effort() + trial.turn();
        while trial.turn() < to && trial.outcome().is_none() {
            history.step(trial, &mut self.journal);
            tally(trial.turn(), &self.journal);
            // Asking the time costs more than a small turn does.
            let work = trial.simulation.effort() + trial.turn();
            if work > clocked + WORK_BETWEEN_CLOCK_READS {
                if Instant::now() > deadline {
                    return false;
                }
                clocked = work;
            }
        }
        true
    }
}

//! Time travel: snapshots of a run, and replay from the nearest.

use std::sync::Arc;

use super::{Journal, Simulation, Trial};

/// Past either of these, every other snapshot is dropped.
const MAX_SNAPSHOTS: usize = 4096;
const MAX_BYTES: usize = 96 << 20;
/// The turns between snapshots until a limit is reached.
const FIRST_SPACING: u64 = 64;

pub type Change = Arc<dyn Fn(&mut Simulation) + Send + Sync>;

#[derive(Clone)]
struct DatedChange {
    turn: u64,
    apply: Change,
}

#[derive(Clone)]
pub struct History {
    /// The run at turns 0, `spacing`, 2 × `spacing` and so on, as far as anyone has taken it.
    snapshots: Vec<Trial>,
    spacing: u64,
    bytes: usize,
    /// What the player changed between turns, in order. The run at a turn includes that turn's
    /// changes.
    changes: Vec<DatedChange>,
    revision: u64,
}

impl History {
    pub fn new(start: Trial) -> Self {
        Self {
            bytes: start.weight(),
            snapshots: vec![start],
            spacing: FIRST_SPACING,
            changes: Vec::new(),
            revision: 0,
        }
    }

    /// The same run, without the snapshots that can be made again.
    pub fn fork(&self) -> Self {
        Self { changes: self.changes.clone(), ..Self::new(self.snapshots[0].clone()) }
    }

    /// Goes up whenever the future is rewritten.
    pub fn revision(&self) -> u64 {
        self.revision
    }

    #[cfg(test)]
    pub fn bytes(&self) -> usize {
        self.bytes
    }

    /// The latest snapshot that is not after `turn`.
    pub fn nearest(&self, turn: u64) -> &Trial {
        &self.snapshots[(turn / self.spacing).min(self.snapshots.len() as u64 - 1) as usize]
    }

    /// The run at `turn`, or at its end if that comes first.
    pub fn seek(&mut self, turn: u64) -> Trial {
        let mut trial = self.nearest(turn).clone();
        while trial.turn() < turn && trial.outcome().is_none() {
            self.run(&mut trial, turn);
        }
        trial
    }

    /// Takes `trial` one short batch towards turn `target`.
    pub fn run(&mut self, trial: &mut Trial, target: u64) {
        let turn = trial.turn();
        let next_change =
            self.changes.get(self.changes.partition_point(|change| change.turn <= turn));
        let next_snapshot = (turn / self.spacing + 1) * self.spacing;
        let stop =
            target.min(next_snapshot).min(next_change.map_or(u64::MAX, |change| change.turn));
        trial.run(stop.saturating_sub(turn));
        if trial.turn() != turn {
            self.arrive(trial);
        }
    }

    /// Takes `trial` one turn on, watched.
    pub fn step(&mut self, trial: &mut Trial, journal: &mut Journal) {
        let turn = trial.turn();
        trial.step(journal);
        if trial.turn() != turn {
            self.arrive(trial);
        }
    }

    /// Whether a run that reaches `turn` by other means must be passed to [`Self::arrive`].
    pub fn expects(&self, turn: u64) -> bool {
        self.wants_snapshot(turn) || self.changes.iter().any(|change| change.turn == turn)
    }

    fn wants_snapshot(&self, turn: u64) -> bool {
        turn == self.snapshots.len() as u64 * self.spacing
    }

    /// Replays the changes made at the turn that `trial` has just reached, and keeps a snapshot if
    /// one is due.
    pub fn arrive(&mut self, trial: &mut Trial) {
        let turn = trial.turn();
        let first = self.changes.partition_point(|change| change.turn < turn);
        for change in self.changes[first..].iter().take_while(|change| change.turn == turn) {
            trial.amend(&*change.apply);
        }
        self.keep(trial);
    }

    fn keep(&mut self, trial: &Trial) {
        if !self.wants_snapshot(trial.turn()) {
            return;
        }
        self.bytes += trial.weight();
        self.snapshots.push(trial.clone());
        while self.snapshots.len() > MAX_SNAPSHOTS
            || (self.bytes > MAX_BYTES && self.snapshots.len() > 1)
        {
            self.spacing *= 2;
            let spacing = self.spacing;
            self.retain(|turn| turn % spacing == 0);
        }
    }

    fn retain(&mut self, wanted: impl Fn(u64) -> bool) {
        self.snapshots.retain(|snapshot| wanted(snapshot.turn()));
        self.bytes = self.snapshots.iter().map(|snapshot| snapshot.weight()).sum();
    }

    /// Changes `trial` where it stands. What came after is forgotten; what came before can still be
    /// visited.
    pub fn amend(&mut self, trial: &mut Trial, change: Change) {
        let now = trial.turn();
        trial.amend(&*change);
        self.changes.retain(|change| change.turn <= now);
        self.changes.push(DatedChange { turn: now, apply: change });
        self.retain(|turn| turn < now);
        self.keep(trial);
        self.revision += 1;
    }
}

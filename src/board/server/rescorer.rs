//! Runs entries from earlier rules again, in the background and on one core.
//!
//! Each result is committed by itself, and what is left to do is read from the boards. So a server
//! can be killed at any point, and several can share the work without talking to each other.

use std::collections::HashSet;
use std::sync::Arc;
use std::time::Duration;

use tokio::time::{sleep, timeout};

use super::app::App;
use super::entry::Run;
use super::fault::Fault;
use super::judge::{THREADS, run_cancellably};
use crate::machine::counted;
use crate::puzzle::{Failure, FailureKind, Level, Medal, Score, Solution, verify_on};

/// A server that is a release behind may go on adding entries under its rules.
const PAUSE_WHEN_DONE: Duration = Duration::from_secs(30);
const PAUSE_AFTER_A_FAULT: Duration = Duration::from_secs(5);
/// The next entry is drawn from so many of each level's oldest, so that servers seldom pick alike.
const CHOICES_PER_LEVEL: usize = 16;

pub struct Rescorer {
    app: Arc<App>,
    /// Entries that outlasted a submission's time limit. They get as long as they need, but last.
    slow: HashSet<i64>,
    /// Entries that cannot be judged, such as those of a faulty level, until the levels change.
    given_up: HashSet<i64>,
    /// Since it was last idle.
    finished: usize,
}

struct Outdated {
    id: i64,
    level: Arc<Level>,
}

enum Outcome {
    Passed(Score),
    Failed(Failure),
    OutOfTime,
    /// The fault is not the solution's. This says what it is, for the log.
    Undecided(String),
}

impl Rescorer {
    pub fn new(app: Arc<App>) -> Self {
        Self { app, slow: HashSet::new(), given_up: HashSet::new(), finished: 0 }
    }

    /// Until it is dropped.
    pub async fn run(mut self) {
        let mut library = self.app.index.library_changes();
        loop {
            match self.step().await {
                Ok(true) => {}
                Ok(false) => {
                    if timeout(PAUSE_WHEN_DONE, library.changed()).await.is_ok() {
                        self.given_up.clear();
                    }
                }
                // The fault is in the log already.
                Err(_) => sleep(PAUSE_AFTER_A_FAULT).await,
            }
        }
    }

    /// Deals with one entry. Returns false if none is left.
    pub async fn step(&mut self) -> Result<bool, Fault> {
        let Some(outdated) = self.pick().await? else {
            if self.finished > 0 {
                let done = counted(std::mem::take(&mut self.finished), "solution");
                tracing::info!("ran {done} again under new rules");
            }
            return Ok(false);
        };
        self.rescore(outdated).await?;
        Ok(true)
    }

    async fn pick(&self) -> Result<Option<Outdated>, Fault> {
        let boards = self.app.index.current().await?;
        for take_slow in [false, true] {
            let is_due =
                |id: &&i64| self.slow.contains(id) == take_slow && !self.given_up.contains(id);
            let mut choices = Vec::new();
            for board in boards.all() {
                let oldest = board.outdated.iter().filter(is_due).take(CHOICES_PER_LEVEL);
                choices.extend(oldest.map(|&id| Outdated { id, level: board.level.clone() }));
            }
            if !choices.is_empty() {
                let index = getrandom::u32().unwrap_or(0) as usize % choices.len();
                return Ok(Some(choices.swap_remove(index)));
            }
        }
        Ok(None)
    }

    async fn rescore(&mut self, Outdated { id, level }: Outdated) -> Result<(), Fault> {
        let sources = self.app.store.sources(id).await?;
        let outcome = match sources.and_then(|json| serde_json::from_str(&json).ok()) {
            Some(solution) => self.verify(id, level.clone(), solution).await,
            None => Outcome::Undecided("its source is damaged or gone".into()),
        };
        let score = match outcome {
            Outcome::Passed(score) => Some(score),
            Outcome::Failed(failure) => {
                tracing::info!("entry {id} on {} fails under new rules: {failure}", level.id);
                None
            }
            Outcome::OutOfTime => {
                self.slow.insert(id);
                return Ok(());
            }
            Outcome::Undecided(why) => {
                tracing::warn!("entry {id} cannot be run again: {why}");
                self.given_up.insert(id);
                return Ok(());
            }
        };
        let medal = score.map(|score| Medal::earned(score.turns, level.marks));
        self.app.store.add_rescore(id, &Run { rules: level.rules_hash(), score, medal }).await?;
        self.finished += 1;
        Ok(())
    }

    async fn verify(&self, id: i64, level: Arc<Level>, solution: Solution) -> Outcome {
        let limits = &self.app.limits;
        let time = if self.slow.contains(&id) { Duration::MAX } else { limits.time };
        let running = run_cancellably(limits.memory, move |progress| {
            match verify_on(THREADS, &level, &solution, progress) {
                Ok(pass) => Outcome::Passed(pass.score),
                Err(failure) if failure.kind == FailureKind::BadLevel => {
                    Outcome::Undecided(failure.to_string())
                }
                Err(failure) => Outcome::Failed(failure),
            }
        });
        let Ok(finished) = timeout(time, running).await else { return Outcome::OutOfTime };
        finished.unwrap_or_else(|panic| Outcome::Undecided(panic.to_string()))
    }
}

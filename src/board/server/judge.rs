//! Verifies strangers' solutions off the async threads, each on one core and within limits.

use std::sync::Arc;
use std::time::{Duration, Instant};

use tokio::task::spawn_blocking;
use tokio::time::timeout;

use super::entry::{OwnEntry, could_change};
use super::fault::Fault;
use super::limits::Limits;
use super::verifiers::Verifiers;
use super::visitor::Visitor;
use crate::board::protocol::Reason;
use crate::puzzle::{Failure, FailureKind, Level, Progress, Score, Solution, Verification};

/// The threads that one verification gets.
pub const THREADS: usize = 1;

pub struct Judge {
    pub(super) verifiers: Verifiers,
    time: Duration,
    memory: usize,
}

/// A submission, with what it has to beat.
pub struct Attempt {
    pub level: Arc<Level>,
    pub solution: Solution,
    pub publish: bool,
    pub own_entries: Vec<OwnEntry>,
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Verdict {
    Passed(Score),
    /// It has this on the scored cases. The others were not run, as they can only make it worse.
    NoBetter(Score),
}

/// Calls a verification off when whoever waits for it is gone, for whatever reason.
struct CancelOnDrop(Arc<Progress>);

impl Drop for CancelOnDrop {
    fn drop(&mut self) {
        self.0.cancel();
    }
}

/// Does `work` on a thread of its own. Dropping the future cancels its [`Progress`].
pub async fn run_cancellably<T: Send + 'static>(
    memory: usize,
    work: impl FnOnce(&Progress) -> T + Send + 'static,
) -> Result<T, Fault> {
    let progress = Arc::new(Progress::with_memory_limit(memory));
    let _cancel = CancelOnDrop(progress.clone());
    Ok(spawn_blocking(move || work(&progress)).await?)
}

impl Judge {
    pub fn new(limits: &Limits) -> Self {
        Self { verifiers: Verifiers::new(limits), time: limits.time, memory: limits.memory }
    }

    /// `bill` is told how long it ran, even if the client has hung up by then.
    pub async fn verdict(
        &self,
        from: Visitor,
        attempt: Attempt,
        bill: impl FnOnce(Duration) + Send + 'static,
    ) -> Result<Verdict, Fault> {
        let verifier = self.verifiers.take(from).await?;
        let running = run_cancellably(self.memory, move |progress| {
            let start = Instant::now();
            let verdict = attempt.verify(progress);
            bill(start.elapsed());
            drop(verifier);
            verdict
        });
        let Ok(verdict) = timeout(self.time, running).await else {
            let why = format!("verifying takes more than the {:?} allowed", self.time);
            return Err(Fault::new(Reason::TooSlow, why));
        };
        verdict?.map_err(|failure| {
            if failure.kind == FailureKind::BadLevel {
                tracing::error!("{failure}");
                return Fault::new(Reason::Failed, failure.to_string());
            }
            Fault::new(Reason::Failed, format!("the solution does not pass: {failure}"))
        })
    }
}

impl Attempt {
    fn verify(&self, progress: &Progress) -> Result<Verdict, Failure> {
        let mut verification = Verification::new(&self.level, &self.solution);
        let at_best = verification.run_scored(THREADS, progress)?;
        if !could_change(&self.own_entries, at_best, self.publish) {
            return Ok(Verdict::NoBetter(at_best));
        }
        Ok(Verdict::Passed(verification.finish(THREADS, progress)?.score))
    }
}

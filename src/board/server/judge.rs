//! Runs `verify` off the async threads, a few at a time and within limits.

use std::sync::Arc;
use std::time::{Duration, Instant};

use tokio::sync::Semaphore;
use tokio::time::timeout;

use super::Limits;
use super::fault::Fault;
use crate::board::Reason;
use crate::puzzle::{FailureKind, Level, Progress, Score, Solution, verify};

/// How long a submission waits for a verifier, and how many may be waiting.
const WAIT: Duration = Duration::from_secs(2);
const MAX_WAITING: usize = 256;

pub struct Judge {
    verifiers: Arc<Semaphore>,
    waiting: Semaphore,
    time: Duration,
    memory: usize,
}

/// Calls a verification off when its request ends, for whatever reason.
struct Leash(Arc<Progress>);

impl Drop for Leash {
    fn drop(&mut self) {
        self.0.cancel();
    }
}

impl Judge {
    pub fn new(limits: &Limits) -> Self {
        let (verifiers, waiting) =
            (Arc::new(Semaphore::new(limits.verifiers)), Semaphore::new(MAX_WAITING));
        Self { verifiers, waiting, time: limits.time, memory: limits.memory }
    }

    /// `bill` is told how long it ran, even if the client has hung up by then.
    pub async fn score(
        &self,
        level: Arc<Level>,
        solution: Solution,
        bill: impl FnOnce(Duration) + Send + 'static,
    ) -> Result<Score, Fault> {
        let busy = || Fault::new(Reason::Busy, "every verifier is busy; try again shortly");
        let place = self.waiting.try_acquire().map_err(|_| busy())?;
        let verifier =
            timeout(WAIT, self.verifiers.clone().acquire_owned()).await.ok().and_then(Result::ok);
        let verifier = verifier.ok_or_else(busy)?;
        drop(place);

        let leash = Leash(Arc::new(Progress::with_memory_limit(self.memory)));
        let progress = leash.0.clone();
        let running = tokio::task::spawn_blocking(move || {
            let start = Instant::now();
            let verdict = verify(&level, &solution, &progress);
            bill(start.elapsed());
            drop(verifier);
            verdict
        });
        let too_slow = |_| {
            Fault::new(
                Reason::TooSlow,
                format!("verifying takes more than the {:?} allowed", self.time),
            )
        };
        match timeout(self.time, running).await.map_err(too_slow)?? {
            Ok(pass) => Ok(pass.score),
            Err(failure) if failure.kind == FailureKind::BadLevel => {
                tracing::error!("{failure}");
                Err(Fault::new(Reason::Failed, failure.to_string()))
            }
            Err(failure) => {
                Err(Fault::new(Reason::Failed, format!("the solution does not pass: {failure}")))
            }
        }
    }
}

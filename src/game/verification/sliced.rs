//! One verification on the task pool, a slice at a time.

use std::num::NonZero;
use std::sync::Arc;
use std::thread::available_parallelism;

use bevy::prelude::*;

use crate::game::job::{Job, JobPanicked, end_slice};
use crate::puzzle::{
    CaseCount, Failure, Level, Pass, Progress, SLICE_EFFORT, Solution, Verification,
};

/// With several cores, a slice is this many cases for each.
const CASES_PER_CORE: usize = 32;

/// Dropping it calls the verification off.
#[derive(Component)]
pub struct Verifying {
    job: Job<Result<Pass, Failure>>,
    progress: Arc<Progress>,
}

impl Verifying {
    pub fn start(level: &Arc<Level>, solution: &Solution) -> Self {
        let progress = Arc::<Progress>::default();
        let work = verify_in_slices(level.clone(), solution.clone(), progress.clone());
        Self { job: Job::compute("verifying", work), progress }
    }

    pub fn cases(&self) -> CaseCount {
        self.progress.cases()
    }

    /// The verdict, if it is ready. The entity must then be despawned.
    pub fn poll(&mut self) -> Option<Result<Result<Pass, Failure>, JobPanicked>> {
        self.job.poll()
    }
}

impl Drop for Verifying {
    fn drop(&mut self) {
        self.progress.cancel();
    }
}

async fn verify_in_slices(
    level: Arc<Level>,
    solution: Solution,
    progress: Arc<Progress>,
) -> Result<Pass, Failure> {
    let cores = available_parallelism().map_or(1, NonZero::get);
    let mut verification = Verification::new(&level, &solution);
    loop {
        let verdict = match cores {
            1 => verification.advance(SLICE_EFFORT),
            _ => verification.advance_cases(cores * CASES_PER_CORE, cores, &progress),
        };
        if let Some(verdict) = verdict {
            return verdict;
        }
        progress.report(verification.cases());
        end_slice().await;
    }
}

//! Slow work on Bevy's task pools, so that the window never waits for it.

use std::any::Any;
use std::panic::AssertUnwindSafe;

use bevy::tasks::futures::check_ready;
use bevy::tasks::futures_lite::FutureExt;
use bevy::tasks::{AsyncComputeTaskPool, ConditionalSendFuture, IoTaskPool, Task};

/// Long work awaits this between slices. Other jobs then get their share of the thread, and a job
/// that has been dropped stops.
#[cfg(not(target_family = "wasm"))]
pub use bevy::tasks::futures_lite::future::yield_now as end_slice;

/// In a browser all jobs share the page's one thread, so every few slices the page gets it back.
#[cfg(target_family = "wasm")]
pub async fn end_slice() {
    use std::cell::Cell;

    use web_time::{Duration, Instant};

    const STINT: Duration = Duration::from_millis(8);
    thread_local!(static RESUMED: Cell<Instant> = Cell::new(Instant::now()));
    if RESUMED.get().elapsed() >= STINT {
        // The promise is never rejected.
        _ = wasm_bindgen_futures::JsFuture::from(super::platform::page::next_task()).await;
        RESUMED.set(Instant::now());
    }
}

#[derive(Debug, thiserror::Error)]
#[error("{what} stopped on a bug in Deepworks: {message}")]
pub struct JobPanicked {
    what: &'static str,
    message: String,
}

/// Dropping it calls the work off.
pub struct Job<T>(Task<Result<T, JobPanicked>>);

impl<T: Send + 'static> Job<T> {
    /// Work for the processor. `what` names it to the player, as in "verifying".
    pub fn compute(
        what: &'static str,
        work: impl ConditionalSendFuture<Output = T> + 'static,
    ) -> Self {
        Self(AsyncComputeTaskPool::get().spawn(guarded(what, work)))
    }

    /// Work that waits for a disk.
    pub fn wait(what: &'static str, work: impl FnOnce() -> T + Send + 'static) -> Self {
        Self::ask(what, async { work() })
    }

    /// Work that waits for a server, or for the player.
    pub fn ask(what: &'static str, work: impl ConditionalSendFuture<Output = T> + 'static) -> Self {
        Self(IoTaskPool::get().spawn(guarded(what, work)))
    }

    /// The result, if it is ready. The job must then be dropped.
    pub fn poll(&mut self) -> Option<Result<T, JobPanicked>> {
        check_ready(&mut self.0)
    }

    /// The result if it is ready, which empties `slot`.
    pub fn take(slot: &mut Option<Self>) -> Option<Result<T, JobPanicked>> {
        let result = slot.as_mut()?.poll()?;
        *slot = None;
        Some(result)
    }
}

async fn guarded<T>(what: &'static str, work: impl Future<Output = T>) -> Result<T, JobPanicked> {
    let result = AssertUnwindSafe(work).catch_unwind().await;
    result.map_err(|cause| JobPanicked { what, message: panic_message(&*cause).into() })
}

pub fn panic_message(cause: &(dyn Any + Send)) -> &str {
    let formatted = cause.downcast_ref::<String>().map(String::as_str);
    formatted.or(cause.downcast_ref::<&str>().copied()).unwrap_or("no reason was given")
}

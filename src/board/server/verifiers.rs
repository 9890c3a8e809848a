//! Shares the verifiers out, so that no one address can hold them all.

use std::collections::HashMap;
use std::sync::{Arc, Mutex, PoisonError};
use std::time::Duration;

use tokio::sync::{OwnedSemaphorePermit, Semaphore};
use tokio::time::timeout;

use super::fault::Fault;
use super::limits::Limits;
use super::throttle::RATE_PER_CORE;
use super::visitor::Visitor;
use crate::board::protocol::Reason;

/// How long a submission waits for others from its address, and then again for a verifier.
const MAX_WAIT: Duration = Duration::from_secs(2);
const MAX_WAITING: usize = 256;

pub struct Verifiers {
    free: Arc<Semaphore>,
    waiting_room: Semaphore,
    /// How many one visitor may hold, if that is limited.
    share: Option<usize>,
    /// What is left of it, for each visitor who holds one or is waiting.
    shares: Mutex<HashMap<Visitor, Arc<Semaphore>>>,
}

/// The use of one core, until it is dropped.
pub struct Verifier {
    _share: Option<OwnedSemaphorePermit>,
    _core: OwnedSemaphorePermit,
}

impl Verifiers {
    pub fn new(limits: &Limits) -> Self {
        let paid_for = (limits.rate / RATE_PER_CORE) as usize;
        let all_but_one = limits.verifiers.saturating_sub(1);
        Self {
            free: Arc::new(Semaphore::new(limits.verifiers)),
            waiting_room: Semaphore::new(MAX_WAITING),
            share: (limits.rate > 0).then_some(paid_for.min(all_but_one).max(1)),
            shares: Mutex::default(),
        }
    }

    pub async fn take(&self, visitor: Visitor) -> Result<Verifier, Fault> {
        let share = match self.share_of(visitor) {
            Some(share) => Some(wait_for(share).await.ok_or_else(|| {
                let why = "another solution from your address is being verified; try again shortly";
                Fault::new(Reason::Busy, why)
            })?),
            None => None,
        };
        let busy = || Fault::new(Reason::Busy, "every verifier is busy; try again shortly");
        let _seat = self.waiting_room.try_acquire().map_err(|_| busy())?;
        let core = wait_for(self.free.clone()).await.ok_or_else(busy)?;
        Ok(Verifier { _share: share, _core: core })
    }

    fn share_of(&self, visitor: Visitor) -> Option<Arc<Semaphore>> {
        let size = self.share?;
        let mut shares = self.shares.lock().unwrap_or_else(PoisonError::into_inner);
        shares.retain(|_, share| Arc::strong_count(share) > 1);
        Some(shares.entry(visitor).or_insert_with(|| Arc::new(Semaphore::new(size))).clone())
    }
}

async fn wait_for(semaphore: Arc<Semaphore>) -> Option<OwnedSemaphorePermit> {
    timeout(MAX_WAIT, semaphore.acquire_owned()).await.ok()?.ok()
}

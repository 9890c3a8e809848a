//! Lets another thread follow a verification and call it off.

use std::sync::atomic::{AtomicBool, AtomicUsize, Ordering::Relaxed};

/// How far a verification has come.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct CaseCount {
    pub done: usize,
    pub total: usize,
}

#[derive(Debug, Default)]
pub struct Progress {
    done: AtomicUsize,
    total: AtomicUsize,
    cancelled: AtomicBool,
    pub(super) memory_limit: Option<usize>,
}

impl Progress {
    /// For a stranger's solution: fails it once the machines of one case hold more than about this
    /// many bytes. Each thread runs one case at a time.
    pub fn with_memory_limit(bytes: usize) -> Self {
        Self { memory_limit: Some(bytes), ..Self::default() }
    }

    pub fn cases(&self) -> CaseCount {
        CaseCount { done: self.done.load(Relaxed), total: self.total.load(Relaxed) }
    }

    pub fn cancel(&self) {
        self.cancelled.store(true, Relaxed);
    }

    pub(super) fn is_cancelled(&self) -> bool {
        self.cancelled.load(Relaxed)
    }

    pub fn report(&self, cases: CaseCount) {
        self.total.store(cases.total, Relaxed);
        self.done.store(cases.done, Relaxed);
    }
}

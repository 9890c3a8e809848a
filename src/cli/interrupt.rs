//! Lets Ctrl-C stop a program that is running, without ending the process.

use std::sync::atomic::{AtomicBool, Ordering::SeqCst};
use std::sync::{Arc, LazyLock};

use signal_hook::consts::SIGINT;
use signal_hook::flag;

struct Flags {
    /// While this is set, Ctrl-C ends the process as usual.
    ends_process: Arc<AtomicBool>,
    pressed: Arc<AtomicBool>,
}

static FLAGS: LazyLock<Flags> = LazyLock::new(|| {
    let flags = Flags { ends_process: Arc::new(true.into()), pressed: Arc::default() };
    // Where no handler can be set, Ctrl-C keeps its usual meaning.
    _ = flag::register_conditional_default(SIGINT, flags.ends_process.clone())
        .and_then(|_| flag::register(SIGINT, flags.pressed.clone()));
    flags
});

/// Catches Ctrl-C for as long as it lives.
pub(super) struct Interrupt(&'static Flags);

impl Interrupt {
    pub(super) fn catch() -> Self {
        FLAGS.pressed.store(false, SeqCst);
        FLAGS.ends_process.store(false, SeqCst);
        Self(&FLAGS)
    }

    pub(super) fn is_pressed(&self) -> bool {
        self.0.pressed.load(SeqCst)
    }
}

impl Drop for Interrupt {
    fn drop(&mut self) {
        self.0.ends_process.store(true, SeqCst);
    }
}

//! Taking turns with other copies of the game.

use std::fs::{File, TryLockError};
use std::io::{self, ErrorKind};
use std::time::{Duration, Instant};

/// How long a lock is waited for. Its holder may be suspended, and the window must not freeze too.
const MAX_WAIT: Duration = Duration::from_secs(5);
const PAUSE_BETWEEN_TRIES: Duration = Duration::from_millis(2);

/// Keeps other copies of the game out until it is dropped, or the process dies.
pub struct Lock(File);

impl Lock {
    pub(super) fn on(file: File) -> io::Result<Self> {
        let start = Instant::now();
        // Where the file system has no locks, saving without one beats not saving.
        while let Err(TryLockError::WouldBlock) = file.try_lock() {
            if start.elapsed() > MAX_WAIT {
                return Err(ErrorKind::WouldBlock.into());
            }
            std::thread::sleep(PAUSE_BETWEEN_TRIES);
        }
        Ok(Self(file))
    }
}

impl Drop for Lock {
    fn drop(&mut self) {
        // Closing is not enough while a child process that is just starting shares the descriptor.
        _ = self.0.unlock();
    }
}

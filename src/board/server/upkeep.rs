//! What a server does unasked. Each goes on until it is dropped.

use std::sync::Arc;
use std::time::Duration;

use tokio::task::spawn_blocking;
use tokio::time::sleep;

use super::app::App;
use super::librarian::{Librarian, Reading};
use crate::machine::counted;

/// Between two looks at the database, while entries arrive and while none do.
const PAUSE_WHEN_BUSY: Duration = Duration::from_millis(20);
const PAUSE_WHEN_IDLE: Duration = Duration::from_millis(500);
const PAUSE_AFTER_A_FAULT: Duration = Duration::from_secs(5);
/// Between two looks at the folders.
const FOLDER_PAUSE: Duration = Duration::from_secs(1);

/// Keeps the boards up with the database, so that no reader has much to catch up on, and closes
/// rounds on time though nobody is looking.
pub async fn follow_database(app: Arc<App>) {
    let mut last = None;
    loop {
        let clock = app.present().await.map(|present| present.clock()).ok();
        let pause = match clock {
            // The fault is in the log already.
            None => PAUSE_AFTER_A_FAULT,
            _ if clock == last => PAUSE_WHEN_IDLE,
            _ => PAUSE_WHEN_BUSY,
        };
        last = clock;
        sleep(pause).await;
    }
}

/// Takes up new and changed levels and tournaments.
pub async fn follow_folders(app: Arc<App>, mut librarian: Librarian) {
    loop {
        sleep(FOLDER_PAUSE).await;
        let looked = spawn_blocking(move || (librarian.look_again(), librarian)).await;
        let Ok((reading, returned)) = looked else {
            return tracing::error!("the levels are no longer being watched");
        };
        librarian = returned;
        let Some(Reading { library, faults }) = reading else { continue };
        for fault in &faults.grave {
            tracing::error!("{fault}; the tournament stays as it was");
        }
        for fault in &faults.other {
            tracing::warn!("{fault}");
        }
        tracing::info!("read the folders again: {}", counted(library.level_count(), "level"));
        for line in library.timetable() {
            tracing::info!("{line}");
        }
        app.index.replace_library(library);
    }
}

//! What sets one server apart, other than its levels and its limits.

use std::path::PathBuf;
use std::sync::Arc;

use jiff::Timestamp;

#[derive(Clone)]
pub struct Site {
    /// What its pages and the game call it.
    pub name: Option<String>,
    /// The folder of the game for browsers.
    pub web: Option<PathBuf>,
    /// The only clock by which rounds open and close.
    pub time: Arc<dyn Fn() -> Timestamp + Send + Sync>,
}

impl Default for Site {
    fn default() -> Self {
        Self { name: None, web: None, time: Arc::new(Timestamp::now) }
    }
}

impl Site {
    pub(super) fn now(&self) -> Timestamp {
        (self.time)()
    }
}

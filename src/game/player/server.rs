//! The server whose own levels are on the map.

use bevy::prelude::*;
use jiff::Timestamp;

use crate::board::schedule::Round;
use crate::board::{Address, Hosted};
use crate::game::schedule::WakeAfter;
use crate::profile::{Home, Settings};

/// The server that the page which the game came from offers. Its levels are fetched unasked.
#[derive(Resource, Default)]
pub struct OfferedServer(pub Option<Address>);

#[derive(Resource, Default)]
pub struct ChosenServer {
    pub address: Option<Address>,
    /// Empty without an address.
    pub hosted: Hosted,
    /// Why that may be out of date, as a sentence.
    pub trouble: Option<String>,
    /// Whether it has been asked, with whatever result, or is not going to be.
    pub is_settled: bool,
}

impl ChosenServer {
    /// With what was kept of it.
    pub fn at(home: &Home, address: Option<Address>) -> Self {
        let hosted = address.as_ref().map(|it| Hosted::kept(home, it)).unwrap_or_default();
        Self { address, hosted, trouble: None, is_settled: false }
    }

    /// Whether a level that is not here yet is worth waiting for.
    #[cfg(any(test, target_family = "wasm"))]
    pub fn may_bring(&self, level: &str) -> bool {
        !self.is_settled || self.hosted.level(level).is_some_and(|checked| checked.is_ok())
    }

    /// The time by its clock. The window is drawn again as the round's time left changes.
    pub fn count_down(&self, round: Option<&Round>, commands: &mut Commands) -> Timestamp {
        let now = self.hosted.now();
        if let Some(pause) = round.and_then(|round| round.status_lasts(now)) {
            commands.write_message(WakeAfter(pause));
        }
        now
    }

    pub(super) fn from_settings(home: &Home, settings: &Settings) -> Self {
        Self::at(home, settings.server.parse().ok())
    }
}

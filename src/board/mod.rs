//! Leaderboards: share codes, the local board, and the client and server of an online one.

mod address;
mod archived;
mod client;
mod delivery;
mod error;
mod hosted;
mod imports;
#[cfg(any(test, fuzzing, target_family = "wasm"))]
pub mod link;
pub mod local;
mod name;
mod protocol;
#[cfg(not(target_family = "wasm"))]
mod proxy;
mod queue;
pub mod ranking;
mod rescoring;
pub mod schedule;
#[cfg(feature = "server")]
pub mod server;
pub mod share;
#[cfg(test)]
mod tests;
mod text;
mod tokens;
pub mod tournament_file;
mod transport;

pub use address::Address;
pub use archived::join_archived;
pub use client::Client;
pub use error::BoardError;
pub use hosted::{Hosted, HostedLevels};
pub use name::Name;
pub use protocol::{DEFAULT_ROWS, Overall, Period, Placing, Receipt, Row, Scope, Timing, View};
pub use queue::queued_levels;
pub use rescoring::{Rerun, Rescoring};
pub use text::printable;
#[cfg(not(target_family = "wasm"))]
pub use transport::Wait;

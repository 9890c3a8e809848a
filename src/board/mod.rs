//! Leaderboards: share codes, the local board, and the client and server of an online one.

mod address;
mod client;
pub mod local;
mod name;
mod protocol;
mod queue;
mod ranking;
#[cfg(feature = "server")]
pub mod server;
pub mod share;
#[cfg(test)]
mod tests;

pub use address::Address;
pub use client::{BoardError, Client};
pub use name::Name;
pub use protocol::{Bucket, Overall, Placing, Reason, Receipt, Row, View};

//! The boards and the player's levels from the outside: the real binary, over real sockets on loopback.

#[cfg(feature = "server")]
mod browser;
mod offline;
#[cfg(feature = "server")]
mod online;
mod player;
#[cfg(feature = "server")]
mod server;
#[cfg(feature = "server")]
mod services;

//! The boards and the player's levels from outside: the real binary, over sockets on loopback.

#[cfg(feature = "server")]
mod browser;
mod offline;
#[cfg(feature = "server")]
mod online;
mod player;
#[cfg(feature = "server")]
mod relay;
#[cfg(feature = "server")]
mod released;
#[cfg(feature = "server")]
mod server;
#[cfg(feature = "server")]
mod services;
#[cfg(feature = "server")]
mod tournaments;
#[cfg(feature = "server")]
mod web_folder;

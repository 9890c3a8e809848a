//! Deepworks, a programming puzzle game: four odd little languages work one mountain.
//!
//! The stable interfaces are the command line and the file formats. The Rust API is [`main`] alone.

#![forbid(unsafe_code)]
#![deny(missing_docs)]
// Much of what the rules offer is there to be shown, so only a build with the window can tell what is dead.
#![cfg_attr(not(all(feature = "game", feature = "server")), allow(dead_code, unused_imports))]

mod board;
mod cli;
#[cfg(feature = "game")]
mod game;
mod lang;
mod machine;
mod profile;
mod puzzle;

pub use cli::main;

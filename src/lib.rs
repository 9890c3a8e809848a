//! Deepworks, a programming puzzle game: four odd little languages work one mountain.
//!
//! The stable interfaces are the command line and the file formats. The Rust API is [`main`] alone.

// Much of what the rules offer is there to be shown, so only a build with the window can tell what
// is dead.
#![cfg_attr(
    not(all(feature = "game", feature = "server")),
    allow(dead_code, unused_imports, reason = "only the window uses all of it")
)]

#[cfg(not(target_family = "wasm"))]
mod bench;
mod board;
#[cfg(not(any(fuzzing, target_family = "wasm")))]
mod cli;
#[cfg(fuzzing)]
pub mod fuzz;
#[cfg(feature = "game")]
mod game;
mod lang;
mod machine;
mod profile;
mod puzzle;

#[cfg(not(any(fuzzing, target_family = "wasm")))]
#[doc(hidden)]
pub use bench::bench;
#[cfg(not(any(fuzzing, target_family = "wasm")))]
pub use cli::main;

/// In a browser there is no command line, and the page starts the game.
#[cfg(target_family = "wasm")]
pub fn main() -> std::process::ExitCode {
    std::process::ExitCode::SUCCESS
}

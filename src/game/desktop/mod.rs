//! The window, and what the game takes from the machine that it is on.

pub mod drops;
mod folder_watch;
mod idle;
mod keyboard;
mod signals;
mod startup;
mod timing;
mod watching;
mod window;

pub use startup::{WindowError, open};

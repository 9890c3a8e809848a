//! The game as a program of its own, and what it takes from the machine that it is on.

mod chooser;
mod folder_watch;
mod hosting;
mod signals;
mod startup;
mod timing;
mod watching;
mod window;

pub use startup::{WindowError, open};

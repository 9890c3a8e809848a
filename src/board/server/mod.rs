//! The leaderboard server: it takes source, verifies it, and keeps the scores.

mod api;
mod app;
mod closing;
mod database;
mod entry;
mod extract;
mod fault;
mod folders;
mod index;
mod judge;
mod level_board;
mod librarian;
mod library;
mod limits;
mod listener;
mod overall;
mod pages;
mod play;
mod pool;
mod present;
mod queries;
mod rankings;
mod rescorer;
mod routes;
mod rows;
mod site;
mod standings;
mod store;
mod submission;
#[cfg(test)]
mod tests;
mod throttle;
mod upkeep;
mod verifiers;
mod visitor;
mod writer;

pub use app::App;
pub use database::Database;
pub use folders::Folders;
pub use librarian::{Librarian, Reading};
pub use library::Library;
pub use limits::Limits;
pub use play::FRONT_FILE;
pub use routes::serve;
pub use site::Site;
pub use store::Store;

//! The leaderboard server: it takes source, verifies it, and keeps the scores.

mod api;
mod app;
mod database;
mod entry;
mod extract;
mod fault;
mod index;
mod judge;
mod level_board;
mod limits;
mod listener;
mod overall;
mod pages;
mod pool;
mod queries;
mod rescorer;
mod routes;
mod standings;
mod store;
#[cfg(test)]
mod tests;
mod throttle;
mod verifiers;
mod visitor;
mod writer;

pub use app::App;
pub use database::Database;
pub use limits::Limits;
pub use routes::serve;
pub use store::Store;

//! The player's solutions, records, settings and levels on disk.

mod disk;
mod document;
mod draft;
mod home;
mod layout;
mod levels;
mod records;
mod scores;
mod settings;
mod shelf;
#[cfg(test)]
pub(crate) mod tests;

pub use disk::DiskError;
pub use document::Document;
pub use draft::Draft;
pub use home::Home;
pub use layout::Layout;
pub use levels::{levels_in, player_levels};
pub use scores::Profile;
pub use settings::Settings;
pub use shelf::{Shelf, Trashed};

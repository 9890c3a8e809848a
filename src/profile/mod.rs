//! The player's solutions, records, settings and levels on disk.

mod archive;
mod backlog;
mod disk;
mod document;
mod draft;
mod draft_file;
mod error;
mod file_names;
mod history;
mod home;
mod layout;
mod levels;
mod records;
mod scores;
mod settings;
mod shelf;
mod storage;
#[cfg(test)]
pub(crate) mod tests;
mod three_way;
mod versions;

pub use archive::{Archive, ArchiveError};
pub use backlog::{Backlog, BacklogCause};
pub use document::Document;
pub use draft::{Draft, SaveStatus};
pub use error::DiskError;
pub use file_names::{portable_name, portable_path, without_device_escape};
pub use home::Home;
pub use layout::Layout;
pub use levels::player_levels;
#[cfg(feature = "server")]
pub use levels::ron_files;
pub use scores::Profile;
pub use settings::Settings;
pub use shelf::{Shelf, Trashed};
pub use versions::Version;

//! One of a draft's files: what it held when last seen, and saving to it.

use std::path::{Path, PathBuf};

use super::disk::{self, Access};
use super::error::DiskError;
use crate::machine::{MAX_SOURCE, decode};

/// More than a program may have, so that an oversized paste can be saved, opened and cut down.
const MAX_DRAFT: usize = 8 * MAX_SOURCE;

/// What reading a file gave: `None` if it is not there.
pub(super) type Found = Result<Option<String>, DiskError>;

/// What is known of one file.
#[derive(Debug, Default)]
pub(super) struct FileState {
    /// Our text when we last agreed with the file. `None` if it is yet to be written.
    pub agreed: Option<String>,
    /// How the file read then, which differs if our text has carriage returns, say.
    pub seen: Option<String>,
    /// Whether it was there once, and is not now.
    pub is_missing: bool,
    /// Why it cannot be read, once the player has been told.
    pub error: Option<DiskError>,
    /// Where our text goes meanwhile.
    rescue: Option<RescueFile>,
}

#[derive(Debug)]
struct RescueFile {
    path: PathBuf,
    text: String,
}

impl FileState {
    /// Makes the file's text ours.
    pub fn take_text(&mut self, theirs: &str, ours: &mut String) {
        theirs.clone_into(ours);
        self.agreed = Some(theirs.into());
        self.seen = Some(theirs.into());
    }

    pub fn save(
        &mut self,
        path: &Path,
        text: &str,
        found: Found,
        notices: &mut Vec<String>,
    ) -> Result<(), DiskError> {
        if self.agreed.as_deref() == Some(text) && found != Ok(None) {
            return Ok(());
        }
        if let Err(unreadable) = found {
            self.save_to_rescue_file(path, text, notices)?;
            return Err(unreadable);
        }
        disk::replace(path, text.as_bytes(), Access::Usual)?;
        self.agreed = Some(text.into());
        self.seen = decode(text.as_bytes()).ok();
        self.is_missing = false;
        Ok(())
    }

    fn save_to_rescue_file(
        &mut self,
        unreadable: &Path,
        text: &str,
        notices: &mut Vec<String>,
    ) -> Result<(), DiskError> {
        let path = match &self.rescue {
            Some(rescue) if rescue.text == text => return Ok(()),
            Some(rescue) => rescue.path.clone(),
            None => disk::beside(unreadable, "rescued"),
        };
        disk::replace(&path, text.as_bytes(), Access::Usual)?;
        if self.rescue.is_none() {
            notices.push(format!("Your text is kept in {}.", path.display()));
        }
        self.rescue = Some(RescueFile { path, text: text.into() });
        Ok(())
    }
}

/// The player's file is never called damaged, since it is never set aside.
pub(super) fn read(path: &Path) -> Found {
    disk::read(path, MAX_DRAFT).map_err(|error| match error {
        DiskError::Damaged { path, why } => DiskError::Unreadable { path, why },
        other => other,
    })
}

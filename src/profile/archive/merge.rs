//! Adding an archive to a data folder. Nothing that is there is replaced.

use std::fmt;
use std::path::{Path, PathBuf};

use super::{Archive, solutions};
use crate::machine::counted;
use crate::profile::backlog::RerunLog;
use crate::profile::disk::{self, Access};
use crate::profile::error::DiskError;
use crate::profile::file_names::nearest_portable_name;
use crate::profile::history::{Medals, ScoreHistory};
use crate::profile::home::Home;
use crate::profile::settings::Settings;

/// Where an archive's file goes if the player has another by its name, and they cannot be joined.
const ASIDE: &str = "imported";

/// Joins the text to the document at that path in the data folder, if it knows that document.
pub type Joiner = fn(&Home, &str, &str) -> Option<Result<(), DiskError>>;

/// What came of it, which reads as sentences for the player.
#[derive(Debug, Default, PartialEq)]
pub struct Merged {
    /// How many named solutions are new.
    pub solutions: usize,
    /// How many of those had to take another name.
    pub renamed: usize,
    /// How many files were put [aside](ASIDE).
    pub set_aside: usize,
    pub errors: Vec<DiskError>,
}

impl fmt::Display for Merged {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        let done = if self.errors.is_empty() { "Merged" } else { "Merged part of" };
        write!(f, "{done} the archive, with {}.", counted(self.solutions, "new solution"))?;
        if self.renamed > 0 {
            let renamed = counted(self.renamed, "");
            write!(f, " {renamed} had a name that was taken, so look for \"(imported)\".")?;
        }
        if self.set_aside > 0 {
            let files = counted(self.set_aside, "other file");
            write!(f, " {files} differed from yours, and went to the folder `{ASIDE}`.")?;
        }
        Ok(())
    }
}

impl Archive {
    /// Merging the same archive again changes nothing.
    pub fn merge_into(&self, home: &Home, join_other: Joiner) -> Merged {
        let mut merged = Merged::default();
        let (shelved, rest) = solutions::group(&self.files);
        // Scores go last, so that none is ever known without the solution that holds it.
        solutions::merge_all(home, shelved, &mut merged);
        for (name, text) in rest {
            let joined = join(home, name, text).or_else(|| join_other(home, name, text));
            let outcome = joined.unwrap_or_else(|| add_file(home, name, text, &mut merged));
            merged.errors.extend(outcome.err());
        }
        merged
    }
}

fn join(home: &Home, name: &str, text: &str) -> Option<Result<(), DiskError>> {
    Some(match name {
        ScoreHistory::FILE => home.join(name, text, |ours: &mut ScoreHistory, it| ours.merge(&it)),
        Medals::FILE => home.join(name, text, |ours: &mut Medals, it| ours.merge(&it)),
        RerunLog::FILE => home.join(name, text, RerunLog::merge),
        Settings::FILE => home.join(name, text, Settings::fill_in),
        _ => return None,
    })
}

pub(super) fn place_of(folder: &Path, name: &str) -> PathBuf {
    folder.join(name.split('/').map(nearest_portable_name).collect::<PathBuf>())
}

fn add_file(home: &Home, name: &str, text: &str, merged: &mut Merged) -> Result<(), DiskError> {
    let _lock = home.lock()?;
    let own = place_of(home.root(), name);
    let aside = place_of(&home.root().join(ASIDE), name);
    let places = [own.clone(), aside.clone()];
    let numbered = (2..).map(|number| disk::labelled(&aside, &number.to_string()));
    for path in places.into_iter().chain(numbered) {
        if !disk::exists(&path) {
            // What is not known here may be a secret.
            disk::replace(&path, text.as_bytes(), Access::OwnerOnly)?;
            merged.set_aside += usize::from(path != own);
            break;
        }
        if disk::has_text(&path, text) {
            break;
        }
    }
    Ok(())
}

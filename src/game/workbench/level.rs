//! The open level and solution, and what happens to them.

use std::sync::Arc;

use bevy::prelude::*;

use crate::profile::{Draft, Shelf};
use crate::puzzle::{CaseId, Compiled, Failure, Level, Solution};

/// What a level's first solution is called.
pub const FIRST_NAME: &str = "solution";

#[derive(Component, Deref)]
pub struct OpenLevel {
    #[deref]
    pub level: Arc<Level>,
    /// The one that is watched.
    pub case: CaseId,
}

/// Where the player's text is kept.
#[derive(Clone, Debug, PartialEq)]
pub enum Origin {
    /// The solution of this name.
    Shelf(String),
    /// Files named on the command line.
    Files,
}

/// Someone else's solution, shown read-only in place of the player's.
pub struct Guest {
    pub author: String,
    pub solution: Solution,
}

#[derive(Component)]
pub struct OpenSolution {
    pub draft: KeptDraft,
    pub origin: Origin,
    pub shelf: Shelf,
    pub guest: Option<Guest>,
}

impl OpenSolution {
    /// The text that is shown and run.
    pub fn shown(&self) -> &Solution {
        self.guest.as_ref().map_or(&self.draft.solution, |guest| &guest.solution)
    }
}

/// A draft that is not lost when it is dropped, as it is however the game ends.
#[derive(Deref, DerefMut)]
pub struct KeptDraft(pub Draft);

#[cfg(not(target_family = "wasm"))]
impl Drop for KeptDraft {
    /// Tries its own files once more, then the temporary folder, then standard error.
    fn drop(&mut self) {
        use std::io::Write;

        if !self.is_dirty() || self.sync().error.is_none() {
            return;
        }
        for (path, text) in self.paths().iter().zip(&self.solution.0) {
            let suffix = format!("-{}", path.file_name().unwrap_or_default().display());
            let copy = tempfile::Builder::new().prefix("deepworks-").suffix(&suffix).tempfile();
            let copy = copy.and_then(|mut file| {
                file.write_all(text.as_bytes())?;
                Ok(file.keep()?.1)
            });
            let whereabouts = match copy {
                Ok(copy) => format!("it is in {}", copy.display()),
                Err(_) => format!("it reads:\n{text}"),
            };
            _ = writeln!(std::io::stderr(), "{} could not be saved; {whereabouts}", path.display());
        }
    }
}

#[derive(Component, Default)]
pub struct Programs {
    /// From the last text that parsed, if any has.
    pub compiled: Option<Compiled>,
    /// Why the present text does not.
    pub syntax_error: Option<Failure>,
}

/// The text is long, and has changed since [`Programs`] were made of it. It is parsed once the
/// player pauses or gives a command.
#[derive(Component)]
pub struct Unparsed {
    /// Seconds since the last edit.
    pub rested: f64,
}

/// The player has changed the text.
#[derive(Message)]
pub struct TextEdited;

/// Parses the text again, and restarts the run.
#[derive(Event)]
pub struct Recompile;

/// Goes back to turn 0, forgetting any changes made on the way.
#[derive(Event)]
pub struct RestartRun;

/// Restarts the run with another case.
#[derive(Event)]
pub struct ChooseCase(pub CaseId);

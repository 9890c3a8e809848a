//! Autosave, and holding on to the text when the disk will not.

use std::io::Write;

use super::Workbench;
use super::bench::Origin;
use crate::game::player::Player;

/// Seconds from an edit to its save.
const DELAY: f32 = 0.3;

#[derive(Default)]
pub struct Saving {
    due: Option<f32>,
    /// Why the last save failed.
    pub error: Option<String>,
}

impl Saving {
    pub fn is_due(&self) -> bool {
        self.due.is_some()
    }
}

impl Workbench {
    /// Has the draft and its files brought into step shortly, whichever changed.
    pub fn save_soon(&mut self) {
        self.saving.due.get_or_insert(DELAY);
    }

    pub(super) fn autosave(&mut self, player: &mut Player, elapsed: f32) {
        if let Some(due) = &mut self.saving.due {
            *due -= elapsed;
            if *due <= 0.0 {
                self.save(player);
            }
        }
    }

    pub(super) fn save(&mut self, player: &mut Player) {
        let synced = self.draft.sync();
        synced.notices.iter().for_each(|notice| player.notices.warn(notice));
        let error = synced.error.map(|error| error.to_string());
        if let Some(error) = error.as_ref().filter(|_| error != self.saving.error) {
            player.notices.warn(error);
        }
        self.saving = Saving { due: None, error };
        if synced.reloaded {
            self.recompile();
        }
    }

    /// Saves, or leaves the draft with the player to be taken up again.
    pub fn close(&mut self, player: &mut Player) {
        self.save(player);
        if self.draft.is_dirty() {
            let stand_in = self.shelf.open(super::solutions::FIRST_NAME);
            let draft = std::mem::replace(&mut self.draft, stand_in);
            player.stranded.insert(draft.paths()[0].clone(), draft);
        }
    }

    /// Starts on a newly opened draft, or on the unsaved one for the same files.
    pub(super) fn adopt_draft(&mut self, player: &mut Player) {
        if let Some(draft) = player.stranded.remove(&self.draft.paths()[0]) {
            self.draft = draft;
        }
        if let Origin::Shelf(name) = &self.origin {
            player.settings.last_solution.insert(self.level.id.clone(), name.clone());
        }
        self.saving = Saving::default();
        self.sheets = super::source::Sheet::for_level(&self.level);
        self.programs = None;
        self.save_soon();
        self.recompile();
    }
}

/// As the game closes: tries the disk once more, then the temporary folder, then standard error.
pub(super) fn rescue(player: &mut Player) {
    for draft in player.stranded.values_mut() {
        if draft.sync().error.is_none() {
            continue;
        }
        for (path, text) in draft.paths().iter().zip(&draft.solution.0) {
            let name = format!("-{}", path.file_name().unwrap_or_default().display());
            let copy =
                tempfile::Builder::new().prefix("deepworks-").suffix(&name).tempfile().and_then(
                    |mut file| {
                        file.write_all(text.as_bytes())?;
                        Ok(file.keep()?.1)
                    },
                );
            let whereabouts = copy.map_or(format!("it reads:\n{text}"), |copy| {
                format!("it is in {}", copy.display())
            });
            _ = writeln!(std::io::stderr(), "{} could not be saved; {whereabouts}", path.display());
        }
    }
}

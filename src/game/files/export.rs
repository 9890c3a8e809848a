//! Exports everything, with whatever storage has refused to keep.

use bevy::prelude::*;

use crate::game::navigation::ExportEverything;
use crate::game::platform::{self, Delivered, IN_BROWSER};
use crate::game::player::{DataFolder, Notices, PlayerProgress, Preferences};
use crate::game::workbench::Drafts;
use crate::profile::{Archive, DiskError, Home};

const FOLDER: &str = "exports";

pub(super) fn plugin(app: &mut App) {
    app.add_observer(export_everything);
}

fn export_everything(
    _: On<ExportEverything>,
    home: Res<DataFolder>,
    drafts: Drafts,
    preferences: Res<Preferences>,
    mut progress: ResMut<PlayerProgress>,
    mut notices: ResMut<Notices>,
) {
    let (mut archive, left_out) = Archive::of(&home);
    for error in left_out {
        notices.warn(format!("Not exported: {error}"));
    }
    drafts.unsaved().for_each(|draft| archive.add_draft(&home, draft));
    progress.add_to(&mut archive);
    preferences.add_to(&mut archive);
    if let Some(delivered) = notices.check(deliver(&home, &archive)) {
        notices.tell(format!("{delivered} Keep it private: it holds your names on servers."));
    }
}

/// An earlier archive stays.
fn deliver(home: &Home, archive: &Archive) -> Result<Delivered, DiskError> {
    let stem = Archive::FILE_STEM;
    if IN_BROWSER {
        return platform::deliver(home, FOLDER, &format!("{stem}.json"), archive.text().as_bytes());
    }
    let path = home.root().join(FOLDER).join(platform::free_name(home, FOLDER, stem, "json"));
    archive.save_as(&path)?;
    Ok(Delivered::Saved(path))
}

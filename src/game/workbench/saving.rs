//! Autosave, and holding on to the text when the disk will not.

use std::collections::HashMap;
use std::path::PathBuf;

use bevy::ecs::system::SystemParam;
use bevy::prelude::*;

use super::level::{FIRST_NAME, KeptDraft, OpenSolution, Recompile, TextEdited};
use crate::game::platform::IN_BROWSER;
use crate::game::player::{Notices, PlayerProgress};
use crate::game::schedule::{FrameSet, stay_awake_while};
use crate::profile::{DiskError, Draft};

/// Seconds from an edit to its save. A tab closes without warning, so there it is at once.
const DELAY: f32 = if IN_BROWSER { 0.0 } else { 0.3 };

/// Asks for the open solution and its files to be brought into step, whichever has changed.
#[derive(Message)]
pub struct SyncSolution;

#[derive(Component)]
pub struct Autosave {
    /// In seconds.
    due: Option<f32>,
    /// Why the last save failed.
    pub error: Option<DiskError>,
}

impl Autosave {
    pub fn due() -> Self {
        Self { due: Some(DELAY), error: None }
    }
}

/// Drafts that the disk would not take when they were closed, by their first path.
#[derive(Resource, Default)]
struct UnsavedDrafts(HashMap<PathBuf, KeptDraft>);

/// The open draft, and any that were closed unsaved.
#[derive(SystemParam)]
pub struct Drafts<'w, 's> {
    open: Query<'w, 's, &'static OpenSolution>,
    closed: Res<'w, UnsavedDrafts>,
}

impl Drafts<'_, '_> {
    pub fn unsaved(&self) -> impl Iterator<Item = &Draft> {
        let all = self.open.iter().map(|open| &open.draft).chain(self.closed.0.values());
        all.map(|draft| &draft.0).filter(|draft| draft.is_dirty())
    }
}

pub(super) fn plugin(app: &mut App) {
    app.init_resource::<UnsavedDrafts>().add_message::<SyncSolution>();
    app.add_systems(Update, autosave.in_set(FrameSet::Judge));
    stay_awake_while(app, |saves: Query<&Autosave>| saves.iter().any(|it| it.due.is_some()));
    app.add_systems(
        Last,
        save_on_exit.after(bevy::window::ExitSystems).run_if(on_message::<AppExit>),
    );
}

#[derive(SystemParam)]
pub struct Saver<'w> {
    pub notices: ResMut<'w, Notices>,
    unsaved: ResMut<'w, UnsavedDrafts>,
}

impl Saver<'_> {
    /// Returns whether all of it is on disk.
    pub fn save(&mut self, draft: &mut Draft) -> bool {
        draft.save_missing();
        let synced = draft.sync();
        for notice in synced.notices.into_iter().chain(synced.error.map(|error| error.to_string()))
        {
            self.notices.warn(notice);
        }
        !draft.is_dirty()
    }

    /// Saves the solution before it is closed, or keeps its draft to be taken up again.
    pub fn put_away(&mut self, solution: &mut OpenSolution) {
        if !self.save(&mut solution.draft) {
            let stand_in = KeptDraft(solution.shelf.open(FIRST_NAME));
            let draft = std::mem::replace(&mut solution.draft, stand_in);
            self.unsaved.0.insert(draft.paths()[0].clone(), draft);
        }
    }

    /// A newly opened draft, or the unsaved one for the same files.
    pub fn take_up(&mut self, opened: Draft) -> KeptDraft {
        let unsaved = self.unsaved.0.remove(&opened.paths()[0]);
        unsaved.unwrap_or_else(|| KeptDraft(opened))
    }
}

fn autosave(
    mut commands: Commands,
    mut edits: MessageReader<TextEdited>,
    mut requests: MessageReader<SyncSolution>,
    open: Single<(&mut OpenSolution, &mut Autosave)>,
    mut progress: ResMut<PlayerProgress>,
    mut notices: ResMut<Notices>,
    time: Res<Time>,
) {
    let (mut solution, mut autosave) = open.into_inner();
    if edits.read().count() + requests.read().count() > 0 {
        autosave.due.get_or_insert(DELAY);
    }
    let Some(due) = &mut autosave.due else { return };
    *due -= time.delta_secs();
    if *due > 0.0 {
        return;
    }
    let synced = solution.draft.sync();
    for notice in &synced.notices {
        notices.warn(notice);
    }
    match &synced.error {
        Some(error) if autosave.error.as_ref() != Some(error) => notices.warn(error),
        Some(_) => {}
        // This writes the scores again if the data folder has vanished.
        None => _ = notices.check(progress.flush()),
    }
    *autosave = Autosave { due: None, error: synced.error };
    if synced.reloaded {
        commands.trigger(Recompile);
    }
}

/// Before the renderer is shut down, which a driver can be slow over.
fn save_on_exit(mut solution: Single<&mut OpenSolution>, mut saver: Saver) {
    saver.save(&mut solution.draft);
}

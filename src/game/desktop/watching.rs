//! Follows changes on disk: to the open solution's files, the player's levels, and the data folder.

use std::path::{Path, PathBuf};
use std::sync::Arc;

use bevy::prelude::*;
use bevy::winit::{EventLoopProxyWrapper, WinitUserEvent};
use notify::RecursiveMode;

use super::folder_watch::{FolderWatch, Wake};
use crate::game::player::{DataFolder, Notices, PlayerProgress, ReloadLevels};
use crate::game::schedule::FrameSet;
use crate::game::workbench::{OpenSolution, SyncSolution};

#[derive(Resource)]
struct Watches {
    wake: Wake,
    levels: FolderWatch,
    /// The open solution's files, and a watch on the folder of each.
    files: Vec<PathBuf>,
    solution: Vec<FolderWatch>,
}

pub(super) fn plugin(app: &mut App) {
    app.add_systems(Startup, start_watching);
    app.add_systems(PreUpdate, (follow_levels, follow_solution).in_set(FrameSet::Input));
}

fn start_watching(
    mut commands: Commands,
    event_loop: Res<EventLoopProxyWrapper>,
    home: Res<DataFolder>,
) {
    let event_loop = (**event_loop).clone();
    let wake: Wake = Arc::new(move || _ = event_loop.send_event(WinitUserEvent::WakeUp));
    // It is made so that players can find it. Failing that, it is watched for.
    _ = std::fs::create_dir_all(home.levels_dir());
    let levels = FolderWatch::new(
        home.levels_dir(),
        RecursiveMode::Recursive,
        Arc::new(may_hold_levels),
        wake.clone(),
    );
    commands.insert_resource(Watches { wake, levels, files: Vec::new(), solution: Vec::new() });
}

/// Whether it is a level or a folder, and not a solution being saved beside one.
fn may_hold_levels(path: &Path) -> bool {
    let is_hidden = path.file_name().is_some_and(|name| name.as_encoded_bytes().starts_with(b"."));
    !is_hidden && path.extension().is_none_or(|extension| extension.eq_ignore_ascii_case("ron"))
}

fn follow_levels(
    mut watches: ResMut<Watches>,
    mut reload: MessageWriter<ReloadLevels>,
    mut progress: ResMut<PlayerProgress>,
    mut notices: ResMut<Notices>,
) {
    if watches.levels.take_change() {
        reload.write(ReloadLevels);
        // The whole data folder may have gone with the levels, and this writes it again.
        notices.check(progress.flush());
    }
}

fn follow_solution(
    mut watches: ResMut<Watches>,
    open: Query<&OpenSolution>,
    mut sync: MessageWriter<SyncSolution>,
) {
    let files = open.iter().next().map_or(&[][..], |solution| solution.draft.paths());
    if watches.files != files {
        watches.files = files.into();
        watches.solution =
            files.iter().filter_map(|file| watch_file(file, &watches.wake)).collect();
    }
    for watch in &mut watches.solution {
        if watch.take_change() {
            sync.write(SyncSolution);
        }
    }
}

/// Editors save by replacing a file, which only a watch on its folder sees.
fn watch_file(file: &Path, wake: &Wake) -> Option<FolderWatch> {
    let file = file.canonicalize().or_else(|_| std::path::absolute(file)).ok()?;
    let name = file.file_name()?.to_owned();
    // A save that fails still makes and removes a temporary file, which must not call for another.
    let is_the_file = Arc::new(move |path: &Path| path.file_name() == Some(&name));
    Some(FolderWatch::new(
        file.parent()?.into(),
        RecursiveMode::NonRecursive,
        is_the_file,
        wake.clone(),
    ))
}

//! The system's dialog for choosing a file to open.

use std::path::PathBuf;
use std::time::{Duration, Instant};

use bevy::prelude::*;

use crate::game::files::GivenFile;
use crate::game::job::Job;
use crate::game::navigation::ChooseFile;
use crate::game::player::Notices;
use crate::game::schedule::{FrameSet, stay_awake_while};

/// A dialog that cannot open looks like one that was cancelled, but nobody cancels this soon.
const LEAST_TIME_TO_CANCEL: Duration = Duration::from_millis(400);
const NO_DIALOG: &str = "No dialog for choosing a file could be opened. On Linux that takes \
                         xdg-desktop-portal or zenity. `deepworks import FILE` works without.";

#[derive(Resource, Default)]
struct Chooser(Option<Job<Choice>>);

enum Choice {
    File(PathBuf),
    Cancelled,
    NoDialog,
}

pub(super) fn plugin(app: &mut App) {
    app.init_resource::<Chooser>().add_observer(open_dialog);
    app.add_systems(PreUpdate, take_choice.in_set(FrameSet::Input));
    stay_awake_while(app, |chooser: Res<Chooser>| chooser.0.is_some());
}

fn open_dialog(_: On<ChooseFile>, mut chooser: ResMut<Chooser>) {
    if chooser.0.is_some() {
        return;
    }
    let opened = Instant::now();
    let dialog = rfd::AsyncFileDialog::new().set_title("Open in Deepworks").pick_file();
    chooser.0 = Some(Job::ask("choosing a file", async move {
        match dialog.await {
            Some(file) => Choice::File(file.path().into()),
            None if opened.elapsed() < LEAST_TIME_TO_CANCEL => Choice::NoDialog,
            None => Choice::Cancelled,
        }
    }));
}

fn take_choice(
    mut chooser: ResMut<Chooser>,
    mut files: MessageWriter<GivenFile>,
    mut notices: ResMut<Notices>,
) {
    match Job::take(&mut chooser.0).and_then(|result| notices.check(result)) {
        Some(Choice::File(path)) => _ = files.write(GivenFile::OnDisk(path)),
        Some(Choice::NoDialog) => notices.tell(NO_DIALOG),
        Some(Choice::Cancelled) | None => {}
    }
}

//! The campaign's levels and the player's own.

use std::sync::Arc;

use bevy::prelude::*;

use super::{DataFolder, Notices};
use crate::game::job::Job;
use crate::game::schedule::{FrameSet, stay_awake_while};
use crate::profile::{Home, player_levels};
use crate::puzzle::{self, Level, LevelError};

#[derive(Resource)]
pub struct Levels {
    /// The campaign, then the player's own.
    pub all: Vec<Arc<Level>>,
    pub errors: Vec<LevelError>,
}

impl Levels {
    pub(super) fn read(home: &Home) -> Self {
        let (own, errors) = player_levels(home);
        Self { all: puzzle::built_in().iter().cloned().chain(own).collect(), errors }
    }

    pub fn find(&self, id: &str) -> Option<&Arc<Level>> {
        self.all.iter().find(|level| level.id == id)
    }
}

/// Asks for the player's own levels to be read again.
#[derive(Message)]
pub struct ReloadLevels;

#[derive(Message)]
pub struct LevelsReloaded;

#[derive(Resource, Default)]
struct Reloading {
    job: Option<Job<Levels>>,
    /// Whether the folder has changed since the job began.
    is_stale: bool,
}

pub(super) fn plugin(app: &mut App) {
    app.init_resource::<Reloading>();
    app.add_message::<ReloadLevels>().add_message::<LevelsReloaded>();
    app.add_systems(Update, reload_levels.in_set(FrameSet::Judge));
    stay_awake_while(app, |it: Res<Reloading>| it.job.is_some());
}

fn reload_levels(
    mut requests: MessageReader<ReloadLevels>,
    mut reloaded: MessageWriter<LevelsReloaded>,
    mut reloading: ResMut<Reloading>,
    mut levels: ResMut<Levels>,
    mut notices: ResMut<Notices>,
    home: Res<DataFolder>,
) {
    reloading.is_stale |= requests.read().count() > 0;
    if let Some(new) = Job::take(&mut reloading.job).and_then(|result| notices.check(result)) {
        *levels = new;
        reloaded.write(LevelsReloaded);
    }
    if reloading.is_stale && reloading.job.is_none() {
        let home = home.clone();
        let job = Job::wait("reading your levels", move || Levels::read(&home));
        *reloading = Reloading { job: Some(job), is_stale: false };
    }
}

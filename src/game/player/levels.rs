//! The campaign's levels, the player's own, and their server's.

use std::collections::HashSet;
use std::sync::Arc;

use bevy::prelude::*;

use super::{ChosenServer, DataFolder, Notices};
use crate::board::{Hosted, HostedLevels};
use crate::game::job::Job;
use crate::game::schedule::{FrameSet, stay_awake_while};
use crate::profile::{Home, player_levels};
use crate::puzzle::{self, Level, LevelError};

#[derive(Resource)]
pub struct Levels {
    /// The campaign, the player's own, and then their server's.
    pub all: Vec<Arc<Level>>,
    pub errors: Vec<LevelError>,
    /// Why each of the server's other levels cannot be played.
    pub hosted_faults: Vec<String>,
    /// The ids of the server's. The player's own copy of one counts too, if it has the same rules.
    hosted: HashSet<String>,
}

impl Levels {
    pub(super) fn read(home: &Home, server: &Hosted) -> Self {
        let (own, errors) = player_levels(home);
        let all = puzzle::built_in().iter().cloned().chain(own).collect();
        let HostedLevels { levels: offered, faults } = server.levels();
        let mut levels = Self { all, errors, hosted_faults: faults, hosted: HashSet::new() };
        for level in offered {
            levels.add_hosted(level);
        }
        levels
    }

    fn add_hosted(&mut self, level: Arc<Level>) {
        let id = level.id.clone();
        match self.find(&id) {
            None => self.all.push(level),
            Some(own) if own.rules_hash() == level.rules_hash() => {}
            Some(_) => {
                let why = format!("{id} is left out, because a level of your own has that id");
                return self.hosted_faults.push(why);
            }
        }
        self.hosted.insert(id);
    }

    pub fn is_hosted(&self, level: &Level) -> bool {
        self.hosted.contains(&level.id)
    }

    /// Whether the player's server has a board for it.
    pub fn is_ranked(&self, level: &Level) -> bool {
        self.is_hosted(level) || puzzle::find_built_in(&level.id).is_some()
    }

    pub fn find(&self, id: &str) -> Option<&Arc<Level>> {
        self.all.iter().find(|level| level.id == id)
    }
}

/// Asks for the player's own levels and their server's to be read again.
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
    server: Res<ChosenServer>,
) {
    reloading.is_stale |= requests.read().count() > 0;
    if let Some(new) = Job::take(&mut reloading.job).and_then(|result| notices.check(result)) {
        *levels = new;
        reloaded.write(LevelsReloaded);
    }
    if reloading.is_stale && reloading.job.is_none() {
        let home = home.clone();
        let hosted = server.hosted.clone();
        let job = Job::wait("reading your levels", move || Levels::read(&home, &hosted));
        *reloading = Reloading { job: Some(job), is_stale: false };
    }
}

//! What outlasts any one screen, a resource each: the data folder, settings, levels, progress and
//! notices.

mod levels;
mod notices;
mod preferences;
mod progress;
mod server;

use bevy::prelude::*;

pub use levels::{Levels, LevelsReloaded, ReloadLevels};
pub use notices::Notices;
pub use preferences::Preferences;
pub use progress::{Campaign, EarlierBests, PlayerProgress, ScoresChanged};
pub use server::{ChosenServer, OfferedServer};

use super::schedule::FrameSet;
use crate::profile::{Home, Profile, Settings};

#[derive(Resource, Deref)]
pub struct DataFolder(pub Home);

/// The address at which the game can be played in a browser, if one is known.
#[derive(Resource, Default)]
pub struct GamePage(pub Option<String>);

/// Another copy of the game, or an archive, has changed the stored scores or settings.
#[derive(Message)]
pub struct StoredDataChanged;

/// Reads the player's data from `home`.
pub(super) fn plugin(home: Home) -> impl Fn(&mut App) {
    move |app| {
        let (settings, about_settings) = Settings::load(&home);
        let server = ChosenServer::from_settings(&home, &settings);
        let levels = Levels::read(&home, &server.hosted);
        let (profile, about_profile) = Profile::open(home.clone(), &levels.all);
        let mut notices = Notices::default();
        for notice in about_profile.iter().chain(&about_settings) {
            notices.warn(notice);
        }
        app.insert_resource(DataFolder(home.clone()))
            .insert_resource(levels)
            .insert_resource(server)
            .init_resource::<OfferedServer>()
            .insert_resource(PlayerProgress(profile))
            .insert_resource(Preferences::new(home.clone(), settings))
            .insert_resource(notices);
        app.add_plugins((levels::plugin, notices::plugin, preferences::plugin, progress::plugin));
        app.init_resource::<GamePage>().add_message::<StoredDataChanged>();
        app.add_systems(
            Update,
            read_again.run_if(on_message::<StoredDataChanged>).in_set(FrameSet::Judge),
        );
    }
}

fn read_again(
    mut progress: ResMut<PlayerProgress>,
    mut preferences: ResMut<Preferences>,
    mut changed: MessageWriter<ScoresChanged>,
) {
    progress.refresh();
    preferences.refresh();
    changed.write(ScoresChanged);
}

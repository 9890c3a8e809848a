//! The player's settings, which save themselves.

use std::time::Duration;

use bevy::prelude::*;
use bevy::time::common_conditions::on_timer;

use super::Notices;
use crate::game::schedule::{FrameSet, stay_awake_while};
use crate::profile::{DiskError, Home, Settings};

/// A drag changes them in every frame, so they are saved only this often.
const SAVE_INTERVAL: Duration = Duration::from_millis(500);

#[derive(Resource, Deref, DerefMut)]
pub struct Preferences {
    #[deref]
    settings: Settings,
    saved: Settings,
    home: Home,
}

impl Preferences {
    pub(super) fn new(home: Home, settings: Settings) -> Self {
        Self { saved: settings.clone(), settings, home }
    }

    fn is_changed(&self) -> bool {
        self.settings != self.saved
    }

    pub fn save(&mut self) -> Result<(), DiskError> {
        if !self.is_changed() {
            return Ok(());
        }
        self.saved = self.settings.clone();
        self.settings.save(&self.home)
    }
}

/// However the game ends, its world is dropped. Quitting on macOS gives no other warning.
impl Drop for Preferences {
    fn drop(&mut self) {
        if let Err(error) = self.save() {
            error!("{error}");
        }
    }
}

pub(super) fn plugin(app: &mut App) {
    app.add_systems(
        Update,
        save_preferences.run_if(on_timer(SAVE_INTERVAL)).in_set(FrameSet::Judge),
    );
    stay_awake_while(app, |it: Res<Preferences>| Preferences::is_changed(&it));
}

fn save_preferences(mut preferences: ResMut<Preferences>, mut notices: ResMut<Notices>) {
    notices.check(preferences.save());
}

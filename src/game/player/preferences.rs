//! The player's settings, which save themselves.

use std::time::Duration;

use bevy::prelude::*;
use bevy::time::common_conditions::on_timer;

use super::Notices;
use crate::game::platform::IN_BROWSER;
use crate::game::schedule::{FrameSet, stay_awake_while};
use crate::profile::{DiskError, Home, Settings};

/// A drag changes them in every frame, so they are saved only this often. A tab closes without
/// warning, so there it is sooner.
const SAVE_INTERVAL: Duration = Duration::from_millis(if IN_BROWSER { 30 } else { 500 });

#[derive(Resource, Deref, DerefMut)]
pub struct Preferences {
    #[deref]
    settings: Settings,
    /// As they were when a save was last tried.
    tried: Settings,
    /// As they were last seen in storage.
    stored: Settings,
    home: Home,
}

impl Preferences {
    pub(super) fn new(home: Home, settings: Settings) -> Self {
        Self { tried: settings.clone(), stored: settings.clone(), settings, home }
    }

    fn is_changed(&self) -> bool {
        self.settings != self.tried
    }

    pub fn save(&mut self) -> Result<(), DiskError> {
        if !self.is_changed() {
            return Ok(());
        }
        self.tried = self.settings.clone();
        let saved = self.settings.save_changes(&self.home, &self.stored)?;
        self.settings = saved.clone();
        self.tried = saved.clone();
        self.stored = saved;
        Ok(())
    }

    /// Takes in the changes that others have stored.
    pub(super) fn refresh(&mut self) {
        let (stored, problems) = Settings::load(&self.home);
        if problems.is_empty() {
            self.settings = self.settings.merged(&self.stored, &stored);
            self.tried = self.tried.merged(&self.stored, &stored);
            self.stored = stored;
        }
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

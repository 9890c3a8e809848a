//! What outlasts any one screen: the player's data, the levels, and where to go next.

use std::collections::HashMap;
use std::path::PathBuf;
use std::sync::Arc;

use bevy::prelude::*;

use super::job::Job;
use super::notices::Notices;
use super::screens::Overlays;
use super::workbench::Workbench;
use crate::lang::{Language, Setup};
use crate::profile::{Draft, Home, Profile, Settings, player_levels};
use crate::puzzle::{self, Level, LevelError, Medal, Metric, Solution};

/// A place in the game.
pub enum Go {
    Map,
    Level(Arc<Level>),
    /// A level, editing these files in place.
    Files(Arc<Level>, Vec<PathBuf>),
    /// A level, with the solution of this name.
    Solution(Arc<Level>, String),
    /// A level, watching someone else's solution.
    Watch(Arc<Level>, String, Solution),
    Sandbox(Language),
    /// The sandbox, with a program from the manual and its input.
    Example(Setup, String, String),
}

#[derive(Resource)]
pub struct Player {
    pub home: Home,
    pub profile: Profile,
    pub settings: Settings,
    saved_settings: Settings,
    /// The campaign, then the player's own.
    pub levels: Vec<Arc<Level>>,
    pub level_errors: Vec<LevelError>,
    levels_stale: bool,
    reloading: Job<Reloaded>,
    pub notices: Notices,
    pub overlays: Overlays,
    pub go: Option<Go>,
    /// Drafts that the disk would not take when they were closed, by their first path.
    pub stranded: HashMap<PathBuf, Draft>,
    /// Seconds of ambient animation so far.
    pub clock: f32,
}

struct Reloaded {
    levels: Vec<Arc<Level>>,
    errors: Vec<LevelError>,
    profile: Profile,
    notices: Vec<String>,
}

fn all_levels(home: &Home) -> (Vec<Arc<Level>>, Vec<LevelError>) {
    let (own, errors) = player_levels(home);
    (puzzle::built_in().iter().cloned().chain(own).collect(), errors)
}

pub(super) fn plugin(app: &mut App) {
    app.add_systems(Update, (keep_time, follow_levels, save_settings));
}

impl Player {
    pub fn new(home: Home) -> Self {
        let (levels, level_errors) = all_levels(&home);
        let (profile, about_profile) = Profile::open(home.clone(), &levels);
        let (settings, about_settings) = Settings::load(&home);
        let mut notices = Notices::default();
        about_profile.iter().chain(&about_settings).for_each(|notice| notices.warn(notice));
        let (saved_settings, overlays, stranded) =
            (settings.clone(), Overlays::default(), HashMap::new());
        Self {
            home,
            profile,
            settings,
            saved_settings,
            levels,
            level_errors,
            notices,
            overlays,
            levels_stale: false,
            reloading: Job::default(),
            go: None,
            stranded,
            clock: 0.0,
        }
    }

    /// Has the player's own levels read again. That can mean verifying solutions, so it is done on another thread.
    pub fn reload_levels(&mut self) {
        self.levels_stale = true;
    }

    /// Returns whether the levels have just been replaced.
    fn take_levels(&mut self) -> bool {
        let Some(reloaded) = self.reloading.take() else {
            if !self.reloading.is_pending() && std::mem::take(&mut self.levels_stale) {
                let (home, mut profile) = (self.home.clone(), self.profile.clone());
                self.reloading = Job::start(move || {
                    let (levels, errors) = all_levels(&home);
                    Reloaded { notices: profile.refresh(&levels), levels, errors, profile }
                });
            }
            return false;
        };
        (self.levels, self.level_errors) = (reloaded.levels, reloaded.errors);
        self.profile.absorb(reloaded.profile);
        reloaded.notices.iter().for_each(|notice| self.notices.tell(notice));
        true
    }

    pub fn level(&self, id: &str) -> Option<Arc<Level>> {
        self.levels.iter().find(|level| level.id == id).cloned()
    }

    pub fn is_open(&self, level: &Level) -> bool {
        self.settings.open_all || self.profile.is_open(level) || self.medal(level).is_some()
    }

    pub fn medal(&self, level: &Level) -> Option<Medal> {
        self.profile.best(level, Metric::Turns).map(|best| Medal::earned(best.turns, level.marks))
    }

    /// The first open level not yet passed, looking on from `after` and round again.
    pub fn next_level(&self, after: Option<&Level>) -> Option<Arc<Level>> {
        let start = after
            .and_then(|after| self.levels.iter().position(|level| level.id == after.id))
            .map_or(0, |at| at + 1);
        let mut onward = self.levels[start..].iter().chain(&self.levels[..start]);
        onward.find(|level| self.is_open(level) && self.medal(level).is_none()).cloned()
    }

    /// A remembered size or speed.
    pub fn layout(&self, key: &str, default: f32) -> f32 {
        self.settings.layout.get(key).copied().unwrap_or(default)
    }

    pub fn is_busy(&self) -> bool {
        self.go.is_some()
            || self.levels_stale
            || self.reloading.is_pending()
            || self.settings != self.saved_settings
            || self.overlays.is_busy()
    }

    pub fn save_settings(&mut self) {
        if self.settings != self.saved_settings {
            self.saved_settings = self.settings.clone();
            self.notices.check(self.settings.save(&self.home));
        }
    }
}

fn follow_levels(mut player: ResMut<Player>, bench: Option<Single<&mut Workbench>>) {
    if player.take_levels()
        && let Some(mut bench) = bench
    {
        bench.follow_level(&mut player);
    }
}

fn keep_time(mut player: ResMut<Player>, time: Res<Time>) {
    if !player.settings.reduced_motion {
        player.clock += time.delta_secs();
    }
}

/// At most twice a second, as a drag changes them in every frame.
fn save_settings(mut player: ResMut<Player>, time: Res<Time>, mut waited: Local<f32>) {
    *waited += time.delta_secs();
    if *waited > 0.5 {
        *waited = 0.0;
        player.save_settings();
    }
}

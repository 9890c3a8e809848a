//! The player's scores and medals, and the levels that they open.

use std::collections::HashMap;
use std::sync::Arc;

use bevy::ecs::system::SystemParam;
use bevy::prelude::*;

use super::{Levels, Preferences};
use crate::profile::Profile;
use crate::puzzle::{Level, Medal, Metric, Score, Solution};

#[derive(Resource, Deref, DerefMut)]
pub struct PlayerProgress(pub Profile);

/// However the game ends, its world is dropped. Quitting on macOS gives no other warning.
impl Drop for PlayerProgress {
    fn drop(&mut self) {
        if let Err(error) = self.0.flush() {
            error!("{error}");
        }
    }
}

/// By level: the solution that held the record for turns until the player last beat it.
#[derive(Resource, Default, Deref, DerefMut)]
pub struct EarlierBests(HashMap<String, Solution>);

/// The player's scores, or a friend's, are no longer what a board last read.
#[derive(Message)]
pub struct ScoresChanged;

pub(super) fn plugin(app: &mut App) {
    app.add_message::<ScoresChanged>().init_resource::<EarlierBests>();
}

/// How far the player has got.
#[derive(SystemParam)]
pub struct Campaign<'w> {
    pub levels: Res<'w, Levels>,
    pub progress: Res<'w, PlayerProgress>,
    pub preferences: Res<'w, Preferences>,
}

impl Campaign<'_> {
    pub fn is_open(&self, level: &Level) -> bool {
        self.preferences.open_all || self.progress.is_open(level) || self.medal(level).is_some()
    }

    pub fn medal(&self, level: &Level) -> Option<Medal> {
        self.progress.medal(level)
    }

    pub fn best(&self, level: &Level) -> Option<Score> {
        self.progress.best(level, Metric::Turns)
    }

    /// The player's best, in words.
    pub fn standing(&self, level: &Level) -> String {
        match self.best(level) {
            Some(best) => {
                format!("Your best: {}", level.turn_format([best.turns]).turns(best.turns))
            }
            None if self.medal(level).is_some() => "Passed under earlier rules".into(),
            None => "Not passed yet".into(),
        }
    }

    pub fn is_waiting(&self, level: &Level) -> bool {
        self.is_open(level) && self.medal(level).is_none()
    }

    /// The first open level not yet passed, looking on from `after` and round again. Lessons come before contests.
    pub fn next_level(&self, after: Option<&Level>) -> Option<Arc<Level>> {
        let all = &self.levels.all;
        let at = after.and_then(|after| all.iter().position(|level| level.id == after.id));
        let (earlier, later) = all.split_at(at.map_or(0, |at| at + 1));
        let waiting = later.iter().chain(earlier).filter(|level| self.is_waiting(level));
        waiting.min_by_key(|level| level.contest).cloned()
    }
}

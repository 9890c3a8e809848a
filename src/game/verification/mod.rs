//! Verifying solutions in the background, and keeping the passes.
//!
//! A verification is an entity that belongs to no screen, so its pass is recorded even if the
//! player has edited the text or left the level by the time it ends.

mod rescoring;
mod sliced;

use std::sync::Arc;

use bevy::prelude::*;

pub use sliced::Verifying;

use super::player::{EarlierBests, Notices, PlayerProgress, ScoresChanged};
use super::schedule::{FrameSet, stay_awake_while};
use crate::puzzle::{Failure, Level, Metric, Pass, Score, Solution};

#[derive(Component)]
pub struct Attempt {
    pub level: Arc<Level>,
    pub solution: Solution,
    /// Someone else's solution is only watched.
    pub is_players: bool,
}

/// An attempt has its verdict. Its entity is gone.
#[derive(Message)]
pub struct Verified {
    pub attempt: Entity,
    pub verdict: Result<Pass, Failure>,
    /// The player's best before this attempt was recorded.
    pub previous: Option<Score>,
}

/// A solution of the player's has passed, and has been recorded.
#[derive(Message)]
pub struct Passed {
    pub level: Arc<Level>,
    pub solution: Solution,
    pub score: Score,
}

impl Attempt {
    pub fn repeats(&self, other: &Self) -> bool {
        Arc::ptr_eq(&self.level, &other.level)
            && self.solution == other.solution
            && self.is_players == other.is_players
    }

    /// The entity to spawn. Despawning it cancels the verification.
    pub fn start(self) -> impl Bundle {
        (Verifying::start(&self.level, &self.solution), self)
    }
}

pub(super) fn plugin(app: &mut App) {
    app.add_plugins(rescoring::plugin);
    app.add_message::<Verified>().add_message::<Passed>();
    app.add_systems(Update, collect_verdicts.in_set(FrameSet::Judge));
    stay_awake_while(app, any_with_component::<Verifying>);
}

pub fn collect_verdicts(
    mut commands: Commands,
    mut attempts: Query<(Entity, &Attempt, &mut Verifying)>,
    mut progress: ResMut<PlayerProgress>,
    mut earlier: ResMut<EarlierBests>,
    mut notices: ResMut<Notices>,
    mut verified: MessageWriter<Verified>,
    mut passed: MessageWriter<Passed>,
    mut changed: MessageWriter<ScoresChanged>,
) {
    for (entity, attempt, mut verifying) in &mut attempts {
        let Some(result) = verifying.poll() else { continue };
        commands.entity(entity).despawn();
        let verdict = match result {
            Ok(verdict) => verdict,
            Err(panic) => {
                notices.warn(panic);
                continue;
            }
        };
        let Attempt { level, solution, is_players } = attempt;
        let previous = progress.best(level, Metric::Turns);
        if let Ok(pass) = &verdict
            && *is_players
        {
            if previous.is_some_and(|previous| pass.score.turns < previous.turns)
                && let Some(beaten) = progress.record_holder(level, Metric::Turns)
            {
                earlier.insert(level.id.clone(), beaten);
            }
            if let Err(error) = progress.record(level, solution, pass.score) {
                notices.warn(error);
            }
            passed.write(Passed {
                level: level.clone(),
                solution: solution.clone(),
                score: pass.score,
            });
            changed.write(ScoresChanged);
        }
        verified.write(Verified { attempt: entity, verdict, previous });
    }
}

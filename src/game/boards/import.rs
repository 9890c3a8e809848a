//! Takes a friend's share code: verifies its solution, and puts it on the local board.

use std::sync::Arc;

use bevy::prelude::*;

use crate::board::local;
use crate::board::share::{ShareError, Shared};
use crate::game::navigation::OpenBoards;
use crate::game::player::{DataFolder, Levels, Notices, ScoresChanged};
use crate::game::schedule::FrameSet;
use crate::game::verification::Verifying;
use crate::puzzle::Level;

#[derive(Debug, thiserror::Error)]
pub enum ImportError {
    #[error(transparent)]
    Code(#[from] ShareError),
    #[error("that is for the level {0}, which you do not have")]
    UnknownLevel(String),
}

/// Beside the [`Verifying`] of its solution.
#[derive(Component)]
struct Import {
    level: Arc<Level>,
    shared: Shared,
}

pub(super) fn plugin(app: &mut App) {
    app.add_systems(Update, finish_imports.in_set(FrameSet::Judge));
}

pub fn import_code(
    commands: &mut Commands,
    levels: &Levels,
    text: &str,
) -> Result<(), ImportError> {
    let shared = Shared::parse(text)?;
    let level = levels
        .find(&shared.level)
        .ok_or_else(|| ImportError::UnknownLevel(shared.level.clone()))?;
    commands.spawn((
        Verifying::start(level, &shared.solution),
        Import { level: level.clone(), shared },
    ));
    Ok(())
}

fn finish_imports(
    mut commands: Commands,
    mut imports: Query<(Entity, &Import, &mut Verifying)>,
    home: Res<DataFolder>,
    mut notices: ResMut<Notices>,
) {
    for (entity, Import { level, shared }, mut verifying) in &mut imports {
        let Some(result) = verifying.poll() else { continue };
        commands.entity(entity).despawn();
        let score = match notices.check(result) {
            Some(Ok(pass)) => pass.score,
            Some(Err(failure)) => {
                notices.tell(format!("{}'s solution does not pass: {failure}", shared.name));
                continue;
            }
            None => continue,
        };
        if notices.check(local::add(&home, level, shared, score)).is_some() {
            let turns = level.turn_format([score.turns]).turns(score.turns);
            notices.tell(format!("{} passes {} in {turns}.", shared.name, level.title));
            commands.write_message(ScoresChanged);
            commands.trigger(OpenBoards(level.clone()));
        }
    }
}

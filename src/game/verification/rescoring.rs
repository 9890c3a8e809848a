//! Runs the player's records, imports and queue again when a level's rules have changed.

use bevy::prelude::*;

use super::Verifying;
use crate::board::{Rerun, Rescoring};
use crate::game::navigation::Navigate;
use crate::game::player::{Levels, Notices, PlayerProgress, ScoresChanged};
use crate::game::schedule::FrameSet;

#[derive(Resource, Deref, DerefMut)]
struct Plan(Rescoring);

/// Beside the [`Verifying`] of the solution that is being run again, until that ends.
#[derive(Component)]
struct Rerunning(Option<Rerun>);

pub(super) fn plugin(app: &mut App) {
    let rescore =
        (plan.run_if(resource_changed::<Levels>), prefer_open_level, finish_rerun, start_rerun);
    app.add_systems(Update, rescore.chain().in_set(FrameSet::Judge));
}

fn plan(
    mut commands: Commands,
    levels: Res<Levels>,
    mut progress: ResMut<PlayerProgress>,
    under_way: Query<Entity, With<Rerunning>>,
) {
    for entity in &under_way {
        commands.entity(entity).despawn();
    }
    commands.insert_resource(Plan(Rescoring::plan(&mut progress, &levels.all)));
}

fn prefer_open_level(mut requests: MessageReader<Navigate>, mut plan: ResMut<Plan>) {
    for request in requests.read() {
        if let Navigate::Level(level) | Navigate::Files(level, _) = request {
            plan.prefer(&level.id);
        }
    }
}

fn finish_rerun(
    mut commands: Commands,
    under_way: Single<(Entity, &mut Rerunning, &mut Verifying)>,
    mut plan: ResMut<Plan>,
    mut progress: ResMut<PlayerProgress>,
    mut notices: ResMut<Notices>,
    mut changed: MessageWriter<ScoresChanged>,
) {
    let (entity, mut rerunning, mut verifying) = under_way.into_inner();
    let Some(result) = verifying.poll() else { return };
    commands.entity(entity).despawn();
    if let Some((rerun, verdict)) = rerunning.0.take().zip(notices.check(result)) {
        for notice in plan.finish(rerun, verdict.map(|pass| pass.score), &mut progress) {
            notices.tell(notice);
        }
        changed.write(ScoresChanged);
    }
}

fn start_rerun(
    mut commands: Commands,
    mut plan: ResMut<Plan>,
    under_way: Query<(), With<Rerunning>>,
) {
    if under_way.is_empty()
        && let Some(rerun) = plan.next_rerun()
    {
        commands.spawn((Verifying::start(&rerun.level, &rerun.solution), Rerunning(Some(rerun))));
    }
}

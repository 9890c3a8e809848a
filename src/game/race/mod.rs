//! Two runs of one case, side by side on one timeline.

mod dialog;
mod lanes;
mod runners;

use std::sync::Arc;

use bevy::prelude::*;

use super::navigation::{Dialog, Runner, StartRace};
use super::player::Notices;
use crate::puzzle::Level;
#[cfg(test)]
pub(super) use lanes::Lane;
use runners::KnownSolutions;

/// It lasts as long as its dialog. Changing it starts both runs afresh.
#[derive(Component)]
struct Race {
    level: Arc<Level>,
    /// All that could run.
    runners: Vec<Runner>,
    /// Which of them do, from the left.
    chosen: [usize; 2],
    /// Among the scored cases.
    case: usize,
}

pub(super) fn plugin(app: &mut App) {
    app.add_plugins((lanes::plugin, dialog::plugin)).add_observer(start_race);
}

fn start_race(
    request: On<StartRace>,
    mut commands: Commands,
    known: KnownSolutions,
    races: Query<Entity, With<Race>>,
    mut notices: ResMut<Notices>,
) {
    let StartRace { level, rival } = request.event();
    let mut runners = known.of(level);
    let rival = rival.as_ref().map_or(1, |rival| {
        runners.retain(|runner| runner.name != rival.name);
        runners.push(rival.clone());
        runners.len() - 1
    });
    if runners.len() < 2 {
        return notices.tell(
            "A race takes two solutions. Pass the level and change yours, or import a friend's.",
        );
    }
    for race in &races {
        commands.entity(race).despawn();
    }
    let race = Race { level: level.clone(), runners, chosen: [0, rival], case: 0 };
    commands.spawn((race, DespawnOnExit(Dialog::Race)));
    commands.queue(|world: &mut World| {
        NextState::set_if_neq(&mut world.resource_mut::<NextState<Dialog>>(), Dialog::Race);
    });
}

//! The solutions of a level that this machine knows of.

use std::sync::Arc;

use bevy::ecs::system::SystemParam;
use bevy::prelude::*;

use crate::board::local;
use crate::game::navigation::Runner;
use crate::game::player::{DataFolder, EarlierBests, PlayerProgress, Preferences};
use crate::game::workbench::{OpenLevel, OpenSolution};
use crate::profile::Shelf;
use crate::puzzle::{Level, Metric, Solution};

#[derive(SystemParam)]
pub(super) struct KnownSolutions<'w, 's> {
    open: Query<'w, 's, (&'static OpenLevel, &'static OpenSolution)>,
    home: Res<'w, DataFolder>,
    progress: Res<'w, PlayerProgress>,
    earlier: Res<'w, EarlierBests>,
    preferences: Res<'w, Preferences>,
}

impl KnownSolutions<'_, '_> {
    /// The player's own first. Each parses, and no two are the same program.
    pub fn of(&self, level: &Arc<Level>) -> Vec<Runner> {
        let runner = |name: &str, solution| Runner { name: name.into(), solution };
        let open = self.open.iter().find(|(open, _)| open.id == level.id).map(|(_, open)| open);
        let best = self.progress.record_holder(level, Metric::Turns);
        let typed = open.map(|open| open.draft.solution.clone());
        let is_new = |typed: &_| Some(typed) != best.as_ref();

        let mut all = Vec::from_iter(typed.filter(is_new).map(|it| runner("Your draft", it)));
        all.extend(best.map(|it| runner("Your best", it)));
        all.extend(self.earlier.get(&level.id).map(|it| runner("Earlier best", it.clone())));
        let guest = open.and_then(|open| open.guest.as_ref());
        all.extend(guest.map(|guest| runner(&guest.author, guest.solution.clone())));
        let name = &self.preferences.name;
        let (rows, _) = local::rows(&self.home, &self.progress, level, name, Metric::Turns);
        let friends = rows.into_iter().filter(|row| !row.own);
        all.extend(friends.filter_map(|row| Some(runner(&row.name, row.solution?))));
        let shelf = Shelf::new(&self.home, level.clone());
        let shelved = shelf.names().into_iter();
        all.extend(shelved.filter_map(|name| Some(runner(&name, shelf.read(&name)?))));

        let mut distinct: Vec<Runner> = Vec::new();
        for runner in all {
            let is_known = distinct.iter().any(|other| other.solution == runner.solution);
            let is_written = runner.solution != Solution::starting(level);
            if is_written && !is_known && runner.solution.compile(level).is_ok() {
                distinct.push(runner);
            }
        }
        distinct
    }
}

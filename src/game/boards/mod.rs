//! Leaderboards in the game: the local one, and a server's if the player has chosen one.

mod charts;
mod dialog;
mod downloads;
mod import;
mod local;
mod online;
mod rankings;
mod requests;
mod round;
mod share;
mod table;

use std::sync::Arc;

use bevy::ecs::system::SystemParam;
use bevy::prelude::*;
use bevy_egui::egui::Ui;

pub use dialog::OpenRanking;
pub use import::{ImportError, import_code};
pub use requests::SendRecords;

use super::player::{
    ChosenServer, DataFolder, GamePage, Levels, Notices, PlayerProgress, Preferences,
};
use crate::board::Period;
use crate::puzzle::{Level, Metric, Score};
use online::Aspect;

/// One level's ranking by one measure.
#[derive(Clone, PartialEq, Eq, Hash)]
struct BoardId {
    level: String,
    metric: Metric,
}

impl BoardId {
    fn new(level: &Level, metric: Metric) -> Self {
        Self { level: level.id.clone(), metric }
    }
}

pub(super) fn plugin(app: &mut App) {
    app.add_plugins((
        dialog::plugin,
        downloads::plugin,
        import::plugin,
        local::plugin,
        requests::plugin,
    ));
}

/// What any panel needs to show a board, or to share a solution.
#[derive(SystemParam)]
pub struct Boards<'w, 's> {
    commands: Commands<'w, 's>,
    home: Res<'w, DataFolder>,
    page: Res<'w, GamePage>,
    preferences: Res<'w, Preferences>,
    progress: Res<'w, PlayerProgress>,
    levels: Res<'w, Levels>,
    chosen: ResMut<'w, ChosenServer>,
    pub notices: ResMut<'w, Notices>,
    local: ResMut<'w, local::LocalBoards>,
    server: ResMut<'w, requests::Server>,
}

impl Boards<'_, '_> {
    fn is_ranked_online(&self, level: &Level) -> bool {
        self.preferences.online && self.levels.is_ranked(level)
    }

    /// The server's board if there is one, or else friends and the player's own history.
    pub fn summary(&mut self, ui: &mut Ui, level: &Arc<Level>) {
        if self.is_ranked_online(level) {
            return self.online_board(ui, level, Metric::Turns, Aspect::Ranking);
        }
        if self.local_rows(level, Metric::Turns).len() > 1 {
            self.local_board(ui, level, Metric::Turns);
        }
        self.own_history(ui, level);
    }

    /// The best that anyone else is known to have done, and who.
    pub fn best_rival(&mut self, level: &Arc<Level>, metric: Metric) -> Option<(String, Score)> {
        let friend = self.local_rows(level, metric).into_iter().find(|row| !row.own);
        let friend = friend.map(|row| (row.name, row.score));
        let view =
            self.is_ranked_online(level).then(|| self.online_view(level, metric, Period::Always));
        let stranger = view.flatten().and_then(Result::ok).and_then(|view| {
            let own = view.own.map(|row| row.entry);
            view.rows
                .into_iter()
                .find(|row| Some(row.entry) != own)
                .map(|row| (row.name, row.score))
        });
        friend.into_iter().chain(stranger).min_by_key(|&(_, score)| metric.key(score))
    }
}

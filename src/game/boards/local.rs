//! The board of the player and their friends.

use std::collections::HashMap;
use std::sync::Arc;

use bevy::prelude::*;
use bevy_egui::egui::Ui;

use super::table::{self, Choice, Entry, RANK};
use super::{BoardId, Boards};
use crate::board::local::{self, Row};
use crate::game::navigation::{Dialog, Runner};
use crate::game::player::ScoresChanged;
use crate::game::schedule::FrameSet;
use crate::game::theme::dim;
use crate::machine::counted;
use crate::puzzle::{Level, Metric};

const PASSES_SHOWN: usize = 8;

/// Those that have been read since a dialog opened or a score changed.
#[derive(Resource, Default)]
pub struct LocalBoards(HashMap<BoardId, Vec<Row>>);

pub(super) fn plugin(app: &mut App) {
    app.init_resource::<LocalBoards>();
    let is_stale = on_message::<ScoresChanged>.or_eager(state_changed::<Dialog>);
    app.add_systems(Update, forget_boards.run_if(is_stale).in_set(FrameSet::Present));
}

fn forget_boards(mut boards: ResMut<LocalBoards>) {
    boards.0.clear();
}

impl Boards<'_, '_> {
    pub(super) fn local_rows(&mut self, level: &Arc<Level>, metric: Metric) -> Vec<Row> {
        let read = || {
            let (rows, notices) =
                local::rows(&self.home, &self.progress, level, &self.preferences.name, metric);
            for notice in notices {
                self.notices.warn(notice);
            }
            rows
        };
        self.local.0.entry(BoardId::new(level, metric)).or_insert_with(read).clone()
    }

    pub(super) fn local_board(&mut self, ui: &mut Ui, level: &Arc<Level>, metric: Metric) {
        let rows = self.local_rows(level, metric);
        let format = level.turn_format(rows.iter().map(|row| row.score.turns));
        let entries = rows.iter().map(|row| Entry {
            lead: counted(row.rank, ""),
            name: &row.name,
            score: row.score,
            own: row.own,
            watchable: row.solution.is_some(),
            raceable: row.solution.is_some() && !row.own,
            removal: (!row.own).then_some("Remove"),
        });
        let Some((index, choice)) = table::show(ui, "local", RANK, format, entries) else { return };
        let Row { name, solution, .. } = rows[index].clone();
        match (choice, solution) {
            (Choice::Take(purpose), Some(solution)) => {
                purpose.carry_out(&mut self.commands, level.clone(), Runner { name, solution });
            }
            (Choice::Take(_), None) => {}
            (Choice::Remove, _) => {
                self.notices.check(local::remove(&self.home, level, &name));
                self.commands.write_message(ScoresChanged);
            }
        }
    }

    pub(super) fn own_history(&self, ui: &mut Ui, level: &Level) {
        let passes = self.progress.history(level);
        let recent =
            passes[passes.len().saturating_sub(PASSES_SHOWN)..].iter().map(|score| score.turns);
        let format = level.turn_format(recent.clone());
        let recent: Vec<_> = recent.map(|turns| format.mean(turns)).collect();
        ui.label(dim(match recent.is_empty() {
            true => "You have not passed this level yet.".into(),
            false => format!("Your passes, in turns: {}", recent.join(" → ")),
        }));
    }
}

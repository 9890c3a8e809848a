//! A server's board.

use std::sync::Arc;

use bevy_egui::egui::{RichText, Ui};

use super::requests::{Request, Unavailable};
use super::table::{self, Choice, Entry};
use super::{BoardId, Boards};
use crate::board::View;
use crate::game::theme::palette::GOLD;
use crate::game::theme::{at_right, dim};
use crate::machine::counted;
use crate::puzzle::{Level, Metric, TurnFormat};

impl Boards<'_, '_> {
    pub(super) fn ask(&mut self, request: Request) {
        self.server.ask(&self.home, &self.preferences, request);
    }

    /// Asks for it if it is not here yet.
    pub(super) fn online_view(
        &mut self,
        level: &Arc<Level>,
        metric: Metric,
    ) -> Option<Result<View, Unavailable>> {
        let view = self.server.boards.get(&BoardId::new(level, metric)).cloned();
        if view.is_none() && !self.server.is_busy() {
            self.ask(Request::Look(level.clone(), metric));
        }
        view
    }

    pub(super) fn online_board(&mut self, ui: &mut Ui, level: &Arc<Level>, metric: Metric) {
        let wants_refresh = match self.online_view(level, metric) {
            None => {
                let unusable = "The name or the server in the settings cannot be used.";
                ui.label(dim(if self.server.is_busy() {
                    "Asking the server…"
                } else {
                    unusable
                }));
                false
            }
            Some(Err(Unavailable(why))) => {
                ui.label(dim(why));
                ui.button("Try again").clicked()
            }
            Some(Ok(view)) => {
                let wants_refresh = ui.horizontal(|ui| standing(ui, &view)).inner;
                self.ranking(ui, level, &view);
                if view.rescoring > 0 {
                    let solutions = counted(view.rescoring, "older solution");
                    ui.label(dim(format!("The server has yet to score {solutions} again.")));
                }
                wants_refresh
            }
        };
        if wants_refresh {
            self.server.boards.clear();
        }
    }

    fn ranking(&mut self, ui: &mut Ui, level: &Arc<Level>, view: &View) {
        let own_beyond_top = view.own.iter().filter(|own| own.rank > view.rows.len());
        let rows: Vec<_> = view.rows.iter().chain(own_beyond_top).collect();
        let format = TurnFormat::new(view.cases, rows.iter().map(|row| row.score.turns));
        if view.players > 1 {
            table::histogram(ui, view, format);
        }
        let is_own = |entry| view.own.as_ref().is_some_and(|own| own.entry == entry);
        let entries = rows.iter().map(|row| Entry {
            rank: row.rank,
            name: &row.name,
            score: row.score,
            own: is_own(row.entry),
            watchable: row.published,
            removal: (row.published && is_own(row.entry)).then_some("Unpublish"),
        });
        match table::show(ui, "online", format, entries) {
            Some((index, Choice::Watch)) => self.ask(Request::Watch(rows[index].entry)),
            Some((_, Choice::Remove)) => self.ask(Request::Unpublish(level.clone(), view.metric)),
            None => {}
        }
    }
}

/// Returns whether Refresh was clicked.
fn standing(ui: &mut Ui, view: &View) -> bool {
    let players = counted(view.players, "player");
    let standing = match &view.own {
        Some(own) => format!("You are number {} of {players}", counted(own.rank, "")),
        None => players,
    };
    ui.label(RichText::new(standing).color(GOLD));
    at_right(ui, |ui| ui.small_button("Refresh").clicked())
}

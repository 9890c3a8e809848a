//! A server's board.

use std::sync::Arc;

use bevy_egui::egui::{RichText, Ui};

use super::downloads::RefreshHosted;
use super::requests::{Request, Unavailable};
use super::table::{self, Choice, Column, Entry, RANK};
use super::{BoardId, Boards, charts};
use crate::board::schedule::date;
use crate::board::{Period, Row, View};
use crate::game::theme::palette::GOLD;
use crate::game::theme::{at_right, dim};
use crate::machine::counted;
use crate::puzzle::{Level, Metric, TurnFormat};

const DATE: Column = Column { title: "Set on", width: 92.0 };

/// One way to look at a level's board.
#[derive(Clone, Copy, Default, PartialEq)]
pub enum Aspect {
    #[default]
    Ranking,
    /// The ranking when the level's round closed.
    AtClose,
    Front,
    Records,
}

impl Aspect {
    pub const ALL: [Self; 4] = [Self::Ranking, Self::AtClose, Self::Front, Self::Records];

    pub fn title(self) -> &'static str {
        match self {
            Self::Ranking => "Ranking",
            Self::AtClose => "At the close",
            Self::Front => "Pareto front",
            Self::Records => "Records",
        }
    }

    fn period(self) -> Period {
        if self == Self::AtClose { Period::Round } else { Period::Always }
    }
}

impl Boards<'_, '_> {
    pub(super) fn ask(&mut self, request: Request) {
        self.server.ask(&self.home, &self.preferences, request);
    }

    pub(super) fn refresh(&mut self) {
        self.server.forget_boards();
        self.commands.trigger(RefreshHosted);
    }

    /// Asks for it if it is not here yet.
    pub(super) fn online_view(
        &mut self,
        level: &Arc<Level>,
        metric: Metric,
        period: Period,
    ) -> Option<Result<View, Unavailable>> {
        let view = self.server.boards.get(&(BoardId::new(level, metric), period)).cloned();
        if view.is_none() && !self.server.is_busy() {
            self.ask(Request::Look(level.clone(), metric, period));
        }
        view
    }

    /// What the server has said, if it is there to be shown. If not, this says why.
    pub(super) fn answer<T>(
        &mut self,
        ui: &mut Ui,
        known: Option<Result<T, Unavailable>>,
    ) -> Option<T> {
        match known {
            Some(Ok(answer)) => return Some(answer),
            Some(Err(Unavailable(why))) => {
                ui.label(dim(why));
                if ui.button("Try again").clicked() {
                    self.refresh();
                }
            }
            None if self.server.is_busy() => _ = ui.label(dim("Asking the server…")),
            None => _ = ui.label(dim("The name or the server in the settings cannot be used.")),
        }
        None
    }

    pub(super) fn online_board(
        &mut self,
        ui: &mut Ui,
        level: &Arc<Level>,
        metric: Metric,
        aspect: Aspect,
    ) {
        self.round_note(ui, level);
        let known = self.online_view(level, metric, aspect.period());
        let Some(view) = self.answer(ui, known) else { return };
        let own = view.own.as_ref().map(|own| own.rank);
        if ui.horizontal(|ui| standing(ui, own, view.players)).inner {
            self.refresh();
        }
        if view.hidden {
            let has_passed = self.progress.best(level, Metric::Turns).is_some();
            let sent = if has_passed { "No pass of yours is waiting to be sent. " } else { "" };
            ui.label(dim(format!("{sent}The scores are hidden until the round closes.")));
            return;
        }
        let rows = rows_of(&view, aspect);
        let format = TurnFormat::new(view.cases, rows.iter().map(|(_, row)| row.score.turns));
        match aspect {
            Aspect::Ranking | Aspect::AtClose if view.players > 1 => {
                charts::histogram(ui, &view, format);
            }
            Aspect::Front => {
                ui.label(dim("No solution beats one of these in turns, size and workers at once."));
                charts::front(ui, &view, format);
            }
            _ => {}
        }
        let first_column = if aspect == Aspect::Records { DATE } else { RANK };
        self.entries(ui, level, &view, first_column, &rows, format);
        if view.rescoring > 0 {
            let solutions = counted(view.rescoring, "older solution");
            ui.label(dim(format!("The server has yet to score {solutions} again.")));
        }
    }

    fn entries(
        &mut self,
        ui: &mut Ui,
        level: &Arc<Level>,
        view: &View,
        first_column: Column,
        rows: &[(String, &Row)],
        format: TurnFormat,
    ) {
        let is_own = |row: &Row| view.own.as_ref().is_some_and(|own| own.name == row.name);
        let entries = rows.iter().map(|(lead, row)| Entry {
            lead: lead.clone(),
            name: &row.name,
            score: row.score,
            own: is_own(row),
            watchable: row.published,
            raceable: row.published && !is_own(row),
            removal: (row.published && is_own(row)).then_some("Unpublish"),
        });
        let Some((index, choice)) = table::show(ui, "online", first_column, format, entries) else {
            return;
        };
        let entry = rows[index].1.entry;
        self.ask(match choice {
            Choice::Take(purpose) => Request::Fetch(entry, purpose),
            Choice::Remove => Request::Unpublish(level.clone()),
        });
    }
}

/// Each with what goes in its first column.
fn rows_of<'a>(view: &'a View, aspect: Aspect) -> Vec<(String, &'a Row)> {
    let ranked = |row: &'a Row| (counted(row.rank, ""), row);
    match aspect {
        Aspect::Ranking | Aspect::AtClose => {
            let own_beyond_top = view.own.iter().filter(|own| own.rank > view.rows.len());
            view.rows.iter().chain(own_beyond_top).map(ranked).collect()
        }
        Aspect::Front => view.front.iter().map(ranked).collect(),
        Aspect::Records => {
            let records = view.records.iter();
            records.map(|it| (it.received.map_or("undated".into(), date), &it.row)).collect()
        }
    }
}

/// Returns whether Refresh was clicked.
pub(super) fn standing(ui: &mut Ui, own_rank: Option<usize>, players: usize) -> bool {
    let players = counted(players, "player");
    let standing = match own_rank {
        Some(rank) => format!("You are number {} of {players}", counted(rank, "")),
        None => players,
    };
    ui.label(RichText::new(standing).color(GOLD));
    at_right(ui, |ui| ui.small_button("Refresh").clicked())
}

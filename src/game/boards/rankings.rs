//! A server's rankings over many levels.

use bevy_egui::egui::{self, RichText, Ui};

use super::Boards;
use super::online::standing;
use super::requests::Request;
use super::table::{self, Column, NAME, RANK};
use crate::board::schedule::{Phase, Tournament};
use crate::board::{Overall, Placing, Scope};
use crate::game::theme::palette::TEXT;
use crate::game::theme::{GAP, dim, sentence};
use crate::machine::counted;

const POINTS: Column = Column { title: "Points", width: 64.0 };
const TOTALS: [Column; 2] =
    [Column { title: "Levels", width: 64.0 }, Column { title: "Firsts", width: 64.0 }];
const ROUND_WIDTH: f32 = 64.0;

impl Boards<'_, '_> {
    pub(super) fn ranking_page(&mut self, ui: &mut Ui, scope: &Scope) {
        let tournament = match scope {
            Scope::Tournament(id) => {
                self.chosen.hosted.tournaments().iter().find(|it| it.id == *id)
            }
            Scope::All | Scope::Contests => None,
        };
        let tournament = tournament.cloned();
        if let Some(tournament) = &tournament {
            let now = self.chosen.count_down(tournament.current_round(), &mut self.commands);
            let status = sentence(&tournament.status(now));
            ui.label(RichText::new(status).color(TEXT));
        }
        ui.label(dim(explanation(scope, tournament.as_ref())));
        ui.add_space(GAP / 2.0);
        let known = self.server.rankings.get(scope).cloned();
        if known.is_none() && !self.server.is_busy() {
            self.ask(Request::Rank(scope.clone()));
        }
        let Some(overall) = self.answer(ui, known) else { return };
        let own = overall.own.as_ref().map(|own| own.rank);
        if ui.horizontal(|ui| standing(ui, own, overall.players)).inner {
            self.refresh();
        }
        egui::ScrollArea::horizontal().show(ui, |ui| placings(ui, &overall, tournament.as_ref()));
    }
}

fn explanation(scope: &Scope, tournament: Option<&Tournament>) -> String {
    let place = match scope {
        Scope::All => "on a level",
        Scope::Contests => "in a contest",
        Scope::Tournament(_) => "in a round",
    };
    let mut words = format!("The fewest turns {place} earn 1,000 points. Twice as many earn half.");
    if tournament.is_some_and(Tournament::has_hidden_scores) {
        words += " A round with hidden scores counts once it has closed.";
    }
    words
}

fn placings(ui: &mut Ui, overall: &Overall, tournament: Option<&Tournament>) {
    let rounds = tournament.iter().flat_map(|tournament| tournament.rounds.iter().enumerate());
    let begun: Vec<_> = rounds.filter(|(_, round)| round.phase != Phase::Coming).collect();
    let titles: Vec<_> = begun.iter().map(|(_, round)| format!("Round {}", round.number)).collect();
    let mut columns = vec![RANK, NAME, POINTS];
    columns.extend(titles.iter().map(|title| Column { title, width: ROUND_WIDTH }));
    columns.extend(TOTALS.into_iter().filter(|_| tournament.is_none()));

    let details = |placing: &Placing| -> Vec<String> {
        if tournament.is_none() {
            return vec![counted(placing.levels, ""), counted(placing.firsts, "")];
        }
        let points = begun.iter().map(|&(index, round)| match placing.rounds.get(index) {
            Some(&Some(points)) => counted(points, ""),
            _ if round.has_hidden_scores() => "hidden".into(),
            _ => "-".into(),
        });
        points.collect()
    };
    let own = overall.own.as_ref();
    let rows = overall.rows.iter().chain(own.filter(|own| !overall.rows.contains(own)));
    table::lay_out(ui, "ranking", &columns, rows, |ui, _, placing| {
        let numbers = std::iter::once(counted(placing.points, "")).chain(details(placing));
        let lead = counted(placing.rank, "");
        table::cells(ui, &columns, lead, &placing.name, numbers, own == Some(placing));
    });
}

//! Leaderboards in the game: the local one, and a server's if the player has chosen one.

mod online;
mod share;
mod table;

use std::sync::Arc;

use bevy_egui::egui::{self, Ui};

pub(super) use online::{collect, send_records};
pub use share::import_code;
pub(super) use share::share_choices;

use super::Overlay;
use crate::board::local;
use crate::game::Go;
use crate::game::player::Player;
use crate::game::theme::palette::{GOLD, accent};
use crate::game::theme::{at_right, button, caption, dialog, dim, tab};
use crate::machine::counted;
use crate::puzzle::{Level, Metric};

#[derive(Default)]
pub struct Boards {
    metric: Metric,
    /// The local board that was last read, with its level and metric.
    local: Option<(String, Metric, Vec<local::Row>)>,
    online: online::Online,
    importing: share::Importing,
    /// The share code being pasted.
    code: String,
}

impl Boards {
    pub fn is_busy(&self) -> bool {
        self.online.is_busy() || self.importing.is_pending()
    }
}

fn local_rows(player: &mut Player, level: &Arc<Level>, metric: Metric) -> Vec<local::Row> {
    let boards = &mut player.overlays.boards;
    if boards.local.as_ref().is_none_or(|(id, by, _)| *id != level.id || *by != metric) {
        let (rows, notices) =
            local::rows(&player.home, &player.profile, level, &player.settings.name, metric);
        notices.iter().for_each(|notice| player.notices.warn(notice));
        boards.local = Some((level.id.clone(), metric, rows));
    }
    boards.local.iter().flat_map(|(_, _, rows)| rows).cloned().collect()
}

fn local_board(ui: &mut Ui, player: &mut Player, level: &Arc<Level>, metric: Metric) {
    let rows = local_rows(player, level, metric);
    let entries = rows.iter().map(|row| table::Entry {
        rank: row.rank,
        name: &row.name,
        score: row.score,
        own: row.own,
        watchable: row.solution.is_some(),
        removal: (!row.own).then_some("Remove"),
    });
    match table::show(ui, "local", entries).map(|(index, choice)| (&rows[index], choice)) {
        Some((row, table::Choice::Watch)) => {
            player.go = row
                .solution
                .clone()
                .map(|solution| Go::Watch(level.clone(), row.name.clone(), solution))
        }
        Some((row, table::Choice::Remove)) => {
            player.notices.check(local::remove(&player.home, level, &row.name));
            player.overlays.boards.local = None;
        }
        None => {}
    }
}

fn own_history(ui: &mut Ui, player: &Player, level: &Level) {
    let passes = player.profile.history(level);
    let recent: Vec<_> = passes[passes.len().saturating_sub(8)..]
        .iter()
        .map(|score| counted(score.turns, ""))
        .collect();
    ui.label(dim(if recent.is_empty() {
        "You have not passed this level yet.".into()
    } else {
        format!("Your passes, in turns: {}", recent.join(" → "))
    }));
}

/// For the result screen: the server's board if there is one, or else friends and the player's own history.
pub(super) fn summary(ui: &mut Ui, player: &mut Player, level: &Arc<Level>) {
    if online::applies(&player.settings, level) {
        return online::board(ui, player, level, Metric::Turns);
    }
    if local_rows(player, level, Metric::Turns).len() > 1 {
        local_board(ui, player, level, Metric::Turns);
    }
    own_history(ui, player, level);
}

pub(super) fn show(ctx: &egui::Context, player: &mut Player, level: &Arc<Level>) -> bool {
    dialog(ctx, "Boards", 620.0, |ui| {
        ui.horizontal(|ui| {
            egui::ComboBox::from_id_salt("level")
                .width(280.0)
                .height(400.0)
                .selected_text(&level.title)
                .show_ui(ui, |ui| {
                    for other in &player.levels {
                        let label =
                            egui::RichText::new(&other.title).color(accent(other.chapter()));
                        if ui.selectable_label(other.id == level.id, label).clicked() {
                            player.overlays.open = Some(Overlay::Boards(other.clone()));
                        }
                    }
                });
            at_right(ui, |ui| {
                for metric in Metric::ALL.into_iter().rev() {
                    if tab(
                        ui,
                        &format!("By {}", metric.name()),
                        metric == player.overlays.boards.metric,
                        GOLD,
                    )
                    .clicked()
                    {
                        player.overlays.boards.metric = metric;
                    }
                }
            });
        });
        let metric = player.overlays.boards.metric;
        if let Some(marks) = level.marks {
            ui.label(dim(format!(
                "Par is {}; the best known is {}.",
                counted(marks.par, "turn"),
                counted(marks.best, "")
            )));
        }
        ui.add_space(4.0);
        caption(ui, "You and your friends");
        local_board(ui, player, level, metric);
        own_history(ui, player, level);
        share::controls(ui, player, level, metric);
        ui.separator();
        caption(ui, "Online");
        if online::applies(&player.settings, level) {
            online::board(ui, player, level, metric);
        } else if player.settings.online {
            ui.label(dim("Servers rank only the campaign's levels."));
        } else if ui
            .add(button("gear", "Choose a server"))
            .on_hover_text("Nothing is sent anywhere until you do")
            .clicked()
        {
            player.overlays.open = Some(Overlay::Settings);
        }
    })
}

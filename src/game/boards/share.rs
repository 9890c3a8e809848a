//! Giving a solution to others: as a link or a code, as a file, or on the server.

use std::sync::Arc;

use bevy::prelude::*;
use bevy_egui::egui::Ui;

use super::Boards;
use super::requests::{Request, Submission};
use crate::board::Address;
use crate::board::share::{EXTENSION, Shared};
use crate::game::navigation::Dialog;
use crate::game::platform::deliver;
use crate::puzzle::{Level, Score, Solution, find_built_in};

impl Boards<'_, '_> {
    /// The items of a Share menu.
    pub fn share_choices(
        &mut self,
        ui: &mut Ui,
        level: &Arc<Level>,
        solution: &Solution,
        score: Score,
    ) {
        let name = self.preferences.name.trim();
        if name.is_empty() && ui.button("Choose a name to share under").clicked() {
            self.commands.set_state(Dialog::Settings);
        }
        let name = if name.is_empty() { "Anonymous" } else { name };
        let shared =
            Shared { level: level.id.clone(), name: name.into(), solution: solution.clone() };
        if let Some(page) = self.page.0.as_ref().filter(|page| self.is_known_at(page, level))
            && ui.button("Copy a link").clicked()
        {
            ui.ctx().copy_text(shared.link(page));
            self.notices.tell("The link is on the clipboard. It plays this solution in a browser.");
        }
        if ui.button("Copy a share code").clicked() {
            ui.ctx().copy_text(shared.code());
            self.notices
                .tell("The code is on the clipboard. A friend pastes it into their Boards.");
        }
        if ui.button("Save as a file").clicked() {
            let turns = level.turn_format([score.turns]).mean(score.turns).replace(',', "");
            let name = format!("{}-{turns}.{EXTENSION}", level.id.replace('/', "-"));
            let file = deliver(&self.home, "exports", &name, shared.code().as_bytes());
            if let Some(file) = self.notices.check(file) {
                self.notices
                    .tell(format!("{file} A friend opens it, or drops it on their window."));
            }
        }
        if self.is_ranked_online(level) && ui.button("Publish the source on the server").clicked() {
            self.ask(Request::Publish(Submission {
                level: level.clone(),
                solution: shared.solution,
                score,
            }));
        }
    }

    /// Whoever follows a link has the campaign's levels, and those of the server that it leads to.
    fn is_known_at(&self, page: &str, level: &Level) -> bool {
        let is_servers = |server: &Address| page.starts_with(&format!("{server}/"));
        find_built_in(&level.id).is_some()
            || (self.levels.is_hosted(level)
                && self.chosen.address.as_ref().is_some_and(is_servers))
    }
}

//! What a level's board says of its round in a tournament.

use std::sync::Arc;

use bevy_egui::egui::{RichText, Ui};

use super::Boards;
use super::requests::{Request, Submission};
use crate::board::schedule::Phase;
use crate::game::theme::palette::TEXT;
use crate::puzzle::Level;

impl Boards<'_, '_> {
    pub(super) fn has_closed_round(&self, level: &Level) -> bool {
        let round = self.chosen.hosted.round_of(&level.id);
        round.is_some_and(|(_, round)| round.phase == Phase::Closed)
    }

    /// Nothing for a level that is in no tournament.
    pub(super) fn round_note(&mut self, ui: &mut Ui, level: &Arc<Level>) {
        let Some((tournament, round)) = self.chosen.hosted.round_of(&level.id) else { return };
        let name = tournament.name.clone();
        let round = round.clone();
        let status = round.status(self.chosen.count_down(Some(&round), &mut self.commands));
        ui.label(RichText::new(format!("Round {} of {name} {status}.", round.number)).color(TEXT));
        if round.phase != Phase::Open {
            return;
        }
        let mut agrees = self.chosen.hosted.is_promised(&level.id);
        let choice = ui.checkbox(&mut agrees, "Publish my passes when the round closes");
        if choice.on_hover_text("Your best so far, and each better one after it").changed() {
            self.promise(level, agrees);
        }
    }

    fn promise(&mut self, level: &Arc<Level>, agrees: bool) {
        let saved = self.chosen.hosted.promise(&self.home, &level.id, agrees);
        self.notices.check(saved);
        if agrees {
            let records = Submission::records(&self.progress, level).collect();
            self.ask(Request::Send(records));
        } else {
            self.ask(Request::Unpublish(level.clone()));
        }
    }
}

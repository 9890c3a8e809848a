//! Spares a frame the systems of the languages that are not on show.

use bevy::prelude::*;
use bevy_egui::EguiPrimaryContextPass;

use super::Interpreter;
use crate::lang::Registered;

/// The systems that pose and inspect one language's parts.
#[derive(SystemSet, Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct LanguageSet(pub &'static str);

impl LanguageSet {
    pub fn run_while_in_use<L: Registered>(self, app: &mut App) {
        app.configure_sets(Update, self.run_if(any_with_component::<Interpreter<L>>));
        app.configure_sets(
            EguiPrimaryContextPass,
            self.run_if(any_with_component::<Interpreter<L>>),
        );
    }
}

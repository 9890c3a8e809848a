//! The map, the dialogs for settings and keys, and the keys that work on every screen.

mod keys;
mod map;
mod settings;

use bevy::prelude::*;
use bevy_egui::EguiPrimaryContextPass;
use bevy_egui::egui::{Key, Modifiers};

use super::navigation::{Dialog, ToggleManual};
use super::panels::Egui;
use super::player::Preferences;
use super::schedule::PanelSet;

pub(super) fn plugin(app: &mut App) {
    app.add_plugins((keys::plugin, map::plugin, settings::plugin));
    app.add_systems(EguiPrimaryContextPass, read_global_keys.in_set(PanelSet::Keys));
}

fn read_global_keys(
    mut commands: Commands,
    egui: Res<Egui>,

    dialog: Res<State<Dialog>>,
    mut preferences: ResMut<Preferences>,
) {
    let pressed = |key| egui.input_mut(|input| input.consume_key(Modifiers::NONE, key));
    if pressed(Key::F1) {
        commands.trigger(ToggleManual);
    }
    // Leaving its dialog would cancel a recording.
    if pressed(Key::F10) && *dialog != Dialog::Recording {
        commands.set_state(Dialog::Keys);
    }
    if pressed(Key::F11) {
        preferences.fullscreen = !preferences.fullscreen;
    }
}

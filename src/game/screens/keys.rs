//! The list of keys.

use bevy::prelude::*;
use bevy_egui::EguiPrimaryContextPass;
use bevy_egui::egui::{Grid, Ui, Vec2, vec2};

use crate::game::navigation::Dialog;
use crate::game::panels::Egui;
use crate::game::platform::is_mac;
use crate::game::schedule::PanelSet;
use crate::game::theme::palette::GOLD;
use crate::game::theme::{GAP, caption, dialog, mono};
use crate::game::workbench::KEYS;

const WIDTH: f32 = 720.0;
const SPACING: Vec2 = vec2(16.0, 4.0);

/// What each does, and its keys.
const OTHERS: [(&str, &str); 16] = [
    ("Manual, at the caret's word", "F1"),
    ("These keys", "F10"),
    ("Full screen", "F11"),
    ("Leave the editor", "Escape"),
    ("Breakpoint", "F9"),
    ("Undo, redo", "Ctrl+Z, Ctrl+Y"),
    ("Cut, copy, paste", "Ctrl+X, C, V"),
    ("Find, replace", "Ctrl+F, Ctrl+H"),
    ("Complete a name", "Tab, Ctrl+Space"),
    ("Comment lines", "Ctrl+/"),
    ("Duplicate lines", "Ctrl+D"),
    ("Move lines", "Alt+Up, Alt+Down"),
    ("Indent, outdent", "Tab, Shift+Tab"),
    ("Text size", "Ctrl +, -, 0"),
    ("Move in a menu", "Tab, arrows"),
    ("Press a button", "Enter"),
];

pub(super) fn plugin(app: &mut App) {
    app.add_systems(
        EguiPrimaryContextPass,
        show_keys.run_if(in_state(Dialog::Keys)).in_set(PanelSet::Dialog),
    );
}

fn show_keys(mut commands: Commands, egui: Res<Egui>) {
    let dismissed = dialog(&egui, "Keys", WIDTH, |ui| {
        ui.horizontal_top(|ui| {
            Grid::new("running").striped(true).spacing(SPACING).show(ui, running_keys);
            ui.add_space(2.0 * GAP);
            Grid::new("others").striped(true).spacing(SPACING).show(ui, other_keys);
        });
    });
    if dismissed {
        commands.set_state(Dialog::None);
    }
}

fn running_keys(ui: &mut Ui) {
    for title in ["Running", "Always", "When not typing"] {
        caption(ui, title);
    }
    ui.end_row();
    for binding in &KEYS {
        ui.label(binding.what);
        ui.label(mono(binding.shortcut_name()).color(GOLD));
        ui.label(mono(binding.plain_name()).color(GOLD));
        ui.end_row();
    }
}

fn other_keys(ui: &mut Ui) {
    caption(ui, "Editing and menus");
    ui.end_row();
    for (what, keys) in OTHERS {
        // macOS keeps Cmd+Space and Cmd+H for itself.
        let keeps_ctrl = !is_mac() || keys.contains("Space");
        ui.label(what);
        ui.label(
            mono(if keeps_ctrl {
                keys.into()
            } else {
                keys.replace("Ctrl", "Cmd").replace("Cmd+H", "Ctrl+H")
            })
            .color(GOLD),
        );
        ui.end_row();
    }
}

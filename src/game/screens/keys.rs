//! The list of keys.

use bevy_egui::egui::{self, Grid};

use crate::game::theme::palette::GOLD;
use crate::game::theme::{caption, dialog, mono};
use crate::game::workbench::KEYS;

const OTHERS: [(&str, &str); 13] = [
    ("Manual", "F1"),
    ("These keys", "F10"),
    ("Full screen", "F11"),
    ("Leave the editor", "Escape"),
    ("Breakpoint", "F9"),
    ("Undo, redo", "Ctrl+Z, Ctrl+Y"),
    ("Cut, copy, paste", "Ctrl+X, C, V"),
    ("Find", "Ctrl+F"),
    ("Comment lines", "Ctrl+/"),
    ("Indent, outdent", "Tab, Shift+Tab"),
    ("Text size", "Ctrl +, -, 0"),
    ("Move in a menu", "Tab, arrows"),
    ("Press a button", "Enter"),
];

pub(super) fn show(ctx: &egui::Context) -> bool {
    dialog(ctx, "Keys", 690.0, |ui| {
        ui.horizontal_top(|ui| {
            Grid::new("running").striped(true).spacing([16.0, 4.0]).show(ui, |ui| {
                ["Running", "Always", "When not typing"]
                    .into_iter()
                    .for_each(|title| _ = caption(ui, title));
                ui.end_row();
                for binding in &KEYS {
                    let (always, not_typing) = binding.names();
                    ui.label(binding.what);
                    ui.label(mono(always).color(GOLD));
                    ui.label(mono(not_typing).color(GOLD));
                    ui.end_row();
                }
            });
            ui.add_space(24.0);
            Grid::new("others").striped(true).spacing([16.0, 4.0]).show(ui, |ui| {
                caption(ui, "Editing and menus");
                ui.end_row();
                for (what, keys) in OTHERS {
                    ui.label(what);
                    ui.label(
                        mono(if cfg!(target_os = "macos") {
                            keys.replace("Ctrl", "Cmd")
                        } else {
                            keys.into()
                        })
                        .color(GOLD),
                    );
                    ui.end_row();
                }
            });
        });
    })
}

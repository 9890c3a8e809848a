//! Where the workbench's panels go. Their sizes are remembered.

use bevy_egui::egui::{self, Frame, Panel, Ui};

use super::Workbench;
use super::guide::Anchor;
use crate::game::player::Player;
use crate::game::stage::Stage;
use crate::game::theme::palette::INK;
use crate::game::theme::panel;

/// A panel that can be resized, within `range`. Its size is kept as a share of the window, to suit any screen.
fn resizable(
    ui: &mut Ui,
    player: &mut Player,
    key: &'static str,
    share: f32,
    range: (f32, f32),
    contents: impl FnOnce(&mut Ui, &mut Player),
) -> egui::Rect {
    let across = key == "side";
    let window = ui.ctx().content_rect().size()[usize::from(!across)];
    let id = egui::Id::new((key, window as u32));
    let edge = match key {
        "side" => Panel::left(id).frame(Frame::new().fill(INK)),
        _ => Panel::bottom(id).frame(panel()),
    };
    let wanted = player.layout(key, share) * window;
    let edge = edge
        .resizable(true)
        .default_size(wanted)
        .size_range(range.0..=(range.1 * window).max(range.0));
    let rect = edge.show(ui, |ui| {
        ui.take_available_space();
        contents(ui, player);
    });
    let size = rect.response.rect.size()[usize::from(!across)];
    if (size - wanted).abs() > 1.5 && ui.ctx().dragged_id().is_some() {
        player.settings.layout.insert(key.into(), size / window);
    }
    rect.response.rect
}

impl Workbench {
    pub fn show(&mut self, ui: &mut Ui, player: &mut Player, stage: &mut Stage) {
        let commands = if player.overlays.is_modal() {
            Vec::new()
        } else {
            super::commands::take_keys(ui.ctx())
        };
        Panel::top("header").frame(panel()).show(ui, |ui| self.header(ui, player));
        Panel::bottom("transport").frame(panel()).show(ui, |ui| self.transport(ui, player));
        resizable(ui, player, "side", 0.35, (300.0, 0.6), |ui, player| {
            let most = ui.available_height() * 0.55;
            let brief = panel().show(ui, |ui| {
                ui.take_available_width();
                let scroll = egui::ScrollArea::vertical()
                    .id_salt("brief")
                    .max_height(most)
                    .auto_shrink([false, true]);
                scroll.show(ui, |ui| {
                    if self.sandbox.is_some() {
                        self.sandbox_controls(ui, player)
                    } else {
                        self.brief(ui, player)
                    }
                });
            });
            self.guide.anchor(Anchor::Brief, brief.response.rect);
            self.guide.anchor(Anchor::Editor, ui.available_rect_before_wrap());
            self.source(ui, player);
        });
        // After the editor, so that a key pressed straight after typing runs what was typed.
        commands.into_iter().for_each(|command| self.obey(command, player));
        let inspector = resizable(ui, player, "inspector", 0.285, (120.0, 0.6), |ui, player| {
            self.inspect(ui, player)
        });
        self.guide.anchor(Anchor::Inspector, inspector);
        egui::CentralPanel::no_frame().show(ui, |ui| self.scene(ui, player, stage));
        self.lead(ui.ctx(), player);
    }
}

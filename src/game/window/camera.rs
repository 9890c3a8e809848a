//! The window's camera, and handing egui's context to the panels.

use bevy::camera::visibility::RenderLayers;
use bevy::prelude::*;
use bevy_egui::{
    EguiClipboard, EguiContext, EguiGlobalSettings, EguiPrimaryContextPass, PrimaryEguiContext,
    egui,
};

use crate::game::editor::ClipboardText;
use crate::game::panels::Egui;
use crate::game::schedule::FrameSet;
use crate::game::theme::palette::INK;

pub(super) fn plugin(app: &mut App) {
    app.insert_resource(ClearColor(Color::srgb_u8(INK.r(), INK.g(), INK.b())));
    app.add_systems(Startup, add_camera);
    app.add_systems(
        EguiPrimaryContextPass,
        (share_context, offer_clipboard).chain().before(FrameSet::Present),
    );
}

fn add_camera(mut commands: Commands, mut settings: ResMut<EguiGlobalSettings>) {
    settings.auto_create_primary_context = false;
    commands.spawn((Camera2d, PrimaryEguiContext, Msaa::Off, RenderLayers::none()));
}

fn share_context(
    mut context: Single<&mut EguiContext, With<PrimaryEguiContext>>,
    mut egui: ResMut<Egui>,
) {
    egui.0 = context.get_mut().clone();
}

/// egui cannot ask for the clipboard, so it is read whenever a menu with Paste may open.
fn offer_clipboard(egui: Res<Egui>, mut clipboard: ResMut<EguiClipboard>) {
    if egui.input(|input| input.pointer.secondary_pressed()) {
        let text = ClipboardText(clipboard.get_text().unwrap_or_default());
        egui.data_mut(|data| data.insert_temp(egui::Id::NULL, text));
    }
}

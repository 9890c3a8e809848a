//! The window's size and camera, and handing egui's context to the panels.

use bevy::camera::visibility::RenderLayers;
use bevy::prelude::*;
use bevy::window::{
    Monitor, MonitorSelection, PrimaryMonitor, WindowMode, WindowResizeConstraints,
};
use bevy_egui::{
    EguiClipboard, EguiContext, EguiGlobalSettings, EguiPrimaryContextPass, PrimaryEguiContext,
    egui,
};

use crate::game::editor::ClipboardText;
use crate::game::panels::Egui;
use crate::game::player::Preferences;
use crate::game::schedule::FrameSet;
use crate::game::theme::palette::INK;

const SIZE: Vec2 = Vec2::new(1280.0, 720.0);
const LEAST_SIZE: Vec2 = Vec2::new(800.0, 500.0);
/// How much of a screen that is too small the window takes, which leaves room for its frame.
const SCREEN_SHARE: f32 = 0.92;

pub(super) fn first_window() -> Window {
    Window {
        title: "Deepworks".into(),
        name: Some("deepworks".into()),
        resolution: SIZE.as_uvec2().into(),
        resize_constraints: WindowResizeConstraints {
            min_width: LEAST_SIZE.x,
            min_height: LEAST_SIZE.y,
            ..default()
        },
        ..default()
    }
}

pub(super) fn plugin(app: &mut App) {
    app.insert_resource(ClearColor(Color::srgb_u8(INK.r(), INK.g(), INK.b())));
    app.add_systems(Startup, add_camera);
    app.add_systems(
        EguiPrimaryContextPass,
        (share_context, offer_clipboard).chain().before(FrameSet::Present),
    );
    app.add_systems(PostUpdate, (fit_screen, fill_screen));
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

/// Shrinks a new window that its scale factor has made larger than the screen.
fn fit_screen(
    monitors: Populated<(&Monitor, Has<PrimaryMonitor>)>,
    mut window: Single<&mut Window>,
    mut is_done: Local<bool>,
) {
    let Some((monitor, _)) = monitors.iter().max_by_key(|(_, is_primary)| *is_primary) else {
        return;
    };
    if std::mem::replace(&mut *is_done, true) {
        return;
    }
    let screen = monitor.physical_size().as_vec2() / window.scale_factor();
    if screen.cmplt(SIZE).any() {
        let size = SIZE.min(screen * SCREEN_SHARE);
        window.resize_constraints.min_width = LEAST_SIZE.x.min(size.x);
        window.resize_constraints.min_height = LEAST_SIZE.y.min(size.y);
        window.resolution.set(size.x, size.y);
    }
}

fn fill_screen(preferences: Res<Preferences>, mut window: Single<&mut Window>) {
    let full = WindowMode::BorderlessFullscreen(MonitorSelection::Current);
    let mode = if preferences.fullscreen { full } else { WindowMode::Windowed };
    if window.mode != mode {
        window.mode = mode;
    }
}

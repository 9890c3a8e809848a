//! The window's size.

use bevy::prelude::*;
use bevy::window::{
    Monitor, MonitorSelection, PrimaryMonitor, WindowMode, WindowResizeConstraints,
};

use crate::game::player::Preferences;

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
    app.add_systems(PostUpdate, (fit_screen, fill_screen));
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

//! Draws only while something moves, so that a game left alone costs next to nothing.

use std::time::Duration;

use bevy::prelude::*;
use bevy::window::WindowEvent;
use bevy::winit::{UpdateMode, WinitSettings};

use bevy_egui::{EguiInput, EguiPreUpdateSet, egui};

use super::player::Player;
use super::workbench::Workbench;

/// How long torches go on flickering after the last input.
const LINGER: Duration = Duration::from_secs(4);

pub(super) fn plugin(app: &mut App) {
    let between =
        hush_modifiers.after(EguiPreUpdateSet::ProcessInput).before(EguiPreUpdateSet::BeginPass);
    app.add_systems(PreUpdate, between).add_systems(Last, pace);
}

/// bevy_egui reports the modifiers as changed in every frame, and egui answers any event by asking for another frame.
fn hush_modifiers(mut input: Single<&mut EguiInput>, mut known: Local<egui::Modifiers>) {
    input.events.retain(
        |event| !matches!(event, egui::Event::ModifiersChanged(now) if std::mem::replace(&mut *known, *now) == *now),
    );
}

fn pace(
    mut winit: ResMut<WinitSettings>,
    mut input: MessageReader<WindowEvent>,
    mut last_active: Local<Duration>,
    time: Res<Time<Real>>,
    player: Res<Player>,
    bench: Option<Single<&Workbench>>,
) {
    let busy = player.is_busy() || bench.is_some_and(|bench| bench.is_busy());
    let touched = input
        .read()
        .any(|event| !matches!(event, WindowEvent::MouseMotion(_) | WindowEvent::RequestRedraw(_)));
    if busy || touched {
        *last_active = time.elapsed();
    }
    let quiet = time.elapsed() - *last_active;
    let wake_every = |millis| UpdateMode::reactive_low_power(Duration::from_millis(millis));
    winit.focused_mode = match quiet {
        _ if busy => UpdateMode::Continuous,
        _ if quiet < LINGER || player.notices.any_fading() => wake_every(40),
        _ => wake_every(30_000),
    };
    // What was drawn last takes a few frames to reach the screen.
    winit.unfocused_mode = wake_every(if quiet < LINGER / 8 { 33 } else { 60_000 });
}

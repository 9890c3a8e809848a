//! Draws only while something moves, so that a game left alone costs next to nothing.

use std::time::Duration;

use bevy::prelude::*;
use bevy::window::WindowEvent;
use bevy::winit::{UpdateMode, WinitSettings};
use bevy_egui::{EguiInput, EguiPreUpdateSet, egui};

use crate::game::player::Notices;
use crate::game::schedule::{AwakeSet, StayAwake, WakeAfter};

/// How long torches go on flickering after the last input, and how often they are drawn.
const LINGER: Duration = Duration::from_secs(4);
const LINGERING_FRAME: Duration = Duration::from_millis(40);
/// The same without the focus, as what was drawn last takes a few frames to reach the screen.
const UNFOCUSED_LINGER: Duration = Duration::from_millis(500);
const UNFOCUSED_FRAME: Duration = Duration::from_millis(33);
/// A frame that an alarm asked for is followed by another, which has any glyph new to the first.
const FOLLOWING_FRAME: Duration = Duration::from_millis(10);
const SLEEP: Duration = Duration::from_secs(60);

pub(super) fn plugin(app: &mut App) {
    let between = drop_repeated_modifiers
        .after(EguiPreUpdateSet::ProcessInput)
        .before(EguiPreUpdateSet::BeginPass);
    app.add_systems(PreUpdate, between).add_systems(Last, set_pace.after(AwakeSet));
}

/// bevy_egui reports the modifiers as changed in every frame, and egui answers any event by asking
/// for another frame.
fn drop_repeated_modifiers(mut input: Single<&mut EguiInput>, mut known: Local<egui::Modifiers>) {
    input.events.retain(|event| match *event {
        egui::Event::ModifiersChanged(now) => std::mem::replace(&mut *known, now) != now,
        _ => true,
    });
}

fn set_pace(
    mut winit: ResMut<WinitSettings>,
    mut input: MessageReader<WindowEvent>,
    mut requests: MessageReader<StayAwake>,
    mut alarms: MessageReader<WakeAfter>,
    mut is_following: Local<bool>,
    mut last_active: Local<Duration>,
    time: Res<Time<Real>>,
    notices: Res<Notices>,
) {
    let is_busy = requests.read().count() > 0;
    let touches = input.read().filter(|event| {
        !matches!(event, WindowEvent::MouseMotion(_) | WindowEvent::RequestRedraw(_))
    });
    if touches.count() > 0 || is_busy {
        *last_active = time.elapsed();
    }
    let quiet = time.elapsed() - *last_active;
    let alarm = alarms.read().map(|alarm| alarm.0).min();
    *is_following = alarm.is_some() && !*is_following && time.delta() >= UNFOCUSED_LINGER;
    let sleep = if *is_following { FOLLOWING_FRAME } else { alarm.unwrap_or(SLEEP).min(SLEEP) };
    winit.focused_mode = if is_busy {
        UpdateMode::Continuous
    } else if quiet < LINGER || notices.any_fading() {
        UpdateMode::reactive_low_power(LINGERING_FRAME)
    } else {
        UpdateMode::reactive_low_power(sleep)
    };
    winit.unfocused_mode = UpdateMode::reactive_low_power(if quiet < UNFOCUSED_LINGER {
        UNFOCUSED_FRAME
    } else {
        sleep
    });
}

//! Plays the cues.

use std::collections::HashMap;
use std::time::Duration;

use bevy::prelude::*;

use super::{Cue, Device};
use crate::game::player::Preferences;
use crate::game::schedule::FrameSet;

/// The least time between two of one effect, so that a fast run patters and does not roar.
const SPACING: Duration = Duration::from_millis(90);

#[derive(Resource)]
struct Speaker {
    device: Device,
    last_played: HashMap<Cue, Duration>,
}

pub(in crate::game) fn plugin(app: &mut App) {
    app.insert_resource(Speaker { device: Device::open(), last_played: HashMap::new() });
    app.add_systems(PostUpdate, play_cues.in_set(FrameSet::Present));
}

fn play_cues(
    mut cues: MessageReader<Cue>,
    mut speaker: ResMut<Speaker>,
    preferences: Res<Preferences>,
    time: Res<Time<Real>>,
) {
    let now = time.elapsed();
    for &cue in cues.read() {
        let is_due = speaker.last_played.get(&cue).is_none_or(|&last| now - last >= SPACING);
        if is_due && preferences.volume > 0.0 {
            speaker.last_played.insert(cue, now);
            speaker.device.play(cue.samples(preferences.volume));
        }
    }
}

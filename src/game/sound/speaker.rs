//! Sends cues to a thread that plays them. Having no device is no error, and a later one is used.

use std::collections::HashMap;
use std::sync::mpsc::{Receiver, Sender, channel};
use std::time::Duration;

use bevy::prelude::*;

use super::Cue;
use crate::game::player::Preferences;
use crate::game::schedule::FrameSet;

/// The least time between two of one effect, so that a fast run patters and does not roar.
const SPACING: Duration = Duration::from_millis(90);
/// An open device is kept busy with silence, so it is let go after this long.
pub(super) const LINGER: Duration = Duration::from_secs(5);
/// How long after finding no device it is looked for again.
const RETRY: Duration = Duration::from_secs(2);

/// Mono samples at [`super::cue::RATE`].
pub(super) type Sound = Vec<f32>;

#[derive(Resource)]
struct Speaker {
    sounds: Sender<Sound>,
    last_played: HashMap<Cue, Duration>,
}

pub(in crate::game) fn plugin(app: &mut App) {
    let (sounds, receiver) = channel();
    std::thread::spawn(move || play_all(&receiver));
    app.insert_resource(Speaker { sounds, last_played: HashMap::new() });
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
            _ = speaker.sounds.send(cue.samples(preferences.volume));
        }
    }
}

/// Until the sender is gone.
pub(super) fn play_all(sounds: &Receiver<Sound>) {
    while let Ok(first) = sounds.recv() {
        if !play_on_any_device(&first, sounds) {
            std::thread::sleep(RETRY);
            // What could not be heard in time is not heard late.
            sounds.try_iter().for_each(drop);
        }
    }
}

/// Plays until all has been quiet for a while. Returns whether there was a device.
fn play_on_any_device(first: &Sound, rest: &Receiver<Sound>) -> bool {
    #[cfg(any(feature = "sound", not(target_os = "linux")))]
    if super::rodio::play(first, rest).is_ok() {
        return true;
    }
    #[cfg(target_os = "linux")]
    if super::pulse::play(first, rest).is_ok() {
        return true;
    }
    false
}

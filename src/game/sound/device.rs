//! A thread that plays sounds. Having no device is no error, and a later one is used.

use std::sync::mpsc::{Receiver, Sender, channel};
use std::time::Duration;

/// An open device is kept busy with silence, so it is let go after this long.
pub(super) const LINGER: Duration = Duration::from_secs(5);
/// How long after finding no device it is looked for again.
const RETRY: Duration = Duration::from_secs(2);

/// Mono samples at [`super::cue::RATE`].
pub(super) type Sound = Vec<f32>;

pub(super) struct Device(Sender<Sound>);

impl Device {
    pub fn open() -> Self {
        let (sounds, receiver) = channel();
        std::thread::spawn(move || play_all(&receiver));
        Self(sounds)
    }

    pub fn play(&self, sound: Sound) {
        _ = self.0.send(sound);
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

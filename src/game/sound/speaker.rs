//! Plays samples on the default audio device. Having none is no error.

use std::num::NonZero;
use std::sync::mpsc::Receiver;
use std::time::Duration;

use rodio::DeviceSinkBuilder;
use rodio::buffer::SamplesBuffer;

/// An open device keeps a thread mixing silence, so it is let go after this long.
const LINGER: Duration = Duration::from_secs(5);

/// Plays each mono sound as it comes, until the sender is gone.
pub fn play(sounds: Receiver<Vec<f32>>, rate: u32) {
    while let Ok(first) = sounds.recv() {
        let (Ok(mut device), Some(rate)) =
            (DeviceSinkBuilder::open_default_sink(), NonZero::new(rate))
        else {
            return;
        };
        device.log_on_drop(false);
        for samples in
            std::iter::once(first).chain(std::iter::from_fn(|| sounds.recv_timeout(LINGER).ok()))
        {
            device.mixer().add(SamplesBuffer::new(NonZero::<u16>::MIN, rate, samples));
        }
    }
}

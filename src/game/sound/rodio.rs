//! Plays on the system's default device: ALSA's, on Linux.

use std::num::NonZero;
use std::sync::mpsc::Receiver;

use rodio::buffer::SamplesBuffer;
use rodio::{DeviceSinkBuilder, DeviceSinkError};

use super::cue::RATE;
use super::device::{LINGER, Sound};

const SAMPLE_RATE: NonZero<u32> = NonZero::new(RATE).unwrap();

pub fn play(first: &Sound, rest: &Receiver<Sound>) -> Result<(), DeviceSinkError> {
    let mut device = DeviceSinkBuilder::open_default_sink()?;
    device.log_on_drop(false);
    let later = std::iter::from_fn(|| rest.recv_timeout(LINGER).ok());
    for sound in std::iter::once(first.clone()).chain(later) {
        device.mixer().add(SamplesBuffer::new(NonZero::<u16>::MIN, SAMPLE_RATE, sound));
    }
    Ok(())
}

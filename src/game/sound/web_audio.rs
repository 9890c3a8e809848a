//! Plays through the page.

use super::cue::RATE;
use crate::game::platform::page;

pub(super) struct Device;

impl Device {
    pub fn open() -> Self {
        Self
    }

    pub fn play(&self, sound: Vec<f32>) {
        page::play_sound(&sound, RATE);
    }
}

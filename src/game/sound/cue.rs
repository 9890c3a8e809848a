//! The effects, each a few notes of a simple wave.

use std::ops::Range;

use bevy::prelude::Message;

use crate::game::theme::{chance, scatter};
use crate::puzzle::Medal;

/// Samples a second.
pub const RATE: u32 = 22_050;
const LOUDNESS: f32 = 0.3;
/// A rise over this many samples keeps a note from starting with a click.
const ATTACK: f32 = 60.0;
/// Bronze gets the first three of these pitches, and each better medal one more.
const FANFARE: [f32; 6] = [392.0, 523.0, 659.0, 784.0, 1047.0, 1319.0];
const FANFARE_BEAT: f32 = 0.11;

#[derive(Message, Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Cue {
    Pick,
    Thud,
    Build,
    Blip,
    Scan,
    Grunt,
    Coin,
    Death,
    Crash,
    Failure,
    Fanfare(Medal),
}

#[derive(Clone, Copy)]
enum Wave {
    Triangle,
    Square,
    Noise,
}

impl Wave {
    fn level(self, cycles: f32) -> f32 {
        match self {
            Self::Triangle => 4.0 * (cycles.fract() - 0.5).abs() - 1.0,
            Self::Square if cycles.fract() < 0.5 => 0.4,
            Self::Square => -0.4,
            Self::Noise => chance(scatter(cycles as i32, 0, 0), 100) - 0.5,
        }
    }

    /// `seconds` counts from the start of the effect.
    fn note(self, seconds: Range<f32>, from_hertz: f32, to_hertz: f32) -> Note {
        Note { wave: self, seconds, from_hertz, to_hertz }
    }
}

struct Note {
    wave: Wave,
    seconds: Range<f32>,
    from_hertz: f32,
    to_hertz: f32,
}

impl Cue {
    fn notes(self) -> Vec<Note> {
        use Wave::*;
        match self {
            Self::Pick => vec![
                Noise.note(0.0..0.04, 5000.0, 2500.0),
                Triangle.note(0.0..0.07, 1900.0, 1700.0),
            ],
            Self::Thud => {
                vec![Triangle.note(0.0..0.1, 170.0, 70.0), Noise.note(0.0..0.05, 900.0, 400.0)]
            }
            Self::Build => vec![
                Square.note(0.0..0.05, 260.0, 240.0),
                Square.note(0.08..0.13, 260.0, 240.0),
                Triangle.note(0.16..0.32, 523.0, 523.0),
            ],
            Self::Blip => vec![Triangle.note(0.0..0.06, 520.0, 780.0)],
            Self::Scan => vec![Triangle.note(0.0..0.16, 700.0, 1400.0)],
            Self::Grunt => {
                vec![Square.note(0.0..0.16, 105.0, 72.0), Noise.note(0.0..0.1, 500.0, 300.0)]
            }
            Self::Coin => {
                vec![Square.note(0.0..0.05, 988.0, 988.0), Square.note(0.05..0.21, 1319.0, 1319.0)]
            }
            Self::Death => vec![Triangle.note(0.0..0.35, 392.0, 131.0)],
            Self::Crash => {
                vec![Noise.note(0.0..0.3, 1800.0, 200.0), Square.note(0.0..0.25, 150.0, 55.0)]
            }
            Self::Failure => {
                vec![Square.note(0.0..0.14, 220.0, 208.0), Square.note(0.16..0.46, 165.0, 147.0)]
            }
            Self::Fanfare(medal) => {
                let pitches = &FANFARE[..3 + medal as usize];
                let note = |(index, &pitch): (usize, &f32)| {
                    let start = FANFARE_BEAT * index as f32;
                    let length = if index + 1 == pitches.len() { 0.7 } else { 0.25 };
                    Triangle.note(start..start + length, pitch, pitch)
                };
                pitches.iter().enumerate().map(note).collect()
            }
        }
    }

    pub fn samples(self, volume: f32) -> Vec<f32> {
        let mut samples = Vec::new();
        for note in self.notes() {
            let first = (note.seconds.start * RATE as f32) as usize;
            let end = (note.seconds.end * RATE as f32) as usize;
            samples.resize(samples.len().max(end), 0.0);
            let mut cycles = 0.0_f32;
            for (index, sample) in samples[first..end].iter_mut().enumerate() {
                let through = index as f32 / (end - first) as f32;
                cycles +=
                    (note.from_hertz + (note.to_hertz - note.from_hertz) * through) / RATE as f32;
                let envelope = (index as f32 / ATTACK).min(1.0) * (1.0 - through).powi(2);
                *sample += LOUDNESS * volume * note.wave.level(cycles) * envelope;
            }
        }
        samples
    }
}

#[test]
fn every_effect_is_short_audible_and_unclipped() {
    use Cue::*;
    let fanfares = [Medal::Bronze, Medal::Mithril].map(Fanfare);
    for cue in [Pick, Thud, Build, Blip, Scan, Grunt, Coin, Death, Crash, Failure]
        .into_iter()
        .chain(fanfares)
    {
        let peak = |volume| cue.samples(volume).into_iter().map(f32::abs).fold(0.0, f32::max);
        assert!(cue.samples(1.0).len() < 2 * RATE as usize, "{cue:?}");
        assert!((0.08..1.0).contains(&peak(1.0)), "{cue:?} peaks at {}", peak(1.0));
        assert_eq!(peak(0.5), peak(1.0) / 2.0);
    }
}

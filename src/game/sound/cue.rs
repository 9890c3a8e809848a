//! The effects, each a few notes of a simple wave.

use crate::game::stage::scatter;
use crate::puzzle::Medal;

/// Samples a second.
pub const RATE: u32 = 22_050;

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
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

/// A wave, its start and length in seconds, and its pitch at either end in hertz.
type Note = (Wave, f32, f32, f32, f32);

impl Cue {
    fn notes(self) -> Vec<Note> {
        use Wave::*;
        match self {
            Self::Pick => {
                vec![(Noise, 0.0, 0.04, 5000.0, 2500.0), (Triangle, 0.0, 0.07, 1900.0, 1700.0)]
            }
            Self::Thud => vec![(Triangle, 0.0, 0.1, 170.0, 70.0), (Noise, 0.0, 0.05, 900.0, 400.0)],
            Self::Build => vec![
                (Square, 0.0, 0.05, 260.0, 240.0),
                (Square, 0.08, 0.05, 260.0, 240.0),
                (Triangle, 0.16, 0.16, 523.0, 523.0),
            ],
            Self::Blip => vec![(Triangle, 0.0, 0.06, 520.0, 780.0)],
            Self::Scan => vec![(Triangle, 0.0, 0.16, 700.0, 1400.0)],
            Self::Grunt => vec![(Square, 0.0, 0.16, 105.0, 72.0), (Noise, 0.0, 0.1, 500.0, 300.0)],
            Self::Coin => {
                vec![(Square, 0.0, 0.05, 988.0, 988.0), (Square, 0.05, 0.16, 1319.0, 1319.0)]
            }
            Self::Death => vec![(Triangle, 0.0, 0.35, 392.0, 131.0)],
            Self::Crash => vec![(Noise, 0.0, 0.3, 1800.0, 200.0), (Square, 0.0, 0.25, 150.0, 55.0)],
            Self::Failure => {
                vec![(Square, 0.0, 0.14, 220.0, 208.0), (Square, 0.16, 0.3, 165.0, 147.0)]
            }
            Self::Fanfare(medal) => {
                let scale = &[392.0, 523.0, 659.0, 784.0, 1047.0][..3 + medal as usize];
                let note = |(index, &pitch): (usize, &f32)| {
                    (
                        Triangle,
                        0.11 * index as f32,
                        if index + 1 == scale.len() { 0.7 } else { 0.25 },
                        pitch,
                        pitch,
                    )
                };
                scale.iter().enumerate().map(note).collect()
            }
        }
    }

    pub fn samples(self, volume: f32) -> Vec<f32> {
        let mut samples = Vec::new();
        for (wave, start, length, from, to) in self.notes() {
            let (first, count) = ((start * RATE as f32) as usize, (length * RATE as f32) as usize);
            samples.resize(samples.len().max(first + count), 0.0);
            let mut cycles = 0.0_f32;
            for (index, sample) in samples[first..first + count].iter_mut().enumerate() {
                let through = index as f32 / count as f32;
                cycles += (from + (to - from) * through) / RATE as f32;
                let level = match wave {
                    Wave::Triangle => 4.0 * (cycles.fract() - 0.5).abs() - 1.0,
                    Wave::Square => {
                        if cycles.fract() < 0.5 {
                            0.4
                        } else {
                            -0.4
                        }
                    }
                    Wave::Noise => (scatter(cycles as i32, 0, 0) % 100) as f32 / 100.0 - 0.5,
                };
                // The short rise keeps a note from starting with a click.
                *sample +=
                    0.3 * volume * level * (index as f32 / 60.0).min(1.0) * (1.0 - through).powi(2);
            }
        }
        samples
    }
}

#[test]
fn every_effect_is_short_audible_and_unclipped() {
    use Cue::*;
    for cue in [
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
        Fanfare(Medal::Bronze),
        Fanfare(Medal::Gold),
    ] {
        let peak = |volume| {
            cue.samples(volume).iter().fold(0.0_f32, |peak, sample| peak.max(sample.abs()))
        };
        assert!(
            cue.samples(1.0).len() < 2 * RATE as usize && (0.08..1.0).contains(&peak(1.0)),
            "{cue:?} peaks at {}",
            peak(1.0)
        );
        assert_eq!(peak(0.5), peak(1.0) / 2.0);
    }
}

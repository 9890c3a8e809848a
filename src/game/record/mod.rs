//! Records a run as a looping GIF, or one turn as a PNG. It needs no window.

mod caption;
mod dialog;
mod encoder;
mod studio;

use std::sync::Arc;
use std::sync::atomic::{AtomicU32, Ordering::Relaxed};

pub use dialog::RecordGif;
pub(super) use dialog::plugin;
use studio::Lane;
pub use studio::Studio;

use super::job::end_slice;
use super::languages::level_pace;
use super::navigation::Runner;
use super::run::{RunAction, Until};
use crate::machine::counted;
use crate::puzzle::{CaseError, CaseId, Failure, History, Level, Solution, Trial};
use encoder::GifEncoder;

const MAX_BYTES: usize = 8_000_000;
const FRAME_RATE: f32 = 20.0;
/// A longer run is sped up to take this many seconds.
const LONGEST: f32 = 12.0;
/// The seconds held before the first turn, and after the last.
const LEAD_IN: f32 = 0.4;
const LEAD_OUT: f32 = 1.8;
/// The turns recorded of a sandbox run, which may never end.
const SANDBOX_TURNS: u64 = 2000;
/// The palette is chosen from the start, the end, and the moments that cut the run into so many
/// parts.
const PALETTE_PARTS: u64 = 4;
/// A GIF that is too large is tried again this often, each time this much shorter than what fitted.
const TRIES: usize = 6;
const SHORTENING: f32 = 0.8;

#[derive(Debug, thiserror::Error)]
pub enum RecordError {
    #[error("{}", .0.message)]
    Program(Box<Failure>),
    #[error(transparent)]
    Case(#[from] CaseError),
    #[error("there is no turn {turn}: the run takes {}", counted(*.length, "turn"))]
    NoSuchTurn { turn: u64, length: u64 },
    #[error("this run does not fit in a GIF of 8 MB")]
    TooLarge,
    #[error(transparent)]
    Gif(#[from] gif::EncodingError),
    #[error(transparent)]
    Png(#[from] image::ImageError),
    #[error(transparent)]
    Disk(#[from] crate::profile::DiskError),
}

/// Lets another thread follow a recording.
#[derive(Default)]
pub struct RecordingProgress(AtomicU32);

impl RecordingProgress {
    /// From 0 to 1.
    pub fn share(&self) -> f32 {
        f32::from_bits(self.0.load(Relaxed))
    }

    fn set(&self, share: f32) {
        self.0.store(share.to_bits(), Relaxed);
    }
}

pub struct Recording {
    /// From the left. A race has two.
    lanes: Vec<Lane>,
}

enum Filmed {
    Whole(Vec<u8>),
    /// It grew too large after this share of its frames.
    CutShort(f32),
}

impl Recording {
    /// With the changes that were made to the run on the way.
    pub fn of_history(history: &History) -> Self {
        let title = history.nearest(0).level().title.clone();
        Self { lanes: vec![Lane { title, history: history.fork(), length: 0 }] }
    }

    /// The run of one scored case, counting from 0.
    pub fn of(level: &Arc<Level>, solution: &Solution, case: usize) -> Result<Self, RecordError> {
        let programs =
            solution.compile(level).map_err(|failure| RecordError::Program(failure.into()))?;
        let start = Trial::new(level.clone(), &programs, level.case(CaseId::Scored(case))?);
        Ok(Self::of_history(&History::new(start)))
    }

    /// Two solutions side by side, each under its name.
    pub fn of_race(
        level: &Arc<Level>,
        runners: [&Runner; 2],
        case: usize,
    ) -> Result<Self, RecordError> {
        let mut lanes = Vec::new();
        for runner in runners {
            let own = Self::of(level, &runner.solution, case)?.lanes.into_iter();
            lanes.extend(own.map(|lane| Lane { title: runner.name.clone(), ..lane }));
        }
        Ok(Self { lanes })
    }

    fn fork(&self) -> Self {
        Self { lanes: self.lanes.iter().map(Lane::fork).collect() }
    }

    pub fn level(&self) -> &Level {
        self.lanes[0].history.nearest(0).level()
    }

    fn last_turn(&self) -> u64 {
        if self.level().is_sandbox() { SANDBOX_TURNS } else { u64::MAX }
    }

    /// Takes each lane to its end a slice at a time, after which any seek is short.
    async fn run_through(&mut self) {
        let last = self.last_turn();
        for Lane { history, .. } in &mut self.lanes {
            let mut trial = history.seek(0);
            while trial.turn() < last && trial.outcome().is_none() {
                history.run(&mut trial, last);
                end_slice().await;
            }
        }
    }

    /// Runs each lane to its end, and returns the turns of the longest.
    fn measure(&mut self) -> u64 {
        let last = self.last_turn();
        for lane in &mut self.lanes {
            lane.length = lane.history.seek(last).turn();
        }
        self.lanes.iter().map(|lane| lane.length).max().unwrap_or(0)
    }

    /// The scene after `turn`, or at the end of the run.
    pub fn png(mut self, turn: Option<u64>) -> Result<Vec<u8>, RecordError> {
        let length = self.measure();
        let turn = turn.unwrap_or(length);
        if turn > length {
            return Err(RecordError::NoSuchTurn { turn, length });
        }
        let mut png = std::io::Cursor::new(Vec::new());
        self.still(turn).write_to(&mut png, image::ImageFormat::Png)?;
        Ok(png.into_inner())
    }

    fn still(&self, turn: u64) -> image::RgbImage {
        let mut studio = Studio::side_by_side(&self.lanes);
        studio.request(RunAction::Seek(turn));
        studio.advance(0.0);
        studio.draw()
    }

    /// Each frame is a slice of the work.
    pub async fn gif(mut self, progress: &RecordingProgress) -> Result<Vec<u8>, RecordError> {
        self.run_through().await;
        let length = self.measure();
        let mut samples = Vec::new();
        for part in 0..=PALETTE_PARTS {
            samples.push(self.still(length * part / PALETTE_PARTS));
            end_slice().await;
        }
        let pace = level_pace(self.level());
        let mut seconds = (length as f32 / pace).min(LONGEST);
        for _ in 0..TRIES {
            let encoder = GifEncoder::new(&samples, FRAME_RATE)?;
            match self.film(encoder, length, seconds, progress).await? {
                Filmed::Whole(gif) => return Ok(gif),
                Filmed::CutShort(share) => seconds *= SHORTENING * share,
            }
        }
        Err(RecordError::TooLarge)
    }

    async fn film(
        &self,
        mut encoder: GifEncoder,
        length: u64,
        seconds: f32,
        progress: &RecordingProgress,
    ) -> Result<Filmed, RecordError> {
        let mut studio = Studio::side_by_side(&self.lanes);
        let first_moving = (LEAD_IN * FRAME_RATE) as u32;
        let frames = ((LEAD_IN + seconds + LEAD_OUT) * FRAME_RATE) as u32;
        for frame in 0..frames {
            if frame == first_moving {
                studio.play((length as f32 / seconds).max(1.0), Until::Turn(length));
            }
            studio.advance(1.0 / FRAME_RATE);
            encoder.add(&studio.draw())?;
            // One byte is kept for the trailer.
            if encoder.bytes() + 1 >= MAX_BYTES {
                return Ok(Filmed::CutShort(frame as f32 / frames as f32));
            }
            progress.set((frame + 1) as f32 / frames as f32);
            end_slice().await;
        }
        Ok(Filmed::Whole(encoder.finish()?))
    }
}

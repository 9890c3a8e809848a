//! Records a run as a looping GIF, or one turn as a PNG. It draws the game's own scenes, but needs no window.

mod film;
mod raster;

use std::sync::Arc;
use std::sync::atomic::{AtomicBool, AtomicU32, Ordering::Relaxed};
use std::time::{Duration, Instant};

use bevy_egui::egui::{Pos2, Rect, pos2, vec2};
use image::RgbImage;

use super::stage::{Canvas, Crew, Mood, compose};
use super::theme::atlas::emblem;
use super::theme::palette::{DIM, INK, LINE, Signals, TEXT, accent};
use super::workbench::Playback;
use crate::machine::counted;
use crate::puzzle::{CaseId, History, Level, Solution, Trial};
use film::Film;

const MAX_BYTES: usize = 8_000_000;
const FRAME_RATE: f32 = 20.0;
/// A longer run is sped up to take this many seconds.
const LONGEST: f32 = 12.0;
/// The seconds held before the first turn, and after the last.
const HOLD: (f32, f32) = (0.4, 1.8);
/// The turns recorded of a sandbox run, which may never end.
const SANDBOX_TURNS: u64 = 2000;
const CAPTION: f32 = 34.0;

/// Lets another thread follow a recording and call it off.
#[derive(Default)]
pub struct Reel {
    thousandths: AtomicU32,
    cancelled: AtomicBool,
}

impl Reel {
    pub fn share(&self) -> f32 {
        self.thousandths.load(Relaxed) as f32 / 1000.0
    }

    pub fn cancel(&self) {
        self.cancelled.store(true, Relaxed);
    }
}

pub struct Recording {
    history: History,
}

impl Recording {
    pub fn new(history: History) -> Self {
        Self { history }
    }

    /// The run of one scored case, counting from 0.
    pub fn of(level: &Arc<Level>, solution: &Solution, case: usize) -> Result<Self, String> {
        let programs = solution.compile(level).map_err(|failure| failure.message)?;
        Ok(Self::new(History::new(Trial::new(
            level.clone(),
            &programs,
            level.case(CaseId::Scored(case))?,
        ))))
    }

    pub fn level(&self) -> &Level {
        &self.history.nearest(0).level
    }

    fn length(&mut self) -> u64 {
        self.history.seek(if self.level().is_sandbox() { SANDBOX_TURNS } else { u64::MAX }).turn()
    }

    /// The scene after `turn`, or at the end of the run.
    pub fn png(mut self, turn: Option<u64>) -> Result<Vec<u8>, String> {
        let length = self.length();
        let turn = turn.unwrap_or(length);
        if turn > length {
            return Err(format!(
                "there is no turn {turn}: the run takes {}",
                counted(length, "turn")
            ));
        }
        let mut png = std::io::Cursor::new(Vec::new());
        Take::new(&self.history, length)
            .still(turn)
            .write_to(&mut png, image::ImageFormat::Png)
            .map_err(|error| error.to_string())?;
        Ok(png.into_inner())
    }

    pub fn gif(mut self, reel: &Reel) -> Result<Vec<u8>, String> {
        let length = self.length();
        let mut sampler = Take::new(&self.history, length);
        let samples: Vec<_> = (0..=4).map(|quarter| sampler.still(length * quarter / 4)).collect();
        // A scene that never holds still may not fit at first; it is then sped up further.
        let pace = sampler.crews.iter().map(|crew| crew.workforce.pace()).fold(f32::MAX, f32::min);
        let mut seconds = (length as f32 / pace).min(LONGEST);
        for _ in 0..6 {
            let film = Film::new(&samples, FRAME_RATE).map_err(|error| error.to_string())?;
            match self.shoot(film, length, seconds, reel)? {
                Ok(gif) => return Ok(gif),
                Err(share_that_fitted) => seconds *= 0.8 * share_that_fitted,
            }
        }
        Err("this run does not fit in a GIF of 8 MB".into())
    }

    /// The GIF, or the share of its frames after which it was too large.
    fn shoot(
        &self,
        mut film: Film,
        length: u64,
        seconds: f32,
        reel: &Reel,
    ) -> Result<Result<Vec<u8>, f32>, String> {
        let mut take = Take::new(&self.history, length);
        let (start, frames) =
            ((HOLD.0 * FRAME_RATE) as u32, ((HOLD.0 + seconds + HOLD.1) * FRAME_RATE) as u32);
        for frame in 0..frames {
            if reel.cancelled.load(Relaxed) {
                return Err("cancelled".into());
            }
            if frame == start {
                take.playback.play();
                take.playback.stops.until = Some(super::workbench::Until::Turn(length));
            }
            take.playback.tick(
                1.0 / FRAME_RATE,
                (length as f32 / seconds).max(1.0),
                Instant::now() + Duration::from_secs(60),
            );
            take.clock += 1.0 / FRAME_RATE;
            film.add(&take.frame(1.0 / FRAME_RATE)).map_err(|error| error.to_string())?;
            if film.bytes() >= MAX_BYTES - 1 {
                return Ok(Err(frame as f32 / frames as f32));
            }
            reel.thousandths.store(1000 * (frame + 1) / frames, Relaxed);
        }
        film.finish().map(Ok).map_err(|error| error.to_string())
    }
}

/// One pass through the run with a camera.
struct Take {
    playback: Playback,
    crews: Vec<Crew>,
    canvas: Canvas,
    length: u64,
    clock: f32,
}

impl Take {
    fn new(history: &History, length: u64) -> Self {
        let crews = Crew::for_level(&history.nearest(0).level);
        Self {
            playback: Playback::new(history.fork(), Vec::new()),
            crews,
            canvas: Canvas::default(),
            length,
            clock: 0.0,
        }
    }

    fn still(&mut self, turn: u64) -> RgbImage {
        self.playback.seek(turn);
        self.frame(f32::INFINITY)
    }

    fn frame(&mut self, elapsed: f32) -> RgbImage {
        let size = if self.crews.len() > 2 { vec2(1120.0, 650.0) } else { vec2(832.0, 450.0) };
        let (scene, caption) =
            Rect::from_min_size(Pos2::ZERO, size).split_top_bottom_at_y(size.y - CAPTION);
        let mood = Mood { clock: self.clock, calm: false, signals: Signals::USUAL, selected: None };
        self.canvas.clear();
        compose(&mut self.canvas, &mut self.crews, &self.playback, scene, mood, elapsed);

        let (canvas, level) = (&mut self.canvas, &self.playback.now().level);
        let chapter = level.theme_key();
        canvas.aim(0, caption, caption.center() / 2.0, 2.0);
        let bar = canvas.view();
        canvas.fill(bar, INK);
        canvas.fill(bar.with_max_y(bar.top() + 1.0), LINE);
        let share = self.playback.turn() as f32 / self.length.max(1) as f32;
        canvas.fill(
            bar.with_max_y(bar.top() + 1.0).with_max_x(bar.left() + bar.width() * share),
            accent(chapter),
        );
        canvas.put(emblem(chapter), pos2(bar.left() + 11.0, bar.center().y + 0.5));
        let (title, turns) = (
            format!("{:.26}", level.title),
            format!("{} / {}", counted(self.playback.turn(), ""), counted(self.length, "turn")),
        );
        let half = |text: &str| 3.0 * text.chars().count() as f32;
        let turns_middle = bar.right() - 68.0 - half(&turns);
        for (text, x, colour) in [
            (&*title, bar.left() + 23.0 + half(&title), accent(chapter)),
            (&turns, turns_middle, TEXT),
            ("DEEPWORKS", bar.right() - 31.0, DIM),
        ] {
            canvas.engrave(text, pos2(x, bar.center().y), colour);
        }
        raster::draw(&canvas.quads, size.x as u32, size.y as u32)
    }
}

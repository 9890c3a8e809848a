//! A run that can be played at any speed, paused, stepped and rewound.

use std::collections::VecDeque;
use std::time::Instant;

use super::stops::Stops;
use crate::lang::AnyEvent;
use crate::puzzle::{History, Journal, Lines, RunProfile, Simulation, Trial};

/// How long an event is remembered for effects, in seconds, and how many are.
const ECHO_TIME: f32 = 1.6;
const ECHOES: usize = 300;
/// How many of a tick's turns are watched for effects; any before those are skipped through.
const WATCHED: u64 = 4;
/// How much of a sandbox's run gets marks and a profile.
const SANDBOX_SURVEY: u64 = 1_000_000;

#[derive(Clone, Copy, Debug, PartialEq)]
enum Motion {
    Paused,
    Playing,
    /// At full speed, whatever the speed setting.
    Rushing,
    /// The same, to this turn and past any breakpoints.
    Leaping(u64),
}

pub struct Playback {
    pub history: History,
    pub survey: RunProfile,
    pub stops: Stops,
    now: Trial,
    /// The works one turn earlier, to animate from.
    before: Simulation,
    journal: Journal,
    phase: f32,
    motion: Motion,
    /// Recent events with when they happened and their part.
    echoes: VecDeque<(f32, usize, AnyEvent)>,
    clock: f32,
    /// Whether the player has asked for any turns yet. Until then nothing is run, not even ahead.
    started: bool,
    surveyed: bool,
}

impl Playback {
    /// `lines` is by part and text.
    pub fn new(history: History, lines: Vec<Vec<Lines>>) -> Self {
        let trial = history.nearest(0).clone();
        Self {
            history,
            survey: RunProfile::new(lines),
            stops: Stops::default(),
            before: trial.simulation.clone(),
            now: trial,
            journal: Journal::default(),
            phase: 1.0,
            motion: Motion::Paused,
            echoes: VecDeque::new(),
            clock: 0.0,
            started: false,
            surveyed: true,
        }
    }

    pub fn now(&self) -> &Trial {
        &self.now
    }

    pub fn before(&self) -> &Simulation {
        &self.before
    }

    /// What happened in the last turn.
    pub fn journal(&self) -> &Journal {
        &self.journal
    }

    pub fn phase(&self) -> f32 {
        self.phase
    }

    /// Recent events, oldest first, each with its age in seconds and its part.
    pub fn echoes(&self) -> impl Iterator<Item = (f32, usize, &AnyEvent)> {
        self.echoes.iter().map(|(time, part, event)| (self.clock - time, *part, event))
    }

    pub fn turn(&self) -> u64 {
        self.now.turn()
    }

    /// The furthest turn known of.
    pub fn length(&self) -> u64 {
        self.survey.turns().max(self.turn())
    }

    pub fn is_started(&self) -> bool {
        self.started
    }

    pub fn is_playing(&self) -> bool {
        self.motion != Motion::Paused
    }

    pub fn is_over(&self) -> bool {
        self.now.outcome().is_some()
    }

    /// Whether the next tick has anything to do.
    pub fn is_busy(&self) -> bool {
        self.is_playing() || self.phase < 1.0 || !self.echoes.is_empty() || !self.surveyed
    }

    pub fn play(&mut self) {
        self.begin(Motion::Playing);
    }

    pub fn rush(&mut self) {
        self.begin(Motion::Rushing);
    }

    /// Like [`Self::seek`], for a turn that may be far beyond any yet reached: it takes as many ticks as it needs.
    pub fn rush_to(&mut self, turn: u64) {
        self.begin(Motion::Leaping(turn));
    }

    fn begin(&mut self, motion: Motion) {
        self.stops.resume(self.turn());
        (self.motion, self.started, self.surveyed) = (motion, true, false);
    }

    pub fn pause(&mut self) {
        self.motion = Motion::Paused;
        self.stops.until = None;
    }

    /// Takes one turn, animated.
    pub fn step(&mut self) {
        self.begin(Motion::Paused);
        if !self.is_over() {
            self.before = self.now.simulation.clone();
            self.watch();
            self.phase = 0.0;
        }
    }

    /// Goes to `turn`, or to the end if that comes first, and pauses.
    pub fn seek(&mut self, turn: u64) {
        self.stops.forget();
        self.stop_at(turn);
    }

    fn stop_at(&mut self, turn: u64) {
        self.pause();
        self.now = self.history.seek(turn);
        self.settle();
        self.echoes.clear();
        (self.started, self.surveyed) = (true, false);
    }

    /// Works out what led to the present turn, after arriving at it unwatched.
    fn settle(&mut self) {
        self.journal = Journal::default();
        let mut earlier = self.history.seek(self.turn().saturating_sub(1));
        self.before = earlier.simulation.clone();
        if self.turn() > 0 {
            self.history.step(&mut earlier, &mut self.journal);
        }
        self.phase = 1.0;
    }

    /// Changes the run where it stands.
    pub fn amend(&mut self, change: impl Fn(&mut Simulation) + Send + Sync + 'static) {
        self.history.amend(&mut self.now, change);
        self.before = self.now.simulation.clone();
        (self.phase, self.surveyed) = (1.0, !self.started);
    }

    fn watch(&mut self) {
        self.history.step(&mut self.now, &mut self.journal);
        for (part, record) in self.journal.parts.iter().enumerate() {
            self.echoes.extend(
                record.events.iter().take(ECHOES).map(|event| (self.clock, part, event.clone())),
            );
        }
        self.echoes.drain(..self.echoes.len().saturating_sub(ECHOES));
    }

    /// Lets `elapsed` seconds pass at `speed` turns a second, working until `deadline` at the latest.
    pub fn tick(&mut self, elapsed: f32, speed: f32, deadline: Instant) {
        self.clock += elapsed;
        self.echoes.retain(|echo| self.clock - echo.0 < ECHO_TIME);
        let speed = if matches!(self.motion, Motion::Rushing | Motion::Leaping(_)) {
            f32::INFINITY
        } else {
            speed
        };
        // A single step is animated at a pace that can be followed, whatever the speed.
        self.phase += elapsed * if self.is_playing() { speed } else { speed.clamp(3.0, 6.0) };
        if self.is_playing() && self.phase >= 1.0 {
            let goal = if let Motion::Leaping(turn) = self.motion { turn } else { u64::MAX };
            if self.is_over() || self.turn() >= goal {
                self.pause();
            } else if self.phase < 2.0 || Instant::now() < deadline {
                let due = self.phase as u64;
                self.phase = if due > WATCHED { 1.0 } else { self.phase.fract() };
                self.advance(self.turn().saturating_add(due).min(goal), deadline);
            }
        }
        self.phase = self.phase.min(1.0);
        if !self.surveyed && Instant::now() < deadline {
            // A sandbox may never end, so its timeline reaches only so far past the present.
            let horizon = if self.now.level.is_sandbox() {
                ((self.turn() / 1000 + 2) * 1000).min(SANDBOX_SURVEY)
            } else {
                u64::MAX
            };
            self.surveyed =
                self.survey.extend(&mut self.history, horizon, deadline) && !self.is_playing();
        }
    }

    fn advance(&mut self, mut target: u64, deadline: Instant) {
        let heedful = self.stops.any() && !matches!(self.motion, Motion::Leaping(_));
        let mut seen = true;
        while self.turn() < target && !self.is_over() {
            let left = target - self.turn();
            seen = left <= WATCHED;
            if seen {
                self.before = self.now.simulation.clone();
                self.watch();
            } else if heedful {
                self.history.step(&mut self.now, &mut self.journal);
            } else {
                self.history.run(&mut self.now, target - WATCHED);
            }
            if heedful
                && let Some(turn) = self.stops.check(self.turn(), &self.journal, &self.survey)
            {
                if turn == self.turn() && seen {
                    return self.pause();
                }
                return self.stop_at(turn);
            }
            // Out of time, one last turn is watched so that there is something to show.
            if !seen && Instant::now() > deadline {
                target = self.turn() + 1;
            }
        }
        // Only a run that has just ended can have ended unseen.
        if !seen {
            self.settle();
        }
    }
}

//! Turns time into turns: how many are due, and how far through the last one the animation is.

use std::ops::RangeInclusive;

use bevy::prelude::*;
use web_time::{Duration, Instant};

use super::access::{RunMut, Runs};
use super::components::Lookahead;
use crate::game::schedule::stay_awake_while;
use crate::puzzle::Journal;

/// How many of a tick's turns go through the turn schedule. Any before those are taken in a batch.
const WATCHED_TURNS: u64 = 4;
/// The turns a second at which a single step is animated, so that it can be followed.
const STEP_SPEEDS: RangeInclusive<f32> = 3.0..=6.0;
const USUAL_BUDGET: Duration = Duration::from_millis(8);

#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) enum Motion {
    Paused,
    Playing,
    /// At full speed, whatever the speed setting.
    Rushing,
    /// The same, to this turn and past any breakpoints.
    RushingTo(u64),
}

#[derive(Component)]
pub struct Playback {
    /// Turns a second.
    pub speed: f32,
    motion: Motion,
    phase: f32,
    started: bool,
    amended: bool,
}

impl Default for Playback {
    fn default() -> Self {
        Self { speed: 1.0, motion: Motion::Paused, phase: 1.0, started: false, amended: false }
    }
}

impl Playback {
    pub fn at_speed(speed: f32) -> Self {
        Self { speed, ..Self::default() }
    }

    /// How far through the last turn the animation is, from 0 to 1.
    pub fn phase(&self) -> f32 {
        self.phase
    }

    pub fn is_playing(&self) -> bool {
        self.motion != Motion::Paused
    }

    /// Whether the player has asked for any turns yet. Until then nothing is run, not even ahead.
    pub fn is_started(&self) -> bool {
        self.started
    }

    /// Whether it has been changed on the way, and so is no longer a run of the solution alone.
    pub fn is_amended(&self) -> bool {
        self.amended
    }

    pub(super) fn heeds_stops(&self) -> bool {
        matches!(self.motion, Motion::Playing | Motion::Rushing)
    }

    pub(super) fn begin(&mut self, motion: Motion) {
        self.motion = motion;
        self.started = true;
    }

    pub(super) fn pause(&mut self) {
        self.motion = Motion::Paused;
    }

    pub(super) fn reset(&mut self) {
        *self = Self::at_speed(self.speed);
    }

    pub(super) fn start_animation(&mut self) {
        self.phase = 0.0;
    }

    pub(super) fn finish_animation(&mut self) {
        self.phase = 1.0;
    }

    pub(super) fn mark_started(&mut self) {
        self.started = true;
    }

    pub(super) fn mark_amended(&mut self) {
        self.amended = true;
    }

    fn present_speed(&self) -> f32 {
        match self.motion {
            Motion::Paused => self.speed.clamp(*STEP_SPEEDS.start(), *STEP_SPEEDS.end()),
            Motion::Playing => self.speed,
            Motion::Rushing | Motion::RushingTo(_) => f32::INFINITY,
        }
    }
}

/// How much of a frame may go on turns, however many ticks a slow frame has left to catch up.
#[derive(Resource)]
pub struct FrameBudget {
    allowance: Duration,
    deadline: Instant,
}

impl FrameBudget {
    pub fn new(allowance: Duration) -> Self {
        Self { allowance, deadline: Instant::now() + allowance }
    }

    pub fn deadline(&self) -> Instant {
        self.deadline
    }

    pub fn is_spent(&self) -> bool {
        Instant::now() >= self.deadline
    }
}

pub(super) fn plugin(app: &mut App) {
    app.insert_resource(FrameBudget::new(USUAL_BUDGET));
    app.add_systems(
        RunFixedMainLoop,
        renew_budget.in_set(RunFixedMainLoopSystems::BeforeFixedMainLoop),
    );
    stay_awake_while(app, any_run_is_moving);
}

fn renew_budget(mut budget: ResMut<FrameBudget>) {
    *budget = FrameBudget::new(budget.allowance);
}

fn any_run_is_moving(runs: Query<(&Playback, &Lookahead)>) -> bool {
    runs.iter().any(|(playback, lookahead)| {
        playback.is_playing() || playback.phase < 1.0 || lookahead.has_more
    })
}

pub(super) fn advance_playback(mut runs: Runs, time: Res<Time>, budget: Res<FrameBudget>) {
    runs.for_each(|mut run| {
        run.playback.phase += time.delta_secs() * run.playback.present_speed();
        if run.playback.is_playing() && run.playback.phase >= 1.0 {
            start_due_turns(&mut run, &budget);
        }
        run.playback.phase = run.playback.phase.min(1.0);
    });
}

fn start_due_turns(run: &mut RunMut, budget: &FrameBudget) {
    let last_wanted = match run.playback.motion {
        Motion::RushingTo(turn) => turn,
        _ => u64::MAX,
    };
    if run.is_over() || run.turn() >= last_wanted {
        return run.pause();
    }
    let due = run.playback.phase as u64;
    if due > 1 && budget.is_spent() {
        return;
    }
    run.playback.phase = if due > WATCHED_TURNS { 1.0 } else { run.playback.phase.fract() };
    let target = run.turn().saturating_add(due).min(last_wanted);
    if target - run.turn() > WATCHED_TURNS {
        run_batch(run, target - WATCHED_TURNS, budget);
    }
    if run.playback.is_playing() {
        // Out of time, one turn is still watched so that there is something to show.
        let most = if due > WATCHED_TURNS && budget.is_spent() { 1 } else { WATCHED_TURNS };
        *run.turns_due = (target - run.turn()).min(most);
    }
}

/// Takes the run towards `target` on the plain values, and writes it back.
fn run_batch(run: &mut RunMut, target: u64, budget: &FrameBudget) {
    let heeds_stops = run.stops.any() && run.playback.heeds_stops();
    let mut trial = run.trial();
    let mut journal = Journal::default();
    while trial.turn() < target && trial.outcome().is_none() {
        if heeds_stops {
            run.history.step(&mut trial, &mut journal);
            if let Some(turn) = run.stops.check(trial.turn(), &journal, run.lookahead) {
                return run.jump_to(turn);
            }
        } else {
            run.history.run(&mut trial, target);
        }
        if budget.is_spent() {
            break;
        }
    }
    // A run's last turn is always watched.
    if trial.outcome().is_some() {
        trial = run.history.seek(trial.turn() - 1);
    }
    run.write_back(trial);
}

//! Specks, as functions of time, so that rewinding needs no state.

use std::f32::consts::PI;

use bevy_egui::egui::{Color32, Pos2, Rect, Vec2, vec2};

use super::{Figure, Placed};
use crate::game::theme::{chance, scatter};

const SPECK: Vec2 = vec2(1.0, 1.0);
/// How far a sprayed speck may be thrown to either side, its least lift, the further lifts to
/// choose from, and how far it falls.
const THROW_WIDTH: usize = 20;
const LEAST_LIFT: f32 = 14.0;
const LIFTS: usize = 26;
const FALL: f32 = 38.0;
/// The share of its area that the slowest mote climbs in a second, and the hundredths that others
/// add.
const SLOWEST_CLIMB: f32 = 0.12;
const CLIMBS: usize = 16;
/// How far a mote sways, and by how many radians in one climb.
const SWAY: f32 = 3.0;
const SWAY_RATE: f32 = 9.0;

/// Specks that are thrown up, and fall and fade.
pub struct Spray {
    pub count: i32,
    pub colour: Color32,
    pub seed: i32,
}

impl Figure<'_> {
    /// Plays once, as `progress` goes from 0 to 1.
    pub fn spray(&mut self, spray: Spray, from: Pos2, progress: f32) {
        if !(0.0..1.0).contains(&progress) {
            return;
        }
        let colour = spray.colour.gamma_multiply(1.0 - progress * progress);
        for speck in 0..spray.count {
            let across = scatter(spray.seed, speck, 1) % (2 * THROW_WIDTH + 1);
            let lift = LEAST_LIFT + (scatter(spray.seed, speck, 2) % LIFTS) as f32;
            let throw = vec2(across as f32 - THROW_WIDTH as f32, -lift);
            let at = from + throw * progress + vec2(0.0, FALL * progress * progress);
            self.attach("speck", Placed::fill(Rect::from_min_size(at, SPECK), colour));
        }
    }

    /// Specks that drift up through `area` for ever: embers, spores, dust.
    pub fn motes(&mut self, area: Rect, count: i32, colour: Color32, clock: f32) {
        for mote in 0..count {
            let climb = SLOWEST_CLIMB + (scatter(mote, 0, 3) % CLIMBS) as f32 / 100.0;
            let age = clock * climb + chance(scatter(mote, 0, 4), 100);
            let across = chance(scatter(mote, age as i32, 5), 1000);
            let sway = vec2(SWAY * (age * SWAY_RATE).sin(), 0.0);
            let at = area.lerp_inside(vec2(across, 1.0 - age.fract())) + sway;
            let colour = colour.gamma_multiply((age.fract() * PI).sin());
            self.attach("mote", Placed::fill(Rect::from_min_size(at, SPECK), colour));
        }
    }
}

//! Light, particles and chance, all as functions of time so that rewinding needs no state.

use bevy_egui::egui::{Color32, Pos2, Rect, Vec2, vec2};

use super::Canvas;
use crate::game::theme::atlas::{pic, pic_at};

/// A number that looks random, and is always the same for the same place and purpose.
pub fn scatter(x: i32, y: i32, purpose: u32) -> usize {
    let mut bits = (x as u32).wrapping_mul(0x9e37_79b1)
        ^ (y as u32).wrapping_mul(0x85eb_ca6b)
        ^ purpose.wrapping_mul(0xc2b2_ae35);
    for _ in 0..2 {
        bits = (bits ^ (bits >> 15)).wrapping_mul(0x2c1b_3c6d).wrapping_add(1);
    }
    (bits >> 8) as usize
}

/// From 0 to 1, gently at both ends.
pub fn ease(progress: f32) -> f32 {
    let t = progress.clamp(0.0, 1.0);
    t * t * (3.0 - 2.0 * t)
}

impl Canvas {
    /// Blending is in linear light, where a little goes a long way over dark rock.
    pub fn glow(&mut self, centre: Pos2, radius: f32, colour: Color32, strength: f32) {
        self.stretch(
            pic("glow", 0).tinted(colour).faded(strength * 0.45),
            Rect::from_center_size(centre, Vec2::splat(2.0 * radius)),
        );
    }

    /// Plays a sprite once as `progress` goes from 0 to 1.
    pub fn puff(&mut self, sprite: &str, centre: Pos2, progress: f32) {
        if (0.0..1.0).contains(&progress) {
            self.put(pic_at(sprite, progress), centre);
        }
    }

    /// Specks thrown up from `from`, which fall and fade as `progress` goes from 0 to 1.
    pub fn spray(&mut self, from: Pos2, progress: f32, count: i32, colour: Color32, seed: i32) {
        if !(0.0..1.0).contains(&progress) {
            return;
        }
        for speck in 0..count {
            let throw = vec2(
                (scatter(seed, speck, 1) % 41) as f32 - 20.0,
                -14.0 - (scatter(seed, speck, 2) % 26) as f32,
            );
            let at = from + throw * progress + vec2(0.0, 38.0 * progress * progress);
            self.fill(
                Rect::from_min_size(at, Vec2::splat(1.0)),
                colour.gamma_multiply(1.0 - progress * progress),
            );
        }
    }

    /// Specks that drift up through `area` for ever: embers, spores, dust.
    pub fn motes(&mut self, area: Rect, count: i32, colour: Color32, clock: f32) {
        for mote in 0..count {
            let age = clock * (0.12 + (scatter(mote, 0, 3) % 16) as f32 / 100.0)
                + (scatter(mote, 0, 4) % 100) as f32 / 100.0;
            let across = (scatter(mote, age as i32, 5) % 1000) as f32 / 1000.0;
            let at = area.lerp_inside(vec2(across, 1.0 - age.fract()))
                + vec2(3.0 * (age * 9.0).sin(), 0.0);
            self.fill(
                Rect::from_min_size(at, Vec2::splat(1.0)),
                colour.gamma_multiply((age.fract() * std::f32::consts::PI).sin()),
            );
        }
    }

    /// Darkens the edges of the view.
    pub fn vignette(&mut self) {
        self.stretch(pic("vignette", 0), self.view().expand(1.0));
    }

    /// The bobbing arrow over the selected worker.
    pub fn pointer(&mut self, tip: Pos2, colour: Color32, clock: f32) {
        self.stand(pic("pointer", (clock * 3.0) as usize).tinted(colour), tip);
    }
}

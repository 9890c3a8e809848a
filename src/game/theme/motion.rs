//! Easing and chance for animations, with no state, so that any moment can be drawn on its own.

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

/// A scattered number as one of `steps` shares from 0 to 1.
pub fn chance(scattered: usize, steps: usize) -> f32 {
    (scattered % steps) as f32 / steps as f32
}

/// From 0 to 1, gently at both ends.
pub fn ease(progress: f32) -> f32 {
    let t = progress.clamp(0.0, 1.0);
    t * t * (3.0 - 2.0 * t)
}

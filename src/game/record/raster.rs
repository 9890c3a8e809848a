//! Draws a canvas's quads into an image as the GPU does: nearest pixel, blended in linear light.

use std::sync::LazyLock;

use bevy_egui::egui::ecolor::{gamma_u8_from_linear_f32, linear_f32_from_gamma_u8};
use image::RgbImage;

use crate::game::stage::Quad;
use crate::game::theme::atlas::SHEET;
use crate::game::theme::palette::INK;

const STEPS: usize = 4095;

static LINEAR: LazyLock<[f32; 256]> =
    LazyLock::new(|| std::array::from_fn(|byte| linear_f32_from_gamma_u8(byte as u8)));
static GAMMA: LazyLock<Vec<u8>> = LazyLock::new(|| {
    (0..=STEPS).map(|step| gamma_u8_from_linear_f32(step as f32 / STEPS as f32)).collect()
});

pub fn draw(quads: &[Quad], width: u32, height: u32) -> RgbImage {
    let mut image = RgbImage::from_pixel(width, height, image::Rgb([INK.r(), INK.g(), INK.b()]));
    let (linear, gamma, sheet): (&[f32; 256], &[u8], &[u8]) = (&LINEAR, &GAMMA, &SHEET);
    let pixels: &mut [u8] = &mut image;
    for &Quad { to, pic } in quads {
        let tint = [0, 1, 2].map(|channel| linear[usize::from(pic.tint[channel])]);
        let (opacity, untinted) = (f32::from(pic.tint[3]) / 255.0 / 255.0, pic.tint == [255; 4]);
        let left = to.left() as usize;
        let columns = (left..(to.right() as usize).min(width as usize)).map(|x| {
            let across = (x as f32 + 0.5 - to.left()) / to.width();
            4 * (pic.from.left() + pic.from.width() * if pic.flip { 1.0 - across } else { across })
                as usize
        });
        let columns: Vec<_> = columns.collect();
        for y in to.top() as usize..(to.bottom() as usize).min(height as usize) {
            let row = (pic.from.top()
                + pic.from.height() * (y as f32 + 0.5 - to.top()) / to.height())
                as usize;
            let from = &sheet[4 * row * SHEET.width() as usize..];
            let mut at = 3 * (y * width as usize + left);
            for &column in &columns {
                let alpha = from[column + 3];
                if alpha == 255 && untinted {
                    pixels[at..at + 3].copy_from_slice(&from[column..column + 3]);
                } else if alpha > 0 {
                    let cover = f32::from(alpha) * opacity;
                    for channel in 0..3 {
                        let (under, over) = (
                            linear[usize::from(pixels[at + channel])],
                            linear[usize::from(from[column + channel])] * tint[channel],
                        );
                        pixels[at + channel] =
                            gamma[((under + (over - under) * cover) * STEPS as f32 + 0.5) as usize];
                    }
                }
                at += 3;
            }
        }
    }
    image
}

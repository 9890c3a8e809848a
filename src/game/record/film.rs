//! Encodes frames as a GIF with one palette, storing only the pixels that change.

use std::collections::HashMap;

use gif::{DisposalMethod, Encoder, EncodingError, Frame, Repeat};
use image::RgbImage;

/// The palette entry that means "as in the last frame".
const SAME: u8 = 255;

fn distance(a: [u8; 3], b: [u8; 3]) -> u32 {
    (0..3).map(|channel| u32::from(a[channel].abs_diff(b[channel])).pow(2)).sum()
}

/// The commonest colours that are not too like each other. Unlike an averaging quantiser, it keeps pixel art's own
/// colours exactly, and those of small bright sprites as well as those of the rock.
fn choose_palette(samples: &[RgbImage]) -> Vec<[u8; 3]> {
    let mut counts = HashMap::<[u8; 3], u32>::new();
    samples
        .iter()
        .flat_map(|image| image.pixels().step_by(3))
        .for_each(|pixel| *counts.entry(pixel.0).or_default() += 1);
    let mut colours: Vec<_> = counts.into_iter().collect();
    colours.sort_unstable_by_key(|&(colour, count)| (std::cmp::Reverse(count), colour));
    let mut palette = Vec::new();
    for (apart, room) in [(900, 110), (200, 190), (40, 240), (4, usize::from(SAME))] {
        for &(colour, _) in &colours {
            if palette.len() < room
                && palette.iter().all(|&chosen| distance(chosen, colour) >= apart)
            {
                palette.push(colour);
            }
        }
    }
    palette
}

pub struct Film {
    encoder: Encoder<Vec<u8>>,
    palette: Vec<[u8; 3]>,
    /// The nearest entry for each colour at seven bits a channel, or [`SAME`] until it has been asked for.
    nearest: Vec<u8>,
    last: Vec<u8>,
    /// In hundredths of a second.
    delay: u16,
}

impl Film {
    /// `samples` are some of the frames to come.
    pub fn new(samples: &[RgbImage], frame_rate: f32) -> Result<Self, EncodingError> {
        let palette = choose_palette(samples);
        let mut table = palette.concat();
        table.resize(3 * 256, 0);
        let (width, height) = samples[0].dimensions();
        let mut encoder = Encoder::new(Vec::new(), width as u16, height as u16, &table)?;
        encoder.set_repeat(Repeat::Infinite)?;
        let (nearest, last) = (vec![SAME; 1 << 21], vec![SAME; (width * height) as usize]);
        Ok(Self { encoder, palette, nearest, last, delay: (100.0 / frame_rate) as u16 })
    }

    pub fn add(&mut self, image: &RgbImage) -> Result<(), EncodingError> {
        let changes = image.pixels().zip(&mut self.last).map(|(pixel, last)| {
            let [red, green, blue] = pixel.0;
            let entry = &mut self.nearest[usize::from(red >> 1) << 14
                | usize::from(green >> 1) << 7
                | usize::from(blue >> 1)];
            if *entry == SAME {
                *entry = (0..self.palette.len())
                    .min_by_key(|&index| distance(self.palette[index], pixel.0))
                    .unwrap_or(0) as u8;
            }
            if std::mem::replace(last, *entry) == *entry { SAME } else { *entry }
        });
        let frame = Frame::from_indexed_pixels(
            image.width() as u16,
            image.height() as u16,
            changes.collect::<Vec<_>>(),
            Some(SAME),
        );
        self.encoder.write_frame(&Frame {
            delay: self.delay,
            dispose: DisposalMethod::Keep,
            ..frame
        })
    }

    pub fn bytes(&self) -> usize {
        self.encoder.get_ref().len()
    }

    pub fn finish(self) -> Result<Vec<u8>, EncodingError> {
        self.encoder.into_inner()
    }
}

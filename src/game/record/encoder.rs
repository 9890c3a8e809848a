//! Encodes frames as a GIF with one palette, storing only the pixels that change.

use std::collections::HashMap;

use gif::{DisposalMethod, Encoder, EncodingError, Frame, Repeat};
use image::RgbImage;

type Colour = [u8; 3];

/// The palette entry that means "as in the last frame".
const SAME: u8 = 255;
/// The palette is filled in rounds: the least squared distance between its colours, and its size by
/// the end.
const ROUNDS: [(u32, usize); 4] = [(900, 110), (200, 190), (40, 240), (4, SAME as usize)];
/// One pixel in this many is counted.
const SAMPLING: usize = 3;
/// The bits of each channel by which colours are looked up.
const KEY_BITS: u32 = 7;

fn distance(a: Colour, b: Colour) -> u32 {
    (0..3).map(|channel| u32::from(a[channel].abs_diff(b[channel])).pow(2)).sum()
}

/// The commonest colours that are not too like each other. Unlike an averaging quantiser, it keeps
/// pixel art's own colours exactly, and those of small bright sprites as well as those of the rock.
fn choose_palette(samples: &[RgbImage]) -> Vec<Colour> {
    let mut counts = HashMap::<Colour, u32>::new();
    for pixel in samples.iter().flat_map(|image| image.pixels().step_by(SAMPLING)) {
        *counts.entry(pixel.0).or_default() += 1;
    }
    let mut colours: Vec<_> = counts.into_iter().collect();
    colours.sort_unstable_by_key(|&(colour, count)| (std::cmp::Reverse(count), colour));
    let mut palette = Vec::new();
    for (apart, room) in ROUNDS {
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

struct Palette {
    colours: Vec<Colour>,
    /// The nearest entry for each key, or [`SAME`] until it has been asked for.
    nearest: Vec<u8>,
}

impl Palette {
    fn entry_for(&mut self, colour: Colour) -> u8 {
        let push =
            |key: usize, channel: u8| key << KEY_BITS | usize::from(channel >> (8 - KEY_BITS));
        let entry = &mut self.nearest[colour.into_iter().fold(0, push)];
        if *entry == SAME {
            let nearest =
                (0..self.colours.len()).min_by_key(|&index| distance(self.colours[index], colour));
            *entry = nearest.unwrap_or(0) as u8;
        }
        *entry
    }
}

pub struct GifEncoder {
    encoder: Encoder<Vec<u8>>,
    palette: Palette,
    last: Vec<u8>,
    /// In hundredths of a second.
    delay: u16,
}

impl GifEncoder {
    /// `samples` are some of the frames to come.
    pub fn new(samples: &[RgbImage], frame_rate: f32) -> Result<Self, EncodingError> {
        let colours = choose_palette(samples);
        let mut table = colours.concat();
        table.resize(size_of::<[Colour; 256]>(), 0);
        let (width, height) = samples[0].dimensions();
        let mut encoder = Encoder::new(Vec::new(), width as u16, height as u16, &table)?;
        encoder.set_repeat(Repeat::Infinite)?;
        Ok(Self {
            encoder,
            palette: Palette { colours, nearest: vec![SAME; 1 << (3 * KEY_BITS)] },
            last: vec![SAME; (width * height) as usize],
            delay: (100.0 / frame_rate) as u16,
        })
    }

    pub fn add(&mut self, image: &RgbImage) -> Result<(), EncodingError> {
        let mut changes = Vec::with_capacity(self.last.len());
        for (pixel, last) in image.pixels().zip(&mut self.last) {
            let entry = self.palette.entry_for(pixel.0);
            changes.push(if entry == *last { SAME } else { entry });
            *last = entry;
        }
        let frame = Frame::from_indexed_pixels(
            image.width() as u16,
            image.height() as u16,
            changes,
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

//! Draws a world's sprites without a graphics card, as one would: nearest pixel, in linear light.

use std::sync::LazyLock;

use bevy::camera::visibility::RenderLayers;
use bevy::color::ColorToPacked;
use bevy::prelude::*;
use bevy_egui::egui::ecolor::{gamma_u8_from_linear_f32, linear_f32_from_gamma_u8};
use bevy_egui::egui::{self, Rect, pos2, vec2};
use image::RgbImage;

use super::SceneCamera;
use crate::game::theme::atlas::SHEET;
use crate::game::theme::palette::INK;

/// The steps of the table from linear light back to bytes.
const STEPS: usize = 4095;
const OPAQUE: u8 = u8::MAX;
/// The bytes in a pixel of the sheet, and of the picture.
const RGBA: usize = 4;
const RGB: usize = 3;

static LINEAR: LazyLock<[f32; 256]> =
    LazyLock::new(|| std::array::from_fn(|byte| linear_f32_from_gamma_u8(byte as u8)));
static GAMMA: LazyLock<Vec<u8>> = LazyLock::new(|| {
    (0..=STEPS).map(|step| gamma_u8_from_linear_f32(step as f32 / STEPS as f32)).collect()
});

/// A sprite as its camera sees it.
#[derive(Clone, Debug, PartialEq)]
pub struct StageSprite {
    /// In the sheet.
    from: Rect,
    /// On the stage.
    to: Rect,
    viewport: Rect,
    depth: f32,
    flip: bool,
    tint: [u8; 4],
}

/// Every sprite of every scene, from the back. Transforms must have been propagated.
pub fn stage_sprites(world: &mut World) -> Vec<StageSprite> {
    let mut scenes = world.query::<(&SceneCamera, &RenderLayers)>();
    let mut sprites = world.query::<(&Sprite, &GlobalTransform, &RenderLayers)>();
    let mut seen = Vec::new();
    for (camera, layer) in scenes.iter(world) {
        let own = sprites.iter(world).filter(|(.., own_layer)| *own_layer == layer);
        seen.extend(own.filter_map(|(sprite, transform, _)| project(camera, sprite, transform)));
    }
    // Ties go by place, so that the picture does not depend on the order of spawning.
    let key = |sprite: &StageSprite| [sprite.depth, sprite.to.top(), sprite.to.left()];
    seen.sort_by(|a, b| key(a).partial_cmp(&key(b)).unwrap_or(std::cmp::Ordering::Equal));
    seen
}

fn project(
    camera: &SceneCamera,
    sprite: &Sprite,
    transform: &GlobalTransform,
) -> Option<StageSprite> {
    let from = sprite.rect?;
    let size = sprite.custom_size?;
    let view = camera.view();
    let centre = transform.translation();
    let in_scene = Rect::from_center_size(pos2(centre.x, -centre.y), vec2(size.x, size.y));
    let on_stage =
        |at: egui::Pos2| (camera.viewport().min + (at - view.rect.min) * view.zoom).round();
    Some(StageSprite {
        from: Rect::from_min_max(pos2(from.min.x, from.min.y), pos2(from.max.x, from.max.y)),
        to: Rect::from_min_max(on_stage(in_scene.min), on_stage(in_scene.max)),
        viewport: camera.viewport(),
        depth: centre.z,
        flip: sprite.flip_x,
        tint: sprite.color.to_srgba().to_u8_array(),
    })
}

pub fn draw(world: &mut World, size: egui::Vec2) -> RgbImage {
    let ink = image::Rgb([INK.r(), INK.g(), INK.b()]);
    let mut picture = RgbImage::from_pixel(size.x as u32, size.y as u32, ink);
    let stage = Rect::from_min_size(egui::Pos2::ZERO, size);
    for sprite in stage_sprites(world) {
        let shown = sprite.to.intersect(sprite.viewport).intersect(stage);
        if shown.is_positive() && sprite.tint[3] > 0 {
            blend(&mut picture, &sprite, shown);
        }
    }
    picture
}

fn blend(picture: &mut RgbImage, sprite: &StageSprite, shown: Rect) {
    let linear: &[f32; 256] = &LINEAR;
    let gamma: &[u8] = &GAMMA;
    let sheet: &[u8] = &SHEET;
    let width = picture.width() as usize;
    let pixels: &mut [u8] = picture;
    let StageSprite { from, to, flip, tint, .. } = *sprite;
    let is_untinted = tint == [OPAQUE; 4];
    let opacity = f32::from(tint[3]) / f32::from(OPAQUE) / f32::from(OPAQUE);
    let tint = [0, 1, 2].map(|channel| linear[usize::from(tint[channel])]);

    let left = shown.left() as usize;
    let source_column = |x: usize| {
        let across = (x as f32 + 0.5 - to.left()) / to.width();
        let across = if flip { 1.0 - across } else { across };
        RGBA * (from.left() + from.width() * across) as usize
    };
    let columns: Vec<_> = (left..shown.right() as usize).map(source_column).collect();
    for y in shown.top() as usize..shown.bottom() as usize {
        let row = (from.top() + from.height() * (y as f32 + 0.5 - to.top()) / to.height()) as usize;
        let source = &sheet[RGBA * row * SHEET.width() as usize..];
        let mut at = RGB * (y * width + left);
        for &column in &columns {
            let alpha = source[column + RGB];
            if alpha == OPAQUE && is_untinted {
                pixels[at..at + RGB].copy_from_slice(&source[column..column + RGB]);
            } else if alpha > 0 {
                let cover = f32::from(alpha) * opacity;
                for channel in 0..RGB {
                    let under = linear[usize::from(pixels[at + channel])];
                    let over = linear[usize::from(source[column + channel])] * tint[channel];
                    let mixed = under + (over - under) * cover;
                    pixels[at + channel] = gamma[(mixed * STEPS as f32 + 0.5) as usize];
                }
            }
            at += RGB;
        }
    }
}

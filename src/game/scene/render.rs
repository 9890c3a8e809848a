//! Draws the scenes on the graphics card: a Bevy camera for each, all onto one image, the stage.

use bevy::asset::RenderAssetUsages;
use bevy::camera::visibility::RenderLayers;
use bevy::camera::{RenderTarget, Viewport};
use bevy::image::ImageSampler;
use bevy::prelude::*;
use bevy::render::render_resource::{Extent3d, TextureDimension, TextureFormat};
use bevy::transform::systems::StaticTransformOptimizations;
use bevy_egui::{EguiTextureHandle, EguiUserTextures, egui};

use super::figure::MAX_DEPTH;
use super::placed::{SHEET_HANDLE, move_to, world_position};
use super::{InScene, SceneCamera, StageArea};
use crate::game::schedule::FrameSet;
use crate::game::theme::atlas::SHEET;
use crate::game::theme::palette::INK;

const FIRST_ORDER: isize = -1000;
const FORMAT: TextureFormat = TextureFormat::Rgba8UnormSrgb;
/// The stage grows in steps of this many pixels, so that dragging a panel's edge is smooth.
const GROWTH: f32 = 128.0;

/// The image that the scenes are drawn on, for egui to show.
#[derive(Resource)]
pub struct Stage {
    pub texture: egui::TextureId,
    size: egui::Vec2,
    image: Handle<Image>,
}

impl Stage {
    /// The texture coordinates of these pixels.
    pub fn uv(&self, pixels: egui::Rect) -> egui::Rect {
        let share = |at: egui::Pos2| (at.to_vec2() / self.size).to_pos2();
        egui::Rect::from_min_max(share(pixels.min), share(pixels.max))
    }

    /// Shows a run's area pixel for pixel, from the screen's pixel that is nearest to `corner`.
    pub fn paint(&self, ui: &egui::Ui, area: &StageArea, corner: egui::Pos2) {
        let density = ui.pixels_per_point();
        let corner = (corner * density).round() / density;
        let shown = egui::Rect::from_min_size(corner, area.rect().size() / density);
        ui.painter().image(self.texture, shown, self.uv(area.rect()), egui::Color32::WHITE);
    }
}

pub(in crate::game) fn plugin(app: &mut App) {
    // The trees are shallow and mostly moving, so finding the still ones costs more than it saves.
    app.insert_resource(StaticTransformOptimizations::Disabled);
    app.add_systems(Startup, load_sheet);
    let cameras = (fit_stage, add_cameras, follow_scene_cameras).chain();
    app.add_systems(Update, cameras.in_set(FrameSet::Present));
}

fn load_sheet(mut images: ResMut<Assets<Image>>) -> Result {
    let size = Extent3d { width: SHEET.width(), height: SHEET.height(), ..default() };
    let usage = RenderAssetUsages::default();
    let mut sheet = Image::new(size, TextureDimension::D2, SHEET.to_vec(), FORMAT, usage);
    sheet.sampler = ImageSampler::nearest();
    Ok(images.insert(&SHEET_HANDLE, sheet)?)
}

/// Keeps the stage large enough for every scene.
fn fit_stage(
    mut commands: Commands,
    scenes: Populated<&SceneCamera>,
    cameras: Query<Entity, (With<Camera>, With<InScene>)>,
    stage: Option<Res<Stage>>,
    mut images: ResMut<Assets<Image>>,
    mut textures: ResMut<EguiUserTextures>,
) {
    let corners = scenes.iter().map(|scene| scene.viewport().max.to_vec2());
    let needed = corners.fold(egui::Vec2::splat(GROWTH), egui::Vec2::max);
    let size = (needed / GROWTH).ceil() * GROWTH;
    if let Some(stage) = stage {
        if stage.size == size {
            return;
        }
        textures.remove_image(&stage.image);
    }
    let mut image = Image::new_target_texture(size.x as u32, size.y as u32, FORMAT, None);
    image.sampler = ImageSampler::nearest();
    let image = images.add(image);
    let texture = textures.add_image(EguiTextureHandle::Strong(image.clone()));
    commands.insert_resource(Stage { texture, size, image });
    for camera in &cameras {
        commands.entity(camera).despawn();
    }
}

fn add_cameras(
    mut commands: Commands,
    scenes: Query<(Entity, &RenderLayers), With<SceneCamera>>,
    cameras: Query<&InScene, With<Camera>>,
    stage: If<Res<Stage>>,
) {
    for (scene, layer) in &scenes {
        if cameras.iter().any(|owner| owner.0 == scene) {
            continue;
        }
        // All are drawn before the window's own camera, and the first of them clears the stage.
        let number = layer.iter().next().unwrap_or(0) as isize;
        let order = FIRST_ORDER + number;
        let is_first = scenes.iter().all(|(_, other)| other.iter().next() >= layer.iter().next());
        let ink = Color::srgb_u8(INK.r(), INK.g(), INK.b());
        let clear_color = if is_first { ink.into() } else { ClearColorConfig::None };
        commands.spawn((
            Camera2d,
            Camera { order, clear_color, ..default() },
            RenderTarget::Image(stage.image.clone().into()),
            Msaa::Off,
            layer.clone(),
            InScene(scene),
        ));
    }
}

fn follow_scene_cameras(
    scenes: Query<&SceneCamera>,
    mut cameras: Query<(&InScene, &mut Camera, &mut Projection, &mut Transform)>,
) {
    for (owner, mut camera, mut projection, mut transform) in &mut cameras {
        let Ok(scene) = scenes.get(owner.0) else { continue };
        let area = scene.viewport();
        camera.viewport = Some(Viewport {
            physical_position: UVec2::new(area.left() as u32, area.top() as u32),
            physical_size: UVec2::new(area.width() as u32, area.height() as u32).max(UVec2::ONE),
            ..default()
        });
        let view = scene.view();
        *projection = Projection::Orthographic(OrthographicProjection {
            scale: 1.0 / view.zoom,
            near: -MAX_DEPTH,
            far: MAX_DEPTH,
            ..OrthographicProjection::default_2d()
        });
        move_to(&mut transform, world_position(view.rect.center(), 0.0));
    }
}

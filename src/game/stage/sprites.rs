//! Keeps one Bevy sprite entity on each of the canvas's quads, and a camera on the workbench's scene panel.

use bevy::asset::RenderAssetUsages;
use bevy::camera::RenderTarget;
use bevy::image::ImageSampler;
use bevy::prelude::*;
use bevy::render::render_resource::{Extent3d, TextureDimension, TextureFormat};
use bevy_egui::{EguiPostUpdateSet, EguiTextureHandle, EguiUserTextures, egui};

use super::Canvas;
use crate::game::screens::Screen;
use crate::game::theme::atlas::SHEET;
use crate::game::theme::palette::INK;

/// What the scene panel holds this frame.
#[derive(Resource, Default)]
pub struct Stage {
    pub canvas: Canvas,
    /// In pixels of the screen.
    pub size: egui::Vec2,
    /// What the camera draws to, for egui to show, and its size.
    pub target: Option<(egui::TextureId, egui::Vec2)>,
}

#[derive(Resource)]
struct Images {
    sheet: Handle<Image>,
    target: Handle<Image>,
}

/// A sprite that shows the quad with this index.
#[derive(Component)]
struct Puppet(usize);

#[derive(Component)]
struct SceneCamera;

pub(super) fn plugin(app: &mut App) {
    app.init_resource::<Stage>()
        .add_systems(Startup, load)
        .add_systems(PreUpdate, fit_camera)
        .add_systems(
            PostUpdate,
            move_puppets
                .run_if(in_state(Screen::Workbench))
                .after(EguiPostUpdateSet::EndPass)
                .before(TransformSystems::Propagate)
                .before(bevy::camera::visibility::VisibilitySystems::VisibilityPropagate),
        );
}

fn load(mut commands: Commands, mut images: ResMut<Assets<Image>>) {
    let size = Extent3d { width: SHEET.width(), height: SHEET.height(), ..default() };
    let format = TextureFormat::Rgba8UnormSrgb;
    let mut sheet = Image::new(
        size,
        TextureDimension::D2,
        SHEET.to_vec(),
        format,
        RenderAssetUsages::default(),
    );
    sheet.sampler = ImageSampler::nearest();
    commands.insert_resource(Images { sheet: images.add(sheet), target: Handle::default() });
}

/// Gives the camera an image at least as large as the panel. It grows in steps, so that dragging an edge is smooth.
fn fit_camera(
    mut commands: Commands,
    mut stage: ResMut<Stage>,
    mut handles: ResMut<Images>,
    mut images: ResMut<Assets<Image>>,
    mut textures: ResMut<EguiUserTextures>,
    cameras: Query<Entity, With<SceneCamera>>,
    screen: Res<State<Screen>>,
) {
    let size = ((stage.size / 128.0).ceil() * 128.0).max(egui::Vec2::splat(128.0));
    if *screen != Screen::Workbench
        || (!cameras.is_empty() && stage.target.is_some_and(|target| target.1 == size))
    {
        return;
    }
    cameras.iter().for_each(|camera| commands.entity(camera).despawn());
    textures.remove_image(&handles.target);
    let mut image = Image::new_target_texture(
        size.x as u32,
        size.y as u32,
        TextureFormat::Rgba8UnormSrgb,
        None,
    );
    image.sampler = ImageSampler::nearest();
    handles.target = images.add(image);
    stage.target =
        Some((textures.add_image(EguiTextureHandle::Strong(handles.target.clone())), size));
    commands.spawn((
        SceneCamera,
        Camera2d,
        Camera {
            order: -1,
            clear_color: Color::srgb_u8(INK.r(), INK.g(), INK.b()).into(),
            ..default()
        },
        RenderTarget::Image(handles.target.clone().into()),
        Msaa::Off,
        Transform::from_xyz(size.x / 2.0, -size.y / 2.0, 0.0),
        DespawnOnExit(Screen::Workbench),
    ));
}

fn move_puppets(
    mut commands: Commands,
    stage: Res<Stage>,
    images: Res<Images>,
    mut puppets: Query<(Entity, &Puppet, &mut Sprite, &mut Transform, &mut Visibility)>,
) {
    let quads = &stage.canvas.quads;
    let pose = |index: usize, sprite: &mut Sprite, transform: &mut Transform| {
        let super::Quad { to, pic } = quads[index];
        let [red, green, blue, alpha] = pic.tint;
        sprite.rect =
            Some(Rect::new(pic.from.min.x, pic.from.min.y, pic.from.max.x, pic.from.max.y));
        sprite.custom_size = Some(Vec2::new(to.width(), to.height()));
        (sprite.flip_x, sprite.color) = (pic.flip, Color::srgba_u8(red, green, blue, alpha));
        transform.translation = Vec3::new(to.center().x, -to.center().y, index as f32 / 256.0);
    };
    // A few spares are kept hidden, as the count changes a little in every frame.
    let kept = quads.len() + 256;
    let mut count = 0;
    for (entity, &Puppet(index), mut sprite, mut transform, mut visibility) in &mut puppets {
        count += 1;
        if index < quads.len() {
            pose(index, &mut sprite, &mut transform);
        } else if index >= kept {
            commands.entity(entity).despawn();
        }
        visibility.set_if_neq(if index < quads.len() {
            Visibility::Visible
        } else {
            Visibility::Hidden
        });
    }
    for index in count..quads.len() {
        let (mut sprite, mut transform) =
            (Sprite::from_image(images.sheet.clone()), Transform::default());
        pose(index, &mut sprite, &mut transform);
        // The canvas has already left out what is not in view.
        let unculled = bevy::camera::visibility::NoFrustumCulling;
        commands.spawn((
            Puppet(index),
            sprite,
            transform,
            unculled,
            DespawnOnExit(Screen::Workbench),
        ));
    }
}

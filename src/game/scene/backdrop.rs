//! What fills every scene behind its things, and the darkness at its edges.

use bevy::camera::visibility::RenderLayers;
use bevy::prelude::*;
use bevy_egui::egui::{Pos2, Vec2, pos2};

use super::frame::SceneRef;
use super::{Layer, Placed, Pose, SceneCamera, Spawner, View};
use crate::game::run::PartIndex;
use crate::game::schedule::PoseSet;
use crate::game::theme::atlas::pic;
use crate::game::theme::scatter;

/// A square of the rock, wall or moss behind a scene. Each scene poses its own.
#[derive(Component, Clone, Copy, PartialEq, Eq, Hash)]
pub struct Backdrop {
    pub column: i32,
    pub row: i32,
}

impl Backdrop {
    pub const SIZE: f32 = 32.0;

    pub fn covering(view: &View) -> impl Iterator<Item = Self> + use<> {
        view.cells(Vec2::splat(Self::SIZE)).map(|(column, row)| Self { column, row })
    }

    pub fn corner(self) -> Pos2 {
        pos2(self.column as f32, self.row as f32) * Self::SIZE
    }

    /// One of the sprite's frames, always the same for this square.
    pub fn tiled_with(self, sprite: &str) -> Placed {
        pic(sprite, scatter(self.column, self.row, 0)).cornered(self.corner())
    }
}

#[derive(Component, Clone, Copy, PartialEq, Eq, Hash)]
struct Vignette;

pub type PartScenes<'w, 's> =
    Query<'w, 's, (Entity, &'static SceneCamera, &'static RenderLayers), With<PartIndex>>;

pub(super) fn plugin(app: &mut App) {
    app.add_systems(Update, spawn_vignettes.in_set(PoseSet::Spawn));
    app.add_systems(Update, pose_vignettes.in_set(PoseSet::Animate));
}

fn spawn_vignettes(scenes: PartScenes, mut vignettes: Spawner<Vignette>) {
    for (entity, camera, layer) in &scenes {
        vignettes.keep(SceneRef::new(entity, camera, layer), [Vignette]);
    }
}

fn pose_vignettes(scenes: PartScenes, mut vignettes: Query<(&Vignette, Pose)>) {
    for (entity, camera, layer) in &scenes {
        let scene = SceneRef::new(entity, camera, layer);
        for (_, mut figure) in scene.figures(&mut vignettes) {
            figure.in_layer(Layer::Vignette, 0);
            figure.show(pic("vignette", 0).stretched(scene.view.rect.expand(1.0)));
        }
    }
}

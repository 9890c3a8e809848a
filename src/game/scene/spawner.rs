//! Keeps an entity for each thing that is in view, and for nothing else.

use std::hash::Hash;

use bevy::camera::visibility::{NoFrustumCulling, RenderLayers};
use bevy::ecs::entity::EntityHashSet;
use bevy::ecs::system::SystemParam;
use bevy::platform::collections::HashSet;
use bevy::prelude::*;

use super::attachments::Attachments;
use super::frame::SceneRef;
use super::placed::SHEET_HANDLE;

/// The scene that an entity belongs to, and is despawned with.
#[derive(Component)]
#[relationship(relationship_target = SceneContents)]
pub struct InScene(pub Entity);

/// A set, because a zoom can take thousands out of view at once.
#[derive(Component)]
#[relationship_target(relationship = InScene, linked_spawn)]
pub struct SceneContents(EntityHashSet);

/// A sprite from the sheet that shows nothing until it is posed.
pub(super) fn blank_sprite() -> Sprite {
    Sprite { image: SHEET_HANDLE, custom_size: Some(Vec2::ZERO), ..default() }
}

/// What any sprite of the scene on `layer` needs. Only what is in view is spawned, so none is
/// culled.
pub(super) fn drawn_on(layer: &RenderLayers) -> impl Bundle {
    (layer.clone(), NoFrustumCulling)
}

/// Spawns and despawns the entities that have the component `T`, which says what each stands for.
#[derive(SystemParam)]
pub struct Spawner<'w, 's, T: Component> {
    commands: Commands<'w, 's>,
    existing: Query<'w, 's, (Entity, &'static T, &'static InScene)>,
}

impl<T: Component + Copy + Eq + Hash> Spawner<'_, '_, T> {
    /// Leaves the scene with one entity for each of `wanted`.
    pub fn keep(&mut self, scene: SceneRef, wanted: impl IntoIterator<Item = T>) {
        self.keep_with(scene, wanted, |_| ());
    }

    /// The same, with further components for those that are new.
    pub fn keep_with<B: Bundle>(
        &mut self,
        scene: SceneRef,
        wanted: impl IntoIterator<Item = T>,
        extras: impl Fn(T) -> B,
    ) {
        let mut missing: HashSet<T> = wanted.into_iter().collect();
        for (entity, thing, owner) in &self.existing {
            if owner.0 == scene.entity && !missing.remove(thing) {
                self.commands.entity(entity).despawn();
            }
        }
        for thing in missing {
            let sprite = (blank_sprite(), drawn_on(scene.layer), Attachments::default());
            self.commands.spawn((thing, extras(thing), sprite, InScene(scene.entity)));
        }
    }
}

//! The children of a scene's entity: its shadow, load, ring, label and so on.
//!
//! Most come and go from one frame to the next, so posing systems only ask for them by name, and
//! the system here spawns, moves and despawns them.

use bevy::camera::visibility::RenderLayers;
use bevy::prelude::*;

use super::Placed;
use super::placed::move_to;
use super::spawner::drawn_on;
use super::text::{Lettering, spell_out};
use crate::game::schedule::PoseSet;

pub(super) enum Look {
    Picture(Placed),
    Text(Lettering),
}

pub(super) struct Attachment {
    pub name: &'static str,
    /// In the scene, not relative to its parent.
    pub translation: Vec3,
    pub look: Look,
}

struct Child {
    name: &'static str,
    is_text: bool,
    entity: Entity,
}

impl Child {
    fn can_show(&self, attachment: &Attachment) -> bool {
        self.name == attachment.name && self.is_text == matches!(attachment.look, Look::Text(_))
    }
}

#[derive(Component, Default)]
pub struct Attachments {
    wanted: Vec<Attachment>,
    children: Vec<Child>,
    is_posed: bool,
}

impl Attachments {
    pub(super) fn begin_posing(&mut self) {
        self.is_posed = true;
    }

    pub(super) fn want(&mut self, attachment: Attachment) {
        self.wanted.push(attachment);
    }
}

pub(super) fn plugin(app: &mut App) {
    app.add_systems(Update, (attach_children, spell_out).chain().in_set(PoseSet::Attach));
}

type ChildComponents<'a> = (&'a mut Transform, Option<&'a mut Sprite>, Option<&'a mut Lettering>);

fn attach_children(
    mut commands: Commands,
    mut parents: Query<(Entity, &mut Attachments, &Transform, &RenderLayers)>,
    mut existing: Query<ChildComponents, Without<Attachments>>,
) {
    for (parent, attachments, transform, layer) in &mut parents {
        let Attachments { wanted, children, is_posed } = attachments.into_inner();
        if !std::mem::take(is_posed) {
            continue;
        }
        let count = wanted.len();
        for (place, mut attachment) in wanted.drain(..).enumerate() {
            attachment.translation -= transform.translation;
            match children[place..].iter().position(|child| child.can_show(&attachment)) {
                Some(offset) => {
                    children[place..=place + offset].rotate_right(1);
                    if let Ok(components) = existing.get_mut(children[place].entity) {
                        update(components, attachment);
                    }
                }
                None => children.insert(place, spawn(&mut commands, parent, layer, attachment)),
            }
        }
        for child in children.drain(count..) {
            commands.entity(child.entity).despawn();
        }
    }
}

fn update(
    (mut transform, sprite, lettering): (
        Mut<Transform>,
        Option<Mut<Sprite>>,
        Option<Mut<Lettering>>,
    ),
    attachment: Attachment,
) {
    move_to(&mut transform, attachment.translation);
    match (attachment.look, sprite, lettering) {
        (Look::Picture(placed), Some(mut sprite), _) => placed.apply(&mut sprite),
        (Look::Text(text), _, Some(mut lettering)) => _ = lettering.set_if_neq(text),
        _ => {}
    }
}

fn spawn(
    commands: &mut Commands,
    parent: Entity,
    layer: &RenderLayers,
    attachment: Attachment,
) -> Child {
    let Attachment { name, translation, look } = attachment;
    let transform = Transform::from_translation(translation);
    let common = (Name::new(name), transform, drawn_on(layer), ChildOf(parent));
    let is_text = matches!(look, Look::Text(_));
    let entity = match look {
        Look::Picture(placed) => commands.spawn((common, placed.sprite())).id(),
        Look::Text(text) => commands.spawn((common, text)).id(),
    };
    Child { name, is_text, entity }
}

//! Which worker the pointer is over, and which is selected.
//!
//! The stage is an image inside an egui panel, which reports the pointer in [`ScenePointer`]. The
//! back end here turns that into hits for Bevy's picking.

use bevy::ecs::system::SystemParam;
use bevy::picking::backend::{HitData, PointerHits};
use bevy::picking::pointer::{PointerId, PointerInteraction};
use bevy::picking::{InteractionPlugin, PickingPlugin, PickingSystems};
use bevy::prelude::*;
use bevy_egui::egui::{Pos2, Rect};

use super::figure::MAX_DEPTH;
use super::{InScene, SceneCamera};
use crate::game::run::{PartIndex, Selection, WorkerId};
use crate::game::schedule::{FrameSet, PoseSet};

/// A dwarf, robot, Orc or task, by its index in its machine.
#[derive(Component, Clone, Copy)]
#[require(HitBox(Rect::NOTHING), Pickable { should_block_lower: false, is_hoverable: true })]
pub struct Worker(pub usize);

#[derive(Component)]
pub struct HitBox(pub(super) Rect);

/// On the front worker under the pointer.
#[derive(Component)]
pub struct Hovered;

/// On the entity of a run's [`Selection`], while it is in view.
#[derive(Component)]
pub struct Selected;

/// The scene that the pointer is over, and its place there.
#[derive(Resource, Default)]
pub struct ScenePointer(pub Option<(Entity, Pos2)>);

/// The scene under the pointer was clicked.
#[derive(Message)]
pub struct SceneClicked;

/// A click in this part's scene has changed or cleared the selection.
#[derive(Message)]
pub struct WorkerPicked {
    pub part: usize,
}

/// What the pointer is over, for the systems that describe it.
#[derive(SystemParam)]
pub struct Pointed<'w, 's> {
    pointer: Res<'w, ScenePointer>,
    hovered: Query<'w, 's, (&'static Worker, &'static InScene), With<Hovered>>,
}

impl Pointed<'_, '_> {
    pub fn scene(&self) -> Option<Entity> {
        self.pointer.0.map(|(scene, _)| scene)
    }

    pub fn place(&self) -> Option<Pos2> {
        self.pointer.0.map(|(_, place)| place)
    }

    pub fn worker(&self) -> Option<usize> {
        let here = self.hovered.iter().find(|(_, scene)| Some(scene.0) == self.scene());
        here.map(|(worker, _)| worker.0)
    }
}

pub(super) fn selection_plugin(app: &mut App) {
    app.add_systems(Update, mark_selected.in_set(PoseSet::Select));
}

pub(in crate::game) fn plugin(app: &mut App) {
    app.add_plugins((PickingPlugin, InteractionPlugin));
    app.init_resource::<ScenePointer>();
    app.add_message::<SceneClicked>().add_message::<WorkerPicked>();
    app.world_mut().spawn(PointerId::Mouse);
    app.add_systems(PreUpdate, report_hits.in_set(PickingSystems::Backend));
    app.add_systems(PreUpdate, (mark_hovered, select_clicked).in_set(FrameSet::Input));
}

fn report_hits(
    pointer: Res<ScenePointer>,
    workers: Query<(Entity, &HitBox, &Transform, &InScene)>,
    mut hits: MessageWriter<PointerHits>,
) {
    let Some((scene, place)) = pointer.0 else { return };
    let under =
        workers.iter().filter(|(_, area, _, owner)| owner.0 == scene && area.0.contains(place));
    let picks = under.map(|(entity, _, transform, _)| {
        (entity, HitData::new(scene, MAX_DEPTH - transform.translation.z, None, None))
    });
    hits.write(PointerHits::new(PointerId::Mouse, picks.collect(), 0.0));
}

fn mark_hovered(
    mut commands: Commands,
    pointer: Single<&PointerInteraction>,
    marked: Query<Entity, With<Hovered>>,
) {
    let front = pointer.get_nearest_hit().map(|(entity, _)| *entity);
    for entity in marked.iter().filter(|&entity| Some(entity) != front) {
        commands.entity(entity).try_remove::<Hovered>();
    }
    if let Some(entity) = front.filter(|&entity| !marked.contains(entity)) {
        commands.entity(entity).try_insert(Hovered);
    }
}

fn select_clicked(
    mut clicks: MessageReader<SceneClicked>,
    mut picked: MessageWriter<WorkerPicked>,
    pointed: Res<ScenePointer>,
    pointer: Single<&PointerInteraction>,
    workers: Query<&Worker>,
    scenes: Query<(&PartIndex, &ChildOf), With<SceneCamera>>,
    mut runs: Query<&mut Selection>,
) {
    for _ in clicks.read() {
        let Some((part, run)) = pointed.0.and_then(|(scene, _)| scenes.get(scene).ok()) else {
            continue;
        };
        let Ok(mut selection) = runs.get_mut(run.parent()) else { continue };
        let mut under: Vec<_> =
            workers.iter_many(pointer.iter().map(|(entity, _)| entity)).map(|it| it.0).collect();
        // The selected worker is drawn in front, so a crowd is gone through by number instead.
        let index = match selection.within(part.0).filter(|index| under.contains(index)) {
            None => under.first().copied(),
            Some(selected) => {
                under.sort_unstable();
                let next = under.iter().copied().find(|&index| index > selected);
                next.or(under.first().copied()).filter(|&index| index != selected)
            }
        };
        selection.0 = index.map(|index| WorkerId { part: part.0, index });
        picked.write(WorkerPicked { part: part.0 });
    }
}

fn mark_selected(
    mut commands: Commands,
    workers: Query<(Entity, &Worker, &InScene, Has<Selected>)>,
    parts: Query<(&PartIndex, &ChildOf)>,
    runs: Query<&Selection>,
) {
    let selected_in = |scene: Entity| {
        let (part, run) = parts.get(scene).ok()?;
        runs.get(run.parent()).ok()?.within(part.0)
    };
    for (entity, worker, scene, is_marked) in &workers {
        match selected_in(scene.0) == Some(worker.0) {
            true if !is_marked => _ = commands.entity(entity).insert(Selected),
            false if is_marked => _ = commands.entity(entity).remove::<Selected>(),
            _ => {}
        }
    }
}

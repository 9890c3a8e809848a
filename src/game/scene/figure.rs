//! Posing one entity: its own sprite, and the children that go with it.

use bevy::ecs::query::{QueryData, QueryFilter};
use bevy::prelude::*;
use bevy_egui::egui::{Color32, Pos2, Rect};

use super::attachments::{Attachment, Attachments, Look};
use super::frame::SceneRef;
use super::picking::HitBox;
use super::placed::{move_to, world_position};
use super::{InScene, PixelText, Placed, Selected, View};
use crate::game::theme::atlas::pic;

/// What is in front of what, from the back.
#[derive(Clone, Copy, Debug)]
pub enum Layer {
    Backdrop,
    /// What lies in or on the backdrop.
    Buried,
    Ground,
    Fittings,
    Light,
    Things,
    Workers,
    Front,
    Vignette,
    Labels,
    Names,
    Effects,
}

/// Within a layer, entities are ordered by a rank below this.
const RANKS: usize = 1024;
/// Within a rank, each picture is this much in front of the last.
pub(super) const DEPTH_STEP: f32 = 1.0 / 128.0;
/// Beyond the front of the last layer.
pub(super) const MAX_DEPTH: f32 = ((Layer::Effects as usize + 1) * RANKS) as f32;
/// A child this far out of view is kept, so that a square that is posed only once has all of its own.
const CULLING_MARGIN: f32 = 16.0;
/// Frames a second of the arrow over the selected worker.
const POINTER_RATE: f32 = 3.0;

/// The components that a system needs to pose an entity of a scene.
#[derive(QueryData)]
#[query_data(mutable)]
pub struct Pose {
    scene: &'static InScene,
    sprite: &'static mut Sprite,
    transform: &'static mut Transform,
    attachments: &'static mut Attachments,
    hit_box: Option<&'static mut HitBox>,
    selected: Has<Selected>,
}

impl SceneRef<'_> {
    /// This scene's entities with the component `T`, ready to be posed. One that is not posed in
    /// a frame stays as it was, children and all.
    pub fn figures<'q, T: Component + Copy, F: QueryFilter>(
        self,
        query: &'q mut Query<(&T, Pose), F>,
    ) -> impl Iterator<Item = (T, Figure<'q>)> {
        let Self { entity, view, .. } = self;
        let own = query.iter_mut().filter(move |(_, pose)| pose.scene.0 == entity);
        own.map(move |(thing, mut pose)| {
            pose.attachments.begin_posing();
            let figure = Figure {
                sprite: pose.sprite,
                transform: pose.transform,
                attachments: pose.attachments,
                hit_box: pose.hit_box,
                is_selected: pose.selected,
                view,
                depth: 0.0,
            };
            (*thing, figure)
        })
    }
}

/// An entity being posed. All places are in the scene's coordinates, its children's too.
pub struct Figure<'a> {
    sprite: Mut<'a, Sprite>,
    transform: Mut<'a, Transform>,
    attachments: Mut<'a, Attachments>,
    hit_box: Option<Mut<'a, HitBox>>,
    pub is_selected: bool,
    view: View,
    depth: f32,
}

impl Figure<'_> {
    /// What follows goes in this layer, each picture in front of the last, and all in front of
    /// those of a lower rank.
    pub fn in_layer(&mut self, layer: Layer, rank: usize) {
        self.depth = (layer as usize * RANKS + rank % RANKS) as f32;
    }

    fn next_depth(&mut self) -> f32 {
        let depth = self.depth;
        if depth.fract() + DEPTH_STEP < 1.0 {
            self.depth += DEPTH_STEP;
        }
        depth
    }

    /// Sets the entity's own sprite and transform.
    pub fn show(&mut self, placed: Placed) {
        let placed = placed.snapped(&self.view);
        let translation = placed.translation(self.next_depth());
        placed.apply(&mut self.sprite);
        move_to(&mut self.transform, translation);
    }

    /// Gives it a child with this name for this frame. Several may share a name.
    pub fn attach(&mut self, name: &'static str, placed: impl Into<Option<Placed>>) {
        let near = self.view.rect.expand(CULLING_MARGIN);
        let Some(placed) = placed.into().filter(|placed| placed.over.intersects(near)) else {
            return;
        };
        let placed = placed.snapped(&self.view);
        let translation = placed.translation(self.next_depth());
        self.attachments.want(Attachment { name, translation, look: Look::Picture(placed) });
    }

    /// The same for text, by its centre.
    pub fn label(&mut self, name: &'static str, text: PixelText, centre: Pos2) {
        let translation = world_position(self.view.snap(centre), self.next_depth());
        let look = Look::Text(text.sized_for(&self.view));
        self.attachments.want(Attachment { name, translation, look });
    }

    /// The bobbing arrow over the selected worker.
    pub fn point_at(&mut self, tip: Pos2, colour: Color32, clock: f32) {
        let arrow = pic("pointer", (clock * POINTER_RATE) as usize).tinted(colour);
        self.attach("pointer", arrow.standing(tip));
    }

    /// For a worker: the area that selects and describes it.
    pub fn set_hit_box(&mut self, area: Rect) {
        if let Some(hit_box) = &mut self.hit_box {
            hit_box.0 = area;
        }
    }
}

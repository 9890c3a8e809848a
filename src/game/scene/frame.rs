//! The moment of a run that a scene's systems pose their entities for.

use bevy::camera::visibility::RenderLayers;
use bevy::ecs::system::SystemParam;
use bevy::prelude::*;

use super::effects::{RecentEvent, RecentEvents};
use super::{Effect, SceneCamera, View};
use crate::game::run::{Interpreter, PartIndex, RunView, RunViewItem};
use crate::game::schedule::PoseSet;
use crate::game::theme::palette::Signals;
use crate::lang::{Lang, Registered, Setup};
use crate::machine::{Machine, Ports};
use crate::puzzle::staging::Staging;

pub(super) type EventOf<L> = <<L as Lang>::Machine as Machine>::Event;

/// What colours every scene, besides its run.
#[derive(Resource, Clone, Copy)]
pub struct DrawOptions {
    /// Seconds, for torches and other things that move whether or not the run does.
    pub clock: f32,
    pub reduced_motion: bool,
    pub signals: Signals,
}

impl DrawOptions {
    /// The frame of a looping animation that runs at `rate` frames a second.
    pub fn cycle(&self, rate: f32) -> usize {
        (self.clock * rate) as usize
    }
}

pub(super) fn plugin(app: &mut App) {
    app.insert_resource(DrawOptions { clock: 0.0, reduced_motion: false, signals: Signals::USUAL });
    app.add_systems(Update, keep_time.in_set(PoseSet::Prepare));
}

fn keep_time(mut options: ResMut<DrawOptions>, time: Res<Time>) {
    if !options.reduced_motion {
        options.clock += time.delta_secs();
    }
}

/// One scene, as far as spawning and placing its entities is concerned.
#[derive(Clone, Copy)]
pub struct SceneRef<'a> {
    pub entity: Entity,
    pub view: View,
    pub(super) layer: &'a RenderLayers,
}

impl<'a> SceneRef<'a> {
    pub fn new(entity: Entity, camera: &SceneCamera, layer: &'a RenderLayers) -> Self {
        Self { entity, view: camera.view(), layer }
    }
}

type ScenePart<L> = (
    Entity,
    &'static Interpreter<L>,
    &'static PartIndex,
    &'static ChildOf,
    &'static SceneCamera,
    &'static RenderLayers,
);

/// A [`TurnFrame`] for each part that is written in `L`.
#[derive(SystemParam)]
pub struct Frames<'w, 's, L: Registered> {
    parts: Query<'w, 's, ScenePart<L>>,
    runs: Query<'w, 's, (RunView, &'static RecentEvents)>,
    options: Res<'w, DrawOptions>,
}

impl<L: Registered> Frames<'_, '_, L> {
    pub fn iter(&self) -> impl Iterator<Item = TurnFrame<'_, L>> {
        self.parts.iter().filter_map(|part| self.get(part.0))
    }

    pub fn get(&self, scene: Entity) -> Option<TurnFrame<'_, L>> {
        let (entity, interpreter, index, run, camera, layer) = self.parts.get(scene).ok()?;
        let (run, recent) = self.runs.get(run.parent()).ok()?;
        Some(TurnFrame {
            scene: SceneRef::new(entity, camera, layer),
            viewport: camera.viewport().size(),
            before: interpreter.machine_before(),
            after: interpreter.machine(),
            ports: interpreter.ports(),
            phase: if self.options.reduced_motion { 1.0 } else { run.playback.phase() },
            selected: run.selection.within(index.0),
            part: index.0,
            options: &self.options,
            recent,
            run,
        })
    }
}

pub struct TurnFrame<'a, L: Registered> {
    pub scene: SceneRef<'a>,
    /// The size of the view in pixels of the stage.
    pub viewport: bevy_egui::egui::Vec2,
    pub before: &'a L::Machine,
    pub after: &'a L::Machine,
    pub ports: &'a Ports,
    /// How far through the turn the animation is, from 0 to 1.
    pub phase: f32,
    /// The selected worker, if it is one of this part's.
    pub selected: Option<usize>,
    pub part: usize,
    pub run: RunViewItem<'a, 'a>,
    pub options: &'a DrawOptions,
    recent: &'a RecentEvents,
}

impl<'a, L: Registered> TurnFrame<'a, L> {
    pub fn setup(&self) -> &'a Setup {
        &self.run.level().parts[self.part].language
    }

    pub fn staging(&self) -> &'a Staging {
        &self.run.level().parts[self.part].staging
    }

    /// The machine before the turn until the animation reaches `phase`, and then the one after.
    pub fn changing_at(&self, phase: f32) -> &'a L::Machine {
        if self.phase < phase { self.before } else { self.after }
    }

    /// The machine at the furthest turn that has been read ahead, or else as it is.
    pub fn furthest(&self) -> &'a L::Machine {
        let trial = self.run.lookahead.trial().filter(|trial| trial.turn() >= self.run.turn());
        trial
            .and_then(|it| L::machine(&it.simulation.parts[self.part].machine))
            .unwrap_or(self.after)
    }

    /// Whether time is passing in the run.
    pub fn is_moving(&self) -> bool {
        self.phase < 1.0 || self.run.playback.is_playing()
    }

    /// See [`DrawOptions::cycle`].
    pub fn cycle(&self, rate: f32) -> usize {
        self.options.cycle(rate)
    }

    /// What happens in the turn being shown.
    pub fn events(&self) -> impl DoubleEndedIterator<Item = &'a EventOf<L>> + use<'a, L> {
        let record = self.run.last_turn.0.parts.get(self.part);
        record.into_iter().flat_map(|record| &record.events).filter_map(L::event)
    }

    /// What happened a moment ago, oldest first, for effects that outlast their turn.
    pub fn recent(&self) -> impl Iterator<Item = RecentEvent<'a, L>> + use<'a, L> {
        let events = (!self.options.reduced_motion).then(|| self.recent.of_part(self.part));
        events.into_iter().flatten()
    }

    /// The event that an effect's entity shows.
    pub fn event_of(&self, effect: Effect) -> Option<RecentEvent<'a, L>> {
        self.recent.get(effect)
    }
}

//! Remembers a run's latest events, for effects that outlast their turn.

use std::collections::VecDeque;

use bevy::prelude::*;

use super::frame::EventOf;
use crate::game::run::{Run, RunEvent, RunMessage};
use crate::game::schedule::{PoseSet, stay_awake_while};
use crate::lang::{AnyEvent, Registered};

/// How long an event is remembered.
pub const EFFECT_SECONDS: f32 = 1.6;
const MOST_EVENTS: usize = 300;

/// An entity that shows one recent event. Events are numbered as they happen.
#[derive(Component, Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Effect(pub usize);

pub struct RecentEvent<'a, L: Registered> {
    pub effect: Effect,
    /// In seconds.
    pub age: f32,
    pub event: &'a EventOf<L>,
}

impl<L: Registered> RecentEvent<'_, L> {
    /// Its opacity, if it fades out over the `fading` seconds before it is `lifetime` old.
    pub fn opacity(&self, lifetime: f32, fading: f32) -> f32 {
        ((lifetime - self.age) / fading).clamp(0.0, 1.0)
    }
}

struct Remembered {
    age: f32,
    part: usize,
    event: AnyEvent,
}

#[derive(Component, Default)]
pub struct RecentEvents {
    events: VecDeque<Remembered>,
    /// The number of the oldest.
    first: usize,
}

impl RecentEvents {
    pub(super) fn get<L: Registered>(&self, effect: Effect) -> Option<RecentEvent<'_, L>> {
        let remembered = self.events.get(effect.0.checked_sub(self.first)?)?;
        Some(RecentEvent { effect, age: remembered.age, event: L::event(&remembered.event)? })
    }

    pub(super) fn of_part<L: Registered>(
        &self,
        part: usize,
    ) -> impl Iterator<Item = RecentEvent<'_, L>> {
        let own = (self.first..).zip(&self.events).filter(move |(_, event)| event.part == part);
        own.filter_map(|(number, _)| self.get(Effect(number)))
    }

    fn forget_oldest(&mut self, count: usize) {
        self.events.drain(..count);
        self.first += count;
    }
}

pub(super) fn plugin(app: &mut App) {
    app.register_required_components::<Run, RecentEvents>();
    app.add_systems(Update, (age_events, remember_events).chain().in_set(PoseSet::Prepare));
    let any_showing = |runs: Query<&RecentEvents>| runs.iter().any(|run| !run.events.is_empty());
    stay_awake_while(app, any_showing);
}

fn age_events(mut runs: Query<&mut RecentEvents>, time: Res<Time>) {
    for mut recent in &mut runs {
        for event in &mut recent.events {
            event.age += time.delta_secs();
        }
        let expired = recent.events.partition_point(|event| event.age >= EFFECT_SECONDS);
        recent.forget_oldest(expired);
    }
}

fn remember_events(mut messages: MessageReader<RunMessage>, mut runs: Query<&mut RecentEvents>) {
    for message in messages.read() {
        let Ok(mut recent) = runs.get_mut(message.run) else { continue };
        let kept = match &message.event {
            RunEvent::Restarted | RunEvent::Jumped { .. } => 0,
            RunEvent::TurnTaken { journal, .. } => {
                for (part, record) in journal.parts.iter().enumerate() {
                    let remember =
                        |event: &AnyEvent| Remembered { age: 0.0, part, event: event.clone() };
                    recent.events.extend(record.events.iter().take(MOST_EVENTS).map(remember));
                }
                MOST_EVENTS
            }
        };
        let surplus = recent.events.len().saturating_sub(kept);
        recent.forget_oldest(surplus);
    }
}

//! Reading a run, and moving it between its components and the plain values that seeks work on.

use std::sync::Arc;

use bevy::ecs::query::QueryData;
use bevy::ecs::system::SystemParam;
use bevy::prelude::*;

use super::components::{LastTurn, Lookahead, Pipes, TurnsDue, Verdict};
use super::interpreter::{PartState, PartsMut};
use super::{Playback, Run, RunEvent, RunHistory, RunMessage, Selection, Stops};
use crate::puzzle::{Journal, Level, Outcome, Simulation, Trial};

/// All of a run that scenes and panels read.
#[derive(QueryData)]
pub struct RunView {
    pub entity: Entity,
    pub playback: &'static Playback,
    pub pipes: &'static Pipes,
    pub verdict: &'static Verdict,
    pub last_turn: &'static LastTurn,
    pub lookahead: &'static Lookahead,
    pub selection: &'static Selection,
}

impl<'w> RunViewItem<'w, '_> {
    pub fn level(&self) -> &'w Arc<Level> {
        &self.verdict.0.level
    }

    pub fn turn(&self) -> u64 {
        self.pipes.turn
    }

    /// The furthest turn known of.
    pub fn length(&self) -> u64 {
        self.lookahead.turns().max(self.turn())
    }

    pub fn outcome(&self) -> Option<&'w Outcome> {
        self.verdict.0.outcome()
    }
}

#[derive(QueryData)]
#[query_data(mutable)]
struct RunComponents {
    playback: &'static mut Playback,
    pipes: &'static mut Pipes,
    verdict: &'static mut Verdict,
    history: &'static mut RunHistory,
    last_turn: &'static mut LastTurn,
    lookahead: &'static mut Lookahead,
    stops: &'static mut Stops,
    turns_due: &'static mut TurnsDue,
}

/// For the few systems that move a run as a whole.
#[derive(SystemParam)]
pub(super) struct Runs<'w, 's> {
    entities: Query<'w, 's, Entity, With<Run>>,
    components: Query<'w, 's, RunComponents>,
    parts: PartsMut<'w, 's>,
    messages: ResMut<'w, Messages<RunMessage>>,
}

impl Runs<'_, '_> {
    pub fn get(&mut self, entity: Entity) -> Option<RunMut<'_>> {
        let run = self.components.get_mut(entity).ok()?;
        Some(RunMut {
            entity,
            playback: run.playback.into_inner(),
            pipes: run.pipes.into_inner(),
            verdict: run.verdict.into_inner(),
            history: run.history.into_inner(),
            last_turn: run.last_turn.into_inner(),
            lookahead: run.lookahead.into_inner(),
            stops: run.stops.into_inner(),
            turns_due: &mut run.turns_due.into_inner().0,
            parts: self.parts.of(entity),
            messages: &mut self.messages,
        })
    }

    pub fn for_each(&mut self, mut visit: impl FnMut(RunMut)) {
        let entities: Vec<_> = self.entities.iter().collect();
        for entity in entities {
            if let Some(run) = self.get(entity) {
                visit(run);
            }
        }
    }
}

pub(super) struct RunMut<'a> {
    entity: Entity,
    pub playback: &'a mut Playback,
    pipes: &'a mut Pipes,
    pub verdict: &'a mut Verdict,
    pub history: &'a mut RunHistory,
    pub last_turn: &'a mut LastTurn,
    pub lookahead: &'a mut Lookahead,
    pub stops: &'a mut Stops,
    pub turns_due: &'a mut u64,
    parts: Vec<&'a mut PartState>,
    messages: &'a mut Messages<RunMessage>,
}

impl RunMut<'_> {
    pub fn turn(&self) -> u64 {
        self.pipes.turn
    }

    pub fn is_over(&self) -> bool {
        self.verdict.outcome().is_some()
    }

    pub fn announce(&mut self, event: RunEvent) {
        self.messages.write(RunMessage { run: self.entity, event });
    }

    /// A copy of the run as a plain value.
    pub fn trial(&self) -> Trial {
        let parts = self.parts.iter().map(|state| state.part.clone()).collect();
        let simulation = Simulation { parts, links: self.pipes.0.clone() };
        Trial { referee: self.verdict.0.clone(), simulation }
    }

    pub fn write_back(&mut self, trial: Trial) {
        self.verdict.0 = trial.referee;
        self.pipes.0 = trial.simulation.links;
        for (state, part) in self.parts.iter_mut().zip(trial.simulation.parts) {
            state.part = part;
        }
    }

    /// Leaves nothing to animate from.
    pub fn hold_still(&mut self) {
        for state in &mut self.parts {
            state.before = state.part.machine.clone();
        }
        self.playback.finish_animation();
    }

    pub fn pause(&mut self) {
        self.playback.pause();
        self.stops.until = None;
        *self.turns_due = 0;
    }

    /// Pauses at `turn`, or at the end if that comes first, just as if it had been played there.
    pub fn jump_to(&mut self, turn: u64) {
        let from = self.turn();
        let trial = self.history.seek(turn);
        let mut earlier = self.history.seek(trial.turn().saturating_sub(1));
        for (state, part) in self.parts.iter_mut().zip(&earlier.simulation.parts) {
            state.before = part.machine.clone();
        }
        let mut journal = Journal::default();
        if trial.turn() > 0 {
            self.history.step(&mut earlier, &mut journal);
        }
        self.last_turn.0 = Arc::new(journal);
        self.write_back(trial);
        self.pause();
        self.playback.finish_animation();
        self.playback.mark_started();
        self.lookahead.has_more = true;
        self.announce(RunEvent::Jumped { backwards: self.turn() < from });
    }
}

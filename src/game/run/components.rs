//! What a run is made of, and what it tells the rest of the game.

use std::sync::Arc;

use bevy::prelude::*;

use super::interpreter::{PartIndex, insert_interpreter};
use super::stops::Stops;
use crate::puzzle::{History, Journal, Lines, Links, Referee, RunProfile};

#[derive(Component)]
#[require(LastTurn, Selection, Stops, TurnsDue)]
pub struct Run;

/// The run's clock, pipes and output.
#[derive(Component, Deref, DerefMut)]
pub struct Pipes(pub Links);

/// The case, and how the run stands against it.
#[derive(Component, Deref, DerefMut)]
pub struct Verdict(pub Referee);

#[derive(Component, Deref, DerefMut)]
pub struct RunHistory(pub History);

/// What happened in the turn that led to the present one.
#[derive(Component, Default, Deref)]
pub struct LastTurn(pub Arc<Journal>);

/// How many more times the turn schedule is to move this run in the present tick.
#[derive(Component, Default)]
pub struct TurnsDue(pub u64);

/// What is known of the run beyond the present turn: its length, marks and profile.
#[derive(Component, Deref)]
pub struct Lookahead {
    #[deref]
    pub profile: RunProfile,
    pub has_more: bool,
}

impl Lookahead {
    /// `lines` is by part and text.
    pub fn new(lines: Vec<Vec<Lines>>) -> Self {
        Self { profile: RunProfile::new(lines), has_more: false }
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct WorkerId {
    pub part: usize,
    pub index: usize,
}

/// The worker that the scene, panels and editor all follow. It need not be in view.
#[derive(Component, Clone, Copy, Debug, Default, PartialEq)]
pub struct Selection(pub Option<WorkerId>);

impl Selection {
    /// The selected worker's index, if it belongs to this part.
    pub fn within(self, part: usize) -> Option<usize> {
        self.0.filter(|worker| worker.part == part).map(|worker| worker.index)
    }
}

#[derive(Message)]
pub struct RunMessage {
    pub run: Entity,
    pub event: RunEvent,
}

pub enum RunEvent {
    /// It is back at turn 0, perhaps with another program or case.
    Restarted,
    /// A turn was taken in view. At high speeds, most are not.
    TurnTaken { journal: Arc<Journal>, failed: bool },
    /// It was moved to another turn, without passing through those between.
    Jumped { backwards: bool },
}

/// Spawns a run that stands at turn 0 of `history`.
pub fn spawn_run(commands: &mut Commands, history: History, lines: Vec<Vec<Lines>>) -> Entity {
    let start = history.nearest(0).clone();
    let run = commands.spawn((
        Run,
        Pipes(start.simulation.links),
        Verdict(start.referee),
        RunHistory(history),
        Lookahead::new(lines),
        super::Playback::default(),
    ));
    let run = run.id();
    for (index, part) in start.simulation.parts.into_iter().enumerate() {
        insert_interpreter(commands.spawn((PartIndex(index), ChildOf(run))), part);
    }
    run
}

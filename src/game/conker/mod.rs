//! Conker in the game: tasks as chestnuts, and channels as the vines between them.

mod channels;
mod flow;
mod graph;
mod grove;
mod lanes;
mod panels;
mod placing;
mod staged;
mod tasks;

use bevy::prelude::*;

pub(super) use panels::{plugin as panels_plugin, starter};

use super::run::{LanguageSet, step_interpreters};
use super::schedule::{Turn, TurnSet};
use crate::lang::conker::{Conker, Deed, End, TaskEvent};

const SYSTEMS: LanguageSet = LanguageSet("conker");

/// The turns a second at which a short run is pleasant to watch.
pub(super) const PACE: f32 = 5.0;

/// A turn takes effect half way through its animation.
const EFFECT_PHASE: f32 = 0.5;

/// Runs the tasks, and shows them.
pub(super) fn plugin(app: &mut App) {
    SYSTEMS.run_while_in_use::<Conker>(app);
    app.add_systems(Turn, step_interpreters::<Conker>.in_set(TurnSet::Step));
    app.add_plugins((grove::plugin, channels::plugin, tasks::plugin));
}

/// The way from one task or port to another.
#[derive(Component, Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub struct Channel {
    from: End,
    to: End,
}

impl Channel {
    /// The one that a value passed along in this event, and the value.
    fn used_by(event: &TaskEvent) -> Option<(Self, String)> {
        let task = End::Task(event.task);
        match &event.deed {
            Deed::Sends { to, value, .. } => {
                Some((Self { from: task, to: End::Task(*to) }, value.clone()))
            }
            Deed::Reads { value } => {
                let value = value.map_or("null".into(), |value| value.to_string());
                Some((Self { from: End::In, to: task }, value))
            }
            Deed::Writes { value } => Some((Self { from: task, to: End::Out }, value.clone())),
            _ => None,
        }
    }

    fn touches(self, end: End) -> bool {
        self.from == end || self.to == end
    }

    fn reversed(self) -> Self {
        Self { from: self.to, to: self.from }
    }
}

/// `value`, cut to `most` characters.
fn clipped(value: &str, most: usize) -> String {
    if value.chars().count() > most { format!("{value:.0$}..", most - 2) } else { value.into() }
}

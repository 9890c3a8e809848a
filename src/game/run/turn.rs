//! The turn schedule. Its systems call the same functions that `verify` does, in the same order.

use std::sync::Arc;

use bevy::prelude::*;

use super::access::Runs;
use super::components::{LastTurn, Pipes, TurnsDue, Verdict};
use super::interpreter::PartsMut;
use super::{Interpreter, PartIndex, Parts, RunEvent};
use crate::game::schedule::{Turn, TurnSet};
use crate::lang::Registered;
use crate::machine::Record;
use crate::puzzle::{Journal, Outcome, State};

pub(super) fn plugin(app: &mut App) {
    app.add_systems(
        Turn,
        (
            open_journals.before(TurnSet::Step),
            carry_pipes.in_set(TurnSet::Pipes),
            judge.in_set(TurnSet::Judge),
            record_turn.in_set(TurnSet::Record),
        ),
    );
}

/// Runs the turn schedule until no run has a turn due.
pub(super) fn take_due_turns(world: &mut World, runs: &mut QueryState<&TurnsDue>) {
    while runs.iter(world).any(|due| due.0 > 0) {
        world.run_schedule(Turn);
    }
}

/// The last journal may still be on its way to the readers of a message, so each turn gets its own.
fn open_journals(mut runs: Query<(&TurnsDue, &Verdict, &mut LastTurn)>) {
    for (due, verdict, mut last_turn) in &mut runs {
        if due.0 > 0 {
            let parts = vec![Record::default(); verdict.level.parts.len()];
            last_turn.0 = Arc::new(Journal { parts, written: Vec::new() });
        }
    }
}

/// Each language's plugin adds this to [`TurnSet::Step`].
pub fn step_interpreters<L: Registered>(
    mut interpreters: Query<(&mut Interpreter<L>, &PartIndex, &ChildOf)>,
    mut runs: Query<(&TurnsDue, &mut LastTurn)>,
) {
    for (mut interpreter, index, run) in &mut interpreters {
        if let Ok((due, mut last_turn)) = runs.get_mut(run.parent())
            && due.0 > 0
        {
            interpreter.step(&mut Arc::make_mut(&mut last_turn.0).parts[index.0]);
        }
    }
}

fn carry_pipes(
    mut runs: Query<(Entity, &TurnsDue, &mut Pipes, &mut LastTurn)>,
    mut parts: PartsMut,
) {
    for (run, due, mut pipes, mut last_turn) in &mut runs {
        if due.0 > 0 {
            let mut parts: Vec<_> =
                parts.of(run).into_iter().map(|state| &mut state.part).collect();
            pipes.end_turn(&mut parts, Arc::make_mut(&mut last_turn.0));
        }
    }
}

fn judge(mut runs: Query<(Entity, &TurnsDue, &Pipes, &mut Verdict)>, parts: Parts) {
    for (run, due, pipes, mut verdict) in &mut runs {
        if due.0 > 0 {
            verdict.judge(&State { parts: &parts.of(run), links: pipes });
        }
    }
}

fn record_turn(mut runs: Runs) {
    runs.for_each(|mut run| {
        if *run.turns_due == 0 {
            return;
        }
        let turn = run.turn();
        if run.history.expects(turn) {
            let mut trial = run.trial();
            run.history.arrive(&mut trial);
            run.write_back(trial);
        }
        *run.turns_due = if run.is_over() { 0 } else { *run.turns_due - 1 };

        let heeds_stops = run.stops.any() && run.playback.heeds_stops();
        let stop = heeds_stops.then(|| run.stops.check(turn, run.last_turn, run.lookahead));
        match stop.flatten() {
            Some(earlier) if earlier < turn => return run.jump_to(earlier),
            Some(_) => run.pause(),
            None => {}
        }
        let failed = matches!(run.verdict.outcome(), Some(Outcome::Failed(_)));
        run.announce(RunEvent::TurnTaken { journal: run.last_turn.0.clone(), failed });
    });
}

//! A trial that is hurried through in batches ends just as one that is watched turn by turn.

use super::*;
use crate::puzzle::stored::stored_solutions;

/// A spoilt solution may run on to the level's limit.
const MOST_TURNS: u64 = 4000;

fn ending(trial: &Trial) -> impl PartialEq + std::fmt::Debug + use<> {
    let simulation = &trial.simulation;
    let counts = (trial.turn(), simulation.effort(), simulation.workers_used());
    let checklist = trial.referee.checklist(&simulation.state());
    (trial.outcome().cloned(), counts, simulation.links.output.clone(), checklist)
}

/// Gives the outcome, if the solution parses and ends in time.
fn agreed_outcome(level: &Arc<Level>, solution: &Solution) -> Option<Outcome> {
    let programs = solution.compile(level).ok()?;
    let mut watched = Trial::new(level.clone(), &programs, level.case(CaseId::Scored(0)).unwrap());
    let mut hurried = watched.clone();
    hurried.hurry();
    let mut journal = Journal::default();
    while watched.outcome().is_none() && watched.turn() < MOST_TURNS {
        watched.step(&mut journal);
    }
    while hurried.outcome().is_none() && hurried.turn() < MOST_TURNS {
        hurried.run(MOST_TURNS - hurried.turn());
    }
    assert_eq!(ending(&hurried), ending(&watched), "{}: {solution:?}", level.id);
    watched.outcome().cloned()
}

/// Copies of a solution that each lack one letter or digit.
fn spoilt(solution: &Solution) -> Vec<Solution> {
    let mut copies = Vec::new();
    for (file, text) in solution.0.iter().enumerate() {
        let places: Vec<_> = text.match_indices(|c: char| c.is_ascii_alphanumeric()).collect();
        for &(at, _) in places.iter().rev().step_by(places.len() / 4 + 1) {
            let mut copy = solution.clone();
            copy.0[file].remove(at);
            copies.push(copy);
        }
    }
    copies
}

#[test]
fn the_campaigns_solutions_end_alike_whole_or_spoilt() {
    let mut failures = Vec::new();
    for level in built_in() {
        for stored in stored_solutions(level) {
            agreed_outcome(level, &stored.solution);
            for copy in spoilt(&stored.solution) {
                if let Some(Outcome::Failed(failure)) = agreed_outcome(level, &copy) {
                    failures.push(failure.kind);
                }
            }
        }
    }
    use FailureKind::*;
    for kind in [WrongOutput, MissingOutput, GoalUnmet, TurnLimit, RunTimeError] {
        assert!(failures.contains(&kind), "no copy ends in {kind:?}");
    }
}

#[test]
fn a_wrong_value_among_right_ones_fails_in_its_own_turn() {
    let cases = "Listed([(expected: [1, 2, 3, 4])])";
    let level = level(&changed(&changed(ECHO, LISTED, cases), "Armok()", "Conker()"));
    let source = "task Main\n 1 -> $out\n 2 -> $out\n 9 -> $out\n 4 -> $out";
    assert_eq!(judge(&level, &[source]).unwrap_err().at, Some((CaseId::Scored(0), 3)));
}

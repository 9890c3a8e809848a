//! With `AtLastingGoal`, a goal that is met in passing does not stop the clock.

use super::*;
use crate::puzzle::lasting::LASTING_TURNS;

/// The sak must hold the input, which is 5.
const KEEP: &str = r#"Level(
    version: 2,
    id: "test/keep",
    title: "Keep",
    brief: "Leave the input in the sak.",
    parts: [(language: Orcish(goals: [Sak()]))],
    cases: Listed([(input: [5], expected: [5])]),
    output: Ignored,
    ends: AtLastingGoal,
    turn_limit: 500,
)"#;

fn turns(text: &str, source: &str) -> u64 {
    judge(&level(text), &[source]).unwrap().score.turns
}

#[test]
fn a_right_guess_before_the_work_saves_nothing() {
    let guesser = "4 . 5 . 6 . H";
    assert_eq!(turns(&changed(KEEP, "AtLastingGoal", "AtGoal"), guesser), 3);
    assert_eq!(turns(KEEP, guesser), 7);
}

#[test]
fn what_follows_a_finished_job_costs_nothing_if_it_leaves_the_goal_alone() {
    assert_eq!(turns(KEEP, r"H \ done \ : no ; : no no"), 1);
}

#[test]
fn a_goal_that_is_undone_for_good_passes_and_pays_for_the_whole_run() {
    assert_eq!(turns(KEEP, "H Z 1 2"), 4);
    assert_eq!(turns(KEEP, "H . ."), 3, "it ends in a crash");
    assert_eq!(turns(KEEP, "0 ( 1 + D )"), 500);
    assert!(judge(&level(KEEP), &["4 . 6"]).is_err());
}

#[test]
fn a_goal_has_lasted_once_it_has_held_for_a_hundred_turns() {
    let idling = |count: u64| format!("H {} .", r"\ \ ".repeat(count as usize));
    assert_eq!(turns(KEEP, &idling(LASTING_TURNS)), 1);
    assert_eq!(turns(KEEP, &idling(LASTING_TURNS - 1)), LASTING_TURNS + 1);
}

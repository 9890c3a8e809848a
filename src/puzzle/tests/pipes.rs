//! Parts on one clock, joined by pipes.

use super::*;
use crate::lang::Registered;
use crate::lang::armok::{Armok, Death};
use crate::machine::Status;

/// The level `ECHO` with these parts, and pipes between them as `(from, to)`.
fn linked(parts: &[(&str, &str)], pipes: &[(&str, &str)], expected: &str) -> Arc<Level> {
    let parts: String = parts
        .iter()
        .map(|(name, language)| format!("(name: {name:?}, language: {language}()),"))
        .collect();
    let pipes: String =
        pipes.iter().map(|(from, to)| format!("(from: {from:?}, to: {to:?}),")).collect();
    let text = changed(
        ECHO,
        "[(language: Armok())]",
        &format!("[{parts}], pipes: [{pipes}], ends: AtHalt"),
    );
    level(&changed(&text, "expected: [5]", &format!("expected: {expected}")))
}

fn pair(writer: &str) -> Arc<Level> {
    linked(&[("a", writer), ("b", "Armok")], &[("a", "b")], "[5]")
}

fn trial(level: &Arc<Level>, texts: &[&str]) -> Trial {
    Trial::new(
        level.clone(),
        &solution(texts).compile(level).unwrap(),
        level.case(CaseId::Scored(0)).unwrap(),
    )
}

fn step_to(trial: &mut Trial, turn: u64) {
    (trial.turn()..turn).for_each(|_| trial.step(&mut Journal::default()));
}

/// What the first dwarf of the second part holds, and how he died.
fn reader(trial: &Trial) -> (i64, Option<Death>) {
    let dwarf = &Armok::machine(&trial.simulation.parts[1].machine).unwrap().dwarves[0];
    (dwarf.rocks, dwarf.death())
}

#[test]
fn a_dwarf_waits_at_the_trader_while_the_writer_lives_and_is_killed_once_it_has_ended() {
    // The writer sells in turn 16, and dies in turn 27.
    let mut trial = trial(&pair("Armok"), &["+>>mw d*10 ww d*10", "+>>mw ww w"]);
    step_to(&mut trial, 15);
    assert_eq!((trial.simulation.parts[1].status(), reader(&trial)), (Status::Waiting, (0, None)));
    step_to(&mut trial, 16);
    assert_eq!(reader(&trial), (0, None), "a value arrives only as its turn ends");
    step_to(&mut trial, 17);
    assert_eq!(reader(&trial), (5, None));
    step_to(&mut trial, 27);
    assert_eq!((trial.outcome(), reader(&trial)), (None, (0, None)));
    step_to(&mut trial, 28);
    assert_eq!(
        (trial.outcome(), reader(&trial)),
        (Some(&Outcome::Passed), (0, Some(Death::Traders)))
    );
}

#[test]
fn what_is_in_a_pipe_outlives_its_writer() {
    let pass =
        judge(&pair("Conker"), &["task A\n    x <- $in\n    x -> $out", "+d*20 >>mw ww"]).unwrap();
    assert_eq!((pass.score.turns, pass.score.workers), (27, 2));
}

#[test]
fn a_writer_that_never_starts_leaves_its_pipe_ended() {
    let failure = judge(&pair("Armok"), &["", "+>>mw ww"]).unwrap_err();
    assert_eq!(
        (failure.kind, failure.at),
        (FailureKind::MissingOutput, Some((CaseId::Scored(0), 5)))
    );
}

#[test]
fn the_order_of_parts_does_not_matter() {
    let writer = "+>>mw ww";
    let reader = "+>>mw ww w";
    let backwards = linked(&[("b", "Armok"), ("a", "Armok")], &[("a", "b")], "[5]");
    assert_eq!(
        judge(&backwards, &[reader, writer]).unwrap(),
        judge(&pair("Armok"), &[writer, reader]).unwrap()
    );
}

#[test]
fn a_pipe_with_two_writers_ends_with_the_last() {
    let level = linked(
        &[("a", "Armok"), ("b", "Armok"), ("c", "Armok")],
        &[("a", "c"), ("b", "c")],
        "[1, 5]",
    );
    assert_eq!(judge(&level, &["+>>mw mw", "+d*20 >>mw ww", "+>>mw w*5"]).unwrap().score.turns, 29);
}

#[test]
fn every_reader_of_one_writer_gets_each_value() {
    let level = linked(
        &[("a", "Armok"), ("b", "Armok"), ("c", "Armok")],
        &[("a", "b"), ("a", "c")],
        "[5, 6]",
    );
    assert_eq!(judge(&level, &["+>>mw ww", "+>>mw ww", "+>>mw wmw"]).unwrap().score.turns, 10);
}

#[test]
fn a_pipe_carries_only_numbers() {
    let failure = judge(&pair("Conker"), &["task A\n    [5] -> $out", "+>>mw ww"]).unwrap_err();
    assert_eq!(failure.kind, FailureKind::RunTimeError);
    assert_eq!(failure.message, "a pipe carries only numbers, but a wrote [ 5 ]");
}

#[test]
fn a_syntax_error_is_laid_at_the_right_file() {
    let level = pair("Conker");
    assert_eq!(judge(&level, &["task A\n    1", "m+"]).unwrap_err().file(&level), Some(1));
}

#[test]
fn a_snapshot_run_in_batches_ends_as_the_single_steps_do() {
    let mut stepped = trial(&pair("Armok"), &["+>>mw d*10 ww d*10", "+>>mw ww w"]);
    step_to(&mut stepped, 16);
    let mut batched = stepped.clone();
    while batched.outcome().is_none() {
        batched.run(u64::MAX);
    }
    step_to(&mut stepped, 100);
    assert_eq!(
        (batched.turn(), &batched.simulation.links.output),
        (stepped.turn(), &stepped.simulation.links.output)
    );
    assert_eq!((batched.outcome(), reader(&batched)), (stepped.outcome(), reader(&stepped)));
}

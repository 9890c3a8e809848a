//! A level's `check` accepts any right output, once, and says what is wrong with the rest.

use super::*;
use crate::machine::Output;

const FACTORS: &str = r#"Level(
    version: 2,
    id: "test/factors",
    title: "Factors",
    brief: "Write two numbers whose product is the input.",
    parts: [(language: Conker())],
    cases: Listed([(input: [12])]),
    check: (
        program: "task Check
    wanted <- $in
    a <- $in
    if a < 2
        1 -> $out
    b <- $in
    if a * b == wanted
        0 -> $out
    2 -> $out
    a * b -> $out
    wanted -> $out
",
        reasons: ["a factor is too small", "the product is {}, not {}"],
    ),
    turn_limit: 100,
)"#;

fn writing(values: &[&str]) -> String {
    values.iter().fold("task Main\n".into(), |text, value| format!("{text} {value} -> $out\n"))
}

fn failure(text: &str, program: &str) -> (FailureKind, String) {
    let failure = judge(&level(text), &[program]).unwrap_err();
    (failure.kind, failure.to_string())
}

#[track_caller]
fn assert_fails(text: &str, values: &[&str], kind: FailureKind, words: &str) {
    let (found, said) = failure(text, &writing(values));
    assert!(found == kind && said.contains(words), "{found:?}: {said}");
}

fn start(program: &str) -> Trial {
    let level = level(FACTORS);
    let programs = solution(&[program]).compile(&level).unwrap();
    Trial::new(level.clone(), &programs, level.case(CaseId::Scored(0)).unwrap())
}

#[test]
fn every_right_output_passes_in_the_turn_that_completes_it() {
    for answer in [["2", "6"], ["4", "3"]] {
        let program = writing(&answer) + " loop\n  0\n";
        assert_eq!(judge(&level(FACTORS), &[&program]).unwrap().score.turns, 2);
    }
}

#[test]
fn a_wrong_output_fails_at_once_with_its_reason() {
    use FailureKind::*;
    assert_fails(FACTORS, &["1", "12"], WrongOutput, "turn 1: a factor is too small");
    assert_fails(FACTORS, &["2", "5"], WrongOutput, "turn 2: the product is 10, not 12");
    assert_fails(FACTORS, &["2", "[6]"], WrongOutput, "output 2 should be a number");
    assert_fails(FACTORS, &["2"], MissingOutput, "not complete after 1 output");
}

#[test]
fn answers_cannot_be_tried_in_turn_or_all_at_once() {
    assert_fails(FACTORS, &["2", "5", "2", "6"], FailureKind::WrongOutput, "turn 2");
    let at_once = "task Guess[3]\n 3 + $index -> $out";
    assert_eq!(failure(FACTORS, at_once).0, FailureKind::ExtraOutput);
    let at_halt = changed(FACTORS, "turn_limit", "ends: AtHalt, turn_limit");
    assert_fails(&at_halt, &["2", "6", "7"], FailureKind::ExtraOutput, "but 7 came");
}

#[test]
fn the_check_reads_the_expected_values_after_the_input() {
    let text = changed(FACTORS, "input: [12]", "input: [12], expected: [3]");
    assert!(judge(&level(&text), &[&writing(&["4"])]).is_ok());
}

#[test]
fn any_language_can_be_checked() {
    let orcs = level(&changed(FACTORS, "Conker()", "Orcish()"));
    assert!(judge(&orcs, &["3 S 4 S "]).is_ok());
    assert_eq!(judge(&orcs, &["3 S 5 S "]).unwrap_err().message, "the product is 15, not 12");
}

#[test]
fn stepping_running_and_rewinding_agree() {
    for answer in [["2", "6"], ["2", "5"]] {
        let mut stepped = start(&writing(&answer));
        let mut history = History::new(stepped.clone());
        while stepped.outcome().is_none() {
            stepped.step(&mut Journal::default());
        }
        for _ in 0..2 {
            let end = history.seek(u64::MAX);
            assert_eq!((end.turn(), end.outcome()), (stepped.turn(), stepped.outcome()));
            let middle = history.seek(1);
            assert_eq!((middle.referee.correct, middle.outcome()), (1, None));
        }
    }
}

#[test]
fn an_amended_run_goes_on_after_a_rejection_and_still_fails() {
    let mut trial = start(&writing(&["1", "2", "6"]));
    trial.amend(|_| {});
    while trial.outcome().is_none() {
        trial.step(&mut Journal::default());
    }
    assert_eq!(trial.simulation.links.output.get(2), Some(&Output::Number(6)));
    assert!(matches!(trial.outcome(), Some(Outcome::Failed(_))));
}

#[test]
fn a_check_that_breaks_or_spins_passes_nothing() {
    use FailureKind::*;
    for (broken, kind, words) in [
        ("a / 0", BadLevel, "`check` fails"),
        ("exit", BadLevel, "without a verdict"),
        ("3 -> $out", BadLevel, "writes 3"),
        ("-1 -> $out", BadLevel, "writes -1"),
        ("true -> $out", BadLevel, "not a number"),
        ("loop\n            0", WorkLimit, "2,000,000 steps to check"),
    ] {
        assert_fails(&changed(FACTORS, "1 -> $out", broken), &["1", "12"], kind, words);
    }
}

#[test]
fn mistakes_in_a_check_are_found_on_loading() {
    assert_refused(&changed(FACTORS, "a < 2", "a < < 2"), 12, "");
    assert_refused(&changed(FACTORS, "wanted <- $in", "wanted = 1 / 0"), 8, "`check` fails");
    assert_refused(&changed(FACTORS, "wanted <- $in", "loop\n        0"), 8, "does not end");
    assert_refused(&changed(FACTORS, "version: 2", "version: 1"), 8, "needs `version: 2`");
    let ignored = changed(FACTORS, "turn_limit", "output: Ignored, ends: AtHalt, turn_limit");
    assert_refused(&ignored, 23, "cannot be `Ignored`");
}

#[test]
fn the_hash_covers_the_program_but_not_its_comments_or_wording() {
    let hash = |old, new| level(&changed(FACTORS, old, new)).rules_hash();
    let original = level(FACTORS).rules_hash();
    assert_ne!(hash("a < 2", "a < 3"), original);
    assert_ne!(hash("too small", "{}"), original);
    assert_eq!(hash("a < 2", "a<2 # trivial"), original);
    assert_eq!(hash("too small", "trivial"), original);
}

//! Each way to fail, shown by a solution in `tests/failing`.

use std::fs;
use std::path::PathBuf;

use super::FailureKind::*;
use super::*;

fn path(name: &str) -> PathBuf {
    [env!("CARGO_MANIFEST_DIR"), "tests/failing", name].iter().collect()
}

/// The failure of these stored files, on a level of the campaign or one stored beside them.
fn failure(level: &str, files: &[&str]) -> Failure {
    let level = find_built_in(level).unwrap_or_else(|| Arc::new(load_level(&path(level)).unwrap()));
    let texts = files.iter().map(|name| fs::read_to_string(path(name)).unwrap());
    verify(&level, &Solution(texts.collect()), &Progress::default()).unwrap_err()
}

const DOUBLE: &str = "levels/double.ron";

/// A test for each kind of failure. The `match` stops compiling when a kind has none.
macro_rules! failures {
    ($($test:ident: $kind:ident, $level:expr, $files:expr, $words:expr;)*) => {
        const _: fn(FailureKind) = |kind| match kind { $($kind)|* | BadLevel | Cancelled => {} };
        $(
            #[test]
            fn $test() {
                let failure = failure($level, &$files);
                assert_eq!(failure.kind, $kind, "{failure}");
                assert!(failure.to_string().contains($words), "{failure}");
            }
        )*
    };
}

failures! {
    syntax: Syntax, "armok/first-steps", ["syntax.armok"], "belongs to nobody";
    too_large: TooLarge, "armok/paperwork", ["too-large.armok"],
        "57 instructions; this level allows 24";
    too_many_workers: TooManyWorkers, "armok/two-beards", ["too-many-workers.armok"],
        "allows 2 dwarves, not 3";
    wrong_output: WrongOutput, "armok/first-sale", ["wrong-output.armok"],
        "turn 11: output 2 should be 1, but";
    extra_output: ExtraOutput, "armok/first-sale", ["extra-output.armok"],
        "turn 17: no more output was wanted";
    missing_output: MissingOutput, "armok/first-sale", ["missing-output.armok"],
        "only 2 of 3 outputs came";
    goal_unmet: GoalUnmet, "armok/first-steps", ["goal-unmet.armok"], "one did on tile 2";
    turn_limit: TurnLimit, "armok/first-steps", ["turn-limit.armok"],
        "turn 100: the limit of 100 turns";
    work_limit: WorkLimit, DOUBLE, ["work-limit.ckr"], "50,000,000 elementary steps";
    deadlock: Deadlock, DOUBLE, ["deadlock.ckr"], "Helper waits on line 7";
    stall: Stall, "levels/ring.ron", ["stall/dwarves.armok", "stall/tasks.ckr"],
        "turn 5: the works have stalled: dwarves and tasks";
    run_time_error: RunTimeError, DOUBLE, ["run-time-error.ckr"], "line 5";
    fresh_too_slow: FreshTooSlow, DOUBLE, ["fresh-too-slow.ckr"],
        "over twice the 3.5 of the scored ones";
}

#[test]
fn memorised_answers_fail_on_a_fresh_case_that_can_be_opened() {
    let failure = failure(DOUBLE, &["memorised.ckr"]);
    let Some((id @ CaseId::Fresh(_), _)) = failure.at else { panic!("{failure}") };
    let case = load_level(&path(DOUBLE)).unwrap().case(id).unwrap();
    assert_eq!(failure.kind, WrongOutput);
    assert!(failure.message.contains(&format!("should be {}", case.input[0] * 2)), "{failure}");
}

#[test]
fn comments_and_spacing_do_not_change_the_fresh_cases() {
    let cases = r#"Generated(count: 1, seed: 1, input: [Number(1, 60)], expected: "task A
    x <- $in
    x -> $out")"#;
    let level = level(&changed(ECHO, LISTED, cases));
    let known = level.scored_cases().unwrap()[0].input[0];
    // He buys nothing, and mines the one answer that he knows.
    let sale = format!(">>mw m*{known} w");
    let at = |source: String| judge(&level, &[&source]).unwrap_err().at.unwrap().0;
    assert!(matches!(at(format!("+{sale}")), CaseId::Fresh(_)));
    assert_eq!(at(format!("+{sale}")), at(format!("# again\n+ {}", sale.to_uppercase())));
    assert_ne!(at(format!("+{sale}")), at(format!("+d{sale}")));
}

#[test]
fn a_generator_that_fails_only_on_a_fresh_case_is_the_levels_fault() {
    let cases = r#"Generated(count: 1, seed: 1, input: [Number(1, 4)], expected: "task A
    x <- $in
    x + 0 / (x - 4) -> $out")"#;
    assert_eq!(
        judge(&level(&changed(ECHO, LISTED, cases)), &["+>>mwww"]).unwrap_err().kind,
        BadLevel
    );
}

#[test]
fn a_verification_can_be_called_off() {
    let progress = Progress::default();
    progress.cancel();
    assert_eq!(
        verify(&level(ECHO), &solution(&["+>>mwww"]), &progress).unwrap_err().kind,
        Cancelled
    );
}

#[test]
fn a_case_is_counted_to_its_goal_or_to_the_halt() {
    let at_halt = level(&changed(ECHO, "turn_limit", "ends: AtHalt, turn_limit"));
    assert_eq!(
        judge(&level(ECHO), &["+>>mwww ddd"]).unwrap().score,
        Score { turns: 6, size: 10, workers: 1 }
    );
    assert_eq!(judge(&at_halt, &["+>>mwww ddd"]).unwrap().score.turns, 10);
}

#[test]
fn the_last_turn_within_the_limit_still_counts() {
    assert_eq!(judge(&level(ECHO), &["+d*94 >>mwww"]).unwrap().cases, [100]);
    assert_eq!(judge(&level(ECHO), &["+d*95 >>mwww"]).unwrap_err().kind, TurnLimit);
}

//! Generated cases in format 1: how they are drawn, and the 50 fresh ones.

use std::sync::Arc;

use super::*;
use crate::machine::Diagnostic;

fn read(generator: &str) -> Result<Level, Diagnostic> {
    let text = format!(
        r#"Level(version: 1, id: "test/fresh", title: "", brief: "",
            parts: [(language: Conker())], turn_limit: 5000,
            cases: Generated(count: 3, seed: 7, {generator}))"#
    );
    Level::read(&text)
}

/// Asks for the square of one number.
fn squares() -> Arc<Level> {
    read(r#"input: [Number(100, 999)], expected: "task Square\n x <- $in\n x * x -> $out""#)
        .unwrap()
        .into()
}

fn judge(level: &Arc<Level>, source: &str) -> Result<Pass, Failure> {
    verify(level, &Solution(vec![source.into()]), &Progress::default())
}

/// Knows the answers to the scored cases, and does `otherwise` for any other.
fn memorised(level: &Level, otherwise: &str) -> String {
    let answer =
        |case: &Case| format!(" if x == {}\n  {} -> $out\n", case.input[0], case.expected[0]);
    let answers: String = level.scored_cases().unwrap().iter().map(answer).collect();
    format!("task Main\n x <- $in\n{answers}{otherwise}")
}

fn fresh_case(failure: &Failure) -> CaseId {
    let (id, _) = failure.at.unwrap();
    assert!(matches!(id, CaseId::Fresh(_)), "{failure}");
    id
}

const BY_ADDING: &str =
    " sum = 0\n i = 0\n while i < x\n  sum = sum + x\n  i = i + 1\n sum -> $out";

#[test]
fn an_honest_solution_passes_fifty_fresh_cases_and_is_scored_on_the_others() {
    let solution = solution(&["task Main\n x <- $in\n x * x -> $out"]);
    let progress = Progress::default();
    let pass = verify(&squares(), &solution, &progress).unwrap();
    assert_eq!(pass.score.turns, 6);
    assert_eq!(pass.cases, [2, 2, 2]);
    assert_eq!(progress.cases(), CaseCount { done: 53, total: 53 });
}

#[test]
fn memorising_the_scored_cases_fails() {
    let level = squares();
    for (otherwise, kind) in
        [("", FailureKind::MissingOutput), (" 0 -> $out", FailureKind::WrongOutput)]
    {
        let failure = judge(&level, &memorised(&level, otherwise)).unwrap_err();
        assert_eq!(failure.kind, kind);
        fresh_case(&failure);
    }
}

#[test]
fn memorising_with_a_slow_general_method_fails() {
    let level = squares();
    assert!(
        judge(&level, &format!("task Main\n x <- $in\n{BY_ADDING}")).is_ok(),
        "the slow method alone is honest"
    );
    let failure = judge(&level, &memorised(&level, BY_ADDING)).unwrap_err();
    assert_eq!(failure.kind, FailureKind::FreshTooSlow);
    fresh_case(&failure);
}

#[test]
fn fresh_cases_may_take_twice_the_turns_and_no_more() {
    let level = squares();
    // The three scored cases take 3, 4 and 5 turns. Any other takes 5, and one for each idle line.
    let idling =
        |turns| judge(&level, &memorised(&level, &(" 0\n".repeat(turns) + " x * x -> $out")));
    assert_eq!(idling(3).unwrap().cases, [3, 4, 5]);
    assert_eq!(idling(4).unwrap_err().kind, FailureKind::FreshTooSlow);
}

#[test]
fn fresh_cases_follow_the_program_and_not_its_layout() {
    let level = squares();
    let first_fresh = |source: &str| fresh_case(&judge(&level, source).unwrap_err());
    let source = memorised(&level, " 0 -> $out");
    let respaced = source.replace(" -> ", "->").replace(' ', "\t\t").replace('\n', " # noted\n\n");
    assert_eq!(first_fresh(&source), first_fresh(&respaced));
    assert_ne!(first_fresh(&source), first_fresh(&memorised(&level, " 1 -> $out")));
    // Every release and platform must reach the same verdict.
    assert_eq!(first_fresh(&source), CaseId::Fresh(2_681_770_015_814_992_630));
}

#[test]
fn a_failing_fresh_case_can_be_opened_and_fails_alike() {
    let level = squares();
    let solution = Solution(vec![memorised(&level, " if x % 7 == 0\n  x = 0\n x * x -> $out")]);
    let failure = verify(&level, &solution, &Progress::default()).unwrap_err();
    let case = squares().case(fresh_case(&failure)).unwrap();
    assert_eq!((case.input[0] % 7, case.expected[0]), (0, case.input[0].pow(2)));

    let mut trial = Trial::new(level.clone(), &solution.compile(&level).unwrap(), case);
    while trial.outcome().is_none() {
        trial.step(&mut Journal::default());
    }
    assert_eq!(failure.at.map(|(_, turn)| turn), Some(trial.turn()));
    assert_eq!(trial.outcome(), Some(&Outcome::Failed(Failure { at: None, ..failure })));
}

#[test]
fn every_kind_of_draw_is_pinned() {
    let pinned: [(&str, [&[i64]; 3]); 7] = [
        ("Number(-500, 500)", [&[376], &[30], &[429]]),
        (r#"Fixed("Hi"), Fixed([0])"#, [&[72, 105, 0]; 3]),
        ("OneOf([2, 3, 5, 7, 11])", [&[11], &[5], &[11]]),
        ("Shuffled([1, 2, 3, 4, 5])", [&[3, 1, 2, 4, 5], &[4, 5, 1, 2, 3], &[1, 3, 2, 4, 5]]),
        ("Either([[Fixed([0])], [Number(10, 19), Number(20, 29)], []])", [&[], &[14, 20], &[]]),
        ("Repeat(1, 4, [Number(0, 9)])", [&[7, 5, 1, 5], &[4, 0, 4], &[8, 3, 9, 7]]),
        ("Counted(1, 4, [Number(0, 9)])", [&[4, 7, 5, 1, 5], &[3, 4, 0, 4], &[4, 8, 3, 9, 7]]),
    ];
    for (recipe, inputs) in pinned {
        let level = read(&format!("input: [{recipe}]")).unwrap();
        let cases = level.scored_cases().unwrap();
        let drawn: Vec<_> = cases.iter().map(|case| &case.input[..]).collect();
        assert_eq!(drawn, inputs, "{recipe}");
    }
}

#[test]
fn the_answer_is_worked_out_from_the_shaped_input() {
    let twice = r#""task Twice\n x <- $in\n x * 2 -> $out""#;
    let level = read(&format!("input: [Fixed([5])], shape: {twice}, expected: {twice}")).unwrap();
    let case = level.case(CaseId::Fresh(1)).unwrap();
    assert_eq!((&case.input[..], &case.expected[..]), (&[10][..], &[20][..]));
}

#[test]
fn a_faulty_generator_is_refused() {
    for (generator, why) in [
        ("input: [Repeat(9999, 9999, [Repeat(9999, 9999, [])])]", "`input` draws more than"),
        (r#"expected: "task A\n (""#, "expected a value"),
        (r#"expected: "task A\n 1 / 0""#, "divides by zero"),
        (r#"expected: "task A\n x <- ?c""#, "deadlock"),
        (r#"expected: "task A\n loop\n  0""#, "`expected` does not end"),
        (r#"shape: "task A\n [] -> $out""#, "which is not a number"),
    ] {
        let message = read(generator).map(drop).unwrap_err().message;
        assert!(message.contains(why), "{message}");
    }
}

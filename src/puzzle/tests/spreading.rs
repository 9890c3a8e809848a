//! The verdict is the same on any number of threads, and in slices of any size.

use super::*;

fn in_slices(level: &Arc<Level>, solution: &Solution, effort: u64) -> Result<Pass, Failure> {
    let mut verification = Verification::new(level, solution);
    loop {
        if let Some(verdict) = verification.advance(effort) {
            return verdict;
        }
    }
}

/// The verdict on a solution to [`DIGITS`], once every way of reaching it has agreed.
fn agreed_verdict(source: &str) -> Result<Pass, Failure> {
    let text = changed(DIGITS, "turn_limit", "awkward: [Input([123456789])], turn_limit");
    let solution = solution(&[source]);
    let verdict = verify_on(1, &level(&text), &solution, &Progress::default());
    for threads in [0, 2, 3, 16] {
        assert_eq!(verify_on(threads, &level(&text), &solution, &Progress::default()), verdict);
    }
    for effort in [0, 777, SLICE_EFFORT, u64::MAX] {
        assert_eq!(in_slices(&level(&text), &solution, effort), verdict);
    }
    let mut mixed = Verification::new(&level(&text), &solution);
    mixed.advance(1);
    _ = mixed.run_scored(2, &Progress::default());
    mixed.advance(1);
    assert_eq!(mixed.finish(3, &Progress::default()), verdict);
    verdict
}

#[test]
fn a_pass_is_the_same() {
    assert_eq!(agreed_verdict(&digits_solution("")).unwrap().cases.len(), 1000);
}

#[test]
fn the_first_failure_is_the_same_even_if_later_ones_come_sooner() {
    let cases = level(DIGITS).scored_cases().unwrap();
    let wrong_on = |case: usize, deed| format!(" if x == {}\n  {deed}\n", cases[case].input[0]);
    let faults = wrong_on(500, "loop\n   null") + &wrong_on(501, "exit") + &wrong_on(502, "exit");
    let failure = agreed_verdict(&digits_solution(&faults)).unwrap_err();
    assert_eq!(failure.at, Some((CaseId::Scored(500), 1000)));
}

#[test]
fn so_are_failures_before_and_after_the_scored_cases() {
    assert_eq!(agreed_verdict("task (").unwrap_err().kind, FailureKind::Syntax);
    let failure = agreed_verdict(&digits_solution(" if x == 123456789\n  exit\n")).unwrap_err();
    assert!(matches!(failure.at, Some((CaseId::Awkward(0), _))), "{failure}");
    let failure = agreed_verdict(&wrong_on_one_in_a_hundred(&level(DIGITS), "x")).unwrap_err();
    assert!(matches!(failure.at, Some((CaseId::Fresh(_), _))), "{failure}");
}

#[test]
fn the_scored_cases_can_be_run_without_the_others() {
    let level = level(DIGITS);
    let progress = Progress::default();
    let mut verification = Verification::new(&level, &solution(&[&digits_solution("")]));
    let scored = verification.run_scored(2, &progress).unwrap();
    assert_eq!(progress.cases(), CaseCount { done: 1000, total: 5000 });
    let pass = verification.finish(2, &progress).unwrap();
    assert_eq!(progress.cases(), CaseCount { done: 5000, total: 5000 });
    assert_eq!(scored, Score { turns: pass.cases.iter().sum(), ..pass.score });
}

#[test]
fn a_slice_is_a_small_part_of_the_work_and_may_move_to_another_thread() {
    let mut verification = Verification::new(&level(DIGITS), &solution(&[&digits_solution("")]));
    assert_eq!(verification.advance(SLICE_EFFORT), None);
    assert!((1..200).contains(&verification.cases().done), "{:?}", verification.cases());
    let rest = std::thread::spawn(move || verification.advance(u64::MAX));
    assert!(rest.join().unwrap().unwrap().is_ok());
}

#[test]
fn a_slice_can_end_in_the_middle_of_a_case() {
    let level = level(&changed(DIGITS, "limit: 1000", "limit: 10000000"));
    let mut verification = Verification::new(&level, &solution(&["task Main\n loop\n  x = 1"]));
    assert_eq!(verification.advance(SLICE_EFFORT), None);
    assert_eq!(verification.cases().done, 0);
}

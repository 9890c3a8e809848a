//! Awkward cases must pass, and add nothing to the score.

use super::*;

/// The line of [`with_awkward`] that holds the list.
const AWKWARD_LINE: usize = 12;

fn with_awkward(list: &str) -> String {
    changed(DIGITS, "turn_limit", &format!("awkward: [{list}], turn_limit"))
}

fn inputs(list: &str) -> Vec<Vec<i64>> {
    let cases = level(&with_awkward(list)).awkward_cases().unwrap();
    cases.iter().map(|case| case.input.to_vec()).collect()
}

#[test]
fn they_fail_a_solution_that_no_drawn_case_would() {
    let nearly_right = digits_solution(" if x == 100000000\n  x = 1\n");
    assert!(judge(&level(DIGITS), &[&nearly_right]).is_ok());
    let level = level(&with_awkward("Input([999999999]), Input([100000000])"));
    let failure = judge(&level, &[&nearly_right]).unwrap_err();
    assert!(failure.to_string().starts_with("awkward case 2, turn "), "{failure}");
    let case = level.case(CaseId::Awkward(1)).unwrap();
    assert_eq!(case.input[..], [100_000_000]);
    assert_eq!(case.expected[..], [9]);
}

#[test]
fn they_add_nothing_to_the_score() {
    let honest = digits_solution("");
    let awkward = level(&with_awkward("Drawn(500, [Number(100000000000, 999999999999)])"));
    assert_eq!(judge(&awkward, &[&honest]), judge(&level(DIGITS), &[&honest]));
}

#[test]
fn every_input_of_a_recipe_comes_once() {
    assert_eq!(inputs("Every([Number(1, 2), OneOf([7, 9])])"), [[1, 7], [1, 9], [2, 7], [2, 9]]);
    assert_eq!(
        inputs("Every([Either([[Fixed([5])], [Counted(0, 1, [Number(3, 4)])]])])"),
        [vec![5], vec![0], vec![1, 3], vec![1, 4]]
    );
    let mut orders = inputs("Every([Shuffled([1, 2, 3])])");
    orders.sort();
    assert_eq!(orders, [[1, 2, 3], [1, 3, 2], [2, 1, 3], [2, 3, 1], [3, 1, 2], [3, 2, 1]]);
    assert_eq!(inputs("EveryJoined(2, [Number(1, 5)])"), [[1, 2], [3, 4], [5, 1]]);
}

#[test]
fn a_seed_gives_the_case_that_the_generator_makes_of_it() {
    let level = level(&with_awkward("Seeds([8, 9])"));
    assert_eq!(level.case(CaseId::Awkward(1)), level.case(CaseId::Fresh(9)));
    assert_eq!(level.case(CaseId::Awkward(2)), Err(CaseError::NoSuchCase(CaseId::Awkward(2))));
}

#[test]
fn with_listed_cases_they_bring_their_own_answers() {
    let listed = |entry: &str| {
        let text = changed(ECHO, "turn_limit", &format!("awkward: [{entry}], turn_limit"));
        changed(&text, "version: 1", "version: 2")
    };
    let level = level(&listed("Case(input: [2], expected: [2])"));
    assert_eq!(judge(&level, &["+>>mwww"]).unwrap().score.turns, 6);
    assert_eq!(judge(&level, &["+>>mw m*5 w"]).unwrap_err().at, Some((CaseId::Awkward(0), 10)));
    assert_refused(&listed("Input([2])"), 8, "must be a `Case(…)`");
}

#[test]
fn a_list_cannot_hang_the_game() {
    for (list, cause) in [
        ("Every([Number(0, 9000000000000000000)])", "more than 4,000 cases"),
        ("Drawn(4000000000, [Fixed([1])])", "more than 4,000 cases"),
        ("EveryJoined(4000000000, [])", "more than 500,000 in all"),
        ("Drawn(4000, [Repeat(19000, 19000, [Fixed([1])])])", "more than 500,000 in all"),
        ("Drawn(1, [Repeat(20001, 20001, [Fixed([1])])])", "more than 20,000 values"),
    ] {
        assert_refused(&with_awkward(list), AWKWARD_LINE, cause);
    }
}

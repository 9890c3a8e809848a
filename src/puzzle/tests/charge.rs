//! Knowing the scored cases gains no more than the leeway.

use super::*;
use crate::puzzle::charge::TurnSum;
use crate::puzzle::stored::stored_solution;

/// How many rows a table of answers has.
const ROWS: i64 = 20_011;

fn leeway(percent: f64) -> Leeway {
    Leeway::try_from(percent).unwrap()
}

fn charge(scored_turns: u64, fresh_turns: u64, percent: f64) -> Option<Charge> {
    let scored = TurnSum { turns: scored_turns, cases: 1000 };
    Charge::of(scored, TurnSum { turns: fresh_turns, cases: 4000 }, leeway(percent))
}

/// Conker that answers at once if `key` is that of a scored case, after idling for so many turns.
fn look_up(level: &Level, key_of: fn(&Case) -> i64, idle_turns: usize) -> String {
    let mut keys = vec![0; ROWS as usize];
    let mut answers = keys.clone();
    for case in level.scored_cases().unwrap() {
        let row = (key_of(&case) % ROWS) as usize;
        keys[row] = key_of(&case);
        answers[row] = case.expected[0];
    }
    let idling = "  null\n".repeat(idle_turns);
    format!(
        " if {keys:?}[key % {ROWS}] == key\n{idling}  {answers:?}[key % {ROWS}] -> $out\n  exit\n"
    )
}

#[test]
fn it_starts_just_past_the_leeway_and_rounds_up() {
    let charged = |fresh, percent| charge(100_000, fresh, percent).map(|it| it.charged_turns);
    assert_eq!(charged(399_000, 0.0), None);
    assert_eq!(charged(400_000, 0.0), None);
    assert_eq!(charged(400_001, 0.0), Some(100_001));
    assert_eq!(charged(410_000, 2.5), None);
    assert_eq!(charged(410_001, 2.5), Some(100_001));
    assert_eq!(charged(630_000, 5.0), Some(150_000));
}

#[test]
fn the_player_is_told_why() {
    assert_eq!(
        charge(10_000, 64_000, 0.0).unwrap().to_string(),
        "The scored cases took 10 turns on average, but fresh ones took 16. \
         The slower of the two is the score."
    );
    assert_eq!(
        charge(100_000, 630_000, 5.0).unwrap().to_string(),
        "The scored cases took 100 turns on average, but fresh ones took 157.5. That is over \
         this level's leeway of 5%, so the score is the fresh mean with the leeway taken off: \
         150 turns."
    );
}

#[test]
fn a_table_of_the_scored_answers_gains_no_more_than_the_leeway() {
    let level = level(&changed(DIGITS, "seed: 1,", "seed: 1, leeway_percent: 5,"));
    let honest = judge(&level, &[&digits_solution("")]).unwrap();
    assert_eq!(honest.charge, None);
    for idle_turns in [20, 25, 30] {
        let table = look_up(&level, |case| case.input[0], idle_turns).replace("key", "x");
        let pass = judge(&level, &[&digits_solution(&table)]).unwrap();
        let charge = pass.charge.unwrap();
        assert_eq!(charge.scored_turns, pass.cases.iter().sum::<u64>());
        assert_eq!(charge.charged_turns, pass.score.turns);
        assert!(pass.score.turns * 105 >= honest.score.turns * 100, "{charge}");
    }
}

#[test]
fn with_no_leeway_a_table_gains_nothing() {
    let level = find_built_in("conker/grand-total").unwrap();
    let key_of = |case: &Case| (case.input[0] * 1000 + case.input[1]) * 1000 + case.input[2];
    let opening = format!(
        " a <- $in\n b <- $in\n c <- $in\n key = (a * 1000 + b) * 1000 + c\n{} sum = a + b + c\n",
        look_up(&level, key_of, 50)
    );
    let par = stored_solution(&level, "par").0[0].replace("    ", " ");
    let pass = judge(&level, &[&changed(&par, " sum = 0\n", &opening)]).unwrap();
    let marks = level.marks.unwrap();
    assert!(pass.charge.unwrap().scored_turns < marks.par * 2 / 3);
    assert!(pass.score.turns >= marks.par, "{}", pass.score.turns);
}

#[test]
fn twice_as_slow_still_fails() {
    let level = level(DIGITS);
    let table = look_up(&level, |case| case.input[0], 0).replace("key", "x");
    let failure = judge(&level, &[&digits_solution(&table)]).unwrap_err();
    assert_eq!(failure.kind, FailureKind::FreshTooSlow);
}

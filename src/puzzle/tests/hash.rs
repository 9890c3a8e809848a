//! A board is tied to a level's rules, and not to its wording.

use super::*;

fn hash(text: &str) -> String {
    level(text).rules_hash()
}

#[test]
fn wording_marks_and_layout_do_not_count() {
    for (old, new) in [
        ("\"Echo\"", "\"Parrot\""),
        ("Sell the input back.", "Return it."),
        (
            "title:",
            "story: \"Once.\", hints: [\"Try.\"], order: 7, unlocked_by: [\"armok/sum\"], title:",
        ),
        ("turn_limit:", "marks: (par: 9, best: 6), input_as: Hex, output_as: Text, turn_limit:"),
        ("Armok())", "Armok(rules: Classic), start: \"+\")"),
        ("parts:", "// A comment.\n\n  parts:"),
        ("input: [5]", "input: \"\\u{5}\""),
    ] {
        assert_eq!(hash(&changed(ECHO, old, new)), hash(ECHO), "{new}");
    }
}

#[test]
fn every_rule_and_case_counts() {
    let generated = |count, seed, top| {
        format!("Generated(count: {count}, seed: {seed}, input: [Number(1, {top})])")
    };
    let changes = [
        ("Armok()", "Conker()"),
        ("Armok()", "Armok(rules: Deep)"),
        ("Armok()", "Armok(goals: [Open(4)])"),
        ("Armok()", "Armok(goals: [Open(5)])"),
        ("Armok()", "Armok(), max_size: 9"),
        ("Armok()", "Armok(), max_workers: 9"),
        ("Armok())]", "Armok()), (name: \"b\", language: Armok())]"),
        (
            "Armok())]",
            "Armok()), (name: \"b\", language: Armok())], pipes: [(from: \"main\", to: \"b\")]",
        ),
        ("input: [5]", "input: [6]"),
        ("expected: [5]", "expected: [6]"),
        ("expected: [5]", "expected: [5], seed: 1"),
        (LISTED, &generated(1, 1, 5)),
        (LISTED, &generated(2, 1, 5)),
        (LISTED, &generated(1, 2, 5)),
        (LISTED, &generated(1, 1, 6)),
        ("turn_limit: 100", "turn_limit: 101"),
        ("turn_limit", "ends: AtHalt, turn_limit"),
        ("turn_limit", "ends: AtHalt, output: Ignored, turn_limit"),
    ];
    let mut seen = std::collections::BTreeSet::from([hash(ECHO)]);
    for (old, new) in changes {
        assert!(seen.insert(hash(&changed(ECHO, old, new))), "{new}");
    }
}

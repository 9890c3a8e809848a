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

#[test]
fn in_format_2_comments_in_a_generators_programs_do_not_count() {
    let shaped =
        changed(DIGITS, "seed: 1,", r#"seed: 1, shape: "task Same\n y <- $in\n y -> $out","#);
    for (old, new) in [("task Digits", r"# Noted.\ntask  Digits"), ("y <- $in", "y<-$in # Noted.")]
    {
        assert_eq!(hash(&changed(&shaped, old, new)), hash(&shaped), "{new}");
        let format_1 =
            changed(&changed(&shaped, "version: 2", "version: 1"), "seed:", "count: 3, seed:");
        assert_ne!(hash(&changed(&format_1, old, new)), hash(&format_1), "{new}");
    }
}

#[test]
fn the_rules_of_format_2_count_and_its_other_fields_do_not() {
    let mut seen = std::collections::BTreeSet::from([hash(DIGITS)]);
    for (old, new) in [
        ("seed: 1,", "seed: 1, fresh: 1000,"),
        ("seed: 1,", "seed: 1, leeway_percent: 0.1,"),
        ("turn_limit", "awkward: [Input([100000000])], turn_limit"),
        ("turn_limit", "awkward: [Seeds([1])], turn_limit"),
        ("turn_limit", "ends: AtLastingGoal, turn_limit"),
        ("12 -> $out", "13 -> $out"),
    ] {
        assert!(seen.insert(hash(&changed(DIGITS, old, new))), "{new}");
    }
    for (old, new) in [
        ("seed: 1,", "seed: 1, shown: 9, fresh: 4000, leeway_percent: 0, count: 1000,"),
        ("turn_limit", "contest: true, marks: (par: 3, gold: 2, best: 1), turn_limit"),
        ("turn_limit", r#"marks: (par: 1, best: 1), proved_optimal: "It is.", turn_limit"#),
        ("turn_limit", r#"former: [(rules: "0", marks: (par: 2, best: 1))], turn_limit"#),
    ] {
        assert_eq!(hash(&changed(DIGITS, old, new)), hash(DIGITS), "{new}");
    }
}

#[test]
fn a_level_keeps_its_boards_in_format_2_only_if_it_is_scored_as_before() {
    let in_format_2 = |text: &str| hash(&changed(text, "version: 1", "version: 2"));
    assert_eq!(in_format_2(ECHO), hash(ECHO));
    let orcish = changed(ECHO, "Armok()", "Orcish()");
    assert_ne!(in_format_2(&orcish), hash(&orcish));
}

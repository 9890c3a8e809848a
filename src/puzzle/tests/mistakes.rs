//! A mistake in a level gets its file, line and cause.

use super::*;

#[track_caller]
fn refused(old: &str, new: &str, line: usize, cause: &str) {
    assert_refused(&changed(ECHO, old, new), line, cause);
}

#[test]
fn slips_of_the_pen() {
    refused("\"Echo\",", "\"Echo\"", 5, "comma");
    refused("brief:", "breif:", 5, "breif");
    refused("Armok()", "Cobol()", 6, "Cobol");
    refused("Armok()", "Armok(rule: Deep)", 6, "rule");
    refused("Armok()", "Armok(goals: [Pile(tile: -1, rocks: 1)])", 6, "out of bounds");
    refused("input: [5]", "input: 5", 7, "a string or a list of integers");
    refused("    turn_limit: 100,\n", "", 8, "turn_limit");
}

#[test]
fn a_newer_format_is_named_even_if_it_does_not_parse() {
    refused("version: 1,", "version: 3,", 2, "level format 3");
    refused("version: 1,", "version: 3, weather: Rain,", 2, "level format 3");
}

#[test]
fn names_must_be_safe_as_file_names() {
    for id in ["echo", "test/Echo", "../echo", "test/a/b", "test/"] {
        refused("test/echo", id, 3, "`chapter/name`");
    }
    refused("test/echo", "sandbox/echo", 3, "reserved");
    refused("(language", "(name: \"a b\", language", 6, "lower-case letters");
    refused(
        "Armok())",
        "Armok()), (language: Conker())",
        6,
        "two parts or programs are named \"main\"",
    );
}

#[test]
fn numbers_out_of_range() {
    refused("100", "0", 8, "from 1 to 10,000,000");
    refused("100", "10000001", 8, "from 1 to 10,000,000");
    refused("100,", "100,\nmarks: (par: 5, best: 6),", 9, "`best` cannot be more than `par`");
    refused("(language: Armok())", "", 6, "1 to 8 parts");
    refused(LISTED, "Listed([])", 7, "1 to 100 cases");
    refused(LISTED, "Generated(count: 4000000000, seed: 1)", 7, "1 to 100 cases");
}

#[test]
fn levels_that_cannot_be_won() {
    refused("100,", "100,\noutput: Ignored,", 9, "needs `goals`");
    refused("Armok()", "Armok(goals: [AllDie(Flood)])", 6, "needs `rules: Deep`");
    refused(
        "100,",
        "100,\npipes: [(from: \"main\", to: \"mian\")],",
        9,
        "no part is named \"mian\"",
    );
    refused(
        "100,",
        "100,\npipes: [(from: \"main\", to: \"main\")],",
        9,
        "none can give the level's output",
    );
}

#[test]
fn a_comment_is_not_taken_for_the_place() {
    refused(
        "    turn_limit: 100",
        "    // The turn_limit is tight.\n    turn_limit: 0",
        9,
        "turn limit",
    );
}

#[test]
fn a_fault_in_a_generators_program_is_placed_in_the_level_file() {
    let generated = |field: &str, body: &str| {
        format!("Generated(count: 1, seed: 1,\n{field}: \"task A\n    {body}\")")
    };
    refused(LISTED, &generated("expected", "x = = 1"), 9, "expected a value");
    refused(LISTED, &generated("expected", "1 / 0 -> $out"), 8, "`expected` fails");
    refused(
        LISTED,
        &generated("shape", "[1] -> $out"),
        8,
        "`shape` writes [ 1 ], which is not a number",
    );
}

#[test]
fn a_generator_cannot_hang_the_game() {
    let generated = |field: &str| format!("Generated(count: 1, seed: 1,\n{field})");
    for body in ["x = 1", "1 -> $out"] {
        let endless = format!("expected: \"task A\n    loop\n        {body}\"");
        refused(LISTED, &generated(&endless), 8, "does not end within");
    }
    let huge = "Repeat(4000000000, 4000000000,";
    refused(
        LISTED,
        &generated(&format!("input: [{huge} [Number(1, 2)])]")),
        8,
        "more than 20,000 values",
    );
    refused(
        LISTED,
        &generated(&format!("input: [{huge} [{huge} [])])]")),
        8,
        "more than 20,000 values",
    );
}

#[test]
fn nesting_cannot_overflow_the_stack() {
    let nested =
        format!("Generated(count: 1, seed: 1, input: [{}", "Repeat(1, 1, [".repeat(50_000));
    refused(LISTED, &nested, 7, "recursion limit");
}

#[test]
fn a_level_file_is_named_in_its_error() {
    let folder = tempfile::tempdir().unwrap();
    let path = folder.path().join("echo.ron");
    assert!(
        load_level(&path)
            .unwrap_err()
            .to_string()
            .starts_with(&format!("{}: cannot be read", path.display()))
    );
    std::fs::write(&path, changed(ECHO, "100", "0").replace('\n', "\r\n")).unwrap();
    assert!(
        load_level(&path)
            .unwrap_err()
            .to_string()
            .starts_with(&format!("{}:8:5: ", path.display()))
    );
}

#[test]
fn format_1_takes_none_of_the_newer_fields() {
    for field in [
        "awkward: [Input([1])]",
        "contest: true",
        "marks: (par: 9, gold: 8, best: 7)",
        "former: [(rules: \"0\", marks: (par: 9, best: 7))]",
        "ends: AtLastingGoal",
    ] {
        refused("100,", &format!("100,\n{field},"), 9, "needs `version: 2`");
    }
    for field in ["fresh: 1000", "shown: 3", "leeway_percent: 1"] {
        refused(LISTED, &format!("Generated(count: 1, seed: 1, {field})"), 7, "needs `version: 2`");
    }
}

#[test]
fn format_2_keeps_its_numbers_in_range() {
    for (field, line, cause) in [
        ("count: 5", 7, "always scores 1,000 cases"),
        ("fresh: 999", 8, "from 1000 to 4000"),
        ("fresh: 4001", 8, "from 1000 to 4000"),
        ("shown: 0", 8, "from 1 to 100"),
        ("leeway_percent: 5.1", 8, "from 0 to 5 percent"),
        ("leeway_percent: -1", 8, "from 0 to 5 percent"),
        ("leeway_percent: NaN", 8, "from 0 to 5 percent"),
    ] {
        assert_refused(&changed(DIGITS, "seed: 1,", &format!("seed: 1, {field},")), line, cause);
    }
    for (field, cause) in [
        ("marks: (par: 9, gold: 10, best: 7)", "`gold` must be from `best` to `par`"),
        ("marks: (par: 9, gold: 6, best: 7)", "`gold` must be from `best` to `par`"),
        ("proved_optimal: \"It is.\"", "there are none"),
    ] {
        assert_refused(&changed(DIGITS, "turn_limit", &format!("{field}, turn_limit")), 12, cause);
    }
}

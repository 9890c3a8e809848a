//! An Orcish comment counts towards the size once it is read as data.

use super::*;

/// Asks for the byte `a` in format 2, with more of the part's fields.
fn say_a(fields: &str) -> String {
    let text = changed(ECHO, "Armok()", &format!("Orcish(){fields}"));
    changed(&changed(&text, "expected: [5]", "expected: \"a\""), "version: 1", "version: 2")
}

fn size(text: &str, source: &str) -> u64 {
    judge(&level(text), &[source]).unwrap().score.size
}

#[test]
fn a_comment_that_nothing_reads_is_free() {
    assert_eq!(size(&say_a(", max_size: 6"), r"\ before \ 0 @ . 61 \ between \ S \ after \"), 5);
}

#[test]
fn every_way_of_reading_one_counts() {
    let text = say_a("");
    assert_eq!(size(&text, r"\abcdefghij\ 800 @ S \ heard too late to be read \"), 3 + 10);
    assert_eq!(size(&text, r"\abcdefghij\ 800 1 C . 1 - S"), 7 + 10);
    assert_eq!(size(&text, r"\abcdefghij\ 800 801 R 61 S"), 5 + 10);
    assert_eq!(size(&text, r"\abcde\ \fghij\ : rd 0 . 800 @ 1 . 2 . 3 . S ; : rd"), 16 + 10);
}

#[test]
fn so_does_reading_its_length_from_the_drp() {
    let text = say_a("");
    assert_eq!(size(&text, r"\abcdefghij\ 401 @ . 61 S"), 5 + 10);
    assert_eq!(size(&text, r"\abcdefghij\ 3ff 8 C . . 61 S"), 7 + 10);
    assert_eq!(size(&text, r"\abcdefghij\ : rd 400 @ . 61 S ; : rd"), 10 + 10);
}

#[test]
fn it_cannot_carry_a_table_past_a_size_limit() {
    let table = r"\abcdefghij\ 800 @ S";
    assert_eq!(size(&say_a(", max_size: 13"), table), 13);
    let failure = judge(&level(&say_a(", max_size: 12")), &[table]).unwrap_err();
    assert_eq!(failure.kind, FailureKind::TooLarge);
    assert_eq!(
        failure.message,
        "the program has 3 instructions and reads 10 characters of comment; this level allows 12"
    );
}

#[test]
fn the_levels_own_comments_are_not_the_players() {
    let told = changed(&say_a(""), "Orcish()", r#"Orcish(orcs: [(told: "\\abc\\ 800 @ S")])"#);
    assert_eq!(size(&told, "1"), 1);
}

#[test]
fn format_1_counts_none() {
    let text = changed(&say_a(", max_size: 3"), "version: 2", "version: 1");
    assert_eq!(size(&text, r"\abcdefghij\ 800 @ S"), 3);
}

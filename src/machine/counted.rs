//! Numbers in sentences.

use std::fmt::Display;

const DIGITS_IN_GROUP: usize = 3;

/// `1 turn`, `4,600 turns`; just the number if `noun` is empty.
pub fn counted(count: impl Display, noun: &str) -> String {
    let digits = count.to_string();
    let mut text = String::new();
    for (index, digit) in digits.char_indices() {
        let starts_group = (digits.len() - index).is_multiple_of(DIGITS_IN_GROUP);
        if starts_group && text.ends_with(|before: char| before.is_ascii_digit()) {
            text.push(',');
        }
        text.push(digit);
    }
    match noun {
        "" => text,
        _ if digits == "1" => format!("{text} {noun}"),
        "dwarf" => format!("{text} dwarves"),
        _ => format!("{text} {noun}s"),
    }
}

#[test]
fn counts_read_well() {
    assert_eq!(
        [counted(1, "turn"), counted(4600, "turn"), counted(-123, "")],
        ["1 turn", "4,600 turns", "-123"]
    );
}

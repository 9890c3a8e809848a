//! Which medal a score earns, under today's rules and former ones.

use super::*;

fn marked(fields: &str) -> Arc<Level> {
    level(&changed(DIGITS, "turn_limit", &format!("{fields}, turn_limit")))
}

#[test]
fn mithril_exists_only_where_best_is_better_than_gold() {
    use Medal::*;
    let medals = |marks| {
        let marks = marked(marks).marks;
        [31, 30, 21, 20, 11, 10, 9].map(|turns| Medal::earned(turns, marks))
    };
    assert_eq!(
        medals("marks: (par: 30, gold: 20, best: 10)"),
        [Bronze, Silver, Silver, Gold, Gold, Mithril, Mithril]
    );
    assert_eq!(
        medals("marks: (par: 30, best: 20)"),
        [Bronze, Silver, Silver, Gold, Gold, Gold, Gold]
    );
}

#[test]
fn a_score_under_former_rules_is_held_to_their_marks() {
    let level = marked(
        r#"marks: (par: 3000, best: 2000), former: [(rules: "old", marks: (par: 30, best: 20))]"#,
    );
    assert_eq!(level.medal_under("old", 25), Some(Medal::Silver));
    assert_eq!(level.medal_under(&level.rules_hash(), 25), Some(Medal::Gold));
    assert_eq!(level.medal_under("unknown", 25), None);
}

#[test]
fn a_mark_that_moves_under_the_same_rules_takes_no_medal_away() {
    let rules = level(DIGITS).rules_hash();
    let former = format!("former: [(rules: {rules:?}, marks: (par: 30, gold: 20, best: 15))]");
    let level = marked(&format!("marks: (par: 30, gold: 20, best: 10), {former}"));
    assert_eq!(level.medal_under(&rules, 15), Some(Medal::Mithril));
}

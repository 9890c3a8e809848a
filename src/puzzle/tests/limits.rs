//! What is within each language's limits can still be too much when a level multiplies it.

use super::*;

/// The level `ECHO` with three Conker parts, `a` to `c`, and no goal but to halt.
fn three_parts(pipes: &str) -> Arc<Level> {
    let parts =
        ["a", "b", "c"].map(|name| format!("(name: {name:?}, language: Conker())")).join(",");
    let parts = format!("[{parts}], pipes: [{pipes}], output: Ignored, ends: AtHalt");
    level(&changed(&changed(ECHO, "[(language: Armok())]", &parts), "limit: 100", "limit: 1000000"))
}

#[test]
fn a_value_counts_towards_the_output_once_for_every_pipe() {
    let level = three_parts(&r#"(from: "a", to: "b"), (from: "a", to: "c"),"#.repeat(5));
    let failure = judge(&level, &["task A[1000]\n loop\n  1 -> $out", "", ""]).unwrap_err();
    assert_eq!(failure.message, "a run may write at most 1,000,000 values");
    assert_eq!(failure.at, Some((CaseId::Scored(0), 101)));
}

#[test]
fn parts_share_one_allowance_of_memory() {
    // In turn 2, each of the 120 tasks makes an array of a megabyte.
    let hoarder = format!("task A[120]\n a = [{}]\n b = a + a\n b = 0", ["0"; 32_000].join(","));
    let level = three_parts("");
    assert!(judge(&level, &[&hoarder, "", ""]).is_ok());
    let failure = judge(&level, &[hoarder.as_str(); 3]).unwrap_err();
    assert_eq!(failure.message, "all parts together may hold at most 256 MiB of memory");
    assert_eq!(failure.at, Some((CaseId::Scored(0), 2)));
}

#[test]
fn a_slow_generator_may_not_be_multiplied_by_many_cases() {
    let slow = r"task A\n a = [0]\n while len(a) < 200000\n  a = a + a";
    let text = |count| {
        changed(ECHO, LISTED, &format!("Generated(count: {count}, seed: 1, expected: \"{slow}\")"))
    };
    assert!(Level::read(&text(2)).is_ok());
    let said = Level::read(&text(100)).unwrap_err().located("slow.ron", &text(100));
    assert!(said.starts_with("slow.ron:7:") && said.contains("`expected` is too slow"), "{said}");
}

#[test]
fn nor_may_the_facts_of_a_crowded_world() {
    let map = vec!["i".repeat(100); 100];
    let mine = format!(
        "Bamul(world: (version: 1, map: {map:?}, legend: {{'i': [{}]}}))",
        "Loose(Iron, 1),".repeat(3)
    );
    let text = changed(ECHO, "Armok()", &changed(&mine, "[\"i", "[\"@"));
    let cases = r#"Generated(count: 100, seed: 1, expected: "task A\n width <- $in")"#;
    let text = changed(&text, LISTED, cases);
    let said = Level::read(&text).unwrap_err().message;
    assert!(said.contains("`expected` is too slow"), "{said}");
}

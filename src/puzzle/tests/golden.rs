//! Pins what boards and verdicts hang on, in `tests/golden`.

use std::fs;

use super::*;
use crate::puzzle::stored::{read_solution, stored_solutions, test_folder};

/// Set this to write `hashes.txt` anew.
const REWRITE: &str = "DEEPWORKS_REWRITE_GOLDEN";

const HEADING: &str = "\
# Each level's rules hash, and the fingerprint that seeds each stored solution's fresh cases.
# A changed hash starts that level's boards afresh: list the old one in the level's `former`.
# To accept a change, run the tests with DEEPWORKS_REWRITE_GOLDEN=1.
";

#[test]
fn rules_hashes_and_fingerprints_are_pinned() {
    let mut actual = HEADING.to_owned();
    for level in built_in() {
        actual += &format!("\n{} {}\n", level.id, level.rules_hash());
        for stored in stored_solutions(level) {
            let fingerprint = stored.solution.compile(level).unwrap().fingerprint();
            actual += &format!("{} {fingerprint:016x}\n", stored.path);
        }
    }
    let path = test_folder("golden").join("hashes.txt");
    if std::env::var_os(REWRITE).is_some() {
        fs::write(&path, &actual).unwrap();
    }
    let pinned = fs::read_to_string(&path).unwrap();
    let changed: Vec<_> = actual.lines().filter(|line| !pinned.contains(line)).collect();
    assert!(actual == pinned, "{} differs from: {changed:#?}", path.display());
}

/// A format 1 level in `tests/golden/format-1`, and what the first release made of it and of the
/// solution beside it.
struct Released {
    name: &'static str,
    rules: &'static str,
    score: Score,
}

const fn released(name: &'static str, rules: &'static str, figures: [u64; 3]) -> Released {
    let [turns, size, workers] = figures;
    Released { name, rules, score: Score { turns, size, workers } }
}

const RELEASED: &[Released] = &[
    released("my-armok", "fc101dfca479cd460ae399ab28c635a5", [12, 12, 1]),
    released("my-bamul", "f6d01a7c1ad651e43cca467db22442b3", [50, 12, 1]),
    released("my-conker", "f9d51fd72fc0c0a788ff43fc4b11c4fa", [48, 5, 1]),
    released("my-orcish", "2935bdddfb081881125c8a56d1a6ead5", [20, 4, 1]),
    released("biggest", "c88ac18e0a2e9a21b555ea61a83e7a23", [194, 16, 1]),
    released("outside-counsel", "01402a80f4a8a0c0ac243b0b040b1b72", [1136, 61, 2]),
    released("sorting-floor", "c51b942b6842bf2db2b5b95b4487cc14", [1532, 50, 1]),
    released("sum", "c083e002c1869ad3f8edea156a24f56f", [64, 42, 4]),
];

fn released_level(name: &str) -> Arc<Level> {
    Arc::new(load_level(&test_folder("golden/format-1").join(format!("{name}.ron"))).unwrap())
}

#[test]
fn format_1_keeps_its_hashes_and_scores() {
    for Released { name, rules, score } in RELEASED {
        let level = released_level(name);
        assert_eq!(level.rules_hash(), *rules, "{name}");
        let solution = read_solution(&level, &test_folder("golden/format-1").join(name));
        let pass = verify(&level, &solution, &Progress::default()).unwrap();
        assert_eq!(pass.score, *score, "{name}");
    }
}

#[test]
fn the_campaign_remembers_its_released_rules_and_marks() {
    for name in ["biggest", "outside-counsel", "sorting-floor", "sum"] {
        let old = released_level(name);
        let former = FormerRules { rules: old.rules_hash(), marks: old.marks.unwrap() };
        assert_eq!(find_built_in(&old.id).unwrap().former[0], former);
    }
}

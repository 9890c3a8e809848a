//! Every contest has a size limit, and a ladder of solutions that are well apart.

use super::*;
use crate::puzzle::stored::{rung_names, stored_solution};

fn contests() -> impl Iterator<Item = &'static Arc<Level>> {
    built_in().iter().filter(|level| level.contest)
}

/// What is wrong with a ladder of names and turns, given in any order.
fn flaws(mut ladder: Vec<(String, u64)>) -> Vec<String> {
    ladder.sort_by_key(|&(_, turns)| std::cmp::Reverse(turns));
    let mut flaws = Vec::new();
    if !ladder.iter().any(|(name, _)| name.starts_with("rung-")) {
        flaws.push("there is no rung-1".into());
    }
    if let Some((name, _)) = ladder.last().filter(|(name, _)| name != "best") {
        flaws.push(format!("{name} is the fastest"));
    }
    for ((lower, slow), (upper, fast)) in ladder.iter().zip(ladder.iter().skip(1)) {
        if fast * 10 > slow * 9 {
            flaws.push(format!("{upper} ({fast}) is not a tenth faster than {lower} ({slow})"));
        }
    }
    flaws
}

/// `campaign` holds the marks to their solutions, and `renaming` runs the rungs' other cases.
#[test]
fn each_rung_of_a_contest_is_a_tenth_faster_than_the_one_below() {
    let mut wrong = Vec::new();
    for level in contests() {
        let marks = level.marks.unwrap();
        let mut ladder = vec![
            ("par".into(), marks.par),
            ("gold".into(), marks.gold),
            ("best".into(), marks.best),
        ];
        for name in rung_names(level) {
            let mut verification = Verification::new(level, &stored_solution(level, &name));
            match verification.run_scored(2, &Progress::default()) {
                Ok(score) => ladder.push((name, score.turns)),
                Err(failure) => wrong.push(format!("{}/{name}: {failure}", level.id)),
            }
        }
        wrong.extend(flaws(ladder).iter().map(|flaw| format!("{}: {flaw}", level.id)));
    }
    assert!(wrong.is_empty(), "{}", wrong.join("\n"));
}

#[test]
fn a_ladder_that_is_short_close_or_upside_down_has_flaws() {
    let flaws_of = |ladder: &[(&str, u64)]| {
        flaws(ladder.iter().map(|&(name, turns)| (name.into(), turns)).collect())
    };
    assert!(flaws_of(&[("best", 81), ("par", 100), ("rung-1", 90)]).is_empty());
    assert_eq!(flaws_of(&[("par", 100), ("best", 50)]), ["there is no rung-1"]);
    assert_eq!(flaws_of(&[("best", 100), ("rung-1", 50)]), ["rung-1 is the fastest"]);
    assert_eq!(
        flaws_of(&[("rung-1", 100), ("best", 91)]),
        ["best (91) is not a tenth faster than rung-1 (100)"]
    );
}

#[test]
fn every_part_of_a_contest_has_a_size_limit() {
    for level in contests() {
        for part in &level.parts {
            assert!(part.max_size.is_some(), "{}: {}", level.id, part.name);
        }
    }
}

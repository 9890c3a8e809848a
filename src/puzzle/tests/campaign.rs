//! Holds the campaign to its stored solutions.

use std::collections::BTreeSet;

use super::*;
use crate::lang::Language;
use crate::machine::Token;
use crate::puzzle::stored::stored_solutions;

/// The most characters in a brief. A contest has more rules to state than a lesson.
const LESSON_BRIEF: usize = 420;
const CONTEST_BRIEF: usize = 600;

#[test]
fn every_level_file_is_sound_and_named_for_its_id() {
    let files: Vec<_> = catalog::FILES.dirs().flat_map(include_dir::Dir::files).collect();
    for file in &files {
        let name = file.path().to_string_lossy().replace('\\', "/");
        let text = file.contents_utf8().unwrap();
        let level =
            Level::read(text).unwrap_or_else(|error| panic!("{}", error.located(&name, text)));
        assert_eq!(format!("{}.ron", level.id), name);
        assert_eq!(level.version, Format::Two, "{name}");
        assert!(
            level.hints.len() >= 2 && !level.story.is_empty(),
            "{name} needs a story and hints"
        );
        let longest = if level.contest { CONTEST_BRIEF } else { LESSON_BRIEF };
        assert!(
            level.brief.lines().count() <= 5 && level.brief.chars().count() <= longest,
            "{name}: the brief is too long"
        );
    }
    assert_eq!(built_in().len(), files.len());
}

/// The awkward and fresh cases are left to `renaming`, which is slow.
#[test]
fn marks_are_what_the_stored_solutions_score() {
    let mut wrong = Vec::new();
    for level in built_in() {
        for stored in stored_solutions(level) {
            let mut verification = Verification::new(level, &stored.solution);
            let turns = verification.run_scored(2, &Progress::default()).map(|score| score.turns);
            if turns != Ok(stored.mark) {
                wrong.push(format!("{}: marked {}, got {turns:?}", stored.path, stored.mark));
            }
        }
    }
    assert!(wrong.is_empty(), "{}", wrong.join("\n"));
}

#[test]
fn the_holes_must_sort_every_mix_of_zeros_and_ones() {
    let cases = find_built_in("conker/pigeonholes").unwrap().awkward_cases().unwrap();
    let as_binary = |case: &Case| case.input.iter().fold(0, |bits, bit| bits * 2 + bit);
    assert!(cases.iter().map(as_binary).eq(0..256));
}

#[test]
fn the_mill_must_grind_every_product() {
    let cases = find_built_in("orcish/millstones").unwrap().awkward_cases().unwrap();
    let pairs = cases.iter().flat_map(|case| case.input.chunks(2));
    let products: BTreeSet<_> = pairs.map(|pair| pair[0] * pair[1]).collect();
    let possible: BTreeSet<_> = (1..=255).flat_map(|a| (1..=255).map(move |b| a * b)).collect();
    assert!(products == possible);
}

#[test]
fn counsel_must_tell_each_two_cells_apart_when_they_differ_by_one() {
    let level = find_built_in("linked/outside-counsel").unwrap();
    let cases = level.awkward_cases().unwrap();
    let dealt: Vec<_> = cases.iter().map(|case| level.parts[0].language.facts(case.seed)).collect();
    for first in 0..6 {
        for second in (0..6).filter(|&second| second != first) {
            for gap in [0, 1] {
                let has_gap = |cells: &Vec<i64>| cells[second] - cells[first] == gap;
                assert!(dealt.iter().any(has_gap), "cells {first} and {second}, {gap} apart");
            }
        }
    }
}

#[test]
fn no_starting_text_passes() {
    for level in built_in() {
        assert!(
            verify(level, &Solution::starting(level), &Progress::default()).is_err(),
            "{}",
            level.id
        );
    }
}

/// An Orc takes a turn to hear a comment, so whoever types after one would miss the marks.
#[test]
fn no_starting_text_has_a_comment_that_only_costs_a_turn() {
    for level in built_in() {
        for part in level.parts.iter().filter(|part| part.language.language() == Language::Orcish) {
            for (span, token) in Language::Orcish.highlight(&part.start) {
                let is_said = part.start[span.range().end..].trim_start().starts_with("sy");
                assert!(token != Token::Comment || is_said, "{}", level.id);
            }
        }
    }
}

#[test]
fn typing_on_from_the_first_lessons_starting_text_earns_gold() {
    for (id, typed) in [
        ("armok/first-steps", ">>"),
        ("bamul/roll-out", "NEEESESE"),
        ("conker/first-post", "2 -> Clerk\n    3 -> Clerk"),
        ("orcish/numbaz", "10 64"),
    ] {
        let level = find_built_in(id).unwrap();
        let pass = judge(&level, &[&(level.parts[0].start.clone() + typed)]).unwrap();
        assert_eq!(Medal::earned(pass.score.turns, level.marks), Medal::Gold, "{id}");
    }
}

#[test]
fn every_level_can_be_unlocked() {
    let mut passed: Vec<&String> = Vec::new();
    while let Some(level) = built_in().iter().find(|level| {
        !passed.contains(&&level.id) && level.unlocked_by.iter().all(|id| passed.contains(&id))
    }) {
        passed.push(&level.id);
    }
    let locked: Vec<_> =
        built_in().iter().map(|level| &level.id).filter(|id| !passed.contains(id)).collect();
    assert!(locked.is_empty(), "{locked:?}");
}

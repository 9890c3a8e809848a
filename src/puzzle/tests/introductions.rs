//! No level needs an instruction that the player has not met.

use std::collections::BTreeSet;

use super::*;
use crate::lang::Language;
use crate::puzzle::stored::{stored_solution, stored_solutions};

fn names(level: &Level, wanted: fn(&MetInstruction) -> bool) -> Vec<&'static str> {
    let met = level.instructions_met(Language::Armok).into_iter().filter(wanted);
    met.map(|met| met.instruction.name).collect()
}

#[test]
fn starting_texts_and_solutions_up_to_gold_use_only_what_has_been_introduced() {
    let mut unmet = BTreeSet::new();
    for level in built_in() {
        let gold = stored_solutions(level).remove(1).solution;
        for solution in [Solution::starting(level), stored_solution(level, "par"), gold] {
            for (file, text) in level.files().iter().zip(&solution.0) {
                let met = level.instructions_met(file.language);
                for (_, used) in file.language.instructions_in(text) {
                    if met.iter().all(|met| met.instruction != used) {
                        unmet.insert(format!("{}: {} `{}`", level.id, file.name, used.name));
                    }
                }
            }
        }
    }
    assert!(unmet.is_empty(), "{unmet:#?}");
}

#[test]
fn the_campaign_introduces_everything_and_nothing_twice_on_one_path() {
    for &language in Language::ALL {
        for instruction in language.instructions() {
            let introduces = |level: &Arc<Level>| level.introduces(language, instruction);
            assert!(built_in().iter().any(introduces), "{language:?} `{}`", instruction.name);
            for level in built_in().iter().filter(|level| introduces(level)) {
                let is_repeated = level.earlier_levels().unwrap().iter().any(introduces);
                assert!(!is_repeated, "{}: `{}`", level.id, instruction.name);
            }
        }
    }
}

#[test]
fn a_lesson_offers_its_own_instructions_and_the_earlier_ones() {
    let level = find_built_in("armok/spoil-heap").unwrap();
    assert_eq!(names(&level, |_| true), ["+", ">", "<", "m", "d", "*N", "( )*N"]);
    assert_eq!(names(&level, |met| met.is_new), ["<", "d"]);
}

#[test]
fn a_players_level_offers_everything_unless_it_says_what_it_introduces() {
    let all = Language::Armok.instructions().len();
    assert_eq!(names(&level(ECHO), |met| !met.is_new).len(), all);
    let lesson = changed(ECHO, "Armok()", r#"Armok(), introduces: ["m"]"#);
    assert_refused(&lesson, 6, "needs `version: 2`");
    let lesson = changed(&lesson, "version: 1", "version: 2");
    assert_eq!(level(&lesson).rules_hash(), level(ECHO).rules_hash());
    let after = |id| level(&changed(&lesson, "parts:", &format!("unlocked_by: [{id:?}], parts:")));
    assert_eq!(names(&after("armok/first-steps"), |_| true), ["+", ">", "m"]);
    assert_eq!(names(&after("custom/other"), |_| true).len(), all);
    assert_refused(&changed(&lesson, r#""m""#, r#""q""#), 6, "Armok has no instruction `q`");
}

//! What the player is told when a solution fails.

use super::*;
use crate::puzzle::CaseId;

#[test]
fn a_failure_opens_at_its_turn_with_the_reason() {
    let mut game = Game::level("armok/hello-world");
    game.write("+>>mw m*5 w d*50");
    game.key(Key::F6);
    game.until_idle();
    assert_eq!(game.turn(), 10);
    assert!(game.shows("Output 1 should be 'H' (72), but it was"));
}

#[test]
fn the_mishap_comes_first_and_a_click_goes_to_its_turn_and_instruction() {
    let mut game = Game::level("armok/first-sale");
    game.write("+>> m*4 w d*20");
    game.key(Key::F6);
    game.until_idle();
    assert!(game.shows("4 rocks"));
    game.click("Go to turn 7");
    assert_eq!(game.turn(), 7);
    game.type_text("!");
    assert_eq!(game.text(), "+>> m*4 w! d*20");
}

#[test]
fn an_endless_loop_is_told_at_once_with_a_way_to_its_end() {
    let level = level("conker/first-post");
    let mut game = Game::at(Navigate::Level(level.clone()));
    game.write("task Main\n  loop\n    x = 1");
    game.key(Key::F5);
    game.until(|game| game.shows("This run is going to fail"));
    assert!(game.turn() < level.turn_limit && game.is_playing());
    game.click(&format!("Go to turn {}", crate::machine::counted(level.turn_limit, "")));
    assert!(game.shows("is reached"));
}

#[test]
fn a_failing_fresh_case_can_be_debugged_like_any_other() {
    let mut game = Game::new();
    game.add_level(
        "echo",
        r#"Level(version: 1, id: "mine/echo", title: "Echo", brief: "Echo it.", turn_limit: 50,
            parts: [(language: Conker())],
            cases: Generated(count: 1, seed: 1, input: [Number(1, 9999)],
                expected: "task M\n  x <- $in\n  x -> $out"))"#,
    );
    let level = game.own_level("mine/echo");
    game.go(Navigate::Level(level.clone()));
    game.write(&format!(
        "task M\n  {} -> $out",
        level.case(CaseId::Scored(0)).unwrap().expected[0]
    ));
    game.key(Key::F5);
    game.until(|game| game.shows("A fresh case: output 1 should be"));
    assert!(matches!(game.single::<OpenLevel>().case, CaseId::Fresh(_)));
    game.key(Key::F7);
    assert_eq!((game.turn(), game.best_turns(&level)), (0, None));
}

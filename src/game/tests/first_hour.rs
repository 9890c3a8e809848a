//! The help at hand, and the story.

use bevy::prelude::*;
use bevy_egui::egui::{Key, Modifiers};

use egui_kittest::kittest::Queryable;

use super::{Game, level};
use crate::game::navigation::{Dialog, ManualWindow, Navigate};
use crate::game::workbench::OpenLevel;
use crate::lang::Language;

fn dialog(game: &Game) -> Dialog {
    **game.resource::<State<Dialog>>()
}

fn win_first_level(game: &mut Game) {
    game.go(Navigate::Level(level("armok/first-steps")));
    game.write("+>>");
    game.key(Key::F6);
    game.until(|game| dialog(game) == Dialog::Result);
}

#[test]
fn the_tray_lists_what_has_been_met_and_a_click_types_it() {
    let mut game = Game::level("armok/break-ground");
    assert!(game.shows("Insert m (new)") && !game.shows("Insert w"));
    game.write("+");
    game.click("Insert >");
    game.type_text(" ");
    game.click("Insert m (new)");
    assert_eq!(game.text(), "+> m");
    game.press(Modifiers::COMMAND, Key::Z);
    assert_eq!(game.text(), "+> ");
}

#[test]
fn the_manual_opens_at_the_instruction_before_the_caret() {
    let heading_top = |program: &str| {
        let mut game = Game::sandbox(Language::Armok, program);
        game.key(Key::F1);
        game.until_idle();
        game.ui.run_steps(20);
        assert_eq!(**game.resource::<State<ManualWindow>>(), ManualWindow::Open);
        let mut headings = game.ui.query_all_by_label("Tasks");
        headings.next().map(|heading| heading.rect().top())
    };
    assert!(heading_top("+>>m").is_some_and(|top| (0.0..300.0).contains(&top)));
    assert!(heading_top("# nothing").is_none_or(|top| top > 300.0));
}

#[test]
fn a_failed_werd_can_be_watched() {
    let mut game = Game::level("orcish/loot");
    game.write(": lt 1 + :");
    game.key(Key::F6);
    game.until(|game| game.shows("Watch him try it"));
    game.until_idle();
    let end = game.turn();
    game.click("Watch him try it");
    game.until(|game| !game.is_playing());
    assert!(game.turn() > end && game.shows("sak: "));
}

#[test]
fn undo_follows_a_renamed_solution() {
    let mut game = Game::level("armok/first-steps");
    let starting = game.text();
    game.write("+>");
    game.click("solution ▾");
    game.click("Rename");
    game.type_text("mine");
    game.key(Key::Enter);
    game.until(|game| game.shows("mine ▾"));
    game.press(Modifiers::COMMAND, Key::Z);
    assert_eq!(game.text(), starting);
}

#[test]
fn a_deleted_text_comes_back_after_the_game_has_ended() {
    let mut game = Game::level("armok/first-steps");
    game.write("+>>mw");
    game.until_idle();
    game.press(Modifiers::COMMAND, Key::A);
    game.key(Key::Backspace);

    let mut game = game.restart();
    game.go(Navigate::Level(level("armok/first-steps")));
    assert_eq!(game.text(), "");
    game.click("solution ▾");
    game.click("Earlier versions ⏵");
    game.ui.get_by_label_contains(": 5 characters").click();
    game.ui.run_steps(3);
    assert_eq!(game.text(), "+>>mw");
}

#[test]
fn the_story_follows_the_result_once_and_can_be_read_again() {
    let mut game = Game::new();
    game.preferences().skip_story = false;
    win_first_level(&mut game);
    game.click("Next level");
    game.until(|game| game.shows("I keep the books"));
    game.click("Go on");
    assert_eq!(game.single::<OpenLevel>().id, "armok/break-ground");
    game.write("+");
    assert_eq!(game.text(), "+");

    let mut game = game.restart();
    game.preferences().skip_story = false;
    win_first_level(&mut game);
    game.click("Improve");
    game.until_idle();
    assert_eq!(dialog(&game), Dialog::None);
    game.go(Navigate::Map);
    game.click("Story");
    assert!(game.shows("I keep the books") && !game.shows("One Rock Out"));
}

#[test]
fn the_story_can_be_skipped_for_good() {
    let mut game = Game::new();
    game.preferences().skip_story = false;
    win_first_level(&mut game);
    game.click("Improve");
    game.until(|game| dialog(game) == Dialog::Story);
    game.click("Skip the story");
    assert!(game.preferences().skip_story && dialog(&game) == Dialog::None);
}

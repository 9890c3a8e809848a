//! Solutions on disk, as the workbench handles them.

use std::fs;

use super::*;
use crate::game::workbench::SyncSolution;

fn menu(game: &mut Game, item: &str) {
    game.ui.get_by_label_contains(" ▾").click();
    game.ui.run_steps(3);
    game.click(item);
}

#[test]
fn solutions_are_duplicated_renamed_deleted_and_brought_back() {
    let mut game = Game::level("armok/first-steps");
    game.write("+>");
    menu(&mut game, "Duplicate");
    game.write("+<");
    menu(&mut game, "Rename");
    game.type_text("lava");
    game.key(Key::Enter);
    let lava = game.single::<OpenSolution>().draft.paths()[0].clone();
    assert_eq!((lava.file_name().unwrap().to_str(), &*game.text()), (Some("lava.armok"), "+<"));
    menu(&mut game, "Delete");
    assert_eq!((game.text().trim(), lava.exists()), ("+>", false));
    menu(&mut game, "Undo delete of lava");
    assert_eq!(game.text().trim(), "+<");
}

#[test]
fn editing_never_loses_the_record_holder() {
    let mut game = Game::level("armok/first-steps");
    game.write("+>>");
    game.key(Key::F6);
    game.until(|game| game.shows("Improve"));
    game.ui.run_steps(2);
    game.key(Key::Escape);
    game.write("+");
    menu(&mut game, "Copy my record for turns (3)");
    assert_eq!(game.text().trim(), "+>>");
}

#[test]
fn a_file_edited_in_place_follows_both_sides() {
    let mut game = Game::new();
    let path = game.home.path().join("mine.armok");
    game.go(Navigate::Files(level("armok/first-steps"), vec![path.clone()]));
    game.write("+>");
    game.until_idle();
    assert_eq!(fs::read_to_string(&path).unwrap().trim(), "+>");
    fs::write(&path, "+>>+>>").unwrap();
    game.world().write_message(SyncSolution);
    game.until_idle();
    assert_eq!(game.machine().workers_used(), 2);
}

#[test]
fn quitting_without_warning_keeps_the_last_key() {
    let mut game = Game::level("armok/first-steps");
    game.until_idle();
    game.ui.event(Event::Text(" # last words".into()));
    game.ui.step();
    assert!(game.single::<OpenSolution>().draft.is_dirty());
    let mut game = game.restart();
    game.go(Navigate::Level(level("armok/first-steps")));
    assert!(game.text().contains("# last words"));
}

#[test]
fn text_that_the_disk_refuses_is_kept_and_saved_later() {
    let mut game = Game::new();
    let obstacle = game.home.path().join("solutions");
    fs::write(&obstacle, "a file where the folder should be").unwrap();
    game.go(Navigate::Level(level("armok/first-steps")));
    game.write("+>> # precious");
    game.until(|game| game.shows("Not saved. "));
    game.go(Navigate::Map);
    fs::remove_file(obstacle).unwrap();
    let mut game = game.restart();
    game.go(Navigate::Level(level("armok/first-steps")));
    assert_eq!(game.text().trim(), "+>> # precious");
}

#[test]
fn a_data_folder_that_is_deleted_in_mid_game_is_written_again() {
    let level = level("armok/first-steps");
    let mut game = Game::at(Navigate::Level(level.clone()));
    game.write("+>> # precious");
    game.key(Key::F6);
    game.until(|game| game.shows("Improve"));
    game.click("Improve");
    game.until_idle();
    fs::remove_dir_all(game.home.path()).unwrap();
    game.world().write_message(SyncSolution);
    game.until_idle();
    let (profile, _) =
        crate::profile::Profile::open(Home::at(game.home.path()), std::slice::from_ref(&level));
    assert_eq!(profile.best(&level, Metric::Turns).unwrap().turns, 3);
    let path = game.single::<OpenSolution>().draft.paths()[0].clone();
    assert!(game.shows("Saved") && fs::read_to_string(path).unwrap().contains("precious"));
}

#[test]
fn a_dropped_program_becomes_a_new_solution() {
    let mut game = Game::level("armok/first-steps");
    game.write("+<");
    let path_buf = game.home.path().join("gift.ARMOK");
    fs::write(&path_buf, b"\xef\xbb\xbf+>>\r\n").unwrap();
    game.world()
        .write_message(FileDragAndDrop::DroppedFile { window: Entity::PLACEHOLDER, path_buf });
    game.ui.run_steps(4);
    assert_eq!(game.text(), "+>>\n");
    menu(&mut game, "solution");
    assert_eq!(game.text().trim(), "+<");
}

#[test]
fn an_open_level_follows_its_file_and_a_broken_one_is_listed() {
    let mut game = Game::new();
    let walk = |tile| {
        format!(
            r#"Level(version: 1, id: "mine/walk", title: "Walk", brief: "Go.", turn_limit: 9,
                parts: [(language: Armok(goals: [Reach({tile})]))])"#
        )
    };
    game.add_level("walk", &walk(2));
    game.add_level("broken", "Level(\n  version: 1, oops");
    game.click("Your levels");
    assert!(game.shows("broken.ron:2:"));
    game.click("Walk");
    game.write("+>>");
    game.add_level("walk", &walk(3));
    game.type_text(" # still typing");
    assert_eq!(game.text(), "+>> # still typing");
    game.key(Key::F6);
    game.until(|game| game.shows("Improve"));
    assert_eq!(game.best_turns(&game.own_level("mine/walk")), Some(2));
}

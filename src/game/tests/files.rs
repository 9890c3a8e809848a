//! Solutions on disk, as the workbench handles them.

use std::fs;

use super::*;
use crate::puzzle::Metric;

fn menu(game: &mut Game, item: &str) {
    game.ui.get_by_label_contains("▾").click();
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
    let lava = game.bench().draft.paths()[0].clone();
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
    game.key(Key::Escape);
    game.write("+");
    menu(&mut game, "Copy my record for turns (3)");
    assert_eq!(game.text().trim(), "+>>");
}

#[test]
fn a_file_edited_in_place_follows_both_sides() {
    let mut game = Game::new();
    let path = game.home.path().join("mine.armok");
    game.go(Go::Files(find_built_in("armok/first-steps").unwrap(), vec![path.clone()]));
    game.write("+>");
    game.until_idle();
    assert_eq!(fs::read_to_string(&path).unwrap().trim(), "+>");
    fs::write(&path, "+>>+>>").unwrap();
    game.bench().save_soon();
    game.until_idle();
    assert_eq!(game.playback().now().simulation.workers_used(), 2);
}

#[test]
fn text_that_the_disk_refuses_is_kept_and_saved_later() {
    let mut game = Game::new();
    let (obstacle, level) =
        (game.home.path().join("solutions"), find_built_in("armok/first-steps").unwrap());
    fs::write(&obstacle, "a file where the folder should be").unwrap();
    game.go(Go::Level(level.clone()));
    game.write("+>> # precious");
    game.until(|game| game.shows("Not saved. "));
    game.go(Go::Map);
    fs::remove_file(obstacle).unwrap();
    let mut game = game.restart();
    game.go(Go::Level(level));
    assert_eq!(game.text().trim(), "+>> # precious");
}

#[test]
fn a_dropped_program_becomes_a_new_solution() {
    let mut game = Game::level("armok/first-steps");
    game.write("+<");
    let dropped = game.home.path().join("gift.ARMOK");
    fs::write(&dropped, b"\xef\xbb\xbf+>>\r\n").unwrap();
    let import = move |mut player: ResMut<Player>, bench: Single<&Workbench>| {
        crate::game::files::import(&mut player, Some(&bench), &dropped)
    };
    let imported: Result<(), String> =
        game.ui.state_mut().world_mut().run_system_once(import).unwrap();
    assert_eq!(imported, Ok(()));
    game.ui.run_steps(3);
    assert_eq!(game.text(), "+>>\n");
    menu(&mut game, "solution");
    assert_eq!(game.text().trim(), "+<");
}

#[test]
fn an_open_level_follows_its_file_and_a_broken_one_is_listed() {
    let mut game = Game::new();
    let level = |tile| {
        format!(
            r#"Level(version: 1, id: "mine/walk", title: "Walk", brief: "Go.", turn_limit: 9, parts: [(language: Armok(goals: [Reach({tile})]))])"#
        )
    };
    let save = |game: &mut Game, name: &str, text: String| {
        game.player().home.write(format!("levels/{name}.ron"), text).unwrap();
        game.player().reload_levels();
        game.until(|game| !game.player().is_busy());
    };
    save(&mut game, "walk", level(2));
    save(&mut game, "broken", "Level(\n  version: 1, oops".into());
    game.click("Your levels");
    assert!(game.shows("broken.ron:2:"));
    game.click("Walk");
    game.write("+>>");
    save(&mut game, "walk", level(3));
    game.type_text(" # still typing");
    assert_eq!(game.text(), "+>> # still typing");
    game.key(Key::F6);
    game.until_idle();
    let level = game.bench().level.clone();
    assert_eq!(game.player().profile.best(&level, Metric::Turns).unwrap().turns, 2);
}

//! Each workforce's sandbox and panels.

use super::*;
use crate::game::panels::InspectorTab;
use crate::lang::Setup;
use crate::machine::Output;
use crate::puzzle::stored::stored_solution;

fn say(game: &mut Game, line: &str) {
    game.ui.get_by_role_and_label(egui::accesskit::Role::TextInput, "Say").click();
    game.ui.run_steps(2);
    game.type_text(line);
    game.key(Key::Enter);
    game.until_idle();
}

#[test]
fn every_sandbox_starts_with_a_program_that_runs_and_every_panel_shows() {
    for &language in Language::ALL {
        let mut game = Game::new();
        game.click(&format!("{} sandbox", language.title()));
        game.click("Run to the end");
        game.until_idle();
        assert!(
            game.shows("Halted after") && game.run(|run| !run.pipes.output.is_empty()),
            "{language:?}"
        );
        let world = game.world();
        let tabs: Vec<_> = world.query::<&InspectorTab>().iter(world).map(|tab| tab.0).collect();
        assert!(tabs.len() >= 5);
        for tab in tabs.into_iter().chain(["Profile"]) {
            game.click(tab);
        }
        assert!(game.shows(" idle"));
    }
}

#[test]
fn a_paused_fortress_takes_new_input_dwarves_and_routines_and_can_be_exterminated() {
    let mut game = Game::sandbox(Language::Armok, "+>>mwww d*99");
    (0..4).for_each(|_| game.key(Key::F8));
    game.ui
        .get_by_role_and_label(egui::accesskit::Role::MultilineTextInput, "INPUT (0 OF 0 READ)")
        .click();
    game.ui.run_steps(2);
    game.type_text("Q");
    game.click("Add a dwarf");
    game.type_text(">d*50");
    game.key(Key::Enter);
    game.click("Brokk");
    game.click("Edit his orders");
    game.press(Modifiers::COMMAND, Key::A);
    game.type_text("ww m*9");
    game.click("Apply");
    (0..3).for_each(|_| game.key(Key::F8));
    game.click("Exterminate");
    let dwarves = serde_json::json!([
        {"position": 3, "rocks": 1, "death": "flood"},
        {"position": 2, "rocks": 0, "death": "flood"},
    ]);
    assert_eq!(game.machine().state()["dwarves"], dwarves);
    assert_eq!(game.run(|run| run.pipes.output.get(0).cloned()), Some(Output::Number(81)));
    game.click("Routines");
    game.click("Add a routine");
    game.type_text("m*12");
    game.key(Key::Enter);
    assert!(game.shows("m*12"));
}

#[test]
fn an_orc_answers_at_once_and_what_was_typed_can_be_kept() {
    let mut game = Game::sandbox(Language::Orcish, " ");
    say(&mut game, "2 3 + Z");
    say(&mut game, "zz");
    assert!(game.shows("says: 5") && game.shows("is no werd that this Orc knows"));
    game.key(Key::ArrowUp);
    game.key(Key::ArrowUp);
    game.key(Key::Enter);
    game.until_idle();
    game.click("Keep");
    assert_eq!(game.text(), " \n2 3 + Z\nzz\n2 3 + Z\n");
}

#[test]
fn a_levels_console_takes_wrong_answers_and_keeps_a_strangers_secrets() {
    let mut game = Game::level("orcish/stranger");
    game.click("Pak");
    assert!(game.shows(": py … ask him with ?"));

    let mut game = Game::level("orcish/numbaz");
    game.write(&stored_solution(&level("orcish/numbaz"), "par").0[0].replace('\n', " "));
    say(&mut game, "777 Z 888 Z");
    assert!(game.shows("says: 888"));
    game.key(Key::F5);
    game.until(|game| game.shows("Improve"));
}

#[test]
fn a_painted_world_is_still_there_after_an_example_and_a_restart() {
    let mut game = Game::at(Navigate::Sandbox(Language::Bamul));
    let world = |game: &mut Game| match &game.single::<OpenLevel>().parts[0].language {
        Setup::Bamul(setup) => setup.world.to_text(),
        _ => unreachable!(),
    };
    let before = world(&mut game);
    game.click(&crate::lang::bamul::Brush::Hostile.label());
    let middle = egui::pos2(850.0, 250.0);
    game.ui.hover_at(middle);
    game.ui.drag_at(middle);
    game.ui.drop_at(middle);
    game.ui.run_steps(4);
    let painted = world(&mut game);
    assert_ne!(painted, before);

    let setup = Language::Bamul.setup(&default()).unwrap();
    game.go(Navigate::Example { setup, program: "N".into(), input: String::new() });
    assert_ne!(world(&mut game), painted);
    let mut game = game.restart();
    game.go(Navigate::Sandbox(Language::Bamul));
    assert_eq!(world(&mut game), painted);
}

#[test]
fn conker_shows_traffic_locals_and_a_deadlock() {
    let program = "task A\n  7 -> B\n  8 -> B\n  x <- B\ntask B\n  y <- A\n  y <- A\n  y <- A";
    let mut game = Game::sandbox(Language::Conker, program);
    game.click("Run to the end");
    game.until_idle();
    game.click("Channels");
    assert!(game.shows("2 values") && game.shows("last 8"));
    game.click("Tasks");
    assert!(game.shows("y=8") && game.shows("waits for B"));
    game.click("Step back");
    game.click("Step back");
    game.click("Channels");
    assert!(game.shows("last 7"));
}

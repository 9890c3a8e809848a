//! From the map to a medal.

use super::*;
use crate::board::share::Shared;
use crate::game::screens::Screen;
use crate::game::sound::{Cue, Ear};
use crate::game::workbench::Command;
use crate::puzzle::stored::stored_solution;
use crate::puzzle::{CaseId, Metric, Solution};

#[test]
fn the_systems_alone_advance_a_run_and_keep_its_score() {
    let (home, level) = (TempDir::new().unwrap(), find_built_in("armok/hello-world").unwrap());
    let mut app = app(&home);
    app.world_mut().resource_mut::<Player>().go = Some(Go::Level(level.clone()));
    app.update();
    assert_eq!(*app.world().resource::<State<Screen>>(), Screen::Workbench);
    let solution = stored_solution(&level, "best");
    let start = move |mut bench: Single<&mut Workbench>, mut player: ResMut<Player>| {
        bench.draft.solution = solution.clone();
        bench.edited();
        bench.obey(Command::RunOrPause, &mut player);
    };
    app.world_mut().run_system_once(start).unwrap();
    // Five seconds at the first speed of four turns a second.
    (0..100).for_each(|_| app.update());
    let turn = app
        .world_mut()
        .run_system_once(|bench: Single<&Workbench>| bench.playback.as_ref().unwrap().turn())
        .unwrap();
    assert!((20..=21).contains(&turn), "{turn}");
    while app.world().resource::<Player>().overlays.triumph.is_none() {
        app.update();
    }
    let best = Player::new(Home::at(home.path())).profile.best(&level, Metric::Turns).unwrap();
    assert_eq!(best.turns, level.marks.unwrap().best);
}

#[test]
fn a_pass_is_celebrated_and_is_still_there_after_a_restart() {
    let mut game = Game::new();
    game.click("To the Wall");
    game.type_text(">>");
    game.click("Run");
    game.until(|game| game.shows("gold: 3 turns"));
    game.click("Next level");
    assert_ne!(game.bench().level.id, "armok/first-steps");

    let mut game = game.restart();
    game.click("To the Wall");
    assert!(game.shows("Your best: 3 turns") && game.text().ends_with("+>>"));
}

#[test]
fn a_locked_level_opens_only_with_the_setting() {
    let mut game = Game::new();
    let title = find_built_in("armok/hello-world").unwrap().title.clone();
    game.click(&title);
    assert!(!game.shows("Verify"));
    game.click("Settings");
    game.click("Open all levels");
    game.click("Reduced motion");
    let mut game = game.restart();
    assert!(game.player().settings.reduced_motion);
    game.click(&title);
    assert!(game.shows("Verify"));
}

#[test]
fn the_map_and_the_settings_work_by_keyboard_alone() {
    let mut game = Game::new();
    for target in ["Settings", "Colour-blind-safe palette"] {
        game.until(|game| {
            game.ui.get_by_label(target).is_focused() || {
                game.key(Key::Tab);
                false
            }
        });
        game.key(Key::Enter);
        game.ui.run_steps(3);
    }
    assert!(game.player().settings.colour_blind);
    game.key(Key::Escape);
    assert!(!game.player().overlays.is_modal());
}

#[test]
fn a_failure_opens_at_its_turn_with_the_reason() {
    let mut game = Game::level("armok/hello-world");
    game.write("+>>mw m*5 w d*50");
    game.key(Key::F6);
    game.until_idle();
    assert_eq!(game.playback().turn(), 10);
    assert!(game.shows("Output 1 should be 'H' (72), but it was"));
}

#[test]
fn a_failing_fresh_case_can_be_debugged_like_any_other() {
    let mut game = Game::new();
    let level = r#"Level(version: 1, id: "mine/echo", title: "Echo", brief: "Echo it.", turn_limit: 50, parts: [(language: Conker())],
        cases: Generated(count: 1, seed: 1, input: [Number(1, 9999)], expected: "task M\n  x <- $in\n  x -> $out"))"#;
    game.player().home.write("levels/echo.ron", level).unwrap();
    game.player().reload_levels();
    game.until(|game| !game.player().is_busy());
    let level = game.player().level("mine/echo").unwrap();
    game.go(Go::Level(level.clone()));
    game.write(&format!("task M\n  {} -> $out", level.scored_cases().unwrap()[0].expected[0]));
    game.key(Key::F5);
    game.until(|game| game.shows("A fresh case: output 1 should be"));
    assert!(matches!(game.bench().case, CaseId::Fresh(_)));
    game.key(Key::F7);
    assert_eq!(game.playback().turn(), 0);
    assert!(game.player().profile.best(&level, Metric::Turns).is_none());
}

#[test]
fn the_guide_leads_to_the_result_and_can_be_replayed_and_skipped() {
    let mut game = Game::new();
    game.player().settings.guides_seen.clear();
    game.key(Key::Enter);
    game.until(|game| game.shows("This is your task"));
    game.type_text(">>");
    game.until(|game| game.shows("press Run"));
    game.key(Key::F5);
    game.until(|game| game.shows("The medal comes when"));
    game.click("Next");
    game.key(Key::F7);
    game.click("Done");
    game.click("Improve");
    game.click("Settings");
    game.click("Replay the guided tours");
    game.key(Key::Escape);
    game.ui.run_steps(3);
    game.click("Skip");
    game.type_text("d");
    assert!(game.text().ends_with("+>>d"));
    assert!(
        game.player().settings.guides_seen.contains("armok") && !game.shows("This is your task")
    );
}

#[test]
fn a_friends_solution_is_ranked_and_watched_without_becoming_ones_own() {
    let mut game = Game::level("armok/first-steps");
    let (own, level) = (game.text(), game.bench().level.clone());
    let code = Shared {
        level: level.id.clone(),
        name: "friend".into(),
        solution: Solution(vec!["+>><>".into()]),
    }
    .code();
    screens::import_code(game.player(), &code).unwrap();
    game.until_idle();
    game.click("Watch");
    game.type_text("typing");
    assert_eq!(game.text(), "+>><>");
    game.key(Key::F6);
    game.until(|game| game.shows("riend passes in 5 turns"));
    assert!(game.player().profile.best(&level, Metric::Turns).is_none());
    game.go(Go::Level(level));
    assert_eq!(game.text(), own);
}

#[test]
fn a_manual_example_opens_in_the_sandbox() {
    let mut game = Game::level("armok/first-steps");
    game.key(Key::F1);
    game.ui.run_steps(3);
    game.ui.get_all_by_label("Open in the sandbox").next().unwrap().click_accesskit();
    game.ui.run_steps(4);
    assert_eq!(game.bench().level.id, "sandbox/armok");
    assert!(
        include_str!("../../../docs/armok.md").contains(&game.text()) && game.text().contains('+')
    );
}

#[test]
fn steps_are_heard_and_seeking_is_silent() {
    let mut game = Game::level("armok/first-steps");
    game.write("+>>m");
    let (mut ear, mut heard) = (Ear::default(), Vec::new());
    for (second, key) in (0..).zip([Key::F8, Key::F8, Key::F8, Key::F7, Key::F8]) {
        game.key(key);
        let world = game.ui.state_mut().world_mut();
        let bench = world.query::<&Workbench>().single(world).unwrap();
        heard.push(ear.cues(world.resource(), bench, Duration::from_secs(second)));
    }
    assert_eq!(heard, [vec![], vec![], vec![Cue::Pick], vec![], vec![Cue::Pick]]);
}

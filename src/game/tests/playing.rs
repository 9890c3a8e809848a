//! From the map to a medal.

use super::*;
use crate::board::share::Shared;
use crate::game::navigation::Screen;
use crate::game::result::ResultDialog;
use crate::game::sound::Cue;
use crate::game::verification::Attempt;
use crate::game::workbench::{Command, Programs, TextEdited};
use crate::profile::Profile;
use crate::puzzle::Solution;
use crate::puzzle::stored::stored_solution;

#[test]
fn the_systems_alone_advance_a_run_and_keep_its_score() {
    let (home, level) = (TempDir::new().unwrap(), level("armok/hello-world"));
    let mut app = app(&home);
    app.world_mut().write_message(Navigate::Level(level.clone()));
    app.update();
    assert_eq!(*app.world().resource::<State<Screen>>(), Screen::Workbench);

    let world = app.world_mut();
    world.query::<&mut OpenSolution>().single_mut(world).unwrap().draft.solution =
        stored_solution(&level, "best");
    world.write_message(TextEdited);
    world.write_message(Command::RunOrPause);
    // Five seconds at the first speed of four turns a second.
    (0..100).for_each(|_| app.update());
    let turn = app.world_mut().run_system_once(|run: Single<RunView>| run.turn()).unwrap();
    assert!((20..=21).contains(&turn), "{turn}");

    let mut results = app.world_mut().query::<&ResultDialog>();
    assert!(is_done_in_time(|| {
        app.update();
        results.single(app.world()).is_ok()
    }));
    let (profile, _) = Profile::open(Home::at(home.path()), std::slice::from_ref(&level));
    assert_eq!(profile.best(&level, Metric::Turns).unwrap().turns, level.marks.unwrap().best);
}

#[test]
fn a_pass_is_celebrated_and_is_still_there_after_a_restart() {
    let mut game = Game::new();
    game.click("To the Wall");
    game.type_text(">>");
    game.click("Run");
    game.until(|game| game.shows("gold: 3 turns"));
    game.click("Next level");
    assert_ne!(game.single::<OpenLevel>().id, "armok/first-steps");
    game.type_text("# typed at once");
    assert!(game.text().contains("# typed at once"));

    let mut game = game.restart();
    game.click("To the Wall");
    assert!(game.shows("Your best: 3 turns") && game.text().ends_with("+>>"));
}

#[test]
fn a_pass_is_held_until_the_run_ends_and_then_there_is_a_way_on() {
    let mut game = Game::level("armok/first-steps");
    game.write("+>>");
    game.key(Key::F8);
    game.until_idle();
    assert_eq!(game.best_turns(&level("armok/first-steps")), Some(3));
    assert!(game.shows("Not passed yet") && !game.shows("Next level"));
    game.key(Key::F5);
    game.until(|game| game.shows("Improve"));
    game.click("Improve");
    assert!(game.shows("Your best: 3 turns"));
    game.click("Next level");
    assert_ne!(game.single::<OpenLevel>().id, "armok/first-steps");
}

#[test]
fn a_generated_level_is_scored_by_the_turns_of_one_case() {
    let level = level("conker/in-tray");
    let mut game = Game::at(Navigate::Level(level.clone()));
    game.write(&stored_solution(&level, "par").0[0]);
    game.key(Key::F6);
    game.until(|game| game.shows("Improve"));
    let par = level.marks.unwrap().par;
    assert_eq!((game.best_turns(&level), level.case_count()), (Some(par), 1000));
    assert!(game.shows(&format!(": {}", level.turn_format([]).turns(par))));
    assert!(!game.shows(&crate::machine::counted(par, "")));
}

#[test]
fn a_verification_outlives_an_edit_and_a_change_of_level() {
    let level = level("bamul/sorting-floor");
    let mut game = Game::at(Navigate::Level(level.clone()));
    let set_text = |game: &mut Game, solution: Solution| {
        let world = game.world();
        world.query::<&mut OpenSolution>().single_mut(world).unwrap().draft.solution = solution;
        world.write_message(TextEdited);
    };
    set_text(&mut game, stored_solution(&level, "par"));
    game.world().write_message(Command::Verify);
    // Only the input is acted on, so that no verdict can be collected before the level is left.
    game.world().run_schedule(PreUpdate);
    set_text(&mut game, Solution::starting(&level));
    game.world().run_schedule(PreUpdate);
    game.world().write_message(Navigate::Map);
    game.world().run_schedule(PreUpdate);
    assert_eq!(game.single::<Attempt>().level.id, level.id);
    game.until_idle();
    assert_eq!(game.best_turns(&level), Some(level.marks.unwrap().par));
    assert!(!game.shows("Improve"));
}

#[test]
fn a_locked_level_opens_only_with_the_setting() {
    let mut game = Game::new();
    let title = level("armok/hello-world").title.clone();
    game.click(&title);
    assert!(!game.shows("Verify"));
    game.click("Settings");
    game.click("Open all levels");
    game.click("Reduced motion");

    let mut game = game.restart();
    assert!(game.preferences().reduced_motion);
    game.click(&title);
    assert!(game.shows("Verify"));
}

#[test]
fn the_map_and_the_settings_work_by_keyboard_alone() {
    let mut game = Game::new();
    for target in ["Settings", "Colour-blind-safe palette"] {
        game.until(|game| {
            game.key(Key::Tab);
            game.ui.get_by_label(target).is_focused()
        });
        game.key(Key::Enter);
        game.ui.run_steps(3);
    }
    assert!(game.preferences().colour_blind);
    game.key(Key::Escape);
    assert_eq!(*game.resource::<State<Dialog>>(), Dialog::None);
}

#[test]
fn the_tour_leads_to_the_result_and_can_be_replayed_and_skipped() {
    let mut game = Game::new();
    game.preferences().guides_seen.clear();
    game.key(Key::Enter);
    game.until(|game| game.shows("This is your task"));
    game.type_text(">>");
    game.until(|game| game.shows("press Run"));
    game.key(Key::F5);
    game.until(|game| game.shows("The medal comes when"));
    game.click("Next");
    game.key(Key::F7);
    game.click("Done");
    game.until(|game| game.shows("Improve"));
    game.click("Improve");

    game.click("Settings");
    game.click("Replay the guided tours");
    game.key(Key::Escape);
    game.ui.run_steps(3);
    game.click("Skip");
    game.type_text("d");
    assert!(game.text().ends_with("+>>d"));
    assert!(game.preferences().guides_seen.contains("armok") && !game.shows("This is your task"));
}

#[test]
fn a_friends_solution_is_ranked_and_watched_without_becoming_ones_own() {
    let mut game = Game::level("armok/first-steps");
    let (own, level) = (game.text(), level("armok/first-steps"));
    let shared = Shared {
        level: level.id.clone(),
        name: "friend".into(),
        solution: Solution(vec!["+>><>".into()]),
    };
    game.click("Board");
    game.ui.get_by_role(egui::accesskit::Role::TextInput).click();
    game.ui.run_steps(2);
    game.type_text(&shared.code());
    game.click("Import");
    game.until_idle();
    game.click("Watch");
    game.type_text("typing");
    assert_eq!(game.text(), "+>><>");
    game.key(Key::F6);
    game.until(|game| game.shows("riend passes in 5 turns"));
    assert_eq!(game.best_turns(&level), None);
    game.go(Navigate::Level(level));
    assert_eq!(game.text(), own);
}

#[test]
fn the_manual_opens_beside_the_scene_and_an_example_opens_in_the_sandbox() {
    let mut game = Game::level("armok/first-steps");
    game.key(Key::F1);
    game.ui.run_steps(3);
    let scene = game.resource::<crate::game::panels::Regions>().scene;
    assert!(
        scene.width() > 300.0 && game.ui.get_by_label("Contents ▾").rect().left() > scene.right()
    );
    game.ui.get_all_by_label("Open in the sandbox").next().unwrap().click_accesskit();
    game.ui.run_steps(4);
    assert_eq!(game.single::<OpenLevel>().id, "sandbox/armok");
    assert!(
        include_str!("../../../docs/armok.md").contains(&game.text()) && game.text().contains('+')
    );
}

#[test]
fn steps_are_heard_and_seeking_is_silent() {
    #[derive(Resource, Default)]
    struct Heard(Vec<Cue>);

    let mut game = Game::level("armok/first-steps");
    let listen =
        |mut cues: MessageReader<Cue>, mut heard: ResMut<Heard>| heard.0.extend(cues.read());
    game.ui.state_mut().init_resource::<Heard>().add_systems(Last, listen);
    game.write("+>>m");
    let heard = [Key::F8, Key::F8, Key::F8, Key::F7, Key::F8].map(|key| {
        game.key(key);
        std::mem::take(&mut game.world().resource_mut::<Heard>().0)
    });
    assert_eq!(heard, [vec![], vec![], vec![Cue::Pick], vec![], vec![Cue::Pick]]);
}

#[test]
fn a_long_text_is_parsed_after_a_pause_or_for_a_command() {
    let mut game = Game::level("armok/first-steps");
    let edit = |game: &mut Game, code: &str| {
        let text = format!("{code}\n{}", "# a remark\n".repeat(2000));
        let world = game.world();
        world.query::<&mut OpenSolution>().single_mut(world).unwrap().draft.solution.0 = vec![text];
        world.write_message(TextEdited);
    };
    edit(&mut game, ">>");
    game.world().run_schedule(PreUpdate);
    assert!(game.single::<Programs>().syntax_error.is_none(), "it is parsed at once");
    game.until(|game| game.shows("belongs to nobody"));

    edit(&mut game, "+>>");
    game.world().run_schedule(PreUpdate);
    game.world().write_message(Command::Step);
    game.world().run_schedule(PreUpdate);
    let size = |game: &mut Game| {
        game.single::<Programs>().compiled.as_ref().unwrap().sizes().sum::<usize>()
    };
    assert_eq!(size(&mut game), 3);

    game.until_idle();
    edit(&mut game, "+>>>");
    game.world().run_schedule(PreUpdate);
    assert_eq!(size(&mut game), 4, "a run that has begun is not restarted");
}

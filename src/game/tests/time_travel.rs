//! Stepping back, the timeline, breakpoints and "run until".

use super::*;
use crate::game::run::WorkerId;

/// The turn at which the run next stops.
fn stop(game: &mut Game) -> u64 {
    game.until(|game| !game.is_playing());
    game.turn()
}

#[test]
fn the_panels_follow_a_step_back_and_the_timeline() {
    let mut game = Game::sandbox(Language::Armok, "+>>m*37");
    game.click("Run to the end");
    game.until_idle();
    assert!(game.shows("Halted after 40 turns"));
    game.click("Step back");
    game.click("Step back");
    assert!(game.shows("36 rocks") && !game.shows("Halted"));
    game.click("Timeline");
    assert!(game.shows("18 rocks"));
    game.click("Profile");
    assert!(game.shows("39 busy, 1 idle"));
}

#[test]
fn a_breakpoint_stops_before_its_line_each_time_round_in_every_language() {
    for (language, program, stops) in [
        (Language::Armok, "+>>mm<w>mmdd<w\n-d\ndd\nw", [14, 18]),
        (Language::Bamul, "=I3\n:A N\nS\n-I1 GA", [5, 15]),
        (Language::Conker, "task Main\n  loop\n    x = 1\n    y = 2\n    z = 3", [0, 3]),
        (Language::Orcish, ": go\n1 .\n2 . ; :\ngo go", [4, 11]),
    ] {
        // At full speed they are found in a batch, and otherwise by the turn schedule.
        for (modifiers, key) in [(Modifiers::SHIFT, Key::F8), (Modifiers::NONE, Key::F5)] {
            let mut game = Game::sandbox(language, program);
            (0..program.lines().count() - 3).for_each(|_| game.key(Key::ArrowUp));
            game.key(Key::F9);
            let stopped = stops.map(|_| {
                game.press(modifiers, key);
                stop(&mut game)
            });
            assert_eq!(stopped, stops, "{language:?}");
        }
    }
}

#[test]
fn a_breakpoint_stops_a_second_run_too() {
    let mut game = Game::sandbox(Language::Armok, "+>>");
    game.key(Key::F9);
    let stops = [(); 4].map(|()| {
        game.key(Key::F5);
        stop(&mut game)
    });
    assert_eq!(stops, [0, 3, 0, 3]);
}

#[test]
fn a_run_goes_on_until_the_chosen_event() {
    let mut game = Game::sandbox(Language::Armok, "+d*4 +>>mwmmmwd*9");
    let run_until = |game: &mut Game, what: &str| {
        game.click("Until…");
        game.click(what);
        stop(game)
    };
    assert_eq!(run_until(&mut game, "any dwarf starts to work"), 4);
    game.click("Dagna");
    assert_eq!(game.run(|run| run.selection.0), Some(WorkerId { part: 0, index: 1 }));
    assert_eq!(run_until(&mut game, "Dagna trades"), 8);
    assert_eq!(run_until(&mut game, "Dagna dies"), 18);
}

#[test]
fn an_endless_run_at_full_speed_can_be_paused() {
    let mut game = Game::sandbox(Language::Armok, "+>>mm<w>mmmdd<w ->d<<m>w");
    game.click("Run to the end");
    game.until(|game| game.turn() > 5000);
    game.click("Pause");
    game.until_idle();
    assert!(game.run(|run| run.outcome().is_none()));
}

#[test]
fn an_edge_between_panels_is_dragged_and_remembered() {
    let mut game = Game::level("armok/first-steps");
    let scene = |game: &Game| game.resource::<crate::game::panels::Regions>().scene;
    let (from, to) =
        (scene(&game).left_center(), scene(&game).left_center() + egui::vec2(100.0, 0.0));
    game.ui.hover_at(from);
    game.ui.drag_at(from);
    game.ui.hover_at(to);
    game.ui.run_steps(2);
    game.ui.drop_at(to);
    game.ui.run_steps(2);
    let mut game = game.restart();
    game.go(Navigate::Sandbox(Language::Conker));
    assert_eq!(scene(&game).left(), to.x);
}

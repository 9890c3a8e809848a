//! Two runs on one timeline.

use bevy::tasks::block_on;

use super::*;
use crate::game::navigation::{Runner, StartRace};
use crate::game::race::Lane;
use crate::game::run::RunView;
use crate::game::{Recording, RecordingProgress};
use crate::puzzle::Solution;

const QUICK: &str = "+>>";
const SLOW: &str = "+><>>";

fn runner(name: &str, text: &str) -> Runner {
    Runner { name: name.into(), solution: Solution(vec![text.into()]) }
}

fn turns(game: &mut Game) -> Vec<u64> {
    let world = game.world();
    let mut query = world.query::<(&Lane, RunView)>();
    let mut lanes: Vec<_> = query.iter(world).collect();
    lanes.sort_by_key(|(lane, _)| lane.0);
    lanes.into_iter().map(|(_, run)| run.turn()).collect()
}

#[test]
fn both_runs_keep_to_one_timeline_and_the_quicker_wins() {
    let mut game = Game::level("armok/first-steps");
    game.write(SLOW);
    let race = StartRace { level: level("armok/first-steps"), rival: Some(runner("Ada", QUICK)) };
    game.world().trigger(race);
    game.until(|game| game.shows("5 turns, 2 behind"));
    assert!(game.shows("Wins in 3 turns"));
    assert_eq!(turns(&mut game), [5, 3]);

    game.click("Both back");
    assert_eq!(turns(&mut game), [4, 3]);
    game.click("Restart the race");
    game.click("Both on");
    assert_eq!(turns(&mut game), [1, 1]);

    game.click("Close");
    game.until_idle();
    assert!(turns(&mut game).is_empty());
    assert_eq!(game.text(), SLOW);
}

#[test]
fn a_beaten_best_can_be_raced_from_the_result() {
    let mut game = Game::level("armok/first-steps");
    game.click("Race");
    game.until(|game| game.shows("A race takes two solutions"));
    for text in [SLOW, QUICK] {
        game.write(text);
        game.click("Verify");
        game.until(|game| game.shows("Improve"));
        game.click("Improve");
    }
    game.click("Race");
    game.until(|game| game.shows("2 behind"));
    assert_eq!(turns(&mut game), [3, 5]);
}

#[test]
fn a_recorded_race_has_both_lanes_and_lasts_as_long_as_the_slower() {
    let runners = [&runner("Ada", QUICK), &runner("Bo", SLOW)];
    let race = || Recording::of_race(&level("armok/first-steps"), runners, 0).unwrap();
    let bytes = block_on(race().gif(&RecordingProgress::default())).unwrap();
    let width = u32::from(gif::Decoder::new(&bytes[..]).unwrap().width());

    let halves = |turn| {
        let still = image::load_from_memory(&race().png(Some(turn)).unwrap()).unwrap();
        assert_eq!(still.width(), width);
        [0, width / 2].map(|left| still.crop_imm(left, 0, width / 2, still.height()))
    };
    let [finished, at_three] = halves(3);
    let [waiting, at_five] = halves(5);
    assert!(finished == waiting && at_three != at_five);
    assert!(race().png(Some(6)).is_err());
}

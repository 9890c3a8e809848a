//! Scenes that show their puzzles: what a level stages, and what its goals add by themselves.

use super::*;
use crate::game::record::Studio;
use crate::game::run::RunAction;
use crate::game::scene::{Lettering, Worker};
use crate::puzzle::stored::stored_solution;
use crate::puzzle::{CaseId, History, Solution, Trial};

fn studio(level: &Arc<Level>, solution: &Solution) -> Studio {
    let programs = solution.compile(level).unwrap();
    let case = level.case(CaseId::Scored(0)).unwrap();
    Studio::new(History::new(Trial::new(level.clone(), &programs, case)), 0)
}

fn best_run(id: &str) -> Studio {
    studio(&level(id), &stored_solution(&level(id), "best"))
}

fn seek(studio: &mut Studio, turn: u64) {
    studio.request(RunAction::Seek(turn));
    studio.advance(0.0);
}

/// What the children of this name say at a turn, from left to right and then upwards.
fn words(studio: &mut Studio, turn: u64, name: &str) -> Vec<String> {
    seek(studio, turn);
    let mut query = studio.world.query::<(&Name, &Lettering, &GlobalTransform)>();
    let mut found: Vec<_> = query.iter(&studio.world).filter(|it| it.0.as_str() == name).collect();
    found.sort_by_key(|(.., at)| (at.translation().x as i32, at.translation().y as i32));
    found.into_iter().map(|(_, text, _)| text.words().to_owned()).collect()
}

#[test]
fn the_manuals_lift_rides_to_the_floor_that_its_variable_holds() {
    let page = include_str!("../../../docs/staging.md");
    let text = page.split("```ron").nth(1).unwrap().split("```").next().unwrap();
    let level = Arc::new(Level::read(text).unwrap());
    let program = "task Main\n    loop\n        x <- $in\n        x -> Lift\n";
    let mut studio = studio(&level, &Solution(vec![program.into()]));
    let mut height_at = |turn| {
        seek(&mut studio, turn);
        let mut workers = studio.world.query::<(&Worker, &Transform)>();
        workers.iter(&studio.world).find(|(worker, _)| worker.0 == 1).unwrap().1.translation.y
    };
    assert_eq!(height_at(u64::MAX) - height_at(0), 96.0);
}

#[test]
fn the_pigeonholes_draw_their_numbers_and_end_in_order() {
    let case = level("conker/pigeonholes").case(CaseId::Scored(0)).unwrap();
    let mut studio = best_run("conker/pigeonholes");
    let drawn = words(&mut studio, u64::MAX, "value");
    let sorted: Vec<_> = case.expected.iter().map(i64::to_string).collect();
    assert_ne!(case.input, case.expected);
    // The strip and the seeds have values of their own.
    let mut query = studio.world.query::<(&Name, &GlobalTransform)>();
    let mut bars: Vec<_> = query.iter(&studio.world).filter(|it| it.0.as_str() == "cap").collect();
    bars.sort_by_key(|(_, at)| at.translation().x as i32);
    assert_eq!(bars.len(), sorted.len());
    assert!(bars.is_sorted_by_key(|(_, at)| at.translation().y as i32));
    assert!(sorted.iter().all(|number| drawn.contains(number)), "{drawn:?}");
}

#[test]
fn goals_are_drawn_before_anything_is_done() {
    assert_eq!(words(&mut best_run("armok/spoil-heap"), 0, "amount"), ["3", "5"]);
    assert_eq!(words(&mut best_run("orcish/numbaz"), 0, "cell"), ["a", "10", "64"]);
    assert_eq!(words(&mut best_run("orcish/juggling"), 0, "pile"), ["bag", "sak", "goal"]);
    assert_eq!(words(&mut best_run("bamul/stairs"), 0, "name"), ["lift"]);
    assert_eq!(words(&mut best_run("bamul/first-ore"), 0, "stock"), ["depot"]);
    assert_eq!(words(&mut best_run("orcish/hoards"), 0, "caption"), ["memz 0"; 3]);
}

#[test]
fn the_strip_counts_the_output_as_it_comes() {
    let mut studio = best_run("armok/first-sale");
    assert_eq!(words(&mut studio, 0, "words"), ["out 0/3 "]);
    assert_eq!(words(&mut studio, u64::MAX, "words"), ["out 3/3 "]);
}

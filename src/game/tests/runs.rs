//! The turn schedule against the verifier, and seeks against playing.

use super::*;
use crate::game::record::Studio;
use crate::game::run::{Playback, RunAction, Until, spawn_run};
use crate::game::scene::software::stage_sprites;
use crate::game::scene::{DrawOptions, InScene, SceneCamera};
use crate::game::{languages, run};
use crate::puzzle::stored::{stored_solution, stored_solutions};
use crate::puzzle::{CaseId, History, Outcome, SLICE_EFFORT, Solution, Trial, built_in};

fn start(level: &Arc<Level>, solution: &Solution) -> Trial {
    Trial::new(
        level.clone(),
        &solution.compile(level).unwrap(),
        level.case(CaseId::Scored(0)).unwrap(),
    )
}

/// All that tells how a run stands.
fn summary(
    world: &mut World,
    run: Entity,
) -> (u64, Option<Outcome>, Vec<serde_json::Value>, String) {
    let read = move |runs: Query<RunView>, parts: Parts| {
        let run = runs.get(run).unwrap();
        let states = parts.of(run.entity).iter().map(|part| part.machine.state()).collect();
        let output = format!("{:?}", run.pipes.output.since(0).collect::<Vec<_>>());
        (run.turn(), run.outcome().cloned(), states, output)
    };
    world.run_system_once(read).unwrap()
}

/// The same, of a trial that is taken to its end in batches, as `verify` takes each case.
fn verified(mut trial: Trial) -> (u64, Option<Outcome>, Vec<serde_json::Value>, String) {
    while trial.outcome().is_none() {
        trial.run(u64::MAX);
    }
    let states = trial.simulation.parts.iter().map(|part| part.machine.state()).collect();
    let output = format!("{:?}", trial.simulation.links.output.since(0).collect::<Vec<_>>());
    (trial.turn(), trial.outcome().cloned(), states, output)
}

fn rules_only() -> App {
    let mut app = App::new();
    app.add_plugins((MinimalPlugins, schedule::plugin, run::plugin, languages::plugin));
    schedule::use_one_thread(&mut app);
    app
}

fn spawn(world: &mut World, trial: Trial) -> Entity {
    let run = spawn_run(&mut world.commands(), History::new(trial), Vec::new());
    world.flush();
    run
}

fn step(world: &mut World, run: Entity) {
    world.trigger(RunAction::Step.on(run));
    world.flush();
}

#[test]
fn every_stored_solution_ends_through_the_schedule_as_it_does_under_verify() {
    let mut app = rules_only();
    let world = app.world_mut();
    for level in built_in() {
        let stored = stored_solutions(level).into_iter().map(|stored| stored.solution);
        // The starting text stands for those that fail.
        let starting = Some(Solution::starting(level)).filter(|text| text.compile(level).is_ok());
        for solution in stored.chain(starting) {
            let expected = verified(start(level, &solution));
            let run = spawn(world, start(level, &solution));
            // One more than it takes, which must do nothing.
            for _ in 0..=expected.0 {
                step(world, run);
            }
            assert_eq!(summary(world, run), expected, "{}", level.id);
            world.despawn(run);
            world.resource_mut::<Messages<run::RunMessage>>().clear();
        }
    }
}

#[test]
fn two_runs_keep_their_own_time() {
    let mut app = rules_only();
    let world = app.world_mut();
    let level = level("armok/hello-world");
    let [first, second] =
        ["par", "best"].map(|name| spawn(world, start(&level, &stored_solution(&level, name))));
    for run in [first, second, second] {
        step(world, run);
    }
    assert_eq!([first, second].map(|run| summary(world, run).0), [1, 2]);
}

#[test]
fn any_speed_ends_the_same() {
    let level = level("linked/the-works");
    let trial = start(&level, &stored_solution(&level, "par"));
    for speed in [30.0, 90.0, 1000.0, f32::INFINITY] {
        let mut studio = Studio::new(History::new(trial.clone()), 0);
        studio.play(speed, Until::Turn(u64::MAX));
        play_out(&mut studio);
        assert_eq!(
            summary(&mut studio.world, studio.runs[0]),
            verified(trial.clone()),
            "at {speed}"
        );
    }
}

fn play_out(studio: &mut Studio) {
    assert!(is_done_in_time(|| {
        studio.advance(FRAME);
        !studio.world.get::<Playback>(studio.runs[0]).unwrap().is_playing()
    }));
}

/// Each entity of the scenes by the names of its components, and every sprite.
fn entities(
    studio: &mut Studio,
) -> (Vec<Vec<bevy::ecs::component::ComponentId>>, Vec<impl PartialEq + use<>>) {
    // Effects fade, the lookahead finishes, and then the cameras and the clock are set alike.
    for _ in 0..8 {
        studio.advance(0.25);
    }
    let world = &mut studio.world;
    for mut camera in world.query::<&mut SceneCamera>().iter_mut(world) {
        *camera = SceneCamera::default();
    }
    world.resource_mut::<DrawOptions>().clock = 1.0;
    studio.advance(0.0);
    let world = &mut studio.world;
    let components = |entity: EntityRef| {
        let mut ids = entity.archetype().components().to_vec();
        ids.sort();
        ids
    };
    let mut all: Vec<_> =
        world.query_filtered::<EntityRef, With<InScene>>().iter(world).map(components).collect();
    all.sort();
    (all, stage_sprites(world))
}

#[test]
fn a_seek_gives_the_same_entities_as_playing_there() {
    for level in built_in() {
        let trial = start(level, &stored_solution(level, "best"));
        let length = verified(trial.clone()).0;
        let turn = (length * 2 / 3).max(1);
        let mut studio = Studio::new(History::new(trial), length);
        studio.play(turn as f32 * 2.0, Until::Turn(turn));
        play_out(&mut studio);
        let played = entities(&mut studio);
        assert!(!played.1.is_empty());

        studio.request(RunAction::Seek(length));
        studio.advance(FRAME);
        studio.request(RunAction::Seek(turn));
        assert!(entities(&mut studio) == played, "{} at turn {turn}", level.id);
    }
}

#[test]
fn a_job_that_panics_is_reported() {
    let _pools = rules_only();
    let mut job = crate::game::job::Job::compute("counting", async {
        assert_eq!(SLICE_EFFORT, 0, "out of fingers")
    });
    let mut result = None;
    assert!(is_done_in_time(|| {
        result = job.poll();
        result.is_some()
    }));
    let report = result.unwrap().unwrap_err().to_string();
    assert!(
        report.starts_with("counting stopped") && report.contains("out of fingers"),
        "{report}"
    );
}

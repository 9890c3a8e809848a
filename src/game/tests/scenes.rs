//! Every level's scene, picking in it, and recordings of it.

use bevy::tasks::block_on;

use super::*;
use crate::game::armok::{Dwarf, Tile};
use crate::game::record::Studio;
use crate::game::run::{PartIndex, RunAction, Selection, WorkerId};
use crate::game::scene::{Hovered, InScene, SceneCamera, Selected, Worker};
use crate::game::{Recording, RecordingProgress};
use crate::puzzle::stored::stored_solution;
use crate::puzzle::{CaseId, History, Solution, Trial, built_in};

/// A sprite that is not in the sheet fails an assertion on the way.
#[test]
fn in_every_level_the_camera_keeps_the_selected_worker_in_view() {
    for level in built_in() {
        let programs = stored_solution(level, "best").compile(level).unwrap();
        let mut history = History::new(Trial::new(
            level.clone(),
            &programs,
            level.case(CaseId::Scored(0)).unwrap(),
        ));
        let length = history.seek(u64::MAX).turn();
        let mut studio = Studio::new(history, length);
        studio
            .world
            .entity_mut(studio.runs[0])
            .insert(Selection(Some(WorkerId { part: 0, index: 0 })));
        for turn in (0..8).map(|eighth| length * eighth / 8).chain([length - 1]) {
            studio.request(RunAction::Seek(turn));
            studio.request(RunAction::Step);
            (0..3).for_each(|_| studio.advance(0.1));
            let world = &mut studio.world;
            let mut selected =
                world.query_filtered::<(&Worker, &Transform, &InScene), With<Selected>>();
            let (worker, transform, scene) =
                selected.single(world).unwrap_or_else(|_| panic!("{} at turn {turn}", level.id));
            let view = world.get::<SceneCamera>(scene.0).unwrap().view().rect;
            assert_eq!((worker.0, world.get::<PartIndex>(scene.0)), (0, Some(&PartIndex(0))));
            let at = egui::pos2(transform.translation.x, -transform.translation.y);
            assert!(view.contains(at), "{} at turn {turn}: {at} is not in {view}", level.id);
        }
    }
}

#[test]
fn only_what_is_in_view_has_an_entity() {
    let mut game = Game::sandbox(Language::Armok, "+>> (m*65>)*60 d*9 +d*5000");
    game.click("Run to the end");
    game.until_idle();
    let AnyMachine::Armok(fortress) = game.machine() else { unreachable!() };
    let world = game.world();
    let tiles = world.query::<&Tile>().iter(world).count();
    assert!(
        fortress.cave.len() > 60 && (5..25).contains(&tiles),
        "{tiles} of {}",
        fortress.cave.len()
    );
    assert_eq!(world.query::<&Dwarf>().iter(world).count(), 1);

    game.go(Navigate::Map);
    let world = game.world();
    assert_eq!(world.query::<&Sprite>().iter(world).count(), 0);
}

#[test]
fn a_dwarf_is_hovered_described_and_selected_in_the_scene() {
    let mut game = Game::sandbox(Language::Armok, "+>m*9 +d*9");
    (0..2).for_each(|_| game.key(Key::F8));
    game.until_idle();
    let corner = game.resource::<crate::game::panels::Regions>().scene.min;
    let world = game.world();
    let view = world.query::<&SceneCamera>().single(world).unwrap().view();
    let mut dwarves = world.query::<(Entity, &Dwarf, &Transform)>();
    let (dwarf, _, transform) = dwarves.iter(world).find(|(_, dwarf, _)| dwarf.0 == 1).unwrap();
    let at = corner + (egui::pos2(transform.translation.x, -10.0) - view.rect.min) * view.zoom;

    game.ui.hover_at(at);
    game.until(|game| game.shows("Dagna, on tile 1"));
    assert!(game.world().entity(dwarf).contains::<Hovered>());
    game.ui.drag_at(at);
    game.ui.event(Event::PointerButton {
        pos: at,
        button: egui::PointerButton::Primary,
        pressed: false,
        modifiers: default(),
    });
    game.ui.run_steps(3);
    assert!(game.world().entity(dwarf).contains::<Selected>());
}

#[test]
fn a_recording_is_a_looping_gif_that_ends_on_the_last_turn() {
    let recording =
        || Recording::of(&level("armok/first-steps"), &Solution(vec!["+>>".into()]), 0).unwrap();
    let progress = RecordingProgress::default();
    let bytes = block_on(recording().gif(&progress)).unwrap();
    let mut decoder = gif::Decoder::new(&bytes[..]).unwrap();
    let frames =
        std::iter::from_fn(|| decoder.read_next_frame().unwrap().map(|frame| frame.delay)).count();
    assert_eq!((decoder.repeat(), frames, progress.share()), (gif::Repeat::Infinite, 56, 1.0));
    let png = |turn| recording().png(turn).map_err(|error| error.to_string());
    assert!(png(Some(1)) != png(Some(2)));
    assert!(png(None) == png(Some(3)));
    assert!(png(Some(4)).unwrap_err().contains("takes 3 turns"));
}

#[test]
fn the_camera_button_saves_a_gif_and_closing_its_dialog_calls_it_off() {
    let mut game = Game::level("armok/first-steps");
    game.write("+>>");
    game.click("Record");
    game.click("Close");
    game.until_idle();
    game.click("Record");
    game.until(|game| game.shows("The GIF is saved as"));
    assert_eq!(game.home.path().join("recordings").read_dir().unwrap().count(), 1);
}

#[test]
fn no_screen_or_dialog_panics_in_a_tiny_window() {
    let places = [Navigate::Map, Navigate::Level(level("linked/the-works"))];
    for place in
        places.into_iter().chain(Language::ALL.iter().map(|&language| Navigate::Sandbox(language)))
    {
        let mut game = Game::at(place);
        for size in [[25.0, 600.0], [600.0, 25.0], [1.0, 1.0]] {
            game.ui.set_size(size.into());
            game.key(Key::F1);
            for dialog in [Dialog::Keys, Dialog::Settings, Dialog::None] {
                game.world().resource_mut::<NextState<Dialog>>().set(dialog);
                game.ui.run_steps(3);
                assert_eq!(game.shows("Full screen"), dialog != Dialog::None, "{size:?}");
            }
        }
    }
}

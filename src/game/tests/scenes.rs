//! Every level's scene, and recordings of them.

use std::time::Instant;

use super::*;
use crate::game::stage::{Canvas, Crew, Mood, compose};
use crate::game::theme::palette::Signals;
use crate::game::{Recording, Reel};
use crate::puzzle::stored::stored_solution;
use crate::puzzle::{CaseId, History, Solution, Trial, built_in};

/// A sprite that is not in the sheet fails an assertion on the way.
#[test]
fn every_level_shows_its_workers_and_stays_inside_the_view() {
    let area = egui::Rect::from_min_size(egui::Pos2::ZERO, egui::vec2(850.0, 430.0));
    let mood = Mood { clock: 1.0, calm: false, signals: Signals::USUAL, selected: Some((0, 0)) };
    for level in built_in() {
        let programs = stored_solution(level, "best").compile(level).unwrap();
        let mut history = History::new(Trial::new(
            level.clone(),
            &programs,
            level.case(CaseId::Scored(0)).unwrap(),
        ));
        let length = history.seek(u64::MAX).turn();
        let (mut playback, mut crews) =
            (Playback::new(history, Vec::new()), Crew::for_level(level));
        for turn in (0..8).map(|eighth| length * eighth / 8).chain([length - 1]) {
            playback.seek(turn);
            playback.step();
            playback.tick(0.2, 1.0, Instant::now());
            let mut canvas = Canvas::default();
            compose(&mut canvas, &mut crews, &playback, area, mood, f32::INFINITY);
            assert!(
                canvas.workers.iter().any(|&(_, part, worker)| (part, worker) == (0, 0)),
                "{} at turn {turn}",
                level.id
            );
            assert!(
                canvas.quads.iter().all(|quad| area.contains_rect(quad.to)),
                "{} at turn {turn}",
                level.id
            );
        }
    }
}

#[test]
fn a_recording_is_a_looping_gif_that_ends_on_the_last_turn() {
    let level = find_built_in("armok/first-steps").unwrap();
    let recording = || Recording::of(&level, &Solution(vec!["+>>".into()]), 0).unwrap();
    let reel = Reel::default();
    let bytes = recording().gif(&reel).unwrap();
    let mut decoder = gif::Decoder::new(&bytes[..]).unwrap();
    let frames =
        std::iter::from_fn(|| decoder.read_next_frame().unwrap().map(|frame| frame.delay)).count();
    assert_eq!((decoder.repeat(), frames, reel.share()), (gif::Repeat::Infinite, 56, 1.0));

    assert_ne!(recording().png(Some(1)), recording().png(Some(2)));
    assert_eq!(recording().png(None), recording().png(Some(3)));
    assert!(recording().png(Some(4)).unwrap_err().contains("takes 3 turns"));
    reel.cancel();
    assert!(recording().gif(&reel).is_err());
}

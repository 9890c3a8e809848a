//! The cast and their lines, from `assets/story.ron`.

use std::collections::BTreeMap;
use std::sync::LazyLock;

use serde::Deserialize;

pub static SCRIPT: LazyLock<Script> = LazyLock::new(|| {
    ron::from_str(include_str!("../../../assets/story.ron")).expect("the embedded story is RON")
});

#[derive(Deserialize)]
pub struct Script {
    cast: BTreeMap<String, Character>,
    pub beats: Vec<Beat>,
}

#[derive(Deserialize)]
pub struct Character {
    pub name: String,
    pub sprite: String,
}

/// A few lines that are told together.
#[derive(Deserialize)]
pub struct Beat {
    /// The settings keep it once the beat has been told.
    pub id: String,
    pub title: String,
    /// The levels that must all be passed.
    pub needs: Vec<String>,
    /// Each speaker's key in the cast, with what they say.
    lines: Vec<(String, String)>,
}

/// The lines that one character says without a break.
pub struct Speech<'a> {
    pub speaker: &'a Character,
    pub lines: Vec<&'a str>,
}

impl Beat {
    /// The game's own ending counts with the last chapter.
    pub fn chapter(&self) -> &str {
        self.id.split_once('/').map_or("linked", |(chapter, _)| chapter)
    }

    pub fn speeches(&self) -> impl Iterator<Item = Speech<'_>> {
        self.lines.chunk_by(|(one, _), (next, _)| one == next).map(|lines| Speech {
            speaker: &SCRIPT.cast[&lines[0].0],
            lines: lines.iter().map(|(_, words)| words.as_str()).collect(),
        })
    }
}

#[cfg(test)]
mod tests {
    use std::collections::BTreeSet;

    use super::*;
    use crate::game::theme::atlas::pic;
    use crate::puzzle::{built_in, find_built_in};

    /// The levels that a player has passed who has earned this beat without opening them all.
    fn passed_by(beat: &Beat) -> BTreeSet<String> {
        let mut passed = BTreeSet::new();
        let mut waiting = beat.needs.clone();
        while let Some(id) = waiting.pop() {
            let level = find_built_in(&id).unwrap_or_else(|| panic!("{}: no level {id}", beat.id));
            if passed.insert(id) {
                waiting.extend(level.unlocked_by.iter().cloned());
            }
        }
        passed
    }

    #[test]
    fn every_beat_is_short_and_can_be_earned_and_drawn() {
        let mut ids = BTreeSet::new();
        for beat in &SCRIPT.beats {
            assert!(ids.insert(&beat.id), "{} is there twice", beat.id);
            assert!(!passed_by(beat).is_empty(), "{}", beat.id);
            assert!((2..=4).contains(&beat.lines.len()), "{}", beat.id);
            assert!(beat.speeches().all(|speech| pic(&speech.speaker.sprite, 0).size().x > 0.0));
        }
    }

    #[test]
    fn each_chapter_and_the_game_end_only_when_all_their_lessons_are_passed() {
        for level in built_in().iter().filter(|level| !level.contest) {
            for id in [format!("{}/ending", level.chapter()), "ending".into()] {
                let ending = SCRIPT.beats.iter().find(|beat| beat.id == id).unwrap();
                assert!(passed_by(ending).contains(&level.id), "{id} comes before {}", level.id);
            }
        }
    }
}

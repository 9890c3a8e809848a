//! What a level says about its Orcs.

use serde::{Deserialize, Serialize};

use super::{Cell, DEPTH, OrcGoal, Width};
use crate::machine::Dice;

#[derive(Clone, Debug, Serialize, Deserialize)]
#[serde(default, deny_unknown_fields)]
pub struct Setup {
    pub bits: Width,
    /// The first hears the player's text.
    pub orcs: Vec<OrcSetup>,
    pub lines: Vec<LineSetup>,
    pub goals: Vec<OrcGoal>,
}

#[derive(Clone, Debug, Serialize, Deserialize)]
#[serde(default, deny_unknown_fields)]
pub struct OrcSetup {
    pub name: String,
    /// How many cells the sak holds.
    pub sak: usize,
    pub bag: usize,
    /// Said to him before turn 0.
    pub taught: String,
    /// Whether `taught` is kept from the player, who must then ask with `?`.
    pub hidden: bool,
    /// Said to him on port 0 during the run: to the first Orc, after the player's text.
    pub told: String,
    pub confusion: u8,
    /// The port that his ear starts on, if not 0.
    pub ear: u8,
    /// Cuts him off from the level's input.
    pub blind: bool,
    /// Cuts him off from the level's output.
    pub mute: bool,
    pub dealt: Vec<Deal>,
}

/// Two Orcs by name, each with the number of the port at his end.
#[derive(Clone, Debug, Serialize, Deserialize)]
pub struct LineSetup(pub String, pub u8, pub String, pub u8);

/// Cells that the case's seed draws, from `low` to `high`.
#[derive(Clone, Debug, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
pub struct Deal {
    pub into: Store,
    pub count: usize,
    pub low: Cell,
    pub high: Cell,
}

#[derive(Clone, Copy, Debug, Serialize, Deserialize)]
pub enum Store {
    Sak,
    /// From this address on.
    Memz(Cell),
    Spleen(Cell),
}

impl Default for OrcSetup {
    fn default() -> Self {
        Self {
            name: "Grub".into(),
            sak: DEPTH,
            bag: DEPTH,
            taught: String::new(),
            hidden: false,
            told: String::new(),
            confusion: 0,
            ear: 0,
            blind: false,
            mute: false,
            dealt: Vec::new(),
        }
    }
}

impl Default for Setup {
    fn default() -> Self {
        Self::lone(Width::default())
    }
}

/// Which of an Orc's two texts.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum Lesson {
    Taught,
    Told,
}

impl Setup {
    /// One Orc who knows only the core.
    pub fn lone(bits: Width) -> Self {
        Self { bits, orcs: vec![OrcSetup::default()], lines: Vec::new(), goals: Vec::new() }
    }

    /// Grub, with lines on his ports 1 to 3 to three Orcs who listen to him on their port 1. Those
    /// three are joined in a ring, each from his port 2 to the next one's port 3.
    pub fn tribe(bits: Width) -> Self {
        const HANDS: [&str; 3] = ["Mog", "Nark", "Skab"];
        let mut setup = Self::lone(bits);
        for (index, name) in HANDS.into_iter().enumerate() {
            setup.orcs.push(OrcSetup { name: name.into(), ear: 1, ..OrcSetup::default() });
            setup.lines.push(LineSetup(
                setup.orcs[0].name.clone(),
                index as u8 + 1,
                name.into(),
                1,
            ));
            setup.lines.push(LineSetup(name.into(), 2, HANDS[(index + 1) % HANDS.len()].into(), 3));
        }
        setup
    }

    /// The texts on show, in the order of their files, each with its Orc.
    pub(super) fn shown(&self) -> impl Iterator<Item = (usize, Lesson, &str)> {
        let texts = self.orcs.iter().enumerate().flat_map(|(index, orc)| {
            [
                (index, Lesson::Taught, if orc.hidden { "" } else { &*orc.taught }),
                (index, Lesson::Told, &*orc.told),
            ]
        });
        texts.filter(|(.., text)| !text.is_empty())
    }

    /// The number of a text's file, counted after the player's.
    pub(super) fn file(&self, orc: usize, lesson: Lesson) -> Option<u32> {
        self.shown()
            .position(|(whose, which, _)| whose == orc && which == lesson)
            .map(|index| index as u32 + 1)
    }

    /// Calls `put` with each cell that `seed` deals: for which Orc, where to, and what.
    pub(super) fn deal(&self, seed: u64, mut put: impl FnMut(usize, Store, Cell)) {
        if self.orcs.iter().all(|orc| orc.dealt.is_empty()) {
            return;
        }
        let mut dice = Dice::new(seed, "orcish");
        for (index, orc) in self.orcs.iter().enumerate() {
            for deal in &orc.dealt {
                for offset in 0..deal.count as Cell {
                    let store = match deal.into {
                        Store::Sak => Store::Sak,
                        Store::Memz(start) => Store::Memz(start + offset),
                        Store::Spleen(start) => Store::Spleen(start + offset),
                    };
                    put(index, store, dice.between(deal.low.into(), deal.high.into()) as Cell);
                }
            }
        }
    }
}

//! What the player has achieved, as it is stored: every score, and the best medal on each level.

use std::collections::BTreeMap;

use serde::{Deserialize, Serialize};

use super::document::Document;
use super::records::is_record;
use crate::puzzle::{Level, Medal, Score};

/// The most scores remembered for a level. The oldest go first, but never a record.
const MAX_SCORES: usize = 200;

/// By level and then by the hash of its rules: each different score, oldest first.
#[derive(Clone, Debug, Default, Serialize, Deserialize)]
#[serde(transparent)]
pub(super) struct ScoreHistory(BTreeMap<String, BTreeMap<String, Vec<Score>>>);

impl Document for ScoreHistory {
    const VERSION: u32 = 1;
}

impl ScoreHistory {
    pub(super) const FILE: &str = "profile.ron";

    pub(super) fn get(&self, id: &str, rules: &str) -> &[Score] {
        self.0.get(id).and_then(|by_rules| by_rules.get(rules)).map_or(&[], Vec::as_slice)
    }

    /// A level's scores, each with the hash of the rules that it was made under.
    pub(super) fn under_any_rules(&self, id: &str) -> impl Iterator<Item = (&str, Score)> {
        let by_rules = self.0.get(id).into_iter().flatten();
        by_rules.flat_map(|(rules, scores)| scores.iter().map(|&score| (rules.as_str(), score)))
    }

    pub(super) fn add(&mut self, id: &str, rules: &str, new: &[Score]) {
        let scores = self.0.entry(id.into()).or_default().entry(rules.into()).or_default();
        for score in new {
            if !scores.contains(score) {
                scores.push(*score);
            }
        }
        while scores.len() > MAX_SCORES {
            let oldest_beaten = scores.iter().position(|&score| !is_record(score, scores));
            scores.remove(oldest_beaten.unwrap_or(0));
        }
    }

    pub(super) fn merge(&mut self, other: &Self) {
        for (id, by_rules) in &other.0 {
            for (rules, scores) in by_rules {
                self.add(id, rules, scores);
            }
        }
    }
}

/// By level. They are stored because the marks that earned them can move.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
#[serde(transparent)]
pub(super) struct Medals(BTreeMap<String, Medal>);

impl Document for Medals {
    const VERSION: u32 = 1;
}

impl Medals {
    pub(super) const FILE: &str = "medals.ron";

    pub(super) fn get(&self, id: &str) -> Option<Medal> {
        self.0.get(id).copied()
    }

    /// Keeps the better of this medal and the one already there.
    pub(super) fn award(&mut self, id: &str, medal: Medal) {
        let kept = self.0.entry(id.into()).or_insert(medal);
        *kept = medal.max(*kept);
    }

    pub(super) fn merge(&mut self, other: &Self) {
        for (id, &medal) in &other.0 {
            self.award(id, medal);
        }
    }
}

/// Any pass is bronze, even under rules whose marks nobody remembers.
pub(super) fn medal_for(level: &Level, rules: &str, score: Score) -> Medal {
    level.medal_under(rules, score.turns).unwrap_or(Medal::Bronze)
}

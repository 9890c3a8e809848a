//! The profile: every score that the player has made.

use std::collections::BTreeMap;
use std::sync::Arc;

use serde::{Deserialize, Serialize};

use super::records::{self, Records, is_record};
use super::{DiskError, Document, Home, Shelf, document};
use crate::machine::counted;
use crate::puzzle::{Level, Metric, Progress, Score, Solution, verify};

const FILE: &str = "profile.ron";
/// The most scores remembered for a level. The oldest go first, but never a record.
const MAX_HISTORY: usize = 200;

/// By level and then by the hash of its rules: each different score, oldest first.
#[derive(Clone, Debug, Default, Serialize, Deserialize)]
#[serde(transparent)]
struct Scores(BTreeMap<String, BTreeMap<String, Vec<Score>>>);

impl Document for Scores {
    const VERSION: u32 = 1;
}

impl Scores {
    fn merge(&mut self, other: &Self) {
        for (id, by_rules) in &other.0 {
            by_rules.iter().for_each(|(rules, scores)| self.add(id, rules, scores));
        }
    }

    fn get(&self, id: &str, rules: &str) -> Option<&[Score]> {
        Some(self.0.get(id)?.get(rules)?)
    }

    fn add(&mut self, id: &str, rules: &str, scores: &[Score]) {
        let history = self.0.entry(id.into()).or_default().entry(rules.into()).or_default();
        for score in scores {
            if !history.contains(score) {
                history.push(*score);
            }
        }
        while history.len() > MAX_HISTORY {
            history
                .remove(history.iter().position(|&score| !is_record(score, history)).unwrap_or(0));
        }
    }
}

/// A record holder that has yet to reach the disk.
#[derive(Clone, Debug)]
struct Unsaved {
    id: String,
    rules: String,
    records: Records,
    score: Score,
    solution: Solution,
}

#[derive(Clone, Debug)]
pub struct Profile {
    home: Home,
    scores: Scores,
    unsaved: Vec<Unsaved>,
}

impl Profile {
    /// Whatever is wrong on disk becomes a notice for the player, and the scores are rebuilt from the solutions.
    pub fn open(home: Home, levels: &[Arc<Level>]) -> (Self, Vec<String>) {
        let mut notices = Vec::new();
        let saved: Option<Scores> = home.recover(FILE, &mut notices);
        let lost = saved.is_none();
        let mut profile = Self { home, scores: saved.unwrap_or_default(), unsaved: Vec::new() };
        profile.catch_up(levels, lost, &mut notices);
        (profile, notices)
    }

    /// Takes in levels that are new or have been edited since [`Self::open`], and returns notices.
    pub fn refresh(&mut self, levels: &[Arc<Level>]) -> Vec<String> {
        let mut notices = Vec::new();
        self.catch_up(levels, false, &mut notices);
        notices
    }

    /// Takes in what a clone has learnt, as by a [`Self::refresh`] on another thread.
    pub fn absorb(&mut self, other: Self) {
        self.scores.merge(&other.scores);
        self.unsaved.extend(other.unsaved);
    }

    /// Tries again to save what the disk has refused.
    pub fn flush(&mut self) -> Result<(), DiskError> {
        if self.unsaved.is_empty() { Ok(()) } else { self.save() }
    }

    pub fn best(&self, level: &Level, metric: Metric) -> Option<Score> {
        records::best(self.history(level), metric)
    }

    /// Each different score that the player has passed with, oldest first.
    pub fn history(&self, level: &Level) -> &[Score] {
        self.scores.get(&level.id, &level.rules_hash()).unwrap_or_default()
    }

    /// A pass under earlier rules counts, so that no update locks a player out.
    pub fn is_open(&self, level: &Level) -> bool {
        let passed = |id| {
            self.scores
                .0
                .get(id)
                .is_some_and(|by_rules| by_rules.values().any(|all| !all.is_empty()))
        };
        level.unlocked_by.iter().all(passed)
    }

    /// Notes a verified pass. If the disk fails it is still known here, and is saved with the next one.
    pub fn record(
        &mut self,
        level: &Level,
        solution: &Solution,
        score: Score,
    ) -> Result<(), DiskError> {
        self.note(level, solution, score);
        self.save()
    }

    pub fn record_holder(&self, level: &Level, metric: Metric) -> Option<Solution> {
        let rules = level.rules_hash();
        let records = Records::of(&self.home, level, &rules);
        let saved =
            records.scores().into_iter().filter_map(|score| Some((score, records.read(score)?)));
        let unsaved = self.unsaved.iter().filter(|held| held.id == level.id && held.rules == rules);
        let all = saved.chain(unsaved.map(|held| (held.score, held.solution.clone())));
        all.min_by_key(|&(score, _)| metric.key(score)).map(|(_, solution)| solution)
    }

    fn note(&mut self, level: &Level, solution: &Solution, score: Score) {
        let (id, rules) = (level.id.clone(), level.rules_hash());
        self.scores.add(&id, &rules, &[score]);
        if is_record(score, self.history(level)) {
            let records = Records::of(&self.home, level, &rules);
            self.unsaved.push(Unsaved { id, rules, records, score, solution: solution.clone() });
        }
    }

    /// Verifies the kept solutions that the profile does not account for: all of them if it is `lost`.
    fn catch_up(&mut self, levels: &[Arc<Level>], lost: bool, notices: &mut Vec<String>) {
        let (mut changed, mut rebuilt) = (false, 0);
        for level in levels {
            let rules = level.rules_hash();
            let records = Records::of(&self.home, level, &rules);
            let is_new = self.scores.get(&level.id, &rules).is_none();
            let was_played = self.scores.0.contains_key(&level.id);
            let mut kept = if is_new {
                records.under_any_rules()
            } else {
                // A crash can come between saving a record holder and saving its score.
                let unknown = records
                    .scores()
                    .into_iter()
                    .filter(|score| !self.history(level).contains(score));
                unknown.filter_map(|score| records.read(score)).collect()
            };
            let had_record = !kept.is_empty();
            if lost || (is_new && had_record) {
                kept.extend(Shelf::new(&self.home, level.clone()).solutions());
            }
            kept.sort_by(|a, b| a.0.cmp(&b.0));
            kept.dedup();
            changed |= !kept.is_empty();
            for solution in &kept {
                if let Ok(pass) = verify(level, solution, &Progress::default()) {
                    self.note(level, solution, pass.score);
                }
            }
            rebuilt += usize::from(lost && !self.history(level).is_empty());
            if is_new && had_record {
                self.scores.add(&level.id, &rules, &[]);
                notices.extend(was_played.then(|| self.rescored(level)));
            }
        }
        if rebuilt > 0 {
            notices.push(format!(
                "The scores of {} were rebuilt from your solutions.",
                counted(rebuilt, "level")
            ));
        }
        if let Some(error) =
            changed.then(|| self.save()).and_then(Result::err).map(|error| error.to_string())
            && !notices.contains(&error)
        {
            notices.push(error);
        }
    }

    fn rescored(&self, level: &Level) -> String {
        let verdict = match self.best(level, Metric::Turns) {
            Some(best) => format!("Your best solution now takes {}.", counted(best.turns, "turn")),
            None => "Your solutions are kept, but no longer pass.".into(),
        };
        format!("The rules of \"{}\" have changed. {verdict}", level.title)
    }

    /// Merges with whatever another copy of the game has saved meanwhile.
    fn save(&mut self) -> Result<(), DiskError> {
        let (path, _lock) = (self.home.root().join(FILE), self.home.lock()?);
        let mut merged: Scores =
            document::read_or_set_aside(&path, &mut Vec::new())?.unwrap_or_default();
        merged.merge(&self.scores);
        self.scores = merged;
        self.unsaved.iter().try_for_each(|held| held.records.keep(held.score, &held.solution))?;
        document::write(&path, &self.scores)?;
        for held in self.unsaved.drain(..) {
            held.records.prune(self.scores.get(&held.id, &held.rules).unwrap_or_default());
        }
        Ok(())
    }
}

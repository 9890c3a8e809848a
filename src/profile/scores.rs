//! The profile: the player's scores, medals and record holders, kept in step with the disk.

use std::collections::BTreeMap;
use std::sync::Arc;

use super::archive::Archive;
use super::backlog::{Backlog, RerunLog};
use super::error::DiskError;
use super::history::{Medals, ScoreHistory, medal_for};
use super::home::Home;
use super::records::{self, Holder, Records, is_record};
use super::shelf::Shelf;
use crate::puzzle::{Level, Medal, Metric, Score, Solution};

#[derive(Clone, Debug)]
pub struct Profile {
    home: Home,
    scores: ScoreHistory,
    medals: Medals,
    /// By level: one for each version of its rules that has any.
    records: BTreeMap<String, Vec<Records>>,
    reruns: RerunLog,
    /// Whether it knows something that the disk has refused.
    is_unsaved: bool,
}

impl Profile {
    /// Whatever is wrong on disk becomes a notice for the player. Nothing is verified here: scores
    /// that are lost or out of date come back through each level's [`Self::backlog`].
    pub fn open(home: Home, levels: &[Arc<Level>]) -> (Self, Vec<String>) {
        let mut notices = Vec::new();
        let scores: Option<ScoreHistory> = home.recover(ScoreHistory::FILE, &mut notices);
        let is_lost = scores.is_none();
        let mut profile = Self {
            scores: scores.unwrap_or_default(),
            medals: home.recover(Medals::FILE, &mut notices).unwrap_or_default(),
            records: BTreeMap::new(),
            reruns: home.recover(RerunLog::FILE, &mut notices).unwrap_or_default(),
            is_unsaved: false,
            home,
        };
        let saved_medals = profile.medals.clone();
        for level in levels {
            profile.load_level(level);
        }
        if is_lost {
            profile.start_rebuilding(levels);
        }
        if profile.medals != saved_medals {
            // If this fails, the same medals are worked out at the next start.
            _ = profile.save_medals();
        }
        (profile, notices)
    }

    pub fn home(&self) -> &Home {
        &self.home
    }

    /// Saves what the disk has refused, and every file of the game's own that has vanished from it.
    pub fn flush(&mut self) -> Result<(), DiskError> {
        if self.home.has_lost_files() {
            let _lock = self.home.lock()?;
            self.home.restore_lost_files()?;
        }
        if self.is_unsaved || self.records.values().flatten().any(Records::are_lost) {
            self.save()?;
        }
        Ok(())
    }

    #[cfg(target_family = "wasm")]
    pub fn is_unsaved(&self) -> bool {
        self.is_unsaved
    }

    /// Takes in the scores that another copy of the game has saved, or that an archive has brought.
    pub fn refresh(&mut self) {
        self.scores.merge(&self.home.load(ScoreHistory::FILE).unwrap_or_default());
        self.medals.merge(&self.home.load(Medals::FILE).unwrap_or_default());
        self.reruns.merge(self.home.load(RerunLog::FILE).unwrap_or_default());
    }

    /// Puts in what storage has refused.
    pub fn add_to(&mut self, archive: &mut Archive) {
        if self.is_unsaved {
            self.refresh();
            archive.add_document(ScoreHistory::FILE, &self.scores);
            archive.add_document(Medals::FILE, &self.medals);
            self.records.values().flatten().for_each(|records| records.add_to(archive));
        }
    }

    pub fn best(&self, level: &Level, metric: Metric) -> Option<Score> {
        records::best(self.history(level), metric)
    }

    /// Each different score that the player has passed with, oldest first.
    pub fn history(&self, level: &Level) -> &[Score] {
        self.scores.get(&level.id, &level.rules_hash())
    }

    /// The best that the player has ever earned on the level, whatever its rules and marks then.
    pub fn medal(&self, level: &Level) -> Option<Medal> {
        let scores = self.scores.under_any_rules(&level.id);
        let earned = scores.map(|(rules, score)| medal_for(level, rules, score));
        earned.chain(self.medals.get(&level.id)).max()
    }

    /// A pass under earlier rules counts, so that no update locks a player out.
    pub fn is_open(&self, level: &Level) -> bool {
        let is_passed = |id: &String| {
            self.medals.get(id).is_some() || self.scores.under_any_rules(id).next().is_some()
        };
        level.unlocked_by.iter().all(is_passed)
    }

    /// Notes a verified pass. If the disk fails it is still known here, for [`Self::flush`].
    pub fn record(
        &mut self,
        level: &Level,
        solution: &Solution,
        score: Score,
    ) -> Result<(), DiskError> {
        let rules = level.rules_hash();
        self.scores.add(&level.id, &rules, &[score]);
        self.medals.award(&level.id, medal_for(level, &rules, score));
        if is_record(score, self.history(level)) {
            self.records_mut(level, &rules).add(Holder { score, solution: solution.clone() });
        }
        self.save()
    }

    pub fn record_holder(&self, level: &Level, metric: Metric) -> Option<Solution> {
        // Another copy of the game may have set a record since these were read.
        let on_disk = Records::load(&self.home, level, level.rules_hash());
        let in_memory = self.all_records(level).iter().filter(|held| held.rules == on_disk.rules);
        let holders = on_disk.holders().iter().chain(in_memory.flat_map(Records::holders));
        holders.min_by_key(|holder| metric.key(holder.score)).map(|holder| holder.solution.clone())
    }

    /// The solutions to verify and [`Self::record`], if any, before [`Self::clear_backlog`].
    pub fn backlog(&mut self, level: &Arc<Level>) -> Option<Backlog> {
        self.load_level(level);
        let shelf = Shelf::new(&self.home, level.clone());
        self.reruns.backlog(level, self.all_records(level), &shelf, self.history(level))
    }

    pub fn clear_backlog(&mut self, level: &Level, backlog: &Backlog) -> Result<(), DiskError> {
        self.reruns.mark_done(level, backlog);
        // The scores go first, or a failure to save them would lose them for good.
        self.save()?;
        self.home.update(RerunLog::FILE, |log: &mut RerunLog| log.mark_done(level, backlog))
    }

    fn all_records(&self, level: &Level) -> &[Records] {
        self.records.get(&level.id).map_or(&[], Vec::as_slice)
    }

    fn records_mut(&mut self, level: &Level, rules: &str) -> &mut Records {
        let all = self.records.entry(level.id.clone()).or_default();
        let index = all.iter().position(|records| records.rules == rules).unwrap_or_else(|| {
            all.push(Records::load(&self.home, level, rules.into()));
            all.len() - 1
        });
        &mut all[index]
    }

    /// Reads a level's record holders, and notes its medal while the marks are as they are.
    fn load_level(&mut self, level: &Level) {
        for found in Records::load_all(&self.home, level) {
            let all = self.records.entry(level.id.clone()).or_default();
            if all.iter().all(|records| records.rules != found.rules) {
                all.push(found);
            }
        }
        if let Some(medal) = self.medal(level) {
            self.medals.award(&level.id, medal);
        }
    }

    fn start_rebuilding(&mut self, levels: &[Arc<Level>]) {
        let mut played = Vec::new();
        for level in levels {
            let all_records = self.records.get(&level.id).map_or(&[][..], Vec::as_slice);
            // Earlier rules cannot be run again, so there the names of the files are believed.
            for earlier in all_records.iter().filter(|held| held.rules != level.rules_hash()) {
                for holder in earlier.holders() {
                    self.medals.award(&level.id, medal_for(level, &earlier.rules, holder.score));
                }
            }
            let shelf = Shelf::new(&self.home, level.clone());
            if !all_records.is_empty() || !shelf.names().is_empty() {
                played.push(level.id.clone());
            }
        }
        if !played.is_empty() {
            self.reruns.mark_lost(&played);
            // A disk that refuses this refuses the scores too, so the next start finds them lost.
            _ = self.home.update(RerunLog::FILE, |log: &mut RerunLog| log.mark_lost(&played));
        }
    }

    fn save(&mut self) -> Result<(), DiskError> {
        let saved = self.save_scores().and_then(|()| self.save_medals());
        self.is_unsaved = saved.is_err();
        saved
    }

    /// Merges with whatever another copy of the game has saved meanwhile.
    fn save_scores(&mut self) -> Result<(), DiskError> {
        let path = self.home.root().join(ScoreHistory::FILE);
        let _lock = self.home.lock()?;
        let mut merged: ScoreHistory =
            self.home.read_or_set_aside(&path, &mut Vec::new())?.unwrap_or_default();
        merged.merge(&self.scores);
        self.scores = merged;

        let mut changed = Vec::new();
        for (id, all_records) in &mut self.records {
            for records in all_records {
                if records.save()? {
                    changed.push((id, records));
                }
            }
        }
        self.home.write_document(&path, &self.scores)?;
        for (id, records) in changed {
            records.prune(self.scores.get(id, &records.rules));
        }
        Ok(())
    }

    fn save_medals(&mut self) -> Result<(), DiskError> {
        if self.home.load(Medals::FILE).is_ok_and(|saved: Medals| saved == self.medals) {
            return Ok(());
        }
        self.home.update(Medals::FILE, |saved: &mut Medals| {
            saved.merge(&self.medals);
            self.medals.clone_from(saved);
        })
    }
}

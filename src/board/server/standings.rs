//! One level's entries in rank order, so that a rank or a histogram is a binary search.

use std::collections::HashMap;
use std::sync::Arc;

use jiff::Timestamp;

use crate::board::ranking::{covers, order};
use crate::puzzle::{Metric, Score};

/// Past this many new entries, and one for so many players, sorting once beats inserting each.
const MAX_INSERTED_SINGLY: usize = 256;
const PLAYERS_PER_INSERTION: usize = 64;

/// An entry with a score on this board.
#[derive(Clone, Debug)]
pub struct Ranked {
    pub id: i64,
    /// The key of [`Self::name`].
    pub player: String,
    pub name: String,
    pub score: Score,
    pub received: Option<Timestamp>,
}

impl Ranked {
    fn sort_key(&self, metric: Metric) -> impl Ord + use<> {
        (order(metric, self.score), self.id)
    }

    /// Whether it keeps `other` off the Pareto front. Of two equals, the earlier does.
    fn displaces(&self, other: &Self) -> bool {
        covers(self.score, other.score) && (self.score != other.score || self.id <= other.id)
    }
}

#[derive(Debug, Default)]
pub struct Standings {
    /// Each player's best entry by each metric.
    bests: HashMap<String, [Arc<Ranked>; Metric::ALL.len()]>,
    /// The same, sorted by each metric.
    sorted: [Vec<Arc<Ranked>>; Metric::ALL.len()],
    /// By turns.
    front: Vec<Arc<Ranked>>,
    /// By each metric, oldest first.
    records: [Vec<Arc<Ranked>>; Metric::ALL.len()],
}

impl Standings {
    /// Takes entries in any order. Taking one again changes nothing.
    pub fn extend(&mut self, entries: Vec<Ranked>) {
        let keep_sorted =
            entries.len() <= MAX_INSERTED_SINGLY + self.players() / PLAYERS_PER_INSERTION;
        for entry in entries {
            let entry = Arc::new(entry);
            self.update_front(&entry);
            self.update_records(&entry);
            self.update_bests(&entry, keep_sorted);
        }
        if !keep_sorted {
            self.sort_afresh();
        }
    }

    pub fn players(&self) -> usize {
        self.bests.len()
    }

    /// Everybody's best, the winner first.
    pub fn by(&self, metric: Metric) -> &[Arc<Ranked>] {
        &self.sorted[metric as usize]
    }

    /// Where a player is in [`Self::by`].
    pub fn index_of(&self, player: &str, metric: Metric) -> Option<usize> {
        let best = &self.bests.get(player)?[metric as usize];
        Some(position(self.by(metric), best, metric))
    }

    /// The entries that no other beats in every way, by turns.
    pub fn front(&self) -> &[Arc<Ranked>] {
        &self.front
    }

    /// The entries that beat all those before them, oldest first.
    pub fn records(&self, metric: Metric) -> &[Arc<Ranked>] {
        &self.records[metric as usize]
    }

    fn update_records(&mut self, new: &Arc<Ranked>) {
        for metric in Metric::ALL {
            let records = &mut self.records[metric as usize];
            let value = |entry: &Ranked| metric.of(entry.score);
            let earlier = records.partition_point(|old| old.id <= new.id);
            if records[..earlier].last().is_none_or(|old| value(new) < value(old)) {
                let outdone = records[earlier..].partition_point(|old| value(old) >= value(new));
                records.splice(earlier..earlier + outdone, [new.clone()]);
            }
        }
    }

    fn update_front(&mut self, new: &Arc<Ranked>) {
        if !self.front.iter().any(|old| old.displaces(new)) {
            self.front.retain(|old| !new.displaces(old));
            self.front.insert(position(&self.front, new, Metric::Turns), new.clone());
        }
    }

    fn update_bests(&mut self, new: &Arc<Ranked>, keep_sorted: bool) {
        let is_newcomer = !self.bests.contains_key(&new.player);
        let all_new = || std::array::from_fn(|_| new.clone());
        let bests = self.bests.entry(new.player.clone()).or_insert_with(all_new);
        for metric in Metric::ALL {
            let best = &mut bests[metric as usize];
            if !is_newcomer && new.sort_key(metric) >= best.sort_key(metric) {
                continue;
            }
            if keep_sorted {
                let sorted = &mut self.sorted[metric as usize];
                if !is_newcomer {
                    sorted.remove(position(sorted, best, metric));
                }
                sorted.insert(position(sorted, new, metric), new.clone());
            }
            *best = new.clone();
        }
    }

    fn sort_afresh(&mut self) {
        for metric in Metric::ALL {
            let sorted = &mut self.sorted[metric as usize];
            *sorted = self.bests.values().map(|bests| bests[metric as usize].clone()).collect();
            sorted.sort_by_cached_key(|entry| entry.sort_key(metric));
        }
    }
}

fn position(sorted: &[Arc<Ranked>], entry: &Ranked, metric: Metric) -> usize {
    sorted.partition_point(|other| other.sort_key(metric) < entry.sort_key(metric))
}

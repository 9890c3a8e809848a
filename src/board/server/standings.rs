//! One level's entries in rank order, so that a rank or a histogram is a binary search and not a count.

use std::collections::{HashMap, HashSet};
use std::sync::Arc;

use super::store::Entry;
use crate::board::ranking::{covers, histogram, order};
use crate::board::{Row, View};
use crate::puzzle::{Metric, Score};

/// The most points of the Pareto front that a view lists.
const MAX_FRONT: usize = 100;
/// Past this many new entries, sorting once beats making room for each.
const MANY: usize = 256;

#[derive(Debug)]
pub struct Ranked {
    id: i64,
    pub player: String,
    pub name: String,
    pub score: Score,
}

impl Ranked {
    fn place(&self, metric: Metric) -> ([u64; 2], i64) {
        (order(metric, self.score), self.id)
    }
}

#[derive(Debug, Default)]
pub struct Standings {
    /// Each player's best entry by each metric.
    bests: HashMap<String, [Arc<Ranked>; 3]>,
    /// The same, sorted by each metric.
    sorted: [Vec<Arc<Ranked>>; 3],
    /// By turns.
    front: Vec<Arc<Ranked>>,
    published: HashSet<i64>,
}

impl Standings {
    /// Takes entries in the order in which they were made. Taking one again changes only whether it is published.
    pub fn extend(&mut self, entries: Vec<Entry>) {
        let one_by_one = entries.len() <= MANY;
        for Entry { id, player, name, score, published, .. } in entries {
            _ = if published { self.published.insert(id) } else { self.published.remove(&id) };
            self.insert(Arc::new(Ranked { id, player, name, score }), one_by_one);
        }
        for metric in Metric::ALL.into_iter().filter(|_| !one_by_one) {
            let sorted = &mut self.sorted[metric as usize];
            *sorted = self.bests.values().map(|bests| bests[metric as usize].clone()).collect();
            sorted.sort_by_cached_key(|entry| entry.place(metric));
        }
    }

    fn insert(&mut self, new: Arc<Ranked>, keep_sorted: bool) {
        if !self.front.iter().any(|old| covers(old.score, new.score)) {
            self.front.retain(|old| !covers(new.score, old.score));
            self.front.insert(position(&self.front, &new, Metric::Turns), new.clone());
        }
        let is_newcomer = !self.bests.contains_key(&new.player);
        let bests = self
            .bests
            .entry(new.player.clone())
            .or_insert_with(|| std::array::from_fn(|_| new.clone()));
        for ((metric, best), sorted) in Metric::ALL.into_iter().zip(bests).zip(&mut self.sorted) {
            if is_newcomer || new.place(metric) < best.place(metric) {
                if keep_sorted {
                    if !is_newcomer {
                        sorted.remove(position(sorted, best, metric));
                    }
                    sorted.insert(position(sorted, &new, metric), new.clone());
                }
                *best = new.clone();
            }
        }
    }

    /// Everybody's best by turns, the winner first.
    pub fn by_turns(&self) -> &[Arc<Ranked>] {
        &self.sorted[Metric::Turns as usize]
    }

    pub fn view(&self, metric: Metric, player: Option<&str>, offset: usize, limit: usize) -> View {
        let sorted = &self.sorted[metric as usize];
        let row = |(index, entry): (usize, &Arc<Ranked>)| Row {
            rank: index + 1,
            name: entry.name.clone(),
            score: entry.score,
            entry: entry.id,
            published: self.published.contains(&entry.id),
        };
        let own =
            player.and_then(|player| self.bests.get(player)).map(|bests| &bests[metric as usize]);
        View {
            metric,
            players: sorted.len(),
            own: own.map(|own| row((position(sorted, own, metric), own))),
            rows: sorted.iter().enumerate().skip(offset).take(limit).map(row).collect(),
            histogram: histogram(sorted, |entry| metric.of(entry.score)),
            front: self.front.iter().enumerate().take(MAX_FRONT).map(row).collect(),
        }
    }
}

fn position(sorted: &[Arc<Ranked>], entry: &Ranked, metric: Metric) -> usize {
    sorted.partition_point(|other| other.place(metric) < entry.place(metric))
}

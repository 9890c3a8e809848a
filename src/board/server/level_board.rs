//! All that a server holds in memory about one level.

use std::collections::{BTreeSet, HashMap, HashSet};
use std::sync::Arc;

use super::entry::{Entry, Run};
use super::standings::{Ranked, Standings};
use crate::board::protocol::{Row, View};
use crate::board::ranking::histogram;
use crate::puzzle::{Level, Medal, Metric};

/// The most points of the Pareto front that a view lists.
const MAX_FRONT: usize = 100;

pub struct LevelBoard {
    pub level: Arc<Level>,
    /// The entries that pass under the level's rules on this server.
    pub standings: Standings,
    /// The entries that have yet to be run under them.
    pub outdated: BTreeSet<i64>,
    published: HashSet<i64>,
    /// Each player's best, under any rules.
    medals: HashMap<String, Medal>,
}

impl LevelBoard {
    pub fn new(level: Arc<Level>) -> Self {
        Self {
            level,
            standings: Standings::default(),
            outdated: BTreeSet::new(),
            published: HashSet::new(),
            medals: HashMap::new(),
        }
    }

    /// Takes entries that are new or have changed.
    pub fn extend(&mut self, entries: Vec<Entry>) {
        let rules = self.level.rules_hash();
        let mut passes = Vec::new();
        for entry in entries {
            if entry.published {
                self.published.insert(entry.id);
            } else {
                self.published.remove(&entry.id);
            }
            if let Some(medal) = entry.runs.iter().filter_map(|run| self.medal_for(run)).max() {
                let best = self.medals.entry(entry.player.clone()).or_insert(medal);
                *best = medal.max(*best);
            }
            let Some(run) = entry.run_under(&rules) else {
                self.outdated.insert(entry.id);
                continue;
            };
            self.outdated.remove(&entry.id);
            if let Some(score) = run.score {
                passes.push(Ranked { id: entry.id, player: entry.player, name: entry.name, score });
            }
        }
        self.standings.extend(passes);
    }

    /// `player` is the key of a name.
    pub fn view(&self, metric: Metric, player: Option<&str>, offset: usize, limit: usize) -> View {
        let sorted = self.standings.by(metric);
        let own = player.and_then(|player| self.standings.index_of(player, metric));
        View {
            metric,
            cases: self.level.case_count(),
            players: sorted.len(),
            rescoring: self.outdated.len(),
            own: own.map(|index| self.row(index, &sorted[index])),
            rows: self.rows(sorted, offset, limit),
            histogram: histogram(sorted, |entry| metric.of(entry.score)),
            front: self.rows(self.standings.front(), 0, MAX_FRONT),
        }
    }

    pub fn leader(&self) -> Option<Row> {
        self.standings.by(Metric::Turns).first().map(|entry| self.row(0, entry))
    }

    fn rows(&self, sorted: &[Arc<Ranked>], offset: usize, limit: usize) -> Vec<Row> {
        let wanted = sorted.iter().enumerate().skip(offset).take(limit);
        wanted.map(|(index, entry)| self.row(index, entry)).collect()
    }

    fn row(&self, index: usize, entry: &Ranked) -> Row {
        Row {
            rank: index + 1,
            name: entry.name.clone(),
            score: entry.score,
            cases: self.level.case_count(),
            medal: self.medals.get(&entry.player).copied(),
            entry: entry.id,
            published: self.published.contains(&entry.id),
        }
    }

    /// The better of what it earned then, and what it earns by the marks that the level lists.
    fn medal_for(&self, run: &Run) -> Option<Medal> {
        self.level.medal_under(&run.rules, run.score?.turns).max(run.medal)
    }
}

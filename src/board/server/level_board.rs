//! All that a server holds in memory about one level.

use std::collections::{BTreeSet, HashMap, HashSet};
use std::sync::Arc;

use jiff::Timestamp;

use super::closing::Closing;
use super::entry::{Entry, Run};
use super::library::Served;
use super::standings::{Ranked, Standings};
use crate::board::protocol::{Period, Record, Row, View};
use crate::board::ranking::histogram;
use crate::puzzle::{Level, Medal, Metric};

/// The most points of the Pareto front that a view lists, and the most records.
const MAX_FRONT: usize = 100;
const MAX_RECORDS: usize = 50;

/// Which rows of a ranking are wanted.
pub struct Window {
    /// The key of the name whose row is to be found.
    pub player: Option<String>,
    pub offset: usize,
    pub limit: usize,
}

pub struct LevelBoard {
    pub level: Arc<Level>,
    /// The entries that have yet to be run under the level's rules on this server.
    pub outdated: BTreeSet<i64>,
    always: Table,
    round: Option<Table>,
    published: HashSet<i64>,
}

/// What an entry needs to be in a table.
#[derive(PartialEq)]
struct Admission {
    /// It must pass under these.
    rules: String,
    /// How many scored cases they have.
    cases: usize,
    deadline: Option<Timestamp>,
}

struct Table {
    admission: Admission,
    standings: Standings,
    /// Each player's best, under any rules.
    medals: HashMap<String, Medal>,
}

impl Admission {
    fn always(level: &Level) -> Self {
        Self { rules: level.rules_hash(), cases: level.case_count(), deadline: None }
    }

    /// A round that has closed keeps the rules that it had then.
    fn round(served: &Served, closing: Option<&Closing>) -> Option<Self> {
        let deadline = Some(served.terms?.closes);
        Some(match closing {
            Some(closing) => Self { rules: closing.rules.clone(), cases: closing.cases, deadline },
            None => Self { deadline, ..Self::always(&served.level) },
        })
    }
}

impl Table {
    fn new(admission: Admission) -> Self {
        Self { admission, standings: Standings::default(), medals: HashMap::new() }
    }

    fn extend(&mut self, level: &Level, entries: &[Entry]) {
        let Admission { rules, deadline, .. } = &self.admission;
        // The better of what it earned then, and what it earns by the marks that the level lists.
        let medal_for = |run: &Run| level.medal_under(&run.rules, run.score?.turns).max(run.medal);
        let is_in_time = |entry: &&Entry| deadline.is_none() || entry.received < *deadline;
        let mut passes = Vec::new();
        for entry in entries.iter().filter(is_in_time) {
            if let Some(medal) = entry.runs.iter().filter_map(medal_for).max() {
                let best = self.medals.entry(entry.player.clone()).or_insert(medal);
                *best = medal.max(*best);
            }
            passes.extend(entry.run_under(rules).and_then(|run| run.score).map(|score| Ranked {
                id: entry.id,
                player: entry.player.clone(),
                name: entry.name.clone(),
                score,
                received: entry.received,
            }));
        }
        self.standings.extend(passes);
    }
}

impl LevelBoard {
    /// `closing` is that of the level's round, if it has closed.
    pub fn new(served: &Served, closing: Option<&Closing>) -> Self {
        Self {
            level: served.level.clone(),
            outdated: BTreeSet::new(),
            always: Table::new(Admission::always(&served.level)),
            round: Admission::round(served, closing).map(Table::new),
            published: HashSet::new(),
        }
    }

    /// Whether [`Self::new`] would make one that takes the same entries in the same way.
    pub fn suits(&self, served: &Served, closing: Option<&Closing>) -> bool {
        let admission = self.round.as_ref().map(|round| &round.admission);
        Arc::ptr_eq(&self.level, &served.level)
            && admission == Admission::round(served, closing).as_ref()
    }

    /// Takes entries that are new or have changed.
    pub fn extend(&mut self, entries: Vec<Entry>) {
        for entry in &entries {
            if entry.published {
                self.published.insert(entry.id);
            } else {
                self.published.remove(&entry.id);
            }
            if entry.run_under(&self.always.admission.rules).is_some() {
                self.outdated.remove(&entry.id);
            } else {
                self.outdated.insert(entry.id);
            }
        }
        for table in std::iter::once(&mut self.always).chain(&mut self.round) {
            table.extend(&self.level, &entries);
        }
    }

    /// `None` for the round of a level that has none.
    pub fn standings(&self, period: Period) -> Option<&Standings> {
        self.table(period).map(|table| &table.standings)
    }

    /// `None` for the round of a level that has none.
    pub fn view(&self, period: Period, metric: Metric, window: &Window) -> Option<View> {
        let table = self.table(period)?;
        let standings = &table.standings;
        let row = |(index, entry): (usize, &Arc<Ranked>)| self.row(table, index, entry);
        let sorted = standings.by(metric);
        let own = window.player.as_ref().and_then(|player| standings.index_of(player, metric));
        let records = standings.records(metric).iter().rev().take(MAX_RECORDS).enumerate();
        let has_present_rules = table.admission.rules == self.always.admission.rules;
        Some(View {
            metric,
            cases: table.admission.cases,
            players: sorted.len(),
            rescoring: if has_present_rules { self.outdated.len() } else { 0 },
            own: own.map(|index| row((index, &sorted[index]))),
            rows: sorted
                .iter()
                .enumerate()
                .skip(window.offset)
                .take(window.limit)
                .map(row)
                .collect(),
            histogram: histogram(sorted, |entry| metric.of(entry.score)),
            front: standings.front().iter().take(MAX_FRONT).enumerate().map(row).collect(),
            records: records.map(|it| Record { row: row(it), received: it.1.received }).collect(),
            hidden: false,
        })
    }

    pub fn leader(&self) -> Option<Row> {
        let first = self.always.standings.by(Metric::Turns).first();
        first.map(|entry| self.row(&self.always, 0, entry))
    }

    fn table(&self, period: Period) -> Option<&Table> {
        match period {
            Period::Always => Some(&self.always),
            Period::Round => self.round.as_ref(),
        }
    }

    fn row(&self, table: &Table, index: usize, entry: &Ranked) -> Row {
        Row {
            rank: index + 1,
            name: entry.name.clone(),
            score: entry.score,
            cases: table.admission.cases,
            medal: table.medals.get(&entry.player).copied(),
            entry: entry.id,
            published: self.published.contains(&entry.id),
        }
    }
}

//! The boards in memory. It is only a cache: every read first asks the database what has changed, so any number of
//! servers agree, and one that restarts has lost nothing.

use std::collections::HashMap;
use std::sync::Arc;
use std::time::{Duration, Instant};

use tokio::sync::{Mutex, OwnedRwLockReadGuard, RwLock};
use tokio::task::spawn_blocking;

use super::fault::Fault;
use super::standings::Standings;
use super::store::{Clock, Entry, Store};
use crate::board::{Overall, Placing};

/// What first place on a level is worth. Twice the turns is worth half.
const POINTS: u64 = 1000;
/// A ranking of more players than this is slow to work out, so it may be as old as [`STALE`].
const CROWD: usize = 2000;
const STALE: Duration = Duration::from_secs(5);

#[derive(Default)]
pub struct Boards {
    clock: Clock,
    /// By level: the rules that this server has for it, and the entries made under those.
    levels: HashMap<String, (String, Standings)>,
}

impl Boards {
    pub fn of(&self, level: &str) -> Option<&Standings> {
        self.levels.get(level).map(|(_, standings)| standings)
    }

    fn take(&mut self, entries: Vec<Entry>, afresh: bool) {
        let mut by_level: HashMap<_, Vec<_>> = HashMap::new();
        entries
            .into_iter()
            .for_each(|entry| by_level.entry(entry.level.clone()).or_default().push(entry));
        for (level, (rules, standings)) in &mut self.levels {
            if afresh {
                *standings = Standings::default();
            }
            let entries = by_level.remove(level).unwrap_or_default();
            standings.extend(entries.into_iter().filter(|entry| entry.rules == *rules).collect());
        }
    }

    fn ranking(&self) -> Ranking {
        let mut totals: HashMap<&str, Placing> = HashMap::new();
        for sorted in self.levels.values().map(|(_, standings)| standings.by_turns()) {
            for (index, entry) in sorted.iter().enumerate() {
                let newcomer = || Placing {
                    rank: 0,
                    name: entry.name.clone(),
                    points: 0,
                    levels: 0,
                    firsts: 0,
                };
                let total = totals.entry(&entry.player).or_insert_with(newcomer);
                total.points += POINTS * sorted[0].score.turns.max(1) / entry.score.turns.max(1);
                total.levels += 1;
                total.firsts += usize::from(index == 0);
            }
        }
        let mut rows: Vec<_> =
            totals.into_iter().map(|(player, total)| (player.to_owned(), total)).collect();
        rows.sort_unstable_by(|(a, x), (b, y)| {
            (y.points, y.firsts, a).cmp(&(x.points, x.firsts, b))
        });
        let mut above = None;
        for (index, (_, row)) in rows.iter_mut().enumerate() {
            // Equals share a rank.
            let merit = (row.points, row.firsts);
            row.rank =
                above.filter(|&(equal, _)| equal == merit).map_or(index + 1, |(_, rank)| rank);
            above = Some((merit, row.rank));
        }
        let places =
            rows.iter().enumerate().map(|(index, (player, _))| (player.clone(), index)).collect();
        Ranking {
            clock: self.clock,
            made: Instant::now(),
            rows: rows.into_iter().map(|(_, row)| row).collect(),
            places,
        }
    }
}

struct Ranking {
    clock: Clock,
    made: Instant,
    rows: Vec<Placing>,
    places: HashMap<String, usize>,
}

impl Ranking {
    fn will_do(&self, now: Clock) -> bool {
        let is_recent = self.clock.removals == now.removals && self.made.elapsed() < STALE;
        self.clock == now || (self.rows.len() > CROWD && is_recent)
    }
}

pub struct Index {
    store: Store,
    boards: Arc<RwLock<Boards>>,
    ranking: Mutex<Option<Ranking>>,
}

impl Index {
    /// For these levels, each with the hash of its rules.
    pub fn new(store: Store, levels: impl Iterator<Item = (String, String)>) -> Self {
        let levels = levels.map(|(level, rules)| (level, (rules, Standings::default()))).collect();
        Self {
            store,
            boards: Arc::new(RwLock::new(Boards { levels, ..Boards::default() })),
            ranking: Mutex::new(None),
        }
    }

    /// The boards with everything committed before this call, by any server.
    pub async fn current(&self) -> Result<OwnedRwLockReadGuard<Boards>, Fault> {
        let now = self.store.clock().await?;
        if let Some(boards) =
            Some(self.boards.clone().read_owned().await).filter(|boards| boards.clock == now)
        {
            return Ok(boards);
        }
        let mut boards = self.boards.clone().write_owned().await;
        // Others may have caught up meanwhile. If the clock has really gone back, a backup has been restored.
        let now =
            if now.revision < boards.clock.revision { self.store.clock().await? } else { now };
        if boards.clock == now {
            return Ok(boards.downgrade());
        }
        let afresh = now.removals != boards.clock.removals || now.revision < boards.clock.revision;
        let entries = self.store.changes(if afresh { 0 } else { boards.clock.revision }).await?;
        let catch_up = move || {
            boards.take(entries, afresh);
            boards.clock = now;
            boards.downgrade()
        };
        Ok(spawn_blocking(catch_up).await?)
    }

    pub async fn overall(
        &self,
        player: Option<&str>,
        offset: usize,
        limit: usize,
    ) -> Result<Overall, Fault> {
        let mut cached = self.ranking.lock().await;
        let boards = self.current().await?;
        let ranking = match cached.take().filter(|ranking| ranking.will_do(boards.clock)) {
            Some(ranking) => ranking,
            None => spawn_blocking(move || boards.ranking()).await?,
        };
        let Ranking { rows, places, .. } = cached.insert(ranking);
        Ok(Overall {
            players: rows.len(),
            own: player.and_then(|player| places.get(player)).map(|&index| rows[index].clone()),
            rows: rows.iter().skip(offset).take(limit).cloned().collect(),
        })
    }
}

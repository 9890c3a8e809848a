//! The boards in memory. It is only a cache: every read first asks the database what has changed,
//! so any number of servers agree, and one that restarts has lost nothing.

use std::collections::HashMap;
use std::sync::Arc;
use std::time::{Duration, Instant};

use tokio::sync::{Mutex, OwnedRwLockReadGuard, RwLock};
use tokio::task::spawn_blocking;

use super::entry::{Clock, Entry};
use super::fault::Fault;
use super::level_board::LevelBoard;
use super::overall::OverallRanking;
use super::store::Store;
use crate::board::protocol::Overall;
use crate::puzzle::Level;

/// A ranking of more players than this is slow to work out, so it may be a little old.
const MAX_PLAYERS_RANKED_AT_ONCE: usize = 2000;
const MAX_RANKING_AGE: Duration = Duration::from_secs(5);

pub struct Boards {
    clock: Clock,
    /// By id.
    levels: HashMap<String, LevelBoard>,
}

impl Boards {
    pub fn of(&self, level: &str) -> Option<&LevelBoard> {
        self.levels.get(level)
    }

    pub fn all(&self) -> impl Iterator<Item = &LevelBoard> {
        self.levels.values()
    }

    fn clear(&mut self) {
        for board in self.levels.values_mut() {
            *board = LevelBoard::new(board.level.clone());
        }
    }

    fn extend(&mut self, entries: Vec<Entry>) {
        let mut by_level: HashMap<String, Vec<Entry>> = HashMap::new();
        for entry in entries {
            by_level.entry(entry.level.clone()).or_default().push(entry);
        }
        for (level, entries) in by_level {
            if let Some(board) = self.levels.get_mut(&level) {
                board.extend(entries);
            }
        }
    }
}

struct CachedRanking {
    ranking: OverallRanking,
    clock: Clock,
    made: Instant,
}

impl CachedRanking {
    fn of(boards: &Boards) -> Self {
        let ranking = OverallRanking::new(boards.all().map(|board| &board.standings));
        Self { ranking, clock: boards.clock, made: Instant::now() }
    }

    fn is_fresh_enough(&self, now: Clock) -> bool {
        let is_recent =
            self.clock.removals == now.removals && self.made.elapsed() < MAX_RANKING_AGE;
        self.clock == now || (self.ranking.players() > MAX_PLAYERS_RANKED_AT_ONCE && is_recent)
    }
}

pub struct Index {
    store: Store,
    boards: Arc<RwLock<Boards>>,
    ranking: Mutex<Option<CachedRanking>>,
}

impl Index {
    pub fn new(store: Store, levels: &[Arc<Level>]) -> Self {
        let empty_board = |level: &Arc<Level>| (level.id.clone(), LevelBoard::new(level.clone()));
        let levels = levels.iter().map(empty_board).collect();
        let boards = Boards { clock: Clock::default(), levels };
        Self { store, boards: Arc::new(RwLock::new(boards)), ranking: Mutex::default() }
    }

    /// The boards with everything committed before this call, by any server.
    pub async fn current(&self) -> Result<OwnedRwLockReadGuard<Boards>, Fault> {
        let mut now = self.store.clock().await?;
        let boards = self.boards.clone().read_owned().await;
        if boards.clock == now {
            return Ok(boards);
        }
        drop(boards);

        let mut boards = self.boards.clone().write_owned().await;
        // Others may have caught up meanwhile. If it has really gone back, a backup was restored.
        if now.revision < boards.clock.revision {
            now = self.store.clock().await?;
        }
        if boards.clock == now {
            return Ok(boards.downgrade());
        }
        let must_start_afresh =
            now.removals != boards.clock.removals || now.revision < boards.clock.revision;
        let known = if must_start_afresh { 0 } else { boards.clock.revision };
        let entries = self.store.changes(known, now.revision).await?;
        let catch_up = move || {
            if must_start_afresh {
                boards.clear();
            }
            boards.extend(entries);
            boards.clock = now;
            boards.downgrade()
        };
        Ok(spawn_blocking(catch_up).await?)
    }

    /// `player` is the key of a name.
    pub async fn overall(
        &self,
        player: Option<&str>,
        offset: usize,
        limit: usize,
    ) -> Result<Overall, Fault> {
        let boards = self.current().await?;
        let mut cache = self.ranking.lock().await;
        let cached = match cache.take().filter(|cached| cached.is_fresh_enough(boards.clock)) {
            Some(cached) => cached,
            None => spawn_blocking(move || CachedRanking::of(&boards)).await?,
        };
        Ok(cache.insert(cached).ranking.view(player, offset, limit))
    }
}

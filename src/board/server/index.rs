//! The boards in memory. It is only a cache: every read first asks the database what has changed,
//! so any number of servers agree, and one that restarts has lost nothing.

use std::collections::HashMap;
use std::sync::Arc;

use tokio::sync::{OwnedRwLockReadGuard, RwLock, watch};
use tokio::task::spawn_blocking;

use super::closing::Closing;
use super::entry::{Clock, Entry};
use super::fault::Fault;
use super::level_board::LevelBoard;
use super::library::{Library, Served};
use super::store::Store;

pub struct Boards {
    pub library: Arc<Library>,
    pub clock: Clock,
    /// Counts the times that they have been read afresh.
    pub generation: u64,
    closings: Vec<Closing>,
    /// By id, one for each level in the library.
    levels: HashMap<String, LevelBoard>,
}

impl Boards {
    fn empty(library: Arc<Library>, closings: Vec<Closing>, generation: u64) -> Self {
        let board = |served: &Served| {
            (served.level.id.clone(), LevelBoard::new(served, closing_of(served, &closings)))
        };
        let levels = library.levels.iter().map(board).collect();
        Self { library, clock: Clock::default(), generation, closings, levels }
    }

    /// `served` is in [`Self::library`].
    pub fn of(&self, served: &Served) -> &LevelBoard {
        &self.levels[&served.level.id]
    }

    pub fn all(&self) -> impl Iterator<Item = &LevelBoard> {
        self.levels.values()
    }

    pub fn closing_of(&self, served: &Served) -> Option<&Closing> {
        closing_of(served, &self.closings)
    }

    /// Whether they only lack entries, and need not be read afresh.
    fn can_be_extended(&self, library: &Arc<Library>, closings: &[Closing], now: Clock) -> bool {
        let suits = |served: &Served| {
            let board = self.levels.get(&served.level.id);
            board.is_some_and(|board| board.suits(served, closing_of(served, closings)))
        };
        now.removals == self.clock.removals
            && now.revision >= self.clock.revision
            && library.levels.len() == self.levels.len()
            && library.levels.iter().all(suits)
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

fn closing_of<'a>(served: &Served, closings: &'a [Closing]) -> Option<&'a Closing> {
    let closes = served.terms?.closes.as_millisecond();
    closings.iter().find(|closing| closing.level == served.level.id && closing.closes == closes)
}

pub struct Index {
    store: Store,
    library: watch::Sender<Arc<Library>>,
    boards: Arc<RwLock<Boards>>,
}

impl Index {
    pub fn new(store: Store, library: Library) -> Self {
        let library = Arc::new(library);
        let boards = Arc::new(RwLock::new(Boards::empty(library.clone(), Vec::new(), 0)));
        Self { store, library: watch::Sender::new(library), boards }
    }

    pub fn library(&self) -> Arc<Library> {
        self.library.borrow().clone()
    }

    pub fn library_changes(&self) -> watch::Receiver<Arc<Library>> {
        self.library.subscribe()
    }

    pub fn replace_library(&self, library: Library) {
        self.library.send_replace(Arc::new(library));
    }

    /// The boards with everything committed before this call, by any server.
    pub async fn current(&self) -> Result<OwnedRwLockReadGuard<Boards>, Fault> {
        let mut now = self.store.clock().await?;
        let boards = self.boards.clone().read_owned().await;
        if self.is_current(&boards, now) {
            return Ok(boards);
        }
        drop(boards);

        let mut boards = self.boards.clone().write_owned().await;
        // Others may have caught up meanwhile. If it has really gone back, a backup was restored.
        if now.revision < boards.clock.revision {
            now = self.store.clock().await?;
        }
        if self.is_current(&boards, now) {
            return Ok(boards.downgrade());
        }
        let library = self.library();
        let closings = if library.tournaments.is_empty() {
            Vec::new()
        } else {
            self.store.closings(now.revision).await?
        };
        let can_be_extended = boards.can_be_extended(&library, &closings, now);
        let known = if can_be_extended { boards.clock.revision } else { 0 };
        let entries = self.store.changes(known, now.revision).await?;
        let catch_up = move || {
            if can_be_extended {
                boards.library = library;
                boards.closings = closings;
            } else {
                *boards = Boards::empty(library, closings, boards.generation + 1);
            }
            boards.extend(entries);
            boards.clock = now;
            boards.downgrade()
        };
        Ok(spawn_blocking(catch_up).await?)
    }

    fn is_current(&self, boards: &Boards, now: Clock) -> bool {
        boards.clock == now && Arc::ptr_eq(&boards.library, &self.library.borrow())
    }
}

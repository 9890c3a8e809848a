//! The boards as anyone may see them at one moment.
//!
//! Every route reads through this, so what a round keeps secret is decided here and nowhere else.

use std::sync::Arc;

use jiff::Timestamp;
use tokio::sync::OwnedRwLockReadGuard;

use super::app::BoardQuery;
use super::entry::Clock;
use super::fault::Fault;
use super::index::Boards;
use super::level_board::LevelBoard;
use super::library::{self, LevelFile, Served};
use super::standings::Standings;
use crate::board::protocol::{Period, Reason, Row, View};
use crate::board::schedule::{Catalog, Listing, Phase, Round, Tournament};
use crate::board::tournament_file::Terms;
use crate::puzzle::{Level, Metric};

pub struct Present {
    boards: OwnedRwLockReadGuard<Boards>,
    pub now: Timestamp,
}

/// A level that is no secret.
#[derive(Clone, Copy)]
pub struct Shown<'a> {
    pub level: &'a Arc<Level>,
    /// `None` in the campaign.
    pub file: Option<&'a LevelFile>,
    /// `None` unless it is a round of a tournament.
    pub phase: Option<Phase>,
    pub has_hidden_scores: bool,
    board: &'a LevelBoard,
}

impl Present {
    pub fn new(boards: OwnedRwLockReadGuard<Boards>, now: Timestamp) -> Self {
        Self { boards, now }
    }

    pub fn clock(&self) -> Clock {
        self.boards.clock
    }

    pub fn generation(&self) -> u64 {
        self.boards.generation
    }

    pub fn levels(&self) -> impl Iterator<Item = Shown<'_>> {
        let levels = self.boards.library.levels.iter();
        levels.filter(|served| !served.is_secret(self.now)).map(|served| self.show(served))
    }

    pub fn level(&self, id: &str, client_rules: Option<&str>) -> Result<Shown<'_>, Fault> {
        self.boards.library.find(id, client_rules, self.now).map(|served| self.show(served))
    }

    /// Whether a level has a round that has yet to close. Some of its entries may be public in the
    /// database even so, if it was served before or its round has been given more time.
    pub fn withholds_sources_of(&self, id: &str) -> bool {
        let mut levels = self.boards.library.levels.iter();
        levels.any(|served| served.level.id == id && self.show(served).withholds_sources())
    }

    /// Each with the time at which it was to.
    pub fn due_to_close(&self) -> Vec<(Arc<Level>, Timestamp)> {
        let is_due = |served: &&Served| self.show(served).phase == Some(Phase::Closing);
        let rounds = self.boards.library.levels.iter().filter(|served| served.terms.is_some());
        let with_time = |served: &Served| Some((served.level.clone(), served.terms?.closes));
        rounds.filter(is_due).filter_map(with_time).collect()
    }

    pub fn catalog(&self, name: Option<String>) -> Catalog {
        let listing =
            |file: &LevelFile| Listing { id: file.level.id.clone(), edition: file.edition.clone() };
        Catalog {
            name,
            now: self.now,
            levels: self.levels().filter_map(|shown| shown.file).map(listing).collect(),
            tournaments: self.tournaments(),
        }
    }

    pub fn tournaments(&self) -> Vec<Tournament> {
        self.boards.library.tournaments.iter().map(|it| self.describe(it)).collect()
    }

    pub fn tournament(&self, id: &str) -> Result<Tournament, Fault> {
        let found = self.boards.library.tournaments.iter().find(|it| it.id == id);
        let missing =
            || Fault::new(Reason::NotFound, format!("there is no tournament {id:.100} here"));
        found.map(|it| self.describe(it)).ok_or_else(missing)
    }

    fn describe(&self, tournament: &library::Tournament) -> Tournament {
        let round = |(number, (file, terms)): (usize, &(Arc<LevelFile>, Terms))| {
            let shown = self.level(&file.level.id, None).ok();
            Round {
                number,
                opens: terms.opens,
                closes: terms.closes,
                phase: shown.and_then(|shown| shown.phase).unwrap_or(Phase::Coming),
                hide_scores: terms.hide_scores,
                level: shown.map(|shown| shown.level.id.clone()),
                title: shown.map(|shown| shown.level.title.clone()),
            }
        };
        Tournament {
            id: tournament.id.clone(),
            name: tournament.name.clone(),
            about: tournament.about.clone(),
            rounds: (1..).zip(&tournament.rounds).map(round).collect(),
        }
    }

    fn show<'a>(&'a self, served: &'a Served) -> Shown<'a> {
        let board = self.boards.of(served);
        let phase = served.terms.map(|terms| match self.now {
            now if now < terms.opens => Phase::Coming,
            _ if self.boards.closing_of(served).is_some() => Phase::Closed,
            now if now < terms.closes => Phase::Open,
            _ => Phase::Closing,
        });
        let hides_scores = served.terms.is_some_and(|terms| terms.hide_scores);
        Shown {
            level: &served.level,
            file: served.file.as_deref(),
            phase,
            has_hidden_scores: hides_scores && phase != Some(Phase::Closed),
            board,
        }
    }
}

impl<'a> Shown<'a> {
    pub fn players(&self) -> usize {
        self.board.standings(Period::Always).map_or(0, Standings::players)
    }

    /// How many of its entries have yet to be run under its present rules.
    pub fn rescoring(&self) -> usize {
        self.scores().map_or(0, |board| board.outdated.len())
    }

    pub fn leader(&self) -> Option<Row> {
        self.scores()?.leader().map(|row| self.censored(row))
    }

    /// `None` while they are hidden.
    pub fn standings(&self, period: Period) -> Option<&'a Standings> {
        self.scores()?.standings(period)
    }

    pub fn view(&self, query: &BoardQuery) -> Result<View, Fault> {
        let period = if query.round { Period::Round } else { Period::Always };
        let Some(mut view) = self.board.view(period, query.metric, &query.window()) else {
            let why = format!("{} is in no tournament", self.level.id);
            return Err(Fault::new(Reason::NotFound, why));
        };
        if self.has_hidden_scores {
            return Ok(self.hidden_view(query.metric));
        }
        if self.withholds_sources() {
            view.rows_mut().for_each(|row| row.published = false);
        }
        Ok(view)
    }

    fn hidden_view(&self, metric: Metric) -> View {
        let cases = self.level.case_count();
        View { metric, cases, players: self.players(), hidden: true, ..View::default() }
    }

    fn scores(&self) -> Option<&'a LevelBoard> {
        (!self.has_hidden_scores).then_some(self.board)
    }

    fn withholds_sources(&self) -> bool {
        self.phase.is_some_and(|phase| phase != Phase::Closed)
    }

    fn censored(&self, row: Row) -> Row {
        Row { published: row.published && !self.withholds_sources(), ..row }
    }
}

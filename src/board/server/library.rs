//! The levels and tournaments that a server has at one moment, secret ones included.

use std::sync::Arc;

use jiff::Timestamp;

use super::fault::Fault;
use crate::board::protocol::Reason;
use crate::board::schedule::edition;
use crate::board::tournament_file::Terms;
use crate::puzzle::Level;

/// A level that players must be sent, since their game does not have it.
pub struct LevelFile {
    pub level: Arc<Level>,
    pub text: String,
    pub edition: String,
}

pub struct Tournament {
    pub id: String,
    pub name: String,
    pub about: String,
    pub rounds: Vec<(Arc<LevelFile>, Terms)>,
}

#[derive(Clone)]
pub struct Served {
    pub level: Arc<Level>,
    /// `None` in the campaign.
    pub file: Option<Arc<LevelFile>>,
    /// `None` unless it is a round of a tournament.
    pub terms: Option<Terms>,
}

pub struct Library {
    /// The campaign, the host's own, and then the tournaments' rounds. No two have one id.
    pub(super) levels: Vec<Served>,
    pub(super) tournaments: Vec<Arc<Tournament>>,
}

impl LevelFile {
    pub fn new(level: Level, text: &str) -> Self {
        Self { level: Arc::new(level), text: text.into(), edition: edition(text) }
    }
}

impl Served {
    fn from_file(file: &Arc<LevelFile>, terms: Option<Terms>) -> Self {
        Self { level: file.level.clone(), file: Some(file.clone()), terms }
    }

    /// Whether nobody may know of it yet.
    pub fn is_secret(&self, now: Timestamp) -> bool {
        self.terms.is_some_and(|terms| now < terms.opens)
    }
}

impl Library {
    pub(super) fn new(
        campaign: &[Arc<Level>],
        own: &[Arc<LevelFile>],
        tournaments: Vec<Arc<Tournament>>,
    ) -> Self {
        let built_in =
            |level: &Arc<Level>| Served { level: level.clone(), file: None, terms: None };
        let mut levels: Vec<_> = campaign.iter().map(built_in).collect();
        levels.extend(own.iter().map(|file| Served::from_file(file, None)));
        let rounds = tournaments.iter().flat_map(|tournament| &tournament.rounds);
        levels.extend(rounds.map(|(file, terms)| Served::from_file(file, Some(*terms))));
        Self { levels, tournaments }
    }

    pub fn level_count(&self) -> usize {
        self.levels.len()
    }

    /// The level with this id, unless the client has rules for it that it never had here. A client
    /// with its former rules is only a release behind, and is served under the present ones.
    ///
    /// A secret level is refused in the very words used for one that does not exist.
    pub(super) fn find(
        &self,
        id: &str,
        client_rules: Option<&str>,
        now: Timestamp,
    ) -> Result<&Served, Fault> {
        let found = self.levels.iter().find(|served| served.level.id == id);
        let Some(served) = found.filter(|served| !served.is_secret(now)) else {
            return Err(Fault::new(Reason::NotFound, format!("there is no level {id:.100} here")));
        };
        let level = &served.level;
        let is_known = |rules: &str| {
            rules == level.rules_hash() || level.former.iter().any(|former| former.rules == rules)
        };
        if !client_rules.is_none_or(is_known) {
            let why = format!("{id} has other rules here; one of us is out of date");
            return Err(Fault::new(Reason::RulesDiffer, why));
        }
        Ok(served)
    }

    /// A line for each round, for the host's eyes only.
    pub fn timetable(&self) -> Vec<String> {
        let mut lines = Vec::new();
        for tournament in &self.tournaments {
            for (number, (file, terms)) in (1..).zip(&tournament.rounds) {
                let Terms { opens, closes, hide_scores } = terms;
                let scores = if *hide_scores { "hidden" } else { "shown" };
                lines.push(format!(
                    "{}, round {number}: {} from {opens} to {closes}, scores {scores}",
                    tournament.name, file.level.id
                ));
            }
        }
        lines
    }
}

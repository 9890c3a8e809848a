//! What a server tells of its own levels and its tournaments, as JSON, and times in words.

use std::time::Duration;

use jiff::Timestamp;
use serde::{Deserialize, Serialize};
use sha2::{Digest, Sha256};

use super::protocol::Overall;
use super::text::{hex, printable};
use crate::machine::counted;

/// The most characters in the name of a server or a tournament.
pub const MAX_TITLE: usize = 48;
/// The most in what a host says about a tournament.
pub const MAX_ABOUT: usize = 500;
/// How much of a digest names an edition.
const EDITION_BYTES: usize = 8;
/// Each with its length in seconds.
const UNITS: [(&str, i64); 4] = [("day", 86_400), ("hour", 3600), ("minute", 60), ("second", 1)];

/// All that a server has beside the campaign.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
pub struct Catalog {
    /// `None` if its host has given it none.
    pub name: Option<String>,
    /// By the server's clock.
    pub now: Timestamp,
    /// Those that can be played by now.
    pub levels: Vec<Listing>,
    pub tournaments: Vec<Tournament>,
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Listing {
    pub id: String,
    /// The [`edition`] of its file.
    pub edition: String,
}

/// A level's file, as its host wrote it.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct LevelText {
    pub text: String,
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Tournament {
    pub id: String,
    pub name: String,
    pub about: String,
    pub rounds: Vec<Round>,
}

/// One level of a tournament, and its times.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Round {
    /// From 1.
    pub number: usize,
    pub opens: Timestamp,
    pub closes: Timestamp,
    pub phase: Phase,
    /// Whether nobody sees a score until it has closed.
    pub hide_scores: bool,
    /// The level's id. It is `None`, like the title, until the round opens.
    pub level: Option<String>,
    pub title: Option<String>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Serialize, Deserialize)]
#[serde(rename_all = "kebab-case")]
pub enum Phase {
    Coming,
    Open,
    /// Its time is up, but passes that arrived in time are still being verified.
    Closing,
    Closed,
}

/// A tournament, and the ranking over those of its rounds whose scores can be seen.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct TournamentView {
    #[serde(flatten)]
    pub tournament: Tournament,
    /// By the server's clock.
    pub now: Timestamp,
    pub standings: Overall,
}

impl Tournament {
    /// The open round that closes first, or else the next to open. `None` once it is over.
    pub fn current_round(&self) -> Option<&Round> {
        let unfinished = self.rounds.iter().filter(|round| round.phase != Phase::Closed);
        unfinished.min_by_key(|round| (round.phase == Phase::Coming, round.next_change()))
    }

    /// As in `round 2 closes in 3 days 4 hours`.
    pub fn status(&self, now: Timestamp) -> String {
        match self.current_round() {
            Some(round) => format!("round {} {}", round.number, round.status(now)),
            None => "finished".into(),
        }
    }

    /// Whether the standings leave out a round that is under way.
    pub fn has_hidden_scores(&self) -> bool {
        self.rounds.iter().any(Round::has_hidden_scores)
    }

    pub(super) fn make_printable(&mut self) {
        self.name = printable(&self.name, MAX_TITLE);
        self.about = printable(&self.about.replace('\n', " "), MAX_ABOUT);
        for round in &mut self.rounds {
            for text in round.level.iter_mut().chain(&mut round.title) {
                *text = printable(text, MAX_ABOUT);
            }
        }
    }
}

impl Round {
    pub fn has_hidden_scores(&self) -> bool {
        self.hide_scores && matches!(self.phase, Phase::Open | Phase::Closing)
    }

    /// When its phase is due to end.
    pub fn next_change(&self) -> Option<Timestamp> {
        match self.phase {
            Phase::Coming => Some(self.opens),
            Phase::Open | Phase::Closing => Some(self.closes),
            Phase::Closed => None,
        }
    }

    /// About how long [`Self::status`] stays as it is. `None` if only the server can change it.
    pub fn status_lasts(&self, now: Timestamp) -> Option<Duration> {
        let left = self.next_change()?.duration_since(now);
        let step =
            if left.as_hours() > 0 { Duration::from_mins(1) } else { Duration::from_secs(1) };
        left.is_positive().then_some(step)
    }

    /// As in `closes in 3 days 4 hours`. `now` may be long after its phase was learnt.
    pub fn status(&self, now: Timestamp) -> String {
        match self.phase {
            Phase::Closed => "has closed".into(),
            _ if now >= self.closes => "is out of time".into(),
            Phase::Coming if now >= self.opens => "has opened".into(),
            Phase::Coming => format!("opens in {}", time_left(now, self.opens)),
            Phase::Open | Phase::Closing => format!("closes in {}", time_left(now, self.closes)),
        }
    }
}

/// Whether it will do as the name of a folder, and in an address.
pub fn is_tournament_id(id: &str) -> bool {
    !id.is_empty() && id.bytes().all(|byte| matches!(byte, b'a'..=b'z' | b'0'..=b'9' | b'-'))
}

/// The round that a level is, if it is one.
pub fn find_round<'a>(
    tournaments: &'a [Tournament],
    level: &str,
) -> Option<(&'a Tournament, &'a Round)> {
    tournaments.iter().find_map(|tournament| {
        let is_it = |round: &&Round| round.level.as_deref() == Some(level);
        tournament.rounds.iter().find(is_it).map(|round| (tournament, round))
    })
}

/// Changes with any change to a level's file, be it only to the wording.
pub fn edition(text: &str) -> String {
    hex(&Sha256::digest(text)[..EDITION_BYTES])
}

/// In its two largest units, rounded down so that nobody counts on time that they do not have.
pub fn time_left(now: Timestamp, until: Timestamp) -> String {
    let mut seconds = until.duration_since(now).as_secs();
    let Some(largest) = UNITS.iter().position(|&(_, length)| seconds >= length) else {
        return "a moment".into();
    };
    let mut words = Vec::new();
    for &(unit, length) in UNITS.iter().skip(largest).take(2) {
        if seconds >= length {
            words.push(counted(seconds / length, unit));
        }
        seconds %= length;
    }
    words.join(" ")
}

/// As in `4 Jan 2027`.
pub fn date(time: Timestamp) -> String {
    time.strftime("%-d %b %Y").to_string()
}

/// As in `4 Jan 2027, 18:00 UTC`.
pub fn date_and_time(time: Timestamp) -> String {
    time.strftime("%-d %b %Y, %H:%M UTC").to_string()
}

#[test]
fn the_time_left_is_never_overstated() {
    let left = |seconds| time_left(Timestamp::UNIX_EPOCH, Timestamp::from_second(seconds).unwrap());
    assert_eq!(left(2 * 86_400 + 2 * 3600 - 1), "2 days 1 hour");
    assert_eq!(left(86_400 + 59), "1 day");
    assert_eq!(left(61), "1 minute 1 second");
    assert_eq!([left(0), left(-5)], ["a moment"; 2]);
}

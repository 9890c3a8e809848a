//! The file that makes a tournament.

use jiff::Timestamp;
use serde::Deserialize;

use super::schedule::{MAX_ABOUT, MAX_TITLE};
use crate::machine::{Diagnostic, Span, read_ron};

const VERSION: u32 = 1;
const MAX_ROUNDS: usize = 100;

/// A tournament as its host wrote it, found sound but for its levels.
#[derive(Clone, Debug, PartialEq)]
pub struct TournamentFile {
    pub name: String,
    pub about: String,
    pub rounds: Vec<RoundSpec>,
}

#[derive(Clone, Debug, PartialEq)]
pub struct RoundSpec {
    /// The name of a level's file in the same folder.
    pub level: String,
    pub terms: Terms,
}

/// When a round runs, and what is seen of it meanwhile.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Terms {
    pub opens: Timestamp,
    pub closes: Timestamp,
    pub hide_scores: bool,
}

#[derive(Deserialize)]
#[serde(rename = "Tournament")]
struct Versioned {
    version: u32,
}

#[derive(Deserialize)]
#[serde(deny_unknown_fields, rename = "Tournament")]
struct Written {
    #[serde(rename = "version")]
    _version: u32,
    name: String,
    #[serde(default)]
    about: String,
    #[serde(default)]
    hide_scores: bool,
    rounds: Vec<WrittenRound>,
}

#[derive(Deserialize)]
#[serde(deny_unknown_fields, rename = "Round")]
struct WrittenRound {
    level: String,
    opens: String,
    closes: String,
    /// `None` leaves it to the tournament.
    #[serde(default)]
    hide_scores: Option<bool>,
}

impl TournamentFile {
    pub fn read(text: &str) -> Result<Self, Diagnostic> {
        let Versioned { version } = read_ron(text)?;
        if version != VERSION {
            let why =
                format!("this is tournament format {version}; this Deepworks reads {VERSION}");
            return Err(mistake(text, "version:", why));
        }
        let written: Written = read_ron(text)?;
        let name = written.name.trim();
        if !(1..=MAX_TITLE).contains(&name.chars().count()) {
            return Err(mistake(text, "name:", format!("a name has 1 to {MAX_TITLE} characters")));
        }
        if written.about.chars().count() > MAX_ABOUT {
            return Err(mistake(
                text,
                "about:",
                format!("`about` may have {MAX_ABOUT} characters"),
            ));
        }
        if !(1..=MAX_ROUNDS).contains(&written.rounds.len()) {
            return Err(mistake(
                text,
                "rounds:",
                format!("there must be 1 to {MAX_ROUNDS} rounds"),
            ));
        }
        let mut rounds: Vec<RoundSpec> = Vec::new();
        for (number, round) in (1..).zip(&written.rounds) {
            let in_round = |clue: &str, why: &str| {
                mistake(text, &format!("\"{clue}\""), format!("round {number}: {why}"))
            };
            if rounds.iter().any(|earlier| earlier.level == round.level) {
                return Err(in_round(&round.level, "an earlier round has this level too"));
            }
            rounds.push(round.checked(written.hide_scores, in_round)?);
        }
        Ok(Self { name: name.into(), about: written.about, rounds })
    }
}

impl WrittenRound {
    /// `mistake` takes the value that is at fault, and says why.
    fn checked(
        &self,
        hide_scores: bool,
        mistake: impl Fn(&str, &str) -> Diagnostic,
    ) -> Result<RoundSpec, Diagnostic> {
        if self.level.contains(['/', '\\']) || !self.level.to_lowercase().ends_with(".ron") {
            let why = "`level` is the name of a file in this folder, such as \"haul.ron\"";
            return Err(mistake(&self.level, why));
        }
        let time = |written: &str| {
            let why = "a time is a real date, an hour and an offset from UTC, such as \
                       \"2027-01-04 18:00Z\" or \"2027-01-04 19:00+01:00\"";
            // The database keeps milliseconds, and a finer deadline would fall between two.
            let whole = |time: Timestamp| Timestamp::from_second(time.as_second());
            written.trim().parse().and_then(whole).map_err(|_| mistake(written, why))
        };
        let opens = time(&self.opens)?;
        let closes = time(&self.closes)?;
        if closes <= opens {
            return Err(mistake(&self.closes, "it must close after it opens"));
        }
        let hide_scores = self.hide_scores.unwrap_or(hide_scores);
        Ok(RoundSpec { level: self.level.clone(), terms: Terms { opens, closes, hide_scores } })
    }
}

/// A mistake at the first `clue` in `text` that is not in a comment.
pub(super) fn mistake(text: &str, clue: &str, message: impl Into<String>) -> Diagnostic {
    let mut line_start = 0;
    for line in text.split_inclusive('\n') {
        if let Some(at) = line.find(clue).filter(|_| !line.trim_start().starts_with("//")) {
            let start = line_start + at;
            return Diagnostic::at(Span::new(start, start + clue.len()), message);
        }
        line_start += line.len();
    }
    Diagnostic::anywhere(message)
}

#[cfg(test)]
mod tests {
    use super::*;

    const CUP: &str = r#"Tournament(
    version: 1,
    name: "Cup",
    hide_scores: true,
    rounds: [
        // "b.ron" is the hard one.
        (level: "a.ron", opens: "2027-01-04 18:00Z", closes: "2027-01-11 19:00+01:00"),
        (level: "b.ron", opens: "2027-02-01T00:00:00Z", closes: "2027-02-02 00:00Z",
            hide_scores: false),
    ],
)"#;

    #[test]
    fn offsets_are_honoured_and_a_round_may_overrule_the_hiding() {
        let rounds = TournamentFile::read(CUP).unwrap().rounds;
        let [first, second] = [0, 1].map(|index| rounds[index].terms);
        assert_eq!(first.closes.duration_since(first.opens).as_hours(), 7 * 24);
        assert!(first.hide_scores && !second.hide_scores);
    }

    #[test]
    fn each_mistake_has_its_place_and_its_reason() {
        for (right, wrong, place, words) in [
            ("version: 1", "version: 2, prizes: 3", ":2:5:", "tournament format 2"),
            ("\"Cup\"", "\" \"", ":3:5:", "1 to 48 characters"),
            ("hide_scores: true", "hide_score: true", ":4:5:", "hide_score"),
            ("18:00Z", "18:00", ":7:33:", "round 1: a time is"),
            ("02-02", "02-30", ":8:65:", "round 2: a time is"),
            ("02-02", "02-01", ":8:65:", "must close after it opens"),
            ("a.ron", "../a.ron", ":7:17:", "a file in this folder"),
            ("a.ron", "armok/sum", ":7:17:", "a file in this folder"),
            ("a.ron", "b.ron", ":7:17:", "round 2: an earlier round"),
        ] {
            let text = CUP.replace(right, wrong);
            let error = TournamentFile::read(&text).unwrap_err().located("", &text);
            assert!(error.starts_with(place) && error.contains(words), "{error}");
        }
    }
}

//! Medals, and the marks that earn them.

use serde::{Deserialize, Serialize};

use super::Level;

/// The turns, summed over the scored cases, that earn each medal.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(from = "WrittenMarks")]
pub struct MedalMarks {
    pub par: u64,
    pub gold: u64,
    /// The best solution that we know.
    pub best: u64,
}

/// Marks as a file gives them.
#[derive(Deserialize)]
#[serde(rename = "Marks", deny_unknown_fields)]
struct WrittenMarks {
    par: u64,
    #[serde(default)]
    gold: Option<u64>,
    best: u64,
}

impl From<WrittenMarks> for MedalMarks {
    fn from(WrittenMarks { par, gold, best }: WrittenMarks) -> Self {
        Self { par, gold: gold.unwrap_or(best), best }
    }
}

impl MedalMarks {
    /// The turns that earn mithril, which exists only where `best` is better than `gold`.
    pub fn mithril(self) -> Option<u64> {
        (self.best < self.gold).then_some(self.best)
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash, Serialize, Deserialize)]
#[serde(rename_all = "lowercase")]
pub enum Medal {
    Bronze,
    Silver,
    Gold,
    Mithril,
}

impl Medal {
    /// For a pass in so many turns.
    pub fn earned(turns: u64, marks: Option<MedalMarks>) -> Self {
        match marks {
            Some(marks) if marks.mithril().is_some_and(|best| turns <= best) => Self::Mithril,
            Some(marks) if turns <= marks.gold => Self::Gold,
            Some(marks) if turns <= marks.par => Self::Silver,
            _ => Self::Bronze,
        }
    }

    pub fn name(self) -> &'static str {
        match self {
            Self::Bronze => "bronze",
            Self::Silver => "silver",
            Self::Gold => "gold",
            Self::Mithril => "mithril",
        }
    }
}

/// Marks that a level once had, and the rules that they were for.
#[derive(Clone, Debug, PartialEq, Eq, Deserialize)]
#[serde(deny_unknown_fields)]
pub struct FormerRules {
    /// The rules hash.
    pub rules: String,
    pub marks: MedalMarks,
}

impl Level {
    /// The best medal that so many turns earn, or ever earned, under the rules with this hash.
    /// `None` if the level knows of no such rules.
    pub fn medal_under(&self, rules_hash: &str, turns: u64) -> Option<Medal> {
        let today = (self.rules_hash() == rules_hash).then_some(self.marks);
        let former = self.former.iter().filter(|former| former.rules == rules_hash);
        let all_marks = former.map(|former| Some(former.marks)).chain(today);
        all_marks.map(|marks| Medal::earned(turns, marks)).max()
    }
}

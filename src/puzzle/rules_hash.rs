//! The hash that ties a board to a level's rules. `tests/golden/hashes.txt` pins it.

use serde::Serialize;
use sha2::{Digest, Sha256};

use super::cases::{Awkward, Cases, Generator, Oracle, OracleRole};
use super::{Format, Level};
use crate::lang::Language;

/// How much of the digest is kept.
const HASH_BYTES: usize = 16;

/// The rules that format 2 adds.
#[derive(Serialize)]
struct AddedRules<'a> {
    awkward: &'a [Awkward],
    fresh: usize,
    leeway: u32,
}

impl Level {
    /// A hash of everything that can change a score, and of nothing else.
    pub fn rules_hash(&self) -> String {
        self.hash.get_or_init(|| self.digest_rules()).clone()
    }

    fn digest_rules(&self) -> String {
        let parts: Vec<_> = self
            .parts
            .iter()
            .map(|part| (&part.name, &part.language, part.max_size, part.max_workers))
            .collect();
        let cases = match (&self.cases, self.version) {
            (Cases::Generated(generator), Format::Two) => {
                Cases::Generated(without_comments(generator))
            }
            _ => self.cases.clone(),
        };
        let rules = (parts, &self.pipes, cases, self.output, self.ends, self.turn_limit);
        let mut hash = Sha256::new();
        hash.update(ron::to_string(&rules).unwrap_or_default());
        if let Some(added) = self.added_rules() {
            hash.update(ron::to_string(&added).unwrap_or_default());
        }
        if let Some(check) = &self.check {
            hash.update(ron::to_string(&check.rules()).unwrap_or_default());
        }
        hash.finalize()[..HASH_BYTES].iter().map(|byte| format!("{byte:02x}")).collect()
    }

    /// `None` for a level that format 1 would score in just the same way. It keeps its boards.
    fn added_rules(&self) -> Option<AddedRules<'_>> {
        let counts_comments = self.languages().contains(&Language::Orcish);
        let differs = self.is_generated() || !self.awkward.is_empty() || counts_comments;
        (self.version == Format::Two && differs).then(|| AddedRules {
            awkward: &self.awkward,
            fresh: self.fresh_count(),
            leeway: self.leeway().ten_thousandths,
        })
    }
}

fn without_comments(generator: &Generator) -> Generator {
    let canonical = |role, source| {
        let oracle = Oracle::parse(role, source).ok().flatten();
        oracle.map(|oracle| oracle.canonical()).unwrap_or_default()
    };
    Generator {
        shape: canonical(OracleRole::Shape, &generator.shape),
        expected: canonical(OracleRole::Expected, &generator.expected),
        ..generator.clone()
    }
}

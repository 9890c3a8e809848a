//! Rankings over several levels, each kept until what it rests on changes.

use std::collections::HashMap;
use std::time::{Duration, Instant};

use tokio::sync::Mutex;
use tokio::task::spawn_blocking;

use super::entry::Clock;
use super::fault::Fault;
use super::level_board::Window;
use super::overall::OverallRanking;
use super::present::{Present, Shown};
use crate::board::protocol::{Overall, Period, Scope};
use crate::board::schedule::Phase;

/// A ranking of more players than this is slow to work out, so it may be a little old.
const MAX_PLAYERS_RANKED_AT_ONCE: usize = 2000;
const MAX_RANKING_AGE: Duration = Duration::from_secs(5);

#[derive(Default)]
pub struct Rankings(Mutex<HashMap<Scope, Cached>>);

struct Cached {
    ranking: OverallRanking,
    basis: Basis,
    clock: Clock,
    made: Instant,
}

/// What a ranking is never shown without, however recent it is.
#[derive(PartialEq)]
struct Basis {
    generation: u64,
    /// The id and phase of each level that counts.
    levels: Vec<Option<(String, Option<Phase>)>>,
}

impl Scope {
    /// With `None` for a round that has yet to open, and for a level whose scores are hidden.
    fn levels<'a>(&self, present: &'a Present) -> Vec<Option<Shown<'a>>> {
        let levels: Vec<_> = match self {
            Self::All => present.levels().map(Some).collect(),
            Self::Contests => present.levels().filter(|it| it.level.contest).map(Some).collect(),
            Self::Tournament(id) => {
                let rounds = present.tournament(id).map(|it| it.rounds).unwrap_or_default();
                rounds.into_iter().map(|round| present.level(&round.level?, None).ok()).collect()
            }
        };
        levels.into_iter().map(|level| level.filter(|it| !it.has_hidden_scores)).collect()
    }

    fn basis(&self, present: &Present) -> Basis {
        let describe = |level: Option<Shown>| level.map(|it| (it.level.id.clone(), it.phase));
        let levels = self.levels(present).into_iter().map(describe).collect();
        Basis { generation: present.generation(), levels }
    }

    fn rank(&self, present: &Present) -> OverallRanking {
        let standings = |period| {
            let levels = self.levels(present).into_iter();
            levels.map(|level| level?.standings(period)).collect::<Vec<_>>()
        };
        match self {
            Self::All | Self::Contests => OverallRanking::of_levels(&standings(Period::Always)),
            Self::Tournament(_) => OverallRanking::of_rounds(&standings(Period::Round)),
        }
    }
}

impl Cached {
    fn is_fresh_enough(&self, basis: &Basis, now: Clock) -> bool {
        let is_slow = self.ranking.players() > MAX_PLAYERS_RANKED_AT_ONCE;
        let is_recent = self.made.elapsed() < MAX_RANKING_AGE;
        self.basis == *basis && (self.clock == now || (is_slow && is_recent))
    }
}

impl Rankings {
    pub async fn view(
        &self,
        present: Present,
        scope: Scope,
        window: &Window,
    ) -> Result<Overall, Fault> {
        let basis = scope.basis(&present);
        let clock = present.clock();
        let mut cache = self.0.lock().await;
        if let Some(cached) = cache.get(&scope).filter(|it| it.is_fresh_enough(&basis, clock)) {
            return Ok(cached.ranking.view(window));
        }
        let key = scope.clone();
        let ranking = spawn_blocking(move || scope.rank(&present)).await?;
        let view = ranking.view(window);
        cache.insert(key, Cached { ranking, basis, clock, made: Instant::now() });
        Ok(view)
    }
}

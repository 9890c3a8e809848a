//! The ranking over all levels.

use std::cmp::Reverse;
use std::collections::HashMap;

use super::standings::Standings;
use crate::board::protocol::{Overall, Placing};
use crate::puzzle::Metric;

/// What first place on a level is worth. Twice the turns is worth half.
const POINTS: u64 = 1000;

pub struct OverallRanking {
    rows: Vec<Placing>,
    /// Each player's index in them.
    indices: HashMap<String, usize>,
}

/// More is better.
fn merit(placing: &Placing) -> impl Ord + use<> {
    (placing.points, placing.firsts)
}

impl OverallRanking {
    pub fn new<'a>(levels: impl Iterator<Item = &'a Standings>) -> Self {
        let mut totals: Vec<_> = totals(levels).into_iter().collect();
        totals.sort_unstable_by_key(|(player, total)| (Reverse(merit(total)), *player));
        let mut ranking = Self { rows: Vec::new(), indices: HashMap::new() };
        for (index, (player, total)) in totals.into_iter().enumerate() {
            let rank = match ranking.rows.last() {
                Some(above) if merit(above) == merit(&total) => above.rank,
                _ => index + 1,
            };
            ranking.rows.push(Placing { rank, ..total });
            ranking.indices.insert(player.into(), index);
        }
        ranking
    }

    pub fn players(&self) -> usize {
        self.rows.len()
    }

    /// `player` is the key of a name.
    pub fn view(&self, player: Option<&str>, offset: usize, limit: usize) -> Overall {
        let own = player.and_then(|player| self.indices.get(player));
        Overall {
            players: self.players(),
            own: own.map(|&index| self.rows[index].clone()),
            rows: self.rows.iter().skip(offset).take(limit).cloned().collect(),
        }
    }
}

/// By player, and without ranks.
fn totals<'a>(levels: impl Iterator<Item = &'a Standings>) -> HashMap<&'a str, Placing> {
    let mut totals = HashMap::new();
    for sorted in levels.map(|standings| standings.by(Metric::Turns)) {
        for (index, entry) in sorted.iter().enumerate() {
            let total = totals.entry(entry.player.as_str()).or_insert_with(|| Placing {
                rank: 0,
                name: entry.name.clone(),
                points: 0,
                levels: 0,
                firsts: 0,
            });
            total.points += POINTS * sorted[0].score.turns.max(1) / entry.score.turns.max(1);
            total.levels += 1;
            total.firsts += usize::from(index == 0);
        }
    }
    totals
}

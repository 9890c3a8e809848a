//! The ranking over many levels.

use std::cmp::Reverse;
use std::collections::HashMap;

use super::level_board::Window;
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
    /// Those that are `None` count for nothing.
    pub fn of_levels(levels: &[Option<&Standings>]) -> Self {
        Self::new(totals(levels, 0))
    }

    /// The same, with each player's points from each.
    pub fn of_rounds(rounds: &[Option<&Standings>]) -> Self {
        Self::new(totals(rounds, rounds.len()))
    }

    fn new(totals: HashMap<&str, Placing>) -> Self {
        let mut totals: Vec<_> = totals.into_iter().collect();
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

    pub fn view(&self, window: &Window) -> Overall {
        let own = window.player.as_ref().and_then(|player| self.indices.get(player));
        Overall {
            players: self.players(),
            own: own.map(|&index| self.rows[index].clone()),
            rows: self.rows.iter().skip(window.offset).take(window.limit).cloned().collect(),
        }
    }
}

/// By player, and without ranks. The points of the first `itemised` levels are also listed.
fn totals<'a>(levels: &[Option<&'a Standings>], itemised: usize) -> HashMap<&'a str, Placing> {
    let mut totals = HashMap::new();
    for (level, standings) in levels.iter().enumerate() {
        let sorted = standings.map_or(&[][..], |standings| standings.by(Metric::Turns));
        for (index, entry) in sorted.iter().enumerate() {
            let total = totals.entry(entry.player.as_str()).or_insert_with(|| Placing {
                rank: 0,
                name: entry.name.clone(),
                points: 0,
                levels: 0,
                firsts: 0,
                rounds: vec![None; itemised],
            });
            let points = POINTS * sorted[0].score.turns.max(1) / entry.score.turns.max(1);
            if let Some(item) = total.rounds.get_mut(level) {
                *item = Some(points);
            }
            total.points += points;
            total.levels += 1;
            total.firsts += usize::from(index == 0);
        }
    }
    totals
}

//! How scores compare on any board.

use super::protocol::{Bucket, Row};
use crate::puzzle::{Metric, Score};

/// The most bars in a histogram, not counting the stragglers'.
const BARS: u64 = 20;
/// The worst one in so many players are stragglers.
const PLAYERS_PER_STRAGGLER: usize = 20;

/// The least and the most of one metric.
pub struct Extent {
    pub low: u64,
    pub high: u64,
}

impl Extent {
    pub fn of(rows: &[Row], metric: Metric) -> Self {
        let values = || rows.iter().map(|row| metric.of(row.score));
        Self { low: values().min().unwrap_or(0), high: values().max().unwrap_or(0) }
    }

    /// How far along it one of its values is, from 0 to 1.
    pub fn share(&self, value: u64) -> f64 {
        (value - self.low) as f64 / (self.high - self.low).max(1) as f64
    }
}

/// Sorts better scores first: by the metric, then by size on the turns board and by turns on the
/// others. Whoever was first wins what ties remain.
pub(super) fn order(metric: Metric, score: Score) -> [u64; 2] {
    let [first, second, _] = metric.key(score);
    [first, second]
}

/// Whether `score` is at least as good as `other` in every way.
pub(super) fn covers(score: Score, other: Score) -> bool {
    Metric::ALL.into_iter().all(|metric| metric.of(score) <= metric.of(other))
}

/// Stragglers share the last bar, so that one of them cannot squeeze everybody else into the first.
pub(super) fn histogram<T>(sorted: &[T], value: impl Fn(&T) -> u64) -> Vec<Bucket> {
    let Some(last) = sorted.len().checked_sub(1) else { return Vec::new() };
    let best = value(&sorted[0]);
    let worst = value(&sorted[last]);
    let worst_but_stragglers = value(&sorted[last - sorted.len() / PLAYERS_PER_STRAGGLER]);
    let width = (worst_but_stragglers - best) / BARS + 1;
    let bucket = |from: u64, to: u64| {
        let better = sorted.partition_point(|item| value(item) < from);
        let up_to_end = sorted.partition_point(|item| value(item) <= to);
        Bucket { from, to, players: up_to_end - better }
    };
    let starts = (best..=worst_but_stragglers).step_by(width as usize);
    let mut buckets: Vec<_> = starts.map(|from| bucket(from, from + width - 1)).collect();
    if let Some(end) = buckets.last().map(|last| last.to).filter(|&end| end < worst) {
        buckets.push(bucket(end + 1, worst));
    }
    buckets
}

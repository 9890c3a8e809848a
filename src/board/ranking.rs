//! How scores compare on any board.

use super::Bucket;
use crate::puzzle::{Metric, Score};

/// The most bars in a histogram, not counting the stragglers'.
const BARS: u64 = 20;

/// Sorts better scores first: by the metric, then by size on the turns board and by turns on the others. Whoever was
/// first wins what ties remain.
pub(super) fn order(metric: Metric, score: Score) -> [u64; 2] {
    let [first, second, _] = metric.key(score);
    [first, second]
}

/// Whether `score` is at least as good as `other` in every way.
pub(super) fn covers(score: Score, other: Score) -> bool {
    Metric::ALL.into_iter().all(|metric| metric.of(score) <= metric.of(other))
}

/// Spans all but the worst twentieth of `sorted`, so that one dawdler cannot squeeze everybody into one bar.
pub(super) fn histogram<T>(sorted: &[T], value: impl Fn(&T) -> u64) -> Vec<Bucket> {
    let (Some(low), Some(worst)) = (sorted.first().map(&value), sorted.last().map(&value)) else {
        return Vec::new();
    };
    let high = value(&sorted[sorted.len() - 1 - sorted.len() / 20]);
    let width = (high - low) / BARS + 1;
    let up_to = |limit: u64| sorted.partition_point(|item| value(item) <= limit);
    let mut spans: Vec<_> =
        (low..=high).step_by(width as usize).map(|from| (from, from + width - 1)).collect();
    spans.extend(spans.last().filter(|&&(_, to)| to < worst).map(|&(_, to)| (to + 1, worst)));
    let below = |from: u64| from.checked_sub(1).map_or(0, up_to);
    spans
        .into_iter()
        .map(|(from, to)| Bucket { from, to, players: up_to(to) - below(from) })
        .collect()
}

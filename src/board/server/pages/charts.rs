//! The histogram and the Pareto front, as SVG.

use maud::{Markup, html};

use crate::board::{Bucket, Row, View};
use crate::machine::counted;

/// The edges of the plot in a picture of 400 by 190.
const LEFT: f64 = 48.0;
const RIGHT: f64 = 392.0;
const TOP: f64 = 16.0;
const BOTTOM: f64 = 160.0;

/// The axes around `marks`, with the values at their ends.
fn chart(label: &str, across: (u64, &str, u64), up: (u64, &str, u64), marks: Markup) -> Markup {
    let (middle, below, beside) = ((TOP + BOTTOM) / 2.0, BOTTOM + 20.0, LEFT - 6.0);
    html! {
        svg.chart viewBox="0 0 400 190" role="img" aria-label=(label) {
            path.axis d=(format!("M{LEFT} {TOP}V{BOTTOM}H{RIGHT}")) {}
            text x=(LEFT) y=(below) { (counted(across.0, "")) }
            text x=((LEFT + RIGHT) / 2.0) y=(below) text-anchor="middle" { (across.1) }
            text x=(RIGHT) y=(below) text-anchor="end" { (counted(across.2, "")) }
            text x=(beside) y=(BOTTOM) text-anchor="end" { (counted(up.0, "")) }
            text transform=(format!("translate({beside} {middle}) rotate(-90)")) text-anchor="middle" { (up.1) }
            text x=(beside) y=(TOP + 8.0) text-anchor="end" { (counted(up.2, "")) }
            (marks)
        }
    }
}

pub fn histogram(view: &View) -> Markup {
    let (Some(first), Some(last)) = (view.histogram.first(), view.histogram.last()) else {
        return html! {};
    };
    let most = view.histogram.iter().map(|bucket| bucket.players).max().unwrap_or(1);
    let (slot, own) = (
        (RIGHT - LEFT) / view.histogram.len() as f64,
        view.own.as_ref().map(|own| view.metric.of(own.score)),
    );
    let width = (slot - 2.0).min(48.0);
    let filled = view.histogram.iter().enumerate().filter(|(_, bucket)| bucket.players > 0);
    let bars = html! {
        @for (index, &Bucket { from, to, players }) in filled {
            @let height = ((BOTTOM - TOP) * players as f64 / most as f64).max(2.0);
            @let centre = LEFT + slot * (index as f64 + 0.5);
            rect x=(format!("{:.1}", centre - width / 2.0)) y=(format!("{:.1}", BOTTOM - height))
                width=(format!("{width:.1}")) height=(format!("{height:.1}")) {
                title {
                    (counted(from, "")) @if to > from { " to " (counted(to, "")) } ": " (counted(players, "player"))
                }
            }
            @if own.is_some_and(|own| (from..=to).contains(&own)) {
                path.pointer d=(format!("M{centre:.1} {:.1}l-6 -10h12z", BOTTOM - height - 3.0)) {}
            }
        }
    };
    chart(
        "Histogram of players' bests",
        (first.from, view.metric.name(), last.to),
        (0, "players", most as u64),
        bars,
    )
}

/// Size against turns.
pub fn front(rows: &[Row]) -> Markup {
    let range = |value: fn(&Row) -> u64| {
        (rows.iter().map(value).min().unwrap_or(0), rows.iter().map(value).max().unwrap_or(0))
    };
    let (turns, size) = (range(|row| row.score.turns), range(|row| row.score.size));
    let share = |value: u64, (low, high): (u64, u64)| {
        0.04 + 0.92 * (value - low) as f64 / (high - low).max(1) as f64
    };
    let points = html! {
        @for Row { name, score, .. } in rows {
            @let x = LEFT + (RIGHT - LEFT) * share(score.turns, turns);
            @let y = BOTTOM - (BOTTOM - TOP) * share(score.size, size);
            rect x=(format!("{:.0}", x - 4.0)) y=(format!("{:.0}", y - 4.0)) width="8" height="8" {
                title { (name) ": " (counted(score.turns, "turn")) ", size " (counted(score.size, "")) }
            }
        }
    };
    chart("The Pareto front", (turns.0, "turns", turns.1), (size.0, "size", size.1), points)
}

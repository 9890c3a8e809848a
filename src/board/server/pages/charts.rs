//! The histogram and the Pareto front, as SVG.

use maud::{Markup, html};

use super::frame::metric_value;
use crate::board::protocol::{Bucket, Row, View};
use crate::board::ranking::Extent;
use crate::machine::counted;
use crate::puzzle::{Metric, TurnFormat};

/// The edges of the plot, in a picture of 400 by 190.
const LEFT: f64 = 48.0;
const RIGHT: f64 = 392.0;
const TOP: f64 = 16.0;
const BOTTOM: f64 = 160.0;
/// Where the words along the axes stand.
const LABELS_BELOW: f64 = BOTTOM + 20.0;
const LABELS_BESIDE: f64 = LEFT - 6.0;
const LABEL_HEIGHT: f64 = 8.0;

const BAR_GAP: f64 = 2.0;
const MAX_BAR_WIDTH: f64 = 48.0;
const MIN_BAR_HEIGHT: f64 = 2.0;
/// Between a bar and the arrow that marks the player's own.
const POINTER_GAP: f64 = 3.0;
const POINT_SIDE: f64 = 8.0;
/// The share of each axis that is left empty at either end, so that no point sits on one.
const POINT_MARGIN: f64 = 0.04;

/// An axis's name, and the values at its ends.
struct Axis {
    name: &'static str,
    low: String,
    high: String,
}

impl Axis {
    fn over(extent: &Extent, metric: Metric, format: TurnFormat) -> Self {
        Self {
            name: metric.name(),
            low: metric_value(metric, extent.low, format),
            high: metric_value(metric, extent.high, format),
        }
    }
}

/// How far along its axis a value is, from 0 to 1.
fn place(extent: &Extent, value: u64) -> f64 {
    POINT_MARGIN + (1.0 - 2.0 * POINT_MARGIN) * extent.share(value)
}

fn chart(label: &str, across: Axis, up: Axis, marks: Markup) -> Markup {
    let sideways = format!("translate({LABELS_BESIDE} {}) rotate(-90)", (TOP + BOTTOM) / 2.0);
    html! {
        svg.chart viewBox="0 0 400 190" role="img" aria-label=(label) {
            path.axis d=(format!("M{LEFT} {TOP}V{BOTTOM}H{RIGHT}")) {}
            text x=(LEFT) y=(LABELS_BELOW) { (across.low) }
            text x=((LEFT + RIGHT) / 2.0) y=(LABELS_BELOW) text-anchor="middle" { (across.name) }
            text x=(RIGHT) y=(LABELS_BELOW) text-anchor="end" { (across.high) }
            text x=(LABELS_BESIDE) y=(BOTTOM) text-anchor="end" { (up.low) }
            text transform=(sideways) text-anchor="middle" { (up.name) }
            text x=(LABELS_BESIDE) y=(TOP + LABEL_HEIGHT) text-anchor="end" { (up.high) }
            (marks)
        }
    }
}

pub fn histogram(view: &View) -> Markup {
    let buckets = &view.histogram;
    let Some(first) = buckets.first() else { return html! {} };
    let last = buckets.last().unwrap_or(first);
    let format = TurnFormat::new(view.cases, buckets.iter().map(|bucket| bucket.from));
    let shown = |value| metric_value(view.metric, value, format);
    let own = view.own.as_ref().map(|own| view.metric.of(own.score));
    let most = buckets.iter().map(|bucket| bucket.players).max().unwrap_or(1);
    let slot = (RIGHT - LEFT) / buckets.len() as f64;
    let width = (slot - BAR_GAP).min(MAX_BAR_WIDTH);
    let filled = buckets.iter().enumerate().filter(|(_, bucket)| bucket.players > 0);
    let bars = html! {
        @for (index, &Bucket { from, to, players }) in filled {
            @let height = ((BOTTOM - TOP) * players as f64 / most as f64).max(MIN_BAR_HEIGHT);
            @let centre = LEFT + slot * (index as f64 + 0.5);
            @let top = BOTTOM - height;
            rect x=(format!("{:.1}", centre - width / 2.0)) y=(format!("{top:.1}"))
                width=(format!("{width:.1}")) height=(format!("{height:.1}")) {
                title {
                    (shown(from))
                    @if to > from { " to " (shown(to)) }
                    ": " (counted(players, "player"))
                }
            }
            @if own.is_some_and(|own| (from..=to).contains(&own)) {
                path.pointer d=(format!("M{centre:.1} {:.1}l-6 -10h12z", top - POINTER_GAP)) {}
            }
        }
    };
    let across = Axis::over(&Extent { low: first.from, high: last.to }, view.metric, format);
    let up = Axis { name: "players", low: "0".into(), high: counted(most, "") };
    chart("Histogram of players' bests", across, up, bars)
}

/// Size against turns.
pub fn front(rows: &[Row], format: TurnFormat) -> Markup {
    let turns = Extent::of(rows, Metric::Turns);
    let size = Extent::of(rows, Metric::Size);
    let points = html! {
        @for Row { name, score, .. } in rows {
            @let x = LEFT + (RIGHT - LEFT) * place(&turns, score.turns) - POINT_SIDE / 2.0;
            @let y = BOTTOM - (BOTTOM - TOP) * place(&size, score.size) - POINT_SIDE / 2.0;
            rect x=(format!("{x:.0}")) y=(format!("{y:.0}"))
                width=(POINT_SIDE) height=(POINT_SIDE) {
                title {
                    (name) ": " (format.turns(score.turns)) ", size " (counted(score.size, ""))
                }
            }
        }
    };
    let across = Axis::over(&turns, Metric::Turns, format);
    chart("The Pareto front", across, Axis::over(&size, Metric::Size, format), points)
}

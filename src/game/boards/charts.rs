//! A board's histogram, and its Pareto front.

use bevy_egui::egui::{Align2, FontId, Margin, Rect, Sense, Ui, Vec2, pos2, vec2};

use crate::board::ranking::Extent;
use crate::board::{Row, View};
use crate::game::theme::palette::{DIM, FAINT, GOLD, INK, TEXT};
use crate::game::theme::{ROUNDING, SMALL_TEXT};
use crate::machine::counted;
use crate::puzzle::{Metric, TurnFormat};

const HISTOGRAM_HEIGHT: f32 = 76.0;
/// Room for the words above and below the bars.
const PLOT_MARGIN: Margin = Margin::symmetric(4, 16);
const BAR_GAP: f32 = 2.0;
const FRONT_HEIGHT: f32 = 110.0;
/// Room for the words beside and below the points.
const FRONT_MARGIN: Margin = Margin { left: 76, right: 24, top: 12, bottom: 26 };
const POINT: Vec2 = Vec2::splat(7.0);
const LABEL_GAP: f32 = 9.0;

pub fn histogram(ui: &mut Ui, view: &View, format: TurnFormat) {
    let Some((first, last)) = view.histogram.first().zip(view.histogram.last()) else { return };
    let (rect, response) =
        ui.allocate_exact_size(vec2(ui.available_width(), HISTOGRAM_HEIGHT), Sense::hover());
    let plot = rect - PLOT_MARGIN;
    let painter = ui.painter();
    let write = |at, align, text: &str, colour| {
        painter.text(at, align, text, FontId::proportional(SMALL_TEXT), colour)
    };
    let value = |value: u64| {
        if view.metric == Metric::Turns { format.mean(value) } else { counted(value, "") }
    };
    painter.rect_filled(rect, ROUNDING, INK);

    let tallest = view.histogram.iter().map(|bucket| bucket.players).max().unwrap_or(0).max(1);
    let own = view.own.as_ref().map(|row| view.metric.of(row.score));
    let width = plot.width() / view.histogram.len() as f32;
    for (index, bucket) in view.histogram.iter().enumerate() {
        let height = (plot.height() * bucket.players as f32 / tallest as f32).ceil();
        let corner = pos2(plot.left() + width * index as f32, plot.bottom() - height);
        let bar = Rect::from_min_size(corner, vec2(width - BAR_GAP, height));
        let is_own = own.is_some_and(|own| (bucket.from..=bucket.to).contains(&own));
        painter.rect_filled(bar, 0.0, if is_own { GOLD } else { FAINT });
        if is_own {
            write(bar.center_top(), Align2::CENTER_BOTTOM, "you", GOLD);
        }
        if response.hover_pos().is_some_and(|pointer| bar.x_range().contains(pointer.x)) {
            let players = counted(bucket.players, "player");
            response.clone().on_hover_text_at_pointer(format!(
                "{} to {}: {players}",
                value(bucket.from),
                value(bucket.to)
            ));
        }
    }
    write(plot.left_bottom(), Align2::LEFT_TOP, &value(first.from), DIM);
    write(plot.center_bottom(), Align2::CENTER_TOP, view.metric.name(), DIM);
    write(plot.right_bottom(), Align2::RIGHT_TOP, &value(last.to), DIM);
}

/// Size against turns. Nothing for a single point.
pub fn front(ui: &mut Ui, view: &View, format: TurnFormat) {
    if view.front.len() < 2 {
        return;
    }
    let (rect, _) =
        ui.allocate_exact_size(vec2(ui.available_width(), FRONT_HEIGHT), Sense::hover());
    let plot = rect - FRONT_MARGIN;
    let turns = Extent::of(&view.front, Metric::Turns);
    let size = Extent::of(&view.front, Metric::Size);
    ui.painter().rect_filled(rect, ROUNDING, INK);
    for Row { name, score, entry, .. } in &view.front {
        let centre = plot.lerp_inside(vec2(
            turns.share(score.turns) as f32,
            1.0 - size.share(score.size) as f32,
        ));
        let is_own = view.own.as_ref().is_some_and(|own| own.name == *name);
        let point = Rect::from_center_size(centre, POINT);
        ui.painter().rect_filled(point, 0.0, if is_own { GOLD } else { TEXT });
        let tip =
            format!("{name}: {}, size {}", format.turns(score.turns), counted(score.size, ""));
        ui.interact(point.expand2(POINT), ui.id().with(entry), Sense::hover()).on_hover_text(tip);
    }
    let axes = plot.expand(LABEL_GAP);
    for (at, align, text) in [
        (pos2(plot.left(), axes.bottom()), Align2::CENTER_TOP, format.mean(turns.low)),
        (axes.center_bottom(), Align2::CENTER_TOP, "turns".into()),
        (axes.right_bottom(), Align2::RIGHT_TOP, format.mean(turns.high)),
        (pos2(axes.left(), plot.top()), Align2::RIGHT_CENTER, counted(size.high, "")),
        (axes.left_center(), Align2::RIGHT_CENTER, "size".into()),
        (pos2(axes.left(), plot.bottom()), Align2::RIGHT_CENTER, counted(size.low, "")),
    ] {
        ui.painter().text(at, align, text, FontId::proportional(SMALL_TEXT), DIM);
    }
}

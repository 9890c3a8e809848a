//! A board's rows, and its histogram.

use bevy_egui::egui::{self, Align2, FontId, Margin, Rect, RichText, Sense, Ui, pos2, vec2};

use crate::board::View;
use crate::game::theme::palette::{DIM, FAINT, GOLD, INK, TEXT};
use crate::game::theme::{ROUNDING, SMALL_TEXT, at_right, caption, cell, mono};
use crate::machine::counted;
use crate::puzzle::{Metric, Score, TurnFormat};

/// Each one's title and width.
const COLUMNS: [(&str, f32); 5] =
    [("#", 44.0), ("Name", 160.0), ("Turns", 84.0), ("Size", 50.0), ("Workers", 62.0)];
const ROW_HEIGHT: f32 = 18.0;
const HISTOGRAM_HEIGHT: f32 = 76.0;
/// Room for the words above and below the bars.
const PLOT_MARGIN: Margin = Margin::symmetric(4, 16);
const BAR_GAP: f32 = 2.0;

pub struct Entry<'a> {
    pub rank: usize,
    pub name: &'a str,
    pub score: Score,
    pub own: bool,
    pub watchable: bool,
    /// The button that takes it off the board, or makes it private.
    pub removal: Option<&'a str>,
}

pub enum Choice {
    Watch,
    Remove,
}

/// Returns the index of the entry whose button was pressed.
pub fn show<'a>(
    ui: &mut Ui,
    id: &str,
    format: TurnFormat,
    entries: impl Iterator<Item = Entry<'a>>,
) -> Option<(usize, Choice)> {
    let mut chosen = None;
    ui.push_id(id, |ui| {
        ui.spacing_mut().item_spacing.y = 1.0;
        ui.spacing_mut().interact_size.y = ROW_HEIGHT;
        ui.style_mut().wrap_mode = Some(egui::TextWrapMode::Truncate);
        for (index, entry) in entries.enumerate() {
            if index == 0 {
                ui.horizontal(head);
            }
            if let Some(choice) = ui.horizontal(|ui| row(ui, &entry, format)).inner {
                chosen = Some((index, choice));
            }
        }
    });
    chosen
}

fn head(ui: &mut Ui) {
    for (title, width) in COLUMNS {
        cell(ui, width, |ui| caption(ui, title));
    }
}

fn row(ui: &mut Ui, entry: &Entry, format: TurnFormat) -> Option<Choice> {
    let texts = [
        mono(counted(entry.rank, "")),
        RichText::new(if entry.own { format!("▸ {}", entry.name) } else { entry.name.into() }),
        mono(format.mean(entry.score.turns)),
        mono(counted(entry.score.size, "")),
        mono(counted(entry.score.workers, "")),
    ];
    for (text, (_, width)) in texts.into_iter().zip(COLUMNS) {
        cell(ui, width, |ui| ui.label(text.color(if entry.own { GOLD } else { TEXT })));
    }
    at_right(ui, |ui| {
        let watch = entry.watchable && ui.small_button("Watch").clicked();
        let remove = entry.removal.is_some_and(|label| ui.small_button(label).clicked());
        watch.then_some(Choice::Watch).or(remove.then_some(Choice::Remove))
    })
}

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

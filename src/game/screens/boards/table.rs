//! A board's rows, and its histogram.

use bevy_egui::egui::{Align2, FontId, Rect, RichText, Sense, Ui, pos2, vec2};

use crate::board::View;
use crate::game::theme::palette::{DIM, FAINT, GOLD, INK, TEXT};
use crate::game::theme::{at_right, caption, cell, mono};
use crate::machine::counted;
use crate::puzzle::Score;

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
    entries: impl Iterator<Item = Entry<'a>>,
) -> Option<(usize, Choice)> {
    const COLUMNS: [(&str, f32); 5] =
        [("#", 44.0), ("Name", 160.0), ("Turns", 70.0), ("Size", 50.0), ("Workers", 62.0)];
    let mut chosen = None;
    ui.push_id(id, |ui| {
        (ui.spacing_mut().item_spacing.y, ui.spacing_mut().interact_size.y) = (1.0, 18.0);
        ui.style_mut().wrap_mode = Some(bevy_egui::egui::TextWrapMode::Truncate);
        for (index, entry) in entries.enumerate() {
            if index == 0 {
                ui.horizontal(|ui| {
                    COLUMNS
                        .iter()
                        .for_each(|&(title, width)| _ = cell(ui, width, |ui| caption(ui, title)))
                });
            }
            let number = |number: u64| mono(counted(number, ""));
            let Score { turns, size, workers } = entry.score;
            let name = RichText::new(if entry.own {
                format!("▸ {}", entry.name)
            } else {
                entry.name.into()
            });
            ui.horizontal(|ui| {
                for (text, (_, width)) in
                    [number(entry.rank as u64), name, number(turns), number(size), number(workers)]
                        .into_iter()
                        .zip(COLUMNS)
                {
                    cell(ui, width, |ui| ui.label(text.color(if entry.own { GOLD } else { TEXT })));
                }
                at_right(ui, |ui| {
                    if entry.watchable && ui.small_button("Watch").clicked() {
                        chosen = Some((index, Choice::Watch));
                    }
                    if entry.removal.is_some_and(|label| ui.small_button(label).clicked()) {
                        chosen = Some((index, Choice::Remove));
                    }
                });
            });
        }
    });
    chosen
}

pub fn histogram(ui: &mut Ui, view: &View) {
    let (Some(first), Some(last)) = (view.histogram.first(), view.histogram.last()) else { return };
    let (rect, response) = ui.allocate_exact_size(vec2(ui.available_width(), 76.0), Sense::hover());
    let (painter, plot) = (
        ui.painter(),
        rect.shrink(4.0).with_min_y(rect.top() + 16.0).with_max_y(rect.bottom() - 16.0),
    );
    painter.rect_filled(rect, 2.0, INK);
    let tallest = view.histogram.iter().map(|bucket| bucket.players).max().unwrap_or(0).max(1);
    let own = view.own.as_ref().map(|row| view.metric.of(row.score));
    let width = plot.width() / view.histogram.len() as f32;
    for (index, bucket) in view.histogram.iter().enumerate() {
        let height = (plot.height() * bucket.players as f32 / tallest as f32).ceil();
        let bar = Rect::from_min_size(
            pos2(plot.left() + width * index as f32, plot.bottom() - height),
            vec2(width - 2.0, height),
        );
        let mine = own.is_some_and(|own| (bucket.from..=bucket.to).contains(&own));
        painter.rect_filled(bar, 0.0, if mine { GOLD } else { FAINT });
        if mine {
            painter.text(
                bar.center_top(),
                Align2::CENTER_BOTTOM,
                "you",
                FontId::proportional(12.0),
                GOLD,
            );
        }
        if response.hover_pos().is_some_and(|pointer| bar.x_range().contains(pointer.x)) {
            response.clone().on_hover_text_at_pointer(format!(
                "{} to {}: {}",
                bucket.from,
                bucket.to,
                counted(bucket.players, "player")
            ));
        }
    }
    for (at, align, text) in [
        (plot.left_bottom(), Align2::LEFT_TOP, counted(first.from, "")),
        (plot.center_bottom(), Align2::CENTER_TOP, view.metric.name().into()),
        (plot.right_bottom(), Align2::RIGHT_TOP, counted(last.to, "")),
    ] {
        painter.text(at, align, text, FontId::proportional(12.0), DIM);
    }
}

//! A score against the marks, the player's own records and the board.

use bevy_egui::egui::{self, Color32, RichText, Ui};

use super::ShowResult;
use crate::game::boards::Boards;
use crate::game::player::Campaign;
use crate::game::theme::palette::{CYAN, FAINT, Signals, TEXT};
use crate::game::theme::{
    GAP, at_right, caption, cell, dim, medal_colour, medal_marks, medal_pic, meter, mono, pic_label,
};
use crate::machine::counted;
use crate::puzzle::{Medal, Metric};

const MEDAL_WIDTH: f32 = 18.0;
const NAME_WIDTH: f32 = 126.0;
const VALUE_WIDTH: f32 = 84.0;
const ROW_HEIGHT: f32 = 18.0;

/// One line on how this compares, and what there is left to win.
pub fn verdict(result: &ShowResult) -> String {
    let turns = result.pass.score.turns;
    let previous = result.previous.map(|previous| previous.turns);
    let format = result.level.turn_format(previous.into_iter().chain([turns]));
    let own = match previous {
        Some(before) if turns < before => {
            format!("A new best, by {}. ", format.turns(before - turns))
        }
        Some(before) if turns > before => format!("Your best is still {}. ", format.mean(before)),
        _ => String::new(),
    };
    // Of marks that are the same, the better medal is the one to win.
    let marks = medal_marks(&result.level);
    let next =
        marks.iter().filter(|mark| mark.turns < turns).max_by_key(|mark| (mark.turns, mark.medal));
    let goal = match (next, marks.last()) {
        (Some(next), _) => {
            format!("Save {} for {}.", format.turns(turns - next.turns), next.medal.name())
        }
        (None, Some(best)) if turns < best.turns => "That beats the best solution we know.".into(),
        (None, Some(_)) if result.level.proved_optimal.is_some() => {
            "No solution can be faster.".into()
        }
        (None, Some(_)) => "That equals the best solution we know.".into(),
        (None, None) => String::new(),
    };
    own + &goal
}

struct Bar {
    name: String,
    value: u64,
    medal: Option<Medal>,
    colour: Color32,
}

impl Bar {
    fn plain(name: &str, value: u64, colour: Color32) -> Self {
        Self { name: name.into(), value, medal: None, colour }
    }
}

/// Turns on the left, and size and workers on the right. `grown` goes from 0 to 1.
pub fn show(
    ui: &mut Ui,
    result: &ShowResult,
    campaign: &Campaign,
    boards: &mut Boards,
    grown: f32,
) {
    let good = Signals::of(ui.ctx()).good;
    let mut chart = |ui: &mut Ui, metric: Metric| {
        let mut bars = vec![Bar::plain("This solution", metric.of(result.pass.score), good)];
        bars.extend(own_bars(result, campaign, metric));
        let rival = boards.best_rival(&result.level, metric);
        bars.extend(rival.map(|(name, score)| Bar::plain(&name, metric.of(score), CYAN)));
        show_bars(ui, result, metric, bars, grown);
    };
    ui.scope(|ui| {
        ui.spacing_mut().item_spacing = egui::vec2(2.0 * GAP, 2.0);
        ui.spacing_mut().interact_size.y = ROW_HEIGHT;
        ui.columns_const(|[left, right]| {
            chart(left, Metric::Turns);
            chart(right, Metric::Size);
            chart(right, Metric::Workers);
        });
    });
}

/// The marks, and what the player had done before.
fn own_bars(result: &ShowResult, campaign: &Campaign, metric: Metric) -> Vec<Bar> {
    let score = result.pass.score;
    if metric != Metric::Turns {
        let others =
            campaign.progress.history(&result.level).iter().filter(|&&other| other != score);
        let record = others.map(|&other| metric.of(other)).min();
        return Vec::from_iter(record.map(|record| Bar::plain("Your best other", record, FAINT)));
    }
    let marks = medal_marks(&result.level).into_iter().rev().map(|mark| Bar {
        medal: Some(mark.medal),
        ..Bar::plain(mark.name, mark.turns, medal_colour(mark.medal))
    });
    marks
        .chain(
            result.previous.map(|previous| Bar::plain("Your previous best", previous.turns, FAINT)),
        )
        .collect()
}

/// The least first.
fn show_bars(ui: &mut Ui, result: &ShowResult, metric: Metric, mut bars: Vec<Bar>, grown: f32) {
    bars.sort_by_key(|bar| bar.value);
    let longest = bars.last().map_or(1, |bar| bar.value.max(1));
    let format = result.level.turn_format(bars.iter().map(|bar| bar.value));
    caption(ui, metric.name());
    if let [Bar { value, .. }] = bars[..]
        && metric != Metric::Turns
    {
        ui.horizontal(|ui| {
            ui.label(mono(counted(value, "")));
            ui.label(dim("There is nothing to compare it with yet."));
        });
        return;
    }

    for Bar { name, value, medal, colour } in bars {
        ui.horizontal(|ui| {
            ui.spacing_mut().item_spacing.x = GAP / 2.0;
            cell(ui, MEDAL_WIDTH, |ui| {
                medal.map(|medal| pic_label(ui, medal_pic(Some(medal)), 1.0))
            });
            let name = RichText::new(name).color(colour.lerp_to_gamma(TEXT, 0.4));
            cell(ui, NAME_WIDTH, |ui| ui.add(egui::Label::new(name).truncate()));
            meter(
                ui,
                grown * value as f32 / longest as f32,
                ui.available_width() - VALUE_WIDTH,
                colour,
            );
            let value =
                if metric == Metric::Turns { format.mean(value) } else { counted(value, "") };
            at_right(ui, |ui| ui.label(mono(value)));
        });
    }
}

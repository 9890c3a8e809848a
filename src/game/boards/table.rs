//! A board's rows.

use bevy_egui::egui::{self, RichText, Ui};

use super::requests::Purpose;
use crate::game::theme::palette::{GOLD, TEXT};
use crate::game::theme::{at_right, caption, cell, mono};
use crate::machine::counted;
use crate::puzzle::{Score, TurnFormat};

pub const RANK: Column = Column { title: "#", width: 44.0 };
pub const NAME: Column = Column { title: "Name", width: 180.0 };
const TURNS: Column = Column { title: "Turns", width: 80.0 };
const SIZE: Column = Column { title: "Size", width: 46.0 };
const WORKERS: Column = Column { title: "Workers", width: 62.0 };
const ROW_HEIGHT: f32 = 18.0;

#[derive(Clone, Copy)]
pub struct Column<'a> {
    pub title: &'a str,
    pub width: f32,
}

pub struct Entry<'a> {
    /// Its rank, or whatever else is in the first column.
    pub lead: String,
    pub name: &'a str,
    pub score: Score,
    pub own: bool,
    pub watchable: bool,
    pub raceable: bool,
    /// The button that takes it off the board, or makes it private.
    pub removal: Option<&'a str>,
}

#[derive(Clone, Copy)]
pub enum Choice {
    Take(Purpose),
    Remove,
}

/// Returns the index of the entry whose button was pressed.
pub fn show<'a>(
    ui: &mut Ui,
    id: &str,
    first_column: Column,
    format: TurnFormat,
    entries: impl Iterator<Item = Entry<'a>>,
) -> Option<(usize, Choice)> {
    let columns = [first_column, NAME, TURNS, SIZE, WORKERS];
    let mut chosen = None;
    lay_out(ui, id, &columns, entries, |ui, index, entry| {
        let Score { turns, size, workers } = entry.score;
        let numbers = [format.mean(turns), counted(size, ""), counted(workers, "")];
        cells(ui, &columns, entry.lead.clone(), entry.name, numbers, entry.own);
        if let Some(choice) = at_right(ui, |ui| buttons(ui, &entry)) {
            chosen = Some((index, choice));
        }
    });
    chosen
}

/// The columns' titles, if there is any item, and then a row for each with its index.
pub fn lay_out<T>(
    ui: &mut Ui,
    id: &str,
    columns: &[Column],
    items: impl Iterator<Item = T>,
    mut row: impl FnMut(&mut Ui, usize, T),
) {
    ui.push_id(id, |ui| {
        ui.spacing_mut().item_spacing.y = 1.0;
        ui.spacing_mut().interact_size.y = ROW_HEIGHT;
        ui.style_mut().wrap_mode = Some(egui::TextWrapMode::Truncate);
        for (index, item) in items.enumerate() {
            if index == 0 {
                ui.horizontal(|ui| head(ui, columns));
            }
            ui.horizontal(|ui| row(ui, index, item));
        }
    });
}

pub fn cells(
    ui: &mut Ui,
    columns: &[Column],
    lead: String,
    name: &str,
    numbers: impl IntoIterator<Item = String>,
    is_own: bool,
) {
    let name = RichText::new(if is_own { format!("▸ {name}") } else { name.into() });
    let texts = [mono(lead), name].into_iter().chain(numbers.into_iter().map(mono));
    for (text, column) in texts.zip(columns) {
        cell(ui, column.width, |ui| ui.label(text.color(if is_own { GOLD } else { TEXT })));
    }
}

fn head(ui: &mut Ui, columns: &[Column]) {
    for column in columns {
        cell(ui, column.width, |ui| caption(ui, column.title));
    }
}

/// From right to left.
fn buttons(ui: &mut Ui, entry: &Entry) -> Option<Choice> {
    let offered = [
        (entry.watchable.then_some("Watch"), Choice::Take(Purpose::Watch)),
        (entry.raceable.then_some("Race"), Choice::Take(Purpose::Race)),
        (entry.removal, Choice::Remove),
    ];
    let mut chosen = None;
    for (label, choice) in offered {
        if label.is_some_and(|label| ui.small_button(label).clicked()) {
            chosen = Some(choice);
        }
    }
    chosen
}

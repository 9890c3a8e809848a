//! A world's map with its rows and columns stretched, before anything is put on it.

use std::borrow::Cow;
use std::collections::BTreeMap;
use std::sync::{Arc, OnceLock};

use super::thing::Amount;
use super::{Stretch, World};
use crate::lang::bamul::Spot;
use crate::machine::Dice;

#[derive(Clone, Debug)]
pub struct Drawing {
    pub width: u16,
    pub height: u16,
    /// Row by row.
    pub floor: Arc<[bool]>,
    /// The squares whose symbols stand for something, in reading order.
    pub symbols: Vec<(Spot, char)>,
    /// The squares of each symbol that is scattered on, in reading order.
    pub free: BTreeMap<char, Vec<Spot>>,
}

/// The drawing of a world that does not stretch, once it has been made. It is no part of the
/// world's value.
#[derive(Clone, Debug, Default)]
pub struct KeptDrawing(OnceLock<Arc<Drawing>>);

impl PartialEq for KeptDrawing {
    fn eq(&self, _: &Self) -> bool {
        true
    }
}

impl World {
    pub(super) fn columns(&self) -> usize {
        self.map.iter().map(|row| row.chars().count()).max().unwrap_or(0)
    }

    /// How many times each column and each row appears, where `choose` settles the stretched ones.
    pub(super) fn repeats(
        &self,
        mut choose: impl FnMut(Amount) -> usize,
    ) -> (Vec<usize>, Vec<usize>) {
        let mut columns = vec![1; self.columns()];
        let mut rows = vec![1; self.map.len()];
        for &stretch in &self.stretch {
            match stretch {
                Stretch::Column(x, times) => columns[x] = choose(times),
                Stretch::Row(y, times) => rows[y] = choose(times),
            }
        }
        (columns, rows)
    }

    /// The world must have passed its check.
    pub(super) fn drawing(&self, dice: &mut Dice) -> Cow<'_, Drawing> {
        if self.stretch.is_empty() {
            Cow::Borrowed(self.kept.0.get_or_init(|| self.draw(dice).into()))
        } else {
            Cow::Owned(self.draw(dice))
        }
    }

    fn draw(&self, dice: &mut Dice) -> Drawing {
        let (columns, rows) = self.repeats(|times| times.roll(dice) as usize);
        let width = columns.iter().sum::<usize>();
        let height = rows.iter().sum::<usize>();
        let mut floor = Vec::with_capacity(width * height);
        let mut symbols = Vec::new();
        let mut free: BTreeMap<_, _> =
            self.scatter.iter().map(|scatter| (scatter.on, Vec::new())).collect();
        let drawn_rows =
            self.map.iter().zip(rows).flat_map(|(row, times)| std::iter::repeat_n(row, times));
        for (row, y) in drawn_rows.zip(0..) {
            let mut x = 0;
            for (symbol, &times) in row.chars().chain(std::iter::repeat('#')).zip(&columns) {
                let spots = (x..x + times as u16).map(|x| Spot::new(x, y));
                floor.resize(floor.len() + times, !matches!(symbol, '#' | ' '));
                if symbol == '@' || self.legend.contains_key(&symbol) {
                    symbols.extend(spots.clone().map(|spot| (spot, symbol)));
                }
                if let Some(free) = free.get_mut(&symbol) {
                    free.extend(spots);
                }
                x += times as u16;
            }
        }
        Drawing { width: width as u16, height: height as u16, floor: floor.into(), symbols, free }
    }
}

//! Cells as stone slabs: an Orc's sak, his bag, and the sak that a goal wants.

use bevy_egui::egui::{Color32, Pos2, Rect, Vec2, pos2, vec2};

use crate::game::scene::{Figure, PixelText, TextStyle, TurnFrame};
use crate::game::theme::atlas::pic;
use crate::game::theme::palette::{DIM, MITHRIL};
use crate::lang::Setup;
use crate::lang::orcish::{Cell, OrcGoal, Orcish, Width};

/// The most cells that are stacked up.
const MOST_SLABS: usize = 7;
const SIZE: Vec2 = vec2(32.0, 10.0);
/// A wide slab is two this far either side of its middle, with a plain piece over the join.
const WIDE_SHIFT: Vec2 = vec2(11.0, 0.0);
const MIDDLE: Rect = Rect { min: pos2(8.0, 0.0), max: pos2(24.0, SIZE.y) };
const CAPTION: Vec2 = vec2(0.0, 8.0);
const TOP: Color32 = Color32::from_rgb(255, 236, 180);
const LOWER: Color32 = Color32::from_gray(205);
const ENGRAVING: Color32 = Color32::from_rgb(0x5a, 0x22, 0x1e);
/// The tint of a cell that is wanted and not yet there.
pub(super) const GHOST: Color32 = Color32::from_rgb(0x30, 0x50, 0x68);

#[derive(Clone, Copy, Default)]
pub(super) struct Slab(pub Width);

impl Slab {
    pub fn size(self) -> Vec2 {
        if self.0 == Width::Bits32 { SIZE + 2.0 * WIDE_SHIFT } else { SIZE }
    }

    pub fn show(self, figure: &mut Figure, cell: Cell, at: Pos2, tint: Color32) {
        let slab = pic("camp/slab", 0).tinted(tint);
        if self.0 == Width::Bits32 {
            figure.attach("slab", slab.centred(at - WIDE_SHIFT));
            figure.attach("slab", slab.centred(at + WIDE_SHIFT));
            figure.attach("slab", slab.cropped(MIDDLE).centred(at));
        } else {
            figure.attach("slab", slab.centred(at));
        }
        let ink = if tint == GHOST { MITHRIL } else { ENGRAVING };
        figure.label("cell", PixelText::new(TextStyle::Engraved, format!("{cell:x}"), ink), at);
    }

    /// The top of a stack of cells. `tint` is given each one's index.
    pub fn show_pile(
        self,
        figure: &mut Figure,
        name: &str,
        cells: &[Cell],
        floor: Pos2,
        tint: impl Fn(usize) -> Color32,
    ) {
        let hidden = cells.len().saturating_sub(MOST_SLABS);
        for (height, &cell) in cells[hidden..].iter().enumerate() {
            let at = floor - vec2(0.0, SIZE.y * (height as f32 + 0.5));
            self.show(figure, cell, at, tint(hidden + height));
        }
        let caption = if hidden > 0 { format!("{name}+{hidden}") } else { name.into() };
        figure.label("pile", PixelText::outlined(caption, DIM), floor + CAPTION);
    }
}

/// For a pile of real cells, whose top stands out.
pub(super) fn top_lit(cells: &[Cell]) -> impl Fn(usize) -> Color32 {
    let count = cells.len();
    move |index| if index + 1 == count { TOP } else { LOWER }
}

/// The cells that a goal asks for, as its Orc would hold them.
pub(super) fn wanted_cells(frame: &TurnFrame<Orcish>, goal: &OrcGoal) -> Vec<Cell> {
    let mask = frame.after.orcs[goal.orc_index(frame.after)].tawka.width.mask();
    let values = goal.values(&frame.run.verdict.case.expected);
    values.iter().map(|&value| value as Cell & mask).collect()
}

pub(super) fn wanted_sak(frame: &TurnFrame<Orcish>, orc: usize) -> Option<Vec<Cell>> {
    let Setup::Orcish(setup) = frame.setup() else { return None };
    let is_his =
        |goal: &&OrcGoal| matches!(goal, OrcGoal::Sak { .. }) && goal.orc_index(frame.after) == orc;
    setup.goals.iter().find(is_his).map(|goal| wanted_cells(frame, goal))
}

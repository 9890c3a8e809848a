//! Under each Orc's floor: the memz that the level is about, and what it should come to hold.

use std::ops::Range;

use bevy::prelude::*;
use bevy_egui::egui::{Color32, Pos2, Rect, Vec2, pos2, vec2};

use super::hall::Hall;
use super::slabs::{GHOST, Slab, wanted_cells};
use super::{EFFECT_PHASE, SYSTEMS};
use crate::game::scene::{Figure, Frames, Layer, PixelText, Placed, Pose, Spawner, TurnFrame};
use crate::game::schedule::PoseSet;
use crate::game::theme::palette::{DIM, INK, MITHRIL, shade_of_value};
use crate::lang::Setup;
use crate::lang::orcish::{Cell, DRP, Deed, OrcGoal, Orcish, Store};
use crate::puzzle::staging::Shown;

/// From the floor to the first caption, and from a caption to its cells.
pub(super) const TOP: f32 = 24.0;
const CAPTION_HEIGHT: f32 = 6.0;
/// With more rows of slabs than this, the cells are bars.
const MOST_SLAB_ROWS: usize = 3;
const BAR_HEIGHT: f32 = 24.0;
const BAR_PITCHES: Range<f32> = 2.0..8.0;
/// Of memz that the level does not speak of, the fullest stretch of this length is shown.
const OWN_CELLS: Cell = 32;
const TOUCHED: Color32 = Color32::from_rgb(255, 236, 120);
const RESTING: Color32 = Color32::from_gray(205);

/// By its Orc's index.
#[derive(Component, Clone, Copy, PartialEq, Eq, Hash)]
struct Cellar(usize);

pub(super) fn plugin(app: &mut App) {
    app.add_systems(Update, spawn_cellars.in_set(PoseSet::Spawn).in_set(SYSTEMS));
    app.add_systems(Update, pose_cellars.in_set(PoseSet::Animate).in_set(SYSTEMS));
}

/// The stretch of an Orc's memz that is shown, and what a goal wants in some of it.
pub(super) struct Shelf {
    addresses: Range<Cell>,
    wanted: Vec<(Cell, Cell)>,
    /// The cell that fills a bar, at least.
    highest: Cell,
}

impl Shelf {
    pub fn of(frame: &TurnFrame<Orcish>, orc: usize) -> Option<Self> {
        Self::of_level(frame, orc).or_else(|| Self::in_use(frame, orc))
    }

    /// What is dealt to him or asked of him, unless the level stages his memz itself.
    fn of_level(frame: &TurnFrame<Orcish>, orc: usize) -> Option<Self> {
        let Setup::Orcish(setup) = frame.setup() else { return None };
        let mut stretches = Vec::new();
        let mut highest = 1;
        for deal in &setup.orcs.get(orc)?.dealt {
            if let Store::Memz(start) = deal.into {
                stretches.push(start..start + deal.count as Cell);
                highest = highest.max(deal.high);
            }
        }
        let mut wanted = Vec::new();
        for goal in setup.goals.iter().filter(|goal| goal.orc_index(frame.after) == orc) {
            if let OrcGoal::Memz { at, .. } = goal {
                let cells = wanted_cells(frame, goal);
                stretches.push(*at..at + cells.len() as Cell);
                wanted.extend((*at..).zip(cells));
            }
        }
        // Of stretches that lie apart, only the first is shown.
        stretches.sort_by_key(|stretch| stretch.start);
        let join = |all: Range<Cell>, next: Range<Cell>| {
            if next.start <= all.end { all.start..all.end.max(next.end) } else { all }
        };
        let addresses = stretches.into_iter().reduce(join).filter(|it| !it.is_empty())?;
        let is_staged = staged(frame, orc).any(|shown| matches!(shown, Shown::Memz(_)));
        (!is_staged).then_some(Self { addresses, wanted, highest })
    }

    /// What he puts there himself. It is chosen by the end of the run, as far as that has been
    /// read, so that the view does not jump.
    fn in_use(frame: &TurnFrame<Orcish>, orc: usize) -> Option<Self> {
        let rows = frame.furthest().orcs[orc].memz.rows();
        let cells =
            rows.take_while(|&(start, _)| start < DRP).flat_map(|(start, row)| (start..).zip(row));
        let used: Vec<_> =
            cells.filter(|&(_, &cell)| cell != 0).map(|(address, _)| address).collect();
        let within_reach =
            |from: usize| &used[from..used.partition_point(|&at| at < used[from] + OWN_CELLS)];
        let fullest =
            (0..used.len()).rev().map(within_reach).max_by_key(|stretch| stretch.len())?;
        let first = *fullest.first()?;
        let last = *fullest.last()?;
        let has_room = staged(frame, orc).next().is_none();
        has_room.then(|| Self { addresses: first..last + 1, wanted: Vec::new(), highest: 1 })
    }

    fn wanted_at(&self, address: Cell) -> Option<Cell> {
        self.wanted.iter().find(|&&(at, _)| at == address).map(|&(_, cell)| cell)
    }

    /// How many slabs go in a row, if it is shown as slabs.
    fn slabs_in_a_row(&self, hall: &Hall) -> Option<usize> {
        let count = self.addresses.len();
        let in_a_row = ((hall.cellar_width / hall.slab.size().x) as usize).max(1);
        (count.div_ceil(in_a_row) <= MOST_SLAB_ROWS).then(|| in_a_row.min(count))
    }

    /// How far under the floor it reaches.
    pub fn depth(&self, hall: &Hall) -> f32 {
        let rows =
            self.slabs_in_a_row(hall).map(|in_a_row| self.addresses.len().div_ceil(in_a_row));
        TOP + CAPTION_HEIGHT
            + 3.0
            + rows.map_or(BAR_HEIGHT, |rows| rows as f32 * hall.slab.size().y)
    }
}

/// What the level stages of an Orc's values.
fn staged<'a>(frame: &TurnFrame<'a, Orcish>, orc: usize) -> impl Iterator<Item = &'a Shown> {
    let name = &*frame.after.orcs[orc].name;
    let own = frame.staging().workers.iter().filter(move |worker| worker.name == name);
    own.flat_map(|worker| &worker.displays).map(|display| &display.shows)
}

fn spawn_cellars(frames: Frames<Orcish>, halls: Query<&Hall>, mut cellars: Spawner<Cellar>) {
    for frame in frames.iter() {
        let Ok(hall) = halls.get(frame.scene.entity) else { continue };
        cellars.keep(frame.scene, hall.orcs_in_view(&frame).map(Cellar));
    }
}

fn pose_cellars(frames: Frames<Orcish>, halls: Query<&Hall>, mut cellars: Query<(&Cellar, Pose)>) {
    for frame in frames.iter() {
        let Ok(hall) = halls.get(frame.scene.entity) else { continue };
        for (Cellar(orc), mut figure) in frame.scene.figures(&mut cellars) {
            let Some(shelf) = Shelf::of(&frame, orc) else { continue };
            let caption_at = hall.post(orc) + vec2(hall.cellar_shift, TOP);
            let caption = format!("memz {:x}", shelf.addresses.start);
            figure.in_layer(Layer::Labels, orc);
            figure.label("caption", PixelText::outlined(caption, DIM), caption_at);
            let view = ShelfView {
                frame: &frame,
                orc,
                top: caption_at + vec2(0.0, CAPTION_HEIGHT),
                shelf,
            };
            match view.shelf.slabs_in_a_row(hall) {
                Some(in_a_row) => view.show_slabs(&mut figure, hall.slab, in_a_row),
                None => view.show_bars(&mut figure, hall.cellar_width),
            }
        }
    }
}

struct ShelfView<'a, 'f> {
    frame: &'a TurnFrame<'f, Orcish>,
    orc: usize,
    /// The middle of its top edge.
    top: Pos2,
    shelf: Shelf,
}

impl ShelfView<'_, '_> {
    fn cell(&self, address: Cell) -> Cell {
        self.frame.changing_at(EFFECT_PHASE).orcs[self.orc].memz.get(address).unwrap_or(0)
    }

    /// The address that he fetches from or stores at in this turn.
    fn touched(&self) -> Option<Cell> {
        let is_access = |werd: &str| matches!(werd, "@" | "!");
        let mut own = self.frame.events().filter(|event| event.orc == self.orc);
        let accesses = own.any(|event| match &event.deed {
            Deed::Executes(werd) => is_access(werd),
            Deed::Hears { token, .. } => is_access(&token.to_string()),
            _ => false,
        });
        self.frame.before.orcs[self.orc].sak.last().copied().filter(|_| accesses)
    }

    fn show_slabs(&self, figure: &mut Figure, slab: Slab, in_a_row: usize) {
        let size = slab.size();
        let first = self.top + vec2((1.0 - in_a_row as f32) * size.x, size.y) / 2.0;
        let touched = self.touched();
        figure.in_layer(Layer::Things, self.orc);
        for (place, address) in self.shelf.addresses.clone().enumerate() {
            let at = first + vec2((place % in_a_row) as f32, (place / in_a_row) as f32) * size;
            let cell = self.cell(address);
            match self.shelf.wanted_at(address) {
                _ if touched == Some(address) => slab.show(figure, cell, at, TOUCHED),
                Some(wanted) if wanted == cell => {
                    slab.show(figure, cell, at, self.frame.options.signals.good);
                }
                Some(wanted) if cell == 0 => slab.show(figure, wanted, at, GHOST),
                _ => slab.show(figure, cell, at, RESTING),
            }
        }
    }

    /// A bar for each cell, with a tick at the height that is wanted. What does not fit is left out.
    fn show_bars(&self, figure: &mut Figure, width: f32) {
        let addresses = self.shelf.addresses.clone();
        let pitch =
            (width / addresses.len() as f32).floor().clamp(BAR_PITCHES.start, BAR_PITCHES.end);
        let addresses = addresses.take((width / pitch) as usize);
        let held = addresses.clone().map(|address| self.cell(address));
        let wanted = self.shelf.wanted.iter().map(|&(_, cell)| cell);
        let highest = held.chain(wanted).fold(self.shelf.highest, Cell::max) as f32;
        let size = vec2(pitch * addresses.len() as f32, BAR_HEIGHT);
        let case = Rect::from_min_size((self.top - vec2(size.x / 2.0, 0.0)).round(), size);
        let touched = self.touched();
        figure.in_layer(Layer::Fittings, self.orc);
        figure.attach("case", Placed::fill(case.expand(1.0), INK));
        for (place, address) in addresses.enumerate() {
            let left = case.left() + pitch * place as f32;
            let bar = |cell: Cell| {
                let top = case.bottom() - (BAR_HEIGHT * cell as f32 / highest).ceil();
                Rect::from_min_max(pos2(left, top), pos2(left + pitch - 1.0, case.bottom()))
            };
            let cell = self.cell(address);
            let is_touched = touched == Some(address);
            let colour =
                if is_touched { Color32::WHITE } else { shade_of_value(cell as f32 / highest) };
            figure.in_layer(Layer::Things, self.orc);
            figure.attach("bar", Placed::fill(bar(cell), colour));
            figure.in_layer(Layer::Front, self.orc);
            if let Some(wanted) = self.shelf.wanted_at(address).map(bar) {
                let tick = Rect::from_min_size(wanted.min, Vec2::new(wanted.width(), 1.0));
                figure.attach("wanted", Placed::fill(tick, MITHRIL));
            }
        }
    }
}

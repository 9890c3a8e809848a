//! The signal hall: where the Orcs and their lines go, and its camera.

use bevy::prelude::*;
use bevy_egui::egui::{Pos2, Rect, Vec2, pos2, vec2};

use super::cellar::Shelf;
use super::slabs::{Slab, wanted_sak};
use super::{SYSTEMS, staged};
use crate::game::run::Interpreter;
use crate::game::scene::{Backdrop, Frames, Framing, TurnFrame};
use crate::game::schedule::PoseSet;
use crate::game::staging::Exhibits;
use crate::lang::orcish::{End, Orcish};

/// The height of the lowest line above the floor, which is at y = 0, and the gap between lines.
pub(super) const RAFTERS: f32 = 100.0;
const LANE: f32 = 13.0;
const OVER_RAFTERS: f32 = 10.0;
const UNDER_FLOOR: f32 = 18.0;
/// Half of a desk, and the gap on either side of a pile of slabs.
const DESK_REACH: f32 = 32.0;
const PILE_GAP: f32 = 3.0;
/// A tribe of up to this many has room to pile up its bags.
const MOST_WITH_BAGS: usize = 2;
/// A larger tribe takes more storeys.
const MOST_IN_A_ROW: usize = 8;
const END_MARGIN: f32 = 6.0;
/// A lone Orc's cellar is wider than his post.
const LONE_CELLAR: f32 = 260.0;
/// How far from its Orc a horn of the lowest lane hangs, how much nearer each lane above, and the
/// least.
const HORN_REACH: f32 = 24.0;
const HORN_STAGGER: f32 = 7.0;
const LEAST_HORN_REACH: f32 = 3.0;

const LONE_ROOM: Vec2 = vec2(270.0, 128.0);
const LEAST_ROOM: Vec2 = vec2(130.0, 92.0);
const EYE_LEVEL: f32 = -34.0;

/// On an Orcish part.
#[derive(Component)]
pub(super) struct Hall {
    pub bounds: Rect,
    pub spacing: f32,
    pub in_a_row: usize,
    pub storeys: usize,
    /// A whole number of the backdrop's squares.
    pub storey_height: f32,
    /// The lane of each line. Lines share one where they do not overlap.
    lanes: Vec<usize>,
    pub slab: Slab,
    pub shows_bags: bool,
    pub cellar_width: f32,
    /// From an Orc to the middle of all that is his.
    pub cellar_shift: f32,
}

impl Default for Hall {
    fn default() -> Self {
        Self {
            bounds: Rect::ZERO,
            spacing: 2.0 * DESK_REACH,
            in_a_row: 1,
            storeys: 1,
            storey_height: Backdrop::SIZE,
            lanes: Vec::new(),
            slab: Slab::default(),
            shows_bags: false,
            cellar_width: 0.0,
            cellar_shift: 0.0,
        }
    }
}

impl Hall {
    fn new(frame: &TurnFrame<Orcish>) -> Self {
        let tribe = frame.after;
        let count = tribe.orcs.len();
        let slab = Slab(tribe.orcs.first().map(|orc| orc.tawka.width).unwrap_or_default());
        let pile_room = slab.size().x + PILE_GAP;
        let shows_bags = count <= MOST_WITH_BAGS;
        let has_wanted_sak = (0..count).any(|orc| wanted_sak(frame, orc).is_some());
        let left = DESK_REACH + if shows_bags { pile_room } else { 0.0 };
        let right = DESK_REACH + PILE_GAP + pile_room * if has_wanted_sak { 2.0 } else { 1.0 };
        let spacing = left + right;

        let storeys = count.div_ceil(MOST_IN_A_ROW).max(1);
        let in_a_row = count.div_ceil(storeys).max(1);
        let lanes = if storeys > 1 { Vec::new() } else { assign_lanes(tribe.lines.all()) };
        let lanes_height = lanes.iter().max().map_or(0.0, |&lane| LANE * (lane as f32 + 0.5));
        let mut hall = Self {
            spacing,
            in_a_row,
            storeys,
            lanes,
            slab,
            shows_bags,
            cellar_width: if count == 1 { LONE_CELLAR } else { spacing - 2.0 * PILE_GAP },
            cellar_shift: ((right - left) / 2.0).round(),
            ..Self::default()
        };
        let shelves = (0..count).filter_map(|orc| Shelf::of(frame, orc));
        let depth = shelves.map(|shelf| shelf.depth(&hall)).fold(UNDER_FLOOR, f32::max);
        let height = RAFTERS + OVER_RAFTERS + depth;
        hall.storey_height = (height / Backdrop::SIZE).ceil() * Backdrop::SIZE;
        hall.bounds = Rect::from_min_max(
            pos2(-left - END_MARGIN, -RAFTERS - OVER_RAFTERS - lanes_height),
            pos2(
                spacing * in_a_row as f32 - left,
                hall.storey_height * (storeys - 1) as f32 + depth,
            ),
        );
        hall
    }

    /// If so, its lines are too many to draw one by one.
    pub fn has_storeys(&self) -> bool {
        self.storeys > 1
    }

    /// The lowest lane, over an Orc.
    pub fn overhead(&self, orc: usize) -> Pos2 {
        self.post(orc) - vec2(0.0, RAFTERS)
    }

    /// From an Orc to the foot of the first or second pile on his right.
    pub fn pile(&self, place: usize) -> Vec2 {
        let width = self.slab.size().x;
        vec2(DESK_REACH + PILE_GAP + width / 2.0 + (width + PILE_GAP) * place as f32, 0.0)
    }

    pub fn orcs_in_view(&self, frame: &TurnFrame<Orcish>) -> impl Iterator<Item = usize> {
        let near = frame.scene.view.rect.expand(self.spacing).x_range();
        (0..frame.after.orcs.len()).filter(move |&orc| near.contains(self.post(orc).x))
    }

    /// The floor under an Orc.
    pub fn post(&self, orc: usize) -> Pos2 {
        let storey = orc / self.in_a_row;
        pos2(self.spacing * (orc % self.in_a_row) as f32, self.storey_height * storey as f32)
    }

    /// The point above `from`'s post at which a line towards `to` leaves.
    pub fn horn(&self, line: usize, from: &End, to: &End) -> Pos2 {
        let lane = self.lanes[line] as f32;
        let reach = (HORN_REACH - HORN_STAGGER * lane).max(LEAST_HORN_REACH);
        let across = if to.orc > from.orc { reach } else { -reach };
        self.post(from.orc) + vec2(across, -RAFTERS - LANE * lane)
    }
}

/// Short lines get the low lanes.
fn assign_lanes(lines: &[[End; 2]]) -> Vec<usize> {
    let spans: Vec<_> = lines.iter().map(|[a, b]| a.orc.min(b.orc)..a.orc.max(b.orc)).collect();
    let mut order: Vec<_> = (0..lines.len()).collect();
    order.sort_by_key(|&line| spans[line].len());
    let mut lanes = vec![usize::MAX; lines.len()];
    for line in order {
        let span = &spans[line];
        let is_free = |&lane: &usize| {
            let mut in_lane = spans.iter().zip(&lanes).filter(|&(_, &at)| at == lane);
            in_lane.all(|(other, _)| other.start >= span.end || span.start >= other.end)
        };
        lanes[line] = (0..).find(is_free).unwrap_or(0);
    }
    lanes
}

pub(super) fn plugin(app: &mut App) {
    app.register_required_components::<Interpreter<Orcish>, Hall>();
    app.add_systems(Update, frame_hall.in_set(PoseSet::Frame).in_set(SYSTEMS));
}

fn frame_hall(frames: Frames<Orcish>, mut scenes: Query<(&mut Hall, &mut Framing, &mut Exhibits)>) {
    for frame in frames.iter() {
        let Ok((mut hall, mut framing, mut exhibits)) = scenes.get_mut(frame.scene.entity) else {
            continue;
        };
        *hall = Hall::new(&frame);
        *exhibits = staged::exhibits(&frame, &hall);
        let bounds = hall.bounds | exhibits.bounds();
        let focus = frame.selected.map_or(bounds.center(), |orc| hall.post(orc));
        // With no lines overhead, a small view can do without the rafters.
        let under_floor = vec2(0.0, bounds.bottom() - UNDER_FLOOR);
        let lone_room = (LONE_ROOM + under_floor).min((frame.viewport / 2.0).max(LEAST_ROOM));
        let is_lone = frame.after.orcs.len() == 1 && bounds == hall.bounds;
        *framing = Framing {
            bounds,
            focus: match frame.selected {
                Some(orc) if hall.has_storeys() => hall.post(orc) + vec2(0.0, EYE_LEVEL),
                _ => pos2(focus.x, EYE_LEVEL) + under_floor / 2.0,
            },
            room: if is_lone { lone_room } else { bounds.size() },
            large_print: true,
        };
    }
}

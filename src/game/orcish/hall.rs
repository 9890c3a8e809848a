//! The signal hall: where the Orcs and their lines go, its camera, and its walls and fires.

use bevy::prelude::*;
use bevy_egui::egui::{Pos2, Rect, Vec2, pos2, vec2};

use super::cellar::Shelf;
use super::slabs::{Slab, wanted_sak};
use super::{SYSTEMS, staged};
use crate::game::run::Interpreter;
use crate::game::scene::{
    Backdrop, Figure, Frames, Framing, Layer, Placed, Pose, Spawner, TurnFrame,
};
use crate::game::schedule::PoseSet;
use crate::game::staging::Exhibits;
use crate::game::theme::atlas::pic;
use crate::game::theme::palette::{AMBER, GOLD, MAGMA};
use crate::game::theme::scatter;
use crate::lang::orcish::{End, Orcish};

/// The height of the lowest line above the floor, which is at y = 0, and the gap between lines.
const RAFTERS: f32 = 100.0;
const LANE: f32 = 13.0;
const OVER_RAFTERS: f32 = 10.0;
const UNDER_FLOOR: f32 = 18.0;
/// Half of a desk, and the gap on either side of a pile of slabs.
const DESK_REACH: f32 = 32.0;
const PILE_GAP: f32 = 3.0;
/// A tribe of up to this many has room to pile up its bags.
const MOST_WITH_BAGS: usize = 2;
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

const BANNER_RATE: f32 = 1.5;
const FIRE_RATE: f32 = 8.0;
const BANNER_Y: f32 = -RAFTERS + 12.0;
/// From an empty post to its fire, left of the Orcs and right of them, and from there to its prop.
const LEFT_FIRE: f32 = 46.0;
const RIGHT_FIRE: f32 = -12.0;
const PROP_DISTANCE: f32 = 34.0;
/// From the foot of a fire.
const SPARKS: Rect = Rect { min: pos2(-8.0, -80.0), max: pos2(8.0, -24.0) };

/// On an Orcish part.
#[derive(Component)]
pub(super) struct Hall {
    bounds: Rect,
    spacing: f32,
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

        let lanes = assign_lanes(&tribe.lines.0);
        let lanes_height = lanes.iter().max().map_or(0.0, |&lane| LANE * (lane as f32 + 0.5));
        let bounds = Rect::from_min_max(
            pos2(-left - END_MARGIN, -RAFTERS - OVER_RAFTERS - lanes_height),
            pos2(spacing * count as f32 - left, UNDER_FLOOR),
        );
        let cellar_width = if count == 1 { LONE_CELLAR } else { spacing - 2.0 * PILE_GAP };
        let cellar_shift = ((right - left) / 2.0).round();
        let mut hall =
            Self { bounds, spacing, lanes, slab, shows_bags, cellar_width, cellar_shift };
        let shelves = (0..count).filter_map(|orc| Shelf::of_level(frame, orc));
        hall.bounds.max.y = shelves.map(|shelf| shelf.depth(&hall)).fold(UNDER_FLOOR, f32::max);
        hall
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
        pos2(self.spacing * orc as f32, 0.0)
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

/// The stretch of hall about one post, counted from the first Orc's.
#[derive(Component, Clone, Copy, PartialEq, Eq, Hash)]
struct Bay(i32);

pub(super) fn plugin(app: &mut App) {
    app.register_required_components::<Interpreter<Orcish>, Hall>();
    app.add_systems(Update, frame_hall.in_set(PoseSet::Frame).in_set(SYSTEMS));
    app.add_systems(Update, spawn_hall.in_set(PoseSet::Spawn).in_set(SYSTEMS));
    app.add_systems(Update, (pose_walls, pose_bays).in_set(PoseSet::Animate).in_set(SYSTEMS));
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
            focus: pos2(focus.x, EYE_LEVEL) + under_floor / 2.0,
            room: if is_lone { lone_room } else { bounds.size() },
            large_print: true,
        };
    }
}

fn spawn_hall(
    frames: Frames<Orcish>,
    halls: Query<&Hall>,
    mut walls: Spawner<Backdrop>,
    mut bays: Spawner<Bay>,
) {
    for frame in frames.iter() {
        let Ok(hall) = halls.get(frame.scene.entity) else { continue };
        let view = frame.scene.view;
        walls.keep(frame.scene, Backdrop::covering(&view));
        let first = (view.rect.left() / hall.spacing).floor() as i32 - 1;
        let last = (view.rect.right() / hall.spacing).ceil() as i32;
        bays.keep(frame.scene, (first..=last).map(Bay));
    }
}

fn pose_walls(frames: Frames<Orcish>, halls: Query<&Hall>, mut walls: Query<(&Backdrop, Pose)>) {
    for frame in frames.iter() {
        let Ok(hall) = halls.get(frame.scene.entity) else { continue };
        let ceiling = hall.bounds.top() - 2.0 * Backdrop::SIZE;
        for (square, mut figure) in frame.scene.figures(&mut walls) {
            let is_wall = square.row < 0 && square.corner().y > ceiling;
            figure.in_layer(Layer::Backdrop, 0);
            figure.show(square.tiled_with(if is_wall { "camp/wall" } else { "cave/rock" }));
            if square.row == 0 {
                let floor = pic("camp/floor", scatter(square.column, square.row, 1));
                figure.attach("floor", floor.cornered(square.corner()));
            }
        }
    }
}

fn pose_bays(frames: Frames<Orcish>, halls: Query<&Hall>, mut bays: Query<(&Bay, Pose)>) {
    for frame in frames.iter() {
        let Ok(hall) = halls.get(frame.scene.entity) else { continue };
        let first = (frame.scene.view.rect.left() / hall.spacing).floor() as i32 - 1;
        for (Bay(bay), mut figure) in frame.scene.figures(&mut bays) {
            let post = pos2(bay as f32 * hall.spacing, 0.0);
            let banner = pic("camp/banner", frame.cycle(BANNER_RATE) + bay.unsigned_abs() as usize);
            figure.in_layer(Layer::Fittings, bay.abs_diff(first) as usize);
            figure.show(banner.centred(post + vec2(hall.spacing / 2.0, BANNER_Y)));
            if (0..frame.after.orcs.len() as i32).contains(&bay) {
                figure.attach("light", Placed::glow(post - vec2(0.0, 44.0), 64.0, AMBER, 0.1));
            } else {
                show_fire(&mut figure, &frame, bay, post);
            }
        }
    }
}

/// A post with no Orc has a brazier, and something left lying about.
fn show_fire(figure: &mut Figure, frame: &TurnFrame<Orcish>, bay: i32, post: Pos2) {
    let fire = post + vec2(if bay < 0 { LEFT_FIRE } else { RIGHT_FIRE }, 0.0);
    let prop = fire + vec2(PROP_DISTANCE.copysign(bay as f32), 0.0);
    let flame = frame.cycle(FIRE_RATE) + bay.unsigned_abs() as usize;
    // The head start keeps the clock of a bay on the left above zero.
    let clock = frame.options.clock * 2.0 + bay as f32 + 99.0;
    figure.attach("light", Placed::glow(fire - vec2(0.0, 26.0), 60.0, MAGMA, 0.2));
    figure.attach("prop", pic("camp/prop", scatter(bay, 0, 2)).standing(prop));
    figure.attach("brazier", pic("camp/brazier", flame).standing(fire));
    figure.motes(SPARKS.translate(fire.to_vec2()), 6, GOLD, clock);
}

//! Robots and depots, at their work.

use std::f32::consts::PI;

use bevy::prelude::*;
use bevy_egui::egui::{Color32, Pos2, Rect, Vec2, vec2};

use super::{EFFECT_PHASE, SQUARE, SYSTEMS, centre, loose_pic};
use crate::game::scene::{
    Figure, Frames, Layer, PixelText, Placed, Pose, Spawner, Spray, TurnFrame, Worker,
};
use crate::game::schedule::PoseSet;
use crate::game::theme::atlas::{pic, pic_at};
use crate::game::theme::palette::{AMBER, CYAN, DIM, GOLD, RED, TEXT, VIOLET};
use crate::lang::bamul::{self, Action, Bamul, Kind, Mine, Side, Work};

/// Frames a second.
const DEPOT_RATE: f32 = 1.5;
const WRECK_RATE: f32 = 2.0;
const TREAD_RATE: f32 = 8.0;
const TOOL_RATE: f32 = 12.0;
const SELECTION_RATE: f32 = 2.0;
/// Sprays a second from a drill, and scans in one probe.
const CHIPS_RATE: f32 = 3.0;
const SCANS_PER_PROBE: f32 = 3.0;

/// From the middle of a unit.
const SHADOW: Vec2 = vec2(0.0, 7.0);
const DRILL: Vec2 = vec2(0.0, 3.0);
const CHIPS: Vec2 = vec2(0.0, 4.0);
const RING: Vec2 = vec2(0.0, -15.0);
const CARGO: [Vec2; 3] = [vec2(-6.0, -5.0), vec2(-6.0, -1.0), vec2(-6.0, 3.0)];
const CARGO_COUNT: Vec2 = vec2(6.0, -5.0);
const STOCK: Vec2 = vec2(0.0, 15.0);
const HEARTS: Vec2 = vec2(0.0, 9.0);
const NAME: Vec2 = vec2(0.0, 12.0);
const HEART_WIDTH: f32 = 4.0;
const MOST_HEARTS: u64 = 5;
/// How far a robot gets towards a wall.
const BUMP: f32 = 3.0;
/// Robots on one square fan out by this much each, up to so many, of so many units looked at.
const FAN: Vec2 = vec2(3.0, -2.0);
const MOST_FANNED: usize = 3;
const MOST_LOOKED_AT: usize = 8;

/// From this many robots at work, only the selected one has a ring and a name.
const CROWD: usize = 12;
/// From this many robots on a square, they are counted.
const GANG: usize = 3;
const GANG_COUNT: Vec2 = vec2(0.0, -11.0);
/// Over the floor, and over any mark on it.
const PAD_RANK: usize = 2;
const MOST_NAMED_DEPOTS: usize = 2;

/// A robot or a depot, by its index in the mine.
#[derive(Component, Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Unit(pub usize);

pub(super) fn plugin(app: &mut App) {
    app.add_systems(Update, spawn_units.in_set(PoseSet::Spawn).in_set(SYSTEMS));
    app.add_systems(Update, pose_units.in_set(PoseSet::Animate).in_set(SYSTEMS));
}

/// From the back to the front.
fn units_in_view(frame: &TurnFrame<Bamul>) -> Vec<usize> {
    let units = &frame.changing_at(EFFECT_PHASE).units;
    let view = frame.scene.view.rect.expand(2.0 * SQUARE);
    let mut shown: Vec<_> =
        (0..units.len()).filter(|&index| view.contains(centre(units[index].at))).collect();
    shown.sort_by_key(|&index| {
        let unit = &units[index];
        (unit.kind == Kind::Robot, !unit.is_wreck(), unit.own, frame.selected == Some(index))
    });
    shown
}

fn spawn_units(frames: Frames<Bamul>, mut units: Spawner<Unit>) {
    for frame in frames.iter() {
        units.keep_with(frame.scene, units_in_view(&frame).into_iter().map(Unit), |unit| {
            Worker(unit.0)
        });
    }
}

fn pose_units(frames: Frames<Bamul>, mut units: Query<(&Unit, Pose)>) {
    for frame in frames.iter() {
        let mine = frame.changing_at(EFFECT_PHASE);
        let is_fleet = mine.units.iter().filter(|unit| unit.own).nth(1).is_some();
        let working = mine.units.iter().filter(|unit| unit.task.is_some()).count();
        let mut ranks = vec![0; mine.units.len()];
        for (rank, index) in units_in_view(&frame).into_iter().enumerate() {
            ranks[index] = rank;
        }
        for (Unit(index), mut figure) in frame.scene.figures(&mut units) {
            let moment = Moment::new(&frame, mine, index, working >= CROWD);
            figure.set_hit_box(Rect::from_center_size(moment.at, Vec2::splat(SQUARE)));
            moment.show_pad(&mut figure, ranks[index]);
            figure.in_layer(Layer::Workers, ranks[index]);
            moment.show_body(&mut figure);
            moment.show_work(&mut figure);
            moment.show_load(&mut figure);
            moment.show_hearts(&mut figure);
            moment.show_name(&mut figure, is_fleet);
            moment.count_gang(&mut figure, mine);
        }
    }
}

/// An action under way.
#[derive(Clone, Copy)]
struct Doing {
    action: Action,
    /// From 0 to 1.
    progress: f32,
    will_work: bool,
}

/// One unit, part of the way through a turn.
struct Moment<'a, 'f> {
    frame: &'a TurnFrame<'f, Bamul>,
    index: usize,
    unit: &'a bamul::Unit,
    doing: Option<Doing>,
    at: Pos2,
    is_in_a_crowd: bool,
}

impl<'a, 'f> Moment<'a, 'f> {
    fn new(
        frame: &'a TurnFrame<'f, Bamul>,
        mine: &'a Mine,
        index: usize,
        is_in_a_crowd: bool,
    ) -> Self {
        let unit = &mine.units[index];
        let doing = mine.activity(index).and_then(|activity| {
            let Work::Act(action) = activity.work else { return None };
            let progress = (activity.done as f32 + frame.phase.fract()) / activity.total as f32;
            Some(Doing { action, progress, will_work: activity.will_work })
        });
        let mut at = centre(unit.at);
        if let Some(Doing { action: Action::Move(direction), progress, will_work }) = doing {
            let (right, down) = direction.offset();
            let distance = if will_work { SQUARE * progress } else { BUMP * (progress * PI).sin() };
            at += vec2(right.into(), down.into()) * distance;
        }
        if unit.kind == Kind::Robot {
            let here = mine.units_at(unit.at).take(MOST_LOOKED_AT);
            let earlier =
                here.filter(|&other| other < index && mine.units[other].kind == Kind::Robot);
            at += FAN * earlier.count().min(MOST_FANNED) as f32;
        }
        Self { frame, index, unit, doing, at, is_in_a_crowd }
    }

    fn light(&self) -> Color32 {
        match self.unit.side {
            Side::Player => CYAN,
            Side::Hostile => RED,
            Side::Neutral => AMBER,
        }
    }

    /// A depot's pad and what it holds, both of which show even while a robot stands on it.
    fn show_pad(&self, figure: &mut Figure, rank: usize) {
        if self.unit.kind != Kind::Depot {
            return;
        }
        figure.in_layer(Layer::Ground, PAD_RANK + rank);
        figure.attach("pad", pic("grid/pad", 0).centred(self.at));
        figure.in_layer(Layer::Labels, rank);
        let stock = self.unit.cargo.total();
        let text = if stock > 0 { stock.to_string() } else { "depot".into() };
        let depots = self.frame.after.units.iter().filter(|unit| unit.kind == Kind::Depot);
        let is_named = self.frame.scene.view.shows_small_print()
            && depots.take(MOST_NAMED_DEPOTS + 1).count() <= MOST_NAMED_DEPOTS;
        if stock > 0 || is_named {
            figure.label("stock", PixelText::plate(text, GOLD), self.at + STOCK);
        }
    }

    fn show_body(&self, figure: &mut Figure) {
        let cycle = |rate| self.frame.cycle(rate) + self.index;
        let body = match self.unit.kind {
            Kind::Depot if self.unit.is_wreck() => pic("grid/depot", 0).tinted(DIM),
            Kind::Depot => {
                let stain = if self.unit.side == Side::Player { 0.0 } else { 0.7 };
                pic("grid/depot", cycle(DEPOT_RATE))
                    .tinted(Color32::WHITE.lerp_to_gamma(self.light(), stain))
            }
            Kind::Robot if self.unit.is_wreck() => pic("robot/wreck", cycle(WRECK_RATE)),
            Kind::Robot => {
                figure.attach("glow", Placed::glow(self.at, 22.0, self.light(), 0.16));
                figure.attach("shadow", pic("shadow", 0).centred(self.at + SHADOW));
                pic(&self.robot_sprite(), if self.doing.is_some() { cycle(TREAD_RATE) } else { 0 })
            }
        };
        figure.show(body.centred(self.at));
    }

    fn robot_sprite(&self) -> String {
        let side = match self.unit.side {
            Side::Player => "player",
            Side::Hostile => "enemy",
            Side::Neutral => "neutral",
        };
        let facing = match self.doing {
            Some(Doing { action: Action::Move(direction), .. }) => direction,
            _ => self.unit.facing,
        };
        format!("robot/{side}/{}", &facing.name()[..1])
    }

    /// Its tool, and the ring that shows how far it has got.
    fn show_work(&self, figure: &mut Figure) {
        let Some(doing) = self.doing.filter(|doing| doing.progress > 0.0) else { return };
        let cycle = self.frame.cycle(TOOL_RATE);
        let scan = |progress, colour| pic_at("fx/scan", progress).tinted(colour).centred(self.at);
        let tool = match doing.action {
            Action::Move(_) | Action::Report(_) => return,
            Action::Analyze => Some(scan(doing.progress, CYAN)),
            Action::Probe => Some(scan((doing.progress * SCANS_PER_PROBE).fract(), VIOLET)),
            Action::Drill => Some(pic("fx/drill", cycle).centred(self.at + DRILL)),
            Action::Repair => Some(pic("fx/repair", cycle).centred(self.at)),
            Action::Construct => Some(pic("fx/build", cycle).centred(self.at)),
            Action::Pick | Action::Hand => None,
        };
        figure.attach("tool", tool);
        if matches!(doing.action, Action::Drill) && doing.will_work {
            let chips = Spray { count: 6, colour: GOLD, seed: self.frame.cycle(CHIPS_RATE) as i32 };
            figure.spray(chips, self.at + CHIPS, (self.frame.options.clock * CHIPS_RATE).fract());
        }
        let colour =
            if doing.will_work { self.light().lerp_to_gamma(Color32::WHITE, 0.4) } else { DIM };
        // Among many robots, rings and letters would hide the work itself.
        if self.is_in_a_crowd && !figure.is_selected {
            return;
        }
        figure
            .attach("ring", pic_at("ring", doing.progress).tinted(colour).centred(self.at + RING));
        figure.label("action", PixelText::outlined(doing.action.letter(), TEXT), self.at + RING);
    }

    fn show_load(&self, figure: &mut Figure) {
        let cargo = &self.unit.cargo;
        for ((material, _), offset) in cargo.kinds().zip(CARGO) {
            figure.attach("load", loose_pic(material).centred(self.at + offset));
        }
        if cargo.total() > 1
            && self.unit.kind == Kind::Robot
            && self.frame.scene.view.shows_small_print()
        {
            figure.label("count", PixelText::outlined(cargo.total(), GOLD), self.at + CARGO_COUNT);
        }
    }

    /// For the hurt, and for hostile robots.
    fn show_hearts(&self, figure: &mut Figure) {
        let unit = self.unit;
        if unit.hp >= unit.max_hp && (unit.side != Side::Hostile || unit.kind != Kind::Robot) {
            return;
        }
        let hearts = u64::from(unit.max_hp).min(MOST_HEARTS);
        for heart in 0..hearts {
            let is_empty = heart * u64::from(unit.max_hp) >= u64::from(unit.hp) * hearts;
            let across = HEART_WIDTH * (heart as f32 - (hearts - 1) as f32 / 2.0);
            let at = self.at + HEARTS + vec2(across, 0.0);
            figure.attach("heart", pic("grid/heart", is_empty.into()).centred(at));
        }
    }

    /// The first of a gang that shares a square says how many they are.
    fn count_gang(&self, figure: &mut Figure, mine: &Mine) {
        let is_working =
            |&index: &usize| mine.units[index].kind == Kind::Robot && !mine.units[index].is_wreck();
        let mut gang = mine.units_at(self.unit.at).filter(is_working);
        if gang.next() != Some(self.index) {
            return;
        }
        let count = 1 + gang.count();
        if count >= GANG && self.frame.scene.view.shows_labels() {
            figure.in_layer(Layer::Names, self.index);
            figure.label(
                "gang",
                PixelText::plate(format!("x{count}"), self.light()),
                self.at + GANG_COUNT,
            );
        }
    }

    fn show_name(&self, figure: &mut Figure, is_fleet: bool) {
        let name = if figure.is_selected {
            figure.attach(
                "selection",
                pic("select", self.frame.cycle(SELECTION_RATE)).centred(self.at),
            );
            &self.unit.name
        } else if self.unit.own && is_fleet && !self.is_in_a_crowd {
            // A fleet's names would overlap, so each shows only its last word, which is its number.
            self.unit.name.rsplit(' ').next().unwrap_or_default()
        } else {
            return;
        };
        if self.frame.scene.view.shows_small_print() {
            let colour = self.frame.options.signals.worker(self.index);
            figure.label("name", PixelText::plate(name, colour), self.at + NAME);
        }
    }
}

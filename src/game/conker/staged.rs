//! What the level stages of its tasks: where they stand, their furniture and their displays.

use bevy_egui::egui::{Pos2, Rect, Vec2, vec2};

use super::graph::MARGIN;
use crate::game::scene::TurnFrame;
use crate::game::staging::{Exhibit, Exhibits, Values, offset, sign_by_pixel};
use crate::lang::conker::{Conker, End, Network, Port, Program};
use crate::puzzle::staging::{Look, Shown, StagedWorker};

/// One task or port that has a place of its own.
pub(super) struct Pinned {
    pub end: End,
    pub home: Pos2,
    /// How far it has ridden from there.
    pub ride: Vec2,
    pub look: Option<Look>,
    /// From it to the next of its family, if they stand side by side.
    pub elbow_room: Option<f32>,
}

pub(super) struct Staged {
    pub pinned: Vec<Pinned>,
    /// Of the pinned and the exhibits, the same in every turn. [`Rect::NOTHING`] if there are none.
    pub bounds: Rect,
    /// Where the level wants the other tasks.
    pub crew: Option<Rect>,
}

impl Default for Staged {
    fn default() -> Self {
        Self { pinned: Vec::new(), bounds: Rect::NOTHING, crew: None }
    }
}

pub(super) fn stage(frame: &TurnFrame<Conker>) -> (Staged, Exhibits) {
    let staging = frame.staging();
    let mut exhibits = Exhibits::of(frame, sign_by_pixel);
    let mut staged = Staged { bounds: exhibits.bounds(), ..Staged::default() };
    staged.crew = staging.crew.map(|crew| {
        Rect::from_min_size(offset(crew.at).to_pos2(), vec2(crew.size.0.into(), crew.size.1.into()))
    });
    for worker in &staging.workers {
        for (member, end) in ends_named(&frame.after.program, &worker.name).into_iter().enumerate()
        {
            let home = place_of(worker, member);
            let read = |network: &Network, shown: &Shown| match (end, shown) {
                (End::Task(task), Shown::Variable(name)) => network.numbers_in(task, name),
                _ => Values::new(),
            };
            let displays = worker.displays.iter();
            let mut own: Vec<_> = displays.map(|it| Exhibit::new(frame, it, home, read)).collect();
            let at_home = own.iter().map(Exhibit::bounds);
            let body = Rect::from_center_size(home, 2.0 * MARGIN);
            staged.bounds = at_home.fold(staged.bounds | body, Rect::union);

            let ride = own.iter().find_map(|track| track.ride(frame.phase)).unwrap_or_default();
            for carried in own.iter_mut().filter(|it| it.ride(frame.phase).is_none()) {
                carried.at += ride;
            }
            exhibits.add(own);
            let step = offset(worker.step);
            let elbow_room = (step.y == 0.0).then_some(step.x.abs());
            staged.pinned.push(Pinned { end, home, ride, look: worker.looks, elbow_room });
        }
    }
    (staged, exhibits)
}

fn ends_named(program: &Program, name: &str) -> Vec<End> {
    if name == Port::In.name() {
        return vec![End::In];
    }
    if name == Port::Out.name() {
        return vec![End::Out];
    }
    match program.definitions.iter().find(|definition| definition.name == name) {
        Some(family) => family.tasks.clone().map(End::Task).collect(),
        None => {
            Vec::from_iter(program.tasks.iter().position(|task| *task.name == *name).map(End::Task))
        }
    }
}

fn place_of(worker: &StagedWorker, member: usize) -> Pos2 {
    let first = offset(worker.at.unwrap_or_default()).to_pos2();
    let (in_a_row, to_next_row) =
        worker.wrap.map_or((usize::MAX, Vec2::ZERO), |(count, way)| (count.into(), offset(way)));
    first
        + offset(worker.step) * (member % in_a_row) as f32
        + to_next_row * (member / in_a_row) as f32
}

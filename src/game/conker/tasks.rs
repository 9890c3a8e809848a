//! The tasks, as chestnuts on their stumps.

use bevy::prelude::*;
use bevy_egui::egui::{Color32, Pos2, Rect, Vec2, pos2, vec2};

use super::grove::Grove;
use super::{EFFECT_PHASE, SYSTEMS, clipped};
use crate::game::scene::{
    Figure, Frames, Layer, PixelText, Placed, Pose, Spawner, TurnFrame, Worker,
};
use crate::game::schedule::PoseSet;
use crate::game::theme::atlas::pic;
use crate::game::theme::palette::{AMBER, DIM, LEAF, TEXT};
use crate::lang::conker::{Conker, End, Network, Source, State};
use crate::machine::{Machine, Status};
use crate::puzzle::Outcome;
use crate::puzzle::staging::Look;

/// From a task's place in the graph.
const BODY: Vec2 = vec2(0.0, -2.0);
const PERCH: Vec2 = vec2(0.0, 16.0);
const NAME: Vec2 = vec2(0.0, 24.0);
const OFFER: Vec2 = vec2(17.0, -12.0);
const OVER_HEAD: Vec2 = vec2(0.0, -17.0);
const HIT_BOX: Rect = Rect { min: pos2(-17.0, -19.0), max: pos2(17.0, 27.0) };
const GLOW_RADIUS: f32 = 36.0;
/// How far out of view a task may be and still show in part.
const REACH: f32 = 40.0;
const RESTING_TINT: Color32 = Color32::from_gray(205);

/// In characters. Names get more from this zoom on.
const SHORT_NAME: usize = 10;
const LONG_NAME: usize = 14;
const LONG_NAME_ZOOM: f32 = 3.0;
const OFFER_LENGTH: usize = 6;

/// By its index in the program.
#[derive(Component, Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Task(pub usize);

pub(super) fn plugin(app: &mut App) {
    app.add_systems(Update, spawn_tasks.in_set(PoseSet::Spawn).in_set(SYSTEMS));
    app.add_systems(Update, pose_tasks.in_set(PoseSet::Animate).in_set(SYSTEMS));
}

fn spawn_tasks(frames: Frames<Conker>, groves: Query<&Grove>, mut tasks: Spawner<Task>) {
    for frame in frames.iter() {
        let Some(graph) = groves.get(frame.scene.entity).ok().and_then(Grove::graph) else {
            continue;
        };
        let near = frame.scene.view.rect.expand(REACH);
        let all = 0..frame.after.program.tasks.len();
        let in_view = all.filter(|&task| near.contains(graph.at(End::Task(task))));
        tasks.keep_with(frame.scene, in_view.map(Task), |task| Worker(task.0));
    }
}

fn pose_tasks(frames: Frames<Conker>, groves: Query<&Grove>, mut tasks: Query<(&Task, Pose)>) {
    for frame in frames.iter() {
        let Ok(grove) = groves.get(frame.scene.entity) else { continue };
        let Some(graph) = grove.graph() else { continue };
        let network = frame.changing_at(EFFECT_PHASE);
        // In a linked level, tasks may be left waiting once their work is done.
        let all_are_stuck = frame.phase >= EFFECT_PHASE
            && frame.after.status(frame.ports) == Status::Deadlock
            && frame.run.outcome() != Some(&Outcome::Passed);
        for (Task(index), mut figure) in frame.scene.figures(&mut tasks) {
            let state = network.task_state(index);
            let has_ended = matches!(state, State::Done | State::Failed);
            let is_stuck = grove.in_deadlock.contains(&index) || (all_are_stuck && !has_ended);
            let at = graph.at(End::Task(index));
            let pinned = grove.staged.pinned.iter().find(|pinned| pinned.end == End::Task(index));
            let look = pinned.and_then(|pinned| pinned.look);
            let task = Moment { frame: &frame, network, index, state, is_stuck, at, look };
            figure.in_layer(Layer::Workers, index);
            figure.set_hit_box(HIT_BOX.translate(at.to_vec2()));
            task.show_body(&mut figure);
            if frame.scene.view.shows_labels() {
                task.show_name(&mut figure, pinned.and_then(|pinned| pinned.elbow_room));
                task.show_waiting(&mut figure);
            }
        }
    }
}

fn furniture(look: Look) -> Option<&'static str> {
    match look {
        Look::Desk => Some("furniture/desk"),
        Look::Cabinet => Some("furniture/cabinet"),
        Look::Chute => Some("furniture/chute"),
        Look::Lift => Some("furniture/lift"),
        Look::Engine => Some("furniture/engine"),
        Look::Scales => Some("furniture/scales"),
        Look::Anvil => Some("furniture/anvil"),
        Look::Postbox => Some("furniture/postbox"),
        Look::Horned | Look::Crested | Look::Crowned => None,
    }
}

/// One task, part of the way through a turn.
struct Moment<'a, 'f> {
    frame: &'a TurnFrame<'f, Conker>,
    network: &'a Network,
    index: usize,
    state: State,
    is_stuck: bool,
    at: Pos2,
    look: Option<Look>,
}

impl Moment<'_, '_> {
    fn show_body(&self, figure: &mut Figure) {
        let (pose, frames_per_second) = match self.state {
            _ if self.is_stuck => ("stuck", 5.0),
            State::Working if self.frame.is_moving() => ("work", 8.0),
            State::Working => ("work", 1.5),
            State::Sending { .. } => ("send", 2.0),
            State::Receiving(_) => ("receive", 2.0),
            State::Done => ("done", 1.0),
            State::Failed => ("error", 3.0),
        };
        let glow = match self.state {
            _ if self.is_stuck => {
                Some(Placed::glow(self.at, GLOW_RADIUS, self.frame.options.signals.bad, 0.3))
            }
            State::Working => Some(Placed::glow(self.at, GLOW_RADIUS, LEAF, 0.14)),
            _ => None,
        };
        let tint = if glow.is_some() { Color32::WHITE } else { RESTING_TINT };
        let kind = if self.network.program.tasks[self.index].fixed { "elder" } else { "task" };
        let body = pic(&format!("{kind}/{pose}"), self.frame.cycle(frames_per_second) + self.index);
        figure.attach("glow", glow);
        let furniture = |frame| Some(pic(furniture(self.look?)?, frame).centred(self.at));
        let perch = || pic("grove/perch", 0).centred(self.at + PERCH);
        figure.attach("perch", furniture(0).unwrap_or_else(perch));
        figure.show(body.tinted(tint).centred(self.at + BODY));
        figure.attach("furniture", furniture(1));
    }

    fn show_name(&self, figure: &mut Figure, elbow_room: Option<f32>) {
        let task = &self.network.program.tasks[self.index];
        // Of a long name the index is what tells it from its neighbours.
        let number = task.index.map(|number| format!("[{number}]")).unwrap_or_default();
        let most = if self.frame.scene.view.zoom < LONG_NAME_ZOOM { SHORT_NAME } else { LONG_NAME };
        let room = most.saturating_sub(number.len());
        let name = format!("{:.room$}{number}", task.name.trim_end_matches(&number));
        let width = self.frame.scene.view.label_size(&name).x;
        let is_cramped = !number.is_empty() && elbow_room.is_some_and(|room| width > room);
        let name = if is_cramped { number } else { name };
        let signals = self.frame.options.signals;
        let is_in_trouble = self.is_stuck || self.state == State::Failed;
        let colour = if is_in_trouble { signals.bad } else { signals.worker(self.index) };
        figure.label("name", PixelText::plate(name, colour), self.at + NAME);
    }

    /// What it offers, or whom it waits for.
    fn show_waiting(&self, figure: &mut Figure) {
        let view = self.frame.scene.view;
        let above = self.at + OVER_HEAD - vec2(0.0, view.label_size("").y / 2.0);
        match self.state {
            State::Sending { .. } => {
                let offer = self.network.offered(self.index, 2 * OFFER_LENGTH).unwrap_or_default();
                figure.label(
                    "offer",
                    PixelText::plate(clipped(&offer, OFFER_LENGTH), AMBER),
                    self.at + OFFER,
                );
            }
            // A staged task has its displays there.
            State::Receiving(source) if view.shows_small_print() && self.look.is_none() => {
                let sender = match source {
                    Source::Task(from) => &self.network.program.tasks[from].name,
                    Source::Input => "$in",
                    Source::Anyone => "?",
                };
                let text = clipped(&format!("<-{sender}"), LONG_NAME);
                figure.label("sender", PixelText::outlined(text, DIM), above);
            }
            _ => {}
        }
        if figure.is_selected {
            figure.point_at(above - vec2(0.0, 3.0), TEXT, self.frame.options.clock);
        }
    }
}

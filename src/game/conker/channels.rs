//! The vines, and the values passing along them.

use std::collections::BTreeMap;

use bevy::prelude::*;
use bevy_egui::egui::{Color32, Rect, vec2};

use super::graph::{Curve, Graph, VINE_ROOT};
use super::grove::Grove;
use super::{Channel, EFFECT_PHASE, SYSTEMS, clipped};
use crate::game::panels::forget_on_restart;
use crate::game::run::{FrameBudget, Interpreter, PartIndex, RunHistory, RunView};
use crate::game::scene::{Figure, Frames, Layer, PixelText, Placed, Pose, Spawner, TurnFrame};
use crate::game::schedule::PoseSet;
use crate::game::theme::atlas::pic;
use crate::game::theme::ease;
use crate::game::theme::palette::{AMBER, CYAN, GOLD, LEAF};
use crate::lang::Registered;
use crate::lang::conker::{Conker, End, State};
use crate::puzzle::ReplayCursor;

const VINE: Color32 = Color32::from_rgb(0x86, 0xa8, 0x52);
/// Past this many channels in view, only those of the selected task and those in use are drawn.
const MOST_VINES: usize = 130;
/// Past this many channels that may or may not exist, each shows only once it has been used.
const MOST_GUESSES: usize = 16;
/// With more vines than this at the average task, those at rest are faint.
const TANGLE: usize = 3;
const TANGLE_OPACITY: f32 = 0.18;
/// How many turns are read to find which channels have been used.
const TURNS_READ: u64 = 10_000;
/// How far out of view a task may be and still have its vines drawn.
const REACH: f32 = 40.0;

/// The gaps between beads: for a deadlock, as a rule, and for a channel that is only a guess.
const DENSE: f32 = 2.0;
const USUAL: f32 = 3.0;
const SPARSE: f32 = 7.0;
/// Below this zoom, beads are spaced further apart.
const FULL_DETAIL_ZOOM: f32 = 1.5;
const MOST_BEADS: f32 = 90.0;
/// How far before its end a vine's arrowhead is, and how far back and out each bead of that lies.
const ARROW_SETBACK: f32 = 22.0;
const BARBS: [f32; 2] = [2.5, 5.0];
const BARB_SPLAY: f32 = 0.8;
/// A shoot has this many beads, from this far out.
const SHOOT_BEADS: usize = 5;
const SHOOT_START: f32 = 15.0;

/// How far from its sender a value sets out, and how far from its receiver it stops.
const DEPARTURE: f32 = 10.0;
const ARRIVAL: f32 = 24.0;
const SHORTEST_JOURNEY: f32 = 40.0;
const SEED_RATE: f32 = 10.0;
const VALUE_LENGTH: usize = 12;

/// On a Conker part: the turn in which each channel first carried a value.
#[derive(Component, Default)]
struct FirstUses {
    cursor: ReplayCursor,
    turns: BTreeMap<Channel, u64>,
}

#[derive(Clone, Copy)]
enum Look {
    Vine {
        colour: Color32,
        spacing: f32,
    },
    /// A shoot at each end stands for the whole vine to this busy port.
    Shoots(End),
}

/// On a Conker part: how each channel that is shown looks in this frame, with its layer.
#[derive(Component, Default)]
struct Vines(BTreeMap<Channel, (Layer, Look)>);

/// A value on its way, by its place among those of the turn.
#[derive(Component, Clone, Copy, PartialEq, Eq, Hash)]
struct Seed(usize);

pub(super) fn plugin(app: &mut App) {
    app.register_required_components::<Interpreter<Conker>, FirstUses>();
    app.register_required_components::<Interpreter<Conker>, Vines>();
    app.add_observer(forget_on_restart::<FirstUses>);
    app.add_systems(Update, read_first_uses.in_set(PoseSet::Frame).in_set(SYSTEMS));
    app.add_systems(Update, spawn_channels.in_set(PoseSet::Spawn).in_set(SYSTEMS));
    app.add_systems(Update, (pose_channels, pose_seeds).in_set(PoseSet::Animate).in_set(SYSTEMS));
}

/// From the history and not from what has been shown, so that a seek finds the same vines.
fn read_first_uses(
    mut parts: Query<(&mut FirstUses, &PartIndex, &ChildOf)>,
    mut runs: Query<(RunView, &mut RunHistory)>,
    budget: Res<FrameBudget>,
) {
    for (uses, part, run) in &mut parts {
        let Ok((run, mut history)) = runs.get_mut(run.parent()) else { continue };
        let FirstUses { cursor, turns } = uses.into_inner();
        if cursor.rewind(&mut history, 0, u64::MAX) {
            turns.clear();
        }
        cursor.read(
            &mut history,
            run.turn().min(TURNS_READ),
            budget.deadline(),
            |turn, journal| {
                let events = journal.parts[part.0].events.iter().filter_map(Conker::event);
                for (channel, _) in events.filter_map(Channel::used_by) {
                    turns.entry(channel).or_insert(turn);
                }
            },
        );
    }
}

fn spawn_channels(
    frames: Frames<Conker>,
    mut scenes: Query<(&Grove, &FirstUses, &mut Vines)>,
    mut channels: Spawner<Channel>,
    mut seeds: Spawner<Seed>,
) {
    for frame in frames.iter() {
        let Ok((grove, uses, mut vines)) = scenes.get_mut(frame.scene.entity) else { continue };
        let Some(graph) = grove.graph() else { continue };
        vines.0 = resting_vines(&frame, graph, uses);
        vines.0.extend(waiting_vines(&frame, graph, &grove.in_deadlock));
        let lit = Look::Vine { colour: LEAF.lerp_to_gamma(Color32::WHITE, 0.3), spacing: USUAL };
        let in_use: Vec<_> = frame.events().filter_map(Channel::used_by).take(MOST_VINES).collect();
        vines.0.extend(in_use.iter().map(|(channel, _)| (*channel, (Layer::Light, lit))));
        channels.keep(frame.scene, vines.0.keys().copied());
        seeds.keep(frame.scene, (0..in_use.len()).map(Seed));
    }
}

/// The channels that are not in use, as far as they can be drawn without hiding each other.
fn resting_vines(
    frame: &TurnFrame<Conker>,
    graph: &Graph,
    uses: &FirstUses,
) -> BTreeMap<Channel, (Layer, Look)> {
    let is_in_view = |channel: &Channel| {
        let span = Rect::from_two_pos(graph.at(channel.from), graph.at(channel.to));
        frame.scene.view.rect.intersects(span.expand(REACH))
    };
    let was_used =
        |channel: &Channel| uses.turns.get(channel).is_some_and(|&turn| turn <= frame.run.turn());
    let foreseen =
        graph.channels.iter().map(|(&channel, &named)| (channel, named || was_used(&channel)));
    let unforeseen =
        uses.turns.keys().filter(|it| was_used(it) && !graph.channels.contains_key(it));
    let all = foreseen.chain(unforeseen.map(|&channel| (channel, true)));

    let is_guesswork =
        all.clone().filter(|(_, is_certain)| !is_certain).nth(MOST_GUESSES).is_some();
    let in_view = all.filter(|(channel, _)| is_in_view(channel));
    let is_crowded =
        in_view.clone().filter(|(_, is_certain)| *is_certain).nth(MOST_VINES).is_some();
    let is_tangled = in_view.clone().nth(graph.node_count() * TANGLE / 2).is_some();
    let resting_colour = if is_tangled { VINE.gamma_multiply(TANGLE_OPACITY) } else { VINE };
    let busy_ports: Vec<_> =
        graph.ports.iter().copied().filter(|&port| graph.is_busy(port)).collect();

    let look = |(channel, is_certain): (Channel, bool)| {
        let is_chosen = frame.selected.is_some_and(|task| channel.touches(End::Task(task)));
        if !is_chosen && (is_crowded || (is_guesswork && !is_certain)) {
            return None;
        }
        let colour = if is_chosen { LEAF } else { resting_colour };
        let look = match busy_ports.iter().find(|&&port| channel.touches(port)) {
            Some(&port) if !is_chosen => Look::Shoots(port),
            _ if is_certain => Look::Vine { colour, spacing: USUAL },
            _ => Look::Vine { colour: colour.gamma_multiply(0.5), spacing: SPARSE },
        };
        Some((channel, (Layer::Ground, look)))
    };
    in_view.filter_map(look).take(MOST_VINES).collect()
}

/// From each task in view to the one that it offers a value to, or is deadlocked with.
fn waiting_vines(
    frame: &TurnFrame<Conker>,
    graph: &Graph,
    in_deadlock: &[usize],
) -> Vec<(Channel, (Layer, Look))> {
    let network = frame.changing_at(EFFECT_PHASE);
    let near = frame.scene.view.rect.expand(REACH);
    let in_view =
        (0..network.program.tasks.len()).filter(|&task| near.contains(graph.at(End::Task(task))));
    let vine = |task: usize| {
        let (to, colour, spacing) = match (network.task_state(task), network.waits_for(task)) {
            (_, Some(other)) if in_deadlock.contains(&task) => {
                (other, frame.options.signals.bad, DENSE)
            }
            (State::Sending { to }, _) => (to, AMBER, USUAL),
            _ => return None,
        };
        let channel = Channel { from: End::Task(task), to: End::Task(to) };
        Some((channel, (Layer::Fittings, Look::Vine { colour, spacing })))
    };
    in_view.take(MOST_VINES).filter_map(vine).collect()
}

fn pose_channels(
    frames: Frames<Conker>,
    scenes: Query<(&Grove, &Vines)>,
    mut channels: Query<(&Channel, Pose)>,
) {
    for frame in frames.iter() {
        let Ok((grove, vines)) = scenes.get(frame.scene.entity) else { continue };
        let Some(graph) = grove.graph() else { continue };
        let order: Vec<_> = vines.0.keys().collect();
        for (channel, mut figure) in frame.scene.figures(&mut channels) {
            let (layer, look) = vines.0[&channel];
            figure.in_layer(layer, order.binary_search(&&channel).unwrap_or(0));
            let mut beads = match look {
                Look::Vine { colour, spacing } => {
                    let spacing = spacing * (FULL_DETAIL_ZOOM / frame.scene.view.zoom).max(1.0);
                    vine(&graph.curve(channel), colour, spacing)
                }
                Look::Shoots(port) => shoots(graph, channel, port),
            };
            figure.show(beads.remove(0));
            for bead in beads {
                figure.attach("bead", bead);
            }
        }
    }
}

/// A string of beads `spacing` apart, with an arrowhead near its end.
fn vine(curve: &Curve, colour: Color32, spacing: f32) -> Vec<Placed> {
    let bead = |frame| pic("grove/vine", frame).tinted(colour);
    let count = (curve.length() / spacing).clamp(2.0, MOST_BEADS) as usize;
    let along = |index: usize| bead(index).centred(curve.at(index as f32 / count as f32));
    let mut beads: Vec<_> = (1..count).map(along).collect();

    let share = (1.0 - ARROW_SETBACK / curve.length().max(2.0 * ARROW_SETBACK)).max(0.5);
    let tip = curve.at(share);
    let back = (curve.at(share - 0.02) - tip).normalized();
    for reach in BARBS {
        for splay in [BARB_SPLAY, -BARB_SPLAY] {
            beads.push(bead(0).centred(tip + (back + back.rot90() * splay) * reach));
        }
    }
    beads
}

fn shoots(graph: &Graph, channel: Channel, port: End) -> Vec<Placed> {
    let colour = if port == End::In { CYAN } else { GOLD };
    let shoot = |channel: Channel| {
        let root = graph.at(channel.from);
        let way = (graph.at(channel.to) - root).normalized();
        (0..SHOOT_BEADS).map(move |index| {
            let bead = pic("grove/vine", index).tinted(colour).faded(0.4 - 0.07 * index as f32);
            bead.centred(root + VINE_ROOT + way * (SHOOT_START + USUAL * index as f32))
        })
    };
    shoot(channel).chain(shoot(channel.reversed())).collect()
}

fn pose_seeds(frames: Frames<Conker>, groves: Query<&Grove>, mut seeds: Query<(&Seed, Pose)>) {
    for frame in frames.iter() {
        let Some(graph) = groves.get(frame.scene.entity).ok().and_then(Grove::graph) else {
            continue;
        };
        let in_use: Vec<_> = frame.events().filter_map(Channel::used_by).take(MOST_VINES).collect();
        for (Seed(index), mut figure) in frame.scene.figures(&mut seeds) {
            let (channel, value) = &in_use[index];
            figure.in_layer(Layer::Effects, index);
            show_seed(&mut figure, &frame, &graph.curve(*channel), value);
        }
    }
}

/// A finished turn leaves the value just short of its receiver, so that a paused run still shows
/// it.
fn show_seed(figure: &mut Figure, frame: &TurnFrame<Conker>, curve: &Curve, value: &str) {
    let length = curve.length().max(SHORTEST_JOURNEY);
    let travelled = DEPARTURE + (length - DEPARTURE - ARRIVAL) * ease(frame.phase);
    let at = curve.at(travelled / length);
    let above = vec2(0.0, 6.0 + frame.scene.view.label_size("").y * 0.7);
    figure.attach("glow", Placed::glow(at, 18.0, LEAF, 0.35));
    figure.show(pic("grove/seed", frame.cycle(SEED_RATE)).centred(at));
    figure.label("value", PixelText::bubble(clipped(value, VALUE_LENGTH)), at - above);
}

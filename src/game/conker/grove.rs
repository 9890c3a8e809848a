//! The grove: its layout, its camera, its moss and mushrooms, and the two ports.

use bevy::prelude::*;
use bevy_egui::egui::{Pos2, Vec2, pos2, vec2};

use super::EFFECT_PHASE;
use super::SYSTEMS;
use super::graph::{Graph, SMALLEST};
use crate::game::panels::forget_on_restart;
use crate::game::run::Interpreter;
use crate::game::scene::{Backdrop, Frames, Framing, Layer, PixelText, Placed, Pose, Spawner};
use crate::game::schedule::PoseSet;
use crate::game::theme::atlas::pic;
use crate::game::theme::palette::{CYAN, GOLD, LEAF};
use crate::game::theme::scatter;
use crate::lang::conker::{Conker, End};

/// Props lie on a grid of this size, in two cells of seven, and keep this far from the graph.
const PROP_CELL: f32 = 44.0;
const PROP_CLEARANCE: f32 = 8.0;
/// How far a prop may lie to either side of the middle of its cell.
const PROP_JITTER: usize = 6;
const SPORE_REACH: f32 = 90.0;
const SPORE_COUNT: i32 = 36;
const PORT_RATE: f32 = 3.0;
const PORT_DROP: Vec2 = vec2(0.0, 2.0);
const PORT_NAME: Vec2 = vec2(0.0, 25.0);
/// With more tasks than this, deadlocks are not looked for in every frame.
const MOST_TASKS_SEARCHED: usize = 2000;

/// On a Conker part.
#[derive(Component, Default)]
pub(super) struct Grove {
    /// With the size of the view that it was laid out for.
    graph: Option<(Vec2, Graph)>,
    /// The tasks that wait for each other in a ring.
    pub in_deadlock: Vec<usize>,
}

impl Grove {
    pub fn graph(&self) -> Option<&Graph> {
        self.graph.as_ref().map(|(_, graph)| graph)
    }
}

#[derive(Component, Clone, Copy, PartialEq, Eq, Hash)]
struct Prop {
    column: i32,
    row: i32,
}

impl Prop {
    fn place(self) -> Pos2 {
        let jitter = (scatter(self.column, self.row, 2) % (2 * PROP_JITTER + 1)) as f32;
        let middle = pos2(self.column as f32 + 0.5, self.row as f32 + 0.5) * PROP_CELL;
        middle + vec2(jitter - PROP_JITTER as f32, 0.0)
    }
}

#[derive(Component, Clone, Copy, PartialEq, Eq, Hash)]
struct Spores;

/// `$in` or `$out`.
#[derive(Component, Clone, Copy, PartialEq, Eq, Hash)]
struct Port(End);

pub(super) fn plugin(app: &mut App) {
    app.register_required_components::<Interpreter<Conker>, Grove>();
    app.add_observer(forget_on_restart::<Grove>);
    app.add_systems(Update, frame_grove.in_set(PoseSet::Frame).in_set(SYSTEMS));
    app.add_systems(Update, spawn_grove.in_set(PoseSet::Spawn).in_set(SYSTEMS));
    app.add_systems(
        Update,
        (pose_moss, pose_props, pose_spores, pose_ports).in_set(PoseSet::Animate).in_set(SYSTEMS),
    );
}

fn frame_grove(frames: Frames<Conker>, mut scenes: Query<(&mut Grove, &mut Framing)>) {
    for frame in frames.iter() {
        let Ok((mut grove, mut framing)) = scenes.get_mut(frame.scene.entity) else { continue };
        let network = frame.changing_at(EFFECT_PHASE);
        let is_searched = network.program.tasks.len() <= MOST_TASKS_SEARCHED;
        grove.in_deadlock = if is_searched { network.cycles().concat() } else { Vec::new() };

        grove.graph.take_if(|(laid_out_for, _)| *laid_out_for != frame.viewport);
        let lay_out = || (frame.viewport, Graph::new(&network.program, frame.viewport));
        let (_, graph) = grove.graph.get_or_insert_with(lay_out);
        *framing = Framing {
            bounds: graph.bounds,
            focus: frame.selected.map_or(graph.bounds.center(), |task| graph.at(End::Task(task))),
            room: graph.bounds.size().max(SMALLEST),
            large_print: true,
        };
    }
}

fn spawn_grove(
    frames: Frames<Conker>,
    groves: Query<&Grove>,
    mut moss: Spawner<Backdrop>,
    mut props: Spawner<Prop>,
    mut spores: Spawner<Spores>,
    mut ports: Spawner<Port>,
) {
    for frame in frames.iter() {
        let Some(graph) = groves.get(frame.scene.entity).ok().and_then(Grove::graph) else {
            continue;
        };
        let view = frame.scene.view;
        moss.keep(frame.scene, Backdrop::covering(&view));
        let cells = view.cells(Vec2::splat(PROP_CELL)).map(|(column, row)| Prop { column, row });
        let clearing = graph.bounds.expand(PROP_CLEARANCE);
        let grows = |prop: &Prop| {
            scatter(prop.column, prop.row, 1) % 7 < 2 && !clearing.contains(prop.place())
        };
        props.keep(frame.scene, cells.filter(grows));
        spores.keep(frame.scene, [Spores]);
        ports.keep(frame.scene, graph.ports.iter().copied().map(Port));
    }
}

fn pose_moss(frames: Frames<Conker>, mut moss: Query<(&Backdrop, Pose)>) {
    for frame in frames.iter() {
        for (square, mut figure) in frame.scene.figures(&mut moss) {
            figure.in_layer(Layer::Backdrop, 0);
            figure.show(square.tiled_with("grove/back"));
        }
    }
}

fn pose_props(frames: Frames<Conker>, mut props: Query<(&Prop, Pose)>) {
    for frame in frames.iter() {
        for (prop, mut figure) in frame.scene.figures(&mut props) {
            figure.in_layer(Layer::Buried, 0);
            figure.attach("glow", Placed::glow(prop.place(), 26.0, CYAN, 0.03));
            figure.show(pic("grove/prop", scatter(prop.column, prop.row, 3)).centred(prop.place()));
        }
    }
}

fn pose_spores(
    frames: Frames<Conker>,
    framings: Query<&Framing>,
    mut spores: Query<(&Spores, Pose)>,
) {
    for frame in frames.iter() {
        let Ok(framing) = framings.get(frame.scene.entity) else { continue };
        for (_, mut figure) in frame.scene.figures(&mut spores) {
            figure.in_layer(Layer::Buried, 1);
            figure.motes(
                framing.bounds.expand(SPORE_REACH),
                SPORE_COUNT,
                LEAF,
                frame.options.clock / 2.0,
            );
        }
    }
}

fn pose_ports(frames: Frames<Conker>, groves: Query<&Grove>, mut ports: Query<(&Port, Pose)>) {
    for frame in frames.iter() {
        let Some(graph) = groves.get(frame.scene.entity).ok().and_then(Grove::graph) else {
            continue;
        };
        for (Port(port), mut figure) in frame.scene.figures(&mut ports) {
            let (sprite, name, light) = match port {
                End::In => ("grove/in", "$in", CYAN),
                _ => ("grove/out", "$out", GOLD),
            };
            let at = graph.at(port);
            figure.in_layer(Layer::Things, usize::from(port == End::Out));
            figure.attach("glow", Placed::glow(at, 34.0, light, 0.12));
            figure.show(pic(sprite, frame.cycle(PORT_RATE)).centred(at + PORT_DROP));
            figure.label("name", PixelText::plate(name, light), at + PORT_NAME);
        }
    }
}

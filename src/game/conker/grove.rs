//! The grove: its layout, its camera, its moss and mushrooms, and the two ports.

use bevy::prelude::*;
use bevy_egui::egui::{Pos2, Rect, Vec2, pos2, vec2};

use super::EFFECT_PHASE;
use super::SYSTEMS;
use super::graph::{Graph, SMALLEST};
use super::placing::FormerPlaces;
use super::staged::{Staged, stage};
use crate::game::panels::forget_on_restart;
use crate::game::run::Interpreter;
use crate::game::scene::{Backdrop, Frames, Framing, Layer, PixelText, Placed, Pose, Spawner};
use crate::game::schedule::PoseSet;
use crate::game::staging::Exhibits;
use crate::game::theme::atlas::pic;
use crate::game::theme::palette::{AMBER, CYAN, GOLD, LEAF};
use crate::game::theme::scatter;
use crate::lang::conker::{Conker, End};

/// Props lie on a grid of this size, in three cells of seven, and keep this far from the graph.
const PROP_CELL: f32 = 44.0;
const PROP_CLEARANCE: f32 = 8.0;
/// In a graph of up to so many tasks they grow between them too, this far from each.
const MOST_TASKS_AVOIDED: usize = 12;
const PROP_DISTANCE: f32 = 56.0;
const PROPS_PER_LANTERN: usize = 4;
const LAWN_MARGIN: f32 = 12.0;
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
    graph: Option<(LaidOutFor, Graph)>,
    pub staged: Staged,
    /// The tasks that wait for each other in a ring.
    pub in_deadlock: Vec<usize>,
}

#[derive(Clone, Copy, PartialEq)]
struct LaidOutFor {
    viewport: Vec2,
    /// Until its first turn a program is being typed, and its tasks keep the places that they had.
    has_begun: bool,
}

/// On a Conker part: its last layout, which outlasts a change of program.
#[derive(Component, Default)]
struct LastLayout {
    viewport: Vec2,
    places: FormerPlaces,
}

impl Grove {
    pub fn graph(&self) -> Option<&Graph> {
        self.graph.as_ref().map(|(_, graph)| graph)
    }

    /// Where the turf is.
    fn lawn(&self) -> Rect {
        let bounds = self.graph().map_or(Rect::ZERO, |graph| graph.bounds).expand(LAWN_MARGIN);
        let squares = bounds / Backdrop::SIZE;
        Rect::from_min_max(squares.min.floor(), squares.max.ceil()) * Backdrop::SIZE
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
    app.register_required_components::<Interpreter<Conker>, LastLayout>();
    app.add_observer(forget_on_restart::<Grove>);
    app.add_systems(Update, frame_grove.in_set(PoseSet::Frame).in_set(SYSTEMS));
    app.add_systems(Update, spawn_grove.in_set(PoseSet::Spawn).in_set(SYSTEMS));
    app.add_systems(
        Update,
        (pose_moss, pose_props, pose_spores, pose_ports).in_set(PoseSet::Animate).in_set(SYSTEMS),
    );
}

fn frame_grove(
    frames: Frames<Conker>,
    mut scenes: Query<(&mut Grove, &mut LastLayout, &mut Framing, &mut Exhibits)>,
) {
    for frame in frames.iter() {
        let Ok((grove, mut last, mut framing, mut exhibits)) = scenes.get_mut(frame.scene.entity)
        else {
            continue;
        };
        let grove = grove.into_inner();
        let (staged, staged_exhibits) = stage(&frame);
        grove.staged = staged;
        *exhibits = staged_exhibits;
        let network = frame.changing_at(EFFECT_PHASE);
        let is_searched = network.program.tasks.len() <= MOST_TASKS_SEARCHED;
        grove.in_deadlock = if is_searched { network.cycles().concat() } else { Vec::new() };

        let wanted = LaidOutFor { viewport: frame.viewport, has_begun: frame.run.turn() > 0 };
        grove.graph.take_if(|(laid_out_for, _)| *laid_out_for != wanted);
        let (_, graph) = grove.graph.get_or_insert_with(|| {
            let keeps_places = !wanted.has_begun && last.viewport == frame.viewport;
            let former = if keeps_places { &last.places } else { &FormerPlaces::default() };
            let graph = Graph::new(&network.program, frame.viewport, &grove.staged, former);
            *last = LastLayout { viewport: frame.viewport, places: graph.unpinned.clone() };
            (wanted, graph)
        });
        graph.follow_rides(&grove.staged);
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
        let Ok(grove) = groves.get(frame.scene.entity) else { continue };
        let Some(graph) = grove.graph() else { continue };
        let view = frame.scene.view;
        moss.keep(frame.scene, Backdrop::covering(&view));
        let cells = view.cells(Vec2::splat(PROP_CELL)).map(|(column, row)| Prop { column, row });
        let is_small = frame.after.program.tasks.len() <= MOST_TASKS_AVOIDED;
        let has_room = |at: Pos2| {
            let is_outside = !graph.bounds.expand(PROP_CLEARANCE).contains(at);
            let is_unstaged = !grove.staged.bounds.expand(PROP_CLEARANCE).contains(at);
            is_outside || (is_small && is_unstaged && graph.is_clear(at, PROP_DISTANCE))
        };
        let grows =
            |prop: &Prop| scatter(prop.column, prop.row, 1) % 7 < 3 && has_room(prop.place());
        props.keep(frame.scene, cells.filter(grows));
        spores.keep(frame.scene, [Spores]);
        ports.keep(frame.scene, graph.ports.iter().copied().map(Port));
    }
}

fn pose_moss(frames: Frames<Conker>, groves: Query<&Grove>, mut moss: Query<(&Backdrop, Pose)>) {
    for frame in frames.iter() {
        let Ok(lawn) = groves.get(frame.scene.entity).map(Grove::lawn) else { continue };
        for (square, mut figure) in frame.scene.figures(&mut moss) {
            let turf = square.tiled_with("grove/turf");
            let is_lawn = |way: Vec2| lawn.contains(turf.over.center() + way * Backdrop::SIZE);
            figure.in_layer(Layer::Backdrop, 0);
            if !is_lawn(Vec2::ZERO) {
                figure.show(square.tiled_with("grove/back"));
                continue;
            }
            figure.show(turf);
            for (side, way) in
                [Vec2::UP, Vec2::RIGHT, Vec2::DOWN, Vec2::LEFT].into_iter().enumerate()
            {
                let hedge = (!is_lawn(way)).then(|| pic("grove/hedge", side).stretched(turf.over));
                figure.attach("hedge", hedge);
            }
        }
    }
}

fn pose_props(frames: Frames<Conker>, mut props: Query<(&Prop, Pose)>) {
    for frame in frames.iter() {
        for (prop, mut figure) in frame.scene.figures(&mut props) {
            let at = prop.place();
            let look = scatter(prop.column, prop.row, 3);
            figure.in_layer(Layer::Buried, 0);
            if scatter(prop.column, prop.row, 4).is_multiple_of(PROPS_PER_LANTERN) {
                figure.attach("glow", Placed::glow(at, 52.0, AMBER, 0.2));
                figure.show(pic("grove/lantern", frame.cycle(PORT_RATE) + look).centred(at));
            } else {
                figure.attach("glow", Placed::glow(at, 26.0, CYAN, 0.04));
                figure.show(pic("grove/prop", look).centred(at));
            }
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

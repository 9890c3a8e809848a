//! Lays tasks out in columns, left to right along the flow of values, to suit the view.

use std::cmp::Reverse;
use std::collections::BTreeMap;

use bevy_egui::egui::{Pos2, Rect, Vec2, vec2};

use super::Channel;
use super::flow::{self, Arrangement, Edge, Shape};
use crate::lang::conker::{End, Program};

/// The room for one node, in a graph of up to so many tasks and in a larger one.
const ROOMY: Vec2 = vec2(72.0, 60.0);
const MOST_ROOMY_TASKS: usize = 12;
const TIGHT: Vec2 = vec2(68.0, 52.0);
/// How far nodes may spread into room that is to spare, and the room that they leave.
const MOST_SPREAD: Vec2 = vec2(1.9, 1.4);
const LEFT_SPARE: Vec2 = vec2(12.0, 12.0);
/// What a node needs around its centre, and how much more of that is below it than above.
const MARGIN: Vec2 = vec2(30.0, 34.0);
const NAME_DROP: Vec2 = vec2(0.0, 2.0);
/// The least of the grove that is shown.
pub const SMALLEST: Vec2 = vec2(200.0, 130.0);
/// A larger scale is worth bending the flow for only while the view has this many pixels to each
/// step.
const HEIGHT_PER_SCALE: f32 = 200.0;
/// Past this many tasks, shapes are not tried one by one.
const MOST_TASKS_FITTED: usize = 1000;
const LARGEST_SHAPE: Shape = Shape { rows: 100, columns: 200 };
/// With more tasks than this on it, a port's vines show only in use: they would hide all the
/// others.
const BUSY_PORT: usize = 4;

/// Where on a node its vines meet.
pub const VINE_ROOT: Vec2 = vec2(0.0, 4.0);
/// A vine bows by this much round a node in its way, and by this much away from its twin.
const DETOUR: f32 = 30.0;
const TWIN_BOW: f32 = 6.0;
/// A vine shorter than this, or in a graph with more nodes than this, never makes a detour.
const SHORTEST_DETOURED: f32 = 100.0;
const MOST_NODES_DETOURED: usize = 80;
/// A node is in the way if it is this far from both ends, and nearer than this to the line.
const CLEAR_OF_ENDS: f32 = 20.0;
const CLEAR_OF_LINE: f32 = 12.0;

pub struct Graph {
    /// The tasks, then `$in` and `$out`.
    places: Vec<Pos2>,
    /// Each channel that the program may use, and whether it is certain to exist.
    pub channels: BTreeMap<Channel, bool>,
    /// Which of `$in` and `$out` are used.
    pub ports: Vec<End>,
    pub bounds: Rect,
}

fn node(end: End, tasks: usize) -> usize {
    match end {
        End::Task(task) => task.min(tasks),
        End::In => tasks,
        End::Out => tasks + 1,
    }
}

impl Graph {
    /// `view` is the size of the view in pixels of the stage.
    pub fn new(program: &Program, view: Vec2) -> Self {
        let tasks = program.tasks.len();
        let channels: BTreeMap<_, _> = (program.channels().iter())
            .map(|channel| (Channel { from: channel.from, to: channel.to }, channel.named))
            .collect();
        let is_used = |port: &End| channels.keys().any(|channel| channel.touches(*port));
        let ports: Vec<_> = [End::In, End::Out].into_iter().filter(is_used).collect();

        let port_layer = |port| ports.contains(&port).then(|| vec![node(port, tasks)]);
        let mut layers = Vec::from_iter(port_layer(End::In));
        layers.extend(flow::layers(tasks, &edges(program, &channels)));
        layers.extend(port_layer(End::Out));

        let cell = if tasks > MOST_ROOMY_TASKS { TIGHT } else { ROOMY };
        let shape =
            if tasks > MOST_TASKS_FITTED { LARGEST_SHAPE } else { best_shape(&layers, cell, view) };
        let arrangement = flow::arrange(&layers, shape);
        let cell = cell * spread(extent(&arrangement, cell), view);
        let mut places = vec![Pos2::ZERO; tasks + 2];
        let mut bounds = if layers.is_empty() { Rect::ZERO } else { Rect::NOTHING };
        for &(node, at) in &arrangement.nodes {
            places[node] = (at * cell).round().to_pos2();
            bounds.extend_with(places[node]);
        }
        Self { places, channels, ports, bounds: bounds.expand2(MARGIN).translate(NAME_DROP) }
    }

    /// Whether a port has so many channels that they are best left undrawn.
    pub fn is_busy(&self, port: End) -> bool {
        self.channels.keys().filter(|channel| channel.touches(port)).nth(BUSY_PORT).is_some()
    }

    pub fn at(&self, end: End) -> Pos2 {
        self.places[node(end, self.places.len() - 2)]
    }

    /// The path of a channel. It bows if that keeps it off its twin or other tasks.
    pub fn curve(&self, channel: Channel) -> Curve {
        let start = self.at(channel.from);
        let end = self.at(channel.to);
        let length = start.distance(end);
        let way = (end - start).normalized();
        let is_in_the_way = |place: &Pos2| {
            let offset = *place - start;
            (CLEAR_OF_ENDS..length - CLEAR_OF_ENDS).contains(&offset.dot(way))
                && offset.dot(way.rot90()).abs() < CLEAR_OF_LINE
        };
        let may_detour = length > SHORTEST_DETOURED && self.places.len() < MOST_NODES_DETOURED;
        let bow = if may_detour && self.places.iter().any(is_in_the_way) {
            DETOUR
        } else if self.channels.contains_key(&channel.reversed()) {
            TWIN_BOW
        } else {
            0.0
        };
        Curve { start: start + VINE_ROOT, end: end + VINE_ROOT, bow: way.rot90() * bow }
    }
}

pub struct Curve {
    start: Pos2,
    end: Pos2,
    /// How far its middle is from the straight line.
    bow: Vec2,
}

impl Curve {
    pub fn length(&self) -> f32 {
        self.start.distance(self.end)
    }

    /// The point that is `share` of the way along.
    pub fn at(&self, share: f32) -> Pos2 {
        self.start.lerp(self.end, share) + self.bow * 4.0 * share * (1.0 - share)
    }
}

/// Tasks that might all talk to each other would be strung out as if they were a pipeline, so
/// guessed channels between them are left out.
fn edges(program: &Program, channels: &BTreeMap<Channel, bool>) -> Vec<Edge> {
    let tasks = &program.tasks;
    let joins_peers = |channel: &Channel| match (channel.from, channel.to) {
        (End::Task(a), End::Task(b)) => tasks[a].definition == tasks[b].definition,
        _ => false,
    };
    let telling =
        channels.iter().filter(|&(channel, &is_certain)| is_certain || !joins_peers(channel));
    let edge = |channel: &Channel| Edge {
        from: node(channel.from, tasks.len()),
        to: node(channel.to, tasks.len()),
    };
    telling.map(|(channel, _)| edge(channel)).collect()
}

fn extent(arrangement: &Arrangement, cell: Vec2) -> Vec2 {
    arrangement.nodes.iter().fold(Vec2::ZERO, |extent, &(_, at)| extent.max(at * cell))
}

/// How many times over a graph of this extent fits the view.
fn fit(extent: Vec2, view: Vec2) -> f32 {
    (view / (extent + 2.0 * MARGIN).max(SMALLEST)).min_elem()
}

/// Of all the ways to fold tall layers and wrap long chains, the straightest that can be shown
/// large.
fn best_shape(layers: &[Vec<usize>], cell: Vec2, view: Vec2) -> Shape {
    let shapes = (1..=16).chain([24, 40, 64, LARGEST_SHAPE.rows]).flat_map(|rows| {
        let widths = (2..=24).rev().chain([40, 64, 100, LARGEST_SHAPE.columns]);
        widths.map(move |columns| Shape { rows, columns })
    });
    let largest_scale = (view.y / HEIGHT_PER_SCALE).round();
    let cost = |&shape: &Shape| {
        let arrangement = flow::arrange(layers, shape);
        let fit = fit(extent(&arrangement, cell), view);
        let scale = if fit < 1.0 { fit } else { fit.floor().min(largest_scale).max(1.0) };
        (Reverse((scale * 100.0) as u32), arrangement.bends)
    };
    shapes.min_by_key(cost).unwrap_or(LARGEST_SHAPE)
}

/// Scales are whole, so there is usually room to spare. This is how far nodes spread out into it.
fn spread(extent: Vec2, view: Vec2) -> Vec2 {
    let zoom = fit(extent, view).floor().max(1.0);
    let room = view / zoom - 2.0 * MARGIN - LEFT_SPARE;
    (room / extent.max(Vec2::splat(1.0))).clamp(Vec2::splat(1.0), MOST_SPREAD)
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::lang::Lang;
    use crate::lang::conker::{Conker, Setup};

    const VIEW: Vec2 = vec2(850.0, 430.0);

    fn graph(source: &str) -> (Graph, usize) {
        let program = Conker::parse(&[source], &Setup::default()).unwrap();
        (Graph::new(&program, VIEW), program.tasks.len())
    }

    #[test]
    fn fifty_tasks_fit_the_scene_without_touching() {
        let chain = "task S[50]\n x <- ?c\n x -> S[$index + 1]\n";
        let star = "task Main\n x <- $in\n x -> W[x]\n x <- ?c\n x -> $out\n\
                    task W[49]\n x <- Main\n x -> Main\n";
        for source in [chain, star, "task Alone[50]\n x = 1\n"] {
            let (graph, tasks) = graph(source);
            let size = graph.bounds.size();
            assert!(size.x <= VIEW.x && size.y <= VIEW.y, "{size:?} for {source}");
            let apart = |a, b| graph.at(End::Task(a)).distance(graph.at(End::Task(b))) >= 50.0;
            assert!((0..tasks).all(|a| (0..a).all(|b| apart(a, b))), "{source}");
        }
    }

    #[test]
    fn values_flow_from_left_to_right() {
        let (graph, _) =
            graph("task Last\n x <- First\n x -> $out\ntask First\n x <- $in\n x -> Last\n");
        let xs = [End::In, End::Task(1), End::Task(0), End::Out].map(|end| graph.at(end).x);
        assert!(xs.is_sorted_by(|a, b| a < b));
    }
}

//! Where each task and port stands, and the paths of the channels between them.

use std::collections::BTreeMap;
use std::sync::Arc;

use bevy_egui::egui::{Pos2, Rect, Vec2, vec2};

use super::Channel;
use super::flow::{self, Edge};
use super::placing::{self, FormerPlaces};
use super::staged::Staged;
use crate::lang::conker::{End, Port, Program};

/// What a node needs around its centre, and how much more of that is below it than above.
pub const MARGIN: Vec2 = vec2(30.0, 34.0);
const NAME_DROP: Vec2 = vec2(0.0, 2.0);
/// The least of the grove that is shown.
pub const SMALLEST: Vec2 = vec2(200.0, 130.0);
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

pub(super) struct Graph {
    /// The tasks, then `$in` and `$out`.
    places: Vec<Pos2>,
    /// Each channel that the program may use, and whether it is certain to exist.
    pub channels: BTreeMap<Channel, bool>,
    /// Which of `$in` and `$out` are used.
    pub ports: Vec<End>,
    pub bounds: Rect,
    /// The nodes that the level does not pin.
    pub unpinned: FormerPlaces,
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
    pub fn new(program: &Program, view: Vec2, staged: &Staged, former: &FormerPlaces) -> Self {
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

        let mut places = vec![Pos2::ZERO; tasks + 2];
        let mut is_pinned = vec![false; places.len()];
        for pinned in &staged.pinned {
            places[node(pinned.end, tasks)] = pinned.home;
            is_pinned[node(pinned.end, tasks)] = true;
        }
        layers.iter_mut().for_each(|layer| layer.retain(|&node| !is_pinned[node]));
        layers.retain(|layer| !layer.is_empty());

        let unpinned = layers.iter().map(Vec::len).sum();
        let mut placing = match staged.crew {
            Some(area) => placing::fill_area(&layers, area),
            None if staged.bounds == Rect::NOTHING => placing::fill_view(&layers, tasks, view),
            None => placing::fill_area(&layers, placing::area_under(staged.bounds, unpinned, view)),
        };
        let name = |node: usize| match program.tasks.get(node) {
            Some(task) => task.name.clone(),
            None => Arc::from(if node == tasks { Port::In } else { Port::Out }.name()),
        };
        former.restore(&mut placing, name, staged.bounds);
        placing.sort_by_key(|&(node, _)| node);

        let mut bounds = staged.bounds;
        for &(node, at) in &placing {
            places[node] = at;
            bounds |= Rect::from_center_size(at + NAME_DROP, 2.0 * MARGIN);
        }
        let bounds = if bounds.is_finite() { bounds } else { Rect::ZERO.expand2(MARGIN) };
        let unpinned = FormerPlaces(placing.iter().map(|&(node, at)| (name(node), at)).collect());
        Self { places, channels, ports, bounds, unpinned }
    }

    /// Moves the tasks that ride tracks.
    pub fn follow_rides(&mut self, staged: &Staged) {
        let tasks = self.places.len() - 2;
        for pinned in &staged.pinned {
            self.places[node(pinned.end, tasks)] = pinned.home + pinned.ride;
        }
    }

    pub fn node_count(&self) -> usize {
        self.places.len()
    }

    /// Whether no task or port is within `distance` of this place.
    pub fn is_clear(&self, at: Pos2, distance: f32) -> bool {
        self.places.iter().all(|place| place.distance(at) > distance)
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

#[cfg(test)]
mod tests {
    use super::*;
    use crate::lang::Lang;
    use crate::lang::conker::{Conker, Setup};

    const VIEW: Vec2 = vec2(850.0, 430.0);

    fn graph(source: &str) -> (Graph, usize) {
        graph_after(source, &FormerPlaces::default())
    }

    fn graph_after(source: &str, former: &FormerPlaces) -> (Graph, usize) {
        let program = Conker::parse(&[source], &Setup::default()).unwrap();
        (Graph::new(&program, VIEW, &Staged::default(), former), program.tasks.len())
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
    fn typing_moves_no_task() {
        let (first, _) = graph("task A\n x <- $in\n x -> B\ntask B\n x <- A\n");
        let rewired = "task New\n x = 1\ntask A\n x <- Be\ntask Be\n x <- $in\n x -> A\n";
        assert_ne!(graph(rewired).0.at(End::Task(1)), first.at(End::Task(0)));
        let (kept, _) = graph_after(rewired, &first.unpinned);
        assert_eq!(kept.at(End::Task(1)), first.at(End::Task(0)));
        assert_eq!(kept.at(End::In), first.at(End::In));
        assert!(kept.at(End::Task(0)).distance(kept.at(End::Task(2))) >= 50.0);

        let (renamed, _) = graph_after("task A\n x = 1\ntask Be\n x <- $in\n", &first.unpinned);
        assert_eq!(renamed.at(End::Task(1)), first.at(End::Task(1)));
    }

    #[test]
    fn values_flow_from_left_to_right() {
        let (graph, _) =
            graph("task Last\n x <- First\n x -> $out\ntask First\n x <- $in\n x -> Last\n");
        let xs = [End::In, End::Task(1), End::Task(0), End::Out].map(|end| graph.at(end).x);
        assert!(xs.is_sorted_by(|a, b| a < b));
    }
}

//! Lays tasks out in columns, left to right along the flow of values.

use std::collections::{BTreeMap, VecDeque};

use bevy_egui::egui::{Pos2, Rect, Vec2, pos2, vec2};

use crate::lang::conker::{End, Program};

/// The room for one node, in a small graph and in a large one.
const ROOMY: Vec2 = vec2(78.0, 62.0);
const TIGHT: Vec2 = vec2(68.0, 52.0);

pub struct Graph {
    /// The tasks, then `$in` and `$out`.
    places: Vec<Pos2>,
    /// Each channel, and whether it is certain to exist.
    pub channels: BTreeMap<(End, End), bool>,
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
    /// `aspect` is the width of the view over its height.
    pub fn new(program: &Program, aspect: f32) -> Self {
        let tasks = program.tasks.len();
        let channels: BTreeMap<_, _> =
            program.channels().iter().map(|channel| ((channel.from, channel.to), channel.named)).collect();
        let ports: Vec<_> = [End::In, End::Out]
            .into_iter()
            .filter(|port| channels.keys().any(|(from, to)| from == port || to == port))
            .collect();
        let edges: Vec<_> =
            channels.iter().map(|(&(from, to), &named)| (node(from, tasks), node(to, tasks), named)).collect();
        let mut layers = layers(tasks, &edges, ports.contains(&End::In));
        layers.extend(ports.contains(&End::Out).then(|| vec![tasks + 1]));

        let cell = if tasks > 12 { TIGHT } else { ROOMY };
        let extent = |grid: &Vec<(usize, Vec2)>| {
            Rect::from_points(
                &grid.iter().map(|(_, at)| (*at * cell).to_pos2()).chain([Pos2::ZERO]).collect::<Vec<_>>(),
            )
        };
        // Of all the ways to fold tall layers and wrap long chains, take the one that can be shown largest.
        let shapes = (1..=16)
            .chain([24, 40, 64, 100])
            .flat_map(|rows| (2..=24).rev().chain([40, 64, 100, 200]).map(move |columns| (rows, columns)));
        let cost = |&(rows, columns): &(usize, usize)| {
            let (grid, bends) = arrange(&layers, rows, columns);
            let size = (extent(&grid).size() + cell).max(vec2(200.0 * aspect, 200.0));
            ((size.x / aspect).max(size.y) * (1.0 + 0.04 * bends.min(3) as f32)) as u32
        };
        let (rows, columns) = if tasks > 1000 { (100, 200) } else { shapes.min_by_key(cost).unwrap_or((1, 1)) };
        let (grid, _) = arrange(&layers, rows, columns);
        let mut places = vec![Pos2::ZERO; tasks + 2];
        grid.iter().for_each(|&(node, at)| places[node] = (at * cell).round().to_pos2());
        let bounds = Rect::from_points(
            &grid
                .iter()
                .map(|&(node, _)| places[node])
                .chain(grid.is_empty().then_some(Pos2::ZERO))
                .collect::<Vec<_>>(),
        );
        Self { places, channels, ports, bounds: bounds.expand2(vec2(30.0, 34.0)).translate(vec2(0.0, 2.0)) }
    }

    pub fn at(&self, end: End) -> Pos2 {
        self.places[node(end, self.places.len() - 2)]
    }

    /// The point that is `share` of the way along a channel. It bows if that keeps it off its twin or other tasks.
    pub fn along(&self, from: End, to: End, share: f32) -> Pos2 {
        let (start, end) = (self.at(from) + vec2(0.0, 4.0), self.at(to) + vec2(0.0, 4.0));
        let (length, way) = (start.distance(end), (end - start).normalized());
        let in_the_way = |place: &Pos2| {
            let offset = *place + vec2(0.0, 4.0) - start;
            (20.0..length - 20.0).contains(&offset.dot(way)) && offset.dot(way.rot90()).abs() < 12.0
        };
        let bow = match () {
            () if length > 100.0 && self.places.len() < 80 && self.places.iter().any(in_the_way) => 30.0,
            () if self.channels.contains_key(&(to, from)) => 6.0,
            () => 0.0,
        };
        start.lerp(end, share) + way.rot90() * bow * 4.0 * share * (1.0 - share)
    }
}

/// Groups the nodes by how far along the flow they are, each group in the order of those that feed it.
fn layers(tasks: usize, edges: &[(usize, usize, bool)], has_input: bool) -> Vec<Vec<usize>> {
    let mut onward = vec![Vec::new(); tasks + 1];
    let mut fed = vec![false; tasks + 2];
    for &(from, to, _) in edges.iter().filter(|edge| edge.1 < tasks) {
        onward[from].push(to);
        fed[to] = true;
    }
    // Breadth first from the sources gives an order in which a reply is an edge that points back.
    let mut order = Vec::new();
    let mut rank = vec![usize::MAX; tasks + 1];
    let sources: Vec<_> = has_input.then_some(tasks).into_iter().chain((0..tasks).filter(|&task| !fed[task])).collect();
    let busiest = (0..tasks).rev().max_by_key(|&task| onward[task].len());
    let mut depth = vec![0; tasks + 1];
    for roots in std::iter::once(sources).chain(busiest.into_iter().chain(0..tasks).map(|task| vec![task])) {
        let mut queue: VecDeque<_> = roots.into_iter().collect();
        while let Some(next) = queue.pop_front() {
            if rank[next] == usize::MAX {
                rank[next] = order.len();
                order.push(next);
                queue.extend(onward[next].iter().filter(|&&to| rank[to] == usize::MAX));
            }
        }
    }
    for &from in &order {
        for &to in onward[from].iter().filter(|&&to| rank[to] > rank[from]) {
            depth[to] = depth[to].max(depth[from] + 1);
        }
    }
    let mut layers = vec![Vec::new(); depth.iter().max().map_or(0, |deepest| deepest + 1)];
    order.iter().for_each(|&node| layers[depth[node]].push(node));
    layers.retain(|layer| !layer.is_empty());
    layers
}

/// Each node's column and row, with at most `rows` to a column and `columns` to a band, and how often that bends the
/// flow. Bands run there and back, like an ox ploughing.
fn arrange(layers: &[Vec<usize>], rows: usize, columns: usize) -> (Vec<(usize, Vec2)>, usize) {
    let pieces =
        layers.iter().flat_map(|layer| layer.chunks(layer.len().div_ceil(layer.len().div_ceil(rows))).enumerate());
    let pieces: Vec<_> = pieces.collect();
    let (mut grid, mut top) = (Vec::new(), 0.0);
    for (band, pieces) in pieces.chunks(columns).enumerate() {
        let height = pieces.iter().map(|(_, piece)| piece.len()).max().unwrap_or(1) as f32;
        for (column, (fold, piece)) in pieces.iter().enumerate() {
            let x = if band % 2 == 0 { column } else { columns - 1 - column } as f32;
            // Every other fold is set a little lower, so that vines can pass between its neighbours.
            let y = top + (height - piece.len() as f32) / 2.0 + 0.3 * (fold % 2) as f32;
            grid.extend(piece.iter().enumerate().map(|(row, &node)| (node, pos2(x, y + row as f32).to_vec2())));
        }
        top += height + if pieces.iter().any(|(fold, _)| fold % 2 == 1) { 0.3 } else { 0.0 };
    }
    (grid, pieces.len() - layers.len() + pieces.len().saturating_sub(1) / columns)
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::lang::Lang;
    use crate::lang::conker::{Conker, Setup};

    fn graph(source: &str) -> (Graph, usize) {
        let program = Conker::parse(&[source], &Setup::default()).unwrap();
        (Graph::new(&program, 2.0), program.tasks.len())
    }

    #[test]
    fn fifty_tasks_fit_the_scene_without_touching() {
        let chain = "task S[50]\n    x <- ?c\n    x -> S[$index + 1]\n";
        let star = "task Main\n    x <- $in\n    x -> W[x]\n    x <- ?c\n    x -> $out\ntask W[49]\n    x <- Main\n    x -> Main\n";
        for source in [chain, star, "task Alone[50]\n    x = 1\n"] {
            let (graph, tasks) = graph(source);
            assert!(graph.bounds.width() <= 850.0 && graph.bounds.height() <= 430.0, "{:?} for {source}", graph.bounds);
            let apart = |a, b| graph.at(End::Task(a)).distance(graph.at(End::Task(b))) >= 50.0;
            assert!((0..tasks).all(|a| (0..a).all(|b| apart(a, b))), "{source}");
        }
    }

    #[test]
    fn values_flow_from_left_to_right() {
        let (graph, _) = graph("task Last\n    x <- First\n    x -> $out\ntask First\n    x <- $in\n    x -> Last\n");
        assert!([End::In, End::Task(1), End::Task(0), End::Out].map(|end| graph.at(end).x).is_sorted_by(|a, b| a < b));
    }
}

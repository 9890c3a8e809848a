//! Lays tasks out in columns, left to right along the flow of values.

use std::collections::BTreeMap;

use bevy_egui::egui::{Pos2, Rect, Vec2, pos2, vec2};

use crate::lang::conker::{End, Program};

/// The room for one node, in a small graph and in a large one.
const ROOMY: Vec2 = vec2(72.0, 60.0);
const TIGHT: Vec2 = vec2(68.0, 52.0);

/// What a node needs around its centre, and the least of the grove that is shown.
const MARGIN: Vec2 = vec2(30.0, 34.0);
pub const SMALLEST: Vec2 = vec2(200.0, 130.0);
/// With more tasks than this on it, a port's vines show only in use: they would hide all the others.
const BUSY_PORT: usize = 4;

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
    /// `view` is the size of the view in the screen's pixels.
    pub fn new(program: &Program, view: Vec2) -> Self {
        let tasks = program.tasks.len();
        let channels: BTreeMap<_, _> = program
            .channels()
            .iter()
            .map(|channel| ((channel.from, channel.to), channel.named))
            .collect();
        let ports: Vec<_> = [End::In, End::Out]
            .into_iter()
            .filter(|port| channels.keys().any(|(from, to)| from == port || to == port))
            .collect();
        // Tasks that might all talk to each other would otherwise be strung out as if they were a pipeline.
        let peers = |from, to| matches!((from, to), (End::Task(a), End::Task(b)) if program.tasks[a].definition == program.tasks[b].definition);
        let edges: Vec<_> = channels
            .keys()
            .filter(|&&(from, to)| channels[&(from, to)] || !peers(from, to))
            .map(|&(from, to)| (node(from, tasks), node(to, tasks)))
            .collect();
        let mut layers = layers(tasks, &edges, ports.contains(&End::In));
        layers.extend(ports.contains(&End::Out).then(|| vec![tasks + 1]));

        let cell = if tasks > 12 { TIGHT } else { ROOMY };
        let extent = |grid: &Vec<(usize, Vec2)>| {
            Rect::from_points(
                &grid
                    .iter()
                    .map(|(_, at)| (*at * cell).to_pos2())
                    .chain([Pos2::ZERO])
                    .collect::<Vec<_>>(),
            )
        };
        // Of all the ways to fold tall layers and wrap long chains, take the straightest that can be shown large.
        let shapes = (1..=16).chain([24, 40, 64, 100]).flat_map(|rows| {
            (2..=24).rev().chain([40, 64, 100, 200]).map(move |columns| (rows, columns))
        });
        let cost = |&(rows, columns): &(usize, usize)| {
            let (grid, bends) = arrange(&layers, rows, columns);
            let fit = (view / (extent(&grid).size() + 2.0 * MARGIN).max(SMALLEST)).min_elem();
            let shown =
                if fit < 1.0 { fit } else { fit.floor().min((view.y / 200.0).round()).max(1.0) };
            (std::cmp::Reverse((shown * 100.0) as u32), bends)
        };
        let (rows, columns) =
            if tasks > 1000 { (100, 200) } else { shapes.min_by_key(cost).unwrap_or((1, 1)) };
        let (grid, _) = arrange(&layers, rows, columns);
        // Scales are whole, so there is usually room to spare; the nodes spread out into it.
        let tight = extent(&grid).size();
        let zoom = (view / (tight + 2.0 * MARGIN).max(SMALLEST)).min_elem().floor().max(1.0);
        let cell = cell
            * ((view / zoom - 2.0 * MARGIN - Vec2::splat(12.0)) / tight.max(Vec2::splat(1.0)))
                .clamp(Vec2::splat(1.0), vec2(1.9, 1.4));
        let mut places = vec![Pos2::ZERO; tasks + 2];
        grid.iter().for_each(|&(node, at)| places[node] = (at * cell).round().to_pos2());
        let bounds = Rect::from_points(
            &grid
                .iter()
                .map(|&(node, _)| places[node])
                .chain(grid.is_empty().then_some(Pos2::ZERO))
                .collect::<Vec<_>>(),
        );
        Self { places, channels, ports, bounds: bounds.expand2(MARGIN).translate(vec2(0.0, 2.0)) }
    }

    /// Whether a port has so many channels that they are best left undrawn.
    pub fn is_busy(&self, port: End) -> bool {
        self.channels
            .keys()
            .filter(|(from, to)| *from == port || *to == port)
            .nth(BUSY_PORT)
            .is_some()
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
            () if length > 100.0
                && self.places.len() < 80
                && self.places.iter().any(in_the_way) =>
            {
                30.0
            }
            () if self.channels.contains_key(&(to, from)) => 6.0,
            () => 0.0,
        };
        start.lerp(end, share) + way.rot90() * bow * 4.0 * share * (1.0 - share)
    }
}

/// The nodes in an order in which only replies and loops point back: a depth-first walk's finishes, reversed.
fn flow_order(onward: &[Vec<usize>], roots: impl Iterator<Item = usize>) -> Vec<usize> {
    let (mut seen, mut finished) = (vec![false; onward.len()], Vec::new());
    for root in roots {
        let mut path = Vec::from_iter(
            (!std::mem::replace(&mut seen[root], true)).then(|| (root, onward[root].iter().rev())),
        );
        while let Some((node, next)) = path.last_mut() {
            match next.find(|&&to| !std::mem::replace(&mut seen[to], true)) {
                Some(&to) => path.push((to, onward[to].iter().rev())),
                None => {
                    finished.push(*node);
                    path.pop();
                }
            }
        }
    }
    finished.reverse();
    finished
}

/// Groups the tasks, and `$in` if it is used, by how far along the flow they are.
fn layers(tasks: usize, edges: &[(usize, usize)], has_input: bool) -> Vec<Vec<usize>> {
    let (mut onward, mut feeders) = (vec![Vec::new(); tasks], vec![Vec::new(); tasks]);
    for &(from, to) in edges.iter().filter(|&&(from, to)| from < tasks && to < tasks) {
        onward[from].push(to);
        feeders[to].push(from);
    }
    let mut readers: Vec<_> = edges
        .iter()
        .filter(|&&(from, to)| from == tasks && to < tasks)
        .map(|&(_, to)| to)
        .collect();
    readers.sort_by_key(|&task| std::cmp::Reverse(onward[task].len()));
    let busiest = (0..tasks).rev().max_by_key(|&task| onward[task].len());
    let order = flow_order(
        &onward,
        (0..tasks)
            .rev()
            .filter(|&task| feeders[task].is_empty())
            .chain(readers)
            .chain(busiest)
            .chain(0..tasks),
    );
    let mut rank = vec![0; tasks];
    order.iter().enumerate().for_each(|(place, &task)| rank[task] = place);
    let forward = |from: usize| {
        onward[from].iter().copied().filter(|&to| rank[to] > rank[from]).collect::<Vec<_>>()
    };
    let mut depth = vec![0; tasks];
    for &from in &order {
        forward(from).into_iter().for_each(|to| depth[to] = depth[to].max(depth[from] + 1));
    }
    // A task with one reader moves up next to it, which keeps the vines of a tree short.
    for &from in order.iter().rev() {
        if let [to] = forward(from)[..] {
            depth[from] = depth[to] - 1;
        }
    }
    let mut layers = vec![Vec::new(); depth.iter().max().map_or(0, |deepest| deepest + 1)];
    (0..tasks).for_each(|task| layers[depth[task]].push(task));
    layers.retain(|layer| !layer.is_empty());
    // From the last layer back, each task goes opposite those that it feeds, so that few vines cross.
    let mut height = vec![0.5; tasks];
    for layer in layers.iter_mut().rev() {
        for &task in layer.iter() {
            let fed = forward(task);
            height[task] = fed.iter().map(|&to| height[to]).sum::<f32>() / fed.len().max(1) as f32;
        }
        layer.sort_by(|&a, &b| height[a].total_cmp(&height[b]));
        layer
            .iter()
            .enumerate()
            .for_each(|(place, &task)| height[task] = (place as f32 + 0.5) / layer.len() as f32);
    }
    has_input.then(|| vec![tasks]).into_iter().chain(layers).collect()
}

/// Each node's column and row, with at most `rows` to a column and `columns` to a band, and how often that bends the
/// flow. Bands run there and back, like an ox ploughing.
fn arrange(layers: &[Vec<usize>], rows: usize, columns: usize) -> (Vec<(usize, Vec2)>, usize) {
    let pieces = layers.iter().flat_map(|layer| {
        layer.chunks(layer.len().div_ceil(layer.len().div_ceil(rows))).enumerate()
    });
    let pieces: Vec<_> = pieces.collect();
    let (mut grid, mut top) = (Vec::new(), 0.0);
    for (band, pieces) in pieces.chunks(columns).enumerate() {
        let height = pieces.iter().map(|(_, piece)| piece.len()).max().unwrap_or(1) as f32;
        for (column, (fold, piece)) in pieces.iter().enumerate() {
            let x = if band % 2 == 0 { column } else { columns - 1 - column } as f32;
            // Every other fold is set a little lower, so that vines can pass between its neighbours.
            let y = top + (height - piece.len() as f32) / 2.0 + 0.3 * (fold % 2) as f32;
            grid.extend(
                piece
                    .iter()
                    .enumerate()
                    .map(|(row, &node)| (node, pos2(x, y + row as f32).to_vec2())),
            );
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
        (Graph::new(&program, vec2(850.0, 430.0)), program.tasks.len())
    }

    #[test]
    fn fifty_tasks_fit_the_scene_without_touching() {
        let chain = "task S[50]\n    x <- ?c\n    x -> S[$index + 1]\n";
        let star = "task Main\n    x <- $in\n    x -> W[x]\n    x <- ?c\n    x -> $out\ntask W[49]\n    x <- Main\n    x -> Main\n";
        for source in [chain, star, "task Alone[50]\n    x = 1\n"] {
            let (graph, tasks) = graph(source);
            assert!(
                graph.bounds.width() <= 850.0 && graph.bounds.height() <= 430.0,
                "{:?} for {source}",
                graph.bounds
            );
            let apart = |a, b| graph.at(End::Task(a)).distance(graph.at(End::Task(b))) >= 50.0;
            assert!((0..tasks).all(|a| (0..a).all(|b| apart(a, b))), "{source}");
        }
    }

    #[test]
    fn values_flow_from_left_to_right() {
        let (graph, _) = graph(
            "task Last\n    x <- First\n    x -> $out\ntask First\n    x <- $in\n    x -> Last\n",
        );
        assert!(
            [End::In, End::Task(1), End::Task(0), End::Out]
                .map(|end| graph.at(end).x)
                .is_sorted_by(|a, b| a < b)
        );
    }
}

//! Sorts tasks into layers along the flow of values, and folds the layers onto a grid.

use bevy_egui::egui::{Vec2, vec2};

/// Every other fold of a layer is set this much lower, so that vines can pass between its nodes.
const FOLD_DROP: f32 = 0.3;

/// A channel between two nodes. Those from `tasks` on are the ports, `$in` first.
#[derive(Clone, Copy)]
pub struct Edge {
    pub from: usize,
    pub to: usize,
}

/// The nodes in an order in which only replies and loops point back: a depth-first walk's
/// finishes, reversed.
fn flow_order(onward: &[Vec<usize>], roots: impl Iterator<Item = usize>) -> Vec<usize> {
    let mut seen = vec![false; onward.len()];
    let mut finished = Vec::new();
    for root in roots {
        if seen[root] {
            continue;
        }
        seen[root] = true;
        let mut path = vec![(root, onward[root].iter().rev())];
        while let Some((node, next)) = path.last_mut() {
            if let Some(&to) = next.find(|&&to| !seen[to]) {
                seen[to] = true;
                path.push((to, onward[to].iter().rev()));
            } else {
                finished.push(*node);
                path.pop();
            }
        }
    }
    finished.reverse();
    finished
}

/// The tasks in the order of the flow, and for each the later ones that it feeds.
fn forward_edges(tasks: usize, edges: &[Edge]) -> (Vec<usize>, Vec<Vec<usize>>) {
    let mut onward = vec![Vec::new(); tasks];
    let mut is_fed = vec![false; tasks];
    for edge in edges.iter().filter(|edge| edge.from < tasks && edge.to < tasks) {
        onward[edge.from].push(edge.to);
        is_fed[edge.to] = true;
    }
    let from_input = edges.iter().filter(|edge| edge.from == tasks && edge.to < tasks);
    let mut readers: Vec<_> = from_input.map(|edge| edge.to).collect();
    readers.sort_by_key(|&task| std::cmp::Reverse(onward[task].len()));
    let sources = (0..tasks).rev().filter(|&task| !is_fed[task]);
    let busiest = (0..tasks).rev().max_by_key(|&task| onward[task].len());
    let order = flow_order(&onward, sources.chain(readers).chain(busiest).chain(0..tasks));

    let mut rank = vec![0; tasks];
    for (place, &task) in order.iter().enumerate() {
        rank[task] = place;
    }
    for (from, fed) in onward.iter_mut().enumerate() {
        fed.retain(|&to| rank[to] > rank[from]);
    }
    (order, onward)
}

/// Groups the tasks by how far along the flow they are.
pub fn layers(tasks: usize, edges: &[Edge]) -> Vec<Vec<usize>> {
    let (order, forward) = forward_edges(tasks, edges);
    let mut depth = vec![0; tasks];
    for &from in &order {
        for &to in &forward[from] {
            depth[to] = depth[to].max(depth[from] + 1);
        }
    }
    // A task with one reader moves up next to it, which keeps the vines of a tree short.
    for &from in order.iter().rev() {
        if let [to] = forward[from][..] {
            depth[from] = depth[to] - 1;
        }
    }
    let mut layers = vec![Vec::new(); depth.iter().max().map_or(0, |deepest| deepest + 1)];
    for task in 0..tasks {
        layers[depth[task]].push(task);
    }
    layers.retain(|layer| !layer.is_empty());

    // From the last layer back, each task goes opposite those that it feeds, so that few vines
    // cross.
    let mut height = vec![0.5; tasks];
    for layer in layers.iter_mut().rev() {
        for &task in layer.iter() {
            let fed = &forward[task];
            height[task] = fed.iter().map(|&to| height[to]).sum::<f32>() / fed.len().max(1) as f32;
        }
        layer.sort_by(|&a, &b| height[a].total_cmp(&height[b]));
        for (place, &task) in layer.iter().enumerate() {
            height[task] = (place as f32 + 0.5) / layer.len() as f32;
        }
    }
    layers
}

/// The most nodes to a column, and columns to a band.
#[derive(Clone, Copy)]
pub struct Shape {
    pub rows: usize,
    pub columns: usize,
}

pub struct Arrangement {
    /// Each node with its column and row.
    pub nodes: Vec<(usize, Vec2)>,
    /// How often the flow is folded or wrapped.
    pub bends: usize,
}

/// Bands run there and back, like an ox ploughing.
pub fn arrange(layers: &[Vec<usize>], shape: Shape) -> Arrangement {
    let folds = layers.iter().flat_map(|layer| {
        let count = layer.len().div_ceil(shape.rows);
        layer.chunks(layer.len().div_ceil(count)).enumerate()
    });
    let columns: Vec<_> = folds.collect();
    let mut nodes = Vec::new();
    let mut top = 0.0;
    for (band, columns) in columns.chunks(shape.columns).enumerate() {
        let height = columns.iter().map(|(_, column)| column.len()).max().unwrap_or(1) as f32;
        for (place, (fold, column)) in columns.iter().enumerate() {
            let x = if band % 2 == 0 { place } else { shape.columns - 1 - place };
            let y = top + (height - column.len() as f32) / 2.0 + FOLD_DROP * (fold % 2) as f32;
            let rows = column.iter().enumerate();
            nodes.extend(rows.map(|(row, &node)| (node, vec2(x as f32, y + row as f32))));
        }
        let has_dropped_fold = columns.iter().any(|(fold, _)| fold % 2 == 1);
        top += height + if has_dropped_fold { FOLD_DROP } else { 0.0 };
    }
    let wraps = columns.len().saturating_sub(1) / shape.columns;
    Arrangement { nodes, bends: columns.len() - layers.len() + wraps }
}

//! Draws the grove: the vines, the tasks on their stumps, and the values passing between them.

use bevy_egui::egui::{Color32, Rect, Vec2, pos2, vec2};

use super::{Graph, passage};
use crate::game::stage::{Canvas, Shot, ease, scatter};
use crate::game::theme::atlas::pic;
use crate::game::theme::palette::{AMBER, CYAN, DIM, GOLD, INK, LEAF, TEXT};
use crate::lang::conker::{Conker, End, Network, Source, State};
use crate::machine::{Machine, Status};

const VINE: Color32 = Color32::from_rgb(0x4f, 0x7a, 0x3c);
/// Past this many channels in view, only those of the selected task and those in use are drawn.
const MOST_VINES: usize = 130;
/// Past this many channels that may or may not exist, each shows only once it has been used.
const MOST_GUESSES: usize = 16;

fn clipped(value: &str, most: usize) -> String {
    if value.chars().count() > most { format!("{value:.0$}..", most - 2) } else { value.into() }
}

pub fn draw(canvas: &mut Canvas, shot: &Shot, graph: &mut Graph, before: &Network, now: &Network) {
    canvas.large_print();
    backdrop(canvas, shot, graph);
    let passages: Vec<_> = shot.events::<Conker>().filter_map(passage).collect();
    graph.channels.extend(passages.iter().map(|(from, to, _)| ((*from, *to), true)));
    let network = if shot.phase() < 0.5 { before } else { now };
    let ring =
        if network.program.tasks.len() <= 2000 { network.cycles().concat() } else { Vec::new() };
    // In a linked level, tasks may be left waiting once their work is done.
    let passed = shot.playback.now().outcome() == Some(&crate::puzzle::Outcome::Passed);
    let stuck =
        now.status(&shot.station().ports) == Status::Deadlock && shot.phase() >= 0.5 && !passed;
    let view = canvas.view().expand(40.0);
    let tasks: Vec<_> = (0..network.program.tasks.len())
        .filter(|&task| view.contains(graph.at(End::Task(task))))
        .collect();

    resting_vines(canvas, graph, shot.selected().map(End::Task));
    for &task in tasks.iter().take(MOST_VINES) {
        match (network.task_state(task), network.waits_for(task)) {
            (_, Some(other)) if ring.contains(&task) => {
                vine(canvas, graph, (End::Task(task), End::Task(other)), shot.mood.signals.bad, 2.0)
            }
            (State::Sending { to }, _) => {
                vine(canvas, graph, (End::Task(task), End::Task(to)), AMBER, 3.0)
            }
            _ => {}
        }
    }
    for (from, to, _) in passages.iter().take(MOST_VINES) {
        vine(canvas, graph, (*from, *to), LEAF.lerp_to_gamma(Color32::WHITE, 0.3), 3.0);
    }

    for &port in &graph.ports {
        let (sprite, name, light) =
            if port == End::In { ("grove/in", "$in", CYAN) } else { ("grove/out", "$out", GOLD) };
        canvas.glow(graph.at(port), 34.0, light, 0.12);
        canvas.put(pic(sprite, shot.frame(3.0, 0)), graph.at(port) + vec2(0.0, 2.0));
        canvas.tag("plate", name, graph.at(port) + vec2(0.0, 25.0), light);
    }
    for &task in &tasks {
        let alarmed = ring.contains(&task)
            || (stuck && !matches!(network.task_state(task), State::Done | State::Failed));
        chestnut(canvas, shot, graph, network, task, alarmed);
    }
    canvas.vignette();
    for (from, to, value) in passages.iter().take(MOST_VINES) {
        // A finished turn leaves the value just short of its receiver, so that a paused run still shows it.
        let length = graph.at(*from).distance(graph.at(*to)).max(40.0);
        let at = graph.along(*from, *to, (10.0 + (length - 34.0) * ease(shot.phase())) / length);
        canvas.glow(at, 18.0, LEAF, 0.35);
        canvas.put(pic("grove/seed", shot.frame(10.0, 0)), at);
        canvas.tag(
            "bubble",
            &clipped(value, 12),
            at - vec2(0.0, 6.0 + canvas.label_size("").y * 0.7),
            INK,
        );
    }
}

/// The channels that are not in use, as far as they can be drawn without hiding each other.
fn resting_vines(canvas: &mut Canvas, graph: &Graph, chosen: Option<End>) {
    let view = canvas.view();
    let in_view = graph.channels.iter().filter(|((from, to), _)| {
        view.intersects(Rect::from_two_pos(graph.at(*from), graph.at(*to)).expand(40.0))
    });
    let crowded = in_view.clone().filter(|(_, certain)| **certain).nth(MOST_VINES).is_some();
    let guesswork =
        graph.channels.values().filter(|certain| !**certain).nth(MOST_GUESSES).is_some();
    let busy: Vec<_> = graph.ports.iter().copied().filter(|&port| graph.is_busy(port)).collect();
    let is_chosen = |from, to| chosen == Some(from) || chosen == Some(to);
    for (&(from, to), &certain) in in_view
        .filter(|&(&(from, to), &certain)| {
            is_chosen(from, to) || (!crowded && (certain || !guesswork))
        })
        .take(MOST_VINES)
    {
        let colour = if is_chosen(from, to) { LEAF } else { VINE }.gamma_multiply(if certain {
            1.0
        } else {
            0.5
        });
        match [(from, to), (to, from)]
            .into_iter()
            .find(|(port, _)| busy.contains(port) && !is_chosen(from, to))
        {
            // A shoot at each end stands for the whole vine.
            Some((port, task)) => {
                for (root, towards) in [(port, task), (task, port)] {
                    let way = (graph.at(towards) - graph.at(root)).normalized();
                    (0..5).for_each(|bead| {
                        canvas.put(
                            pic("grove/vine", bead)
                                .tinted(if port == End::In { CYAN } else { GOLD })
                                .faded(0.4 - 0.07 * bead as f32),
                            graph.at(root) + vec2(0.0, 4.0) + way * (15.0 + 3.0 * bead as f32),
                        )
                    });
                }
            }
            None => vine(canvas, graph, (from, to), colour, if certain { 3.0 } else { 7.0 }),
        }
    }
}

fn backdrop(canvas: &mut Canvas, shot: &Shot, graph: &Graph) {
    for (column, row) in canvas.cells(Vec2::splat(32.0)) {
        canvas.tile(
            pic("grove/back", scatter(column, row, 0)),
            pos2(column as f32, row as f32) * 32.0,
        );
    }
    for (column, row) in
        canvas.cells(Vec2::splat(44.0)).filter(|&(column, row)| scatter(column, row, 1) % 7 < 2)
    {
        let at = pos2(column as f32 + 0.5, row as f32 + 0.5) * 44.0
            + vec2((scatter(column, row, 2) % 13) as f32 - 6.0, 0.0);
        if !graph.bounds.expand(8.0).contains(at) {
            canvas.glow(at, 26.0, CYAN, 0.03);
            canvas.put(pic("grove/prop", scatter(column, row, 3)), at);
        }
    }
    canvas.motes(graph.bounds.expand(90.0), 36, LEAF, shot.mood.clock * 0.5);
}

/// A string of beads `spacing` apart, with an arrowhead near its end.
fn vine(canvas: &mut Canvas, graph: &Graph, (from, to): (End, End), colour: Color32, spacing: f32) {
    let length = graph.at(from).distance(graph.at(to));
    let beads = (length / spacing / (1.5 / canvas.zoom()).max(1.0)).clamp(2.0, 90.0) as usize;
    for bead in 1..beads {
        canvas.put(
            pic("grove/vine", bead).tinted(colour),
            graph.along(from, to, bead as f32 / beads as f32),
        );
    }
    let share = (1.0 - 22.0 / length.max(44.0)).max(0.5);
    let (tip, back) = (
        graph.along(from, to, share),
        (graph.along(from, to, share - 0.02) - graph.along(from, to, share)).normalized(),
    );
    for (reach, side) in [(2.5, 1.0), (2.5, -1.0), (5.0, 1.0), (5.0, -1.0)] {
        canvas.put(
            pic("grove/vine", 0).tinted(colour),
            tip + (back + back.rot90() * side * 0.8) * reach,
        );
    }
}

fn chestnut(
    canvas: &mut Canvas,
    shot: &Shot,
    graph: &Graph,
    network: &Network,
    task: usize,
    alarmed: bool,
) {
    let (at, who, state) =
        (graph.at(End::Task(task)), &network.program.tasks[task], network.task_state(task));
    let working = shot.playback.is_playing() || shot.phase() < 1.0;
    let (pose, rate) = match state {
        _ if alarmed => ("stuck", 5.0),
        State::Working => ("work", if working { 8.0 } else { 1.5 }),
        State::Sending { .. } => ("send", 2.0),
        State::Receiving(_) => ("receive", 2.0),
        State::Done => ("done", 1.0),
        State::Failed => ("error", 3.0),
    };
    let bad = shot.mood.signals.bad;
    match state {
        _ if alarmed => canvas.glow(at, 36.0, bad, 0.3),
        State::Working => canvas.glow(at, 36.0, LEAF, 0.14),
        _ => {}
    }
    canvas.put(pic("grove/perch", 0), at + vec2(0.0, 16.0));
    let shade =
        if state == State::Working || alarmed { Color32::WHITE } else { Color32::from_gray(205) };
    canvas.put(
        pic(
            &format!("{}/{pose}", if who.fixed { "elder" } else { "task" }),
            shot.frame(rate, task),
        )
        .tinted(shade),
        at - vec2(0.0, 2.0),
    );
    canvas.worker(task, Rect::from_center_size(at + vec2(0.0, 4.0), vec2(34.0, 46.0)));
    if canvas.zoom() < 1.0 {
        return;
    }
    // Of a long name the index is what tells it from its neighbours.
    let index = who.index.map(|index| format!("[{index}]")).unwrap_or_default();
    let name = format!(
        "{:.1$}{index}",
        who.name.trim_end_matches(&index),
        (if canvas.zoom() < 3.0 { 10_usize } else { 14 }).saturating_sub(index.len())
    );
    canvas.tag(
        "plate",
        &name,
        at + vec2(0.0, 24.0),
        if alarmed || state == State::Failed { bad } else { shot.mood.signals.worker(task) },
    );
    let above = at - vec2(0.0, 17.0 + canvas.label_size("").y / 2.0);
    match state {
        State::Sending { .. } => canvas.tag(
            "plate",
            &clipped(&network.offered(task, 12).unwrap_or_default(), 6),
            at + vec2(17.0, -12.0),
            AMBER,
        ),
        State::Receiving(Source::Task(from)) if canvas.zoom() >= 2.0 => canvas.label(
            &clipped(&format!("<-{}", network.program.tasks[from].name), 14),
            above,
            DIM,
        ),
        State::Receiving(_) if canvas.zoom() >= 2.0 => canvas.label(
            if state == State::Receiving(Source::Input) { "<-$in" } else { "<-?" },
            above,
            DIM,
        ),
        _ => {}
    }
    if shot.selected() == Some(task) {
        canvas.pointer(above - vec2(0.0, 3.0), TEXT, shot.mood.clock);
    }
}

//! Conker in the game: tasks as chestnuts, and channels as the vines between them.

mod graph;
mod grove;
mod lanes;
mod panels;

use bevy_egui::egui::{Pos2, Rect, Ui, Vec2, vec2};

use super::sound::Cue;
use super::stage::{Canvas, Framing, Shot, Subject};
use super::theme::palette::TEXT;
use super::theme::prose;
use super::workforce::{Desk, Workforce};
use crate::lang::conker::{self, Conker, Deed, End, Happening};
use crate::lang::{AnyEvent, Registered, Setup};
use graph::Graph;

/// Where a value went from and to, and the value, if this event moved one.
fn passage(event: &Happening) -> Option<(End, End, String)> {
    let task = End::Task(event.task);
    match &event.deed {
        Deed::Sends { to, value, .. } => Some((task, End::Task(*to), value.clone())),
        Deed::Reads { value } => {
            Some((End::In, task, value.map_or("null".into(), |value| value.to_string())))
        }
        Deed::Writes { value } => Some((task, End::Out, value.clone())),
        _ => None,
    }
}

#[derive(Default)]
pub struct Tasks {
    /// With the size of the view that it was laid out for.
    graph: Option<(Vec2, Graph)>,
    traffic: panels::Traffic,
    lanes: lanes::Lanes,
}

impl Workforce for Tasks {
    fn restart(&mut self) {
        *self = Self::default();
    }

    fn frame(&mut self, shot: &Shot, view: Vec2) -> Framing {
        let Some((_, network)) = shot.machines::<Conker>() else {
            return Framing { bounds: Rect::ZERO, focus: Pos2::ZERO, room: vec2(1.0, 1.0) };
        };

        self.graph.take_if(|(laid_for, _)| *laid_for != view);
        let (_, graph) =
            self.graph.get_or_insert_with(|| (view, Graph::new(&network.program, view)));
        let focus = shot.selected().map_or(graph.bounds.center(), |task| graph.at(End::Task(task)));
        Framing { bounds: graph.bounds, focus, room: graph.bounds.size().max(graph::SMALLEST) }
    }

    fn draw(&mut self, shot: &Shot, canvas: &mut Canvas) {
        if let Some(((before, now), (_, graph))) =
            shot.machines::<Conker>().zip(self.graph.as_mut())
        {
            grove::draw(canvas, shot, graph, before, now);
        }
    }

    fn describe(&self, shot: &Shot, subject: Subject) -> Option<String> {
        let (Subject::Worker(task), Some((_, network))) = (subject, shot.machines::<Conker>())
        else {
            return None;
        };
        let locals =
            network.locals(task, 40).take(12).map(|(name, value)| format!("\n{name} = {value}"));
        Some(format!(
            "{}: {}{}",
            network.program.tasks.get(task)?.name,
            panels::state(network, task),
            locals.collect::<String>()
        ))
    }

    fn cue(&self, event: &AnyEvent) -> Option<Cue> {
        match Conker::event(event)?.deed {
            Deed::Sends { .. } | Deed::Reads { .. } => Some(Cue::Blip),
            _ => None,
        }
    }

    fn tabs(&self) -> &'static [&'static str] {
        &["Lanes", "Tasks", "Channels"]
    }

    fn panel(&mut self, tab: &str, ui: &mut Ui, desk: &mut Desk) {
        match tab {
            "Lanes" => self.lanes.show(ui, desk),
            "Tasks" => panels::tasks(ui, desk),
            _ => self.traffic.show(ui, desk),
        }
    }

    fn starter(&self) -> (Setup, &'static str, &'static str) {
        let program = "# Three doublers in a row.\ntask Main\n    x <- $in\n    while x\n        x -> Twice[0]\n        x <- $in\n    null -> Twice[0]\n\n\
                       task Twice[3]\n    x = 0\n    while x\n        x <- ?from\n        if x\n            x = x * 2\n        if $index < 2\n            \
                       x -> Twice[$index + 1]\n        else if x\n            x -> $out\n";
        (Setup::Conker(conker::Setup::default()), program, "1 2 3 4 5")
    }

    fn sandbox(&mut self, ui: &mut Ui, _: &Setup) -> Option<Setup> {
        ui.label(prose(
            "`$in` gives the numbers in the input box under the scene, and `$out` prints.",
            TEXT,
        ));
        None
    }
}

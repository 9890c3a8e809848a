//! What a language must provide to be seen in the game.

use std::time::{Duration, Instant};

use bevy_egui::egui::{self, Pos2, RichText, Ui};

use super::sound::Cue;
use super::stage::{Canvas, Framing, Shot, Subject};
use super::theme::palette::Signals;
use super::workbench::Playback;
use crate::lang::{AnyEvent, Language, Registered, Setup};
use crate::puzzle::Simulation;

/// The scene and panels of one part of a level. It may keep what it has worked out, and the state of its panels.
pub trait Workforce: Send + Sync {
    /// Forgets the last run, as a new one begins.
    fn restart(&mut self) {}

    /// The turns a second at which a short run is pleasant to watch.
    fn pace(&self) -> f32 {
        5.0
    }

    /// `view` is the size of the view in the screen's pixels.
    fn frame(&mut self, shot: &Shot, view: egui::Vec2) -> Framing;

    fn draw(&mut self, shot: &Shot, canvas: &mut Canvas);

    /// What to say when the pointer is over something.
    fn describe(&self, shot: &Shot, subject: Subject) -> Option<String>;

    /// The sound of an event, besides deaths, crashes and output, which sound alike everywhere.
    fn cue(&self, event: &AnyEvent) -> Option<Cue>;

    fn tabs(&self) -> &'static [&'static str];

    fn panel(&mut self, tab: &str, ui: &mut Ui, desk: &mut Desk);

    /// What the sandbox holds at first: its setup, program and input.
    fn starter(&self) -> (Setup, &'static str, &'static str);

    /// The sandbox's own controls. Returns a new setup if they changed it.
    fn sandbox(&mut self, ui: &mut Ui, setup: &Setup) -> Option<Setup>;

    /// Whether dragging in the sandbox's scene paints it, instead of panning.
    fn has_brush(&self) -> bool {
        false
    }

    fn paint(&mut self, _setup: &Setup, _at: Pos2) -> Option<Setup> {
        None
    }
}

pub fn hire(language: Language) -> Box<dyn Workforce> {
    match language {
        Language::Armok => Box::new(super::armok::Dwarves::default()),
        Language::Bamul => Box::new(super::bamul::Robots::default()),
        Language::Orcish => Box::new(super::orcish::Orcs::default()),
        Language::Conker => Box::new(super::conker::Tasks::default()),
    }
}

/// What a panel can see and change.
pub struct Desk<'a> {
    pub playback: &'a mut Playback,
    pub part: usize,
    pub selected: &'a mut Option<(usize, usize)>,
    /// Text to add to the end of the part's program.
    pub kept: Option<String>,
}

impl Desk<'_> {
    /// When a panel that reads through the run must stop for this frame.
    pub fn deadline() -> Instant {
        Instant::now() + Duration::from_millis(2)
    }

    pub fn machine<L: Registered>(&self) -> Option<&L::Machine> {
        L::machine(&self.playback.now().simulation.parts[self.part].machine)
    }

    /// Changes the machine between turns.
    pub fn amend<L: Registered>(
        &mut self,
        change: impl Fn(&mut L::Machine) + Send + Sync + 'static,
    ) {
        let part = self.part;
        self.playback.amend(move |simulation: &mut Simulation| {
            L::machine_mut(&mut simulation.parts[part].machine).into_iter().for_each(&change)
        });
    }

    pub fn selected(&self) -> Option<usize> {
        self.selected.filter(|&(part, _)| part == self.part).map(|(_, worker)| worker)
    }

    /// A worker's name in its colour. Returns the selection that a click on it asks for.
    pub fn name(&self, ui: &mut Ui, worker: usize, name: &str) -> Option<Option<(usize, usize)>> {
        let chosen = self.selected() == Some(worker);
        let label = RichText::new(name).color(Signals::of(ui.ctx()).worker(worker));
        ui.add(egui::Button::selectable(chosen, label))
            .clicked()
            .then_some((!chosen).then_some((self.part, worker)))
    }

    /// A list with a row for each of `count` workers, which starts with its name and can be selected.
    pub fn roll(
        &mut self,
        ui: &mut Ui,
        count: usize,
        name: impl Fn(&Self, usize) -> String,
        mut rest: impl FnMut(&mut Ui, &Self, usize),
    ) {
        let mut choice = None;
        super::theme::rows(ui, "roll", count, false, |ui, worker| {
            choice = super::theme::cell(ui, 96.0, |ui| self.name(ui, worker, &name(self, worker)))
                .or(choice);
            rest(ui, self, worker);
        });
        if let Some(choice) = choice {
            *self.selected = choice;
        }
    }
}

//! The inspector's tabs are entities, children of their part, each drawn by a system of its own.

use std::sync::Arc;

use bevy::ecs::component::Mutable;
use bevy::ecs::system::SystemParam;
use bevy::prelude::*;
use bevy_egui::egui::{self, RichText, Ui};
use web_time::{Duration, Instant};

use super::{Egui, Regions};
use crate::game::run::{
    PartIndex, Restart, RunAction, RunHistory, RunView, Selection, ShownRun, WorkerId,
};
use crate::game::theme::palette::Signals;
use crate::game::theme::{cell, rows};
use crate::lang::Registered;
use crate::puzzle::Simulation;

/// How much of a frame a panel may spend reading through the run.
const READING_TIME: Duration = Duration::from_millis(2);
const NAME_WIDTH: f32 = 96.0;

/// With its title.
#[derive(Component)]
pub struct InspectorTab(pub &'static str);

/// On the part whose text is in the editor.
#[derive(Component)]
pub struct Inspected;

/// On the open tab of the [`Inspected`] part.
#[derive(Component)]
pub struct Shown;

/// Adds text to the end of a part's program.
#[derive(Event)]
pub struct AppendToSolution {
    pub part: usize,
    pub text: String,
}

/// An observer for a component of a part or tab that holds what it has read of the run.
pub fn forget_on_restart<T: Component<Mutability = Mutable> + Default>(
    restart: On<Restart>,
    mut readers: Query<(Entity, &mut T)>,
    parents: Query<&ChildOf>,
) {
    for (entity, mut reader) in &mut readers {
        if parents.root_ancestor(entity) == restart.entity {
            *reader = T::default();
        }
    }
}

/// What a tab can see and change.
#[derive(SystemParam)]
pub struct PanelContext<'w, 's> {
    pub commands: Commands<'w, 's>,
    pub run: Single<'w, 's, RunView, With<ShownRun>>,
    pub history: Single<'w, 's, &'static mut RunHistory, With<ShownRun>>,
    part: Single<'w, 's, &'static PartIndex, With<Inspected>>,
    tab: Single<'w, 's, &'static InspectorTab, With<Shown>>,
    egui: Res<'w, Egui>,
    regions: Res<'w, Regions>,
}

impl PanelContext<'_, '_> {
    /// The room under the row of tabs.
    pub fn ui(&self) -> Ui {
        self.egui.region((self.tab.0, self.part()), self.regions.tab_contents)
    }

    pub fn part(&self) -> usize {
        self.part.0
    }

    /// When a panel that starts reading through the run now must stop for this frame.
    pub fn deadline() -> Instant {
        Instant::now() + READING_TIME
    }

    pub fn request(&mut self, action: RunAction) {
        self.commands.trigger(action.on(self.run.entity));
    }

    /// Changes the machine between turns.
    pub fn amend<L: Registered>(
        &mut self,
        change: impl Fn(&mut L::Machine) + Send + Sync + 'static,
    ) {
        let part = self.part();
        self.request(RunAction::Amend(Arc::new(move |simulation: &mut Simulation| {
            if let Some(machine) = L::machine_mut(&mut simulation.parts[part].machine) {
                change(machine);
            }
        })));
    }

    pub fn selected(&self) -> Option<usize> {
        self.run.selection.within(self.part())
    }

    /// A worker's name in its colour, which a click selects or lets go.
    pub fn worker_name(&mut self, ui: &mut Ui, index: usize, name: &str) {
        let is_selected = self.selected() == Some(index);
        let label = RichText::new(name).color(Signals::of(ui.ctx()).worker(index));
        if ui.add(egui::Button::selectable(is_selected, label)).clicked() {
            let worker = (!is_selected).then_some(WorkerId { part: self.part(), index });
            self.commands.entity(self.run.entity).insert(Selection(worker));
        }
    }

    /// A list with a row for each of `count` workers, which starts with its name.
    pub fn worker_rows(
        &mut self,
        ui: &mut Ui,
        count: usize,
        name: impl Fn(usize) -> String,
        mut rest: impl FnMut(&mut Ui, usize),
    ) {
        rows(ui, "workers", count, false, |ui, index| {
            cell(ui, NAME_WIDTH, |ui| self.worker_name(ui, index, &name(index)));
            rest(ui, index);
        });
    }
}

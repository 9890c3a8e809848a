//! A sandbox's setup and input, which are kept from one visit to the next.

use std::collections::BTreeMap;

use bevy::ecs::system::SystemParam;
use bevy::prelude::*;
use bevy_egui::egui::Ui;
use serde::{Deserialize, Serialize};

use super::{Egui, Regions};
use crate::lang::Setup;
use crate::machine::{Diagnostic, Value};
use crate::profile::{DiskError, Document, Home};

const FILE: &str = "sandboxes.ron";

/// What a language's sandbox holds at first.
pub struct Starter {
    pub setup: Setup,
    pub program: &'static str,
    pub input: &'static str,
}

/// On the open level, if it is a sandbox.
#[derive(Component, Clone, Serialize, Deserialize)]
pub struct Sandbox {
    pub setup: Setup,
    pub input: String,
    /// An example from the manual brings its own setup, which must not replace the player's.
    #[serde(skip)]
    is_example: bool,
}

/// By language.
#[derive(Default, Serialize, Deserialize)]
#[serde(transparent)]
struct Sandboxes(BTreeMap<String, Sandbox>);

impl Document for Sandboxes {
    const VERSION: u32 = 1;
}

impl Sandbox {
    pub fn for_example(setup: Setup, input: String) -> Self {
        Self { setup, input, is_example: true }
    }

    /// The sandbox of the starter's language, as the player last left it.
    pub fn load(home: &Home, starter: Starter) -> Self {
        let language = starter.setup.language();
        let mut stored = home.load::<Sandboxes>(FILE).unwrap_or_default();
        let is_sound = |it: &Self| it.setup.language() == language && it.setup.check().is_ok();
        stored.0.remove(language.name()).filter(is_sound).unwrap_or(Self {
            setup: starter.setup,
            input: starter.input.into(),
            is_example: false,
        })
    }

    pub fn save(&self, home: &Home) -> Result<(), DiskError> {
        if self.is_example {
            return Ok(());
        }
        home.update(FILE, |all: &mut Sandboxes| {
            all.0.insert(self.setup.language().name().into(), self.clone());
        })
    }

    pub fn values(&self) -> Result<Vec<Value>, Diagnostic> {
        self.setup.language().read_input(&self.input)
    }
}

/// Gives the open sandbox other rules or another world.
#[derive(Event)]
pub struct ChangeSetup(pub Setup);

/// The place of the brief, where each language puts its sandbox's own controls.
#[derive(SystemParam)]
pub struct SandboxControls<'w, 's> {
    commands: Commands<'w, 's>,
    egui: Res<'w, Egui>,
    regions: ResMut<'w, Regions>,
}

impl SandboxControls<'_, '_> {
    /// `controls` returns a new setup if they changed it.
    pub fn show(&mut self, controls: impl FnOnce(&mut Ui) -> Option<Setup>) {
        if let Some(setup) = self.regions.show_brief(&self.egui, controls) {
            self.commands.trigger(ChangeSetup(setup));
        }
    }
}

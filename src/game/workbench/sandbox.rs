//! A sandbox's setup and input, which are kept from one visit to the next.

use std::collections::BTreeMap;
use std::sync::Arc;

use bevy_egui::egui::Ui;
use serde::{Deserialize, Serialize};

use super::Workbench;
use crate::game::player::Player;
use crate::game::workforce::hire;
use crate::lang::{Language, Setup};
use crate::machine::{Diagnostic, Value};
use crate::profile::{Document, Home};
use crate::puzzle::Level;

#[derive(Clone, Serialize, Deserialize)]
pub struct Sandbox {
    pub(super) setup: Setup,
    pub(super) input: String,
    /// An example from the manual brings its own setup, which must not replace the player's.
    #[serde(skip)]
    borrowed: bool,
}

/// By language.
#[derive(Default, Serialize, Deserialize)]
#[serde(transparent)]
struct Sandboxes(BTreeMap<String, Sandbox>);

impl Document for Sandboxes {
    const VERSION: u32 = 1;
}

const FILE: &str = "sandboxes.ron";

impl Sandbox {
    pub(super) fn for_example(setup: Setup, input: String) -> Self {
        Self { setup, input, borrowed: true }
    }

    pub fn load(home: &Home, language: Language) -> Self {
        let stored =
            home.load::<Sandboxes>(FILE).ok().and_then(|mut all| all.0.remove(language.name()));
        stored
            .filter(|it| it.setup.language() == language && it.setup.check().is_ok())
            .unwrap_or_else(|| {
                let (setup, _, input) = hire(language).starter();
                Self { setup, input: input.into(), borrowed: false }
            })
    }

    pub(super) fn save(&self, player: &mut Player) {
        let store =
            |all: &mut Sandboxes| all.0.insert(self.setup.language().name().into(), self.clone());
        if !self.borrowed {
            player.notices.check(player.home.update(FILE, store));
        }
    }

    pub fn level(&self) -> Arc<Level> {
        let mut level = Level::sandbox(self.setup.clone());
        level.parts[0].start = hire(self.setup.language()).starter().1.into();
        Arc::new(level)
    }

    pub(super) fn values(&self) -> Result<Vec<Value>, Diagnostic> {
        self.setup.language().read_input(&self.input)
    }
}

impl Workbench {
    pub(super) fn sandbox_controls(&mut self, ui: &mut Ui, player: &mut Player) {
        if let Some(setup) = self
            .sandbox
            .as_ref()
            .and_then(|sandbox| self.crews[0].workforce.sandbox(ui, &sandbox.setup))
        {
            self.change_setup(setup, player);
        }
    }

    pub(super) fn change_setup(&mut self, setup: Setup, player: &mut Player) {
        if let Err(error) = setup.check() {
            return player.notices.tell(error.message);
        }
        if let Some(sandbox) = &mut self.sandbox {
            sandbox.setup = setup;
            sandbox.save(player);
            let level = sandbox.level();
            self.change_level(level);
        }
    }

    /// After the input box was edited. What the run has already read stays read.
    pub(super) fn change_input(&mut self, player: &mut Player) {
        let (Some(sandbox), Some(playback)) = (&self.sandbox, &mut self.playback) else { return };
        sandbox.save(player);
        match sandbox.values() {
            Ok(_) if playback.turn() == 0 && playback.history.revision() == 0 => self.restart(),
            Ok(values) => playback.amend(move |simulation| {
                let ports = &mut simulation.parts[0].ports;
                ports.input = ports
                    .input
                    .since(0)
                    .take(ports.taken)
                    .chain(values.iter().skip(ports.taken))
                    .copied()
                    .collect();
            }),
            Err(_) => {}
        }
    }
}

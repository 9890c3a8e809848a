//! What the panels' systems share: egui's context, the regions of the window, and the inspector.

mod event_log;
mod inspector;
mod sandbox;
pub mod timeline;

use bevy::prelude::*;
use bevy_egui::egui::{self, Rect, Ui};

pub use event_log::EventLog;
pub use inspector::{
    AppendToSolution, Inspected, InspectorTab, PanelContext, Shown, forget_on_restart,
};
pub use sandbox::{ChangeSetup, Sandbox, SandboxControls, Starter};

use super::theme::panel;

/// The most of the side panel's height that the brief may take.
const BRIEF_SHARE: f32 = 0.55;

/// The context of the pass under way: the window's, or a test's.
#[derive(Resource, Deref, Default)]
pub struct Egui(pub egui::Context);

impl Egui {
    /// A top-level `Ui` that fills `rect`. Its `name` must be the only one in the pass.
    pub fn region(&self, name: impl egui::AsId, rect: Rect) -> Ui {
        let builder = egui::UiBuilder::new().layer_id(egui::LayerId::background()).max_rect(rect);
        Ui::new(self.0.clone(), egui::Id::new(name), builder)
    }
}

/// Where the workbench's panels are in this pass.
#[derive(Resource)]
pub struct Regions {
    pub header: Rect,
    pub transport: Rect,
    pub run_button: Rect,
    pub timeline: Rect,
    /// The brief takes what it needs from the top of the editor's region.
    pub brief: Rect,
    pub editor: Rect,
    pub tray: Rect,
    pub scene: Rect,
    pub goal: Rect,
    pub inspector: Rect,
    /// What the row of tabs leaves of the inspector.
    pub tab_contents: Rect,
    /// Empty while the manual is closed.
    pub manual: Rect,
}

impl Default for Regions {
    fn default() -> Self {
        Self {
            header: Rect::ZERO,
            transport: Rect::ZERO,
            run_button: Rect::ZERO,
            timeline: Rect::ZERO,
            brief: Rect::ZERO,
            editor: Rect::ZERO,
            tray: Rect::ZERO,
            scene: Rect::ZERO,
            goal: Rect::ZERO,
            inspector: Rect::ZERO,
            tab_contents: Rect::ZERO,
            manual: Rect::ZERO,
        }
    }
}

impl Regions {
    /// Shows a level's brief or a sandbox's controls, over the editor.
    pub fn show_brief<R>(&mut self, egui: &Egui, contents: impl FnOnce(&mut Ui) -> R) -> R {
        let most = self.editor.height() * BRIEF_SHARE;
        let shown = panel().show(&mut egui.region("brief", self.editor), |ui| {
            ui.take_available_width();
            let scroll = egui::ScrollArea::vertical().max_height(most).auto_shrink([false, true]);
            scroll.show(ui, contents).inner
        });
        self.brief = shown.response.rect;
        self.editor.set_top(self.brief.bottom());
        shown.inner
    }
}

/// What to say at the pointer about the thing in the scene that it is over.
#[derive(Message)]
pub struct SceneTooltip(pub String);

/// On a part whose scene is painted by dragging, instead of panned.
#[derive(Component, Default)]
pub struct Paintable;

/// The pointer was dragged between these places of a [`Paintable`] scene.
#[derive(Message)]
pub struct BrushStroke {
    pub from: egui::Pos2,
    pub to: egui::Pos2,
}

pub(super) fn plugin(app: &mut App) {
    app.init_resource::<Egui>().init_resource::<Regions>();
    app.add_message::<SceneTooltip>().add_message::<BrushStroke>();
}

//! The workbench: one level, the solution being written for it, and its run.
//!
//! The open level is one entity, with a component for each concern. Its run is another.

mod banner;
mod brief;
mod commands;
mod compile;
mod demonstration;
mod diagnosis;
mod goal;
mod grading;
mod header;
mod inspector;
mod layout;
mod level;
mod opening;
mod saving;
mod scene_panel;
mod solution_menu;
mod source;
mod source_panel;
mod status;
mod tour;
mod tour_scripts;
mod transport;
mod tray;
mod value_table;
mod versions_menu;

use bevy::prelude::*;

#[cfg(any(test, target_family = "wasm"))]
pub use commands::Command;
pub use commands::KEYS;
pub use level::{OpenLevel, OpenSolution};
#[cfg(test)]
pub use level::{Programs, TextEdited};
pub use saving::{Drafts, SyncSolution};

pub(super) fn plugin(app: &mut App) {
    app.add_plugins((
        opening::plugin,
        compile::plugin,
        commands::plugin,
        grading::plugin,
        diagnosis::plugin,
        demonstration::plugin,
        saving::plugin,
        source::plugin,
    ));
    app.add_plugins((
        layout::plugin,
        header::plugin,
        transport::plugin,
        brief::plugin,
        source_panel::plugin,
        goal::plugin,
        inspector::plugin,
        scene_panel::plugin,
        banner::plugin,
        tour::plugin,
    ));
}

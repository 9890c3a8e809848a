//! What every language's scene is made of: a camera, sprite entities and their children.
//!
//! A scene belongs to a part of a run. Its systems speak in art pixels, with y down. They pose
//! entities from a [`TurnFrame`] alone, so any turn looks the same however it was reached.

mod attachments;
mod backdrop;
mod camera;
mod effects;
mod figure;
mod frame;
mod gallery;
mod goal_strip;
mod layout;
mod particles;
mod picking;
mod placed;
pub mod render;
pub mod software;
mod spawner;
mod text;

use bevy::prelude::*;

pub use backdrop::{Backdrop, PartScenes};
pub use camera::{Framing, SceneCamera, View};
pub use effects::{EFFECT_SECONDS, Effect, RecentEvent};
pub use figure::{Figure, Layer, Pose};
pub use frame::{DrawOptions, Frames, SceneRef, TurnFrame};
pub use layout::{StageArea, new_scene};
pub use particles::Spray;
#[cfg(test)]
pub use picking::Hovered;
pub use picking::{Pointed, SceneClicked, ScenePointer, Selected, Worker, WorkerPicked};
pub use placed::Placed;
pub use spawner::{InScene, Spawner};
#[cfg(test)]
pub use text::Lettering;
pub use text::{PixelText, TextStyle};

/// All that posing needs. It works with no window and no renderer.
pub(super) fn plugin(app: &mut App) {
    app.add_plugins((
        attachments::plugin,
        backdrop::plugin,
        camera::plugin,
        effects::plugin,
        frame::plugin,
        gallery::plugin,
        goal_strip::plugin,
        layout::plugin,
        picking::selection_plugin,
    ));
}

pub(super) use picking::plugin as picking_plugin;

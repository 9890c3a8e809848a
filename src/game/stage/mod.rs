//! Scenes: each workforce describes a moment as sprites, and Bevy shows them.

mod camera;
mod canvas;
mod compose;
mod effects;
mod shot;
mod sprites;

use bevy::prelude::*;

pub use camera::{Framing, Lens};
pub use canvas::{Canvas, Quad, Subject};
pub use compose::{Crew, compose};
pub use effects::{ease, scatter};
pub use shot::{Mood, Shot};
pub use sprites::Stage;

pub(super) fn plugin(app: &mut App) {
    app.add_plugins(sprites::plugin);
}

//! Files that come into the game and go out of it.

mod export;
mod intake;

use bevy::prelude::*;

pub use intake::GivenFile;

pub(super) fn plugin(app: &mut App) {
    app.add_plugins((export::plugin, intake::plugin));
}

//! The workbench: one level, the solution being written for it, and its run.

mod bench;
mod brief;
mod commands;
mod editor;
mod goal;
mod guide;
mod header;
mod inspector;
mod judge;
mod layout;
mod playback;
mod sandbox;
mod saving;
mod scene;
mod solutions;
mod source;
mod stops;
mod timeline;
mod transport;

use std::time::{Duration, Instant};

use bevy::prelude::*;

pub use bench::Workbench;
pub use commands::{Command, KEYS};
pub use editor::colour;
pub use inspector::Chronicle;
pub use playback::Playback;
pub use sandbox::Sandbox;
pub use stops::Until;

use super::player::Player;

/// How much of a frame may go on running turns.
const BUDGET: Duration = Duration::from_millis(8);

/// When this frame's ticks must stop running turns, however many of them a slow frame has left to catch up.
#[derive(Resource)]
struct Deadline(Instant);

pub(super) fn plugin(app: &mut App) {
    app.insert_resource(Deadline(Instant::now()))
        .add_systems(
            RunFixedMainLoop,
            start_budget.in_set(RunFixedMainLoopSystems::BeforeFixedMainLoop),
        )
        .add_systems(FixedUpdate, advance)
        .add_systems(Update, (settle, autosave).chain())
        .add_systems(
            Last,
            save_on_exit.after(bevy::window::ExitSystems).run_if(on_message::<AppExit>),
        );
}

fn start_budget(mut deadline: ResMut<Deadline>) {
    deadline.0 = Instant::now() + BUDGET;
}

/// Runs the interpreters: every part's machine, on the level's one clock.
fn advance(
    mut bench: Single<&mut Workbench>,
    player: Res<Player>,
    time: Res<Time>,
    deadline: Res<Deadline>,
) {
    let speed = bench.speed(&player);
    if let Some(playback) = &mut bench.playback {
        playback.tick(time.delta_secs(), speed, deadline.0);
    }
}

fn settle(mut bench: Single<&mut Workbench>, mut player: ResMut<Player>, time: Res<Time>) {
    bench.settle(&mut player, time.delta_secs());
}

fn autosave(mut bench: Single<&mut Workbench>, mut player: ResMut<Player>, time: Res<Time>) {
    bench.autosave(&mut player, time.delta_secs());
}

fn save_on_exit(mut player: ResMut<Player>, bench: Option<Single<&mut Workbench>>) {
    if let Some(mut bench) = bench {
        bench.close(&mut player);
    }
    player.save_settings();
    if let Err(error) = player.profile.flush() {
        error!("{error}");
    }
    saving::rescue(&mut player);
}

//! Ctrl-C, SIGTERM and SIGHUP end the game at once, by the same way out as closing its window.

use std::sync::atomic::{AtomicBool, Ordering::Relaxed};

use bevy::prelude::*;
use bevy::winit::{EventLoopProxyWrapper, WinitUserEvent};

/// As a shell gives for a program that was interrupted.
pub const EXIT_CODE: u8 = 130;

static IS_SIGNALLED: AtomicBool = AtomicBool::new(false);

pub(super) fn plugin(app: &mut App) {
    let event_loop = (**app.world().resource::<EventLoopProxyWrapper>()).clone();
    // A second signal is not taken as impatience: a closing terminal sends more than one. A game
    // that was started in the background inherits signals that are ignored, so those are replaced.
    let listening = ctrlc::set_handler(move || {
        IS_SIGNALLED.store(true, Relaxed);
        _ = event_loop.send_event(WinitUserEvent::WakeUp);
    });
    if let Err(error) = listening {
        error!("signals cannot be caught, and will end the game without saving: {error}");
    }
    app.add_systems(Update, exit.run_if(|| IS_SIGNALLED.load(Relaxed)));
}

fn exit(mut exit: MessageWriter<AppExit>) {
    exit.write(AppExit::from_code(EXIT_CODE));
}

//! Opens the window, or says what the machine lacks.

use std::panic::{self, AssertUnwindSafe};
use std::process::ExitCode;
use std::sync::atomic::{AtomicBool, Ordering::Relaxed};
use std::time::Instant;

use bevy::prelude::*;

use super::{chooser, hosting, signals, timing, watching, window};
use crate::game::job::panic_message;
use crate::game::navigation::Navigate;
use crate::game::schedule;

/// Whether the first frame is behind us. A panic before it means that something is missing, and
/// one after it is a bug.
static IS_OPEN: AtomicBool = AtomicBool::new(false);

#[derive(Debug, thiserror::Error)]
#[error(
    "{0}\nThese commands need no window: run, verify, levels, cases, expand, repl, record, \
     new-level, export, import, submit, board and serve."
)]
pub struct WindowError(Lack);

impl WindowError {
    /// Says it in a dialog if there is no console to say it in, as after a double click on Windows.
    pub fn show(&self) {
        #[cfg(windows)]
        if std::os::windows::io::AsRawHandle::as_raw_handle(&std::io::stderr()).is_null() {
            let dialog = rfd::MessageDialog::new().set_level(rfd::MessageLevel::Error);
            let text = crate::game::theme::sentence(&self.0.to_string());
            dialog.set_title("Deepworks").set_description(text).show();
        }
    }
}

#[derive(Debug, thiserror::Error)]
enum Lack {
    #[error("there is no display: neither DISPLAY nor WAYLAND_DISPLAY is set.")]
    Display,
    #[error(
        "the display cannot be opened. Check that DISPLAY or WAYLAND_DISPLAY names one that \
         is running."
    )]
    RunningDisplay,
    #[error(
        "no graphics driver was found. Deepworks needs Vulkan, Metal or DirectX 12; on Debian and \
         Ubuntu, `mesa-vulkan-drivers` and `libvulkan1` provide one even without a graphics card."
    )]
    Driver,
    #[error(
        "the graphics driver would not start. Update it, or choose another kind by setting \
         WGPU_BACKEND to `vulkan`, `dx12` or `metal`."
    )]
    Device,
    #[error("the window or the graphics driver failed.")]
    WorkingDriver,
    #[error("a system library that the window needs is missing: {0}")]
    Library(String),
    #[error("the window cannot be opened: {0}")]
    Other(String),
}

impl Lack {
    fn from_panic(message: &str) -> Self {
        if ["GPU", "adapter", "surface"].iter().any(|word| message.contains(word)) {
            Self::Driver
        } else if message.contains("RequestDeviceError") {
            Self::Device
        } else if message.contains(".so") {
            Self::Library(message.into())
        } else if message.contains("event loop") {
            Self::RunningDisplay
        } else {
            Self::Other(message.into())
        }
    }
}

/// Plays `game` from `place` until the window is closed.
pub fn open(game: impl Plugin, place: Navigate) -> Result<ExitCode, WindowError> {
    let launched = Instant::now();
    let is_set = |name| std::env::var_os(name).is_some_and(|value| !value.is_empty());
    let needs_display = cfg!(all(unix, not(target_os = "macos")));
    if needs_display && !["DISPLAY", "WAYLAND_DISPLAY", "WAYLAND_SOCKET"].into_iter().any(is_set) {
        return Err(WindowError(Lack::Display));
    }
    // Bevy and winit report a missing display, library or driver only by panicking.
    let usual_hook = panic::take_hook();
    panic::set_hook(Box::new(move |info| {
        if IS_OPEN.load(Relaxed) {
            usual_hook(info);
        }
    }));
    match panic::catch_unwind(AssertUnwindSafe(|| app(game, place, launched).run())) {
        Ok(AppExit::Success) => Ok(ExitCode::SUCCESS),
        Ok(AppExit::Error(code)) if code.get() == signals::EXIT_CODE => Ok(code.get().into()),
        Ok(AppExit::Error(_)) => Err(WindowError(Lack::WorkingDriver)),
        Err(cause) if IS_OPEN.load(Relaxed) => panic::resume_unwind(cause),
        Err(cause) => Err(WindowError(Lack::from_panic(panic_message(&*cause)))),
    }
}

fn app(game: impl Plugin, place: Navigate, launched: Instant) -> App {
    let mut app = crate::game::window::app(game, window::first_window());
    app.add_plugins((
        window::plugin,
        signals::plugin,
        watching::plugin,
        chooser::plugin,
        hosting::plugin,
        timing::plugin(launched),
    ));
    app.add_systems(Last, || IS_OPEN.store(true, Relaxed));
    app.world_mut().write_message(place);
    schedule::use_one_thread(&mut app);
    app
}

#[test]
fn a_driver_that_gives_no_device_is_named() {
    let panic = "called `Result::unwrap()` on an `Err` value: RequestDeviceError { inner: Lost }";
    assert!(Lack::from_panic(panic).to_string().contains("WGPU_BACKEND"));
}

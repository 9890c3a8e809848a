//! Opens the window, or says what the machine lacks.

use std::panic::{self, AssertUnwindSafe};
use std::sync::atomic::{AtomicBool, Ordering::Relaxed};

use bevy::ecs::schedule::SingleThreadedExecutor;
use bevy::log::{Level, LogPlugin};
use bevy::prelude::*;
use bevy::window::{MonitorSelection, WindowMode, WindowResizeConstraints};
use bevy_egui::{EguiGlobalSettings, EguiPlugin, PrimaryEguiContext};

use super::Go;
use super::player::Player;
use super::theme::palette::INK;
use crate::profile::Home;

const WITHOUT: &str = "These commands need no window: run, verify, levels, expand, repl, record, new-level, export, \
                       import, submit, board and serve.";

/// Whether the first frame is behind us. A panic before it means that something is missing; one after it is a bug.
static OPENED: AtomicBool = AtomicBool::new(false);

/// Plays until the window is closed. An error says why no window could be opened.
pub fn open(go: Go) -> Result<(), String> {
    let launched = std::time::Instant::now();
    let named = |name| std::env::var_os(name).is_some_and(|value| !value.is_empty());
    if cfg!(all(unix, not(target_os = "macos")))
        && !["DISPLAY", "WAYLAND_DISPLAY", "WAYLAND_SOCKET"].into_iter().any(named)
    {
        return Err(format!(
            "there is no display: neither DISPLAY nor WAYLAND_DISPLAY is set.\n{WITHOUT}"
        ));
    }
    // Bevy and winit report a missing display, library or driver only by panicking.
    let usual = panic::take_hook();
    panic::set_hook(Box::new(move |info| {
        if OPENED.load(Relaxed) {
            usual(info);
        }
    }));
    let mut player = Player::new(Home::locate());
    player.go = Some(go);
    match panic::catch_unwind(AssertUnwindSafe(|| {
        app(player).add_plugins(super::timing::plugin(launched)).run()
    })) {
        Ok(AppExit::Success) => Ok(()),
        Ok(AppExit::Error(_)) => {
            Err(format!("the window or the graphics driver failed.\n{WITHOUT}"))
        }
        Err(cause) if OPENED.load(Relaxed) => panic::resume_unwind(cause),
        Err(cause) => {
            let cause = cause
                .downcast_ref::<String>()
                .map(String::as_str)
                .or(cause.downcast_ref::<&str>().copied());
            Err(format!("{}\n{WITHOUT}", diagnose(cause.unwrap_or_default())))
        }
    }
}

fn diagnose(cause: &str) -> String {
    if cause.contains("GPU") || cause.contains("adapter") || cause.contains("surface") {
        "no graphics driver was found. Deepworks needs Vulkan, Metal or DirectX 12; on Debian and Ubuntu, \
         `mesa-vulkan-drivers` and `libvulkan1` provide one even without a graphics card."
            .into()
    } else if cause.contains(".so") {
        format!("a system library that the window needs is missing: {cause}")
    } else if cause.contains("event loop") {
        "the display cannot be opened. Check that DISPLAY or WAYLAND_DISPLAY names one that is running.".into()
    } else {
        format!("the window cannot be opened: {cause}")
    }
}

fn app(player: Player) -> App {
    let window = Window {
        title: "Deepworks".into(),
        name: Some("deepworks".into()),
        resolution: (1280, 720).into(),
        resize_constraints: WindowResizeConstraints {
            min_width: 800.0,
            min_height: 500.0,
            ..default()
        },
        ..default()
    };
    let plugins = DefaultPlugins
        .set(WindowPlugin { primary_window: Some(window), ..default() })
        .set(LogPlugin { level: Level::ERROR, ..default() });
    let mut app = App::new();
    app.insert_resource(player)
        .insert_resource(ClearColor(Color::srgb_u8(INK.r(), INK.g(), INK.b())))
        .add_plugins((plugins, EguiPlugin::default(), super::simulation, super::presentation))
        .add_systems(Startup, add_camera)
        .add_systems(Last, (fill_screen, || OPENED.store(true, Relaxed)));
    // The systems are many and tiny, so handing them between threads costs more than it saves.
    for (_, schedule) in app.world_mut().resource_mut::<Schedules>().iter_mut() {
        schedule.set_executor(SingleThreadedExecutor::new());
    }
    app
}

fn add_camera(mut commands: Commands, mut egui: ResMut<EguiGlobalSettings>) {
    egui.auto_create_primary_context = false;
    commands.spawn((
        Camera2d,
        PrimaryEguiContext,
        Msaa::Off,
        bevy::camera::visibility::RenderLayers::none(),
    ));
}

fn fill_screen(player: Res<Player>, mut window: Single<&mut Window>) {
    let full = WindowMode::BorderlessFullscreen(MonitorSelection::Current);
    let mode = if player.settings.fullscreen { full } else { WindowMode::Windowed };
    if window.mode != mode {
        window.mode = mode;
    }
}

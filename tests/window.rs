//! The real window. The ignored tests need a display: `scripts/headless cargo test --test window -- --ignored`.

#![cfg(all(feature = "game", target_os = "linux"))]

use std::path::Path;
use std::process::{Child, Command, Stdio};
use std::sync::{Mutex, MutexGuard, PoisonError};
use std::time::{Duration, Instant};

use tempfile::TempDir;

fn deepworks(home: &Path) -> Command {
    let mut command = Command::new(env!("CARGO_BIN_EXE_deepworks"));
    command.env("DEEPWORKS_HOME", home).current_dir(home).stdin(Stdio::null());
    command
}

fn xdotool(args: &[&str]) -> String {
    let output = Command::new("xdotool").args(args).output().expect("xdotool is installed");
    String::from_utf8_lossy(&output.stdout).trim().into()
}

/// The display has one keyboard.
fn keyboard() -> MutexGuard<'static, ()> {
    static KEYBOARD: Mutex<()> = Mutex::new(());
    KEYBOARD.lock().unwrap_or_else(PoisonError::into_inner)
}

/// Tries `action` until the game is in the state that it checks for. The limit is only there to end a failed test.
#[track_caller]
fn until(what: &str, mut action: impl FnMut() -> bool) {
    let start = Instant::now();
    while !action() {
        assert!(start.elapsed() < Duration::from_secs(180), "waited in vain for {what}");
        std::thread::sleep(Duration::from_millis(400));
    }
}

struct Window(Child);

impl Window {
    fn open(home: &Path, args: &[&str]) -> Self {
        let mut window = Self(deepworks(home).args(args).spawn().unwrap());
        until("the window", || {
            assert_eq!(window.0.try_wait().unwrap(), None, "the game has ended");
            let id = xdotool(&["search", "--onlyvisible", "--name", "^Deepworks$"]);
            !id.is_empty() && xdotool(&["windowfocus", &id, "getwindowfocus"]) == id
        });
        window
    }
}

impl Drop for Window {
    fn drop(&mut self) {
        _ = self.0.kill();
        _ = self.0.wait();
    }
}

fn read(path: impl AsRef<Path>) -> String {
    std::fs::read_to_string(path).unwrap_or_default()
}

fn await_level(home: &Path, id: &str) {
    until("the level to open", || read(home.join("settings.ron")).contains(id));
}

fn await_score(home: &Path, id: &str, turns: u64) {
    until("the saved score", || {
        let board = deepworks(home).args(["board", id, "--json"]).output().unwrap().stdout;
        serde_json::from_slice::<serde_json::Value>(&board).unwrap()[0]["turns"] == turns
    });
}

/// Types over the starting text, leaving indentation to the editor, and runs it.
fn solve(home: &Path, id: &str, program: &str) {
    await_level(home, id);
    xdotool(&["key", "ctrl+a", "BackSpace"]);
    for line in program.lines() {
        xdotool(&["type", "--", line.trim_start()]);
        xdotool(&["key", "Return"]);
    }
    xdotool(&["key", "F5"]);
}

/// Plays the first level of a chapter with its stored par solution.
fn first_level(language: &str, extension: &str) {
    let (_keyboard, home) = (keyboard(), TempDir::new().unwrap());
    let levels = deepworks(home.path()).args(["levels", "--json"]).output().unwrap().stdout;
    let levels: Vec<serde_json::Value> = serde_json::from_slice(&levels).unwrap();
    let level = levels.iter().find(|level| level["languages"][0] == language).unwrap();
    let id = level["id"].as_str().unwrap();
    let _window = Window::open(home.path(), &["play", id]);
    solve(
        home.path(),
        id,
        &read(format!("{}/tests/solutions/{id}/par.{extension}", env!("CARGO_MANIFEST_DIR"))),
    );
    await_score(home.path(), id, level["marks"]["par"].as_u64().unwrap());
}

#[test]
#[ignore = "needs a display"]
fn armok_is_played_from_the_map_and_remembered() {
    let (_keyboard, home) = (keyboard(), TempDir::new().unwrap());
    let levels_opened = || read(home.path().join("settings.ron")).matches("\"armok/").count();
    let play_next = |count| {
        until("the map to take Enter", || {
            xdotool(&["key", "Return"]);
            levels_opened() == count
        });
    };
    let window = Window::open(home.path(), &[]);
    play_next(1);
    solve(home.path(), "armok/first-steps", "+>>");
    await_score(home.path(), "armok/first-steps", 3);
    drop(window);

    // Only a game that has read the score back offers the second level.
    let _window = Window::open(home.path(), &[]);
    play_next(2);
}

#[test]
#[ignore = "needs a display"]
fn bamul_is_played() {
    first_level("bamul", "bamul");
}

#[test]
#[ignore = "needs a display"]
fn orcish_is_played() {
    first_level("orcish", "orc");
}

#[test]
#[ignore = "needs a display"]
fn conker_is_played() {
    first_level("conker", "ckr");
}

#[test]
#[ignore = "needs a display"]
fn a_file_changed_from_outside_is_what_runs() {
    let (_keyboard, home) = (keyboard(), TempDir::new().unwrap());
    let file = home.path().join("mine.armok");
    std::fs::write(&file, "+>><>").unwrap();
    let _window = Window::open(home.path(), &["play", "armok/first-steps", "mine.armok"]);
    let verifies_in = |turns: &str| {
        until("the score", || {
            // Escape closes the last result, or else only leaves the editor.
            xdotool(&[
                "key", "ctrl+e", "sleep", "0.5", "key", "Escape", "sleep", "0.5", "key", "F6",
            ]);
            read(home.path().join("profile.ron")).contains(&format!("turns: {turns}"))
        });
    };
    verifies_in("5");
    std::fs::write(&file, "+>>").unwrap();
    verifies_in("3");
}

fn refusal(command: &mut Command) -> String {
    let output =
        command.env_remove("WAYLAND_DISPLAY").env_remove("WAYLAND_SOCKET").output().unwrap();
    let message = String::from_utf8_lossy(&output.stderr).into_owned();
    assert!(
        output.status.code() == Some(2)
            && message.contains("run, verify")
            && !message.contains("panicked"),
        "{message}"
    );
    message
}

#[test]
fn with_no_display_the_game_says_so() {
    let home = TempDir::new().unwrap();
    assert!(refusal(deepworks(home.path()).env_remove("DISPLAY")).contains("there is no display"));
}

#[test]
#[ignore = "needs a display"]
fn with_no_graphics_driver_the_game_says_so() {
    let (_keyboard, home) = (keyboard(), TempDir::new().unwrap());
    let none = home.path().join("no-driver.json");
    assert!(
        refusal(
            deepworks(home.path()).env("VK_DRIVER_FILES", &none).env("VK_ICD_FILENAMES", &none)
        )
        .contains("no graphics driver")
    );
}

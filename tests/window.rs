//! The real window. The ignored tests need a display: `scripts/headless cargo test --test window --
//! --ignored`.

#![cfg(all(feature = "game", target_os = "linux"))]

use std::path::Path;
use std::process::{Child, Command, Stdio};
use std::sync::{Mutex, MutexGuard, PoisonError};
use std::time::{Duration, Instant};

use tempfile::TempDir;

#[path = "pictures/golden.rs"]
mod golden;

fn deepworks(home: &Path) -> Command {
    let mut command = Command::new(env!("CARGO_BIN_EXE_deepworks"));
    command.env("DEEPWORKS_HOME", home).current_dir(home).stdin(Stdio::null());
    command.envs(sound_server_in(home));
    command
}

/// Where a test's own sound server is, if it starts one.
fn sound_server_in(home: &Path) -> [(&str, String); 1] {
    [("PULSE_SERVER", format!("unix:{}", home.join("sound").display()))]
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

/// Tries `action` until the game is in the state that it checks for. The limit is only there to end
/// a failed test.
#[track_caller]
fn until(what: &str, mut action: impl FnMut() -> bool) {
    let start = Instant::now();
    while !action() {
        assert!(start.elapsed() < Duration::from_secs(180), "waited in vain for {what}");
        std::thread::sleep(Duration::from_millis(400));
    }
}

/// It is ended when dropped.
struct Process(Child);

impl Drop for Process {
    fn drop(&mut self) {
        _ = self.0.kill();
        _ = self.0.wait();
    }
}

fn open_window(home: &Path, args: &[&str]) -> Process {
    let mut window = Process(deepworks(home).args(args).spawn().unwrap());
    until("the window", || {
        assert_eq!(window.0.try_wait().unwrap(), None, "the game has ended");
        let id = xdotool(&["search", "--onlyvisible", "--name", "^Deepworks$"]);
        !id.is_empty() && xdotool(&["windowfocus", &id, "getwindowfocus"]) == id
    });
    window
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

/// Has the open solution verified until it scores so many turns.
fn verifies_in(home: &Path, turns: u64) {
    until("the score", || {
        // Escape closes the last result, or else only leaves the editor.
        xdotool(&["key", "ctrl+e", "sleep", "0.5", "key", "Escape", "sleep", "0.5", "key", "F6"]);
        read(home.join("profile.ron")).contains(&format!("turns: {turns}"))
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
    let _window = open_window(home.path(), &["play", id]);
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
    let window = open_window(home.path(), &[]);
    play_next(1);
    solve(home.path(), "armok/first-steps", "+>>");
    await_score(home.path(), "armok/first-steps", 3);
    drop(window);

    // Only a game that has read the score back offers the second level.
    let _window = open_window(home.path(), &[]);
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
    let _window = open_window(home.path(), &["play", "armok/first-steps", "mine.armok"]);
    verifies_in(home.path(), 5);
    std::fs::write(&file, "+>>").unwrap();
    verifies_in(home.path(), 3);
}

/// The workbench's scene at 1280 by 720: its left, top and width, and the height that it shares
/// with the inspector.
const SCENE: [u32; 4] = [448, 39, 832, 638];
/// The golden pictures that the window is held to, with the height of the scene in each.
const SCENE_HEIGHTS: [(&str, u32); 3] = [("bamul", 414), ("orcish", 440), ("conker", 440)];
/// The camera's buttons and the panels' edges lie over the scene, and cover about this many pixels.
const COVERED: usize = 3500;

fn screenshot(home: &Path) -> image::RgbImage {
    let file = home.join("screen.png");
    let status = Command::new("import").args(["-window", "root"]).arg(&file).status();
    assert!(status.expect("ImageMagick is installed").success());
    golden::open(&file)
}

#[test]
#[ignore = "needs a display"]
fn the_graphics_card_draws_the_golden_pictures_too() {
    let _keyboard = keyboard();
    let [left, top, width, shared_height] = SCENE;
    for (name, height) in SCENE_HEIGHTS {
        let inspector = f64::from(shared_height - height) / 720.0;
        let settings = format!(
            r#"(version: 1, data: (
                reduced_motion: true,
                guides_seen: ["armok", "bamul", "orcish", "conker"],
                layout: {{"inspector": {inspector}}},
            ))"#
        );
        let (golden, home) = (golden::Golden::named(name), TempDir::new().unwrap());
        std::fs::write(home.path().join("settings.ron"), settings).unwrap();
        // The game writes to the files that it plays.
        let program = home.path().join(golden.programs[0].file_name().unwrap());
        std::fs::copy(&golden.programs[0], &program).unwrap();
        let args = ["play", golden.level.to_str().unwrap(), program.to_str().unwrap()];
        let _window = open_window(home.path(), &args);

        let wanted = image::imageops::crop_imm(&golden::open(&golden.picture), 0, 0, width, height)
            .to_image();
        let differing = || {
            let shown =
                image::imageops::crop_imm(&screenshot(home.path()), left, top, width, height)
                    .to_image();
            golden::difference(&shown, &wanted)
        };
        until("the scene at turn 0", || differing() < wanted.len() / 3 / 4);
        assert!(differing() > COVERED, "turn 0 of {name} cannot be told from turn {}", golden.turn);
        xdotool(&["mousemove", "200", "700", "key", "--repeat", &golden.turn.to_string(), "F8"]);
        until(name, || differing() <= COVERED);
    }
}

#[test]
#[ignore = "needs a display"]
fn a_signal_saves_and_ends_the_game_without_blame() {
    let _keyboard = keyboard();
    for signal in ["INT", "TERM", "HUP"] {
        let home = TempDir::new().unwrap();
        let file = home.path().join("mine.armok");
        let mut window = open_window(home.path(), &["play", "sandbox/armok", "mine.armok"]);
        until("the file", || file.exists());
        let pid = window.0.id().to_string();
        xdotool(&["type", "# last words"]);
        until("the typing", || read(&file).contains("# last words"));
        // A file that is removed from outside is written again only by an edit, or at the end.
        std::fs::remove_file(&file).unwrap();
        assert!(Command::new("kill").args(["-s", signal, &pid]).status().unwrap().success());
        until("the end", || window.0.try_wait().unwrap().is_some());
        assert_eq!(window.0.wait().unwrap().code(), Some(130), "{signal}");
        assert!(read(&file).contains("# last words"), "{signal}");
    }
}

#[test]
#[ignore = "needs a display"]
fn files_are_followed_after_their_folders_are_removed_and_made_again() {
    let (_keyboard, home) = (keyboard(), TempDir::new().unwrap());
    let folder = home.path().join("levels/mine");
    std::fs::create_dir_all(&folder).unwrap();
    std::fs::write(folder.join("a.armok"), "+>><>").unwrap();
    let _window = open_window(home.path(), &["play", "armok/first-steps", "levels/mine/a.armok"]);
    verifies_in(home.path(), 5);
    std::fs::remove_dir_all(home.path().join("levels")).unwrap();
    std::fs::create_dir_all(&folder).unwrap();
    std::fs::write(folder.join("a.armok"), "+>>").unwrap();
    verifies_in(home.path(), 3);
}

#[test]
#[ignore = "needs a display"]
fn sound_reaches_a_server_that_starts_after_the_game() {
    let (_keyboard, home) = (keyboard(), TempDir::new().unwrap());
    let home = home.path();
    std::fs::write(home.join("mine.armok"), "+>>m*900").unwrap();
    let _window = open_window(home, &["play", "armok/first-steps", "mine.armok"]);
    let mine_for_a_while = || xdotool(&["key", "shift+F5", "F5", "sleep", "2"]);
    mine_for_a_while();

    let socket = home.join("sound");
    let listen =
        format!("module-native-protocol-unix auth-anonymous=1 socket={}", socket.display());
    let server = Command::new("pulseaudio")
        .args(["-n", "--exit-idle-time=-1", "-L", "module-null-sink", "-L", &listen])
        .envs([("HOME", home), ("XDG_RUNTIME_DIR", home)])
        .env("DBUS_SESSION_BUS_ADDRESS", "disabled:")
        .stderr(Stdio::null())
        .spawn();
    let _server = Process(server.expect("PulseAudio is installed"));
    until("the sound server", || socket.exists());
    let recording = home.join("heard.raw");
    let recorder = Command::new("parec")
        .args(["--device=null.monitor", "--format=s16le", "--latency-msec=50"])
        .env("HOME", home)
        .envs(sound_server_in(home))
        .stdout(std::fs::File::create(&recording).unwrap())
        .spawn();
    let _recorder = Process(recorder.expect("PulseAudio's tools are installed"));
    until("a sound", || {
        mine_for_a_while();
        std::fs::read(&recording).unwrap().iter().any(|&byte| byte != 0)
    });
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

//! A player at the command line, with a data folder of their own.

use std::path::Path;
use std::process::Command;

use serde_json::Value;
use tempfile::TempDir;

pub const LEVEL: &str = "armok/first-steps";

/// Passes [`LEVEL`] in three turns, and two more for each detour.
pub fn dawdle(detours: usize) -> String {
    format!("+{}>>", "><".repeat(detours))
}

pub struct Player(TempDir);

impl Player {
    pub fn new() -> Self {
        Self(TempDir::new().unwrap())
    }

    /// With a copy of the data folder that the first release wrote.
    pub fn from_first_release() -> Self {
        let player = Self::new();
        let released = Path::new(env!("CARGO_MANIFEST_DIR")).join("tests/data/released-1");
        copy_folder(&released, player.home());
        player
    }

    pub fn home(&self) -> &Path {
        self.0.path()
    }

    pub fn write(&self, name: &str, text: &str) {
        std::fs::write(self.home().join(name), text).unwrap();
    }

    pub fn command(&self, args: &[&str]) -> Command {
        let mut command = Command::new(env!("CARGO_BIN_EXE_deepworks"));
        command
            .args(args)
            .current_dir(self.home())
            .env("DEEPWORKS_HOME", self.home())
            .env_remove("DEEPWORKS_DATABASE");
        command
    }

    /// Returns all that it printed, having checked its exit status.
    #[track_caller]
    pub fn run(&self, status: i32, args: &[&str]) -> String {
        finish(status, &mut self.command(args))
    }

    /// Each row as `rank name turns`.
    #[track_caller]
    pub fn board(&self, flags: &[&str]) -> Vec<String> {
        let rows: Vec<Value> =
            serde_json::from_str(&self.run(0, &[&["board", LEVEL, "--json"], flags].concat()))
                .unwrap();
        rows.iter()
            .map(|row| {
                format!("{} {} {}", row["rank"], row["name"].as_str().unwrap(), row["turns"])
            })
            .collect()
    }
}

#[track_caller]
pub fn finish(status: i32, command: &mut Command) -> String {
    let output = command.output().unwrap();
    let printed = String::from_utf8([output.stdout, output.stderr].concat()).unwrap();
    assert_eq!(output.status.code(), Some(status), "{printed}");
    printed
}

fn copy_folder(from: &Path, to: &Path) {
    std::fs::create_dir_all(to).unwrap();
    for entry in from.read_dir().unwrap().map(Result::unwrap) {
        let copy = to.join(entry.file_name());
        if entry.path().is_dir() {
            copy_folder(&entry.path(), &copy);
        } else {
            std::fs::copy(entry.path(), copy).unwrap();
        }
    }
}

//! A folder to run commands in, and what they said.

use std::process;
use std::time::Duration;

use assert_cmd::Command;
use serde_json::Value;
use tempfile::TempDir;

const BINARY: &str = env!("CARGO_BIN_EXE_deepworks");

/// An empty folder to work in, far from the repository, which also holds the player's data.
pub struct Folder(pub TempDir);

#[derive(Debug, PartialEq)]
pub struct Said {
    pub status: i32,
    pub out: String,
    pub err: String,
}

impl Folder {
    pub fn with(files: &[(&str, &str)]) -> Self {
        let folder = Self(TempDir::new().unwrap());
        files.iter().for_each(|(name, text)| folder.save(name, text));
        folder
    }

    pub fn save(&self, name: &str, bytes: impl AsRef<[u8]>) {
        let path = self.0.path().join(name);
        std::fs::create_dir_all(path.parent().unwrap()).unwrap();
        std::fs::write(path, bytes).unwrap();
    }

    pub fn command(&self, line: &str) -> process::Command {
        let mut command = process::Command::new(BINARY);
        command
            .args(line.split(' '))
            .current_dir(&self.0)
            .env("DEEPWORKS_HOME", self.0.path().join("home"));
        command
    }

    pub fn feed(&self, line: &str, stdin: &str) -> Said {
        let output = Command::from_std(self.command(line))
            .write_stdin(stdin)
            .timeout(Duration::from_secs(120))
            .output();
        let output = output.unwrap();
        let text = |bytes| String::from_utf8(bytes).unwrap();
        Said {
            status: output.status.code().unwrap(),
            out: text(output.stdout),
            err: text(output.stderr),
        }
    }

    pub fn run(&self, line: &str) -> Said {
        self.feed(line, "")
    }
}

impl Said {
    pub fn json(&self) -> Value {
        serde_json::from_str(&self.out).unwrap_or_else(|_| panic!("{self:?}"))
    }

    #[track_caller]
    pub fn is(&self, status: i32, out: &str) {
        assert_eq!((self.status, self.out.as_str()), (status, out), "{}", self.err);
    }

    #[track_caller]
    pub fn refuses(&self, words: &str) {
        self.is(2, "");
        assert!(self.err.contains(words), "{}", self.err);
    }
}

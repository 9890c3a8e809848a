//! A host with a tournament in a folder, and servers whose clocks the test sets.

use std::sync::Mutex;

use jiff::{SignedDuration, Timestamp};
use tempfile::TempDir;

use super::*;

pub const FIRST: &str = "cup/first";
pub const SECOND: &str = "cup/second";
/// The first round runs from hour 1 to 3, and the second, with hidden scores, from 2 to 4.
pub const CUP: &str = r#"Tournament(version: 1, name: "The <Cup>", rounds: [
    (level: "a.ron", opens: "2030-01-01 01:00Z", closes: "2030-01-01 03:00Z"),
    (level: "b.ron", opens: "2030-01-01 02:00Z", closes: "2030-01-01 04:00Z", hide_scores: true),
])"#;
pub const CUP_FILE: &str = "tournaments/cup/tournament.ron";
pub const INSTANT: SignedDuration = SignedDuration::from_millis(1);

pub fn hour(hour: u32) -> Timestamp {
    format!("2030-01-01 {hour:02}:00Z").parse().unwrap()
}

/// A contest that [`dawdle`] passes.
pub fn contest_text(id: &str) -> String {
    level_text(id, 3).replace("version: 1", "version: 2, contest: true")
}

pub struct Host(TempDir);

pub struct TimedServer {
    pub app: Arc<App>,
    now: Arc<Mutex<Timestamp>>,
}

impl Host {
    pub fn with_cup() -> Self {
        let host = Self(TempDir::new().unwrap());
        host.write(CUP_FILE, CUP);
        host.write("tournaments/cup/a.ron", &contest_text(FIRST));
        host.write("tournaments/cup/b.ron", &contest_text(SECOND));
        host
    }

    pub fn path(&self, name: &str) -> std::path::PathBuf {
        self.0.path().join(name)
    }

    pub fn write(&self, name: &str, text: &str) {
        std::fs::create_dir_all(self.path(name).parent().unwrap()).unwrap();
        std::fs::write(self.path(name), text).unwrap();
    }

    pub fn librarian(&self) -> Librarian {
        Librarian::new(Folders {
            levels: self.path("levels"),
            tournaments: self.path("tournaments"),
        })
    }

    pub async fn server(&self, database: &Database, start: Timestamp) -> TimedServer {
        let now = Arc::new(Mutex::new(start));
        let shared = now.clone();
        let time = Arc::new(move || *shared.lock().unwrap());
        let site = Site { name: None, web: Some(self.path("")), time };
        let store = Store::open(database).await.unwrap();
        let limits = Limits { verifiers: 1, ..roomy() };
        let app = App::new(store, self.librarian().read().library, limits, site).await.unwrap();
        TimedServer { app, now }
    }
}

impl TimedServer {
    pub fn set_time(&self, now: Timestamp) {
        *self.now.lock().unwrap() = now;
    }

    pub async fn enter(&self, level: &str, name: &str, detours: usize) -> Result<Receipt, Reason> {
        send(&self.app, entry_for(level, name, detours)).await
    }

    pub async fn publish(&self, level: &str, name: &str, detours: usize) -> Receipt {
        let wish = Submission { publish: true, ..entry_for(level, name, detours) };
        send(&self.app, wish).await.unwrap()
    }

    /// Each row as `name points`.
    pub async fn standings(&self) -> Vec<String> {
        let view = self.app.tournament("cup", &BoardQuery::default()).await.unwrap();
        view.standings.rows.iter().map(|row| format!("{} {}", row.name, row.points)).collect()
    }

    /// Returns its address.
    pub async fn listen(&self) -> String {
        let listener = TcpListener::bind("127.0.0.1:0").await.unwrap();
        let address = format!("http://{}", listener.local_addr().unwrap());
        tokio::spawn(serve(self.app.clone(), None, listener, std::future::pending()));
        address
    }
}

pub fn entry_for(level: &str, name: &str, detours: usize) -> Submission {
    Submission { level: level.into(), ..submission(name, dawdle(detours)) }
}

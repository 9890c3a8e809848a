//! A real server in a child process.

use std::io::{BufRead, BufReader};
use std::net::{TcpListener, TcpStream};
use std::process::{Child, Stdio};
use std::time::{Duration, Instant};

use serde_json::{Value, json};
use ureq::http::Response;
use ureq::{Agent, Body};

use crate::player::{LEVEL, Player};

/// Is killed when dropped.
pub struct Running(pub Child);

impl Drop for Running {
    fn drop(&mut self) {
        _ = self.0.kill().and_then(|()| self.0.wait());
    }
}

pub struct Server {
    pub process: Running,
    pub url: String,
}

impl Server {
    /// On a free port, unless `flags` name one.
    pub fn start(operator: &Player, flags: &[&str]) -> Self {
        let listen: &[&str] =
            if flags.contains(&"--listen") { &[] } else { &["--listen", "127.0.0.1:0"] };
        let log = std::fs::File::create(operator.home().join("log")).unwrap();
        let mut command = operator.command(&[&["serve"], listen, flags].concat());
        let mut process = Running(command.stdout(Stdio::piped()).stderr(log).spawn().unwrap());
        let line = BufReader::new(process.0.stdout.take().unwrap()).lines().next();
        let line = line.unwrap_or_else(|| {
            panic!("{:?}", std::fs::read_to_string(operator.home().join("log")))
        });
        Self { process, url: line.unwrap().strip_prefix("listening on ").unwrap().into() }
    }

    /// Asks it to stop, and returns its log once it has.
    #[cfg(unix)]
    pub fn stop(mut self, operator: &Player) -> String {
        let kill = format!("kill -TERM {}", self.process.0.id());
        crate::player::finish(0, std::process::Command::new("sh").args(["-c", &kill]));
        wait_until(|| self.process.0.try_wait().unwrap().is_some());
        assert!(self.process.0.wait().unwrap().success());
        std::fs::read_to_string(operator.home().join("log")).unwrap()
    }

    pub fn json(&self, path: &str) -> Value {
        serde_json::from_str(&self.get(path).1).unwrap()
    }

    pub fn get(&self, path: &str) -> (u16, String) {
        read(agent().get(format!("{}{path}", self.url)).call().unwrap())
    }

    #[track_caller]
    pub fn enter(&self, name: &str, source: &str, publish: bool) {
        let (status, answer) =
            post(&self.url, &submission(name, source, publish).to_string()).unwrap();
        assert_eq!(status, 200, "{answer}");
    }
}

pub fn agent() -> Agent {
    let config = Agent::config_builder().http_status_as_error(false).proxy(None);
    config.timeout_global(Some(Duration::from_secs(180))).build().new_agent()
}

pub fn read(mut response: Response<Body>) -> (u16, String) {
    (response.status().as_u16(), response.body_mut().read_to_string().unwrap_or_default())
}

pub fn submission(name: &str, source: &str, publish: bool) -> Value {
    json!({"level": LEVEL, "name": name, "sources": [source], "publish": publish})
}

/// `None` if the server is gone.
pub fn post(url: &str, body: &str) -> Option<(u16, String)> {
    let request = agent().post(format!("{url}/api/v1/submissions"));
    request.header("authorization", format!("Bearer {}", "t".repeat(32))).send(body).ok().map(read)
}

/// For programs that cannot pick a port themselves.
pub fn free_port() -> u16 {
    TcpListener::bind("127.0.0.1:0").unwrap().local_addr().unwrap().port()
}

/// Returns once `process` listens on `port`.
pub fn await_port(process: &mut Running, port: u16) {
    while TcpStream::connect(("127.0.0.1", port)).is_err() {
        assert_eq!(process.0.try_wait().unwrap(), None);
        std::thread::sleep(Duration::from_millis(50));
    }
}

/// Fails only after far longer than anything should take.
#[track_caller]
pub fn wait_until(mut is_done: impl FnMut() -> bool) {
    let start = Instant::now();
    while !is_done() {
        assert!(start.elapsed() < Duration::from_secs(900), "it never happened");
        std::thread::sleep(Duration::from_millis(100));
    }
}

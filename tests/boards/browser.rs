//! Just enough WebDriver to read pages in headless Chromium.

use std::process::{Command, Stdio};

use serde_json::{Value, json};

use crate::server::{Running, agent, await_port, free_port, read};

const FLAGS: [&str; 9] = [
    "--headless",
    "--disable-gpu",
    "--disable-quic",
    "--no-first-run",
    "--disable-background-networking",
    "--disable-component-update",
    "--disable-sync",
    "--no-proxy-server",
    "--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE 127.0.0.1",
];

pub struct Browser {
    session: String,
    _driver: Running,
}

fn call(url: &str, body: Value) -> Value {
    let (status, answer) = read(agent().post(url).send_json(body).unwrap());
    assert_eq!(status, 200, "{answer}");
    serde_json::from_str::<Value>(&answer).unwrap()["value"].take()
}

impl Browser {
    pub fn open(url: &str) -> Self {
        let port = free_port();
        let mut driver = Command::new("chromedriver");
        let mut driver =
            Running(driver.arg(format!("--port={port}")).stdout(Stdio::null()).spawn().unwrap());
        await_port(&mut driver, port);
        // Chromium will not start its sandbox as root.
        let is_root = Command::new("id").arg("-u").output().is_ok_and(|id| id.stdout == b"0\n");
        let flags: Vec<_> = FLAGS.into_iter().chain(is_root.then_some("--no-sandbox")).collect();
        let sessions = format!("http://127.0.0.1:{port}/session");
        let new = call(
            &sessions,
            json!({"capabilities": {"alwaysMatch": {"goog:chromeOptions": {"args": flags}}}}),
        );
        let browser = Self {
            session: format!("{sessions}/{}", new["sessionId"].as_str().unwrap()),
            _driver: driver,
        };
        browser.send("url", json!({"url": url}));
        browser
    }

    pub fn eval(&self, expression: &str) -> Value {
        self.send("execute/sync", json!({"script": format!("return {expression}"), "args": []}))
    }

    pub fn resize(&self, width: u32) {
        self.send("window/rect", json!({"width": width, "height": 900}));
    }

    /// Clicks a link or a button, and waits for the page that it leads to.
    pub fn follow(&self, selector: &str) {
        let before = self.eval("location.href");
        self.send(&format!("{}/click", self.find(selector)), json!({}));
        let arrived = || {
            self.eval(&format!("location.href != {before} && document.readyState == 'complete'"))
                == true
        };
        assert!((0..2000).any(|_| arrived()), "{selector} leads nowhere");
    }

    pub fn fill(&self, selector: &str, text: &str) {
        self.send(&format!("{}/value", self.find(selector)), json!({"text": text}));
    }

    fn find(&self, selector: &str) -> String {
        let found = self.send("element", json!({"using": "css selector", "value": selector}));
        format!("element/{}", found.as_object().unwrap().values().next().unwrap().as_str().unwrap())
    }

    fn send(&self, command: &str, body: Value) -> Value {
        call(&format!("{}/{command}", self.session), body)
    }
}

impl Drop for Browser {
    fn drop(&mut self) {
        _ = agent().delete(&self.session).call();
    }
}

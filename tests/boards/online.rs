//! `serve`, `submit` and `board` together.

use std::sync::mpsc;

use serde_json::{Value, json};

use crate::player::*;
use crate::relay::socks_proxy;
use crate::server::*;

#[track_caller]
pub fn submit(player: &Player, status: i32, url: &str, name: &str, source: &str) -> String {
    player.write("a.armok", source);
    player.run(status, &["submit", LEVEL, "a.armok", "--server", url, "--name", name])
}

#[test]
fn players_submit_and_the_operator_tidies_up() {
    let [operator, urist, bomrek] = [(); 3].map(|()| Player::new());
    let server = Server::start(&operator, &[]);
    let url = server.url.as_str();
    assert!(
        submit(&urist, 0, url, "Urist", &dawdle(1))
            .contains("5 turns, size 5, 1 worker; rank 1 of 1")
    );
    assert!(submit(&urist, 0, url, "URIST", &dawdle(1)).contains("no better"));
    assert!(submit(&bomrek, 1, url, "urist", &dawdle(0)).contains("is taken"));
    assert!(submit(&bomrek, 1, url, "Bomrek", "+").contains("failed"));
    assert!(submit(&bomrek, 2, url, "<b>", "+>>").contains("Latin letters"));
    submit(&bomrek, 0, url, "Bomrek", "+>>+>>");
    assert_eq!(urist.board(&["--server", url]), ["1 Bomrek 3", "2 Urist 5"]);
    assert_eq!(urist.board(&["--server", url, "--by", "workers", "--top", "1"]), ["1 Urist 5"]);
    assert!(urist.run(0, &["board", "--overall", "--server", url]).contains("1,000"));

    let rows: Value =
        serde_json::from_str(&urist.run(0, &["board", LEVEL, "--server", url, "--json"])).unwrap();
    operator.run(0, &["serve", "remove-entry", &rows[0]["entry"].to_string()]);
    assert_eq!(urist.board(&["--server", url]), ["1 Urist 5"]);
    operator.run(0, &["serve", "remove-name", "urist"]);
    operator.run(1, &["serve", "remove-name", "urist"]);
    assert!(urist.board(&["--server", url]).is_empty());
}

#[test]
fn a_submission_that_is_turned_away_for_now_goes_with_the_next() {
    let [operator, urist] = [(); 2].map(|()| Player::new());
    let server = Server::start(&operator, &["--rate", "1"]);
    assert_eq!([server.get("/").0, server.get("/").0, server.get("/health").0], [200, 429, 200]);
    let printed = submit(&urist, 1, &server.url, "Urist", &dawdle(0));
    let url = server.url.clone();
    assert!(
        printed.contains("too many requests") && printed.contains("1 solution queued"),
        "{printed}"
    );
    drop(server);
    let _server = Server::start(&operator, &["--listen", url.trim_start_matches("http://")]);
    submit(&urist, 0, &url, "Urist", &dawdle(3));
    assert_eq!(urist.board(&["--server", &url]), ["1 Urist 3"]);
}

#[test]
fn a_forwarded_address_counts_only_behind_a_proxy() {
    for (flags, statuses) in
        [(&["--rate=1"][..], [200, 429, 429]), (&["--rate=1", "--behind-proxy"], [200, 200, 429])]
    {
        let operator = Player::new();
        let server = Server::start(&operator, flags);
        let from = |addresses| {
            read(agent().get(&server.url).header("x-forwarded-for", addresses).call().unwrap()).0
        };
        assert_eq!(["192.0.2.1", "192.0.2.2:4711", "192.0.2.3, 192.0.2.1:80"].map(from), statuses);
    }
}

#[test]
fn bad_requests_are_refused_with_a_reason() {
    let operator = Player::new();
    let server = Server::start(&operator, &["--max-body", "4"]);
    let with = |field: &str, value: Value| {
        let mut body = submission("Urist", &dawdle(1), false);
        body[field] = value;
        body.to_string()
    };
    for (body, status, reason) in [
        ("[".repeat(2000), 400, "not a submission"),
        (with("name", json!("<script>")), 400, "Latin"),
        (with("level", json!("../../x.ron")), 404, "no level"),
        (with("rules", json!("0")), 409, "other rules"),
        (with("sources", json!(["+".repeat(5000)])), 413, "4 KiB"),
        (with("sources", json!([])), 422, "takes 1 program"),
        (with("sources", json!([dawdle(200)])), 422, "limit of 100 turns"),
        (with("score", json!({"turns": 1, "size": 1, "workers": 1})), 200, r#""turns":5"#),
    ] {
        let answer = post(&server.url, &body).unwrap();
        assert!(answer.0 == status && answer.1.contains(reason), "{answer:?}");
    }
    let without_token =
        agent().post(format!("{}/api/v1/submissions", server.url)).send(with("name", json!("a")));
    assert_eq!(read(without_token.unwrap()).0, 401);
    let board = format!("/boards/{LEVEL}");
    let far = format!("?offset={0}&limit={0}", usize::MAX);
    for (path, status) in [
        (format!("{board}?metric=luck"), 400),
        (format!("{board}{far}"), 200),
        (format!("/overall{far}"), 200),
        ("/boards/%00%ff".into(), 400),
        ("/entries/x".into(), 400),
        ("/entries/1".into(), 404),
        ("/nowhere".into(), 404),
    ] {
        let page = server.get(&path);
        let api = server.get(&format!("/api/v1{path}"));
        assert!(
            page.0 == status && page.1.starts_with("<!DOCTYPE") && !page.1.contains("+&gt;"),
            "{path}: {page:?}"
        );
        assert!(
            api.0 == status && serde_json::from_str::<Value>(&api.1).is_ok(),
            "{path}: {api:?}"
        );
    }
}

#[test]
fn published_source_is_text_on_its_page() {
    let operator = Player::new();
    let server = Server::start(&operator, &[]);
    server.enter("Urist", "+>> # </pre><script>alert(1)</script>", true);
    let (status, page) = server.get("/entries/1");
    assert!(
        status == 200 && page.contains("&lt;script&gt;") && !page.contains("<script"),
        "{page}"
    );
}

/// Four clients submit until the server is killed under them.
pub fn acknowledged_scores_survive_a_kill(database: &[&str]) {
    let operator = Player::new();
    let flags = [database, &["--rate", "0"]].concat();
    let server = Server::start(&operator, &flags);
    let (sender, receiver) = mpsc::channel();
    for client in 0..4 {
        let url = server.url.clone();
        let sender = sender.clone();
        std::thread::spawn(move || {
            for name in (0..).map(|count| format!("p{client}-{count}")) {
                let Some((200, _)) = post(&url, &submission(&name, "+>>", false).to_string())
                else {
                    break;
                };
                sender.send(name).unwrap();
            }
        });
    }
    drop(sender);
    let mut acknowledged: Vec<_> = receiver.iter().take(60).collect();
    drop(server);
    acknowledged.extend(receiver);
    let board = operator.board(&["--server", &Server::start(&operator, &flags).url]);
    assert!(acknowledged.len() >= 60);
    for name in acknowledged {
        assert!(board.iter().any(|row| row.ends_with(&format!(" {name} 3"))), "{name} is lost");
    }
}

#[test]
fn killing_the_server_loses_no_acknowledged_score() {
    acknowledged_scores_survive_a_kill(&[]);
}

#[cfg(unix)]
#[test]
fn the_server_logs_and_stops_cleanly() {
    let operator = Player::new();
    let server = Server::start(&operator, &[]);
    server.enter("Urist", "+>>", false);
    assert!(
        operator
            .run(2, &["serve", "--listen", server.url.trim_start_matches("http://")])
            .contains("cannot listen")
    );
    let log = server.stop(&operator);
    assert!(log.contains("POST /api/v1/submissions 200") && !log.contains("tttt"), "{log}");
}

#[test]
fn an_oversized_submission_is_told_so_and_leaves_the_queue() {
    let [operator, urist] = [(); 2].map(|()| Player::new());
    let server = Server::start(&operator, &["--max-body", "8"]);
    let padded = |bytes| format!("+>> # {}", "x".repeat(bytes));
    let printed = submit(&urist, 1, &server.url, "Urist", &padded(900_000));
    assert!(printed.contains("8 KiB") && !printed.contains("queued"), "{printed}");
    assert!(submit(&urist, 0, &server.url, "Urist", &padded(6000)).contains("rank 1 of 1"));

    // The first release's client sends it all without asking.
    let body = submission("Bomrek", &padded(12 << 20), false).to_string();
    assert_eq!(post(&server.url, &body).unwrap().0, 413);
}

#[test]
fn a_socks_proxy_is_used_and_a_bad_one_is_never_skipped() {
    // Only the proxy knows this name.
    const HOST: &str = "boards.invalid";
    let [operator, urist] = [(); 2].map(|()| Player::new());
    let server = Server::start(&operator, &[]);
    let (proxy, names) = socks_proxy(server.url.replace("http://", ""));
    urist.write("a.armok", "+>>");
    let submit_through = |proxy: &str, status| {
        let url = format!("http://{HOST}");
        let mut command =
            urist.command(&["submit", LEVEL, "a.armok", "--server", &url, "--name", "Urist"]);
        finish(
            status,
            command.env("ALL_PROXY", proxy).env_remove("NO_PROXY").env_remove("no_proxy"),
        )
    };
    for scheme in ["socks5h", "socks5", "socks"] {
        assert!(submit_through(&format!("{scheme}://{proxy}"), 0).contains("rank 1 of 1"));
        assert_eq!(names.try_iter().last().unwrap(), HOST);
    }
    let printed = submit_through(&format!("socks6://{proxy}"), 1);
    assert!(printed.contains("ALL_PROXY does not name a proxy"), "{printed}");
    assert!(printed.contains("1 solution queued"), "{printed}");
}

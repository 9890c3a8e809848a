//! The client and its queue, against a stand-in for a server.

use std::io::{BufRead, BufReader, Read, Write};
use std::net::TcpListener;
use std::thread::JoinHandle;

use super::*;
use crate::board::queue::Report;

const TAKEN: (u16, &str) =
    (200, r#"{"score":{"turns":3,"size":3,"workers":1},"improved":true,"published":false}"#);
/// Closes the connection without a word.
const SILENCE: (u16, &str) = (0, "");

/// Gives these answers in turn, and returns the requests.
fn stand_in(answers: Vec<(u16, &'static str)>) -> (Address, JoinHandle<Vec<String>>) {
    let listener = TcpListener::bind("127.0.0.1:0").unwrap();
    let address = listener.local_addr().unwrap().to_string().parse().unwrap();
    let serve = move |(status, body): (u16, &str)| {
        let (mut stream, mut request) =
            (BufReader::new(listener.accept().unwrap().0), String::new());
        while !request.ends_with("\r\n\r\n") {
            assert_ne!(stream.read_line(&mut request).unwrap(), 0);
        }
        let length =
            request.lines().find_map(|line| line.strip_prefix("content-length: ")?.parse().ok());
        stream.by_ref().take(length.unwrap_or(0)).read_to_string(&mut request).unwrap();
        if status != 0 {
            write!(stream.get_mut(), "HTTP/1.1 {status} X\r\nconnection: close\r\n\r\n{body}")
                .unwrap();
        }
        request
    };
    (address, std::thread::spawn(move || answers.into_iter().map(serve).collect()))
}

fn send(client: &Client, detours: usize) -> Report {
    let turns = 3 + 2 * detours as u64;
    client.after_pass(
        &walk(),
        &dawdle(detours),
        Score { turns, size: turns, workers: 1 },
        false,
        Metric::Turns,
    )
}

#[test]
fn nothing_is_sent_until_the_player_opts_in() {
    let (_folder, home) = new_home();
    let settings =
        Settings { server: "localhost".into(), name: "Urist".into(), ..Settings::default() };
    assert!(Client::from_settings(&home, &settings).is_none());
    let no_server = Settings { online: true, server: Settings::default().server, ..settings };
    assert!(matches!(Client::from_settings(&home, &no_server), Some(Err(BoardError::Setup(_)))));
}

#[test]
fn the_best_pass_waits_through_every_passing_trouble_under_one_token() {
    let (_folder, home) = new_home();
    let busy = (503, r#"{"error":"busy","message":"later"}"#);
    let (server, requests) =
        stand_in(vec![SILENCE, (200, "<html>Log in to this network"), (302, ""), busy, TAKEN]);
    let client = || Client::new(&home, server.clone(), "Urist".parse().ok());
    for detours in [2, 0, 1, 0] {
        let report = send(&client(), detours);
        assert!(
            report.receipt.unwrap_err().is_passing()
                && report.view.is_none()
                && report.waiting == 1
        );
    }
    assert_eq!((client().flush(&mut Vec::new()), client().waiting()), (Ok(()), 0));

    let requests = requests.join().unwrap();
    let bearer =
        |request: &String| request.lines().find(|line| line.contains("Bearer")).unwrap().to_owned();
    assert!(
        requests
            .iter()
            .all(|request| bearer(request) == bearer(&requests[0]) && !request.contains("turns"))
    );
    assert!(requests[4].contains("\"+>>\""), "{}", requests[4]);
    #[cfg(unix)]
    assert_eq!(
        std::os::unix::fs::MetadataExt::mode(&home.root().join("tokens.ron").metadata().unwrap())
            & 0o077,
        0
    );
}

#[test]
fn a_refusal_for_good_leaves_the_queue_with_a_notice() {
    let (_folder, home) = new_home();
    let (server, _) =
        stand_in(vec![SILENCE, (403, r#"{"error":"name-taken","message":"it is\u001b taken"}"#)]);
    let client = Client::new(&home, server, "Urist".parse().ok());
    send(&client, 0);
    let other = Client::new(&home, stand_in(vec![]).0, "Urist".parse().ok());
    assert_eq!(other.waiting(), 0, "what waits for one server is not for another");
    let mut notices = Vec::new();
    assert_eq!((client.flush(&mut notices), client.waiting()), (Ok(()), 0));
    assert!(notices[0].ends_with("it is taken"), "{notices:?}");
}

#[test]
fn a_queue_and_tokens_in_format_1_open() {
    let (_folder, home) = first_format_home();
    let (server, requests) = stand_in(vec![TAKEN]);
    let queue =
        home.read("queue.ron").unwrap().replace("http://127.0.0.1:7878", &server.to_string());
    home.write("queue.ron", queue).unwrap();
    Client::new(&home, server, None).flush(&mut Vec::new()).unwrap();
    let request = &requests.join().unwrap()[0];
    assert!(
        request.contains(&format!("Bearer {}", "0".repeat(64))) && request.contains("+>>"),
        "{request}"
    );
}

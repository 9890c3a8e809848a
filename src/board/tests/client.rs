//! The client and its queue, against a stand-in for a server.

use super::stand_in::Reply::{HangUp, With};
use super::stand_in::{HEALTHY, TAKEN, stand_in};
use super::*;
use crate::board::delivery::Report;
use crate::puzzle::find_built_in;

const SCORE: Score = Score { turns: 3, size: 3, workers: 1 };

fn send(client: &Client, detours: usize) -> Report {
    let turns = 3 + 2 * detours as u64;
    client
        .after_pass(
            &walk(),
            &dawdle(detours),
            Score { turns, size: turns, workers: 1 },
            false,
            Metric::Turns,
        )
        .wait()
}

#[test]
fn nothing_is_sent_until_the_player_opts_in() {
    let (_folder, home) = new_home();
    let settings =
        Settings { server: "localhost".into(), name: "Urist".into(), ..Settings::default() };
    assert!(Client::from_settings(&home, &settings).is_none());
    let no_server = Settings { online: true, server: Settings::default().server, ..settings };
    assert!(matches!(Client::from_settings(&home, &no_server), Some(Err(BoardError::Address(_)))));
}

#[test]
fn the_best_pass_waits_through_every_temporary_trouble_under_one_token() {
    let (_folder, home) = new_home();
    let busy = With(503, r#"{"error":"busy","message":"later"}"#);
    let (server, requests) = stand_in(vec![
        HangUp,
        With(200, "<html>Log in to this network"),
        With(302, ""),
        busy,
        TAKEN,
    ]);
    let client = || Client::new(&home, server.clone(), "Urist".parse().ok());
    for detours in [2, 0, 1, 0] {
        let report = send(&client(), detours);
        assert!(
            report.receipt.unwrap_err().is_temporary()
                && report.view.is_none()
                && report.waiting == 1
        );
    }
    assert_eq!(client().flush(&mut Vec::new()).wait(), Ok(()));
    assert_eq!(client().waiting(), 0);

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
    let (server, _) = stand_in(vec![
        HangUp,
        With(403, r#"{"error":"name-taken","message":"it is\u001b taken"}"#),
    ]);
    let client = Client::new(&home, server, "Urist".parse().ok());
    send(&client, 0);
    let other = Client::new(&home, stand_in(vec![]).0, "Urist".parse().ok());
    assert_eq!(other.waiting(), 0, "what waits for one server is not for another");
    let mut notices = Vec::new();
    assert_eq!(client.flush(&mut notices).wait(), Ok(()));
    assert_eq!(client.waiting(), 0);
    assert!(notices[0].ends_with("it is taken"), "{notices:?}");
}

#[test]
fn a_queue_and_tokens_in_format_1_open() {
    let (_folder, home) = first_format_home();
    let (server, requests) = stand_in(vec![TAKEN]);
    let queue =
        home.read("queue.ron").unwrap().replace("http://127.0.0.1:7878", &server.to_string());
    home.write("queue.ron", queue).unwrap();
    Client::new(&home, server, None).flush(&mut Vec::new()).wait().unwrap();
    let request = &requests.join().unwrap()[0];
    assert!(
        request.contains(&format!("Bearer {}", "0".repeat(64))) && request.contains("+>>"),
        "{request}"
    );
}

#[test]
fn what_a_gateway_says_never_empties_the_queue() {
    let mut replies = Vec::new();
    for status in [408, 429, 500, 502, 503, 504, 522] {
        for body in [
            r#"{"error":"Service Unavailable","message":"no healthy upstream"}"#,
            r#"{"error":"failed","message":"upstream"}"#,
            r#"{"error":{"code":1}}"#,
            "<html>",
        ] {
            replies.push(With(status, body));
        }
    }
    let own_words = r#"{"error":"Forbidden","message":"log in to this network"}"#;
    replies.extend([401, 403, 404].map(|status| With(status, own_words)));
    let (_folder, home) = new_home();
    let (server, _) = stand_in([&replies[..], &[TAKEN]].concat());
    let client = Client::new(&home, server, "Urist".parse().ok());
    client.enqueue(&walk(), &dawdle(0), SCORE).unwrap();
    for _ in replies {
        let error = client.flush(&mut Vec::new()).wait().unwrap_err();
        assert_eq!(client.waiting(), 1, "{error}");
    }
    client.flush(&mut Vec::new()).wait().unwrap();
    assert_eq!(client.waiting(), 0);
}

/// A client with an oversized solution at the head of its queue, and a small one behind it.
fn with_oversized_first(home: &Home, server: Address) -> Client {
    let client = Client::new(home, server, "Urist".parse().ok());
    client.enqueue(&pair(), &one(&"+".repeat(900_000)), SCORE).unwrap();
    client.enqueue(&walk(), &dawdle(0), SCORE).unwrap();
    client
}

#[test]
fn an_oversized_submission_hears_its_refusal_before_it_is_sent() {
    let (_folder, home) = new_home();
    let (server, requests) = stand_in(vec![With(413, "<html>"), TAKEN]);
    let client = with_oversized_first(&home, server);
    let mut notices = Vec::new();
    client.flush(&mut notices).wait().unwrap();
    assert_eq!(client.waiting(), 0);
    assert!(notices[0].contains("too large"), "{notices:?}");
    assert!(requests.join().unwrap()[0].contains("expect: 100-continue"));
}

#[test]
fn an_oversized_submission_that_is_cut_off_holds_up_no_other_and_is_given_up() {
    let (_folder, home) = new_home();
    let while_down = [HangUp, HangUp];
    let while_up = [TAKEN, HangUp, HEALTHY, HangUp, HEALTHY, HangUp, HEALTHY];
    let (server, _) = stand_in([&while_down[..], &while_up].concat());
    let client = with_oversized_first(&home, server);
    let mut notices = Vec::new();
    client.flush(&mut notices).wait().unwrap_err();
    assert_eq!(client.waiting(), 2);
    for waiting in [1, 1, 0] {
        client.flush(&mut notices).wait().unwrap();
        assert_eq!(client.waiting(), waiting);
    }
    assert!(notices[2].contains("too large"), "{notices:?}");
}

#[test]
fn a_server_that_is_a_release_behind_gets_the_pass_under_its_own_rules() {
    let (_folder, home) = new_home();
    let level = find_built_in("conker/in-tray").unwrap();
    let differ = With(409, r#"{"error":"rules-differ","message":"out of date"}"#);
    let (server, requests) = stand_in(vec![differ, TAKEN]);
    let client = Client::new(&home, server, "Urist".parse().ok());
    client.enqueue(&level, &one("task Main"), SCORE).unwrap();
    let mut notices = Vec::new();
    client.flush(&mut notices).wait().unwrap();
    assert_eq!(notices, [""; 0]);
    assert!(requests.join().unwrap()[1].contains("da9790444e310c29b6454919e3a8c1e8"));
}

#[test]
fn a_token_outlasts_the_deletion_of_the_data_folder() {
    let (_folder, home) = first_format_home();
    let tokens = home.read("tokens.ron");
    let mut profile = restart(&home, &walk()).0;
    Rescoring::plan(&mut profile, &[walk()]);
    std::fs::remove_dir_all(home.root()).unwrap();
    profile.flush().unwrap();
    assert_eq!(home.read("tokens.ron"), tokens);
    assert_eq!(queued_levels(&Home::at(home.root())), ["test/walk"]);
}

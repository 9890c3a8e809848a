//! Today's server with what the first release left behind: its database, clients and queues.

use serde_json::{Value, json};

use crate::player::*;
use crate::server::*;

const IN_TRAY: &str = "conker/in-tray";
const RELEASED_RULES: &str = "da9790444e310c29b6454919e3a8c1e8";
const SOURCE: &str = "task Main\n    loop\n        x <- $in\n        x * x -> $out\n";

#[test]
fn a_client_with_the_released_rules_is_served_under_todays() {
    let operator = Player::new();
    let server = Server::start(&operator, &[]);
    let body = json!({"level": IN_TRAY, "rules": RELEASED_RULES, "name": "Old", "sources": [SOURCE],
        "publish": true});
    let (status, receipt) = post(&server.url, &body.to_string()).unwrap();
    assert_eq!(status, 200, "{receipt}");
    let score = json!({"turns": 16_000, "size": 5, "workers": 1, "cases": 1000});
    assert_eq!(serde_json::from_str::<Value>(&receipt).unwrap()["score"], score);
    assert_eq!(server.json("/api/v1/entries/1")["score"], score);
    let board = server.json(&format!("/api/v1/boards/{IN_TRAY}?rules={RELEASED_RULES}"));
    assert_eq!(board["rows"][0]["turns"], 16_000);
    assert_eq!(board["rows"][0]["cases"], 1000);

    for (path, mean) in [
        ("/".to_owned(), ">16<"),
        (format!("/boards/{IN_TRAY}"), ">16<"),
        ("/entries/1".to_owned(), " 16 turns"),
    ] {
        let page = server.get(&path).1;
        assert!(page.contains(mean) && !page.contains("16,000"), "{page}");
    }
}

#[test]
fn a_queue_from_the_first_release_is_delivered() {
    let [operator, urist] = [(); 2].map(|()| Player::new());
    let server = Server::start(&operator, &[]);
    let queue = format!(
        r#"(version: 1, data: [(server: "{}", score: (turns: 80, size: 5, workers: 1), submission: (
            level: "{IN_TRAY}", rules: Some("{RELEASED_RULES}"), name: "Urist",
            sources: [{SOURCE:?}], publish: false))])"#,
        server.url
    );
    urist.write("queue.ron", &queue);
    crate::online::submit(&urist, 0, &server.url, "Urist", "+>>");
    let table = urist.run(0, &["board", IN_TRAY, "--server", &server.url]);
    let row: Vec<_> = table.lines().nth(1).unwrap().split_whitespace().collect();
    assert_eq!(row, ["1", "Urist", "16", "5", "1"]);

    urist.write("a.ckr", SOURCE);
    let again = ["submit", IN_TRAY, "a.ckr", "--server", &server.url, "--name", "Urist"];
    assert!(urist.run(0, &again).contains("passed in 16 turns, size 5, 1 worker; no better"));
}

#[test]
fn a_board_page_names_each_mark() {
    let operator = Player::new();
    let server = Server::start(&operator, &[]);
    let levels: Vec<Value> = serde_json::from_str(&operator.run(0, &["levels", "--json"])).unwrap();
    let mut pages = String::new();
    for level in levels {
        let page = server.get(&format!("/boards/{}", level["id"].as_str().unwrap())).1;
        let has_mithril = level["marks"]["gold"] != level["marks"]["best"];
        assert!(page.contains("Silver: ") && page.contains("Gold: "), "{page}");
        assert_eq!(page.contains("Mithril: "), has_mithril, "{page}");
        assert_ne!(page.contains(", proved optimal"), page.contains(", the best known"), "{page}");
        pages += &page;
    }
    assert!(pages.contains("Mithril: ") && pages.contains(", proved optimal"));
}

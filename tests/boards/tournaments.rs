//! A tournament from the command line, on the real clock. Its rounds are far from the present, and
//! the host moves them. The server's own tests move the clock instead.

use serde_json::Value;

use crate::player::*;
use crate::server::*;

const LOTS: &str = "winter-cup/lots";
const FILE: &str = "tournaments/winter-cup/tournament.ron";
const SOLUTION: &str = "+>>mwmmwmmmw";

/// The one in the manual, but for how long it lasts.
fn tournament_text() -> String {
    let manual = include_str!("../../docs/tournaments.md");
    manual.split("```").find_map(|block| block.strip_prefix("ron")).unwrap().replace("2036", "2999")
}

fn host() -> Player {
    let host = Player::new();
    let folder = host.home().join("tournaments/winter-cup");
    std::fs::create_dir_all(&folder).unwrap();
    for (language, id) in [("armok", LOTS), ("conker", "winter-cup/post")] {
        host.run(0, &["new-level", language]);
        let template = host.home().join(format!("levels/my-{language}.ron"));
        let text = std::fs::read_to_string(&template).unwrap();
        let text = text.replace(&format!("custom/my-{language}"), id);
        std::fs::write(folder.join(template.file_name().unwrap()), text).unwrap();
        std::fs::remove_file(template).unwrap();
    }
    host.write(FILE, &tournament_text());
    host
}

fn submit(player: &Player, status: i32, url: &str, name: &str) -> String {
    player.write("a.armok", SOLUTION);
    player.run(status, &["submit", LOTS, "a.armok", "--server", url, "--name", name, "--publish"])
}

fn listed(player: &Player, args: &[&str], field: &str) -> Vec<String> {
    let rows: Vec<Value> = serde_json::from_str(&player.run(0, args)).unwrap();
    rows.iter().map(|row| row[field].as_str().unwrap().into()).collect()
}

#[test]
fn players_with_no_level_file_enter_a_round_and_one_is_late() {
    let [host, urist, bomrek] = [host(), Player::new(), Player::new()];
    assert!(host.run(0, &["serve", "check"]).contains("round 2: winter-cup/post"));
    let server = Server::start(&host, &[]);
    let url = &server.url.clone();
    assert_eq!(listed(&bomrek, &["levels", "--json", "--server", url], "id"), [LOTS]);
    assert!(bomrek.run(0, &["levels", "--server", url]).contains("(secret)"));
    assert!(bomrek.run(2, &["board", "winter-cup/post", "--server", url]).contains("no level"));
    let said = submit(&urist, 0, url, "Urist");
    assert!(said.contains("in time for the round; to be published at the close"), "{said}");

    drop(server);
    assert!(submit(&bomrek, 1, url, "Bomrek").contains("1 solution queued"));
    bomrek.run(0, &["verify", LOTS, "a.armok"]);
    let server = Server::start(&host, &["--listen", url.trim_start_matches("http://")]);

    // The file is taken up without a restart. An entry stays in time only if it is before this.
    let entry = server.json(&format!("/api/v1/boards/{LOTS}"))["records"][0].clone();
    assert_eq!(entry["published"], false);
    let received: jiff::Timestamp = entry["received"].as_str().unwrap().parse().unwrap();
    let closes = received + jiff::SignedDuration::from_secs(1);
    host.write(FILE, &tournament_text().replace("2999-01-12 18:00Z", &closes.to_string()));
    wait_until(|| server.get(&format!("/api/v1/entries/{}", entry["entry"])).0 == 200);

    let said = crate::online::submit(&bomrek, 0, url, "Bomrek", "+>>");
    assert!(said.contains("arrived after its round had closed"), "{said}");
    let names =
        |args: &[&str]| listed(&urist, &[args, &["--json", "--server", url]].concat(), "name");
    assert_eq!(names(&["board", "--tournament", "winter-cup"]), ["Urist"]);
    assert_eq!(names(&["board", LOTS, "--at-close"]), ["Urist"]);
    assert_eq!(names(&["board", LOTS]), ["Urist", "Bomrek"]);
    assert!(names(&["board", "--contests"]).is_empty());
}

#[test]
fn hidden_scores_are_said_to_be_hidden() {
    let [host, urist] = [host(), Player::new()];
    host.write(FILE, &tournament_text().replace("about:", "hide_scores: true, about:"));
    let server = Server::start(&host, &[]);
    assert!(submit(&urist, 0, &server.url, "Urist").contains("ranks are hidden"));
    let board = urist.run(0, &["board", LOTS, "--server", &server.url]);
    assert!(board.contains("hidden until the round closes") && !board.contains("Urist"), "{board}");
}

#[test]
fn a_server_does_not_start_with_a_faulty_tournament() {
    let host = host();
    host.write(FILE, &tournament_text().replace("2026-01-05 18:00Z", "Monday"));
    for args in [&["serve", "check"][..], &["serve", "--listen", "127.0.0.1:0"]] {
        assert!(host.run(2, args).contains("tournament.ron:7:40: round 1: a time is"));
    }
}

//! Two servers that differ only in a secret must give the same answer at every address.

use serde_json::json;

use super::cup::*;
use super::*;

/// What a stranger hears from every route, about these levels and players.
async fn all_answers(address: &str, levels: &[&str]) -> Vec<String> {
    let mut paths: Vec<_> = ["/", "/api/v1/levels", "/api/v1/catalog"].map(String::from).into();
    for prefix in ["", "/api/v1"] {
        for ranking in ["overall", "contests", "tournaments/cup"] {
            paths.push(format!("{prefix}/{ranking}?player=amy"));
        }
        paths.extend((1..8).map(|entry| format!("{prefix}/entries/{entry}")));
        for level in levels {
            for query in ["", "player=amy", "metric=size", "round=true", "offset=1", "rules=0"] {
                paths.push(format!("{prefix}/boards/{level}?{query}"));
            }
        }
    }
    paths.extend(levels.iter().map(|level| format!("/api/v1/levels/{level}")));
    paths.extend((1..8).map(|entry| format!("/watch/{entry}")));
    paths.extend(
        ["tournaments/cup/a.ron", "tournaments%2Fcup%2Fa.ron"].map(|it| format!("/play/{it}")),
    );
    let address = address.to_owned();
    let levels: Vec<_> = levels.iter().map(|level| level.to_string()).collect();
    let ask = move || {
        let config = ureq::Agent::config_builder().http_status_as_error(false).proxy(None);
        let agent = config.max_redirects(0).build().new_agent();
        let bearer = format!("Bearer {}", "t".repeat(32));
        let mut answers: Vec<_> =
            paths.iter().map(|path| agent.get(format!("{address}{path}")).call()).collect();
        for level in levels {
            for (rules, source) in [(None, "+"), (Some("0"), "+>>")] {
                let body =
                    json!({"level": level, "name": "spy", "rules": rules, "sources": [source]});
                let post = agent.post(format!("{address}/api/v1/submissions"));
                answers.push(post.header("authorization", &bearer).send_json(body));
            }
            let delete = agent.delete(format!("{address}/api/v1/published/{level}?player=spy"));
            answers.push(delete.header("authorization", &bearer).call());
        }
        let read = |mut answer: ureq::http::Response<ureq::Body>| {
            answer.headers_mut().remove("date");
            let head = format!("{} {:?}", answer.status(), answer.headers());
            head + &answer.body_mut().read_to_string().unwrap()
        };
        answers.into_iter().map(Result::unwrap).map(read).collect()
    };
    tokio::task::spawn_blocking(ask).await.unwrap()
}

async fn start(host: &Host) -> (TimedServer, String) {
    let server = host.server(&Database::Sqlite(host.path("board.sqlite")), hour(0)).await;
    let address = server.listen().await;
    (server, address)
}

/// Holds two servers to the same answers until `reveal`, and to others from then on.
async fn assert_alike_until(reveal: u32, worlds: [(TimedServer, String); 2], levels: &[&str]) {
    for (time, is_secret) in [(hour(reveal) - INSTANT, true), (hour(reveal), false)] {
        let mut answers = Vec::new();
        for (server, address) in &worlds {
            server.set_time(time);
            answers.push(all_answers(address, levels).await);
        }
        let difference = answers[0].iter().zip(&answers[1]).find(|(one, other)| one != other);
        assert_eq!(difference.is_none(), is_secret, "{difference:#?}");
    }
}

#[tokio::test(flavor = "multi_thread")]
async fn nothing_tells_one_unopened_level_from_another() {
    let hosts = [Host::with_cup(), Host::with_cup()];
    let other = r#"Level(version: 1, id: "secret/other", title: "Other", brief: "Halt.",
        turn_limit: 9, parts: [(language: Conker())], output: Ignored, ends: AtHalt)"#;
    hosts[1].write("tournaments/cup/a.ron", other);
    // A copy that was left where the host tried it out.
    hosts[1].write("levels/draft.ron", other);
    let worlds = [start(&hosts[0]).await, start(&hosts[1]).await];
    assert_alike_until(1, worlds, &[FIRST, "secret/other"]).await;
}

#[tokio::test(flavor = "multi_thread")]
async fn nothing_tells_one_set_of_hidden_scores_from_another() {
    let hosts = [Host::with_cup(), Host::with_cup()];
    let worlds = [start(&hosts[0]).await, start(&hosts[1]).await];
    let passes = [[("amy", 0), ("zed", 5)], [("kim", 1), ("amy", 9)]];
    let mut receipts = Vec::new();
    for ((server, _), passes) in worlds.iter().zip(passes) {
        server.set_time(hour(2));
        server.enter(FIRST, "amy", 0).await.unwrap();
        for (name, detours) in passes {
            server.publish(SECOND, name, detours).await;
        }
        // It is the best so far in neither world, one world, and both.
        for detours in [20, 1, 0] {
            receipts.push(server.enter(SECOND, "prober", detours).await);
        }
    }
    assert_eq!(receipts[..3], receipts[3..]);
    assert_alike_until(4, worlds, &[FIRST, SECOND]).await;
}

#[tokio::test(flavor = "multi_thread")]
async fn nothing_tells_one_source_from_another_while_its_round_is_open() {
    let hosts = [Host::with_cup(), Host::with_cup()];
    let worlds = [start(&hosts[0]).await, start(&hosts[1]).await];
    for ((server, _), source) in worlds.iter().zip(["+><>>", "+>><>"]) {
        server.set_time(hour(1));
        let wish = Submission { publish: true, sources: one(source), ..entry_for(FIRST, "amy", 0) };
        send(&server.app, wish).await.unwrap();
    }
    assert_alike_until(3, worlds, &[FIRST]).await;
}

//! Tests of the server from the inside. Those in `tests/boards` come at it over HTTP.

mod limits;
mod store;

use std::net::Ipv4Addr;

use super::app::Wanted;
use super::standings::Standings;
use super::store::Entry;
use super::*;
use crate::board::Receipt;
use crate::board::protocol::Submission;
use crate::board::ranking::{covers, order};
use crate::machine::Dice;
use crate::profile::tests::*;
use crate::puzzle::{Level, Metric, Score, Solution};

fn roomy() -> Limits {
    Limits {
        body: 1 << 20,
        time: Duration::from_secs(60),
        memory: 1 << 30,
        verifiers: 64,
        rate: 0,
        behind_proxy: false,
    }
}

fn somebody() -> Visitor {
    Visitor::at(Ipv4Addr::LOCALHOST.into())
}

#[test]
fn standings_agree_with_sorting_everything() {
    let (mut dice, mut standings, mut all) =
        (Dice::new(1, "standings"), Standings::default(), Vec::<Entry>::new());
    for count in [1, 1, 5, 40, 600, 1, 30, 200] {
        let first = all.len();
        for id in first..first + count {
            let [player, turns, size, workers] =
                [90, 30, 30, 5].map(|most| dice.between(1, most) as u64);
            let (name, score) =
                (player.to_string(), Score { turns, size: size + 30 - turns, workers });
            let (level, rules) = Default::default();
            all.push(Entry {
                id: id as i64,
                level,
                rules,
                player: name.clone(),
                name,
                score,
                published: id % 2 == 0,
            });
        }
        // Some come twice, as when they are committed between a server's two queries.
        standings.extend(all[first.saturating_sub(3)..].to_vec());
        for metric in Metric::ALL {
            let (mut expected, mut seen) = (all.clone(), std::collections::HashSet::new());
            expected.sort_by_key(|entry| order(metric, entry.score));
            expected.retain(|entry| seen.insert(entry.player.clone()));
            let view = standings.view(metric, Some(&all[0].player), 0, usize::MAX);
            let rows: Vec<_> = view.rows.iter().map(|row| (row.entry, row.published)).collect();
            assert_eq!(
                rows,
                expected.iter().map(|entry| (entry.id, entry.published)).collect::<Vec<_>>()
            );
            assert_eq!(view.own.as_ref(), view.rows.iter().find(|row| row.name == all[0].name));
        }
        let beats =
            |a: &Entry, b: &Entry| covers(a.score, b.score) && (a.score != b.score || a.id < b.id);
        let mut front: Vec<_> =
            all.iter().filter(|entry| !all.iter().any(|other| beats(other, entry))).collect();
        front.sort_by_key(|entry| order(Metric::Turns, entry.score));
        let listed: Vec<_> =
            standings.view(Metric::Turns, None, 0, 0).front.iter().map(|row| row.entry).collect();
        assert_eq!(listed, front.iter().map(|entry| entry.id).collect::<Vec<_>>());
    }
}

#[test]
fn a_database_is_a_url_or_a_path_and_shows_no_password() {
    for text in ["a b.db", "sqlite:a b.db", "sqlite://a b.db?mode=rwc"] {
        assert!(Database::named(text) == Ok(Database::Sqlite("a b.db".into())));
    }
    assert!(
        ["", "sqlite::memory:", "mysql://localhost/a"]
            .into_iter()
            .all(|text| Database::named(text).is_err())
    );
    assert_eq!(
        Database::named("postgres://me:secret@localhost/a").unwrap().to_string(),
        "PostgreSQL"
    );
}

#[test]
fn the_games_client_sees_its_rank_and_fetches_published_source() {
    let (runtime, (folder, home), level) =
        (tokio::runtime::Runtime::new().unwrap(), new_home(), walk());
    let (app, address) = runtime.block_on(async {
        let store =
            Store::open(&Database::Sqlite(folder.path().join("board.sqlite"))).await.unwrap();
        let app = App::new(store, vec![walk()], roomy()).await.unwrap();
        let listener = TcpListener::bind("127.0.0.1:0").await.unwrap();
        let address = listener.local_addr().unwrap().to_string();
        tokio::spawn(serve(app.clone(), listener, std::future::pending()));
        (app, address)
    });
    let score = Score { turns: 3, size: 3, workers: 1 };
    let rival = |number| super::store::Verified {
        claim: app::claim(&format!("rival {number}"), &"t".repeat(32)).unwrap(),
        level: level.id.clone(),
        rules: level.rules_hash(),
        score,
        solution: dawdle(0),
        publish: false,
    };
    runtime.block_on(app.store.add(&(0..1200).map(rival).collect::<Vec<_>>())).unwrap();

    let client =
        crate::board::Client::new(&home, address.parse().unwrap(), "José O'Brien".parse().ok());
    // The score that the client believes in counts for nothing.
    let report = client.after_pass(&level, &dawdle(1), score, true, Metric::Turns);
    let view = report.view.unwrap();
    let own = view.own.unwrap();
    assert_eq!(
        (own.rank, own.score.turns, view.players, view.rows.len(), report.waiting),
        (1201, 5, 1201, 10, 0)
    );
    assert_eq!(view.histogram.iter().map(|bucket| bucket.players).collect::<Vec<_>>(), [1200, 1]);
    assert!(
        client
            .top(&level, Metric::Size, usize::MAX)
            .unwrap()
            .rows
            .iter()
            .map(|row| row.rank)
            .eq(1..=1201)
    );
    assert_eq!(client.overall(10).unwrap().own.unwrap().points, 600);
    assert_eq!(client.source(own.entry).unwrap().solution, dawdle(1));
    client.unpublish(&level).unwrap();
    assert!(client.source(own.entry).is_err_and(|error| !error.is_passing()));
}

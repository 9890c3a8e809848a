//! Tests of the server from the inside. Those in `tests/boards` come at it over HTTP.

#[macro_use]
mod setup;

mod cup;
mod downloads;
mod folders;
mod leaks;
mod limits;
mod rescoring;
mod rounds;
mod store;

use std::net::Ipv4Addr;
use std::sync::Arc;
use std::time::{Duration, Instant};

use tokio::net::TcpListener;

use self::setup::*;
use super::app::BoardQuery;
use super::entry::{Sent, Verified};
use super::standings::{Ranked, Standings};
use super::submission::claim;
use super::visitor::Visitor;
use super::*;
use crate::board::Wait;
use crate::board::protocol::Submission;
use crate::board::protocol::{Reason, Receipt};
use crate::board::ranking::{covers, order};
use crate::board::{Period, Scope};
use crate::machine::Dice;
use crate::profile::tests::*;
use crate::puzzle::{Level, Medal, Metric, Score, Solution};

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
    let mut dice = Dice::new(1, "standings");
    let mut standings = Standings::default();
    let mut all: Vec<Ranked> = Vec::new();
    for count in [1, 1, 5, 40, 600, 1, 30, 200] {
        let first = all.len();
        for number in first..first + count {
            let [player, turns, size, workers] =
                [90, 30, 30, 5].map(|most| dice.between(1, most) as u64);
            all.push(Ranked {
                // In no order, as rescored entries come.
                id: number as i64 * 7919 % 1009,
                player: player.to_string(),
                name: player.to_string(),
                score: Score { turns, size: size + 30 - turns, workers },
                received: None,
            });
        }
        // Some come twice, as when they are committed between a server's two queries.
        standings.extend(all[first.saturating_sub(3)..].to_vec());
        for metric in Metric::ALL {
            let mut expected = all.clone();
            expected.sort_by_key(|entry| (order(metric, entry.score), entry.id));
            let mut seen = std::collections::HashSet::new();
            expected.retain(|entry| seen.insert(entry.player.clone()));
            let ids = expected.iter().map(|entry| entry.id);
            assert!(standings.by(metric).iter().map(|entry| entry.id).eq(ids));
            let own = expected.iter().position(|entry| entry.player == all[0].player);
            assert_eq!(standings.index_of(&all[0].player, metric), own);

            let mut records: Vec<&Ranked> = all.iter().collect();
            records.sort_by_key(|entry| entry.id);
            records.dedup_by(|later, record| metric.of(later.score) >= metric.of(record.score));
            let ids = records.iter().map(|entry| entry.id);
            assert!(standings.records(metric).iter().map(|entry| entry.id).eq(ids));
        }
        let beats = |a: &Ranked, b: &Ranked| {
            covers(a.score, b.score) && (a.score != b.score || a.id < b.id)
        };
        let mut front: Vec<_> =
            all.iter().filter(|entry| !all.iter().any(|other| beats(other, entry))).collect();
        front.sort_by_key(|entry| order(Metric::Turns, entry.score));
        let ids = front.iter().map(|entry| entry.id);
        assert!(standings.front().iter().map(|entry| entry.id).eq(ids));
    }
}

#[test]
fn a_database_is_a_url_or_a_path_and_shows_no_password() {
    for text in ["a b.db", "sqlite:a b.db", "sqlite://a b.db?mode=rwc"] {
        assert!(Database::named(text).ok() == Some(Database::Sqlite("a b.db".into())));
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
    let runtime = tokio::runtime::Runtime::new().unwrap();
    let (folder, home) = new_home();
    let level = walk();
    let (app, address) = runtime.block_on(async {
        let database = Database::Sqlite(folder.path().join("board.sqlite"));
        let app = server_for(&database, vec![walk()]).await;
        let listener = TcpListener::bind("127.0.0.1:0").await.unwrap();
        let address = listener.local_addr().unwrap().to_string();
        tokio::spawn(serve(app.clone(), None, listener, std::future::pending()));
        (app, address)
    });
    let score = Score { turns: 3, size: 3, workers: 1 };
    let rival = |number| Verified {
        sent: Sent {
            claim: claim(&format!("rival {number}"), &"t".repeat(32)).unwrap(),
            level: level.id.clone(),
            rules: level.rules_hash(),
            solution: dawdle(0),
            publish: false,
            arrival: Default::default(),
        },
        score,
        medal: Medal::Bronze,
    };
    runtime.block_on(app.store.add(&(0..1200).map(rival).collect::<Vec<_>>())).unwrap();

    let client =
        crate::board::Client::new(&home, address.parse().unwrap(), "José O'Brien".parse().ok());
    // The score that the client believes in counts for nothing.
    let report = client.after_pass(&level, &dawdle(1), score, true, Metric::Turns).wait();
    let view = report.view.unwrap();
    let own = view.own.unwrap();
    assert_eq!(own.rank, 1201);
    assert_eq!(own.score.turns, 5);
    assert_eq!(view.players, 1201);
    assert_eq!(view.rows.len(), 10);
    assert_eq!(report.waiting, 0);
    assert_eq!(view.histogram.iter().map(|bucket| bucket.players).collect::<Vec<_>>(), [1200, 1]);
    assert!(
        client
            .top(&level, Metric::Size, Period::Always, usize::MAX)
            .wait()
            .unwrap()
            .rows
            .iter()
            .map(|row| row.rank)
            .eq(1..=1201)
    );
    assert_eq!(client.ranking(&Scope::All, 10).wait().unwrap().own.unwrap().points, 600);
    assert_eq!(client.source(own.entry).wait().unwrap().solution, dawdle(1));
    client.unpublish(&level).wait().unwrap();
    assert!(client.source(own.entry).wait().is_err_and(|error| !error.is_temporary()));
}

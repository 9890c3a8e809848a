//! Rounds opening and closing, on SQLite and on PostgreSQL, most with two servers on one database.

use jiff::SignedDuration;

use super::cup::*;
use super::entry::Arrival;
use super::rescorer::Rescorer;
use super::*;
use crate::board::protocol::Timing;
use crate::board::schedule::Phase;

on_both!(
    a_round_takes_passes_from_its_opening_and_counts_them_until_its_close,
    the_close_publishes_what_was_promised_and_nothing_else,
    a_server_whose_clock_is_behind_adds_nothing_to_a_closed_round,
    a_round_waits_for_a_pass_that_arrived_in_time,
    a_round_does_not_wait_for_ever_for_a_server_that_died,
    a_server_keeps_up_though_nobody_is_looking,
    a_late_pass_does_not_displace_its_senders_timely_one,
    the_standings_outlast_a_change_of_rules,
    a_round_that_is_given_more_time_is_secret_again,
    contests_have_a_ranking_of_their_own,
    the_history_of_a_record_has_its_dates,
);

async fn phases(server: &TimedServer) -> Vec<Phase> {
    let view = server.app.tournament("cup", &BoardQuery::default()).await.unwrap();
    view.tournament.rounds.iter().map(|round| round.phase).collect()
}

async fn names(server: &TimedServer, round: bool) -> Vec<String> {
    let view = server.app.view(FIRST, &BoardQuery { round, ..Default::default() }).await.unwrap();
    view.rows.into_iter().map(|row| row.name).collect()
}

/// The sources that anyone can read.
async fn readable(server: &TimedServer) -> Vec<Solution> {
    let mut sources = Vec::new();
    for entry in 0..=server.app.store.clock().await.unwrap().revision {
        sources.extend(server.app.published(entry).await.map(|published| published.sources));
    }
    sources
}

async fn a_round_takes_passes_from_its_opening_and_counts_them_until_its_close(database: Database) {
    let host = Host::with_cup();
    let a = host.server(&database, hour(1) - INSTANT).await;
    assert_eq!(a.enter(FIRST, "early", 0).await, Err(Reason::NotFound));
    assert_eq!(phases(&a).await, [Phase::Coming; 2]);
    a.set_time(hour(1));
    assert_eq!(a.enter(FIRST, "amy", 1).await.unwrap().round, Some(Timing::InTime));
    a.set_time(hour(3) - INSTANT);
    assert_eq!(a.enter(FIRST, "zed", 6).await.unwrap().round, Some(Timing::InTime));
    a.enter(SECOND, "zed", 0).await.unwrap();
    assert_eq!(phases(&a).await, [Phase::Open; 2]);
    assert_eq!(a.standings().await, ["amy 1000", "zed 333"]);

    a.set_time(hour(3));
    for (name, detours) in [("zed", 0), ("kim", 2), ("amy", 5)] {
        assert_eq!(a.enter(FIRST, name, detours).await.unwrap().round, Some(Timing::Late));
    }
    for server in [&a, &host.server(&database, hour(3)).await] {
        assert_eq!(phases(server).await, [Phase::Closed, Phase::Open]);
        assert_eq!(server.standings().await, ["amy 1000", "zed 333"]);
        assert_eq!(names(server, true).await, ["amy", "zed"]);
        assert_eq!(names(server, false).await, ["zed", "amy", "kim"]);
    }
    a.set_time(hour(4));
    assert_eq!(a.standings().await, ["zed 1333", "amy 1000"]);
    let view = a.app.tournament("cup", &BoardQuery::default()).await.unwrap();
    assert_eq!(view.standings.rows[1].rounds, [Some(1000), None]);
}

async fn the_close_publishes_what_was_promised_and_nothing_else(database: Database) {
    let host = Host::with_cup();
    let a = host.server(&database, hour(2)).await;
    let receipt = a.publish(FIRST, "amy", 1).await;
    assert!(receipt.published_at_close && !receipt.published);
    a.enter(FIRST, "shy", 2).await.unwrap();
    a.enter(FIRST, "slow to agree", 3).await.unwrap();
    assert!(a.publish(FIRST, "slow to agree", 3).await.published_at_close);
    a.publish(FIRST, "fickle", 4).await;
    let fickle = claim("fickle", &format!("{:-<32}", "fickle")).unwrap();
    assert_eq!(a.app.store.unpublish(&fickle, FIRST).await, Ok(1));
    a.publish(SECOND, "amy", 5).await;
    assert_eq!(readable(&a).await, []);

    // Not even from a server that knows nothing of the tournament.
    let ignorant = server_for(&database, vec![walk()]).await;
    assert!(ignorant.published(1).await.is_err());

    let b = host.server(&database, hour(3)).await;
    assert_eq!(readable(&b).await, [dawdle(1), dawdle(3)]);
    assert!(ignorant.published(1).await.is_ok());
    assert!(b.publish(FIRST, "shy", 2).await.published);
}

async fn a_server_whose_clock_is_behind_adds_nothing_to_a_closed_round(database: Database) {
    let host = Host::with_cup();
    let behind = host.server(&database, hour(2)).await;
    behind.publish(FIRST, "amy", 1).await;
    let ahead = host.server(&database, hour(3)).await;
    assert_eq!(readable(&ahead).await, [dawdle(1)]);
    assert_eq!(behind.enter(FIRST, "copycat", 0).await.unwrap().round, Some(Timing::Late));
    for server in [&behind, &ahead] {
        assert_eq!(phases(server).await[0], Phase::Closed);
        assert_eq!(server.standings().await, ["amy 1000"]);
    }
}

async fn a_round_waits_for_a_pass_that_arrived_in_time(database: Database) {
    let host = Host::with_cup();
    let a = host.server(&database, hour(4) - INSTANT).await;
    let b = host.server(&database, hour(4) - INSTANT).await;
    a.publish(SECOND, "amy", 1).await;
    let only_verifier = a.app.judge.verifiers.take(somebody()).await.unwrap();
    let mut under_way = std::pin::pin!(a.enter(SECOND, "zed", 0));
    let arrived = async {
        let mut db = database.connect().await.unwrap();
        let holds = || sqlx::query_scalar::<_, i64>("SELECT COUNT(*) FROM holds");
        while holds().fetch_one(&mut db).await.unwrap() == 0 {}
    };
    tokio::select! { receipt = &mut under_way => panic!("{receipt:?}"), () = arrived => {} }
    drop(only_verifier);

    a.set_time(hour(4));
    b.set_time(hour(4));
    assert_eq!(phases(&b).await[1], Phase::Closing);
    assert!(b.standings().await.is_empty() && readable(&b).await.is_empty());
    assert_eq!(under_way.await.unwrap().round, Some(Timing::InTime));
    assert_eq!(b.standings().await, ["zed 1000", "amy 600"]);
}

async fn a_round_does_not_wait_for_ever_for_a_server_that_died(database: Database) {
    let server = Host::with_cup().server(&database, hour(3)).await;
    let expires = hour(3) + SignedDuration::from_secs(20);
    server.app.store.hold(FIRST, expires).await.unwrap();
    assert_eq!(phases(&server).await[0], Phase::Closing);
    server.set_time(expires);
    assert_eq!(phases(&server).await[0], Phase::Closed);
}

async fn a_server_keeps_up_though_nobody_is_looking(database: Database) {
    let server = Host::with_cup().server(&database, hour(2)).await;
    server.listen().await;
    server.publish(FIRST, "amy", 0).await;
    server.set_time(hour(3));
    let published = async {
        while server.app.store.published(1).await.unwrap().is_none() {
            tokio::time::sleep(Duration::from_millis(10)).await;
        }
    };
    // The limit is only there to end a test that has failed.
    tokio::time::timeout(Duration::from_secs(300), published).await.unwrap();
}

async fn a_late_pass_does_not_displace_its_senders_timely_one(database: Database) {
    let server = Host::with_cup().server(&database, hour(3)).await;
    server.enter(FIRST, "amy", 0).await.unwrap();
    let sent = Sent {
        claim: claim("amy", &format!("{:-<32}", "amy")).unwrap(),
        level: FIRST.into(),
        rules: parsed(&contest_text(FIRST)).rules_hash(),
        solution: dawdle(0),
        publish: false,
        arrival: Arrival { at: hour(3) - INSTANT, deadline: Some(hour(3)) },
    };
    let score = Score { turns: 3, size: 3, workers: 1 };
    server.app.writer.write(Verified { sent, score, medal: Medal::Bronze }).await.unwrap();
    assert_eq!(server.standings().await, ["amy 1000"]);
}

async fn the_standings_outlast_a_change_of_rules(database: Database) {
    let host = Host::with_cup();
    let server = host.server(&database, hour(2)).await;
    server.enter(FIRST, "amy", 0).await.unwrap();
    server.enter(FIRST, "zed", 6).await.unwrap();
    server.set_time(hour(3));
    let frozen = server.standings().await;

    host.write("tournaments/cup/a.ron", &contest_text(FIRST).replace("100000", "10"));
    server.app.index.replace_library(host.librarian().read().library);
    assert_eq!(server.standings().await, frozen);
    let mut rescorer = Rescorer::new(server.app.clone());
    while rescorer.step().await.unwrap() {}
    assert_eq!(names(&server, false).await, ["amy"]);
    assert_eq!(server.standings().await, ["amy 1000", "zed 200"]);
}

async fn a_round_that_is_given_more_time_is_secret_again(database: Database) {
    let host = Host::with_cup();
    let server = host.server(&database, hour(3)).await;
    server.publish(SECOND, "amy", 1).await;
    server.set_time(hour(4));
    assert_eq!(server.standings().await, ["amy 1000"]);

    host.write(CUP_FILE, &CUP.replace("04:00Z", "05:00Z"));
    server.app.index.replace_library(host.librarian().read().library);
    assert!(server.standings().await.is_empty() && readable(&server).await.is_empty());
    assert_eq!(server.enter(SECOND, "zed", 0).await.unwrap().round, Some(Timing::InTime));
    server.set_time(hour(5));
    assert_eq!(server.standings().await, ["zed 1000", "amy 600"]);
}

async fn contests_have_a_ranking_of_their_own(database: Database) {
    let app = server_for(&database, vec![walk(), parsed(&contest_text(FIRST))]).await;
    post(&app, "pupil", dawdle(0)).await.unwrap();
    send(&app, entry_for(FIRST, "master", 0)).await.unwrap();
    send(&app, entry_for(FIRST, "pupil", 1)).await.unwrap();
    for (scope, leader) in [(Scope::All, ("pupil", 1600)), (Scope::Contests, ("master", 1000))] {
        let rows = app.ranking(scope, &BoardQuery::default()).await.unwrap().rows;
        assert_eq!((rows[0].name.as_str(), rows[0].points), leader);
    }
}

async fn the_history_of_a_record_has_its_dates(database: Database) {
    let server = Host::with_cup().server(&database, hour(1)).await;
    for (time, (name, detours)) in (5..).zip([("amy", 3), ("zed", 3), ("kim", 1), ("amy", 2)]) {
        server.set_time(hour(time));
        server.enter(FIRST, name, detours).await.unwrap();
    }
    let records = server.app.view(FIRST, &BoardQuery::default()).await.unwrap().records;
    let history: Vec<_> = records.iter().map(|it| (it.row.name.as_str(), it.received)).collect();
    assert_eq!(history, [("kim", Some(hour(7))), ("amy", Some(hour(5)))]);
}

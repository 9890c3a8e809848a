//! The limits on time, memory, verifications at once, rate and idle connections.

use std::io::Read;

use super::judge::{Attempt, Judge, Verdict};
use super::listener::IdleTimeoutListener;
use super::throttle::Throttle;
use super::verifiers::Verifiers;
use super::visitor::forwarded_address;
use super::*;

/// A level where Conker may do as it likes for a hundred long cases.
fn marathon() -> Arc<Level> {
    parsed(&format!(
        r#"Level(version: 1, id: "test/long", title: "", brief: "", parts: [(language: Conker())],
            cases: Listed([{}]), output: Ignored, ends: AtHalt, turn_limit: 10000000)"#,
        "(),".repeat(100)
    ))
}

const SLOW: &str = "task A\n  n = 0\n  while n < 4000000\n    n = n + 1\n";
const QUICK: &str = "task A\n  1\n";

fn attempt(source: &str) -> Attempt {
    Attempt { level: marathon(), solution: one(source), publish: false, own_entries: Vec::new() }
}

#[tokio::test]
async fn a_slow_solution_is_cut_off_and_frees_its_verifier() {
    let judge = Judge::new(&Limits { time: Duration::from_millis(50), verifiers: 1, ..roomy() });
    let (bill, billed) = tokio::sync::oneshot::channel();
    let fault =
        judge.verdict(somebody(), attempt(SLOW), |time| _ = bill.send(time)).await.unwrap_err();
    assert_eq!(fault.reason, Reason::TooSlow);
    billed.await.expect("it ends, and is paid for");
}

#[tokio::test]
async fn with_every_verifier_taken_the_next_is_refused_until_one_is_given_up() {
    let judge = Judge::new(&Limits { verifiers: 1, ..roomy() });
    let (release, held) = std::sync::mpsc::channel::<()>();
    // This runtime has one thread, so the refusal could not come if verifying ran on it.
    let first = judge.verdict(somebody(), attempt(SLOW), move |_| _ = held.recv());
    let second = judge.verdict(somebody(), attempt(QUICK), drop);
    tokio::select! {
        biased;
        first = first => panic!("{first:?}"),
        second = second => assert_eq!(second.unwrap_err().reason, Reason::Busy),
    }
    drop(release);
    let third = judge.verdict(somebody(), attempt(QUICK), drop).await.unwrap();
    assert!(matches!(third, Verdict::Passed(Score { turns: 100, .. })), "{third:?}");
}

#[tokio::test]
async fn a_greedy_solution_is_refused() {
    let greedy = "task A\n  a = [1]\n  while len(a) < 60000\n    a = a + a\n  loop\n    a[0] = 1\n";
    let fault = Judge::new(&Limits { memory: 200_000, ..roomy() })
        .verdict(somebody(), attempt(greedy), drop)
        .await;
    assert!(fault.as_ref().unwrap_err().message.contains("of memory"), "{fault:?}");
}

#[test]
fn an_address_pays_for_its_requests_and_its_verifying() {
    let throttle = Throttle::new(60);
    let start = Instant::now();
    let second = Duration::from_secs(1);
    let at = |address: &str| Visitor::at(address.parse().unwrap());
    let admitted =
        |visitor, now| (0..1000).take_while(|_| throttle.admit(visitor, now).is_ok()).count();
    assert_eq!(admitted(at("2001:db8::1"), start), 60);
    assert_eq!(throttle.admit(at("2001:db8::2"), start), Err(second));
    assert_eq!(admitted(at("2001:db8::1"), start + 5 * second), 5);
    throttle.bill(at("::ffff:192.0.2.1"), start, 2 * second);
    assert_eq!(admitted(at("192.0.2.1"), start), 40);
    assert_eq!(admitted(at("192.0.2.1"), start + 1000 * second), 60);
    let unlimited = Throttle::new(0);
    assert!((0..1000).all(|_| unlimited.admit(somebody(), start).is_ok()));
}

#[tokio::test(flavor = "multi_thread")]
async fn a_connection_that_says_nothing_is_dropped() {
    let listener = TcpListener::bind("127.0.0.1:0").await.unwrap();
    let mut silent = std::net::TcpStream::connect(listener.local_addr().unwrap()).unwrap();
    tokio::spawn(
        axum::serve(
            IdleTimeoutListener::new(listener, Duration::from_millis(20)),
            axum::Router::new(),
        )
        .into_future(),
    );
    silent.set_read_timeout(Some(Duration::from_secs(60))).unwrap();
    assert_eq!(silent.read(&mut [0]).unwrap(), 0);
}

#[tokio::test]
async fn one_address_gets_the_cores_that_its_rate_pays_for_and_never_all() {
    let somebody_else = Visitor::at([192, 0, 2, 1].into());
    let check = async |rate, share| {
        let verifiers = Verifiers::new(&Limits { verifiers: 4, rate, ..roomy() });
        let mut held = Vec::new();
        for _ in 0..share {
            held.push(verifiers.take(somebody()).await.unwrap());
        }
        assert_eq!(verifiers.take(somebody()).await.err().unwrap().reason, Reason::Busy);
        assert_eq!(verifiers.take(somebody_else).await.is_ok(), rate != 0);
        held.pop();
        assert!(verifiers.take(somebody()).await.is_ok());
    };
    tokio::join!(check(10, 1), check(600, 1), check(1200, 2), check(100_000, 3), check(0, 4));
}

#[test]
fn a_forwarded_address_may_have_a_port() {
    let last_of = |header: &str| {
        let mut headers = axum::http::HeaderMap::new();
        headers.insert("x-forwarded-for", header.as_bytes().try_into().unwrap());
        forwarded_address(&headers).map(|address| address.to_string())
    };
    for header in ["192.0.2.1", "192.0.2.1:4711", "192.0.2.9:1, 192.0.2.1:4711 ", "é,192.0.2.1"] {
        assert_eq!(last_of(header).unwrap(), "192.0.2.1");
    }
    for header in ["2001:db8::1", "[2001:db8::1]", "[2001:db8::1]:4711", "\"[2001:db8::1]:80\""] {
        assert_eq!(last_of(header).unwrap(), "2001:db8::1");
    }
    assert_eq!(last_of("2001:db8::1:54321").unwrap(), "2001:db8::1");
    assert_eq!(last_of("192.0.2.1, unknown"), None);
}

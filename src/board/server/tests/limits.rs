//! The limits on time, memory, verifications at once, rate and idle connections.

use std::io::Read;

use super::judge::Judge;
use super::throttle::Throttle;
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

#[tokio::test]
async fn a_slow_solution_is_cut_off_and_frees_its_verifier() {
    let judge = Judge::new(&Limits { time: Duration::from_millis(50), verifiers: 1, ..roomy() });
    let (bill, billed) = tokio::sync::oneshot::channel();
    let fault = judge.score(marathon(), one(SLOW), |time| _ = bill.send(time)).await.unwrap_err();
    assert_eq!(fault.reason, Reason::TooSlow);
    billed.await.expect("it ends, and is paid for");
}

#[tokio::test]
async fn with_every_verifier_taken_the_next_is_refused_until_one_is_given_up() {
    let judge = Judge::new(&Limits { verifiers: 1, ..roomy() });
    let (release, held) = std::sync::mpsc::channel::<()>();
    // This runtime has one thread, so the refusal could not come if verifying ran on it.
    tokio::select! {
        biased;
        first = judge.score(marathon(), one(SLOW), move |_| _ = held.recv()) => panic!("{first:?}"),
        second = judge.score(marathon(), one(QUICK), drop) => assert_eq!(second.unwrap_err().reason, Reason::Busy),
    }
    drop(release);
    assert_eq!(judge.score(marathon(), one(QUICK), drop).await.unwrap().turns, 100);
}

#[tokio::test]
async fn a_greedy_solution_is_refused() {
    let greedy = "task A\n  a = [1]\n  while len(a) < 60000\n    a = a + a\n  loop\n    a[0] = 1\n";
    let fault = Judge::new(&Limits { memory: 200_000, ..roomy() })
        .score(marathon(), one(greedy), drop)
        .await;
    assert!(fault.as_ref().unwrap_err().message.contains("of memory"), "{fault:?}");
}

#[test]
fn an_address_pays_for_its_requests_and_its_verifying() {
    let (throttle, start, second) = (Throttle::new(60), Instant::now(), Duration::from_secs(1));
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
        axum::serve(Impatient::new(listener, Duration::from_millis(20)), Router::new())
            .into_future(),
    );
    silent.set_read_timeout(Some(Duration::from_secs(60))).unwrap();
    assert_eq!(silent.read(&mut [0]).unwrap(), 0);
}

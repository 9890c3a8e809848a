//! Tests of the boards that need no server of ours.

mod client;
mod offline;
mod rescoring;
mod stand_in;

use super::share::{ShareError, Shared};
use super::*;
use crate::profile::tests::*;
use crate::profile::{Home, Profile, Settings};
use crate::puzzle::{Metric, Score, Solution};

#[test]
fn names_that_differ_only_by_case_are_one_name() {
    let key = |name: &str| name.parse::<Name>().unwrap().key();
    for (a, b) in [("Urist", " uRIST "), ("José", "JOSÉ"), ("Straße", "STRASSE"), ("ırk", "İRK")]
    {
        assert_eq!(key(a), key(b));
    }
    assert_ne!(key("Urist"), key("Urist 2"));
    for name in [
        "",
        " ",
        "...",
        "a  b",
        "<b>",
        "Ur\u{456}st",
        "U\u{200b}rist",
        "a\nb",
        "a\0",
        "2×2",
        &"x".repeat(25),
    ] {
        assert!(name.parse::<Name>().is_err(), "{name:?}");
    }
}

#[test]
fn an_address_has_one_spelling() {
    for (typed, meant) in [
        (" Boards.Example ", "https://boards.example"),
        ("HTTPS://boards.example:443/Deep/", "https://boards.example/Deep"),
        ("http://boards.example:8080", "http://boards.example:8080"),
        ("localhost:7878", "http://localhost:7878"),
        ("[::1]:7878/", "http://[::1]:7878"),
    ] {
        assert_eq!(typed.parse::<Address>().unwrap().to_string(), meant);
    }
    for typed in [
        "",
        "http://",
        "ftp://a.example",
        "a b",
        "a.example:99999",
        "me@a.example",
        "a.example/?x",
        ":80",
    ] {
        assert!(typed.parse::<Address>().is_err(), "{typed:?}");
    }
    let token_key = |typed: &str| typed.parse::<Address>().unwrap().token_key().to_owned();
    assert_eq!(token_key("localhost:1"), token_key("127.0.0.1:2"));
    assert_ne!(token_key("a.example"), token_key("http://a.example"));
}

proptest::proptest! {
    #![proptest_config(proptest::test_runner::Config {
        rng_seed: proptest::test_runner::RngSeed::Fixed(1),
        failure_persistence: None,
        ..Default::default()
    })]

    #[test]
    fn a_histogram_counts_every_player_once(
        mut values in proptest::collection::vec(0..5000u64, 0..100)
    ) {
        values.sort();
        let buckets = ranking::histogram(&values, |&value| value);
        assert!(buckets.len() <= 21);
        assert!(buckets.windows(2).all(|pair| pair[0].to + 1 == pair[1].from));
        assert_eq!(buckets.iter().map(|bucket| bucket.players).sum::<usize>(), values.len());
        for protocol::Bucket { from, to, players } in buckets {
            let inside = values.iter().filter(|value| (from..=to).contains(value));
            assert_eq!(players, inside.count());
        }
    }
}

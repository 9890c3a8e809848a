//! Each scene, through the software renderer, against its golden picture.
//!
//! After a change that is meant, run with `DEEPWORKS_RETAKE=1` and look at what git shows.
#![cfg(feature = "game")]

mod golden;

use std::path::Path;

use assert_cmd::Command;
use golden::Golden;

/// A few specks may fall on the other side of a pixel's edge where `sin` rounds differently.
const TOLERANCE: usize = 40;

fn check(name: &str) {
    let golden = Golden::named(name);
    let drawn = Path::new(env!("CARGO_TARGET_TMPDIR")).join(format!("{name}.png"));
    let home = tempfile::tempdir().unwrap();
    Command::new(env!("CARGO_BIN_EXE_deepworks"))
        .env("DEEPWORKS_HOME", home.path())
        .arg("record")
        .arg(&golden.level)
        .args(&golden.programs)
        .args(["--turn", &golden.turn.to_string(), "-o"])
        .arg(&drawn)
        .assert()
        .success();
    if std::env::var_os("DEEPWORKS_RETAKE").is_some() {
        std::fs::copy(&drawn, &golden.picture).unwrap();
    }
    let differing = golden::difference(&golden::open(&drawn), &golden::open(&golden.picture));
    assert!(differing <= TOLERANCE, "{differing} pixels differ: see {}", drawn.display());
}

#[test]
fn the_cave() {
    check("armok");
}

#[test]
fn the_mine() {
    check("bamul");
}

#[test]
fn the_hall() {
    check("orcish");
}

#[test]
fn the_grove() {
    check("conker");
}

#[test]
fn four_scenes_and_their_pipes() {
    check("linked");
}

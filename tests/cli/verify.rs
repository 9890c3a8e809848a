//! `deepworks verify`.

use std::path::Path;

use serde_json::json;

use crate::ECHO;
use crate::folder::Folder;

#[test]
fn verify_gives_the_score_and_the_medal() {
    let folder = Folder::with(&[("gold.armok", "+>>"), ("bronze.armok", "+d>>")]);
    let line =
        "armok/first-steps: passed in 3 turns, size 3, 1 worker: gold (par 3, best known 3)\n";
    folder.run("verify armok/first-steps gold.armok").is(0, line);
    assert!(folder.run("verify armok/first-steps bronze.armok").out.contains("bronze"));
    let score = json!({"turns": 4, "cases": 1, "size": 4, "workers": 1});
    assert_eq!(
        folder.run("verify armok/first-steps bronze.armok --json").json(),
        json!({
            "level": "armok/first-steps", "passed": true, "score": score, "medal": "bronze",
            "charge": null, "failure": null,
        })
    );
}

#[test]
fn verify_shows_the_case_that_failed() {
    let folder = Folder::with(&[("echo.ron", ECHO), ("a.armok", "+>>mw wmw")]);
    let why = "output 1 should be 233, but it was 234";
    let lines =
        format!("mine/echo: failed: case 1, turn 7: {why}\n  input: 233 33\n  expected: 233 33\n");
    folder.run("verify echo.ron a.armok").is(1, &lines);
    let said = folder.run("verify echo.ron a.armok --json");
    let failure = json!({
        "kind": "wrong-output", "message": why, "case": 1, "awkward": null, "fresh": false,
        "turn": 7, "input": [233, 33], "expected": [233, 33], "seed": 0,
        "file": null, "line": null, "column": null, "cause": null,
    });
    assert_eq!(
        said.json(),
        json!({
            "level": "mine/echo", "passed": false, "score": null, "medal": null, "charge": null,
            "failure": failure,
        })
    );
    assert_eq!(said.status, 1);
}

#[test]
fn with_several_parts_a_files_stem_names_its_part() {
    let folder = Folder::with(&[
        ("Dwarves.armok", "+>>mw mw"),
        ("tasks.ckr", "task A\n    x <- $in\n    x / 0\n"),
    ]);
    folder.save(
        "ring.ron",
        std::fs::read(Path::new(env!("CARGO_MANIFEST_DIR")).join("tests/failing/levels/ring.ron"))
            .unwrap(),
    );
    let failure = &folder.run("verify ring.ron tasks.ckr Dwarves.armok --json").json()["failure"];
    assert_eq!(
        [&failure["kind"], &failure["file"], &failure["line"]],
        [&json!("run-time-error"), &json!("tasks.ckr"), &json!(3)]
    );
    folder
        .run("verify ring.ron tasks.ckr")
        .refuses("takes 2 files, named dwarves.armok, tasks.ckr");
}

//! `deepworks run`.

use std::io::Read;
use std::process::Stdio;

use serde_json::json;

use crate::folder::{Folder, Said};
use crate::{CAT, WORLD};

#[test]
fn run_keeps_standard_output_for_the_program() {
    let said = Folder::with(&[("cat.armok", CAT)]).run("run cat.armok --input -é😀");
    assert_eq!(said, Said { status: 0, out: "-é😀".into(), err: "halted after 28 turns\n".into() });
}

#[test]
fn run_reports_in_json() {
    let report = Folder::with(&[("a.armok", "+>>mwww")]).run("run a.armok --input H --json").json();
    let state = json!({"rocks": [0, 0, 0, 0, 63], "dwarves": [{"position": 3, "rocks": 0, "death": "melancholy"}]});
    assert_eq!(
        report,
        json!({"language": "armok", "status": "halted", "turns": 7, "output": [72], "text": "H", "state": state})
    );
}

#[test]
fn the_language_comes_from_the_extension_or_the_flag() {
    let conker = "task A\n    7 -> $out\n";
    let folder = Folder::with(&[
        ("a.ckr", conker),
        ("B.CKR", conker),
        ("c.txt", conker),
        ("d.armok", conker),
    ]);
    for line in ["run a.ckr", "run B.CKR", "run c.txt --lang conker", "run d.armok --lang Conker"] {
        folder.run(line).is(0, "7\n");
    }
    folder.run("run c.txt").refuses("name its language with --lang");
}

#[test]
fn a_run_that_does_not_halt_exits_with_1_and_says_why() {
    let folder = Folder::with(&[
        ("spin.armok", "-><w +>>mmmd<ww"),
        ("stuck.ckr", "task A\n    x <- B\ntask B\n    x <- A\n"),
        ("zero.ckr", "task A\n    1 -> $out\n    1 / 0\n"),
    ]);
    for (line, status, words) in [
        ("run spin.armok --max-turns 50", "turn-limit", "--max-turns raises it"),
        ("run stuck.ckr", "deadlock", "stuck.ckr:2:5"),
        ("run zero.ckr", "error", "zero.ckr:3:"),
    ] {
        let plain = folder.run(line);
        let report = folder.run(&format!("{line} --json"));
        assert_eq!((plain.status, report.status, &report.json()["status"]), (1, 1, &json!(status)));
        assert!(
            plain.err.contains(words) && report.json()["message"].as_str().unwrap().contains(words),
            "{plain:?}"
        );
    }
    folder.run("run zero.ckr").is(1, "1\n");
}

#[test]
fn the_turn_limit_is_exact_and_zero_lifts_it() {
    let folder = Folder::with(&[("a.armok", "+>>"), ("long.armok", "-d*1000000 +>>mmmd<w w*10")]);
    assert_eq!(
        [
            folder.run("run a.armok --max-turns 3").status,
            folder.run("run a.armok --max-turns 2").status
        ],
        [0, 1]
    );
    assert_eq!(folder.run("run long.armok --json").json()["turns"], 10_000_000);
    assert_eq!(folder.run("run long.armok --json --max-turns 0").json()["turns"], 10_000_019);
}

#[test]
fn the_trace_goes_to_standard_error() {
    let said = Folder::with(&[("cat.armok", CAT)]).run("run cat.armok --input A --trace");
    said.is(0, "A");
    assert!(said.err.contains("     4  Brokk builds the trader\n"), "{}", said.err);
}

#[test]
fn each_language_takes_its_own_flags_and_no_others() {
    let folder = Folder::with(&[
        ("a.armok", "+>>m*6ww"),
        ("a.orc", "ff 100 * 100 * Z"),
        ("a.bamul", "EEE"),
        ("a.ckr", "task A[8]\n    $index -> $out\n"),
        ("world.ron", WORLD),
    ]);
    let death = |line| folder.run(line).json()["state"]["dwarves"][0]["death"].clone();
    assert_eq!(
        [death("run a.armok --json"), death("run a.armok --json --rules deep")],
        ["madness", "flood"]
    );
    assert_eq!(death("run a.armok --json --rules classic"), "madness");

    assert!(folder.run("run a.orc --cell-bits 32").out.contains("ff0000"));
    assert!(!folder.run("run a.orc --cell-bits 16").out.contains("ff0000"));

    let place = |line| folder.run(line).json()["state"]["units"][0]["position"].clone();
    assert_eq!(place("run a.bamul --json"), json!([103, 100]));
    assert_eq!(place("run a.bamul --json --world world.ron"), json!([2, 0]));

    assert_eq!(folder.run("run a.ckr --seed 5"), folder.run("run a.ckr --seed 5"));
    assert_ne!(folder.run("run a.ckr --seed 5"), folder.run("run a.ckr"));

    folder.run("run a.ckr --rules deep").refuses("--rules means nothing to Conker");
    folder.run("run a.armok --cell-bits 32").refuses("--cell-bits means nothing to Armok");
    folder.run("run a.orc --world world.ron").refuses("--world means nothing to Orcish");
}

#[test]
fn a_closed_pipe_ends_a_run_quietly() {
    let folder = Folder::with(&[("a.ckr", "task A\n    loop\n        1 -> $out\n")]);
    let mut command = folder.command("run a.ckr");
    let mut child = command.stdout(Stdio::piped()).stderr(Stdio::piped()).spawn().unwrap();
    let mut first = [0; 2];
    child.stdout.take().unwrap().read_exact(&mut first).unwrap();
    let output = child.wait_with_output().unwrap();
    assert_eq!((&first, output.status.code(), output.stderr), (b"1\n", Some(0), vec![]));
}

//! What the command line says about cases, scores and medals.

use std::path::Path;

use assert_cmd::Command;
use serde_json::{Value, json};

/// Runs a command from the top of the repository, and returns its standard output.
fn run(home: &Path, arguments: &[&str]) -> String {
    let output = Command::new(env!("CARGO_BIN_EXE_deepworks"))
        .current_dir(env!("CARGO_MANIFEST_DIR"))
        .env("DEEPWORKS_HOME", home)
        .args(arguments)
        .output()
        .unwrap();
    assert!(output.stderr.is_empty(), "{}", String::from_utf8_lossy(&output.stderr));
    String::from_utf8(output.stdout).unwrap()
}

fn said(line: &str) -> String {
    run(tempfile::tempdir().unwrap().path(), &line.split(' ').collect::<Vec<_>>())
}

fn said_in_json(line: &str) -> Value {
    serde_json::from_str(&said(&format!("{line} --json"))).unwrap()
}

#[test]
fn cases_prints_the_scored_cases_or_the_awkward_ones() {
    let cases = said_in_json("cases armok/sum");
    assert_eq!(cases.as_array().unwrap().len(), 1000);
    for case in cases.as_array().unwrap() {
        let sum = case["input"][0].as_i64().unwrap() + case["input"][1].as_i64().unwrap();
        assert_eq!(case["expected"], json!([sum]));
        assert!(case["seed"].is_u64());
    }
    assert_eq!(said("cases armok/hello-world"), "case 1, seed 0\n  expected: Hello World!\n");
    let awkward = said_in_json("cases conker/pigeonholes --awkward");
    assert_eq!(awkward[128]["input"], json!([1, 0, 0, 0, 0, 0, 0, 0]));
    assert_eq!(awkward[128]["expected"], json!([0, 0, 0, 0, 0, 0, 0, 1]));
}

#[test]
fn people_see_the_turns_for_one_case_and_scripts_the_sum() {
    let verify = "verify armok/safe-keeping tests/solutions/armok/safe-keeping/best.armok";
    assert_eq!(
        said(verify),
        "armok/safe-keeping: passed in 23 turns, size 76, 4 workers: mithril \
         (par 62, gold 34, best known 23)\n"
    );
    let report = said_in_json(&format!("{verify} --each-case"));
    assert_eq!(report["score"], json!({"turns": 23_000, "cases": 1000, "size": 76, "workers": 4}));
    assert_eq!(report["case_turns"], json!(vec![23; 1000]));
}

#[test]
fn levels_gives_all_three_marks() {
    let levels = said_in_json("levels");
    let level = |id| levels.as_array().unwrap().iter().find(|level| level["id"] == id).unwrap();
    let haul = level("armok/endless-haul");
    assert_eq!(haul["marks"], json!({"par": 2761, "gold": 297, "best": 155}));
    assert_eq!(haul["contest"], false);
    assert_eq!(level("armok/sum")["marks"], json!({"par": 30_000, "gold": 16_000, "best": 16_000}));
    assert!(level("armok/first-steps")["proved_optimal"].is_string());
}

#[test]
fn a_charged_solution_is_told_why() {
    let home = tempfile::tempdir().unwrap();
    let cases = said_in_json("cases conker/word-of-mouth");
    let mut is_known = vec![0; 10_000];
    for case in cases.as_array().unwrap() {
        is_known[case["input"][0].as_u64().unwrap() as usize] = 1;
    }
    let sends: String = (0..16).map(|desk| format!(" x -> Desk[{desk}]\n")).collect();
    let source = format!("task Main\n x <- $in\n if {is_known:?}[x] == 0\n  null\n  null\n{sends}");
    let file = home.path().join("idler.ckr");
    std::fs::write(&file, source).unwrap();
    let verify = ["verify", "conker/word-of-mouth", file.to_str().unwrap(), "--json"];
    assert!(run(home.path(), &verify[..3]).contains("but fresh ones took"));
    let report: Value = serde_json::from_str(&run(home.path(), &verify)).unwrap();
    assert_eq!(report["score"]["turns"], report["charge"]["charged_turns"]);
    assert!(report["score"]["turns"].as_u64() > report["charge"]["scored_turns"].as_u64());
}

#[test]
fn each_new_level_is_format_2_and_comes_with_a_gold_solution() {
    let home = tempfile::tempdir().unwrap();
    for file in ["my-armok.armok", "my-bamul.bamul", "my-conker.ckr", "my-orcish.orc"] {
        let solution = home.path().join("levels").join(file);
        let name = solution.file_stem().unwrap().to_str().unwrap();
        run(home.path(), &["new-level", name.trim_start_matches("my-")]);
        let text = std::fs::read_to_string(solution.with_extension("ron")).unwrap();
        assert!(text.contains("version: 2"), "{name}");
        let verify = ["verify", &format!("custom/{name}"), solution.to_str().unwrap()];
        let verdict = run(home.path(), &verify);
        assert!(verdict.contains(": gold (") && verdict.lines().count() == 1, "{verdict}");
    }
}

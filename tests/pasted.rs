//! Warnings, pasted text and runaway programs, on the command line.

use std::time::Duration;

use assert_cmd::Command;
use serde_json::Value;

const BINARY: &str = env!("CARGO_BIN_EXE_deepworks");
const ECHO: &str = r#"Level(version: 1, id: "mine/echo", title: "Echo", brief: "Say it back.",
    parts: [(language: Orcish())], cases: Listed([(input: "Hi", expected: "Hi")]), turn_limit: 100)
"#;

#[derive(Debug)]
struct Said {
    status: i32,
    out: String,
    err: String,
}

impl Said {
    fn warnings(&self) -> Vec<&str> {
        self.err.lines().filter(|line| line.starts_with("warning")).collect()
    }

    fn json(&self) -> Value {
        serde_json::from_str(&self.out).unwrap_or_else(|_| panic!("{self:?}"))
    }
}

/// Runs a command line in a folder that holds just `files`.
fn deepworks(line: &str, files: &[(&str, &str)], stdin: &str) -> Said {
    let folder = tempfile::tempdir().unwrap();
    for (name, text) in files {
        std::fs::write(folder.path().join(name), text).unwrap();
    }
    let output = Command::new(BINARY)
        .args(line.split(' '))
        .current_dir(&folder)
        .env("DEEPWORKS_HOME", folder.path().join("home"))
        .write_stdin(stdin)
        .timeout(Duration::from_secs(120))
        .output()
        .unwrap();
    Said {
        status: output.status.code().unwrap(),
        out: String::from_utf8(output.stdout).unwrap(),
        err: String::from_utf8(output.stderr).unwrap(),
    }
}

#[test]
fn run_warns_once_and_leaves_the_output_and_status_alone() {
    for (name, text, out, warning) in [
        ("a.orc", "9 2 – Z", "2 ", "a.orc:1:5: `–` is an en dash"),
        ("a.orc", ": sq D * ; 3 sq Z", "", "a.orc:1:1: `: sq` is never closed"),
        ("a.orc", "1 2 swap Z", "2 ", "a.orc:1:5: an Orc does not know `swap`"),
        ("a.orc", "? 8004", "", "a.orc:1:3: Grub glares"),
        ("a.armok", "+>>mw m * 33 w", "\u{1}", "a.armok:1:9: this repeats nothing"),
    ] {
        let said = deepworks(&format!("run {name}"), &[(name, text)], "");
        assert_eq!((said.status, said.out.as_str()), (0, out));
        assert!(matches!(said.warnings()[..], [only] if only.contains(warning)), "{said:?}");
        let report = deepworks(&format!("run {name} --json"), &[(name, text)], "");
        assert_eq!(report.json()["text"], out);
        assert_eq!(report.warnings(), said.warnings());
    }
}

#[test]
fn verify_warns_of_a_solution_that_passes() {
    let said = deepworks("verify armok/first-steps a.armok --json", &[("a.armok", "+(>>")], "");
    assert_eq!((said.status, &said.json()["passed"]), (0, &Value::Bool(true)));
    assert!(said.err.starts_with("warning: a.armok:1:2: this `(` is never closed"), "{said:?}");
}

#[test]
fn verify_gives_the_cause_of_a_failure() {
    let files = [("a.armok", "+>>\n  >")];
    let message = "Brokk walked into the wall in turn 3";
    let report = deepworks("verify armok/first-steps a.armok --json", &files, "").json();
    assert_eq!(
        report["failure"]["cause"],
        serde_json::json!({"message": message, "turn": 3, "file": "a.armok", "line": 2, "column": 3})
    );
    let plain = deepworks("verify armok/first-steps a.armok", &files, "");
    assert!(plain.out.contains(&format!("\n  cause: a.armok:2:3: {message}\n")), "{plain:?}");
}

#[test]
fn verify_warns_of_a_glare_that_only_a_run_shows() {
    let files = [("a.ron", ECHO), ("a.orc", "? 8004 ( H S 1 )")];
    let said = deepworks("verify a.ron a.orc", &files, "");
    assert!(
        said.status == 0 && said.err.starts_with("warning: a.orc:1:3: Grub glares"),
        "{said:?}"
    );
}

#[test]
fn repl_warns_and_passes_over_a_fence() {
    let said = deepworks("repl -q", &[], "```orcish\n9 2 – Z\n1\u{200b}2 Z\n: sq D * ;\n```\n");
    assert_eq!((said.status, said.out.as_str()), (0, "2 \n12 \n"));
    let warnings = said.warnings();
    assert!(warnings.len() == 2 && warnings[0].contains("en dash"), "{said:?}");
    assert!(warnings[1].contains("never closed"));
}

#[test]
fn pasted_levels_worlds_programs_and_input_give_the_clean_result() {
    let paste = |text: &str| {
        let riddled: String = text.chars().flat_map(|c| [c, '\u{200b}']).collect();
        format!("```text\n{riddled}```\n")
    };
    let world = "World(version: 1, map: [\"@..#\"])\n";
    for (line, files) in [
        ("verify a.ron a.orc", [("a.ron", ECHO), ("a.orc", "( H S 1 )\n")]),
        ("run a.bamul --world a.ron --json", [("a.ron", world), ("a.bamul", "EEE =X12 X\n")]),
        ("run a.armok --input-file in", [("in", "Hi\n"), ("a.armok", "+>>mw (ww)*3\n")]),
        ("expand a.armok", [("unused", ""), ("a.armok", "+m*12\n")]),
    ] {
        let clean = deepworks(line, &files, "");
        let pasted = files.map(|(_, text)| paste(text));
        let said = deepworks(line, &[(files[0].0, &pasted[0]), (files[1].0, &pasted[1])], "");
        assert_eq!((said.status, said.out, said.err), (0, clean.out, clean.err));
    }
}

#[test]
fn a_mistake_in_a_pasted_level_is_placed_in_the_text_as_typed() {
    let level =
        format!("```ron\n{}```", ECHO.replace("turn_limit: 100", "\nturn_\u{200b}limit: 0"));
    let said = deepworks("verify a.ron a.orc", &[("a.ron", &level), ("a.orc", "")], "");
    assert!(said.status == 2 && said.err.contains("a.ron:4:1: the turn limit"), "{said:?}");
}

#[test]
fn endless_replies_reach_the_turn_limit() {
    let said = deepworks("run - --lang orcish --json --max-turns 2000000", &[], "( 0 fff R 1 )");
    let report = said.json();
    assert_eq!([&report["status"], &report["stopped_by"]], ["turn-limit", "max-turns"]);
    assert_eq!(report["state"]["orcs"][0]["replies"].as_str().unwrap().len(), 1 << 20);
}

#[test]
fn max_seconds_ends_a_run_with_its_report_and_a_line_of_the_repl() {
    let limits = "--max-turns 0 --max-seconds 0.2";
    let said = deepworks(&format!("run - --lang orcish --json {limits}"), &[], "( 1 )");
    assert_eq!(said.status, 1);
    assert_eq!([&said.json()["status"], &said.json()["stopped_by"]], ["turn-limit", "max-seconds"]);

    let said = deepworks(&format!("repl -q {limits}"), &[], "( 1 )\n");
    assert!(said.status == 1 && said.err.contains("--max-seconds raises"), "{said:?}");

    for bad in ["soon", "nan", "1e99", "-1"] {
        let said = deepworks(&format!("run - --lang orcish --max-seconds={bad}"), &[], "");
        assert!(said.status == 2 && said.err.contains("number of seconds"), "{said:?}");
    }
}

/// Starts a command, waits until it has printed `7 `, and presses Ctrl-C.
#[cfg(unix)]
fn interrupt(args: &[&str], stdin: &str) -> std::process::Output {
    use std::io::{Read, Write};
    use std::process::{Command, Stdio};

    let mut child = Command::new(BINARY)
        .args(args)
        .args(["--max-turns", "0", "--max-seconds", "120"])
        .stdin(Stdio::piped())
        .stdout(Stdio::piped())
        .stderr(Stdio::piped())
        .spawn()
        .unwrap();
    child.stdin.take().unwrap().write_all(stdin.as_bytes()).unwrap();
    let mut first = [0; 2];
    child.stdout.as_mut().unwrap().read_exact(&mut first).unwrap();
    assert_eq!(&first, b"7 ");
    let kill = format!("kill -INT {}", child.id());
    assert!(Command::new("sh").args(["-c", &kill]).status().unwrap().success());
    child.wait_with_output().unwrap()
}

#[cfg(unix)]
#[test]
fn ctrl_c_ends_a_run_with_its_report_and_a_line_without_leaving_the_repl() {
    let run = interrupt(&["run", "-", "--lang", "orcish"], "7 Z ( 1 )");
    assert_eq!(run.status.code(), Some(1));
    assert!(String::from_utf8_lossy(&run.stderr).contains("interrupted after"), "{run:?}");

    let repl = interrupt(&["repl", "-q"], "7 Z ( 1 )\n8 Z\n");
    assert_eq!(repl.stdout, b"\n8 \n");
    assert!(String::from_utf8_lossy(&repl.stderr).ends_with("the sak emptied\n"), "{repl:?}");
}

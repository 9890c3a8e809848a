//! The command line, as a script sees it.

use std::io::Read;
use std::path::Path;
use std::process::{self, Stdio};
use std::time::Duration;

use assert_cmd::Command;
use serde_json::{Value, json};
use tempfile::TempDir;

const BINARY: &str = env!("CARGO_BIN_EXE_deepworks");
const CAT: &str = "->ww<w\n+>>mw mmmd<ww\n";
const ECHO: &str = r#"Level(
    version: 1,
    id: "mine/echo",
    title: "Café",
    brief: "Sell the input back.",
    parts: [(language: Armok())],
    cases: Listed([(input: "é!", expected: "é!")]),
    turn_limit: 100,
)
"#;

/// An empty folder to work in, far from the repository, which also holds the player's data.
struct Folder(TempDir);

#[derive(Debug, PartialEq)]
struct Said {
    status: i32,
    out: String,
    err: String,
}

impl Folder {
    fn with(files: &[(&str, &str)]) -> Self {
        let folder = Self(TempDir::new().unwrap());
        files.iter().for_each(|(name, text)| folder.save(name, text));
        folder
    }

    fn save(&self, name: &str, bytes: impl AsRef<[u8]>) {
        let path = self.0.path().join(name);
        std::fs::create_dir_all(path.parent().unwrap()).unwrap();
        std::fs::write(path, bytes).unwrap();
    }

    fn command(&self, line: &str) -> process::Command {
        let mut command = process::Command::new(BINARY);
        command
            .args(line.split(' '))
            .current_dir(&self.0)
            .env("DEEPWORKS_HOME", self.0.path().join("home"));
        command
    }

    fn feed(&self, line: &str, stdin: &str) -> Said {
        let output = Command::from_std(self.command(line))
            .write_stdin(stdin)
            .timeout(Duration::from_secs(120))
            .output();
        let output = output.unwrap();
        let text = |bytes| String::from_utf8(bytes).unwrap();
        Said {
            status: output.status.code().unwrap(),
            out: text(output.stdout),
            err: text(output.stderr),
        }
    }

    fn run(&self, line: &str) -> Said {
        self.feed(line, "")
    }
}

impl Said {
    fn json(&self) -> Value {
        serde_json::from_str(&self.out).unwrap_or_else(|_| panic!("{self:?}"))
    }

    #[track_caller]
    fn is(&self, status: i32, out: &str) {
        assert_eq!((self.status, self.out.as_str()), (status, out), "{}", self.err);
    }

    #[track_caller]
    fn refuses(&self, words: &str) {
        self.is(2, "");
        assert!(self.err.contains(words), "{}", self.err);
    }
}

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
fn a_dash_is_standard_input() {
    let folder = Folder::with(&[("cat.armok", CAT)]);
    folder.feed("run - --lang armok --input hi", CAT).is(0, "hi");
    folder.feed("run cat.armok --input-file -", "hi\n").is(0, "hi\n");
    folder.feed("expand -", "# two\n(+>M*2)*2 -").is(0, "+>mm\n+>mm\n-\n");
    assert_eq!(folder.feed("verify armok/first-steps -", "+>>").status, 0);
    folder.feed("run - --lang armok", "m").refuses("<stdin>:1:1");
    folder.feed("run - --lang armok --input-file -", CAT).refuses("only one");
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

const WORLD: &str = "World(\n    version: 1,\n    map: [\"@..#\"],\n)\n";

#[test]
fn unusable_input_exits_with_2_and_names_the_cause() {
    let folder = Folder::with(&[
        ("a.armok", "+"),
        ("a.ckr", "task A\n    1\n"),
        ("a.bamul", "N"),
        ("bad.txt", "1 2\n3 x"),
    ]);
    folder.save("big.armok", "+".repeat((1 << 20) + 1));
    folder.save("picture.armok", b"\x89PNG\r\n\x1a\n\0\0\0\rIHDR\xff");
    folder.save("mixed.armok", b"# caf\xc3\xa9\n# caf\xe9\n+");
    for (line, words) in [
        ("run gone.armok", "gone.armok cannot be read"),
        ("run . --lang armok", "cannot be read"),
        ("run big.armok", "larger than the limit"),
        ("run picture.armok", "not a text file"),
        ("run mixed.armok", "line 2"),
        ("run a.armok --input-file gone.txt", "gone.txt cannot be read"),
        ("run a.ckr --input-file bad.txt", "bad.txt:2:3"),
        ("run a.ckr --input 1,two", "--input:1:3"),
        ("run a.bamul --world bad.txt", "bad.txt:1:1"),
        ("run a.armok --input a --input-file a.ckr", "cannot be used with"),
        ("run a.armok --max-turns many", "--max-turns"),
        ("run a.armok --rules shallow", "classic, deep"),
        ("run a.armok --lang cobol", "armok, bamul, orcish, conker"),
        ("verify armok/nowhere a.armok", "no level `armok/nowhere`"),
        ("verify gone.ron a.armok", "gone.ron: cannot be read"),
        ("verify armok/first-steps a.ckr", "a.ckr is Conker"),
        ("verify armok/first-steps a.armok a.armok", "takes one Armok file"),
        ("dig", "unrecognized subcommand"),
    ] {
        folder.run(line).refuses(words);
    }
}

#[test]
fn everything_is_exported_and_merged_into_other_data() {
    let file = "home/solutions/armok/first-steps/mine.armok";
    let here = Folder::with(&[(file, "+>>"), ("notes.txt", "mine")]);
    here.run("export --all -o notes.txt").refuses("is not an archive");
    for _ in 0..2 {
        assert_eq!(here.run("export --all -o all.json").out, "Exported 1 file to all.json\n");
    }
    let archive = here.run("export --all").out;
    assert_eq!(std::fs::read_to_string(here.0.path().join("all.json")).unwrap(), archive);

    let there = Folder::with(&[(file, "+<")]);
    there.feed("import -", &archive[..archive.len() / 2]).refuses("damaged or cut short");
    let said = there.feed("import -", &archive);
    assert!(said.status == 0 && said.out.contains("1 new solution"), "{said:?}");
    let read = |name: &str| std::fs::read_to_string(there.0.path().join(name)).unwrap();
    assert_eq!(read(file), "+<");
    assert_eq!(read(&file.replace("mine", "mine (imported)")), "+>>");
}

#[test]
fn a_syntax_error_shows_its_place_under_every_command() {
    let folder = Folder::with(&[("a.armok", "# é\n\n  é m +\n")]);
    for line in [
        "run a.armok",
        "run a.armok --json",
        "expand a.armok",
        "verify armok/first-steps a.armok --json",
    ] {
        let said = folder.run(line);
        said.refuses("error: a.armok:3:5: this task belongs to nobody");
        assert!(said.err.contains(" 3 |   é m +\n   |     |"), "{}", said.err);
    }
}

#[test]
fn an_error_far_along_a_line_shows_only_its_surroundings() {
    let said =
        Folder::with(&[("a.armok", &format!("{0}m{0}", "é".repeat(50_000)))]).run("run a.armok");
    said.refuses("a.armok:1:50001:");
    assert!(said.err.contains("émé") && said.err.len() < 1000, "{}", said.err);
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

#[test]
fn levels_lists_the_campaign_and_then_the_players_own() {
    let folder = Folder::with(&[("home/levels/echo.ron", ECHO), ("cat.armok", CAT)]);
    folder.save(
        "home/levels/broken.ron",
        ECHO.replace("mine/echo", "mine/broken").replace("100", "0"),
    );
    let said = folder.run("levels --json");
    let json = said.json();
    let first = &json[0];
    let last = json.as_array().unwrap().last().unwrap();
    assert_eq!(
        [&first["id"], &first["languages"]],
        [&json!("armok/first-steps"), &json!(["armok"])]
    );
    assert_eq!([&last["id"], &last["title"]], ["mine/echo", "Café"]);
    assert!(said.status == 0 && said.err.contains("broken.ron:8:5"), "{said:?}");
    assert_eq!(folder.run("levels").out.lines().count(), 1 + json.as_array().unwrap().len());
    assert_eq!(folder.run("verify mine/echo cat.armok").status, 0);
    folder.run("verify mine/broken cat.armok").refuses("broken.ron:8:5: the turn limit");
}

#[test]
fn running_and_verifying_save_nothing() {
    let folder = Folder::with(&[("a.armok", "+>>")]);
    for line in ["run a.armok", "verify armok/first-steps a.armok", "levels", "expand a.armok"] {
        assert_eq!(folder.run(line).status, 0);
    }
    assert!(!folder.0.path().join("home").exists());
}

#[test]
fn help_version_and_completions_go_to_standard_output() {
    let folder = Folder::with(&[]);
    folder.run("--version").is(0, concat!("deepworks ", env!("CARGO_PKG_VERSION"), "\n"));
    for line in ["--help", "verify --help", "completions bash"] {
        let said = folder.run(line);
        assert!(said.status == 0 && said.out.contains("verify") && said.err.is_empty(), "{said:?}");
    }
}

/// `text`, which must be Latin-1, as various editors would save it.
fn as_saved(text: &str) -> Vec<Vec<u8>> {
    let wide =
        |bytes: fn(u16) -> [u8; 2], text: &str| text.encode_utf16().flat_map(bytes).collect();
    let marked = format!("\u{feff}{text}");
    let windows = text.replace('\n', "\r\n");
    vec![
        wide(u16::to_le_bytes, &marked),
        wide(u16::to_be_bytes, &marked),
        wide(u16::to_le_bytes, &windows),
        windows.chars().map(|c| u8::try_from(c).unwrap()).collect(),
        marked.into(),
        windows.into(),
        text.replace('\n', "\r").into(),
        text.replace(' ', "\u{a0}").into(),
        text.trim_end().into(),
    ]
}

#[test]
fn files_read_alike_however_they_were_saved() {
    let sum = "# café\ntask A\n    a <- $in\n    b <- $in\n    a + b -> $out\n";
    for (name, text, line) in [
        ("A.ARMOK", "# café: + mad\n+>> mw mmw\n", "run A.ARMOK --json"),
        ("A.BAMUL", "# café\n=X 12 X\nEE\n", "run A.BAMUL --json"),
        ("A.ORC", ": sq D * ; :\n7 sq Z\n", "run A.ORC --json"),
        ("A.CKR", sum, "run A.CKR --input 1,2 --json"),
        ("ECHO.RON", ECHO, "verify ECHO.RON cat.armok --json"),
        ("WORLD.RON", WORLD, "run walk.bamul --world WORLD.RON --json"),
        ("numbers.txt", "40, \n2\n", "run sum.ckr --input-file numbers.txt --json"),
        ("words.txt", "café au\nlait", "run cat.armok --input-file words.txt --json"),
    ] {
        let folder = Folder::with(&[
            (name, text),
            ("cat.armok", CAT),
            ("sum.ckr", sum),
            ("walk.bamul", "EEE"),
        ]);
        let plain = folder.run(line);
        assert_eq!(plain.status, 0, "{plain:?}");
        for bytes in as_saved(text) {
            folder.save(name, &bytes);
            assert_eq!(folder.run(line), plain, "{name} as {bytes:?}");
        }
    }
}

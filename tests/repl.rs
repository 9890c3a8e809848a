//! `deepworks repl`, driven through a pipe.

use assert_cmd::Command;

/// The exit status, standard output and standard error.
fn repl(args: &[&str], lines: impl Into<Vec<u8>>) -> (i32, String, String) {
    let home = tempfile::tempdir().unwrap();
    let mut command = Command::new(env!("CARGO_BIN_EXE_deepworks"));
    let done = command
        .env("DEEPWORKS_HOME", home.path())
        .arg("repl")
        .args(args)
        .write_stdin(lines)
        .output()
        .unwrap();
    assert_eq!(home.path().read_dir().unwrap().count(), 0, "a pipe leaves no history");
    let text = |bytes| String::from_utf8(bytes).unwrap();
    (done.status.code().unwrap(), text(done.stdout), text(done.stderr))
}

#[test]
fn each_line_is_answered() {
    assert_eq!(repl(&[], "a\nZ"), (0, "\\ a \\ \n\\ Z \\ a \n".into(), String::new()));
}

#[test]
fn a_definition_may_span_lines() {
    let (_, said, notes) = repl(&["--quiet"], "\u{feff}: sq\r\n D * ; :\r\n9 sq Z ? sq\r\n");
    assert_eq!((said.as_str(), notes.as_str()), ("51 \\ : sq D * ; : \\ \n", ""));
}

#[test]
fn glares_crashes_and_traps_are_explained_once() {
    let (status, said, notes) = repl(&["-q"], "zz\n1 0 /\n1D Z\n");
    assert_eq!((status, said.as_str()), (1, "\\ WAGI! \\ \n1 \n"));
    let notes: Vec<_> = notes.lines().collect();
    assert_eq!(
        notes[..2],
        [
            "warning: Grub glares: `zz` is no werd that this Orc knows",
            "Grub crashes: division by zero"
        ]
    );
    assert!(notes.len() == 3 && notes[2].contains("`1d`"));
}

#[test]
fn a_runaway_is_stopped_and_keeps_his_werdz() {
    let (status, said, notes) = repl(&["-q", "--max-turns", "500"], ": on 1 ; : ( on )\non Z\n");
    assert_eq!((status, said.as_str()), (1, "1 \n"));
    assert!(notes.contains("stopped after 500 turns"));
}

#[test]
fn the_eye_reads_the_next_line_or_the_given_input() {
    assert_eq!(repl(&["-q"], "H Z H Z\nA\n7 Z\n").1, "41 a \n7 \n");
    let (_, said, notes) = repl(&["-q", "--input", "B"], "H Z H\n7 Z\n");
    assert_eq!(said, "42 \n7 \n");
    assert!(notes.contains("never come"));
}

#[test]
fn a_file_is_heard_first() {
    let folder = tempfile::tempdir().unwrap();
    let path = folder.path().join("werdz.orc");
    std::fs::write(&path, ": ng 0 s - ; :").unwrap();
    assert_eq!(
        repl(&["-q", "--cell-bits", "32", path.to_str().unwrap()], "1 ng Z").1,
        "ffffffff \n"
    );
    assert_eq!(repl(&["missing.orc"], "").0, 2);
}

#[test]
fn nothing_is_lost_from_a_long_line() {
    assert_eq!(repl(&[], "1 . ".repeat(20_000)).1, "\\ 1 \\ \\ . \\ ".repeat(20_000) + "\n");
}

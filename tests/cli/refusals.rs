//! What every command says of input that it cannot use.

use crate::folder::Folder;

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

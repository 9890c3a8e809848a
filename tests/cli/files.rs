//! What the commands read and write.

use crate::folder::Folder;
use crate::{CAT, ECHO, WORLD};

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
fn running_and_verifying_save_nothing() {
    let folder = Folder::with(&[("a.armok", "+>>")]);
    for line in ["run a.armok", "verify armok/first-steps a.armok", "levels", "expand a.armok"] {
        assert_eq!(folder.run(line).status, 0);
    }
    assert!(!folder.0.path().join("home").exists());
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

//! Exporting everything, and merging it into another data folder.

use super::*;
use crate::board::join_archived;

/// As if it had been through a file.
fn exported(home: &Home) -> Archive {
    let (archive, left_out) = Archive::of(home);
    assert_eq!(left_out, []);
    Archive::parse(&archive.text()).unwrap()
}

fn archive_of(path: &str, text: &str) -> Result<Archive, ArchiveError> {
    let files = serde_json::json!({ path: text });
    Archive::parse(&format!(r#"{{"format": "deepworks-archive", "version": 1, "files": {files}}}"#))
}

#[test]
fn an_archive_brings_every_file_to_an_empty_folder() {
    let (_old, old) = first_format_home();
    let (_new, new) = new_home();
    old.write("recordings/run.gif", [0xff, 0, 0xfe]).unwrap();
    assert_eq!(exported(&old).merge_into(&new, join_archived).errors, []);
    let paths = |home| {
        let json: serde_json::Value = serde_json::from_str(&exported(home).text()).unwrap();
        json["files"].as_object().unwrap().keys().cloned().collect::<Vec<_>>()
    };
    assert!(paths(&old).contains(&"tokens.ron".into()));
    assert_eq!(paths(&new), paths(&old));
    assert!(!new.has("recordings"));
    let settings = Settings::load(&old).0;
    assert_eq!(Settings::load(&new).0, Settings { online: false, ..settings });
}

#[test]
fn merging_keeps_both_sides_and_merging_again_changes_nothing() {
    let ((_here, here), (_there, there)) = (new_home(), new_home());
    let two = |first: &str| Solution(vec![first.into(), "+".into()]);
    for (home, detours, text) in [(&here, 2, "+>"), (&there, 1, "+<")] {
        pass(&mut restart(home, &walk()).0, &walk(), &dawdle(detours)).unwrap();
        Shelf::new(home, pair()).create("v1.2", &two(text)).unwrap();
        let mut draft = Shelf::new(home, walk()).open("mine");
        for text in [text.repeat(9), text.into()] {
            draft.solution = one(&text);
            draft.sync();
        }
        home.write("levels/own.ron", text).unwrap();
    }
    let archive = exported(&there);
    let merged = archive.merge_into(&here, join_archived);
    assert_eq!((merged.solutions, merged.renamed, merged.set_aside), (2, 2, 1), "{merged:?}");

    let shelf = Shelf::new(&here, walk());
    assert_eq!(shelf.names(), ["mine", "mine (imported)"]);
    assert_eq!(shelf.solutions(), [one("+>"), one("+<")]);
    assert_eq!(shelf.versions("mine (imported)")[0].solution, one(&"+<".repeat(9)));
    let shelf = Shelf::new(&here, pair());
    assert_eq!(shelf.names(), ["v1.2", "v1.2 (imported)"]);
    assert_eq!(shelf.solutions(), [two("+>"), two("+<")]);
    assert_eq!(here.read("levels/own.ron").unwrap(), "+>");
    assert_eq!(here.read("imported/levels/own.ron").unwrap(), "+<");
    let profile = restart(&here, &walk()).0;
    assert_eq!(profile.history(&walk()).len(), 2);
    assert_eq!(profile.record_holder(&walk(), Metric::Turns), Some(dawdle(1)));

    let before = exported(&here);
    assert_eq!(archive.merge_into(&here, join_archived), Default::default());
    assert_eq!(exported(&here), before);
}

#[test]
fn the_first_format_of_archive_still_opens() {
    let archive = Archive::parse(include_str!("../../../tests/data/archive-v1.json")).unwrap();
    let (_folder, home) = new_home();
    assert_eq!(archive.merge_into(&home, join_archived).errors, []);
    let level = crate::puzzle::find_built_in("armok/first-steps").unwrap();
    assert_eq!(Shelf::new(&home, level).solutions(), [one("+>>\n")]);
    assert_eq!(Settings::load(&home).0.name, "Urist");
}

#[test]
fn what_is_no_sound_archive_is_refused() {
    for path in ["../out", "/root", "a//b", "a/../../b", ".lock", "a/ ", "", "Board.sqlite-wal"] {
        assert!(matches!(archive_of(path, ""), Err(ArchiveError::BadPath(_))), "{path}");
    }
    let text = archive_of("a", "b").unwrap().text();
    assert_eq!(Archive::parse(&text[..text.len() - 5]), Err(ArchiveError::Damaged(6)));
    assert_eq!(Archive::parse(&text.replace(": 1", ": 2")), Err(ArchiveError::Newer));
    assert_eq!(Archive::parse("deepworks1:abc."), Err(ArchiveError::NotAnArchive));

    let (_folder, home) = new_home();
    archive_of(r"C:\..\aux", "text").unwrap().merge_into(&home, join_archived);
    assert_eq!(disk::list(home.root()), [home.root().join("C__.._aux")]);
    let merged = archive_of("profile.ron", "(oops").unwrap().merge_into(&home, join_archived);
    assert!(merged.errors[0].to_string().starts_with("The archive's profile.ron is damaged"));
}

#[test]
fn two_copies_keep_each_others_settings_but_never_agree_to_a_server_for_the_player() {
    let (_folder, home) = new_home();
    let base =
        Settings { name: "Urist".into(), server: "one.example".into(), ..Default::default() };
    base.save(&home).unwrap();
    let mut first = Settings { volume: 0.9, online: true, ..base.clone() };
    first.guides_seen.insert("armok".into());
    let mut second = Settings { scale: 2.0, server: "two.example".into(), ..base.clone() };
    second.guides_seen.insert("bamul".into());
    assert_eq!(first.save_changes(&home, &base).unwrap(), first);
    let both = second.save_changes(&home, &base).unwrap();
    assert_eq!((both.volume, both.scale, both.guides_seen.len()), (0.9, 2.0, 2));
    assert!(!both.online);
    assert_eq!(Settings::load(&home).0, both);
}

#[test]
fn a_text_that_reads_back_otherwise_is_still_merged_only_once() {
    for text in ["\u{feff}+>", "+>\r\n", "+\u{a0}>", "+\0\0\0>"] {
        for path in ["solutions/test/walk/mine.armok", "notes.txt"] {
            let (_folder, home) = new_home();
            let archive = archive_of(path, text).unwrap();
            assert_eq!(archive.merge_into(&home, join_archived).errors, []);
            let again = archive.merge_into(&home, join_archived);
            assert_eq!((again.solutions, again.set_aside), (0, 0), "{path} with {text:?}");
        }
    }
}

#[test]
fn no_path_may_be_both_a_file_and_a_folder() {
    let text = r#"{"format": "deepworks-archive", "version": 1, "files": {"a": "", "a/b": ""}}"#;
    assert_eq!(Archive::parse(text), Err(ArchiveError::BadPath("a/b".into())));
}

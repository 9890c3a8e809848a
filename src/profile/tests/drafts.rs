//! Shelves and drafts: names, deleting, and changes from both sides.

use super::*;
use crate::profile::draft::Synced;

#[test]
fn names_are_made_safe_and_unique() {
    let (_folder, home) = new_home();
    let shelf = Shelf::new(&home, walk());
    let long = "é".repeat(300);
    for (wanted, given) in [
        ("fast", "fast"),
        ("FAST", "FAST 2"),
        ("fast 2", "fast 3"),
        ("../../up", "up"),
        ("a:b?. ", "a b"),
        ("v1.2", "v1.2"),
        ("nul.txt", "_nul.txt"),
        ("COM1", "_COM1"),
        ("..", "solution"),
        (&long, &long[..96]),
    ] {
        assert_eq!(shelf.create(wanted, &one(wanted)).unwrap(), given);
        assert_eq!(shelf.open(given).solution, one(wanted));
    }
    assert_eq!(shelf.names().len(), 10);
    assert!(shelf.open("../../out").paths()[0].starts_with(shelf.folder().join("out.armok")));
}

#[test]
fn renaming_deleting_and_restoring_overwrite_nothing() {
    for level in [walk(), pair()] {
        let (_folder, home) = new_home();
        let shelf = Shelf::new(&home, level.clone());
        let texts = |text: &str| Solution(vec![text.into(); level.files().len()]);
        shelf.create("a", &texts("1")).and(shelf.create("b", &texts("2"))).unwrap();
        assert_eq!(
            [shelf.rename("a", "A").unwrap(), shelf.rename("A", "b").unwrap()],
            ["A", "b 2"]
        );
        let first = shelf.delete("b").unwrap();
        shelf.create("b", &texts("3")).unwrap();
        let second = shelf.delete("b").unwrap();
        assert_eq!(shelf.names(), ["b 2"]);
        assert_eq!([shelf.restore(second).unwrap(), shelf.restore(first).unwrap()], ["b", "b 3"]);
        assert_eq!(shelf.solutions(), ["3", "1", "2"].map(texts));
    }
}

#[test]
fn a_draft_saves_its_edits_and_follows_those_from_outside() {
    let (_folder, home) = new_home();
    let shelf = Shelf::new(&home, walk());
    let mut draft = shelf.open("first");
    assert_eq!(draft.sync(), Synced::default());
    assert_eq!(&draft.solution, &one("+"));
    assert_eq!(shelf.names().len(), 0);
    draft.solution = one("+>\u{a0}\r\n");
    assert!(draft.is_dirty());
    assert_eq!([draft.sync(), draft.sync()], [Synced::default(), Synced::default()]);
    assert!(!draft.is_dirty() && text_of(&draft.paths()[0]) == "+>\u{a0}\r\n");

    fs::remove_file(&draft.paths()[0]).unwrap();
    assert_eq!(draft.sync(), Synced::default());
    fs::write(&draft.paths()[0], b"\xff\xfe+\0>\0>\0").unwrap();
    assert!(draft.sync().reloaded && !draft.is_dirty());
    assert_eq!(draft.solution, one("+>>"));
}

#[test]
fn when_two_copies_change_one_solution_both_versions_survive() {
    let (_folder, home) = new_home();
    let shelf = Shelf::new(&home, walk());
    let mut ours = shelf.open("a");
    let mut theirs = shelf.open("a");
    ours.solution = one("ours");
    theirs.solution = one("theirs");
    theirs.sync();
    assert!(ours.sync().notices[0].contains("\"a (outside)\""));
    assert_eq!(shelf.solutions(), [one("ours"), one("theirs")]);
    assert!(theirs.sync().reloaded && ours.sync() == Synced::default());
}

#[test]
fn changes_to_different_parts_merge() {
    let (_folder, home) = new_home();
    let shelf = Shelf::new(&home, pair());
    let mut draft = shelf.open(&shelf.create("a", &Solution::starting(&pair())).unwrap());
    draft.solution.0[0] = "ours".into();
    fs::write(&draft.paths()[1], "theirs").unwrap();
    assert_eq!(draft.sync(), Synced { reloaded: true, ..Synced::default() });
    assert_eq!(shelf.solutions(), [Solution(vec!["ours".into(), "theirs".into()])]);
}

#[test]
fn a_file_in_place_is_created_and_a_clash_is_kept_beside_it() {
    let (folder, _) = new_home();
    let path = folder.path().join("mine.armok");
    let mut draft = Draft::in_place(&walk(), vec![path.clone()]);
    draft.sync();
    assert_eq!(text_of(&path), "+");
    for (round, sibling) in ["mine.outside.armok", "mine.outside-2.armok"].into_iter().enumerate() {
        fs::write(&path, format!("theirs {round}")).unwrap();
        draft.solution = one(&format!("ours {round}"));
        assert!(draft.sync().notices[0].contains(sibling));
        assert_eq!(text_of(folder.path().join(sibling)), format!("theirs {round}"));
        assert_eq!(text_of(&path), format!("ours {round}"));
    }
}

#[test]
fn an_unreadable_file_is_never_overwritten() {
    let (folder, _) = new_home();
    let path = folder.path().join("mine.armok");
    let picture = b"\x89PNG\0\0\0\x0d\x01";
    fs::write(&path, picture).unwrap();
    let mut draft = Draft::in_place(&walk(), vec![path.clone()]);
    assert!(
        draft.sync().notices[0].contains("is not a text file") && draft.sync() == Synced::default()
    );
    for text in ["+>", "+>>"] {
        draft.solution = one(text);
        assert!(draft.sync().error.is_some() && draft.is_dirty());
        assert_eq!(text_of(folder.path().join("mine.rescued.armok")), text);
    }
    assert_eq!(fs::read(&path).unwrap(), picture);
}

#[cfg(unix)]
#[test]
fn links_and_permissions_are_kept() {
    use std::os::unix::fs::{PermissionsExt, symlink};
    let (folder, _) = new_home();
    let link = folder.path().join("link.armok");
    let real = folder.path().join("real.armok");
    symlink("real.armok", &link).unwrap();
    let mut draft = Draft::in_place(&walk(), vec![link.clone()]);
    draft.sync();
    fs::set_permissions(&real, PermissionsExt::from_mode(0o750)).unwrap();
    draft.solution = one("+>");
    assert_eq!(draft.sync(), Synced::default());
    assert!(link.is_symlink() && text_of(&real) == "+>");
    assert_eq!(real.metadata().unwrap().permissions().mode() & 0o777, 0o750);

    fs::set_permissions(&real, PermissionsExt::from_mode(0o444)).unwrap();
    draft.solution = one("+>>");
    assert!(
        draft.sync().error.unwrap().to_string().contains("read-only") && text_of(&real) == "+>"
    );
    fs::set_permissions(&real, PermissionsExt::from_mode(0o644)).unwrap();
    assert!(draft.sync().error.is_none() && text_of(&real) == "+>>");
}

#[test]
fn no_file_gets_a_name_that_windows_reserves_but_those_already_there_open() {
    let (_folder, home) = new_home();
    let second_part = r#""+"), (name: "con", language: Armok(), start: "+")]"#;
    let level = parsed(&level_text("nul/aux", 3).replace("\"+\")]", second_part));
    let shelf = Shelf::new(&home, level);
    let solution = Solution(vec!["+>>".into(), "+>".into()]);
    shelf.create("prn", &solution).unwrap();
    let folder = home.root().join("solutions/_nul/_aux/_prn");
    assert_eq!(text_of(folder.join("_con.armok")), "+>");
    assert_eq!(shelf.open("_prn").solution, solution);
    if cfg!(unix) {
        fs::rename(folder.join("_con.armok"), folder.join("con.armok")).unwrap();
        assert_eq!(shelf.open("_prn").solution, solution);
    }
}

#[test]
fn a_file_that_is_in_use_is_tried_again_for_a_while() {
    use std::io::{Error, ErrorKind};
    let tries_with = |kind: ErrorKind, failures: usize| {
        let mut tries = 0;
        let is_busy = |error: &Error| error.kind() == ErrorKind::ResourceBusy;
        let outcome = storage::files::retry_while(is_busy, || {
            tries += 1;
            if tries > failures { Ok(()) } else { Err(kind.into()) }
        });
        (outcome.is_ok(), tries)
    };
    assert_eq!(tries_with(ErrorKind::ResourceBusy, 3), (true, 4));
    assert_eq!(
        tries_with(ErrorKind::ResourceBusy, 99),
        (false, storage::files::RETRY_PAUSES.len() + 1)
    );
    assert_eq!(tries_with(ErrorKind::StorageFull, 3), (false, 1));
}

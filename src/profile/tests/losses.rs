//! Files that vanish while the game is running.

use super::*;

#[test]
fn a_deleted_data_folder_is_written_again() {
    let (_folder, home) = new_home();
    let level = walk();
    let settings = Settings { name: "Urist".into(), ..Settings::default() };
    settings.save(&home).unwrap();
    pass(&mut restart(&home, &level).0, &level, &dawdle(1)).unwrap();
    Shelf::new(&home, level.clone()).create("first", &dawdle(2)).unwrap();

    // This game only reads what an earlier one saved.
    let mut profile = restart(&home, &level).0;
    Settings::load(profile.home());
    let mut draft = Shelf::new(profile.home(), level.clone()).open("first");
    for _ in 0..2 {
        fs::remove_dir_all(home.root()).unwrap();
        profile.flush().unwrap();
        assert_eq!(draft.sync().error, None);
        assert_eq!(draft.status(), SaveStatus::Saved);

        let (later, notices) = restart(&home, &level);
        assert_eq!(notices, [""; 0]);
        assert_eq!(best_turns(&later, &level), Some(5));
        assert_eq!(later.record_holder(&level, Metric::Turns), Some(dawdle(1)));
        assert_eq!(Settings::load(later.home()).0, settings);
        assert_eq!(Shelf::new(later.home(), level.clone()).solutions(), [dawdle(2)]);
    }
}

#[test]
fn a_pass_after_the_folder_is_deleted_saves_the_earlier_records_too() {
    let (_folder, home) = new_home();
    let mut profile = restart(&home, &walk()).0;
    pass(&mut profile, &walk(), &dawdle(0)).unwrap();
    fs::remove_dir_all(home.root()).unwrap();
    pass(&mut profile, &walk(), &dawdle(3)).unwrap();
    let later = restart(&home, &walk()).0;
    assert_eq!(later.history(&walk()).len(), 2);
    assert_eq!(later.record_holder(&walk(), Metric::Turns), Some(dawdle(0)));
}

#[test]
fn flushing_creates_nothing_for_a_player_who_has_nothing() {
    let (_folder, home) = new_home();
    restart(&home, &walk()).0.flush().unwrap();
    let mut untouched = Shelf::new(&home, walk()).open("first");
    untouched.sync();
    assert!(!home.root().exists());
}

#[test]
fn a_removed_file_is_not_called_saved_and_comes_back_when_asked() {
    let (folder, _) = new_home();
    let path = folder.path().join("work/mine.armok");
    let mut draft = Draft::in_place(&walk(), vec![path.clone()]);
    draft.solution = dawdle(1);
    assert_eq!(draft.status(), SaveStatus::Edited);
    draft.sync();
    assert_eq!(draft.status(), SaveStatus::Saved);

    fs::remove_dir_all(folder.path().join("work")).unwrap();
    draft.sync();
    assert_eq!(draft.status(), SaveStatus::Missing);
    assert!(!folder.path().join("work").exists(), "its owner may be about to make it again");

    draft.save_missing();
    draft.sync();
    assert_eq!(draft.status(), SaveStatus::Saved);
    assert_eq!(text_of(&path), "+><>>");
}

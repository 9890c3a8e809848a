//! Settings, the player's levels, and the files of earlier releases.

use super::*;

#[test]
fn settings_survive_a_restart_and_wild_values_are_tamed() {
    let (_folder, home) = new_home();
    assert_eq!(Settings::load(&home), (Settings::default(), vec![]));
    let mut settings =
        Settings { name: "Ûrist\u{a0}\"version: 9\"".into(), scale: 1.25, ..Settings::default() };
    settings.layout = Layout {
        side_panel: Some(0.35),
        brief_folded: true,
        until_turns: Some(9_999_999),
        speeds: [("armok".into(), 6)].into(),
        ..Layout::default()
    };
    settings.save(&home).unwrap();
    assert_eq!(Settings::load(&home), (settings, vec![]));

    let wild = r#"(version: 1, data: (
        scale: NaN, volume: -3.0, editor_font: inf, layout: {"a": NaN}, later: 1))"#;
    home.write("settings.ron", wild).unwrap();
    assert_eq!(
        Settings::load(&home).0,
        Settings { volume: 0.0, editor_font: 40.0, ..Settings::default() }
    );
}

#[test]
fn every_layout_key_of_format_1_is_read_and_written_back() {
    let (_folder, home) = new_home();
    let stored = concat!(
        r#"{"brief folded":1.0,"editor":320.0,"inspector":0.25,"side":0.4,"#,
        r#""speed custom":6.0,"until turns":50000.0}"#
    );
    home.write("settings.ron", format!("(version: 1, data: (layout: {stored}))")).unwrap();
    let layout = Settings::load(&home).0.layout;
    let expected = Layout {
        tray_folded: false,
        side_panel: Some(0.4),
        inspector: Some(0.25),
        brief_folded: true,
        until_turns: Some(50_000),
        speeds: [("custom".into(), 6)].into(),
        unknown: [("editor".into(), 320.0)].into(),
    };
    assert_eq!(layout, expected);
    assert_eq!(ron::to_string(&layout).unwrap(), stored);
}

#[test]
fn damaged_settings_are_set_aside_and_newer_ones_left() {
    let (_folder, home) = new_home();
    home.write("settings.ron", "(version: 1, da").unwrap();
    assert!(Settings::load(&home).1[0].contains("settings.damaged.ron"));
    home.write("settings.ron", "(version: 7)").unwrap();
    let (settings, notices) = Settings::load(&home);
    assert!(notices[0].contains("newer") && settings.save(&home).is_err());
    assert_eq!(home.read("settings.ron").unwrap(), "(version: 7)");
}

#[test]
fn a_bad_level_file_breaks_no_other() {
    let (_folder, home) = new_home();
    home.write("levels/a.ron", level_text("mine/a", 2)).unwrap();
    home.write("levels/deep/er/B.RON", level_text("mine/b", 2)).unwrap();
    home.write("levels/broken.ron", "Level(\n  version: ?").unwrap();
    home.write("levels/deep/twin.ron", level_text("mine/a", 3)).unwrap();
    home.write("levels/usurper.ron", level_text("armok/first-steps", 3)).unwrap();
    home.write("levels/notes.txt", "?").and(home.write("levels/.#a.ron", "?")).unwrap();
    #[cfg_attr(not(unix), allow(unused_mut, reason = "only Unix adds a cause"))]
    let mut causes = vec!["broken.ron:2:", "built-in", "already used by"];
    #[cfg(unix)]
    {
        std::os::unix::fs::symlink("..", home.levels_dir().join("deep/loop")).unwrap();
        let pipe = home.levels_dir().join("pipe.ron");
        assert!(std::process::Command::new("mkfifo").arg(pipe).status().unwrap().success());
        causes.insert(1, "not an ordinary file");
    }
    let (levels, errors) = player_levels(&home);
    assert_eq!(levels.iter().map(|level| &level.id).collect::<Vec<_>>(), ["mine/a", "mine/b"]);
    assert_eq!(errors.len(), causes.len(), "{errors:?}");
    errors
        .iter()
        .zip(causes)
        .for_each(|(error, cause)| assert!(error.to_string().contains(cause), "{error}"));
}

#[test]
fn files_in_format_1_open() {
    let (_folder, home) = first_format_home();
    let (levels, errors) = player_levels(&home);
    assert!(errors.is_empty(), "{errors:?}");
    let (profile, notices) = Profile::open(home.clone(), &levels);
    assert_eq!(notices, [""; 0], "the hash of {} is {}", levels[0].id, levels[0].rules_hash());
    assert_eq!(
        profile.history(&levels[0]).iter().map(|score| score.turns).collect::<Vec<_>>(),
        [7, 3]
    );
    assert_eq!(profile.record_holder(&levels[0], Metric::Turns), Some(one("+>>\n")));
    assert_eq!(Shelf::new(&home, levels[0].clone()).open("first").solution, one("+><><>>\n"));
    let (settings, notices) = Settings::load(&home);
    assert_eq!(settings.scale, 1.5);
    assert_eq!(settings.name.as_str(), "Urist");
    assert!(settings.online);
    assert_eq!(notices.len(), 0);
    assert_eq!(settings.last_solution["test/walk"].as_str(), "first");
    assert_eq!(settings.layout.unknown["editor"], 320.0);
}

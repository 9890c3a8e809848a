//! Sharing solutions and making levels, with no server.

use std::fs;

use serde_json::Value;

use crate::player::*;

#[test]
fn a_solution_travels_as_a_code_or_a_file() {
    let urist = Player::new();
    let friend = Player::new();
    assert!(urist.board(&[]).is_empty());
    friend.write("slow.armok", &dawdle(2));
    friend.write("quick.armok", &dawdle(0));
    let code = friend.run(0, &["export", LEVEL, "slow.armok", "--name", "Bomrek"]);
    assert!(urist.run(0, &["import", &code]).contains("Bomrek passed in 7 turns"));
    let file = urist.home().join("a.deepworks");
    friend
        .run(0, &["export", LEVEL, "quick.armok", "--name", "Dodok", "-o", file.to_str().unwrap()]);
    urist.run(0, &["import", "a.deepworks"]);
    assert_eq!(urist.board(&[]), ["1 Dodok 3", "2 Bomrek 7"]);
    assert!(urist.run(2, &["import", &code[..30]]).contains("cut short"));
    assert!(urist.run(2, &["export", LEVEL]).contains("not passed"));
}

#[test]
fn export_refuses_a_failure_and_spares_the_source() {
    let urist = Player::new();
    urist.write("a.armok", "+");
    assert!(urist.run(1, &["export", LEVEL, "a.armok"]).contains("failed"));
    urist.write("a.armok", "+>>");
    urist.run(2, &["export", LEVEL, "a.armok", "-o", "a.armok"]);
    assert_eq!(fs::read_to_string(urist.home().join("a.armok")).unwrap(), "+>>");
}

#[test]
fn a_new_level_works_in_every_language_and_overwrites_nothing() {
    let urist = Player::new();
    for (language, extension) in
        [("armok", "armok"), ("bamul", "bamul"), ("orcish", "orc"), ("conker", "ckr")]
    {
        for name in [format!("my-{language}"), format!("my-{language}-2")] {
            let level = format!("levels/{name}.ron");
            let solution = format!("levels/{name}.{extension}");
            assert!(urist.run(0, &["new-level", language]).contains(&format!("{name}.ron")));
            for known_as in [&level, &format!("custom/{name}")] {
                assert!(urist.run(0, &["verify", known_as, &solution]).contains("gold"));
            }
        }
    }
    let levels: Vec<Value> = serde_json::from_str(&urist.run(0, &["levels", "--json"])).unwrap();
    assert_eq!(
        levels.iter().filter(|level| level["id"].as_str().unwrap().starts_with("custom/")).count(),
        8
    );

    fs::rename(urist.home().join("levels/my-armok.ron"), urist.home().join("levels/renamed.ron"))
        .unwrap();
    fs::remove_file(urist.home().join("levels/my-armok.armok")).unwrap();
    assert!(
        urist.run(0, &["new-level", "armok"]).contains("my-armok-3.ron"),
        "the id is still in use"
    );
    urist.run(2, &["new-level", "cobol"]);
}

#[test]
fn a_broken_level_is_named_with_its_line() {
    let urist = Player::new();
    urist.run(0, &["new-level", "armok"]);
    urist.write("levels/bad.ron", "Level(id: \"custom/bad\",\n  colour: 3)");
    let listing = urist.run(0, &["levels"]);
    assert!(listing.contains("custom/my-armok") && listing.contains("bad.ron:2:"), "{listing}");
    assert!(
        urist.run(2, &["verify", "custom/bad", "levels/my-armok.armok"]).contains("bad.ron:2:")
    );
}

#[test]
fn the_first_releases_records_and_imports_are_scored_again_unasked() {
    let urist = Player::from_first_release();
    let table = urist.run(0, &["board", "conker/in-tray"]);
    let row: Vec<_> = table.lines().nth(1).unwrap().split_whitespace().collect();
    assert_eq!(row, ["1", "friend", "16", "5", "1"]);
    let rows: Value =
        serde_json::from_str(&urist.run(0, &["board", "conker/in-tray", "--json"])).unwrap();
    assert_eq!(rows[0]["turns"], 16_000);
    assert_eq!(rows[0]["cases"], 1000);
    assert!(urist.run(0, &["import", "friend.deepworks"]).contains("passed in 16 turns"));

    let exported = urist.run(0, &["export", "orcish/biggest"]);
    assert!(exported.starts_with("deepworks1:") && exported.contains("have changed"), "{exported}");
    assert!(!urist.run(0, &["export", "orcish/biggest"]).contains("have changed"));
}

#[test]
fn a_part_with_a_name_that_windows_reserves_is_found_by_its_portable_name() {
    let urist = Player::new();
    urist.write(
        "pair.ron",
        r#"Level(version: 1, id: "custom/pair", title: "", brief: "", ends: AtHalt, turn_limit: 9,
            parts: [(language: Armok(goals: [Grave(tile: 3, cause: Melancholy)])),
                (name: "aux", language: Armok())])"#,
    );
    urist.write("main.armok", "+>>");
    urist.write("_aux.armok", "+");
    urist.run(0, &["verify", "pair.ron", "_aux.armok", "main.armok"]);
}

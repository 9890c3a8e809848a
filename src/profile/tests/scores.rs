//! The profile: records, medals, a second copy of the game, and files that are damaged or newer.

use super::*;

#[test]
fn each_metric_keeps_its_holder_across_a_restart() {
    let (_folder, home) = new_home();
    let level = walk();
    let (mut profile, notices) = restart(&home, &level);
    assert!(notices.is_empty() && !home.root().exists());
    let crowd = one("+>>+>>");
    let loner = dawdle(3);
    for solution in [&dawdle(5), &crowd, &loner, &dawdle(4), &dawdle(4)] {
        pass(&mut profile, &level, solution).unwrap();
    }
    let (profile, notices) = restart(&home, &level);
    assert_eq!(notices, [""; 0]);
    assert_eq!(
        profile.history(&level).iter().map(|score| score.turns).collect::<Vec<_>>(),
        [13, 3, 9, 11]
    );
    assert_eq!(profile.record_holder(&level, Metric::Turns), Some(crowd));
    assert_eq!(profile.record_holder(&level, Metric::Workers), Some(loner));
    assert_eq!(
        disk::list(&home.root().join("records/test/walk").join(level.rules_hash())).len(),
        2
    );
}

#[test]
fn a_holder_of_several_files_is_kept_whole() {
    let (_folder, home) = new_home();
    let level = pair();
    let mut profile = restart(&home, &level).0;
    let solutions = ["+><><><", "+>"].map(|other| Solution(vec!["+>>".into(), other.into()]));
    solutions.iter().for_each(|solution| pass(&mut profile, &level, solution).unwrap());
    assert_eq!(
        restart(&home, &level).0.record_holder(&level, Metric::Size).as_ref(),
        Some(&solutions[1])
    );
}

#[test]
fn a_long_history_forgets_old_scores_but_no_record() {
    let (_folder, home) = new_home();
    let level = walk();
    home.write("profile.ron", "(version: 2)").unwrap();
    let mut profile = restart(&home, &level).0;
    for turns in 3..300 {
        profile.record(&level, &dawdle(0), Score { turns, size: turns, workers: 1 }).unwrap_err();
    }
    let history = profile.history(&level);
    assert_eq!(history.len(), 200);
    assert_eq!(history[0].turns, 3);
    assert_eq!(history[199].turns, 299);
}

#[test]
fn a_level_opens_when_all_before_it_are_passed() {
    let (_folder, home) = new_home();
    let before = r#"unlocked_by: ["test/walk", "test/pair"], title"#;
    let last = parsed(&level_text("test/last", 2).replace("title", before));
    let mut profile = restart(&home, &last).0;
    pass(&mut profile, &walk(), &dawdle(0)).unwrap();
    assert!(profile.is_open(&walk()) && !profile.is_open(&last));
    pass(&mut profile, &pair(), &Solution(vec!["+>>".into(), "+".into()])).unwrap();
    assert!(profile.is_open(&last));
}

#[test]
fn two_copies_lose_none_of_each_others_scores() {
    let (_folder, home) = new_home();
    let level = walk();
    let copies = [restart(&home, &level).0, restart(&home, &level).0];
    std::thread::scope(|scope| {
        for (first, mut profile) in copies.into_iter().enumerate() {
            let level = &level;
            scope.spawn(move || {
                (first..20)
                    .step_by(2)
                    .rev()
                    .for_each(|n| pass(&mut profile, level, &dawdle(n)).unwrap())
            });
        }
    });
    let profile = restart(&home, &level).0;
    assert_eq!(profile.history(&level).len(), 20);
    assert_eq!(profile.record_holder(&level, Metric::Turns), Some(dawdle(0)));
}

#[test]
fn a_damaged_profile_is_set_aside_and_rebuilt_from_records_and_solutions() {
    let nested = format!("(version: 1, junk: {}", "[".repeat(100_000));
    for damage in
        [&b""[..], b"(version: 1, data: {\"test/wa", b"\x89\0\0\0\xff\x01\x02", nested.as_bytes()]
    {
        let (_folder, home) = new_home();
        let level = walk();
        pass(&mut restart(&home, &level).0, &level, &dawdle(1)).unwrap();
        let shelf = Shelf::new(&home, level.clone());
        shelf.create("slow", &dawdle(2)).and(shelf.create("wrong", &one("+>"))).unwrap();
        home.write("profile.ron", damage).unwrap();
        let (mut profile, notices) = restart(&home, &level);
        assert!(notices[0].contains("profile.damaged.ron"), "{notices:?}");
        clear_backlog(&mut profile, &level);
        assert_eq!(best_turns(&profile, &level), Some(5));
        assert_eq!(profile.history(&level).len(), 2);
        assert_eq!(fs::read(home.root().join("profile.damaged.ron")).unwrap(), damage);
        assert_eq!(restart(&home, &level).1, [""; 0]);
    }
}

#[test]
fn a_newer_profile_is_left_untouched_while_play_goes_on() {
    let (_folder, home) = new_home();
    let level = walk();
    let mut earlier = restart(&home, &level).0;
    pass(&mut earlier, &level, &dawdle(2)).unwrap();
    let newer = "(version: 2, <anything at all>";
    home.write("profile.ron", newer).unwrap();
    let (mut profile, notices) = restart(&home, &level);
    assert!(notices[0].contains("newer version"), "{notices:?}");
    clear_backlog(&mut profile, &level);
    assert_eq!(best_turns(&profile, &level), Some(7));
    for copy in [&mut earlier, &mut profile] {
        assert!(matches!(pass(copy, &level, &dawdle(0)), Err(DiskError::Newer(_))));
        assert_eq!(copy.record_holder(&level, Metric::Turns), Some(dawdle(0)));
    }
    assert_eq!(home.read("profile.ron").unwrap(), newer);
}

#[test]
fn a_medal_outlasts_new_marks_new_rules_and_a_lost_profile() {
    let (_folder, home) = new_home();
    let marked = |tile, marks: &str| {
        parsed(&level_text("test/walk", tile).replace("title", &format!("marks: {marks}, title")))
    };
    let easy = marked(3, "(par: 9, best: 5)");
    let mut profile = restart(&home, &easy).0;
    assert_eq!(profile.medal(&easy), None);
    pass(&mut profile, &easy, &dawdle(1)).unwrap();
    for harder in [marked(3, "(par: 4, best: 3)"), marked(2, "(par: 4, best: 3)")] {
        assert_eq!(restart(&home, &harder).0.medal(&harder), Some(Medal::Gold));
    }
    fs::remove_file(home.root().join("profile.ron")).unwrap();
    assert_eq!(restart(&home, &walk()).0.medal(&walk()), Some(Medal::Gold));
}

#[test]
fn a_holder_whose_score_was_never_saved_is_verified_and_counted() {
    let (_folder, home) = new_home();
    let level = walk();
    let mut profile = restart(&home, &level).0;
    pass(&mut profile, &level, &dawdle(2)).unwrap();
    let before = home.read("profile.ron").unwrap();
    pass(&mut profile, &level, &dawdle(0)).unwrap();
    home.write("profile.ron", before).unwrap();
    let mut profile = restart(&home, &level).0;
    assert_eq!(best_turns(&profile, &level), Some(7));
    clear_backlog(&mut profile, &level);
    assert_eq!(best_turns(&profile, &level), Some(3));
}
